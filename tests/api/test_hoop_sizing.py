import pytest

from app.members.examples import CIRCULAR, COLUMNS

COLUMN = {
    "type": "rectangular",
    "width_mm": 600,
    "depth_mm": 600,
    "cover_mm": 40,
    "fc_mpa": 30,
    "bars": {"per_face": 4, "per_side": 2, "size": "D25", "fy_mpa": 345},
    "hoops": {"size": "D13", "fy_mpa": 295},
    "shear_span_mm": 1500,
    "axial_load_kn": 2000,
}


def size(client, member=COLUMN, **aim):
    return client.post("/v1/columns/size-hoops", json={"member": member, **aim})


def assessed(client, member, spacing):
    member = member | {"hoops": member["hoops"] | {"spacing_mm": spacing}}
    return client.post("/v1/columns/assess", json=member).json()


@pytest.mark.parametrize("member", [COLUMN, CIRCULAR], ids=["rectangular", "circular"])
def test_the_spacing_reaches_the_margin_and_a_wider_one_does_not(client, member):
    answer = size(client, member, shear_margin=1.25).json()
    assert answer["assessment"] == assessed(client, member, answer["spacing_mm"])
    assert answer["assessment"]["capacity"]["shear_margin"] >= 1.25
    for wider in (1, 10, 50):
        result = assessed(client, member, answer["spacing_mm"] + wider)
        assert result["capacity"]["shear_margin"] < 1.25


def test_a_probability_of_flexure(client):
    answer = size(client, flexure_probability=0.7).json()
    wider = assessed(client, COLUMN, answer["spacing_mm"] + 1)
    chances = [
        each["failure_mode"]["probabilities"]["flexure"] for each in (answer["assessment"], wider)
    ]
    assert chances[0] >= 0.7 > chances[1]


def test_hoops_are_never_so_wide_that_a_crack_misses_them(client):
    answer = size(client, COLUMN | {"shear_span_mm": 6000}, shear_margin=1).json()
    assert answer["spacing_mm"] == 507  # the core: 600 − 2 × 40 − 12.7
    assert [each["code"] for each in answer["warnings"]] == ["spacing_limited"]


def test_an_aim_out_of_reach_says_what_would_help(client):
    response = size(client, shear_margin=5)
    (error,) = response.json()["errors"]
    assert (response.status_code, error["field"]) == (422, "shear_margin")
    assert "more legs" in error["message"]


@pytest.mark.parametrize(
    ("member", "aim", "field"),
    [
        (COLUMN, {}, "shear_margin"),
        (COLUMN, {"shear_margin": 1.2, "flexure_probability": 0.9}, "shear_margin"),
        (COLUMN | {"hoops": None}, {"shear_margin": 1.2}, "member.hoops"),
        (COLUMNS["encased"], {"shear_margin": 1.2}, "shear_margin"),
        (COLUMNS["encased"], {"flexure_probability": 0.9}, "flexure_probability"),
        (COLUMNS["filled_tube"], {"shear_margin": 1.2}, "member.hoops"),
    ],
)
def test_refusals_name_the_field(client, member, aim, field):
    response = size(client, member, **aim)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)
