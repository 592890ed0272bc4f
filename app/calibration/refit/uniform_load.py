"""The failure section and virtual shear span of a uniformly loaded beam (Satomichi's eq. 9)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...base.problems import InputError, NotApplicableError
from ...members import Beam
from ...members.beams import UniformLoad
from ...methods import loads
from ...methods.method import Method, UniformRule, Working
from ...methods.satomichi import DEEP_RATIO, SATOMICHI, SpanFactor
from ..sample import Entry
from ..statistics import Array
from .equation import Equation, Fit, Flaw, Values, shear_peak
from .span_factor import basic_strength_kn, beam_without_web_steel, cdc

SECTION, SPAN = UniformRule._fields
_LEAST_SECTIONS = 3
_FACTOR = SpanFactor()
# Cdc jumps, so a search from one start could stop at a jump.
_STARTS = np.linspace(0.02, 0.7, 137).tolist()


class VirtualShearSpan(Equation):
    """Checked at section_over_depth × d from the support, with a = shear_span_over_span × L."""

    target = "virtual_shear_span"
    method_id = "satomichi"
    published = UniformRule()._asdict()

    @staticmethod
    def measure(entry: Entry) -> dict[str, float]:
        beam = beam_without_web_steel(entry)
        if not isinstance(beam.load, UniformLoad):
            raise InputError("needs_uniform_load", "load", "Its `load` is not of type uniform.")
        # Refuses a span that is too short for the procedure.
        load = beam.load.model_copy(update={"procedure": "satomichi"})
        loads.checked_sections(beam.model_copy(update={"load": load}), UniformRule())
        span, section = load.span_mm, entry.specimen.test.failure_section_mm
        if section is not None and section >= span / 2:
            message = (
                f"`test.failure_section_mm` is measured from the nearer support, and must be below "
                f"{span / 2:g} mm."
            )
            raise InputError("out_of_range", "test.failure_section_mm", message)
        return {
            "test_kn": shear_peak(entry),
            "sc_kn": basic_strength_kn(beam),
            "span_mm": span,
            "d_mm": beam.effective_depth_mm,
            "section_mm": np.nan if section is None else section,
        }

    @staticmethod
    def method(values: Values) -> Method:
        return replace(SATOMICHI, uniform_rule=UniformRule(**values), beam=_if_uniform)

    @classmethod
    def formula(cls, values: Values) -> str:
        return (
            f"critical_section_mm = {values[SECTION]:g} * d_mm\n"
            f"shear_span_mm = {values[SPAN]:g} * span_mm"
        )

    def _share(self, values: Values) -> Array:
        """The shear at the checked section over the reaction."""
        return 1 - 2 * values[SECTION] * self.columns["d_mm"] / self.columns["span_mm"]

    def _span_ratios(self, values: Values) -> Array:
        return values[SPAN] * self.columns["span_mm"] / self.columns["d_mm"]

    def predict(self, values: Values) -> Array:
        share = self._share(values)
        strength = cdc(self._span_ratios(values), _FACTOR) * self.columns["sc_kn"]
        # The method refuses a section past a quarter of the span.
        return np.where(share > 0.5, strength / np.maximum(share, 0.5), np.nan)

    def back_calculate(self, values: Values) -> Array:
        """Eq. 9 inverts the deep branch of Cdc; past a/d = 2.5 we invert the slender one."""
        needed = self.test * self._share(values) / self.columns["sc_kn"]
        with np.errstate(invalid="ignore", divide="ignore"):
            deep = np.sqrt(_FACTOR.deep / needed - 1)
            slender = np.where(needed >= 1, _FACTOR.slope / (needed - _FACTOR.intercept), np.nan)
        on_slender = self._span_ratios(values) > DEEP_RATIO
        use_slender = (deep > DEEP_RATIO) | (on_slender & (slender > DEEP_RATIO))
        ratios = np.where(use_slender, slender, deep)
        return ratios * self.columns["d_mm"] / self.columns["span_mm"]

    def variables(self, values: Values) -> dict[str, Array]:
        return {"shear_span_ratio": self._span_ratios(values)}

    def fit(self, hold: Sequence[str]) -> Fit:
        fit = self._fit_section(hold)
        if np.isnan(self.predict(fit.values)).any():
            message = (
                f"The failure sections lie at {fit.values[SECTION]:.2f} d, past a quarter of the "
                f'shortest span. Leave short beams out, or send "hold": ["{SECTION}"].'
            )
            raise InputError("non_physical_fit", "dataset", message)
        if SPAN in hold:
            if not fit.standard_errors:
                raise InputError("too_few_specimens", "dataset", fit.warnings[0].message)
            return fit
        starts = ({**fit.values, SPAN: each} for each in _STARTS)
        start = min(starts, key=lambda values: float(np.sum(self.residuals(values) ** 2)))
        span = self.fit_physical(start, [SPAN])
        return Fit(span.values, fit.standard_errors | span.standard_errors, fit.warnings)

    def _fit_section(self, hold: Sequence[str]) -> Fit:
        """Figure 10: the mean distance of the failure section from the support, in depths."""
        fit = Fit(dict(self.published), {}, [])
        ratios = self.columns["section_mm"] / self.columns["d_mm"]
        measured = ratios[~np.isnan(ratios)]
        if SECTION not in hold and len(measured) < _LEAST_SECTIONS:
            reason = f"fewer than {_LEAST_SECTIONS} tests give `test.failure_section_mm`"
            fit.warnings.append(self.held(SECTION, reason))
        elif SECTION not in hold:
            fit.values[SECTION] = float(measured.mean())
            fit.standard_errors[SECTION] = float(measured.std(ddof=1) / np.sqrt(len(measured)))
        return fit

    def flaw(self, values: Values) -> Flaw | None:
        if not 0 < values[SPAN] <= 0.5:
            return Flaw(f"the virtual shear span is {values[SPAN]:.2f} L, outside half the span")
        return None


def _if_uniform(beam: Beam, shear_span: float) -> Working:
    if not (isinstance(beam.load, UniformLoad) and beam.load.procedure == "satomichi"):
        message = "The calibration refits the `satomichi` procedure for a uniform load only."
        raise NotApplicableError("calibration_does_not_fit", "calibration", message)
    assert SATOMICHI.beam is not None
    return SATOMICHI.beam(beam, shear_span)
