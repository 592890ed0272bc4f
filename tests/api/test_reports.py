"""Sheets, drawings and plots over HTTP."""

import re
from html.parser import HTMLParser

import pytest

from app import __version__
from app.hysteresis import examples as springs
from app.members import examples
from app.methods.catalogue import METHODS
from app.reports.sheet.phrases import Phrases
from app.texts import PLAIN_WORDING
from tests.builders import changed
from tests.calibration import builders
from tests.reports.markup import AWKWARD_ID, AWKWARD_ID_SHOWN, elements, ids, texts

SVG = "image/svg+xml"
PLAIN = changed(examples.RECTANGULAR, bars=None, hoops=None)
NO_FLEXURE = changed(examples.UNIFORMLY_LOADED_BEAM, tension_steel={"fy_mpa": None})


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.html, self.tags, self.links, parts = html, [], [], []
        self.handle_data = parts.append
        self.feed(html)
        self.text = " ".join("".join(parts).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name.endswith(("href", "src"))]


def assess(client, member, accept="application/json", **params):
    path = f"/v1/{'beams' if 'load' in member else 'columns'}/assess"
    return client.post(path, json=member, params=params, headers={"Accept": accept})


def sheet(client, member, **params):
    answer = assess(client, member, "text/html", **params)
    assert answer.headers["content-type"] == "text/html; charset=utf-8", answer.text
    return Page(answer.text)


def plot(client, path, body=None, **params):
    method = "GET" if body is None else "POST"
    answer = client.request(method, path, json=body, params=params, headers={"Accept": SVG})
    assert answer.headers["content-type"] == SVG, answer.text
    return texts(answer.text)


def calibrate(client, dataset, **fields):
    answer = client.post("/v1/calibrations", json={"dataset": dataset, **fields})
    assert answer.status_code == 201, answer.text
    return answer.json()


@pytest.fixture(scope="module")
def dataset(client):
    columns = builders.columns(intercept=1.2, slope=0.3, decay_mpa=80)
    specimens = [changed(each, test={"failure_mode": "shear"}) for each in columns]
    assert client.post("/v1/datasets/plotted/specimens", json={"specimens": specimens}).is_success
    return "plotted"


@pytest.fixture(scope="module")
def refit(client, dataset):
    return calibrate(client, dataset, kind="refit", method="miyake_modified")["id"]


@pytest.mark.parametrize(
    "member",
    [examples.CIRCULAR, examples.INNER_SPIRAL, examples.ENCASED, examples.BEAM, PLAIN, NO_FLEXURE],
    ids=lambda m: m["id"],
)
def test_a_sheet_agrees_with_the_json_and_needs_nothing_else(client, member):
    result, page = assess(client, member, methods="all").json(), sheet(client, member)
    for method_id, strength in result["methods"].items():
        assert METHODS[method_id].title in page.text
        assert f"{strength['shear_kn']:.1f}" in page.text
    for strength in filter(None, (result["flexure"], result["shear"])):
        assert METHODS[strength["method"]].source in page.text
    for warning in result["warnings"]:
        assert Phrases(PLAIN_WORDING).message(warning["message"]) in page.text
    if estimate := result["best_estimate"]:
        assert f"between {estimate['p05_kn']:.4g} and {estimate['p95_kn']:.4g} kN" in page.text
    assert ("Takeda-slip, with" in page.text) == bool(result["hysteresis"])
    assert f"rc-capacity {__version__}" in page.text
    assert "support an engineer's judgement and are not a code check" in page.text
    assert page.tags.count("svg") >= 3
    assert {link.removeprefix("#") for link in page.links} <= set(ids(page.html))
    assert len(set(ids(page.html))) == len(ids(page.html))
    assert not re.search(r"\b(nan|inf)\b", page.text)


def test_the_working_has_its_numbers_put_in(client):
    # ν = (1 − 0.25 × 800/400) exp(−0.3) = 0.3704, and the hoops add 97.12 kN to 230.1 kN.
    member = examples.CIRCULAR | {"demand": {"shear_kn": 300, "resistance_factor": 0.75}}
    text = sheet(client, member).text
    assert "= 0.3704" in text
    assert "230.1+97.12 = 327.3 kN" in text
    assert "Fail utilisation 1.222" in text
    assert "Not checked: slenderness" in text


def test_named_methods_are_compared_alone_and_worked_through(client):
    text = sheet(client, examples.CIRCULAR, methods="aci_318_19,wakabayashi_minami").text
    assert "Shear: ACI 318-19" in text
    assert "Wakabayashi-Minami plastic theory gives no number" in text
    assert "Ohno-Arakawa" not in text


def test_a_sheet_prints_the_refitted_equation(client, refit):
    text = sheet(client, examples.CIRCULAR, calibration=refit).text
    assert f"Refitted by calibration {refit}" in text
    assert "(1.2−0.3×min(" in text


def test_a_sheet_is_refused_where_the_json_is(client, refit):
    other_method = examples.CIRCULAR | {"options": {"shear_method": "aij_a"}}
    for member in (other_method, examples.CIRCULAR | {"fc_mpa": 0}):
        answer = assess(client, member, "text/html", calibration=refit)
        assert answer.status_code == 422
        assert answer.json() == assess(client, member, calibration=refit).json()


def test_a_users_text_stays_text(client):
    member = examples.FILLED_TUBE | {"id": AWKWARD_ID}
    page, harmless = sheet(client, member), sheet(client, examples.FILLED_TUBE)
    assert f"Calculation sheet {AWKWARD_ID_SHOWN}" in page.text
    assert page.tags == harmless.tags
    drawing = client.post("/v1/members/drawing", json=member).text
    assert elements(drawing, "title")[0].text == f"Section of {AWKWARD_ID_SHOWN}"


def test_drawings(client):
    answer = client.post("/v1/members/drawing", json=examples.BEAM)
    assert answer.headers["content-type"] == SVG
    assert "a = 1350" in texts(answer.text)
    refused = client.post("/v1/members/drawing", json=examples.CIRCULAR | {"cover_mm": 300})
    assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "cover_mm")


def test_curve_plots(client):
    body = {"member": examples.ENCASED | {"id": AWKWARD_ID}}
    peak = client.post("/v1/columns/moment-curvature", json=body).json()["key_points"]["peak"]
    bending = plot(client, "/v1/columns/moment-curvature", body)
    assert {f"Moment-curvature: {AWKWARD_ID_SHOWN}", f"Peak, {peak['moment_knm']:.4g}"} <= {
        *bending
    }
    parts = {"Reinforced concrete", "Core", "Steel", "zone d", "Warnings: outside tested range"}
    assert parts <= {*plot(client, "/v1/columns/interaction", body)}
    assert "Moment (kN·m)" in plot(client, "/v1/columns/interaction", {"member": examples.CIRCULAR})
    surface = plot(client, "/v1/columns/interaction-surface", body | {"length_ratios": [3, 1]})
    assert {"η = 1", "η = 3", "n = 0.5"} <= {*surface}


def test_hysteresis_plots(client):
    body = {"model": springs.MODEL, "protocol": "iguchi"}
    assert {"Model", "Skeleton", "Y"} <= {*plot(client, "/v1/hysteresis/simulate", body)}
    assert {"Test", "Model"} <= {*plot(client, "/v1/hysteresis/fit", springs.LOOP)}
    assert "Time (s)" in plot(client, "/v1/hysteresis/respond", springs.RESPONSE)


def test_a_plot_says_when_the_column_collapsed(client):
    body = springs.RESPONSE | {"collapse_displacement_mm": 0.001}
    assert "Time history: collapse" in plot(client, "/v1/hysteresis/respond", body)


def test_accuracy_plots(client, dataset):
    stored = calibrate(client, dataset, kind="accuracy", method="all")
    path, result = f"/v1/calibrations/{stored['id']}", stored["result"]
    assert any(
        f"mean {result['mean']:.3f}, COV {result['cov']:.3f}" in x for x in plot(client, path)
    )
    assert "Concrete strength (MPa)" in plot(client, path, plot="trends")
    assert "Test / predicted" in plot(client, path, plot="histogram")
    assert f"aij_a (n = {result['n']})" in plot(client, path, plot="ranking")
    # A link cannot set `Accept`.
    assert client.get(path, params={"plot": "histogram"}).headers["content-type"] == SVG
    assert client.get(path).headers["vary"] == "Accept"
    error = client.get(path, params={"plot": "confusion"}).json()["errors"][0]
    assert (error["code"], error["field"]) == ("plot_not_available", "plot")
    assert "test_vs_predicted, trends, histogram, ranking" in error["message"]


def test_other_calibration_plots(client, dataset, refit):
    modes = f"/v1/calibrations/{calibrate(client, dataset, kind='failure_mode')['id']}"
    assert "Observed" in plot(client, modes)
    assert "Flexure-shear band" in plot(client, modes, plot="margin")
    assert "Refitted, each programme held out" in plot(client, f"/v1/calibrations/{refit}")
    estimate = calibrate(client, dataset, kind="best_estimate")
    assert any("held out: n = 30" in x for x in plot(client, f"/v1/calibrations/{estimate['id']}"))
    loops = calibrate(client, "inner-spiral", kind="hysteresis_regression")
    assert "Measured β" in plot(client, f"/v1/calibrations/{loops['id']}")


def test_dataset_histograms(client):
    path = "/v1/datasets/inner-spiral/summary"
    assert {"Concrete strength (MPa)", "Flexure"} <= {*plot(client, path)}
    assert client.put("/v1/datasets/plotted-empty").is_success
    assert "There are no specimens." in plot(client, "/v1/datasets/plotted-empty/summary")
