"""The published methods on the public tables, by the study and over HTTP."""

import pytest
from pytest import approx

from app.assessment.failure_mode import FLEXURE_SHEAR_MARGIN
from app.methods.catalogue import METHODS
from app.methods.measured import measured
from studies.accuracy.__main__ import PAGE, measured_on, table_of
from studies.accuracy.sample import CAPACITY, CREDITS, read_tests
from tests.shared_data import DATA, needs_data, rows

pytestmark = needs_data

# From a separate, plain implementation of the same equations.
INDEPENDENT_FIGURES = [
    ("Circular columns that failed in shear", "miyake_modified", 22, 0.989, 0.126),
    ("Circular columns that failed in shear", "miyake", 22, 1.029, 0.115),
    ("Circular columns that failed in shear", "ohno_arakawa", 22, 1.154, 0.105),
    ("Circular columns that failed in flexure", "sakino_sun", 69, 1.13, 0.11),
    ("Circular columns that failed in flexure", "fiber", 69, 1.20, 0.11),
    ("Rectangular columns that failed in flexure", "fiber", 147, 1.125, 0.120),
    ("Rectangular columns that failed in shear", "ohno_arakawa", 11, 1.076, 0.161),
    ("All rectangular columns", "wakabayashi_minami", 185, 1.228, 0.199),
    ("Beams without web steel, fc up to 40 MPa", "satomichi", 424, 1.078, 0.198),
    ("All slender beams", "satomichi", 391, 1.005, 0.138),
    ("All slender beams", "mcft", 391, 1.24, 0.144),
    ("All slender beams", "ec2_2023", 391, 1.08, 0.127),
]


@pytest.fixture(scope="module")
def tests():
    return read_tests(DATA)


@pytest.fixture(scope="module")
def imported(client):
    """How many rows of each table were stored. PEER's two tables share a dataset."""
    taken = {}
    for table in CREDITS:
        body = (DATA / f"{table}.csv").read_bytes()
        answer = client.post(
            f"/v1/datasets/{'peer' if 'PEER' in CREDITS[table] else table}/specimens",
            content=body,
            headers={"Content-Type": "text/csv"},
        )
        taken[table] = answer.json()["imported"]
    return taken


@pytest.mark.parametrize("table", CREDITS)
def test_every_row_is_imported_and_assessed(client, imported, table):
    answer = client.post(
        f"/v1/{'beams' if table.startswith('beams') else 'columns'}/assess-batch",
        content=(DATA / f"{table}.csv").read_bytes(),
        headers={"Content-Type": "text/csv"},
    )
    assessed = [each for each in answer.json()["results"] if "error" not in each]
    assert len(assessed) == imported[table] == len(rows(table))


@pytest.mark.parametrize(("title", "method", "n", "mean", "cov"), INDEPENDENT_FIGURES)
def test_figures_match_an_independent_implementation(title, method, n, mean, cov):
    (found,) = (each for each in measured().methods[method] if each.tests == title)
    assert (found.n, found.mean, found.cov) == approx((n, mean, cov), abs=0.02)


def test_the_flexure_shear_band_is_the_best_candidate(client, imported):
    request = {"kind": "failure_mode", "dataset": "peer"}
    result = client.post("/v1/calibrations", json=request).json()["result"]
    assert (result["n"], result["band"]["best"]) == (289, FLEXURE_SHEAR_MARGIN)


def test_the_manual_and_the_methods_accuracy_are_current(tests):
    assert measured_on(tests) == measured(), "run python -m studies.accuracy --write"
    assert table_of(tests) in PAGE.read_text(encoding="utf-8")


def test_a_methods_range_covers_the_tests_that_measure_it(tests):
    # Their authors' scope is narrower, and the short columns' bars are assumed.
    narrower = {"okamura_higai", "niwa_slender", CAPACITY}
    assumed = {("columns-short", "bar_ratio"), ("columns-short", "bar_fy_mpa")}
    outside = {
        (method, test.table, name)
        for test in tests
        for method in test.ratios.keys() - narrower
        for name, (least, most) in (METHODS[method].tested[test.member.type] or {}).items()
        if not least <= test.variables.get(name, least) <= most
        and (test.table, name) not in assumed
    }
    assert outside == set()
