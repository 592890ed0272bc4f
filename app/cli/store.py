"""`rc-capacity import` and `rc-capacity calibrate`."""

from collections.abc import Iterator
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import options, places
from .exits import CommandError, Exit
from .files import Output, read_input
from .options import Report
from .text import aligned, notice_text, say, warn

if TYPE_CHECKING:
    from ..calibration.stored import Calibration

DatasetName = Annotated[str, typer.Argument(metavar="DATASET", help="The dataset's name.")]

_RANKING = ("quantity", "rank", "method", "n", "mean", "cov", "strength_multiplier_5pct")
_LONG_PARTS = ("by_programme", "intervals", "not_ranked", "tested_range", "band")


class OnError(StrEnum):
    FAIL = "fail"
    SKIP = "skip"


def import_file(
    dataset: DatasetName,
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE", help='A table, or JSON as {"specimens": [...]}; - for standard input.'
        ),
    ],
    on_error: Annotated[
        OnError, typer.Option(help="Whether a bad specimen fails the import, or is left out.")
    ] = OnError.FAIL,
    output: options.OutputFile = None,
    format: options.ReportFormat = None,
    map_columns: options.MapColumns = None,
    ignore_columns: options.IgnoreColumns = None,
    encoding: options.Encoding = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Add tested specimens to a dataset.

    Creates the dataset if need be, and replaces specimens of the same id. Without --url, it is in
    the database of RC_DATABASE_URL.
    """
    destination = Output(output, file)
    chosen = destination.format(format, Report.TABLE)
    content = read_input(file)
    for_table = options.table_options(ignore_columns, encoding, decimal, sheet, map_columns)
    if url is None:
        from ..files.files import is_json
        from ..files.intake import table_options
        from ..store.importing import run_import

        with places.local_store() as store:
            result = run_import(
                store,
                dataset,
                content,
                is_json(content),
                on_error.value,
                **table_options(for_table),
            )
    else:
        with places.service(url, key, timeout) as client:
            result = client.datasets.import_file(
                dataset, content, on_error=on_error.value, **for_table
            )
    warn(result.warnings)
    for each in result.skipped:
        reasons = " ".join(map(notice_text, each.error.errors))
        say(f"Skipped {each.id or 'a specimen'}: {reasons}")
    if chosen is Report.JSON:
        destination.write(result.model_dump_json(indent=2).encode() + b"\n")
    else:
        line = (
            f"{result.added} added, {result.replaced} replaced, {result.unchanged} unchanged, "
            f"{len(result.skipped)} skipped. {dataset} has {result.specimen_count} at revision "
            f"{result.revision}."
        )
        destination.write_lines([line])
    return Exit.OK


def calibrate(
    dataset: DatasetName,
    kind: Annotated[
        str,
        typer.Option(
            "--kind",
            metavar="KIND",
            help="accuracy, failure_mode, refit, hysteresis_regression or best_estimate.",
        ),
    ] = "accuracy",
    method: Annotated[
        str | None, typer.Option(metavar="ID", help="The method to measure or refit.")
    ] = None,
    where: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=VALUE",
            help="Choose specimens, as in failure_mode=shear,flexure_shear or fc_mpa.max=40.",
        ),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="FIELD=VALUE", help="Any other field of the request, as in risk=0.01."
        ),
    ] = None,
    output: options.OutputFile = None,
    format: options.ReportFormat = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Measure or refit a method on a dataset.

    The result is stored. Without --url, it and the dataset are in the database of RC_DATABASE_URL.
    --where and --set may be repeated.
    """
    destination = Output(output)
    chosen = destination.format(format, Report.TABLE)
    request: dict[str, Any] = {"kind": kind, "dataset": dataset}
    if method is not None:
        request["method"] = method
    for text in where or ():
        _add_condition(request, *options.assignment(text, "--where"))
    for text in settings or ():
        path, value = options.assignment(text, "--set")
        _put(request, path, options.json_or_text(value))

    if url is None:
        from ..calibration.stored import Calibration
        from ..files.intake import as_json
        from ..store.calibrating import run_calibration, whole_json

        with places.local_store() as store:
            stored = run_calibration(store, as_json(request))
        calibration = Calibration.model_validate_json(whole_json(stored))
    else:
        with places.service(url, key, timeout) as client:
            calibration = client.calibrations.create(**request)
    warn(calibration.result.warnings)
    if chosen is Report.JSON:
        destination.write(calibration.model_dump_json(indent=2).encode() + b"\n")
    else:
        destination.write_lines(_findings(calibration))
    return Exit.OK


def _add_condition(request: dict[str, Any], name: str, value: str) -> None:
    from ..specimens.filters import QUANTITIES

    if name in QUANTITIES:
        raise CommandError(f"--where takes a bound: {name}.min={value} or {name}.max={value}.")
    if "." in name:
        _put(request, f"where.{name}", options.json_or_text(value))
        return
    # An id or a programme may hold a comma, so it is repeated instead, as in a query.
    values = [value] if name in ("id", "programme") else [x.strip() for x in value.split(",")]
    known = request.setdefault("where", {}).setdefault(name, [])
    if not isinstance(known, list):
        raise CommandError(f"where.{name} is given twice.")
    known += values


def _put(request: dict[str, Any], path: str, value: object) -> None:
    *parents, last = path.split(".")
    holder: object = request
    for step in parents:
        holder = holder.setdefault(step, {}) if isinstance(holder, dict) else None
    if not isinstance(holder, dict) or last in holder:
        raise CommandError(f"{path} is given twice.")
    holder[last] = value


def _findings(calibration: "Calibration") -> Iterator[str]:
    """The result's single values, under their names in the JSON."""
    from ..files.fields import flatten

    result = calibration.result.model_dump()
    brief = {
        name: value
        for name, value in result.items()
        if not isinstance(value, list) and name not in _LONG_PARTS
    }
    values = {
        "id": calibration.id,
        "dataset": f"{calibration.dataset}, revision {calibration.dataset_revision}",
        "left_out": len(result["left_out"]),
        **flatten(brief),
    }
    yield from aligned(
        [(name, _shown(value)) for name, value in values.items() if not isinstance(value, list)]
    )
    if ranking := result.get("ranking"):
        rows = [[_shown(each[name]) for name in _RANKING] for each in ranking]
        yield from ("", *aligned([_RANKING, *rows], right=(0, 2, 3, 4, 5)))


def _shown(value: object) -> str:
    return f"{value:.4g}" if isinstance(value, float) else "; ".join(str(value).splitlines())
