"""Satomichi's factor Cdc for the shear span (eqs. 6 and 7)."""

from collections.abc import Sequence

import numpy as np

from ...base.problems import InputError
from ...members import Beam
from ...members.beams import PointLoad
from ...methods.method import Method
from ...methods.satomichi import (
    DEEP_RATIO,
    SLENDER_RATIO,
    SpanFactor,
    basic_stress,
    satomichi_method,
)
from .. import statistics
from ..results import Bin
from ..sample import Entry, Mask
from ..statistics import Array
from .equation import (
    LEAST_SPREAD,
    Equation,
    Fit,
    Flaw,
    Values,
    needs_spread,
    shear_peak,
)

_ROUNDING = 1e-6


def beam_without_web_steel(entry: Entry) -> Beam:
    beam = entry.specimen
    if not isinstance(beam, Beam):
        raise InputError("wrong_member_type", "type", "It is not a beam.")
    if beam.stirrup_ratio or (beam.web_bars and beam.web_bars.ratio):
        message = (
            "It has web steel, whose share would be taken for the concrete's. "
            "The target `scale` takes such beams."
        )
        raise InputError("has_web_steel", "stirrups", message)
    return beam


def basic_strength_kn(beam: Beam) -> float:
    return basic_stress(beam) * beam.effective_area / 1e3


def cdc(span_ratios: Array, factor: SpanFactor) -> Array:
    """`SpanFactor.cdc` for an array."""
    slender = factor.intercept + factor.slope / np.clip(span_ratios, DEEP_RATIO, SLENDER_RATIO)
    return np.where(span_ratios <= DEEP_RATIO, factor.deep / (1 + span_ratios**2), slender)


class Cdc(Equation):
    """deep/(1 + (a/d)²) up to a/d = 2.5, then intercept + slope/(a/d), level from 5."""

    target = "cdc"
    method_id = "satomichi"
    published = SpanFactor()._asdict()

    @staticmethod
    def measure(entry: Entry) -> dict[str, float]:
        beam = beam_without_web_steel(entry)
        if not isinstance(beam.load, PointLoad):
            raise InputError("needs_point_load", "load", "Its `load` is not of type point.")
        return {
            "test_kn": shear_peak(entry),
            "sc_kn": basic_strength_kn(beam),
            "span_ratio": beam.load.shear_span_mm / beam.effective_depth_mm,
        }

    @staticmethod
    def method(values: Values) -> Method:
        return satomichi_method(SpanFactor(**values))

    def predict(self, values: Values) -> Array:
        return cdc(self.columns["span_ratio"], SpanFactor(**values)) * self.columns["sc_kn"]

    def back_calculate(self, values: Values) -> Array:
        return self.test / self.columns["sc_kn"]

    def bins(self, values: Values) -> list[Bin]:
        found = self.back_calculate(values)
        return statistics.bins(self.columns["span_ratio"], found, statistics.SHEAR_SPAN_EDGES)

    def fit(self, hold: Sequence[str]) -> Fit:
        """The two branches share no coefficient, so each is fitted to its own tests."""
        ratios, fit = self.columns["span_ratio"], Fit(dict(self.published), {}, [])
        refusals: list[InputError] = []
        for rows, names, side in (
            (ratios <= DEEP_RATIO, ["deep"], "up to"),
            (ratios > DEEP_RATIO, ["intercept", "slope"], "above"),
        ):
            if not (free := [name for name in names if name not in hold]):
                continue
            try:
                if len(free) > 1 and rows.any() and not _has_spread(ratios[rows]):
                    raise needs_spread("a/d (from 2.5, counted up to 5)", "slope")
                branch = self.subset(rows).fit_physical(self.published, free)
            except InputError as error:
                if error.errors[0].code == "non_physical_fit":
                    raise
                refusals.insert(0 if 2 * rows.sum() > len(rows) else len(refusals), error)
                reason = f"the {rows.sum()} tests with a/d {side} 2.5 do not determine it"
                fit.warnings.extend(self.held(name, reason) for name in free)
                continue
            fit.values.update({name: branch.values[name] for name in free})
            fit.standard_errors.update(branch.standard_errors)
            fit.warnings.extend(branch.warnings)
        if not fit.standard_errors:
            raise refusals[0]
        return fit

    def covered(self, fit: Fit) -> Mask:
        fitted = fit.standard_errors.keys()
        deep = self.columns["span_ratio"] <= DEEP_RATIO
        return np.where(deep, "deep" in fitted, bool(fitted - {"deep"}))

    def flaw(self, values: Values) -> Flaw | None:
        if values["slope"] < -_ROUNDING:
            return Flaw("Cdc rises with the shear span", "slope")
        if values["deep"] <= 0 or SpanFactor(**values).cdc(SLENDER_RATIO) <= 0:
            return Flaw("Cdc reaches zero before a/d = 5", "slope")
        return None


def _has_spread(slender_ratios: Array) -> bool:
    return statistics.varies(np.minimum(slender_ratios, SLENDER_RATIO), LEAST_SPREAD)
