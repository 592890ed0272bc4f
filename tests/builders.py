"""Members for tests: the examples with changes, and random valid ones."""

import math

from hypothesis import assume
from hypothesis import strategies as st

from app.base.problems import InputError
from app.members import MEMBER, examples


def changed(base, **changes):
    """`base` with fields replaced; a dict is merged into the one there, and None removes."""
    merged = dict(base)
    for name, value in changes.items():
        if isinstance(value, dict) and isinstance(base.get(name), dict):
            value = changed(base[name], **value)
        merged[name] = value
    return {name: value for name, value in merged.items() if value is not None}


def circular(**changes):
    return MEMBER.parse(changed(examples.CIRCULAR, **changes))


def rectangular(**changes):
    return MEMBER.parse(changed(examples.RECTANGULAR, **changes))


def beam(**changes):
    return MEMBER.parse(changed(examples.BEAM, **changes))


def spread(least, most):
    """Evenly on a logarithmic scale."""
    return st.floats(math.log(least), math.log(most)).map(
        lambda x: min(max(math.exp(x), least), most)
    )


def _valid(data):
    try:
        return MEMBER.parse(data)
    except InputError:
        assume(False)


@st.composite
def rc_columns(draw, with_hoops=None):
    depth = draw(spread(80, 6000))
    bar = {"diameter_mm": min(depth * draw(spread(0.015, 0.07)), 60)}
    bar["fy_mpa"] = draw(spread(120, 2300))
    data = {
        "cover_mm": depth * draw(spread(0.015, 0.15)),
        "fc_mpa": draw(spread(5, 250)),
        "shear_span_mm": depth * draw(spread(0.3, 20)),
        "axial_load_kn": 0,
    }
    if with_hoops or draw(st.integers(0, 5)):
        diameter = max(bar["diameter_mm"] * draw(spread(0.2, 0.8)), 1)
        data["hoops"] = {
            "diameter_mm": diameter,
            "spacing_mm": diameter * draw(spread(2.5, 100)),
            "legs": draw(st.sampled_from([2, 2, 3.41, 6])),
            "fy_mpa": draw(spread(120, 2300)),
        }
    if draw(st.booleans()):
        data |= {"type": "circular", "diameter_mm": depth}
        data["bars"] = {**bar, "count": draw(st.integers(3, 30))}
    else:
        data |= {"type": "rectangular", "depth_mm": depth, "width_mm": depth * draw(spread(0.5, 3))}
        counts = {"per_face": draw(st.integers(2, 6)), "per_side": draw(st.integers(0, 5))}
        data["bars"] = bar | counts
    least, most = _valid(data).axial_range
    data["axial_load_kn"] = (least + (most - least) * draw(st.floats(0.001, 0.999))) / 1e3
    return _valid(data)


@st.composite
def beams(draw):
    d = draw(spread(40, 6000))
    b, span = max(d * draw(spread(0.1, 5)), 15), d * draw(spread(1, 30))
    positions = draw(st.lists(st.floats(0.02, 0.97), min_size=1, max_size=4))
    plates = {"plate_width_mm": d / 4, "support_width_mm": d / 5}
    loads = [
        {"type": "point", "shear_span_mm": max(span / 4, 20)},
        {"type": "point", "shear_span_mm": max(span / 10, 20), **plates},
        {
            "type": "points",
            "span_mm": span,
            "points": [{"position_mm": x * span} for x in positions],
        },
        *(
            {"type": "uniform", "span_mm": span, "procedure": procedure}
            for procedure in ("satomichi", "iguro", "shirato")
        ),
    ]
    web_steel = st.none() | st.fixed_dictionaries(
        {"ratio": st.just(0) | spread(1e-4, 0.08), "fy_mpa": spread(120, 2300)}
    )
    area = b * d * draw(spread(0.0004, 0.15))
    data = {
        "width_mm": b,
        "effective_depth_mm": d,
        "depth_mm": draw(st.sampled_from([None, 1.15 * d])),
        "fc_mpa": draw(spread(5, 250)),
        "tension_steel": {"area_mm2": area, "fy_mpa": draw(st.none() | spread(120, 2300))},
        "compression_steel": draw(
            st.sampled_from([None, {"area_mm2": area / 2, "depth_mm": d / 8, "fy_mpa": 400}])
        ),
        "stirrups": draw(web_steel),
        "web_bars": draw(web_steel),
        "load": draw(st.sampled_from(loads)),
    }
    return _valid(data)
