"""Import and export."""

from hashlib import sha256
from itertools import count

import pytest

from app.api.uploads import CSV, XLSX
from app.members import examples
from tests.shared_data import DATA, TABLES, needs_data, rows
from tests.store.samples import column

HEADER = (
    "id,type,diameter_mm,cover_mm,fc_mpa,bars.count,bars.diameter_mm,bars.fy_mpa,"
    "hoops.diameter_mm,hoops.spacing_mm,hoops.fy_mpa,shear_span_mm,axial_load_kn"
)
_numbers = count()


def new_url():
    return f"/v1/datasets/import-{next(_numbers)}/specimens"


def table(*rows):
    lines = (f"{id},circular,400,15,{fc},20,16,436,6,60,328,800,750" for id, fc in rows)
    return "\n".join([HEADER, *lines])


def items(client, url):
    return client.get(url, params={"limit": 10_000}).json()["items"]


def test_json_a_body_and_a_form_give_the_same(client):
    url, text = new_url(), table(("a", 30), ("b", 35))
    expected = [column("a"), column("b", fc_mpa=35)]
    first = client.post(url, content=text).json()
    assert (first["imported"], first["added"], first["skipped"], first["revision"]) == (2, 2, [], 1)
    for way in ({"json": {"specimens": expected}}, {"files": {"file": text.encode("utf-16")}}):
        again = client.post(url, **way).json()
        assert (again["imported"], again["unchanged"], again["revision"]) == (2, 2, 1)
    assert items(client, url) == expected


def test_one_bad_row_fails_all_unless_it_is_to_be_skipped(client):
    url, text = new_url(), table(("a", 30), ("b", 4000), ("c", 30))
    refusal = client.post(url, content=text)
    assert refusal.status_code == 422
    assert refusal.json()["errors"][0]["field"] == "fc_mpa"
    assert "Row 3" in refusal.json()["detail"]
    assert client.get(url).status_code == 404
    result = client.post(f"{url}?on_error=skip", content=text).json()
    (skipped,) = result["skipped"]
    assert (result["imported"], skipped["id"], skipped["row"]) == (2, "b", 3)
    assert skipped["error"]["errors"][0]["code"] == "unit_slip"


@pytest.mark.parametrize("bad", [column("b", fc_mpa="x"), {"id": 5}, None, [], "text"])
def test_a_bad_json_specimen_is_named_by_its_index(client, bad):
    url, body = new_url(), {"specimens": [column("a"), bad]}
    assert client.post(url, json=body).json()["errors"][0]["field"].startswith("specimens.1")
    result = client.post(f"{url}?on_error=skip", json=body).json()
    assert (result["imported"], result["skipped"][0]["index"]) == (1, 1)


@pytest.mark.parametrize("body", ["", "{", "[]", "{}", '{"specimens": 3}', HEADER, "\x00\x01\x02"])
def test_an_unreadable_import_makes_no_dataset(client, body):
    url = new_url()
    assert client.post(f"{url}?on_error=skip", content=body).status_code == 422
    assert client.get(url).status_code == 404


def test_an_id_may_appear_once(client):
    url, text = new_url(), table(("a", 30), ("b", 30), ("a", 35))
    error = client.post(url, content=text).json()["errors"][0]
    assert error["code"] == "duplicate_id"
    assert "Row 4" in error["message"] and "row 2" in error["message"]
    twice = client.post(url, json={"specimens": [column("a")] * 2}).json()["errors"][0]
    assert (twice["code"], twice["field"]) == ("duplicate_id", "specimens.1.id")
    assert client.post(f"{url}?on_error=skip", content=text).json()["skipped"][0]["row"] == 4
    assert items(client, url) == [column("a"), column("b")]


def test_ids_from_content_make_a_retry_harmless_and_keep_twins(client):
    url = new_url()
    first = client.post(url, content=table(("", 30), ("", 35), ("", 30))).json()
    assert (first["added"], first["warnings"][0]["code"]) == (3, "identical_specimens")
    # The same specimens, in another order and with a default and a null spelt out.
    same = [
        column(None, fc_mpa=35.0),
        column(None, hoops={"legs": 2}),
        {**column(None), "id": None},
    ]
    again = client.post(url, json={"specimens": same}).json()
    assert (again["added"], again["specimen_count"], again["revision"]) == (0, 3, 1)


def test_an_id_from_content_never_changes(client):
    canonical = (
        b'{"axial_load_kn": 600.0, "fc_mpa": 30.0, "shear_span_mm": 450.0, "steel": {"fy_mpa": '
        b'325.0, "shape": "square_tube", "size_mm": 300.0, "thickness_mm": 9.0}, '
        b'"type": "filled_tube"}'
    )
    url = new_url()
    client.post(url, json={"specimens": [{**examples.FILLED_TUBE, "id": None}]})
    assert items(client, url)[0]["id"] == f"s-{sha256(canonical).hexdigest()[:16]}"


def test_an_unknown_column_is_refused_unless_ignored(client):
    url, text = new_url(), table(("a", 30)).replace("\n", ",tested_by\n") + ",Lee"
    assert client.post(f"{url}?on_error=skip", content=text).status_code == 422
    assert client.post(f"{url}?ignore_columns=tested_by", content=text).json()["added"] == 1


def test_a_peak_in_newtons_is_warned_of(client):
    body = {"specimens": [column("a", test={"peak_shear_kn": 400_000})]}
    (warning,) = client.post(new_url(), json=body).json()["warnings"]
    assert (warning["code"], "'a'" in warning["message"]) == ("unusual_peak", True)


@pytest.mark.parametrize("media_type", [CSV, XLSX])
def test_an_export_imports_again_unchanged(client, media_type):
    url, copy = new_url(), new_url()
    awkward = {"note": '=1+1, "two"\nlines', "reference": "", "peak_shear_kn": 100 / 3}
    specimens = [
        *examples.COLUMNS.values(),
        *examples.BEAMS.values(),
        *items(client, "/v1/datasets/inner-spiral/specimens"),
        *(column(id, test=awkward) for id in ("007", " 柱 1/2 ", "-1", "1e3")),
    ]
    client.post(url, json={"specimens": specimens}).raise_for_status()
    loop = {"displacement_mm": [0, 10], "force_kn": [0, 1000 / 3]}
    revision = client.put(f"{url}/C1/loop", json=loop).json()["revision"]
    exported = client.get(f"{url}?limit=1", headers={"Accept": media_type})
    assert exported.headers["content-type"].startswith(media_type)
    again = client.post(url, content=exported.content).json()
    assert (again["unchanged"], again["revision"]) == (len(specimens), revision)
    assert client.get(f"{url}/C1/loop").json() == loop
    client.post(copy, content=exported.content)
    assert items(client, copy) == items(client, url)


@needs_data
@pytest.mark.parametrize("name", TABLES)
def test_every_public_test_imports_as_it_is(client, name):
    url = new_url()
    result = client.post(url, content=(DATA / f"{name}.csv").read_bytes()).json()
    assert result["warnings"] == []
    assert items(client, url) == rows(name)


@needs_data
@pytest.mark.parametrize(
    ("name", "converted"), [("spiral", "columns-circular"), ("rectangular", "columns-rectangular")]
)
def test_peers_tables_import_as_published(client, name, converted):
    url, path = new_url(), DATA / "as-published" / f"{name}_properties.txt"
    result = client.post(url, content=path.read_bytes()).json()
    reasons = {each["error"]["errors"][0]["code"] for each in result["skipped"]}
    assert reasons <= {"square_section", "lacks_data"}
    assert {each["id"] for each in items(client, url)} >= {each["id"] for each in rows(converted)}
