"""The member view. Its figures must be those that the API gives for what was typed."""

import json
import re

from playwright.sync_api import expect

from app.members import examples

MARKUP = "<img src=x onerror=alert(1)>'\"$(id)"


def test_a_column_follows_its_input(bench):
    bench.field("Spacing", "Hoops").fill("40")
    bench.field("Size or diameter", "Main bars").fill("D19")
    bench.tick("Demand to check")
    bench.field("Shear force").fill("900")
    bench.field("Resistance factor").fill("0.8")
    member = examples.CIRCULAR | {
        "bars": {"count": 20, "size": "D19", "fy_mpa": 436},
        "hoops": {"diameter_mm": 6, "spacing_mm": 40, "fy_mpa": 328},
        "demand": {"shear_kn": 900, "resistance_factor": 0.8},
    }
    bench.expect_figure("Check", "Fail")
    result = bench.expect_capacity(member, {"methods": "all"})
    assert bench.sent() == member
    estimate, chances = result["best_estimate"], result["failure_mode"]["probabilities"]
    interval = f"{estimate['p05_kn']:.1f} – {estimate['p95_kn']:.1f} kN"
    expect(bench.tile("Best estimate")).to_contain_text(interval)
    expect(bench.tile("Failure mode")).to_contain_text(f"{100 * chances['shear']:.0f} %")
    row = bench.page.get_by_role("row", name="AIJ method A")
    expect(row).to_contain_text(f"{result['methods']['aij_a']['shear_kn']:.1f}")
    bench.expect_picture("Scale drawing of the member", "20-D19")
    expect(bench.page.get_by_role("img", name="Predicted loops")).to_be_visible()

    bench.press("Moment-curvature")
    bench.expect_picture("Moment-curvature")
    bench.press("Hysteresis model")
    name, script = bench.download("OpenSeesPy")
    assert (name, b"uniaxialMaterial" in script) == ("C1.py", True)

    bench.page.reload()
    bench.expect_capacity(member)


def test_every_example_is_sent_as_it_is(bench):
    for name, member in (examples.COLUMNS | examples.BEAMS).items():
        bench.choose("Example", name)
        bench.expect_capacity(member)
        sent = bench.sent()
        sent.get("load", {}).pop("procedure", None)
        assert sent == {"type": "beam"} | member


def test_a_composite_column(bench):
    bench.choose("Member type", "encased")
    bench.choose("Shape", "circular_tube")
    bench.field("Outer size").fill("300")
    bench.field("Wall thickness").fill("9")
    inside = bench.page.get_by_role("combobox", name="Inside")
    expect(inside).to_have_accessible_description(re.compile("must say whether it is filled"))
    inside.select_option(label="Hollow")
    tube = {"shape": "circular_tube", "size_mm": 300, "thickness_mm": 9, "fy_mpa": 325}
    member = examples.ENCASED | {"steel": tube | {"filled": False}}
    bench.expect_capacity(member)
    assert bench.sent() == member
    expect(bench.tile("Capacity")).to_contain_text("Combined")
    expect(bench.page.locator(".verdict")).to_contain_text("not been checked against tests")
    bench.press("Interaction")
    bench.expect_picture("Interaction")


def test_a_beam_under_several_loads(bench):
    bench.choose("Member type", "beam")
    bench.choose("Kind", "points")
    bench.field("Span").fill("5400")
    bench.field("Load 1: from the left").fill("900")
    bench.press("Add a load")
    second = bench.field("Load 2: from the left")
    second.fill("6000")
    expect(second).to_have_accessible_description(re.compile("between the supports"))
    second.fill("2700")
    bench.field("Load 2: relative size").fill("2")
    bench.tick("Stirrups")
    bench.choose("Given as", "ratio")
    bench.field("Ratio", "Stirrups").fill("0.002")
    bench.field("Yield strength", "Stirrups").fill("295")
    points = [{"position_mm": 900}, {"position_mm": 2700, "weight": 2}]
    member = examples.BEAM | {
        "type": "beam",
        "load": {"type": "points", "span_mm": 5400, "points": points},
        "stirrups": {"ratio": 0.002, "fy_mpa": 295},
    }
    bench.expect_capacity(member)
    name, saved = bench.download("Save JSON")
    assert (name, json.loads(saved)) == ("B1.json", member)

    bench.choose("Example", "beam")
    bench.expect_capacity(examples.BEAM)
    bench.give_file(name, saved.decode().encode("utf-16"), "Open JSON")
    bench.expect_capacity(member)
    bench.give_file(name, json.dumps(member | {"stirups": {}}), "Open JSON")
    expect(bench.page.get_by_role("dialog")).to_contain_text("stirups")


def test_an_error_appears_at_its_field_and_in_place_of_the_result(bench):
    strength = bench.field("Concrete strength")
    strength.fill("4000")
    expect(strength).to_have_attribute("aria-invalid", "true")
    expect(strength).to_have_accessible_description(re.compile("psi"))
    expect(bench.page.locator(".tile, .chart, .picture, tbody")).to_have_count(0)
    strength.blur()
    bench.press("Concrete strength")
    expect(strength).to_be_focused()
    strength.fill("30")
    bench.expect_capacity(examples.CIRCULAR)
    expect(strength).not_to_have_attribute("aria-invalid", "true")


def test_numbers_are_read_rightly_or_refused(bench):
    readings = {"７５０": 750, "ー１２。５": -12.5, "　1e3 ": 1000, "−.5": -0.5, "+3.": 3}
    refused = [
        "1,5",
        "1,200",
        "１，５",
        "１、５",
        "1 200",
        "10²",
        "0x10",
        "1e999",
        "30 MPa",
        "1.2.3",
    ]
    read = bench.page.evaluate(
        """async (texts) => {
            const { readNumber } = await import("./workbench/js/text/numbers.js");
            return texts.map((text) => readNumber(text).value ?? "refused");
        }""",
        [*readings, *refused],
    )
    assert read == [*readings.values(), *["refused"] * len(refused)]

    load = bench.field("Axial load")
    load.fill("1,200")
    expect(load).to_have_accessible_description(re.compile("no commas"))
    load.fill("１２００．５")
    bench.expect_capacity(examples.CIRCULAR | {"axial_load_kn": 1200.5})


def test_a_late_answer_never_passes_for_the_present_one(bench):
    page, held = bench.page, []
    page.route("**/assess?*", lambda route: held.append(route) if not held else route.continue_())
    with page.expect_request("**/assess?*"):
        bench.field("Concrete strength").fill("21")
    for selector in (".tiles", ".chart", ".picture", "table"):
        expect(page.locator(f"[aria-busy=true] {selector}")).to_have_count(1)
    with page.expect_event("requestfailed", lambda request: '"fc_mpa":21' in request.post_data):
        bench.field("Concrete strength").fill("45")
    bench.expect_capacity(examples.CIRCULAR | {"fc_mpa": 45})


def test_a_busy_service_is_asked_again_and_a_silent_one_is_reported(bench):
    page = bench.page
    busy = {"status": 503, "headers": {"Retry-After": "1"}, "json": {"detail": "Busy."}}
    page.route("**/assess?*", lambda route: route.fulfill(**busy), times=1)
    bench.field("Concrete strength").fill("24")
    bench.expect_capacity(examples.CIRCULAR | {"fc_mpa": 24})

    page.route("**/assess?*", lambda route: route.abort(), times=1)
    bench.field("Concrete strength").fill("36")
    expect(page.locator(".verdict")).to_contain_text("did not answer")
    bench.press("Try again")
    bench.expect_capacity(examples.CIRCULAR | {"fc_mpa": 36})


def test_markup_in_a_name_stays_text_on_the_page_in_curl_and_on_the_sheet(bench):
    bench.field("Name").fill(MARKUP)
    bench.expect_picture("Scale drawing of the member", "&lt;img")
    expect(bench.page.get_by_role("heading", level=1)).to_contain_text(MARKUP)
    assert bench.sent()["id"] == MARKUP
    with bench.context.expect_page() as opened:
        bench.press("Calculation sheet")
    sheet = opened.value
    expect(sheet.locator("body")).to_contain_text(MARKUP)
    # The browser's default, if the page's policy had blocked the sheet's styles.
    expect(sheet.locator("table").first).not_to_have_css("border-collapse", "separate")
    assert [page.locator("img[src=x]").count() for page in (bench.page, sheet)] == [0, 0]
