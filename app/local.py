"""Assesses members in this process: no server, no database, and the answers of the service."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypedDict, Unpack

from . import local_hysteresis as hysteresis
from .assessment import assess as engine
from .assessment import batch
from .assessment import moment_curvature as bending
from .assessment.results import Assessment, BatchResult, Refusal
from .assessment.strengths import read_comparison
from .base.problems import InputError, ProblemError
from .base.units import UnitSystem
from .base.validation import Parser, read_json
from .checks.check import BuildingCheck, CheckQuery
from .checks.results import CheckResult
from .files import intake
from .files.check_input import read_check_input
from .files.intake import Cases, Data, File, MemberOptions, Members, Methods
from .members import BEAM, COLUMN
from .texts import Language, Wording

__all__ = [
    "Assessment",
    "BatchResult",
    "CheckResult",
    "ProblemError",
    "Refusal",
    "assess",
    "assess_each",
    "assess_file",
    "assess_many",
    "calculation_sheet",
    "check",
    "check_sheets",
    "hysteresis",
    "moment_curvature",
]


class _Asked(TypedDict, total=False):
    methods: Methods
    hinges: bool
    calibration: Data | str | None


def assess(member: Data, **asked: Unpack[_Asked]) -> Assessment:
    """One column or beam. Raises `ProblemError` if it is refused."""
    query = _query(**asked)
    data, parser = _with_parser(member)
    return engine.assess(parser.parse(data), query)


def assess_each(members: Iterable[Data], **asked: Unpack[_Asked]) -> Iterator[Assessment | Refusal]:
    """Results in order, worked out as they are asked for. A bad member gives a `Refusal`."""
    query = _query(**asked)
    parsed = (
        each if isinstance(each, Refusal) else batch.parse_or_refuse(*_with_parser(each))
        for each in intake.each_of(members)
    )
    return batch.assess_each(parsed, query)


def assess_many(members: Iterable[Data], **asked: Unpack[_Asked]) -> BatchResult:
    """All the results of `assess_each`, with their summary."""
    return intake.collect(assess_each(members, **asked))


def assess_file(
    file: File,
    *,
    methods: Methods = (),
    hinges: bool = False,
    calibration: Data | str | None = None,
    **options: Unpack[MemberOptions],
) -> BatchResult:
    """The members of a JSON file or a table, given by its path or as bytes."""
    read = intake.read_batch(file, **options)
    results = assess_each(read.members, methods=methods, hinges=hinges, calibration=calibration)
    return intake.collect(read.with_kept(results), read.warnings)


def calculation_sheet(
    member: Data, *, language: Language = "en", units: UnitSystem = "si", **asked: Unpack[_Asked]
) -> str:
    """The assessment as a self-contained HTML page."""
    from .reports import sheet

    query = _query(**asked)
    data, parser = _with_parser(member)
    return sheet.calculation_sheet(parser.parse(data), query, Wording(language, units))


class _CheckAsked(MemberOptions, total=False):
    basis: Data | str | None
    project: Data | None
    only: Sequence[str]
    governing_only: bool
    calibration: Data | str | None


def check(
    members: Members, cases: Cases = None, *, working: bool = False, **asked: Unpack[_CheckAsked]
) -> CheckResult:
    """Members under their load cases, as data or as files. A bad member gives a `Refusal`.

    `members` may hold the cases too: a workbook, or the whole body of `POST /v1/checks`.
    `basis` is a name, or a mapping with its settings. `only` lists the ids to check.
    """
    return building_check(members, cases, working, **asked).result()


def check_sheets(
    members: Members,
    cases: Cases = None,
    *,
    language: Language = "en",
    units: UnitSystem = "si",
    **asked: Unpack[_CheckAsked],
) -> str:
    """The same check, as one self-contained HTML document."""
    from .reports import sheet

    wording = Wording(language, units)
    return "".join(sheet.check_sheets(building_check(members, cases, False, **asked), wording))


def building_check(
    members: Members,
    cases: Cases,
    working: bool,
    basis: Data | str | None = None,
    project: Data | None = None,
    only: Sequence[str] = (),
    governing_only: bool = False,
    calibration: Data | str | None = None,
    **options: Unpack[MemberOptions],
) -> BuildingCheck:
    query = CheckQuery(
        cases="governing" if governing_only else "all",
        working=working,
        members=[only] if isinstance(only, str) else only,
        calibration=None if calibration is None else _applied(calibration),
    )
    read = read_check_input(
        *intake.check_files(members, cases),
        intake.named(basis),
        intake.named(project),
        **intake.table_options(options),
    )
    return BuildingCheck(read.building, read.basis, query, read.project)


def moment_curvature(column: Data, **fields: Any) -> bending.MomentCurvature:
    """`fields` are the request's others: `points`, `concrete_model`, `angle_deg`."""
    body = intake.as_json({"member": intake.member_data(column), **fields})
    return bending.moment_curvature(Parser(bending.MomentCurvatureRequest).parse_json(body))


def _with_parser(member: Data) -> tuple[object, Parser[Any]]:
    # By way of JSON, so that exactly what the service takes is taken.
    data = read_json(intake.as_json(intake.member_data(member)))
    return data, BEAM if intake.is_beam(data) else COLUMN


def _query(
    methods: Methods = (), hinges: bool = False, calibration: Data | str | None = None
) -> engine.AssessmentQuery:
    return engine.AssessmentQuery(
        methods=read_comparison(intake.joined(methods)),
        hinges=hinges,
        calibration=None if calibration is None else _applied(calibration),
    )


def _applied(calibration: Data | str) -> engine.AppliedCalibration:
    if built_in := engine.built_in_calibration(calibration):
        return built_in
    from .calibration import kinds
    from .calibration.stored import Calibration

    if isinstance(calibration, str):
        message = (
            "Without a database, this id names nothing. Give the calibration itself, as "
            "`client.calibrations.get` or `rc-capacity calibrate --format json` gives it."
        )
        raise InputError("invalid_value", "calibration", message)
    try:
        whole: Calibration = Parser[Calibration](Calibration).parse(calibration)
    except InputError as error:
        raise error.under("calibration") from None
    return kinds.applied(whole.id, whole.kind, whole.result.model_dump_json())
