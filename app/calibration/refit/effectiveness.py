"""The effectiveness factor ν of the Miyake equation (Kim's eqs. 4 and 5)."""

from collections.abc import Sequence

import numpy as np

from ...base.problems import InputError
from ...members import CircularColumn
from ...methods import miyake
from ...methods.method import Method
from ..sample import Entry
from ..statistics import Array, varies
from .equation import (
    LEAST_SPREAD,
    Equation,
    Fit,
    Flaw,
    Values,
    needs_spread,
    shear_peak,
)

_PAPER = miyake.Effectiveness()
_ROUNDING = 1e-6
# No published effectiveness factor comes near this.
_MOST_NU = 2.0


class Nu(Equation):
    """ν = (intercept − span_slope a/D) exp(−decay_per_mpa fc).

    The decay is the reciprocal of the paper's 100 MPa, so that a fit can pass through none at all.
    """

    target = "nu"
    method_id = "miyake_modified"
    published = {  # noqa: RUF012 (a Mapping)
        "intercept": _PAPER.intercept,
        "span_slope": _PAPER.span_slope,
        "decay_per_mpa": 1 / _PAPER.decay_mpa,
    }

    @staticmethod
    def measure(entry: Entry) -> dict[str, float]:
        column = entry.specimen
        if not isinstance(column, CircularColumn):
            raise InputError("wrong_member_type", "type", "It is not a circular column.")
        peak, terms = shear_peak(entry), miyake.strength(column, 1.0).terms
        if terms["concrete_kn"] < _ROUNDING:
            message = "Its axial tension leaves no concrete term, so it says nothing of ν."
            raise InputError("no_concrete_term", "axial_load_kn", message)
        span_ratio = column.shear_span_mm / column.diameter_mm
        return {
            "test_kn": peak,
            "concrete_kn": terms["concrete_kn"],
            "hoops_kn": terms["hoops_kn"],
            "span_ratio": min(span_ratio, miyake.MOST_SHEAR_SPAN_RATIO),
            "fc_mpa": column.fc_mpa,
        }

    @staticmethod
    def method(values: Values) -> Method:
        decay_mpa = 1 / max(values["decay_per_mpa"], 1e-12)
        slope = max(values["span_slope"], 0.0)
        return miyake.modified_method(miyake.Effectiveness(values["intercept"], slope, decay_mpa))

    def _nu(self, values: Values) -> Array:
        by_span = values["intercept"] - values["span_slope"] * self.columns["span_ratio"]
        exponent = np.clip(-values["decay_per_mpa"] * self.columns["fc_mpa"], -50, 50)
        return by_span * np.exp(exponent)

    def predict(self, values: Values) -> Array:
        return self._nu(values) * self.columns["concrete_kn"] + self.columns["hoops_kn"]

    def back_calculate(self, values: Values) -> Array:
        return (self.test - self.columns["hoops_kn"]) / self.columns["concrete_kn"]

    def fit(self, hold: Sequence[str]) -> Fit:
        for name, column, variable in (
            ("span_slope", "span_ratio", "a/D (counted up to 2.5)"),
            ("decay_per_mpa", "fc_mpa", "`fc_mpa`"),
        ):
            if name not in hold and not varies(self.columns[column], LEAST_SPREAD):
                raise needs_spread(variable, name)
        free = [name for name in self.published if name not in hold]
        return self.fit_physical(self.published, free)

    def flaw(self, values: Values) -> Flaw | None:
        decay, slope = values["decay_per_mpa"], values["span_slope"]
        if decay < -_ROUNDING * self.published["decay_per_mpa"]:
            return Flaw("ν rises with the concrete strength", "decay_per_mpa")
        if slope < -_ROUNDING:
            return Flaw("ν rises with the shear span", "span_slope")
        if values["intercept"] <= slope * miyake.MOST_SHEAR_SPAN_RATIO:
            return Flaw("ν reaches zero before a/D = 2.5", "span_slope")
        # ν fc is greatest at fc = 1/decay. Miyake's own ν has that peak within its tests.
        if decay * self.columns["fc_mpa"].min() > 1:
            return Flaw("stronger concrete gives a weaker column in every test", "decay_per_mpa")
        if self._nu(values).max() > _MOST_NU:
            return Flaw(f"ν is above {_MOST_NU:g}")
        return None
