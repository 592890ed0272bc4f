"""An invented building with every kind of member, and of verdict."""

from app.checks.building import Building
from app.checks.check import PLAIN_CHECK, BuildingCheck
from app.checks.requests import Project
from app.checks.settings import BASIS
from app.members import examples
from app.reports.sheet import check_sheets
from app.texts import PLAIN_WORDING
from tests.checks.builders import ACI, EUROCODE, FACTORED, JAPAN

BASES = (ACI, EUROCODE, JAPAN | {"mechanism": True}, FACTORED)
PROJECT = {"name": "Mill Lane", "number": "24-117", "prepared_by": "AB", "checked_by": "CD"}

COLUMN = {
    "id": "C1",
    "type": "rectangular",
    "width_mm": 600,
    "depth_mm": 700,
    "cover_mm": 40,
    "fc_mpa": 30,
    "shear_span_mm": 1500,
    "bars": {"size": "D25", "per_face": 5, "per_side": 3, "fy_mpa": 390},
    "hoops": {"size": "D13", "spacing_mm": 100, "legs": 4, "cross_legs": 3, "fy_mpa": 295},
}
CIRCLE = {
    "id": "C2",
    "type": "circular",
    "diameter_mm": 700,
    "cover_mm": 40,
    "fc_mpa": 30,
    "effective_length_mm": 6000,
    "bars": {"size": "D22", "count": 12, "fy_mpa": 420},
    "hoops": {"size": "D10", "spacing_mm": 300, "fy_mpa": 420},
}
BEAM = {
    "id": "G1",
    "type": "frame_beam",
    "width_mm": 400,
    "depth_mm": 700,
    "cover_mm": 40,
    "fc_mpa": 30,
    "flange": {"width_mm": 1600, "thickness_mm": 150},
    "top_bars": [{"count": count, "size": "D25", "fy_mpa": 345} for count in (4, 2)],
    "bottom_bars": [{"count": 4, "size": "D25", "fy_mpa": 345}],
    "stirrups": {"size": "D13", "spacing_mm": 150, "fy_mpa": 295},
}
_CORNERS = [
    (60, 60),
    (840, 60),
    (840, 240),
    (240, 240),
    (60, 240),
    (240, 60),
    (60, 840),
    (240, 840),
]
ELL = {
    "id": "L1",
    "type": "polygon",
    "fc_mpa": 30,
    "outline_mm": [[0, 0], [900, 0], [900, 300], [300, 300], [300, 900], [0, 900]],
    "bars": [{"x_mm": x, "y_mm": y, "diameter_mm": 28, "fy_mpa": 420} for x, y in _CORNERS],
}
MEMBERS = [
    *(COLUMN, CIRCLE, BEAM, ELL),
    examples.ENCASED | {"id": "SRC1", "axial_load_kn": None, "demand": None},
    examples.FILLED_TUBE | {"id": "CFT1", "axial_load_kn": None, "demand": None},
    COLUMN | {"id": "Idle"},
    COLUMN | {"id": "Bad", "width_mm": 0.6},
]


def column_cases(member, scale=1.0):
    combinations = {
        "1.2D+1.6L": (2400, 40, 25),
        "1.2D+L+Ex": (2300, 520, 90),
        "1.2D+L-Ex": (1500, -470, -40),
        "1.2D+L+Ey": (2200, 130, 410),
        "0.9D+Ex": (1300, 480, 70),
        "0.9D-Ex": (350, -490, -120),
    }
    return [
        {
            "member": member,
            "name": name,
            "location": location,
            "axial_load_kn": scale * axial,
            "moment_knm": scale * share * moment,
            "cross_moment_knm": scale * share * cross,
            "shear_kn": scale * moment / 1.6,
            "cross_shear_kn": scale * cross / 1.6,
        }
        for name, (axial, moment, cross) in combinations.items()
        for location, share in (("foot", 1), ("head", -0.85))
    ]


def beam_cases(member):
    actions = {"left": (-480, 260), "middle": (310, 30), "right": (-390, -230)}
    named = {"member": member, "name": "1.2D+L+Ex", "axial_load_kn": 0}
    return [
        named | {"location": location, "moment_knm": moment, "shear_kn": shear}
        for location, (moment, shear) in actions.items()
    ]


CASES = [
    *column_cases("C1"),
    *column_cases("C2", 1.1),
    *beam_cases("G1"),
    *column_cases("L1", 0.7)[::2],
    *column_cases("SRC1", 0.5)[::2],
    *column_cases("CFT1", 0.3)[::2],
    *beam_cases("Lost")[:1],
]


def sheets(basis, members=MEMBERS, cases=CASES, wording=PLAIN_WORDING, query=PLAIN_CHECK):
    building = Building()
    for member in members:
        building.add_member(member)
    for case in cases:
        building.add_case(case)
    check = BuildingCheck(building, BASIS.parse(basis), query, Project(**PROJECT))
    return "".join(check_sheets(check, wording))
