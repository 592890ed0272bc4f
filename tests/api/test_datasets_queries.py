"""Summaries, and the specimens most like a member."""

import math

import pytest

from app.members import examples
from tests.builders import changed
from tests.shared_data import DATA, needs_data
from tests.store.samples import column


def add(client, name, *specimens):
    client.post(f"/v1/datasets/{name}/specimens", json={"specimens": specimens}).raise_for_status()


def similar(client, member, **more):
    return client.post("/v1/specimens/similar", json={"member": member, **more})


def test_a_summary_gives_ranges_and_histograms_by_failure_mode(client):
    strengths = {"shear": [20, 24, 30], "flexure": [39, 60], None: [45]}
    specimens = [
        column(f"c{fc}", fc_mpa=fc, test={"failure_mode": mode, "programme": mode})
        for mode, values in strengths.items()
        for fc in values
    ]
    add(client, "summary", *specimens)
    summary = client.get("/v1/datasets/summary/summary?bins=4").json()
    assert summary["failure_modes"] == {"flexure": 2, "shear": 3, "unreported": 1}
    assert (summary["types"], summary["programme_count"]) == ({"circular": 6}, 2)
    fc = summary["variables"]["fc_mpa"]
    assert (fc["bin_edges"], fc["counts"]) == ([20, 30, 40, 50, 60], [2, 2, 1, 1])
    assert fc["by_failure_mode"]["shear"] == {
        "n": 3,
        "min": 20,
        "max": 30,
        "mean": pytest.approx(74 / 3),
        "median": 24,
        "counts": [2, 1, 0, 0],
    }
    depth = summary["variables"]["depth_mm"]
    assert (depth["bin_edges"], depth["counts"]) == ([400, 500], [6])
    assert "peak_shear_kn" not in summary["variables"]
    assert client.get("/v1/datasets/summary/summary?fc_mpa.min=40").json()["specimen_count"] == 2


def test_an_empty_dataset_has_an_empty_summary(client):
    client.put("/v1/datasets/summary-empty")
    summary = client.get("/v1/datasets/summary-empty/summary").json()
    assert (summary["specimen_count"], summary["variables"]) == (0, {})


@needs_data
def test_the_summary_of_peers_circular_columns(client):
    url = "/v1/datasets/summary-peer"
    client.post(f"{url}/specimens", content=(DATA / "columns-circular.csv").read_bytes())
    summary = client.get(f"{url}/summary").json()
    assert summary["failure_modes"] == {"flexure": 69, "flexure_shear": 13, "shear": 22}
    for variable in summary["variables"].values():
        assert sum(variable["counts"]) == variable["n"]
        assert variable["bin_edges"][0] <= variable["min"] < variable["bin_edges"][1]


def test_the_nearest_tests_come_first_with_their_results(client):
    test, member = {"peak_shear_kn": 400}, column("mine", axial_load_kn=0)
    add(
        client,
        "similar",
        changed(member, id="both", fc_mpa=45, shear_span_mm=800 * 1.4**2, test=test),
        changed(member, id="stronger", fc_mpa=45, test={"failure_mode": "shear"}),
        changed(member, id="same", test=test),
        changed(member, id="no result"),
        changed(examples.RECTANGULAR, test=test),
    )
    answer = similar(client, member, datasets=["similar"]).json()
    assert [(each["specimen"]["id"], each["distance"]) for each in answer["items"]] == [
        ("same", 0),
        ("stronger", pytest.approx(1)),
        ("both", pytest.approx(math.sqrt(1 + 2**2))),
    ]
    same, stronger, _ = answer["items"]
    capacity = client.post("/v1/columns/assess", json=member).json()["capacity"]["shear_kn"]
    assert same["test_over_predicted"] == pytest.approx(400 / capacity)
    assert same["peak_shear_stress_mpa"] == pytest.approx(400e3 / (math.pi * 200**2))
    assert (stronger["test_over_predicted"], answer["warnings"]) == (None, [])
    narrowed = similar(client, member, datasets=["similar"], where={"fc_mpa": {"min": 40}}, limit=1)
    assert [each["specimen"]["id"] for each in narrowed.json()["items"]] == ["stronger"]


def test_every_dataset_is_searched_by_default(client):
    member = client.get("/v1/datasets/inner-spiral/specimens").json()["items"][3]
    del member["test"]
    items = similar(client, member, limit=100).json()["items"]
    assert ("inner-spiral", member["id"], 0) in [
        (each["dataset"], each["specimen"]["id"], each["distance"]) for each in items
    ]


def test_a_beam_under_several_loads_is_compared_by_moment_over_reaction(client):
    points = [{"position_mm": 4050}, {"position_mm": 1350}]
    beam = {**examples.BEAM, "load": {"type": "points", "span_mm": 5400, "points": points}}
    add(client, "similar-beams", {**examples.BEAM, "test": {"peak_shear_kn": 150}})
    answer = similar(client, beam, datasets=["similar-beams"]).json()
    assert answer["variables"]["shear_span_ratio"] == pytest.approx(3)
    assert answer["items"][0]["distance"] == pytest.approx(2)


@pytest.mark.parametrize("member", [examples.ENCASED, examples.FILLED_TUBE, examples.BEAM])
def test_no_like_test_is_said_so(client, member):
    answer = similar(client, member, datasets=["inner-spiral"]).json()
    assert (answer["items"], answer["warnings"][0]["code"]) == ([], "no_similar_tests")


@pytest.mark.parametrize(
    ("more", "field"),
    [({"datasets": ["nowhere"]}, "datasets"), ({"where": {"fc": {"max": 40}}}, "where.fc")],
)
def test_a_bad_search_names_its_field(client, more, field):
    answer = similar(client, examples.CIRCULAR, **more)
    assert (answer.status_code, answer.json()["errors"][0]["field"]) == (422, field)
