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
