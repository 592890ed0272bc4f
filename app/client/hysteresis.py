"""The routes under /v1/hysteresis."""

from typing import Any, Literal, Unpack

from ..base.units import UnitSystem
from ..files import intake
from ..files.grid import TableFormat
from ..files.intake import Data, File, LoopOptions
from ..hysteresis.backbone import Backbone
from ..hysteresis.export import Export
from ..hysteresis.fitting import Fit
from ..hysteresis.response import TimeHistory
from ..hysteresis.scripts import ExportFormat
from ..hysteresis.simulation import Simulation
from ..texts import Language
from .connection import SVG, Connection, Form, Query, segment, table_type, worded

_ROUTE = "/v1/hysteresis"


class Hysteresis:
    """`fields` are a request's fields beside `model`. Lists may be NumPy arrays."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def simulate(self, model: Data, **fields: Any) -> Simulation:
        """Along `displacement_mm`, or a `protocol`."""
        return self._connection.call(Simulation, "POST", *_request("simulate", model, fields))

    def respond(self, model: Data, record: File | None = None, **fields: Any) -> TimeHistory:
        """Needs `mass_t`, `damping_ratio`, and a `record` file or the request's own list."""
        request = _request("respond", model, {**fields, "record": record})
        return self._connection.call(TimeHistory, "POST", *request)

    def fit(
        self, loop: Data | File, *, symmetric: bool = False, **options: Unpack[LoopOptions]
    ) -> Fit:
        """To `displacement_mm` and `force_kn`, or to a file."""
        request = _request("fit", loop, {"symmetric": symmetric, **options})
        return self._connection.call(Fit, "POST", *request)

    def backbone(self, loop: Data | File, **options: Unpack[LoopOptions]) -> Backbone:
        """Of a cyclic or monotonic record, given as for `fit`."""
        return self._connection.call(Backbone, "POST", *_request("backbone", loop, {**options}))

    def export(self, model: Data, format: ExportFormat = "openseespy", **fields: Any) -> Export:
        """The nearest OpenSees material, in `units`, as a shear `spring` or a hinge."""
        body = {"model": model, **fields}
        return self._connection.call(Export, "POST", f"{_ROUTE}/export", body, {"format": format})

    def plot(
        self,
        what: Literal["simulate", "respond", "fit", "backbone"],
        subject: Data | File,
        *,
        language: Language = "en",
        units: UnitSystem = "si",
        **fields: Any,
    ) -> str:
        """What the method named `what` gives for the same arguments, as SVG."""
        path, body, query = _request(what, subject, fields)
        query = {**query, **worded(language, units)}
        return self._connection.send("POST", path, body, query, SVG).text

    def table(
        self,
        what: Literal["respond", "backbone"],
        subject: Data | File,
        *,
        format: TableFormat = "csv",
        units: UnitSystem = "si",
        **fields: Any,
    ) -> bytes:
        """The same as CSV or xlsx."""
        path, body, query = _request(what, subject, fields)
        query = {**query, **worded("en", units)}
        return self._connection.send("POST", path, body, query, table_type(format)).content


def _request(what: str, subject: Data | File, fields: dict[str, Any]) -> tuple[str, object, Query]:
    path = f"{_ROUTE}/{segment(what, 'what')}"
    if what in ("fit", "backbone"):
        return path, intake.body_of(subject), fields
    body = {"model": subject, **fields}
    if (record := body.pop("record", None)) is None:
        return path, body, {}
    options, body = intake.split_table_options(body)
    parts = [("request", intake.as_json(body)), ("record", intake.content_of(record))]
    return path, Form(parts), options
