import pytest
from pytest import approx

from app import __version__
from app.members import examples
from tests.builders import changed
from tests.calibration import builders

COLUMN = changed(examples.CIRCULAR, hoops={"spacing_mm": 100})


def calibrate(client, dataset, specimens, **fields):
    if specimens:
        answer = client.post(f"/v1/datasets/{dataset}/specimens", json={"specimens": specimens})
        assert answer.is_success, answer.text
    answer = client.post("/v1/calibrations", json={"dataset": dataset, **fields})
    assert answer.status_code == 201, answer.text
    assert answer.headers["location"] == f"/v1/calibrations/{answer.json()['id']}"
    return answer.json()


def assess(client, member, calibration):
    family = "beams" if "load" in member else "columns"
    return client.post(f"/v1/{family}/assess", params={"calibration": calibration}, json=member)


def error_of(answer):
    error = answer.json()["errors"][0]
    return answer.status_code, error["code"], error["field"]


def codes(warnings):
    return {each["code"] for each in warnings}


@pytest.fixture(scope="module")
def nu(client):
    specimens = builders.columns(intercept=1.2, slope=0.3, decay_mpa=80)
    return calibrate(client, "cal-nu", specimens, kind="refit", method="miyake_modified")["id"]


def test_a_calibration_outlives_its_dataset(client):
    specimens = [*builders.scaled(builders.columns(3), [0.9, 1, 1.1]), examples.CIRCULAR]
    made = calibrate(client, "cal-gone", specimens, kind="accuracy", method="miyake_modified")
    revision = client.get("/v1/datasets/cal-gone").json()["revision"]
    assert (made["dataset_revision"], made["engine_version"]) == (revision, __version__)
    assert [made["result"][name] for name in ("n", "mean", "sd", "cov")] == approx([3, 1, 0.1, 0.1])

    assert client.delete("/v1/datasets/cal-gone").is_success
    url = f"/v1/calibrations/{made['id']}"
    assert client.get(url).json() == made
    first = client.get(f"{url}/specimens?limit=3").json()
    rest = client.get(f"{url}/specimens", params={"cursor": first["next_cursor"]}).json()
    assert [each["specimen"] for each in first["items"] + rest["items"]] == specimens
    assert [each["result"]["ratio"] for each in first["items"]] == approx([0.9, 1, 1.1])
    assert (rest["items"][0]["left_out"]["code"], rest["next_cursor"]) == ("needs_peak", None)
    assert {client.request(verb, url).status_code for verb in ("PUT", "DELETE")} == {405}


def test_paging_reads_the_whole_result_only_once(client, monkeypatch):
    specimens = builders.columns(5, noise=0.1)
    made = calibrate(client, "cal-paged", specimens, kind="accuracy", method="miyake_modified")
    calibrations, read = client.app.state.store.calibrations, []
    get = calibrations.get
    monkeypatch.setattr(calibrations, "get", lambda id: read.append(id) or get(id))
    rows, query = [], {"limit": 1}
    for _ in specimens:
        page = client.get(f"/v1/calibrations/{made['id']}/specimens", params=query).json()
        rows += [each["result"] for each in page["items"]]
        query["cursor"] = page["next_cursor"]
    assert (rows, read) == (made["result"]["specimens"], [made["id"]])


def test_a_long_result_keeps_every_row_in_order(client):
    specimens = builders.scaled(builders.columns(2001), [0.9, 1, 1.1] * 667)
    made = calibrate(client, "cal-long", specimens, kind="accuracy", method="miyake_modified")
    rows = made["result"]["specimens"]
    assert [row["id"] for row in rows] == [each["id"] for each in specimens]
    assert [row["ratio"] for row in rows] == approx([0.9, 1, 1.1] * 667)


def test_a_rules_label_selects_specimens_but_is_not_stored_as_their_input(client):
    specimens = builders.columns(4, noise=0.1)
    for each, drift in zip(specimens, [0.003, 0.003, 0.003, 0.02], strict=True):
        each["test"]["drift_at_peak"] = drift
    asked = {"method": "miyake_modified", "label_modes": True, "where": {"failure_mode": ["shear"]}}
    made = calibrate(client, "cal-labels", specimens, kind="accuracy", **asked)
    items = client.get(f"/v1/calibrations/{made['id']}/specimens").json()["items"]
    assert [each["result"]["labelled_by_rule"] for each in items] == [2, 2, 2]
    assert [each["specimen"]["test"] for each in items] == [each["test"] for each in specimens[:3]]


def test_a_calibration_is_also_a_plot(client, nu):
    url = f"/v1/calibrations/{nu}"
    plot = client.get(url, headers={"Accept": "image/svg+xml"})
    assert plot.headers["content-type"].startswith("image/svg+xml")
    assert "<svg" in plot.text
    assert "<svg" in client.get(f"{url}?plot=before_after").text
    assert error_of(client.get(f"{url}?plot=ranking")) == (422, "plot_not_available", "plot")


def test_listing_is_paged_and_light(client):
    specimens = builders.columns(4, noise=0.1)
    ids = [calibrate(client, "cal-list", specimens, kind="accuracy")["id"] for _ in range(3)]
    first = client.get("/v1/calibrations?dataset=cal-list&limit=2").json()
    rest = client.get(f"/v1/calibrations?dataset=cal-list&cursor={first['next_cursor']}").json()
    assert [each["id"] for each in first["items"] + rest["items"]] == ids[::-1]
    assert "result" not in first["items"][0]
    assert first["items"][0]["request"] == {"kind": "accuracy", "dataset": "cal-list"}
    assert client.get("/v1/calibrations?dataset=cal-list&kind=refit").json()["items"] == []


def test_capacity_is_what_an_assessment_gives(client):
    members = [changed(COLUMN, id=f"c{span}", shear_span_mm=span) for span in (500, 900, 3000)]
    specimens = [each | {"test": {"peak_shear_kn": 200}} for each in members]
    rows = calibrate(client, "cal-capacity", specimens, kind="accuracy", method="capacity")
    batch = client.post("/v1/columns/assess-batch", json={"members": members}).json()["results"]
    assert {each["capacity"]["governed_by"] for each in batch} == {"shear", "flexure"}
    predicted = [row["predicted_kn"] for row in rows["result"]["specimens"]]
    assert predicted == [each["capacity"]["shear_kn"] for each in batch]


def test_a_refit_is_applied_and_named(client, nu):
    answer = assess(client, COLUMN, nu).json()
    assert answer["shear"]["shear_kn"] == approx(builders.miyake_kn(COLUMN, 1.2, 0.3, 80))
    assert answer["calibration"] == answer["shear"]["terms"]["calibration"] == nu
    assert "refitted" in codes(answer["warnings"])
    batch = client.post(f"/v1/columns/assess-batch?calibration={nu}", json={"members": [COLUMN]})
    assert batch.json()["results"][0]["shear"] == answer["shear"]
    plain = client.post("/v1/columns/assess", json=COLUMN).json()
    assert plain["shear"]["shear_kn"] == approx(builders.miyake_kn(COLUMN))


def test_a_refit_is_tested_where_its_specimens_lie(client, nu):
    # The paper's tests end at 49.6 MPa and 800 mm; these reach 59 MPa, all at 400 mm.
    strong = assess(client, COLUMN | {"fc_mpa": 55}, nu).json()["shear"]
    assert codes(strong["warnings"]) == {"refitted"}
    large = assess(client, COLUMN | {"diameter_mm": 500}, nu).json()["shear"]
    assert "diameter_mm" in {each["field"] for each in large["warnings"]}


def test_a_rescaled_flexure_method_is_applied_to_its_own_type_only(client):
    made = calibrate(client, "cal-scale", builders.columns(8), kind="refit", method="sakino_sun")
    scale = made["result"]["coefficients"]["scale"]["value"]
    plain = client.post("/v1/columns/assess", json=COLUMN).json()["flexure"]
    answer = assess(client, COLUMN, made["id"]).json()
    assert answer["flexure"]["moment_knm"] == approx(scale * plain["moment_knm"])
    fiber = calibrate(client, "cal-scale", None, kind="refit", method="fiber")
    assert error_of(assess(client, examples.BEAM, fiber["id"]))[:2] == (422, "wrong_member_type")


def test_beam_refits_are_applied(client):
    request = {"kind": "refit", "method": "satomichi"}
    cdc = calibrate(client, "cal-cdc", builders.beams(deep=12, intercept=0.7, slope=2), **request)
    shear = assess(client, examples.BEAM, cdc["id"]).json()["shear"]
    assert shear["shear_kn"] == approx(builders.satomichi_kn(examples.BEAM, 1350, 12, 0.7, 2))

    span = calibrate(client, "cal-span", builders.uniform_beams(section=1.2, share=0.2), **request)
    shear = assess(client, examples.UNIFORMLY_LOADED_BEAM, span["id"]).json()["shear"]
    assert shear["critical_section_mm"] == approx(540)
    assert shear["shear_kn"] == approx(builders.satomichi_kn(examples.BEAM, 1080) / 0.8)
    misfit = (422, "calibration_does_not_fit", "calibration")
    assert error_of(assess(client, examples.BEAM, span["id"])) == misfit


def test_the_built_in_dataset_gives_iguchis_regression(client):
    result = calibrate(client, "inner-spiral", None, kind="hysteresis_regression")["result"]
    figures = [result[name] for name in ("alpha", "beta_correlation", "gamma_correlation")]
    assert figures == approx([0.47, 0.80, 0.71], abs=0.005)


def test_a_regression_is_applied(client):
    specimens = builders.spiral_columns()
    made = calibrate(client, "cal-loops", specimens, kind="hysteresis_regression")
    member = changed(specimens[0], test=None)
    model = assess(client, member, made["id"]).json()["hysteresis"]
    names = ("alpha", "beta", "gamma")
    assert [model[name] for name in names] == approx(
        [specimens[0]["test"][n] for n in names], rel=1e-3
    )
    assert model["calibration"] == made["id"]
    assert "refitted" in codes(model["warnings"])
    heavy = assess(client, member | {"axial_load_kn": 1200}, made["id"]).json()["hysteresis"]
    assert any("the refit was tested" in each["message"] for each in heavy["warnings"])
    assert error_of(assess(client, COLUMN, made["id"]))[:2] == (422, "calibration_does_not_fit")


def test_a_best_estimate_is_fitted_and_applied(client):
    specimens = builders.scaled(builders.beams(40, 0.05, ratios=(3, 5)), [0.7] * 40)
    made = calibrate(client, "cal-best", specimens, kind="best_estimate")
    rows = client.get(f"/v1/calibrations/{made['id']}/specimens").json()["items"]
    ratios = [each["result"]["test_kn"] / each["result"]["held_out_kn"] for each in rows]
    assert (len(ratios), sum(ratios) / 40) == (40, approx(1, abs=0.05))
    estimate = assess(client, examples.BEAM, made["id"]).json()["best_estimate"]
    assert estimate["calibration"] == made["id"]
    assert estimate["shear_kn"] == approx(
        0.7 * builders.satomichi_kn(examples.BEAM, 1350), rel=0.15
    )
    assert assess(client, COLUMN, made["id"]).status_code == 422


def test_a_calibration_that_is_missing_or_does_not_fit_is_an_error(client, nu):
    measured = calibrate(client, "cal-nu", None, kind="accuracy", method="miyake")["id"]
    misfit = (422, "calibration_does_not_fit", "calibration")
    assert error_of(assess(client, COLUMN, measured)) == misfit
    assert error_of(assess(client, examples.RECTANGULAR, nu)) == misfit
    for name in ("cal-0", "", "\x00"):
        assert error_of(assess(client, COLUMN, name)) == (422, "unknown_calibration", "calibration")
    assert client.get("/v1/calibrations/cal-0").status_code == 404
    assert client.get("/v1/calibrations/cal-0/specimens").status_code == 404


@pytest.mark.parametrize(
    ("body", "code", "field"),
    [
        ({"kind": "accuracy", "dataset": "cal-none"}, "unknown_dataset", "dataset"),
        ({"kind": "precision"}, "invalid_value", "kind"),
        ({"kind": "refit"}, "missing", "method"),
        ({"kind": "refit", "method": "satomichi"}, "too_few_specimens", "dataset"),
        ({"kind": "accuracy", "where": {"fc": {"max": 1}}}, "unknown_field", "where.fc"),
    ],
)
def test_a_refused_calibration_is_not_stored(client, body, code, field):
    before = client.get("/v1/calibrations").json()
    answer = client.post("/v1/calibrations", json={"dataset": "inner-spiral"} | body)
    assert error_of(answer) == (422, code, field)
    assert client.get("/v1/calibrations").json() == before


def test_methods_give_their_measured_accuracy(client):
    methods = {each["id"]: each["accuracy"] for each in client.get("/v1/methods").json()}
    assert [name for name, accuracy in methods.items() if not accuracy] == []
    (miyake,) = methods["miyake_modified"]
    assert (miyake["n"], miyake["mean"], miyake["cov"]) == approx((22, 0.989, 0.126), abs=0.002)
    assert "PEER" in miyake["credit"]
