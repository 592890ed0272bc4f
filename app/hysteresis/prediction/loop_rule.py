"""Iguchi's α, β and γ for a column with an inner spiral (eqs. 5 to 7)."""

from typing import NamedTuple

from ...base.schema import Notice
from ...members import RectangularColumn
from ...methods.method import Ranges
from ...methods.variables import OUTSIDE_TESTED_RANGE

_FIELDS = {"pt": "bars", "pwi": "inner_spiral", "axial_stress_mpa": "axial_load_kn"}


class LoopVariables(NamedTuple):
    pt: float
    pwi: float
    axial_stress_mpa: float


class LoopRule(NamedTuple):
    """The published coefficients, or those of a regression on other tests."""

    alpha: float = 0.47
    # On pt, pwi and the axial stress, then the constant.
    beta: tuple[float, float, float, float] = (-78.6, 16.1, -0.1, 1.2)
    # On pt and pwi, then the constant.
    gamma: tuple[float, float, float] = (-45.9, 9.0, 1.3)
    # Those of a regression's own specimens; None for the published rule.
    tested: Ranges | None = None

    def coefficients(self, variables: LoopVariables) -> tuple[float, float, float]:
        pt, pwi, stress = variables
        beta = self.beta[0] * pt + self.beta[1] * pwi + self.beta[2] * stress + self.beta[3]
        return self.alpha, beta, self.gamma[0] * pt + self.gamma[1] * pwi + self.gamma[2]

    def warnings(self, variables: LoopVariables) -> list[Notice]:
        if self.tested is None:
            return []
        message = "α, β and γ are not as published: the calibration refitted them."
        found = [Notice(code="refitted", field="calibration", message=message)]
        for name, value in variables._asdict().items():
            least, most = self.tested[name]
            if not least <= value <= most:
                message = f"{name} is {value:.4g}; the refit was tested from {least:g} to {most:g}."
                field = _FIELDS[name]
                found.append(Notice(code=OUTSIDE_TESTED_RANGE, field=field, message=message))
        return found


def loop_variables(column: RectangularColumn) -> LoopVariables | None:
    """None without an inner spiral."""
    if column.bars is None or column.inner_spiral is None:
        return None
    effective_area = column.width_mm * (column.depth_mm - column.bar_inset)
    pt = column.bars.face_area / effective_area
    return LoopVariables(pt, column.inner_spiral.ratio, column.axial_load / column.gross_area)
