import math

import numpy as np
import pytest

from app.members import ANY_MEMBER
from app.methods.sections import column_section

COLUMN = {
    "type": "rectangular",
    "width_mm": 400,
    "depth_mm": 700,
    "cover_mm": 40,
    "fc_mpa": 30,
    "bars": {"per_face": 3, "per_side": 2, "diameter_mm": 25, "fy_mpa": 400},
    "hoops": {"diameter_mm": 10, "spacing_mm": 100, "fy_mpa": 400},
    "shear_span_mm": 1500,
    "axial_load_kn": 1500,
}
TURNED = COLUMN | {
    "width_mm": 700,
    "depth_mm": 400,
    "bars": COLUMN["bars"] | {"per_face": 4, "per_side": 1},
}
TEE = {
    "type": "frame_beam",
    "width_mm": 400,
    "depth_mm": 700,
    "cover_mm": 40,
    "fc_mpa": 30,
    "flange": {"width_mm": 1600, "thickness_mm": 150},
    "top_bars": [],
    "bottom_bars": [
        {"count": 4, "diameter_mm": 25, "area_mm2": 500, "fy_mpa": 400, "inset_mm": 60}
    ],
    "shear_span_mm": 3000,
}
ELL = {
    "type": "polygon",
    "fc_mpa": 30,
    "outline_mm": [[0, 0], [900, 0], [900, 300], [300, 300], [300, 800], [0, 800]],
    "bars": [
        {"x_mm": x, "y_mm": y, "diameter_mm": 22, "fy_mpa": 400}
        for x, y in ((50, 50), (850, 50), (850, 250), (250, 250), (250, 750), (50, 750), (450, 50))
    ],
    "axial_load_kn": 1000,
}


def curve(client, route, member, **body):
    response = client.post(f"/v1/columns/{route}", json={"member": member, **body})
    assert response.status_code == 200, response.text
    return response.json()


def bent(client, member, **body):
    body = {"concrete_model": "parabola_rectangle", "points": 30} | body
    return curve(client, "moment-curvature", member, **body)


def test_a_quarter_turn_is_the_section_turned(client):
    across, turned = bent(client, COLUMN, angle_deg=90), bent(client, TURNED)
    assert across["moment_knm"] == pytest.approx(turned["moment_knm"], rel=1e-6, abs=1e-6)
    assert across["compressed_side_deg"] is None


def test_a_t_beam_by_hand(client):
    # x = 800 kN/(0.8095 × 30 × 1600) = 20.59, and the block acts at 0.416 x.
    peak = bent(client, TEE)["key_points"]["peak"]["moment_knm"]
    assert peak == pytest.approx(0.8 * (640 - 0.416 * 20.59), rel=0.002)
    hogging = bent(
        client, TEE | {"top_bars": TEE["bottom_bars"], "options": {"bending": "hogging"}}
    )
    assert hogging["angle_deg"] == 180
    assert hogging["key_points"]["peak"]["moment_knm"] < 0.98 * peak


@pytest.mark.parametrize("model", ["parabola_rectangle", "sakino_sun", "popovics", "mander"])
@pytest.mark.parametrize(("member", "angle"), [(COLUMN, 30), (ELL, 0), (ELL, 200)])
def test_the_moment_keeps_its_direction_while_the_axis_turns(client, member, angle, model):
    answer = bent(client, member, angle_deg=angle, concrete_model=model, points=12)
    parsed, peak = ANY_MEMBER.parse(member), answer["key_points"]["peak"]["moment_knm"]
    names = ("compressed_side_deg", "top_strain", "curvature_per_mm", "moment_knm")
    assert len(answer["moment_knm"]) == 12
    for side, strain, curvature, moment in zip(*(answer[name] for name in names), strict=True):
        section = column_section(parsed, model, math.radians(side))
        wanted = moment * np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
        found = np.array(section.moments(strain, curvature)) / 1e6
        assert found == pytest.approx(wanted, abs=1e-3 * peak)
        assert section.forces(strain, curvature)[0] == pytest.approx(parsed.axial_load, rel=1e-5)
    assert abs(answer["compressed_side_deg"][-1] - angle) > 2
    assert 0.5 * peak < answer["key_points"]["first_yield"]["moment_knm"] <= peak


def test_a_slight_angle_changes_little(client):
    square, slight = bent(client, COLUMN), bent(client, COLUMN, angle_deg=0.1)
    assert slight["compressed_side_deg"]
    for name in ("first_yield", "peak"):
        assert slight["key_points"][name] == pytest.approx(square["key_points"][name], rel=0.01)
    assert slight["moment_knm"] == pytest.approx(square["moment_knm"], rel=0.02, abs=1e-3)
