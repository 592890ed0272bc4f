import json
import pickle
import socket
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import httpx
import numpy as np
import pytest

from app import local
from app.client import Client, NoAnswerError, ProblemError, Refusal, connection
from app.hysteresis.examples import LOOP, MODEL, RESPONSE
from app.members.examples import BEAM, CIRCULAR, ENCASED, INNER_SPIRAL
from tests.builders import changed
from tests.live import free_port

BUSY = {"title": "Busy", "status": 503, "detail": "Later.", "errors": []}
SPECIMEN = changed(CIRCULAR, id=None, test={"peak_shear_kn": 400, "failure_mode": "shear"})


@pytest.fixture(scope="module")
def api(server_url):
    with Client(server_url, batch_size=4) as client:
        yield client


@pytest.fixture
def waits(monkeypatch):
    seconds = []
    monkeypatch.setattr(connection.time, "sleep", seconds.append)
    return seconds


def mocked(answer, **arguments):
    """A client whose requests never leave the process."""
    return Client("http://service.invalid/rc", transport=httpx.MockTransport(answer), **arguments)


def test_an_assessment_is_the_same_as_in_process(api):
    for member in (INNER_SPIRAL, ENCASED, BEAM):
        asked = {"methods": "all", "hinges": True}
        assert api.assess(member, **asked) == local.assess(member, **asked)


def test_a_mixed_iterator_comes_back_in_order_with_one_summary(api):
    demand = {"shear_kn": 5000, "resistance_factor": 1}
    kinds = [BEAM, changed(CIRCULAR, demand=demand), changed(BEAM, fc_mpa=float("inf"))]
    members = [changed(kinds[number % 3], id=str(number)) for number in range(10)]
    batch = api.assess_many(iter(members))
    assert [each.id for each in batch.results] == list("0123456789")
    assert (batch.summary.without_demand, batch.summary.fail, batch.summary.errors) == (4, 3, 3)
    assert batch == local.assess_many(members) == api.assess_file(json.dumps(members).encode())


def test_a_piece_that_is_too_large_is_halved():
    sizes = []

    def answer(request):
        members = json.loads(request.content)["members"]
        sizes.append(len(members))
        if len(members) > 2:
            return httpx.Response(413, json=BUSY | {"status": 413})
        return httpx.Response(200, json=local.assess_many(members).model_dump())

    batch = mocked(answer, batch_size=4).assess_many(changed(BEAM, id=x) for x in "abcde")
    assert [each.id for each in batch.results] == list("abcde")
    assert sizes == [4, 2, 2, 1]


def test_a_batch_that_lost_a_result_is_no_answer():
    short = local.assess_many([BEAM]).model_dump()
    with pytest.raises(NoAnswerError, match="1 results for 2 members"):
        mocked(lambda _: httpx.Response(200, json=short)).assess_many([BEAM, BEAM])


@pytest.mark.parametrize("value", [float("nan"), np.float32("inf"), object()])
def test_what_is_no_number_gets_the_services_field_error(api, value):
    with pytest.raises(ProblemError, match="fc_mpa: Expected a finite number") as caught:
        api.assess(changed(CIRCULAR, fc_mpa=value))
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.status, error.errors[0].field) == (422, "fc_mpa")


def test_curves(api):
    curve = api.moment_curvature(CIRCULAR, concrete_model="parabola_rectangle")
    assert curve.moment_knm[-1] == pytest.approx(301.05, rel=2e-3)
    # −As fy
    assert api.interaction(CIRCULAR, points=20).axial_load_kn[0] == pytest.approx(-1753, abs=1)
    assert len(api.interaction_surface(ENCASED, length_ratios=[2, 4], points=20).curves) == 2


def test_hysteresis(api):
    model = api.assess(CIRCULAR).hysteresis
    cracking = model.skeleton.positive[0]
    found = api.hysteresis.simulate(model, displacement_mm=np.array([0, cracking.displacement_mm]))
    assert found.force_kn == pytest.approx([0, cracking.force_kn])
    assert api.hysteresis.respond(**RESPONSE).peak_displacement_mm != 0
    assert api.hysteresis.export(MODEL, "tcl", tag=7).format == "tcl"
    table = "displacement_mm,force_kn\n" + "".join(map("{},{}\n".format, *LOOP.values()))
    assert (
        api.hysteresis.fit(table.encode(), decimal="point").model == api.hysteresis.fit(LOOP).model
    )


def test_pages_pictures_and_the_catalogue(api):
    pictures = [
        api.drawing(BEAM),
        api.plot("moment_curvature", CIRCULAR),
        api.hysteresis.plot("simulate", MODEL, displacement_mm=[0, 10, -10]),
        api.hysteresis.plot("fit", LOOP, symmetric=True),
    ]
    assert all("<svg" in each for each in pictures)
    assert "Satomichi" in api.calculation_sheet(BEAM)
    assert api.method("miyake") in api.methods()
    assert api.template("beam", "xlsx").startswith(b"PK")
    assert api.check_ready() == local.assess(BEAM).engine_version


def test_datasets(api, monkeypatch):
    monkeypatch.setattr(connection, "PAGE_SIZE", 2)
    datasets, name = api.datasets, "client 試験 100%?"
    assert datasets.put(name, title="Ours").title == "Ours"
    specimens = (changed(SPECIMEN, id=str(fc), fc_mpa=fc) for fc in (21, 24, 27, 30, 33, 4000))
    imported = datasets.import_specimens(name, specimens, on_error="skip")
    assert (imported.added, [each.id for each in imported.skipped]) == (5, ["4000"])
    where = {"fc_mpa": {"min": 24}, "failure_mode": ["shear", "flexure"]}
    found = list(datasets.specimens(name, where=where))
    assert [each.id for each in found] == ["24", "27", "30", "33"]
    assert not any(isinstance(each, Refusal) for each in api.assess_each(found))
    assert datasets.import_specimens(name, found).unchanged == 4
    assert datasets.import_file(name, datasets.export(name, "xlsx")).unchanged == 5
    assert datasets.summary(name, bins=3).revision == datasets.get(name).revision
    assert datasets.similar(CIRCULAR, datasets=[name], limit=1).items[0].specimen.id == "30"
    with pytest.raises(ProblemError, match="id"):
        datasets.export(name, where={"id": []})
    assert name in [each.name for each in datasets.all()]
    datasets.delete(name)
    with pytest.raises(ProblemError) as caught:
        datasets.get(name)
    assert caught.value.status == 404


@pytest.mark.parametrize("id", ["a/b", "..", ".", "a/loop", "50% #1?x=1", "柱 +1", "%2F", "/"])
def test_any_id_reaches_its_own_specimen(api, id):
    datasets, loop = api.datasets, {"displacement_mm": [0, 5], "force_kn": [0, 390]}
    assert datasets.put_specimen("client-ids", id, SPECIMEN).id == id
    assert datasets.put_loop("client-ids", id, loop).id == id
    assert datasets.get_loop("client-ids", id).force_kn == [0, 390]
    datasets.delete_loop("client-ids", id)
    assert datasets.get_specimen("client-ids", id).id == id
    datasets.delete_specimen("client-ids", id)
    assert datasets.get("client-ids").specimen_count == 0


@pytest.mark.parametrize("name", ["", "ours/specimens/C1"])
def test_a_name_never_leads_to_another_route(name):
    with pytest.raises(ProblemError, match="no slash"):
        mocked(pytest.fail).datasets.delete(name)


def test_calibrations(api):
    calibrations = api.calibrations
    made = calibrations.create("hysteresis_regression", "inner-spiral")
    assert calibrations.get(made.id) == made
    assert next(calibrations.all(kind="hysteresis_regression")).id == made.id
    assert len(list(calibrations.specimens(made.id))) == made.specimen_count == 11
    assert "<svg" in calibrations.plot(made.id)
    applied = api.assess(INNER_SPIRAL, calibration=made.id)
    assert applied == local.assess(INNER_SPIRAL, calibration=made)


def test_a_newer_services_answer_is_read():
    expected = local.assess_many([CIRCULAR, {}])
    newer = expected.model_dump()
    result = newer["results"][0]
    for part in (newer, result, result["hysteresis"], result["hysteresis"]["skeleton"]):
        part["added_later"] = 1
    client = mocked(lambda _: httpx.Response(200, json=newer))
    assert client.assess_many([CIRCULAR, {}]) == expected

    result["failure_mode"]["mode"] = result["capacity"]["governed_by"] = "bond"
    read, refusal = client.assess_many([CIRCULAR, {}]).results
    assert (read.failure_mode.mode, read.capacity.governed_by) == ("bond", "bond")
    assert json.loads(read.model_dump_json())["capacity"] == result["capacity"]
    assert (read.hysteresis, refusal) == (expected.results[0].hysteresis, expected.results[1])

    result["capacity"]["shear_kn"] = -1
    with pytest.raises(NoAnswerError):
        client.assess_many([CIRCULAR, {}])


def test_a_503_is_tried_again_when_the_service_says(waits):
    soon = format_datetime(datetime.now(UTC) + timedelta(seconds=30), usegmt=True)
    answers = [
        httpx.Response(503, json=BUSY, headers={"Retry-After": "7"}),
        httpx.Response(503, text="A proxy's page"),
        httpx.Response(503, json=BUSY, headers={"Retry-After": soon}),
        httpx.Response(200, json=local.assess(BEAM).model_dump()),
    ]

    def answer(request):
        assert (request.url.path, json.loads(request.content)) == ("/rc/v1/beams/assess", BEAM)
        assert request.headers["Authorization"] == "Bearer secret"
        return answers.pop(0)

    assert mocked(answer, key="secret\n").assess(BEAM).id == "B1"
    assert waits == [7, 2, pytest.approx(25, abs=5)]


@pytest.mark.parametrize(
    ("status", "retry_after", "expected"), [(503, "1", [1, 1]), (503, "3600", []), (500, "1", [])]
)
def test_retries_are_bounded(waits, status, retry_after, expected):
    problem, headers = BUSY | {"status": status}, {"Retry-After": retry_after}
    with pytest.raises(ProblemError, match="Later") as caught:
        mocked(lambda _: httpx.Response(status, json=problem, headers=headers), retries=2).methods()
    assert (caught.value.status, waits) == (status, expected)


@pytest.mark.parametrize(
    "answer",
    [
        httpx.Response(200, html="<h1>Sign in</h1>"),
        httpx.Response(200, json={"hello": "world"}),
        httpx.Response(404, json={"detail": "Not Found"}),
        httpx.Response(502, text="Bad gateway"),
        httpx.Response(307, headers={"Location": "/elsewhere"}),
    ],
)
def test_another_programs_answer_is_no_answer(answer):
    client = mocked(lambda _: answer)
    for call in (
        lambda: client.assess(BEAM),
        client.check_ready,
        lambda: client.datasets.delete("a"),
    ):
        with pytest.raises(NoAnswerError):
            call()


def test_a_dead_or_silent_service_is_no_answer():
    with pytest.raises(NoAnswerError, match="cannot be reached") as caught:
        Client(f"http://me:secret@127.0.0.1:{free_port()}").methods()
    assert "secret" not in str(caught.value)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        client = Client(f"http://127.0.0.1:{silent.getsockname()[1]}", timeout=0.05)
        with pytest.raises(NoAnswerError, match="in time"):
            client.methods()


@pytest.mark.parametrize("url", ["", "localhost:8000", "http://", "http://a..b", "http://a:99999"])
def test_a_bad_address_is_refused_at_once(url):
    with pytest.raises(ProblemError, match="url"):
        Client(url)


def test_a_key_that_cannot_be_sent_is_refused_unshown():
    with pytest.raises(ProblemError, match="key") as caught:
        mocked(pytest.fail, key="sec\nret")
    assert "sec" not in str(caught.value)
