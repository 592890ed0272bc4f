"""Random members of every type, and a search along each input for a step in the spring."""

import copy
import math
from itertools import pairwise

import numpy as np

from app.assessment.assess import assess
from app.base.problems import InputError
from app.hysteresis.spring import extended, sides
from app.members import MEMBER

# Of a force, over the peak; of a displacement, its logarithm; of α, β or γ, itself.
STEP = 0.005
_SAMPLES = 16
_HALVINGS = 30


def between(random, least, most):
    """Evenly on a logarithmic scale."""
    return math.exp(random.uniform(math.log(least), math.log(most)))


def _bar(random, least, most):
    return {"diameter_mm": between(random, least, most), "fy_mpa": between(random, 290, 600)}


def _column(random, size):
    fc = between(random, 18, 80)
    return {
        "fc_mpa": fc,
        "shear_span_mm": size * between(random, 1, 5),
        "axial_load_kn": random.uniform(-0.05, 0.45) * fc * size**2 / 1e3,
    }


def _cage(random, size, **counts):
    hoops = _bar(random, size / 80, size / 35) | {"spacing_mm": size * between(random, 0.1, 0.7)}
    bars = _bar(random, size / 30, size / 18) | counts
    return _column(random, size) | {"cover_mm": size / 16, "bars": bars, "hoops": hoops}


def circular(random):
    size = between(random, 300, 1000)
    return _cage(random, size, count=12) | {"type": "circular", "diameter_mm": size}


def rectangular(random):
    size = between(random, 300, 1000)
    section = {"type": "rectangular", "depth_mm": size, "width_mm": size * between(random, 1, 1.4)}
    return _cage(random, size, per_face=4, per_side=2) | section


def inner_spiral(random):
    column = rectangular(random)
    size = column["depth_mm"]
    spiral = _bar(random, size / 80, size / 40) | {"spacing_mm": size * between(random, 0.04, 0.3)}
    return column | {
        "inner_spiral": spiral | {"core_diameter_mm": 0.64 * size},
        "axial_load_kn": column["axial_load_kn"] / 2,
    }


def encased(random):
    column = rectangular(random)
    size = column["depth_mm"]
    steel = {
        "shape": random.choice(["h_strong", "h_weak"]),
        "depth_mm": size / 2,
        "flange_width_mm": size / 3,
        "web_thickness_mm": size * between(random, 0.008, 0.025),
        "flange_thickness_mm": size * between(random, 0.015, 0.04),
        "fy_mpa": between(random, 235, 440),
    }
    return column | {"type": "encased", "steel": steel}


def filled_tube(random):
    size = between(random, 200, 800)
    steel = {
        "shape": random.choice(["square_tube", "circular_tube"]),
        "size_mm": size,
        "thickness_mm": size * between(random, 0.01, 0.05),
        "fy_mpa": between(random, 235, 440),
    }
    span = size * between(random, 0.5, 3)
    return _column(random, size) | {"type": "filled_tube", "steel": steel, "shear_span_mm": span}


def beam(random):
    d = between(random, 250, 1200)
    width, span = d * between(random, 0.3, 0.8), d * between(random, 1.5, 4)

    def steel():
        area = width * d * between(random, 0.003, 0.03)
        return {"area_mm2": area, "fy_mpa": between(random, 290, 600)}

    points = [{"position_mm": span, "weight": 2.0}, {"position_mm": 2.5 * span, "weight": 1.0}]
    loads = [
        {"type": "point", "shear_span_mm": span},
        {"type": "point", "shear_span_mm": span, "plate_width_mm": d / 4},
        {"type": "uniform", "span_mm": 4 * span},
        {"type": "points", "span_mm": 4 * span, "points": points},
    ]
    stirrups = {"ratio": between(random, 0.0005, 0.008), "fy_mpa": between(random, 290, 600)}
    return {
        "width_mm": width,
        "effective_depth_mm": d,
        "depth_mm": 1.15 * d,
        "fc_mpa": between(random, 18, 80),
        "tension_steel": steel(),
        "compression_steel": steel() | {"depth_mm": d / 8},
        "stirrups": random.choice([stirrups, stirrups, None]),
        "load": random.choice(loads),
    }


def frame_beam(random):
    depth = between(random, 400, 1200)
    width, fc = depth * between(random, 0.5, 0.8), between(random, 18, 60)

    def layer():
        return _bar(random, depth / 45, depth / 25) | {"count": random.randint(2, 4)}

    flange = {"width_mm": width * between(random, 2, 5), "thickness_mm": depth / 5}
    stirrups = _bar(random, depth / 90, depth / 50)
    return {
        "type": "frame_beam",
        "width_mm": width,
        "depth_mm": depth,
        "cover_mm": depth / 20,
        "fc_mpa": fc,
        "flange": random.choice([flange, flange, None]),
        "top_bars": [layer(), layer()],
        "bottom_bars": [layer()],
        "stirrups": stirrups | {"spacing_mm": depth * between(random, 0.15, 0.7)},
        "shear_span_mm": depth * between(random, 1.2, 5),
        "axial_load_kn": random.uniform(-0.01, 0.05) * fc * width * depth / 1e3,
        "options": {"bending": random.choice(["sagging", "hogging"])},
    }


KINDS = (circular, rectangular, inner_spiral, encased, filled_tube, beam, frame_beam)


def inputs(data, path=()):
    """The path and value of each number that is not a count."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict | list):
            yield from inputs(value, (*path, key))
        elif isinstance(value, float):
            yield (*path, key), value


def with_value(data, path, value):
    inner = data = copy.deepcopy(data)
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = value
    return data


def shape(model):
    """Numbers that describe a spring, however many points it has and whatever they are called."""
    found = [model.alpha, max(model.beta, 0), model.gamma]
    # Slip cannot move from one point to another without a step, unless there is none.
    found.append(max(model.beta, 0) * (model.slip_from == "Y"))
    for side in sides(model):
        displacement, force = np.array(extended(side)).T
        found += np.log([*displacement[1:3], displacement[-1], *force[1:3], force.max()]).tolist()
        along = np.geomspace(displacement[2], displacement[-1], 12)
        found += (np.interp(along, displacement, force) / force.max()).tolist()
    return np.array(found)


def shape_of(data):
    try:
        model = assess(MEMBER.parse(data)).hysteresis
    except InputError:
        return None
    return model and shape(model)


def largest_step(shape_at, values):
    """Halves the interval of the largest change: a slope's change vanishes, and a step's stays."""

    def change(ends):
        (_, start), (_, end) = ends
        return 0.0 if start is None or end is None else float(np.abs(end - start).max())

    samples = [(value, shape_at(value)) for value in values]
    ends = max(pairwise(samples), key=change)
    for _ in range(_HALVINGS):
        if change(ends) < STEP:
            break
        middle = (ends[0][0] + ends[1][0]) / 2
        sample = (middle, shape_at(middle))
        ends = max((ends[0], sample), (sample, ends[1]), key=change)
    return change(ends), ends[0][0]


def steps(data, samples=_SAMPLES):
    """Each input is swept from a third of its value to three times it."""
    for path, value in inputs(data):
        size, at = largest_step(
            lambda each, path=path: shape_of(with_value(data, path, each)),
            (value * np.geomspace(1 / 3, 3, samples)).tolist(),
        )
        if size >= STEP:
            yield path, at, size
