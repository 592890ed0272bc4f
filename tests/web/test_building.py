"""From the example building's files to its sheets."""

import csv
import io
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

from app.checks import examples

EXAMPLE = Path(__file__).parents[2] / "examples" / "building"
MEMBERS, FORCES = ((EXAMPLE / f"{name}.csv").read_text("utf-8") for name in ("members", "forces"))
ROWS = "tbody tr:not(.remark)"


def checked(bench, **query):
    """The example's results, the worst first."""
    answer = bench.api("/v1/checks", files={"members": MEMBERS, "cases": FORCES}, params=query)
    return sorted(answer["results"], key=lambda each: (each["status"], -each["utilisation"]))


def expect_listed(bench, results):
    lines = [re.compile(f"^{each['id']}.*{each['utilisation']:.3f}") for each in results]
    expect(bench.page.locator(f"[aria-busy=false] {ROWS}")).to_have_text(lines)


@pytest.fixture
def building(visit, server_url):
    return visit(server_url, "/#building")


def test_two_files_become_sheets(building, tmp_path):
    bench, page = building, building.page
    # Neither the names nor the order tell which is which, and the spans have lost their unit.
    files = {"a; 1.csv": FORCES, "b.csv": MEMBERS.replace("Shear span (m)", "Half height")}
    expect(page.get_by_text("Drop the files")).to_be_visible()
    bench.drop_files(files)
    expect(page.get_by_text("Choose a design basis")).to_be_visible()
    bench.choose("Design basis", "aci_318_19")
    bench.choose("Half height", "shear_span")
    with page.expect_response(lambda response: response.status == 422):
        bench.press("Read them so")
    expect(page.locator("[aria-busy=false] details")).to_contain_text("names no unit")
    bench.field("Half height: Unit").fill("m")
    bench.press("Read them so")
    results = checked(bench, basis="aci_318_19")
    expect_listed(bench, results)
    bench.expect_figure("Fail", "2")
    if shutil.which("curl"):
        for name, text in files.items():
            (tmp_path / name).write_text(text, "utf-8")
        command, direct = bench.curl("Building"), os.environ | {"no_proxy": "*"}
        answer = subprocess.check_output(command, shell=True, cwd=tmp_path, env=direct)
        assert json.loads(answer)["summary"]["fail"] == 2

    worst = results[0]
    bench.press(worst["id"])
    dialog = page.get_by_role("dialog")
    bench.expect_picture("Scale drawing of the member")
    curve = dialog.get_by_role("img", name="Design curve")
    expect(curve.locator(".case")).to_have_count(worst["case_count"])
    cases = dialog.get_by_role("group", name="Load cases").locator(ROWS)
    expect(cases.first).to_contain_text(f"{worst['utilisation']:.3f}")
    is_inside = """(chart) => {
        const { cx, cy } = chart.querySelector(".chosen");
        const point = new DOMPoint(cx.baseVal.value, cy.baseVal.value);
        return chart.querySelector(".strength").isPointInFill(point);
    }"""
    charts = dialog.locator("[aria-busy=false] > .chart")
    expect(charts).to_have_count(2)
    assert [each.evaluate(is_inside) for each in charts.all()] == [False, False]
    cases.last.get_by_role("button").click()
    expect(charts).to_have_count(2)
    assert [each.evaluate(is_inside) for each in charts.all()] == [True, True]
    expect(dialog.get_by_role("row", name="Maximum hoop spacing")).to_contain_text("Pass")
    bench.press("Close")

    name, table = bench.download("Download csv")
    assert name == "b-checks.csv"
    assert len(list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))) == len(results)
    bench.field("Prepared by").fill("Design office")
    with bench.context.expect_page() as opened:
        bench.press("Calculation sheets")
    for text in ("Design office", *(each["id"] for each in results)):
        expect(opened.value.locator("body")).to_contain_text(text)


def test_a_basis_takes_its_settings_in_japanese_and_us_units(building):
    bench, page = building, building.page
    page.get_by_label("Drop the files").set_input_files(EXAMPLE / "forces.csv")
    page.get_by_label("Drop the files").set_input_files(EXAMPLE / "members.csv")
    bench.choose("Design basis", "factored")
    expect(bench.field("Factor on shear")).to_have_accessible_description("Required.")
    bench.choose("Design basis", "japan_ultimate")
    bench.choose("Units", "us")
    bench.tick("The forces are those at the collapse mechanism")
    bench.choose("Shear equation", "min")
    bench.field("Hoops count up to").fill("30")
    settings = {"mechanism": True, "shear_equation": "min", "most_hoop_fy_mpa": 206.8427}
    results = checked(bench, basis="japan_ultimate", **settings)
    expect_listed(bench, results)

    bench.press("日本語")
    expect(page.get_by_role("columnheader", name="検定比")).to_be_visible()
    bench.press(results[0]["id"])
    expect(page.get_by_role("columnheader", name="Q (kip)")).to_be_visible()
    expect(page.locator("dialog .notice.error [lang=ja]").first).to_be_visible()
    with bench.context.expect_page() as opened:
        page.get_by_role("dialog").get_by_role("button", name="計算書").click()
    sheet = opened.value.locator("body")
    for text in ("検定比", "kip", results[0]["id"]):
        expect(sheet).to_contain_text(text)
    expect(sheet).not_to_contain_text(results[-1]["id"])


def test_many_members_are_paged_and_found_and_none_passes_by_omission(building):
    bench, page = building, building.page
    column, case = examples.BUILDING["members"][0], examples.BUILDING["cases"][0]
    members = [column | {"id": f"C{at}"} for at in range(120)]
    members[1] |= {"fc_mpa": 4000}
    cases = [case | {"member": f"C{at}", "moment_knm": 4 * at} for at in range(1, 120)]
    cases.append(case | {"member": "C2", "axial_load_kn": "much"})
    bench.choose("Design basis", "aci_318_19")
    bench.drop_files({"all.json": json.dumps({"members": members, "cases": cases})})
    for title, count in {"Pass": "117", "Not verified": "2", "Bad input": "1"}.items():
        bench.expect_figure(title, count)
    rows = page.locator(ROWS)
    expect(rows).to_have_count(50)
    expect(rows.first).to_contain_text("C119")
    page.get_by_role("searchbox").fill("ｃ11")
    expect(rows).to_have_count(11)
    page.get_by_role("searchbox").fill("")
    bench.press("Not verified")
    expect(rows).to_contain_text(["C2", "C0"])
    for name in ("C2", "C0"):
        bench.press(name)
        expect(page.get_by_role("dialog")).to_contain_text("Not checked:")
        bench.press("Close")
