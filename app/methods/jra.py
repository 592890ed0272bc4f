"""Beam shear by the tables of the Japan Road Association's highway bridge specifications."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..base.schema import Notice
from ..members import Beam
from . import satomichi, stirrups
from .method import Method, Working
from .ranges import BEAMS
from .sources import SATOMICHI

Table = tuple[tuple[float, ...], tuple[float, ...]]

_TAU_C: Table = (21, 24, 27, 30, 40, 50, 60), (0.33, 0.35, 0.36, 0.37, 0.41, 0.44, 0.47)
_CE: Table = (300, 1000, 3000, 5000, 10000), (1.4, 1.0, 0.7, 0.6, 0.5)
_CPT: Table = (0.001, 0.002, 0.003, 0.005, 0.01), (0.7, 0.9, 1.0, 1.2, 1.5)
_CDC: Table = (0.5, 1, 1.5, 2, 2.5), (6.4, 4.0, 2.5, 1.6, 1.0)

_shirato_cdc = partial(satomichi.shirato_cdc, deep=satomichi.SHIRATO_5PCT_DEEP)


def strength(beam: Beam, shear_span: float, shirato: bool) -> Working:
    terms, warnings = stirrups.beam_terms(beam, shear_span), []

    def look_up(name: str, table: Table, value: float, field: str) -> float:
        least, most = table[0][0], table[0][-1]
        if not least <= value <= most:
            message = (
                f"The JRA table of {name} runs from {least:g} to {most:g}; "
                f"for {value:.4g} it is held at its end."
            )
            warnings.append(Notice(code="held_at_table_end", field=field, message=message))
        return float(np.interp(value, *table))

    span_ratio = terms["a_over_d"]
    tau = look_up("τc", _TAU_C, beam.fc_mpa, "fc_mpa")
    ce = look_up("Ce", _CE, beam.effective_depth_mm, "effective_depth_mm")
    cpt = look_up("Cpt", _CPT, beam.tension_ratio, "tension_steel.area_mm2")
    if shirato:
        cdc = _shirato_cdc(span_ratio)
        warnings += satomichi.jump_warnings(span_ratio, _shirato_cdc)
    else:
        cdc = look_up("Cdc", _CDC, min(span_ratio, satomichi.DEEP_RATIO), "load")
    terms.update(tau_c_mpa=tau, ce=ce, cpt=cpt, cdc=cdc)
    return stirrups.with_stirrups(beam, terms, tau * ce * cpt * cdc, warnings)


JRA = Method(
    id="jra",
    title="JRA",
    quantity="shear",
    source="Japan Road Association, Specifications for Highway Bridges",
    provenance="secondary_source",
    tested={"beam": BEAMS},
    equation=("concrete_kn = tau_c_mpa * ce * cpt * cdc * b_mm * d_mm / 1000", *stirrups.EQUATION),
    notes=(
        "A design equation, well below the mean. Its factors are interpolated in the "
        "specifications' tables, and held at their ends."
    ),
    beam=partial(strength, shirato=False),
)
JRA_SHIRATO = replace(
    JRA,
    id="jra_shirato",
    title="JRA with Shirato's 5 % Cdc",
    source=f"{JRA.source}; the baseline of {SATOMICHI}, eqs. 1 and 2",
    equation=("cdc = 9.24 / (1 + a_over_d**2) if a_over_d <= 2.5 else 1", *JRA.equation),
    beam=partial(strength, shirato=True),
)
