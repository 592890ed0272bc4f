"""The routes under /v1/hysteresis."""

from typing import Any, Literal, Unpack

from ..files import intake
from ..files.intake import Data, File, TableOptions
from ..hysteresis.export import Export
from ..hysteresis.fitting import Fit
from ..hysteresis.response import TimeHistory
from ..hysteresis.scripts import ExportFormat
from ..hysteresis.simulation import Simulation
from .connection import SVG, Connection, Query, segment

_ROUTE = "/v1/hysteresis"


class Hysteresis:
    """`fields` are a request's fields beside `model`. Lists may be NumPy arrays."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def simulate(self, model: Data, **fields: Any) -> Simulation:
        """Along `displacement_mm`, or a `protocol`."""
        body = {"model": model, **fields}
        return self._connection.call(Simulation, "POST", f"{_ROUTE}/simulate", body)

    def respond(self, model: Data, **fields: Any) -> TimeHistory:
        """Needs `mass_t`, `damping_ratio`, `time_step_s` and `ground_acceleration_m_s2`."""
        body = {"model": model, **fields}
        return self._connection.call(TimeHistory, "POST", f"{_ROUTE}/respond", body)

    def fit(
        self, loop: Data | File, *, symmetric: bool = False, **options: Unpack[TableOptions]
    ) -> Fit:
        """To `displacement_mm` and `force_kn`, or to a file of two columns."""
        return self._connection.call(Fit, "POST", *_fit_request(loop, symmetric, **options))

    def export(self, model: Data, format: ExportFormat = "openseespy", **fields: Any) -> Export:
        """The nearest OpenSees material."""
        body = {"model": model, **fields}
        return self._connection.call(Export, "POST", f"{_ROUTE}/export", body, {"format": format})

    def plot(
        self, what: Literal["simulate", "respond", "fit"], subject: Data | File, **fields: Any
    ) -> str:
        """What the method named `what` gives for the same arguments, as SVG."""
        if what == "fit":
            return self._connection.send("POST", *_fit_request(subject, **fields), accept=SVG).text
        path, body = f"{_ROUTE}/{segment(what, 'what')}", {"model": subject, **fields}
        return self._connection.send("POST", path, body, accept=SVG).text


def _fit_request(
    loop: Data | File, symmetric: bool = False, **options: Unpack[TableOptions]
) -> tuple[str, object, Query]:
    return f"{_ROUTE}/fit", intake.body_of(loop), {"symmetric": symmetric, **options}
