import json

import pytest

from app.base.problems import InputError
from app.members import MEMBER
from app.members.examples import BEAM, CIRCULAR, ENCASED, FILLED_TUBE, INNER_SPIRAL, RECTANGULAR
from tests.builders import changed, rectangular

TUBE = {"shape": "square_tube", "size_mm": 300, "thickness_mm": 9, "fy_mpa": 325}
POINTS = {"type": "points", "shear_span_mm": None, "span_mm": 3000}

# A member, its changes, the field to be named, and words that the message must hold.
REFUSED = [
    (CIRCULAR, {"axial_load_kn": -1900}, "axial_load_kn", "-1753 to 5523 kN"),
    (CIRCULAR, {"axial_load_kn": 6000}, "axial_load_kn", "-1753 to 5523 kN"),
    (CIRCULAR, {"axial_load_kn": 750_000}, "axial_load_kn", "in N, send 750"),
    (CIRCULAR, {"axial_load_kn": None}, "axial_load_kn", "required"),
    (CIRCULAR, {"diameter_mm": 0.4}, "diameter_mm", "metres, send 400"),
    (CIRCULAR, {"shear_span_mm": 0.8}, "shear_span_mm", "metres, send 800"),
    (CIRCULAR, {"cover_mm": 0.015}, "cover_mm", "metres, send 15"),
    (CIRCULAR, {"fc_mpa": 4000}, "fc_mpa", "psi, send 27.6"),
    (CIRCULAR, {"bars": {"fy_mpa": 60}}, "bars.fy_mpa", "ksi, send 414"),
    (CIRCULAR, {"bars": {"area_mm2": 4021}}, "bars.area_mm2", "one bar"),
    (CIRCULAR, {"fc_mpa": True}, "fc_mpa", "number"),
    (CIRCULAR, {"fc_mpa": "30"}, "fc_mpa", "number"),
    (CIRCULAR, {"fc_mpa": 10**400}, "fc_mpa", "huge"),
    (CIRCULAR, {"bars": {"count": 2.5}}, "bars.count", "integer"),
    (CIRCULAR, {"bars": {"count": True}}, "bars.count", "integer"),
    (CIRCULAR, {"diamter_mm": 400}, "diamter_mm", "`diameter_mm`"),
    (CIRCULAR, {"hoops": {"spacing": 60}}, "hoops.spacing", "`spacing_mm`"),
    (CIRCULAR, {"type": "round"}, "type", "circular, rectangular"),
    (CIRCULAR, {"type": None}, "type", "circular, rectangular"),
    (CIRCULAR, {"bars": {"count": 80}}, "bars.count", "67 at most"),
    (CIRCULAR, {"cover_mm": 200}, "cover_mm", "past the centre"),
    (CIRCULAR, {"hoops": {"spacing_mm": 5}}, "hoops.spacing_mm", "overlap"),
    (CIRCULAR, {"bars": {"size": "D16"}}, "bars.diameter_mm", "not both"),
    (RECTANGULAR, {"bars": {"size": "D21"}}, "bars.size", "D19"),
    (RECTANGULAR, {"bars": {"per_face": 20}}, "bars.per_face", "17 at most"),
    (RECTANGULAR, {"bars": {"per_side": 20}}, "bars.per_side", "15 at most"),
    (RECTANGULAR, {"cover_mm": None}, "cover_mm", "required"),
    (RECTANGULAR, {"bars": None}, "bars", "plain concrete"),
    (RECTANGULAR, {"options": {"substitution": "square"}}, "options.substitution", "no field"),
    (RECTANGULAR, {"demand": {"shear_kn": 1}}, "demand.resistance_factor", "required"),
    (RECTANGULAR, {"demand": {"resistance_factor": 1}}, "demand", "shear_kn"),
    (
        INNER_SPIRAL,
        {"inner_spiral": {"core_diameter_mm": 340}},
        "inner_spiral.core_diameter_mm",
        "300 mm at most",
    ),
    (ENCASED, {"steel": {"depth_mm": 500}}, "steel.depth_mm", "444 mm at most"),
    (ENCASED | {"steel": TUBE}, {}, "steel.filled", "true or false"),
    (ENCASED, {"steel": {"shape": "i"}}, "steel.shape", "h_strong"),
    (FILLED_TUBE, {"steel": {"thickness_mm": 150}}, "steel.thickness_mm", "half"),
    (BEAM, {"stirrups": {"ratio": 2, "fy_mpa": 295}}, "stirrups.ratio", "send 0.02"),
    (BEAM, {"stirrups": {"size": "D10", "fy_mpa": 295}}, "stirrups.spacing_mm", "`ratio`"),
    (BEAM, {"tension_steel": {"area_mm2": 20}}, "tension_steel.area_mm2", "cm²"),
    (BEAM, {"depth_mm": 400}, "depth_mm", "above"),
    (BEAM, {"load": {"shear_span": 1}}, "load.shear_span", "`shear_span_mm`"),
    (
        BEAM,
        {"load": POINTS | {"points": [{"position_mm": 3000}]}},
        "load.points.0.position_mm",
        "3000",
    ),
    (BEAM, {"load": POINTS | {"points": [{"pos_mm": 9}]}}, "load.points.0.pos_mm", "position_mm"),
]


@pytest.mark.parametrize(("base", "changes", "field", "words"), REFUSED)
def test_refusals_name_the_field_and_the_remedy(base, changes, field, words):
    with pytest.raises(InputError) as refusal:
        MEMBER.parse(changed(base, **changes))
    assert words in {each.field: each.message for each in refusal.value.errors}[field]


@pytest.mark.parametrize(
    ("size", "diameter", "area"), [("D19", 19.1, 286.5), (" d１９", 19.1, 286.5), ("#6", 19.1, 284)]
)
def test_bar_sizes(size, diameter, area):
    bars = rectangular(bars={"size": size}).bars
    assert (bars.diameter, bars.area) == (diameter, area)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_json_may_start_with_a_byte_order_mark(encoding):
    assert MEMBER.parse_json(json.dumps(BEAM).encode(encoding)) == MEMBER.parse(BEAM)
