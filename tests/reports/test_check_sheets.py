"""The calculation sheets of a whole check."""

import math
import re
import shutil
import subprocess

import pytest
from shapely import Point, Polygon

from app.checks.check import CheckQuery
from app.checks.examples import BUILDING
from app.reports.sheet.check import document
from app.reports.sheet.check.working import worked_limit_states
from app.texts import Wording
from tests.checks.builders import ACI, EUROCODE, FACTORED, JAPAN, checked
from tests.reports.building import BASES, BEAM, CASES, COLUMN, MEMBERS, column_cases, sheets
from tests.reports.markup import AWKWARD_ID, as_python, ids, text_of
from tests.web.conftest import browser  # noqa: F401

FUNCTIONS = {"min": min, "max": max, "abs": abs, **vars(math)}
each_basis = pytest.mark.parametrize("basis", BASES, ids=lambda basis: basis["name"])


def articles(page):
    return re.findall(r"<article.*?</article>", page, flags=re.S)


def sheet_of(basis, member, cases, **more):
    return articles(sheets(basis, [member], cases, **more))[1]


def printed(text):
    figures, _, power = text.replace("−", "-").partition(" × 10")
    return float(figures) * 10 ** int(
        power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) or 0
    )


@each_basis
@pytest.mark.parametrize("wording", [Wording(), Wording("ja", "us")], ids=["en-si", "ja-us"])
def test_a_calculator_follows_the_printed_numbers_to_the_ratio(basis, wording):
    followed = 0
    for member in MEMBERS[:6]:
        cases = [case for case in CASES if case["member"] == member["id"]]
        result = checked(basis, member, *cases, working=True)
        for state in worked_limit_states(result, basis["name"], wording):
            steps = [step for clause in state.clauses for step in clause.steps]
            for step in (each for each in steps if each.numeric):
                read = eval(as_python(step.numeric), dict(FUNCTIONS))
                assert read == pytest.approx(printed(step.result.text), rel=0.005, abs=6e-4), step
                followed += 1
            ratio = getattr(state.case, state.name).utilisation
            assert printed(steps[-1].result.text) == pytest.approx(ratio, abs=0.001)
    assert followed > 40


def test_the_document_has_its_title_block_a_summary_and_each_members_sheet():
    cover, *members = articles(sheets(ACI))
    for expected in ("Mill Lane", "24-117", "AB", "CD", "ACI 318-19", "Bad input", "'Lost'"):
        assert expected in text_of(cover)
    assert len(members) == len(MEMBERS) - 1
    assert re.findall(r'href="#(.*?)"', cover) == [each for m in members for each in ids(m)]
    column = text_of(members[0])
    parts = ("Load cases", "N-M curve", "Biaxial contour", "22.5.5.1", "10.6.1.1", "Not checked")
    assert [column.index(each) for each in parts] == sorted(column.index(each) for each in parts)
    assert all(case["name"] in column for case in column_cases("C1"))
    assert "The member has no load case." in text_of(members[-1])


@each_basis
def test_no_internal_name_is_printed(basis):
    text = text_of(sheets(basis))
    assert not re.findall(r"\w*[a-z]_[a-z\d]\w*|`|\bNone\b|\bnan\b|\binf\b", text)


def test_a_sheet_holds_only_what_concerns_its_member():
    bent_square = [{"member": "C1", "name": "A", "axial_load_kn": 900, "moment_knm": 300}]
    column = text_of(sheet_of(ACI, COLUMN, bent_square))
    for other in ("flange", "circle", "beam", "nominal strength along the width", "22.5.5.1"):
        assert other not in column
    beam = text_of(sheet_of(ACI, BEAM, [case for case in CASES if case["member"] == "G1"]))
    assert "a flange's effective width" in beam
    assert "contour" not in beam


def test_a_sheet_says_whether_it_is_a_code_check():
    assert "not a code check" in text_of(sheets(FACTORED, [], []))
    assert "not a code check" not in text_of(sheets(ACI, [], []))


def test_a_case_is_drawn_on_the_side_of_the_curve_that_its_ratio_says():
    cases = [
        {"member": "C1", "name": name, "axial_load_kn": 1500, "moment_knm": moment}
        | {"cross_moment_knm": moment / 2}
        for name, moment in (("light", 300), ("heavy", 1200))
    ]
    for wording in (Wording(), Wording(units="us")):
        figures = re.findall(r"<figure>.*?</svg>", sheet_of(ACI, COLUMN, cases, wording=wording))
        assert len(figures) == 2
        for svg in figures:
            curve = re.search(r'points="([^"]*)" fill="none" stroke="#0072b2"', svg)[1]
            region = Polygon([each.split(",") for each in curve.split()]).buffer(0)
            dot, cross = (re.search(rf'd="M([\d.]+) ([\d.]+){mark}', svg) for mark in ("h0", "m-3"))
            assert region.contains(Point(dot.groups()))
            assert not region.contains(Point(cross.groups()))


def test_of_many_cases_the_critical_are_listed_and_the_rest_counted():
    cases = [
        {"member": "C1", "name": f"Mix{n}", "axial_load_kn": 900, "moment_knm": 100 + n % 300}
        for n in range(2000)
    ]
    cases[1234] |= {"moment_knm": 5000}
    cases[77] |= {"moment_knm": 1, "torsion_knm": 400}
    sheet = sheet_of(ACI, COLUMN, cases)
    assert all(each in text_of(sheet) for each in ("Mix1234", "Mix77 ", "of its 2000 cases"))
    assert len(sheet) < 80_000
    governing = sheet_of(ACI, COLUMN, cases, query=CheckQuery(cases="governing"))
    assert "Mix1234" in governing and "Mix299" not in governing


def test_past_the_limit_only_the_most_critical_members_have_a_sheet(monkeypatch):
    monkeypatch.setattr(document, "MOST_SHEETS", 2)
    scales = {"Light": 0.1, "Failing": 3, "Fair": 0.5, "Heavy": 1}
    members = [COLUMN | {"id": name} for name in scales]
    cases = [case for each in scales.items() for case in column_cases(*each)]
    cover, *others = articles(sheets(ACI, members, cases))
    assert all(name in cover for name in scales) and "Only the 2 most critical" in cover
    assert [re.search("<h1>(.*)</h1>", each)[1] for each in others] == ["Failing", "Heavy"]


def test_a_hinge_and_a_demand_on_no_strength_are_marked():
    hinge = {"member": "C1", "name": "A", "axial_load_kn": 0, "moment_knm": 2000, "hinge": True}
    assert re.search(r"\(\d\.\d{3}\)</td>", sheet_of(JAPAN, COLUMN, [hinge]))
    crushed = {"member": "C1", "name": "A", "axial_load_kn": 90_000}
    assert "Utilisation ∞" in text_of(sheet_of(FACTORED, COLUMN, [crushed]))


def test_a_users_text_is_never_markup():
    case = {"member": AWKWARD_ID, "name": "<i>x", "location": "<u>y", "axial_load_kn": 1e5}
    page = sheets(ACI, [COLUMN | {"id": AWKWARD_ID}], [case, case | {"member": "<s>z"}])
    assert not any(each in page for each in ('<b>"$', "<i>x", "<u>y", "<s>z", "\ufffe"))


def test_the_route_gives_sheets_in_the_readers_language_and_units(client):
    answer = client.post(
        "/v1/checks?language=ja&units=us", json=BUILDING, headers={"Accept": "text/html"}
    )
    assert answer.headers["content-type"] == "text/html; charset=utf-8"
    assert "default-src 'none'" in answer.headers["content-security-policy"]
    text = text_of(answer.text)
    # 900 kN and 465 kN·m.
    assert all(each in text for each in ("検定比", "202.3", "343.0", "kip·ft"))
    assert not re.search(r"\b(kN|mm|MPa)\b", text)


@pytest.mark.skipif(not shutil.which("pdfinfo"), reason="pdfinfo is not on PATH")
def test_an_ordinary_column_takes_two_pages(browser, tmp_path):  # noqa: F811
    page, path = browser.new_page(), tmp_path / "sheets.pdf"
    # These two have the longest working.
    for basis in (ACI, EUROCODE):
        for wording, paper in ((Wording("ja"), "A4"), (Wording(units="us"), "Letter")):
            page.set_content(sheets(basis, [COLUMN], column_cases("C1") * 2, wording))
            page.pdf(path=path, format=paper)
            about = subprocess.run(["pdfinfo", path], capture_output=True, text=True, check=True)
            assert re.search(r"Pages: +(\d+)", about.stdout)[1] == "3", (basis, wording)
