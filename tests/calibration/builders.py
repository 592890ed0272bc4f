"""Generated tests, with strengths worked out here from the papers' equations."""

import math
import random

import pytest

from app.base.problems import InputError
from app.calibration import kinds
from app.calibration.requests import REQUEST
from app.members import examples
from app.specimens.model import SPECIMEN
from tests.builders import changed


def run(specimens, **fields):
    request = REQUEST.parse({"dataset": "generated", **fields})
    parsed = [SPECIMEN.parse(each) for each in specimens]
    return kinds.calibrate(kinds.select(parsed, request), request)


def refusal(specimens, **fields):
    with pytest.raises(InputError) as caught:
        run(specimens, **fields)
    return caught.value.errors[0]


def codes(notices):
    return {each.code for each in notices}


def miyake_kn(column, intercept=1.0, slope=0.25, decay_mpa=100.0):
    diameter, fc, hoops = column["diameter_mm"], column["fc_mpa"], column["hoops"]
    area = math.pi * diameter**2 / 4
    nu = (intercept - slope * min(column["shear_span_mm"] / diameter, 2.5)) / math.exp(
        fc / decay_mpa
    )
    concrete = (0.175 * column["axial_load_kn"] * 1e3 + 0.13 * area * fc) * nu
    legs = math.pi * hoops["diameter_mm"] ** 2 / 2
    return (concrete + math.pi / 4 * legs * hoops["fy_mpa"] * diameter / hoops["spacing_mm"]) / 1e3


def satomichi_kn(beam, span_mm, deep=10.3, intercept=0.4, slope=3.0):
    b, d = beam["width_mm"], beam["effective_depth_mm"]
    pt, ratio = beam["tension_steel"]["area_mm2"] / (b * d), span_mm / d
    cdc = deep / (1 + ratio**2) if ratio <= 2.5 else intercept + slope / min(ratio, 5)
    return cdc * 0.82 * (pt * beam["fc_mpa"] * 1e3 / d) ** (1 / 3) * b * d / 1e3


def _tested(member, index, strength, noise, draw, programmes, **test):
    test |= {"peak_shear_kn": strength * math.exp(draw.gauss(0, noise))}
    return member | {"id": f"t{index}", "test": test | {"programme": f"p{index % programmes}"}}


def columns(count=30, noise=0.0, programmes=5, fixed=None, **coefficients):
    draw, found = random.Random(1), []
    for index in range(count):
        column = changed(
            examples.CIRCULAR,
            fc_mpa=draw.uniform(22, 60),
            shear_span_mm=draw.uniform(350, 1100),
            axial_load_kn=draw.uniform(0, 1200),
            hoops={"spacing_mm": draw.uniform(60, 250)},
        ) | (fixed or {})
        strength = miyake_kn(column, **coefficients)
        found.append(_tested(column, index, strength, noise, draw, programmes))
    return found


def _beam(draw):
    depth = draw.uniform(200, 900)
    return {
        "width_mm": 300,
        "effective_depth_mm": depth,
        "fc_mpa": draw.uniform(20, 40),
        "tension_steel": {"area_mm2": 300 * depth * draw.uniform(0.01, 0.03)},
    }


def beams(count=40, noise=0.0, programmes=5, ratios=(0.6, 6), **coefficients):
    draw, found = random.Random(2), []
    for index in range(count):
        beam = _beam(draw)
        span = beam["effective_depth_mm"] * draw.uniform(*ratios)
        beam["load"] = {"type": "point", "shear_span_mm": span}
        strength = satomichi_kn(beam, span, **coefficients)
        found.append(_tested(beam, index, strength, noise, draw, programmes))
    return found


def uniform_beams(count=20, noise=0.0, section=1.0, share=0.3, slenderness=(6, 14)):
    draw, found = random.Random(3), []
    for index in range(count):
        beam = _beam(draw)
        depth = beam["effective_depth_mm"]
        span = depth * draw.uniform(*slenderness)
        beam["load"] = {"type": "uniform", "span_mm": span}
        reaction = satomichi_kn(beam, share * span) / (1 - 2 * section * depth / span)
        test = {"failure_section_mm": section * depth}
        found.append(_tested(beam, index, reaction, noise, draw, 4, **test))
    return found


def scaled(specimens, factors):
    return [
        changed(each, test={"peak_shear_kn": each["test"]["peak_shear_kn"] * factor})
        for each, factor in zip(specimens, factors, strict=True)
    ]


def spiral_columns(count=12):
    """α = 0.4; β = −50 pt + 10 pwi − 0.05 σ + 1; γ = −30 pt + 5 pwi + 1.1."""
    draw, found = random.Random(4), []
    for index in range(count):
        per_face, pitch, stress = draw.randint(3, 6), draw.uniform(10, 40), draw.uniform(0.5, 6)
        column = changed(
            examples.INNER_SPIRAL,
            bars={"size": None, "diameter_mm": 20, "per_face": per_face},
            hoops={"size": None, "diameter_mm": 12},
            inner_spiral={"spacing_mm": pitch},
            axial_load_kn=stress * 160,
        )
        pt, pwi = per_face * math.pi * 100 / (400 * 360), 2 * math.pi * 9 / (283 * pitch)
        test = {
            "alpha": 0.4,
            "beta": -50 * pt + 10 * pwi - 0.05 * stress + 1,
            "gamma": -30 * pt + 5 * pwi + 1.1,
            "programme": f"p{index % 4}",
        }
        found.append(column | {"id": f"t{index}", "test": test})
    return found
