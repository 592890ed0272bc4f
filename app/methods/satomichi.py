"""Beam shear as a basic strength Sc times a factor Cdc for the shear span."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..base.schema import Notice
from ..members import Beam
from . import stirrups
from .method import Method, Working
from .ranges import BEAMS
from .sources import SATOMICHI as SOURCE

DEEP_RATIO = 2.5
SLENDER_RATIO = 5.0
_NEAR_JUMP = 0.2


class SpanFactor(NamedTuple):
    """The coefficients of Cdc: by default those of eqs. 6 and 7."""

    deep: float = 10.3
    intercept: float = 0.4
    slope: float = 3.0

    def cdc(self, span_ratio: float) -> float:
        if span_ratio <= DEEP_RATIO:
            return self.deep / (1 + span_ratio**2)
        return self.intercept + self.slope / min(span_ratio, SLENDER_RATIO)


def shirato_cdc(span_ratio: float, deep: float) -> float:
    return deep / (1 + span_ratio**2) if span_ratio <= DEEP_RATIO else 1.0


def basic_stress(beam: Beam) -> float:
    """Sc over b d, eq. 3. In the bracket d is in metres, though the paper's legend says mm."""
    return 0.82 * math.cbrt(beam.tension_ratio * beam.fc_mpa / (beam.effective_depth_mm / 1e3))


def jump_warnings(span_ratio: float, cdc: Callable[[float], float]) -> list[Notice]:
    if abs(span_ratio - DEEP_RATIO) > _NEAR_JUMP:
        return []
    message = (
        f"Cdc jumps from {cdc(DEEP_RATIO):.2f} to {cdc(DEEP_RATIO + 1e-9):.2f} as a/d passes "
        f"{DEEP_RATIO}, and here a/d is {span_ratio:.2f}."
    )
    return [Notice(code="near_discontinuity", field="load", message=message)]


def strength(
    beam: Beam, shear_span: float, cdc: Callable[[float], float], multiplier: float
) -> Working:
    terms, stress = stirrups.beam_terms(beam, shear_span), basic_stress(beam)
    span_ratio = terms["a_over_d"]
    terms.update(sc_kn=stress * beam.effective_area / 1e3, cdc=cdc(span_ratio))
    warnings = jump_warnings(span_ratio, cdc)
    return stirrups.with_stirrups(beam, terms, multiplier * terms["cdc"] * stress, warnings)


def _method(
    method_id: str, title: str, cdc: Callable[[float], float], formula: str, multiplier: float = 1
) -> Method:
    return Method(
        id=method_id,
        title=title,
        quantity="shear",
        source=f"{SOURCE}, eqs. 2 and 3",
        provenance="paper",
        tested={"beam": BEAMS},
        equation=(
            "sc_kn = 0.82 * (pt * fc_mpa / (d_mm / 1000))**(1 / 3) * b_mm * d_mm / 1000",
            f"cdc = {formula}",
            f"concrete_kn = {'' if multiplier == 1 else f'{multiplier:g} * '}cdc * sc_kn",
            *stirrups.EQUATION,
        ),
        notes="Its authors made it for fc up to 40 MPa and no stirrups.",
        beam=partial(strength, cdc=cdc, multiplier=multiplier),
    )


def satomichi_method(
    factor: SpanFactor,
    method_id: str = "satomichi",
    title: str = "Satomichi",
    multiplier: float = 1,
) -> Method:
    """The paper's equation with the published or a refitted Cdc."""
    formula = (
        f"{factor.deep:g} / (1 + a_over_d**2) if a_over_d <= 2.5"
        f" else {factor.intercept:g} + {factor.slope:g} / min(a_over_d, 5)"
    )
    method = _method(method_id, title, factor.cdc, formula, multiplier)
    return replace(method, source=f"{SOURCE}, eqs. 3 and 6 to 8")


def _shirato_method(method_id: str, title: str, deep: float) -> Method:
    formula = f"{deep:g} / (1 + a_over_d**2) if a_over_d <= 2.5 else 1"
    return _method(method_id, title, partial(shirato_cdc, deep=deep), formula)


SHIRATO_5PCT_DEEP = 9.24

SATOMICHI = satomichi_method(SpanFactor())
SATOMICHI_5PCT = satomichi_method(SpanFactor(), "satomichi_5pct", "Satomichi, 5 % fractile", 0.66)
SHIRATO = _shirato_method("shirato", "Shirato", 14)
SHIRATO_5PCT = _shirato_method("shirato_5pct", "Shirato, 5 % fractile", SHIRATO_5PCT_DEEP)
