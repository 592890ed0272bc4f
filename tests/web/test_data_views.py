"""Spreadsheets, specimens, calibrations and loop fits."""

import csv
import io
import json
import re
import shlex

from playwright.sync_api import expect

from app.files.templates import write_members
from app.members import MEMBER, examples

MARKUP = "<b>C/1</b>"
HEADERS = (
    "id,type,diameter_mm,cover_mm,fc_mpa,bars.count,bars.diameter_mm,bars.fy_mpa,"
    "hoops.diameter_mm,hoops.spacing_mm,hoops.fy_mpa,shear_span_mm,axial_load_kn"
)
SKELETON = [("C", 2, 60), ("Y", 12, 180), ("M", 30, 200), ("N", 50, 160)]


def column_row(name, fc, *rest, span=800):
    return ",".join(map(str, [name, f"circular,400,15,{fc},20,16,436,6,60,328,{span},750", *rest]))


def made_up_tests(bench):
    """Shear failures a little above the published equation, in six programmes."""
    rows = [f"{HEADERS},test.peak_shear_kn,test.failure_mode,test.programme"]
    for at in range(18):
        fc, span = 24 + 1.5 * at, 500 + 100 * (at % 5)
        member = examples.CIRCULAR | {"fc_mpa": fc, "shear_span_mm": span}
        strength = bench.api("/v1/columns/assess", json=member)["capacity"]["shear_kn"]
        peak = strength * (1.08 + 0.02 * (at % 4))
        rows.append(column_row(f"T{at}" if at else MARKUP, fc, peak, "shear", at % 6, span=span))
    return "\n".join(rows)


def loop_table(bench):
    points = [{"point": name, "displacement_mm": x, "force_kn": y} for name, x, y in SKELETON]
    model = {"skeleton": {"positive": points}, "alpha": 0.4}
    protocol = {"amplitudes_mm": [6, 14, 22, 30, 40, 50]}
    loop = bench.api("/v1/hysteresis/simulate", json={"model": model, "protocol": protocol})
    pairs = zip(loop["displacement_mm"], loop["force_kn"], strict=True)
    return "displacement_mm,force_kn\n" + "\n".join(f"{x:.4f},{y:.4f}" for x, y in pairs)


def test_a_spreadsheet_is_checked_and_its_results_downloaded(bench):
    rows = [
        f"{HEADERS},demand.shear_kn,demand.resistance_factor,floor",
        column_row(MARKUP, 30, 100, 0.8, "2F"),
        column_row("C2", 30, 900, 0.8, "2F"),
        column_row("C3", 4000, 100, 0.8, "3F"),
    ]
    bench.go("Spreadsheet")
    bench.drop_files({"it's.csv": "\n".join(rows)})
    bench.press("Ignore the others")
    for title in ("Pass", "Fail", "Bad input"):
        bench.expect_figure(title, "1")
    body = bench.page.locator("tbody tr:not(.remark)")
    capacity = bench.api("/v1/columns/assess", json=examples.CIRCULAR)["capacity"]["shear_kn"]
    expect(body).to_contain_text([MARKUP, f"{capacity:.1f}", "Bad input"])
    expect(bench.page.locator(".remark").last).to_contain_text("fc_mpa Row 4")
    bench.press("Utilisation")
    expect(body.first).to_contain_text("C2")
    bench.press("Bad input")
    expect(body).to_have_count(1)
    assert shlex.split(bench.curl("Spreadsheet"))[-1] == "@./it's.csv"

    name, content = bench.download("Download csv")
    assert name == "it's-results.csv"
    results = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert [row["id"] for row in results] == [MARKUP, "C2", "C3"]
    assert bench.download("Download xlsx")[1].startswith(b"PK")
    assert b"tension_steel.area_mm2" in bench.download("Simple-span beam csv")[1]

    mixed = [examples.BEAM, examples.CIRCULAR, examples.FRAME_BEAM]
    table = write_members(map(MEMBER.parse, mixed), "xlsx")
    bench.give_file("mixed.xlsx", table, "Drop a spreadsheet")
    bench.expect_figure("No demand", "3")
    expect(body).to_contain_text(["B1", f"{capacity:.1f}", "G1"])


def test_specimens_are_imported_browsed_and_deleted(bench):
    page = bench.page
    bench.go("Specimens")
    bench.choose("Dataset", "inner-spiral")
    bench.expect_figure("Specimens", "11 / 11")
    bench.give_file("web browsed.csv", made_up_tests(bench) + "\nbad,circular", "Drop tests")
    bench.press("Import")
    expect(page.get_by_role("dialog")).to_contain_text("Row 20")
    bench.choose("If a row is bad", "skip")
    bench.press("Import")
    bench.expect_figure("Added", "18")
    bench.expect_figure("Skipped", "1")
    bench.press("Close")
    bench.expect_figure("Specimens", "18 / 18")

    bench.choose("Range of", "fc_mpa")
    bench.press("Add the range")
    bench.field("At most").fill("28")
    bench.expect_figure("Specimens", "3 / 18")
    bench.press(MARKUP)
    bench.give_file("loop.csv", loop_table(bench), "Attach a loop")
    expect(page.get_by_role("img", name="Measured loop")).to_be_visible()
    bench.press("Assess this member")
    bench.expect_capacity(examples.CIRCULAR | {"fc_mpa": 24, "shear_span_mm": 500})

    bench.go("Specimens")
    bench.press("Histograms")
    bench.expect_picture("Histograms")
    bench.press("Delete the dataset")
    bench.press("Delete")
    expect(page.get_by_role("option", name="web-browsed")).to_have_count(0)


def test_each_kind_of_calibration_runs_and_shows_its_plot(bench):
    bench.api("/v1/datasets/web-calibrated/specimens", content=made_up_tests(bench))
    bench.go("Calibration")
    bench.choose("Dataset", "web-calibrated")
    bench.choose("Method", "capacity")
    bench.press("Run the calibration")
    # The made-up ratios cycle through 1.08, 1.10, 1.12 and 1.14.
    bench.expect_figure("Mean of test over predicted", "1.108")
    bench.expect_picture("Test against predicted", "web-calibrated")
    bench.press("Histogram")
    bench.expect_picture("Histogram")

    for kind, title, plot in [
        ("failure_mode", "Mean recall", "Observed and predicted"),
        ("best_estimate", "Inside the 90 % interval", "Test against predicted"),
        ("refit", "COV refitted", "Before and after"),
    ]:
        bench.choose("Kind", kind)
        bench.press("Run the calibration")
        expect(bench.tile(title)).to_be_visible()
        bench.expect_picture(plot)
    calibration = json.loads(bench.download("Download JSON")[1])["id"]
    bench.press("Apply to the member")
    bench.expect_capacity(examples.CIRCULAR, {"calibration": calibration})
    expect(bench.page.locator(".verdict")).to_contain_text(calibration)

    bench.go("Calibration")
    bench.choose("Equation", "scale")
    bench.choose("Method", "aij_a")
    bench.press("Run the calibration")
    expect(bench.page.get_by_role("heading", level=1)).to_contain_text("AIJ method A")
    bench.choose("Kind", "hysteresis_regression")
    bench.press("Run the calibration")
    expect(bench.page.locator(".notice.error")).to_be_visible()
    bench.choose("Dataset", "inner-spiral")
    bench.press("Run the calibration")
    # As Iguchi and others print them.
    bench.expect_figure("Correlation of β", "0.80")
    bench.expect_figure("Correlation of γ", "0.71")
    stored = re.compile("Accuracy of methods.*web-calibrated")
    bench.page.get_by_role("button", name=stored).click()
    bench.expect_figure("Mean of test over predicted", "1.108")


def test_a_loop_is_fitted(bench):
    bench.go("Loop fit")
    bench.tick("One skeleton for both sides")
    bench.give_file("test 1.csv", loop_table(bench), "Drop a measured loop")
    bench.expect_figure("Loop error", re.compile(r"^[01]\.\d %"))
    bench.expect_picture("Model over the test")
    name, content = bench.download("Download JSON")
    assert name == "test 1-model.json"
    assert abs(json.loads(content)["alpha"] - 0.4) < 0.03
    bench.choose("Export as", "hinge")
    bench.choose("Script's units", "kip_in")
    bench.field("Shear span").fill("1500")
    request = {"spring": "hinge", "units": "kip_in", "shear_span_mm": 1500}
    script = bench.api("/v1/hysteresis/export", json=request | {"model": json.loads(content)})
    assert bench.download("OpenSeesPy")[1].decode() == script["script"]

    # Elastic and then level, so it is its own bilinear curve.
    push = "".join(f"\n{at / 2},{min(10 * at, 200)}" for at in range(101))
    bench.give_file("push.csv", f"Displacement (mm),Force (kN){push}", "Drop a measured loop")
    expect(bench.page.get_by_text("no loops to fit")).to_be_visible()
    cells = bench.page.get_by_role("row", name="Positive").get_by_role("cell")
    expect(cells).to_have_text(["Positive", "200.0", "200.0", "10", "50", "5.00"])
    bench.choose("Units", "us")
    bench.expect_picture("Backbone", "Force (kip)")
    assert b"kip" in bench.download("Download csv")[1]

    bench.give_file("notes.txt", "nothing of use", "Drop a measured loop")
    expect(bench.page.locator(".notice.error")).to_be_visible()
    expect(bench.page.locator(".tile, .picture")).to_have_count(0)
