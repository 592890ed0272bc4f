"""Assessments, curves, plots and methods; and the way to the other routes."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal, Self, Unpack

import httpx

from ..assessment.hoop_sizing import HoopSizing
from ..assessment.interaction import Interaction
from ..assessment.moment_curvature import MomentCurvature
from ..assessment.results import Assessment, BatchResult, Refusal
from ..assessment.surface import InteractionSurface
from ..base.units import UnitSystem
from ..checks.descriptions import BasisDescription
from ..checks.diagrams import Biaxial
from ..checks.results import CheckResult
from ..files import intake
from ..files.grid import MEDIA_TYPES, TableFormat
from ..files.intake import Cases, Data, File, MemberOptions, Members, Methods
from ..members import MemberType
from ..methods.descriptions import MethodDescription
from ..texts import Language
from .batches import assess_in_pieces, route_of
from .calibrations import Calibrations
from .checks import CheckAsked, check_request
from .connection import SVG, Connection, Query, segment, table_type, worded
from .datasets import Datasets
from .hysteresis import Hysteresis

Curve = Literal["moment_curvature", "interaction", "interaction_surface", "biaxial"]


class Client:
    """Calls the service at `url`. Close it, or use it in a `with` block; threads may share it.

    A refusal raises `ProblemError`, and anything but the service's answer `NoAnswerError`.
    `timeout` is in seconds, `retries` counts the further tries after a 503, and `batch_size` is
    the most members in one request.
    """

    def __init__(
        self,
        url: str,
        *,
        key: str | None = None,
        timeout: float | None = 120,
        retries: int = 3,
        batch_size: int = 500,
        transport: httpx.BaseTransport | None = None,
    ) -> None:
        if batch_size < 1:
            raise ValueError(f"`batch_size` must be at least 1, but is {batch_size}.")
        self._batch_size = batch_size
        self._connection = Connection(url, key, timeout, retries, transport)
        self.hysteresis = Hysteresis(self._connection)
        self.datasets = Datasets(self._connection)
        self.calibrations = Calibrations(self._connection)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.http.close()

    def assess(
        self,
        member: Data,
        *,
        methods: Methods = (),
        hinges: bool = False,
        calibration: str | None = None,
    ) -> Assessment:
        """One column or beam."""
        data, query = intake.member_data(member), _asked(methods, hinges, calibration)
        return self._connection.call(Assessment, "POST", f"{route_of(data)}/assess", data, query)

    def assess_each(
        self,
        members: Iterable[Data],
        *,
        methods: Methods = (),
        hinges: bool = False,
        calibration: str | None = None,
    ) -> Iterator[Assessment | Refusal]:
        """Results in order, with one piece in memory at a time. A bad member gives a `Refusal`."""
        query = _asked(methods, hinges, calibration)
        return assess_in_pieces(self._connection, intake.each_of(members), query, self._batch_size)

    def assess_many(
        self,
        members: Iterable[Data],
        *,
        methods: Methods = (),
        hinges: bool = False,
        calibration: str | None = None,
    ) -> BatchResult:
        """All the results of `assess_each`, with their summary."""
        results = self.assess_each(members, methods=methods, hinges=hinges, calibration=calibration)
        return intake.collect(results)

    def assess_file(
        self,
        file: File,
        *,
        methods: Methods = (),
        hinges: bool = False,
        calibration: str | None = None,
        **options: Unpack[MemberOptions],
    ) -> BatchResult:
        """The members of a JSON, CSV, TSV or xlsx file, which is read here and sent in pieces."""
        batch = intake.read_batch(file, **options)
        results = self.assess_each(
            batch.members, methods=methods, hinges=hinges, calibration=calibration
        )
        return intake.collect(batch.with_kept(results), batch.warnings)

    def calculation_sheet(
        self,
        member: Data,
        *,
        methods: Methods = (),
        hinges: bool = False,
        calibration: str | None = None,
        language: Language = "en",
        units: UnitSystem = "si",
    ) -> str:
        """The assessment as a self-contained HTML page."""
        data, query = intake.member_data(member), _asked(methods, hinges, calibration)
        path = f"{route_of(data)}/assess"
        query = {**query, **worded(language, units)}
        return self._connection.send("POST", path, data, query, "text/html").text

    def check(
        self,
        members: Members,
        cases: Cases = None,
        *,
        working: bool = False,
        **asked: Unpack[CheckAsked],
    ) -> CheckResult:
        """Members under their load cases, in one request; as `local.check` takes them."""
        body, query = check_request(members, cases, **asked)
        query["working"] = working or None
        return self._connection.call(CheckResult, "POST", "/v1/checks", body, query)

    def check_sheets(
        self,
        members: Members,
        cases: Cases = None,
        *,
        language: Language = "en",
        units: UnitSystem = "si",
        **asked: Unpack[CheckAsked],
    ) -> str:
        """The same check, as one self-contained HTML document."""
        body, query = check_request(members, cases, **asked)
        query |= worded(language, units)
        return self._connection.send("POST", "/v1/checks", body, query, "text/html").text

    def bases(self) -> list[BasisDescription]:
        return self._connection.get(list[BasisDescription], "/v1/bases")

    def drawing(self, member: Data, *, language: Language = "en", units: UnitSystem = "si") -> str:
        """The member to scale, as SVG."""
        data, query = intake.member_data(member), worded(language, units)
        return self._connection.send("POST", "/v1/members/drawing", data, query, SVG).text

    def moment_curvature(self, column: Data, **fields: Any) -> MomentCurvature:
        """`fields` are the request's others: `points`, `concrete_model`, `angle_deg`."""
        request = _curve("moment_curvature", column, fields)
        return self._connection.call(MomentCurvature, "POST", *request)

    def interaction(self, column: Data, **fields: Any) -> Interaction:
        """`fields` are the request's others: `points`, `method`, `basis`, `angle_deg`."""
        return self._connection.call(Interaction, "POST", *_curve("interaction", column, fields))

    def biaxial(self, column: Data, **fields: Any) -> Biaxial:
        """`fields` are the request's others: `points`, `basis`."""
        return self._connection.call(Biaxial, "POST", *_curve("biaxial", column, fields))

    def interaction_surface(self, column: Data, **fields: Any) -> InteractionSurface:
        """`fields` are the request's others: `length_ratios`, `axial_ratios`, `points`."""
        request = _curve("interaction_surface", column, fields)
        return self._connection.call(InteractionSurface, "POST", *request)

    def size_hoops(self, column: Data, **aim: float) -> HoopSizing:
        """The widest hoop spacing for a `shear_margin`, or for a `flexure_probability`."""
        request = {"member": intake.member_data(column), **aim}
        return self._connection.call(HoopSizing, "POST", "/v1/columns/size-hoops", request)

    def plot(
        self,
        curve: Curve,
        column: Data,
        *,
        language: Language = "en",
        units: UnitSystem = "si",
        **fields: Any,
    ) -> str:
        """What the method named `curve` gives, as SVG."""
        path, body = _curve(curve, column, fields)
        return self._connection.send("POST", path, body, worded(language, units), SVG).text

    def table(
        self,
        curve: Literal["moment_curvature"],
        column: Data,
        *,
        format: TableFormat = "csv",
        units: UnitSystem = "si",
        **fields: Any,
    ) -> bytes:
        """The same as CSV or xlsx."""
        request = *_curve(curve, column, fields), worded("en", units)
        return self._connection.send("POST", *request, table_type(format)).content

    def methods(self) -> list[MethodDescription]:
        return self._connection.get(list[MethodDescription], "/v1/methods")

    def method(self, id: str) -> MethodDescription:
        return self._connection.get(MethodDescription, f"/v1/methods/{segment(id, 'id')}")

    def template(self, member_type: MemberType, format: TableFormat = "csv") -> bytes:
        """A blank table with every column of one member type."""
        path = f"/v1/templates/{segment(member_type, 'member_type')}"
        return self._connection.send("GET", path, accept=MEDIA_TYPES[format]).content

    def check_ready(self) -> str:
        """The engine's version, if the service and its database answer."""
        answer: dict[str, Any] = self._connection.get(dict[str, Any], "/readyz")
        if "engine_version" not in answer:
            raise self._connection.not_ours("no engine version")
        return str(answer["engine_version"])


def _asked(methods: Methods, hinges: bool, calibration: str | None) -> Query:
    return {
        "methods": intake.joined(methods) or None,
        "hinges": hinges or None,
        "calibration": calibration,
    }


def _curve(curve: Curve, column: Data, fields: dict[str, Any]) -> tuple[str, object]:
    path = f"/v1/columns/{segment(curve.replace('_', '-'), 'curve')}"
    return path, {"member": intake.member_data(column), **fields}
