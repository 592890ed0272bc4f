"""Made-up buildings of ordinary members, each under cases with both moments and both shears."""

import random
from collections.abc import Iterator
from typing import Any

Data = dict[str, Any]


def member(number: int, draw: random.Random) -> Data:
    """Of every ten: five rectangular columns, one circular, and four beams, two of them T-beams."""
    kind, size = number % 10, draw.randrange(500, 850, 50)
    bar = {"size": "D25" if size < 700 else "D29", "fy_mpa": 420}
    hoops = {"size": "D13", "spacing_mm": 100, "fy_mpa": 420}
    shared = {"id": f"M{number}", "cover_mm": 40, "fc_mpa": draw.randrange(24, 46)}
    if kind < 5:
        return shared | {
            "type": "rectangular",
            "width_mm": size - draw.choice((0, 50, 100)),
            "depth_mm": size,
            "bars": bar | {"per_face": 4, "per_side": 2},
            "hoops": hoops | {"legs": 3, "cross_legs": 3},
        }
    if kind == 5:
        return shared | {
            "type": "circular",
            "diameter_mm": size,
            "bars": bar | {"count": 12},
            "hoops": hoops,
        }
    return shared | {
        "type": "frame_beam",
        "width_mm": draw.choice((350, 400, 450)),
        "depth_mm": size,
        "flange": {"width_mm": 1500, "thickness_mm": 150} if kind % 2 else None,
        "top_bars": [bar | {"count": 4}],
        "bottom_bars": [bar | {"count": 3}],
        "stirrups": hoops | {"spacing_mm": 150},
    }


def cases(member: Data, count: int, draw: random.Random) -> Iterator[Data]:
    """Light ones: a column's axial load is under 0.3 of its concrete's strength."""
    depth = member.get("depth_mm") or member["diameter_mm"]
    area = depth * member.get("width_mm", 0.785 * depth)
    is_beam = member["type"] == "frame_beam"
    axial_kn, moment_knm = area * member["fc_mpa"] / 1e3, 1.2 * area * depth / 1e6
    for number in range(count):
        moment = draw.uniform(-1, 1) * moment_knm
        cross_moment = draw.uniform(-1, 1) * moment_knm * (0.01 if is_beam else 0.6)
        yield {
            "member": member["id"],
            "name": f"combination {number}",
            "axial_load_kn": 0 if is_beam else round(draw.uniform(-0.01, 0.3) * axial_kn, 1),
            "moment_knm": round(moment, 1),
            "cross_moment_knm": round(cross_moment, 2),
            "shear_kn": round(moment / 1.6, 1),
            "cross_shear_kn": round(cross_moment / 1.6, 2),
        }


def building(basis: Data, member_count: int, cases_each: int, seed: int = 0) -> Data:
    draw = random.Random(seed)
    members = [member(number, draw) for number in range(member_count)]
    loaded = [case for each in members for case in cases(each, cases_each, draw)]
    return {"basis": basis, "members": members, "cases": loaded}
