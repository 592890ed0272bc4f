"""Datasets, single specimens, loops, paging and filters."""

from urllib.parse import quote

import numpy as np
import pytest

from app.members import examples
from app.methods.variables import VARIABLES
from app.specimens.filters import Where
from app.specimens.loops import SpecimenLoop
from tests.shared_data import DATA, needs_data, rows
from tests.store.samples import column, columns

LOOP = {"displacement_mm": [0, 10, -10, 0], "force_kn": [0, 300, -320, 50]}


@pytest.fixture
def url(request):
    return f"/v1/datasets/datasets-{request.node.originalname[5:60]}-{id(request)}"


def add(client, url, *specimens):
    return client.post(f"{url}/specimens", json={"specimens": specimens}).raise_for_status().json()


def first_error(answer):
    error = answer.json()["errors"][0]
    return answer.status_code, error["code"], error["field"]


def test_a_dataset_is_described_listed_and_deleted(client):
    url = "/v1/datasets/柱の実験 2024"
    assert first_error(client.get(url))[:2] == (404, "unknown_dataset")
    described = {"title": "柱", "source": "A report", "credit": "A laboratory", "licence": "CC0"}
    assert client.put(url, json=described).status_code == 201
    add(client, url, column("a"))
    again = client.put(url, json=described)
    assert again.status_code == 200
    assert again.json().items() >= {**described, "specimen_count": 1, "revision": 2}.items()
    page = client.get("/v1/datasets?limit=1").json()
    rest = client.get("/v1/datasets", params={"cursor": page["next_cursor"], "limit": 9999}).json()
    assert page["items"][0]["name"] == "inner-spiral"
    assert again.json() in rest["items"]
    assert client.delete(url).status_code == 204
    assert client.delete(url).status_code == client.get(f"{url}/summary").status_code == 404


@pytest.mark.parametrize("name", ["x" * 101, "a%00", "%20a", ".hidden", "a%5Cb"])
def test_a_bad_name_is_refused(client, name):
    assert first_error(client.put(f"/v1/datasets/{name}")) == (422, "invalid_value", "name")


def test_the_built_in_dataset_is_there_and_read_only(client):
    url = "/v1/datasets/inner-spiral"
    dataset = client.get(url).json()
    assert (dataset["specimen_count"], dataset["read_only"]) == (11, True)
    assert "Iguchi" in dataset["credit"]
    specimen = client.get(f"{url}/specimens").json()["items"][0]
    assert specimen["test"]["assumed"]
    one = f"{url}/specimens/{specimen['id']}"
    for answer in (
        client.put(url, json={}),
        client.delete(url),
        client.post(f"{url}/specimens", json={"specimens": []}),
        client.put(one, json=specimen),
        client.delete(one),
        client.put(f"{one}/loop", json=LOOP),
    ):
        assert first_error(answer)[:2] == (409, "read_only_dataset")


@pytest.mark.parametrize(
    "id", ["No. 1", "a/b", "試験体Ａ－１", "a/loop", "loop", "50%", "a?b#c", "/"]
)
def test_any_id_can_be_addressed(client, url, id):
    one = f"{url}/specimens/{quote(id, safe='')}"
    assert client.put(one, json=column(None)).status_code == 201
    assert client.put(one, json=column(id, fc_mpa=35)).status_code == 200
    assert client.get(one).json() == column(id, fc_mpa=35)
    assert client.put(f"{one}/loop", json=LOOP).json()["id"] == id
    assert client.get(f"{one}/loop").json() == LOOP
    assert client.get(f"{one}/loop", headers={"Accept": "text/csv"}).status_code == 200
    assert client.delete(one).status_code == 204
    assert first_error(client.get(f"{one}/loop"))[:2] == (404, "unknown_specimen")


def test_a_put_specimen_must_agree_with_its_path(client, url):
    one = f"{url}/specimens"
    assert first_error(client.put(f"{one}/a", json=column("b"))) == (422, "id_differs", "id")
    for bad in ("x" * 201, "a%00"):
        assert first_error(client.put(f"{one}/{bad}", json=column(None)))[::2] == (422, "id")


def test_pages_cover_every_match_once(client, url):
    add(client, url, *columns(250))
    assert len(client.get(f"{url}/specimens").json()["items"]) == 100
    query, seen = {"limit": 3, "peak_shear_kn.max": 301}, []
    for _ in range(2):
        page = client.get(f"{url}/specimens", params=query).json()
        seen += [each["id"] for each in page["items"]]
        query["cursor"] = page["next_cursor"]
    assert seen == ["c0", "c1", "c99", "c100", "c198", "c199"]
    assert page["next_cursor"] is None


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("failure_mode=shear,flexure", "ab"),
        ("failure_mode=unreported&failure_mode=shear", "ac"),
        ("type=beam", "c"),
        ("programme=Smith, Lee", "a"),
        ("id=c&id=a", "ac"),
        ("fc_mpa.min=30&fc_mpa.max=40", "bc"),
        ("axial_ratio.min=0", "ab"),
        ("shear_span_ratio.max=2&failure_mode=flexure", "b"),
    ],
)
def test_filters(client, url, query, expected):
    add(
        client,
        url,
        column("a", fc_mpa=24, test={"failure_mode": "shear", "programme": "Smith, Lee"}),
        column("b", fc_mpa=40, test={"failure_mode": "flexure", "programme": "Smith"}),
        {**examples.BEAM, "id": "c"},
    )
    items = client.get(f"{url}/specimens?{query}").json()["items"]
    assert "".join(each["id"] for each in items) == expected


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ("fc=3", "fc"),
        ("failure_mode=sheer", "failure_mode.0"),
        ("fc_mpa.max=nan", "fc_mpa.max"),
        ("fc_mpa.min=40&fc_mpa.max=30", "fc_mpa.min"),
        ("cursor=abc", "cursor"),
        ("limit=0", "limit"),
    ],
)
def test_a_bad_filter_names_its_field(client, query, field):
    answer = client.get(f"/v1/datasets/inner-spiral/specimens?{query}")
    assert first_error(answer)[::2] == (422, field)


def test_every_variable_is_a_filter():
    assert VARIABLES.keys() <= Where.model_fields.keys()


@pytest.mark.parametrize(
    ("displacement", "force", "peak"),
    [
        ([0, 10, -10], [0, 300, -320], 300),
        ([0, -10, 10], [0, -280, 320], 280),
        ([0, -0.1, 10, -10], [0, -5, 300, -320], 300),
        ([0.1, 10, -10], [-40, 300, -320], 300),
        ([0, -1, 10, 30], [0, -60, 300, 250], 300),
        ([0, 10, -10], [0, -300, 320], 300),
    ],
    ids=["push", "pull", "noise", "offset", "trial pull", "force signed as a reaction"],
)
def test_the_peak_is_that_of_the_first_loading_direction(client, url, displacement, force, peak):
    add(client, url, column("a"), column("b"))
    client.put(f"{url}/specimens/a/loop", json={"displacement_mm": displacement, "force_kn": force})
    page = client.get(f"{url}/specimens").json()
    assert page["items"] == [column("a", test={"peak_shear_kn": peak}), column("b")]
    assert page["ids_with_loop"] == ["a"]


def test_a_loop_goes_in_and_out_as_a_table(client, url):
    add(client, url, column("a", test={"peak_shear_kn": 400}))
    loop = f"{url}/specimens/a/loop"
    assert first_error(client.get(loop))[:2] == (404, "no_loop")
    receipt = client.put(loop, content="Test 1, No. 2\n4\n0\t0\n10\t300\n-10\t-320\n0\t50\n").json()
    assert (receipt["sample_count"], receipt["peak_shear_kn"], receipt["revision"]) == (4, 300, 2)
    assert "peak_differs" in [each["code"] for each in receipt["warnings"]]
    assert client.get(loop).json() == LOOP
    table = client.get(loop, headers={"Accept": "text/csv"})
    assert client.put(loop, files={"file": table.content}).json()["revision"] == 2
    assert client.delete(loop).status_code == 204
    assert client.delete(loop).status_code == 404


@pytest.mark.parametrize(
    ("displacement", "force"), [([], []), ([0, 1], [1]), ([0, 1], [0, 0]), ([0, 1], [0, "1"])]
)
def test_a_bad_loop_is_refused(client, url, displacement, force):
    add(client, url, column("a"))
    body = {"displacement_mm": displacement, "force_kn": force}
    assert client.put(f"{url}/specimens/a/loop", json=body).status_code == 422


@needs_data
def test_peaks_from_peers_loops_are_those_that_it_lists():
    ratios = [
        SpecimenLoop(displacement_mm=loop[0], force_kn=loop[1]).peak_kn()
        / row["test"]["peak_shear_kn"]
        for row in rows("columns-circular") + rows("columns-rectangular")
        if (path := DATA / "loops" / f"{row['id']}.csv").exists()
        for loop in [np.loadtxt(path, delimiter=",", skiprows=1).T.tolist()]
    ]
    assert len(ratios) == 227
    assert np.mean(np.abs(np.array(ratios) - 1) < 0.01) > 0.85
    assert 0.85 < min(ratios) < max(ratios) < 1.15
