"""Frame beams, polygons and US units in the member view."""

import json
import re

from playwright.sync_api import expect

from app.members import examples


def test_a_frame_beam_is_typed_layer_by_layer(bench):
    bench.choose("Member type", "frame_beam")
    bench.choose("Bent in", "sagging")
    bench.page.get_by_role("button", name="Remove this layer").first.click()
    bench.press("Add a bottom layer")
    for label, value in {"Number": "2", "Size": "20M", "Yield": "400"}.items():
        bench.field(label, "Bottom bars, layer 2").fill(value)
    bench.tick("Demand to check")
    bench.field("Bending moment").fill("300")
    bench.field("Shear force").fill("90")
    bench.field("Resistance factor").fill("0.9")
    layer = examples.FRAME_BEAM["top_bars"][0]
    member = examples.FRAME_BEAM | {
        "top_bars": [layer],
        "bottom_bars": [layer, {"count": 2, "size": "20M", "fy_mpa": 400}],
        "options": {"bending": "sagging"},
        "demand": {"moment_knm": 300, "shear_kn": 90, "resistance_factor": 0.9},
    }
    check = bench.expect_capacity(member)["check"]
    assert bench.sent() == member
    expect(bench.tile("Capacity, sagging")).to_be_visible()
    expect(bench.tile("Check")).to_contain_text(f"300.0 / {check['flexure']['strength_knm']:.1f}")
    expect(bench.tile("Check")).to_contain_text(f"90.0 / {check['shear']['strength_kn']:.1f}")

    count = bench.field("Number", "Bottom bars, layer 2")
    count.fill("40")
    expect(count).to_have_accessible_description(re.compile("overlap"))


def test_a_file_keeps_its_rarer_fields(bench):
    corner = {"size": "φ25", "fy_mpa": 400}
    for member in (
        examples.CIRCULAR | {"hoops": examples.CIRCULAR["hoops"] | {"spiral": True}},
        examples.RECTANGULAR
        | {
            "aggregate_mm": 25,
            "bars": examples.RECTANGULAR["bars"] | {"corner": corner},
            "hoops": examples.RECTANGULAR["hoops"] | {"cross_legs": 3},
            "options": {"shear_method": "aij_a", "hinge_rotation": 0.02},
        },
    ):
        bench.give_file("member.json", json.dumps(member | {"id": "Opened"}), "Open JSON")
        expect(bench.field("Name")).to_have_value("Opened")
        assert bench.sent() == member | {"id": "Opened"}
        bench.field("Name").fill("")


def test_a_polygon_is_pasted_from_a_spreadsheet(bench):
    bench.choose("Member type", "polygon")
    assert bench.sent()["member"] == examples.POLYGON
    bench.field("Outline").fill("0\t0\n400\t0\n400, 600\n0,600\n")
    bench.field("Holes").fill("50 200\n150 200\n150 300\n\n250 200\n350 200\n250 300")
    bench.field("Axial load").fill("")
    bars = bench.field("Main bars")
    bars.fill("100 50 D25 400 500\n1,300 50 25 400")
    expect(bars).to_have_accessible_description(re.compile("Line 2: Use no commas"))
    bars.fill("100 50 D25 400 500\n300 50 25 400 500")
    # 400 kN at 550 − 0.416 x from the bars, with x = 400 kN/(0.8095 × 30 × 400) = 41.2 mm.
    bench.expect_figure("Moment, top compressed", "213.1 kN·m")
    assert [len(hole) for hole in bench.sent()["member"]["holes_mm"]] == [3, 3]
    expect(bench.page.get_by_role("img", name="Biaxial strength")).to_be_visible()
    bench.choose("Units", "us")
    expect(bars).to_have_value(re.compile(r"^3.93701 +1.9685 +D25 +58.0151 +0.775002\n"))
    bench.expect_figure("Moment, top compressed", "157.2 kip·ft")


def test_us_units_are_typed_and_shown_but_si_is_sent(bench):
    bench.choose("Units", "us")
    diameter, strength = bench.field("Diameter", "Section"), bench.field("Concrete strength")
    expect(diameter).to_have_value("15.748")
    assert bench.sent() == examples.CIRCULAR

    strength.fill("4")
    expect(strength).to_have_accessible_description("Must be at least 725.2 psi, but is 4 psi.")
    strength.fill("4000")
    diameter.fill("18")
    bench.field("Yield strength", "Main bars").fill("60")
    bench.field("Axial load").fill("200")
    member = bench.sent()
    assert (member["diameter_mm"], member["cover_mm"]) == (457.2, 15)
    typed = member["fc_mpa"], member["bars"]["fy_mpa"], member["axial_load_kn"]
    assert [round(each, 2) for each in typed] == [27.58, 413.69, 889.64]
    capacity = bench.api("/v1/columns/assess", json=member)["capacity"]["shear_kn"]
    bench.expect_figure("Capacity", f"{capacity / 4.448222:.1f} kip")
    expect(bench.page.locator(".chart")).to_contain_text("Force (kip)")
    bench.expect_picture("Scale drawing of the member", ">ø18<")

    bench.choose("Units", "si")
    expect(diameter).to_have_value("457.2")
    assert bench.sent() == member
    bench.choose("Units", "us")
    bench.page.reload()
    expect(strength).to_have_value("4000")
