"""Members and cases for the tests of checks, and a short way to check them."""

from app.checks.building import Building
from app.checks.check import BuildingCheck, CheckQuery
from app.checks.settings import BASIS

ACI = {"name": "aci_318_19"}
EUROCODE = {"name": "en_1992_2004"}
JAPAN = {"name": "japan_ultimate"}
FACTORED = {"name": "factored", "flexure_factor": 0.8, "shear_factor": 0.75}
CODES = (ACI, EUROCODE, JAPAN)


def checked(basis, member, *cases, working=False):
    """One member's result. A case's axial load is 0 unless it is given."""
    building = Building()
    building.add_member(member)
    for number, case in enumerate(cases):
        building.add_case({"member": member["id"], "name": f"{number}", "axial_load_kn": 0} | case)
    (result,) = BuildingCheck(building, BASIS.parse(basis), CheckQuery(working=working))
    return result


def column(**changes):
    """Eight bars of 490.9 mm², 62.5 mm from the faces, so d is 437.5; a hoop's leg is 78.54."""
    return {
        "id": "C",
        "type": "rectangular",
        "width_mm": 500,
        "depth_mm": 500,
        "cover_mm": 40,
        "fc_mpa": 30,
        "bars": bars(25, per_face=3, per_side=1),
        "hoops": hoops(100),
    } | changes


def circle(**changes):
    """Twelve bars of 490.9 mm², 62.5 mm from the face."""
    shape = {"type": "circular", "diameter_mm": 600, "bars": bars(25, count=12)}
    shared = {name: column()[name] for name in ("id", "cover_mm", "fc_mpa", "hoops")}
    return shared | shape | changes


def beam(**changes):
    """942.5 mm² at the bottom and 1,257 at the top, both with a d of 540."""
    return {
        "id": "G",
        "type": "frame_beam",
        "width_mm": 300,
        "depth_mm": 600,
        "cover_mm": 40,
        "fc_mpa": 30,
        "bottom_bars": [bars(20, count=3)],
        "top_bars": [bars(20, count=4)],
        "stirrups": hoops(200),
    } | changes


def bars(diameter, **others):
    return {"diameter_mm": diameter, "fy_mpa": 420} | others


def hoops(spacing, diameter=10, **others):
    return bars(diameter, spacing_mm=spacing) | others


def case_of(basis, member, **actions):
    return checked(basis, member, actions).cases[0]


def broken(result):
    """The limit of each broken rule."""
    return {each.rule: each.limit for each in result.detailing if not each.holds}


def codes(notices):
    return [each.code for each in notices]
