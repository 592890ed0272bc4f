"""A record dropped on a member's spring."""

import math
import re

from playwright.sync_api import expect

from app.members import examples

GROUND_G = [round(0.3 * math.sin(at / 3), 4) for at in range(100)]


def test_a_record_shakes_the_spring_and_follows_the_member(bench):
    def expect_peak(member):
        request = {
            "model": bench.api("/v1/columns/assess", json=member)["hysteresis"],
            "mass_t": 60,
            "damping_ratio": 0.05,
            "time_step_s": 0.02,
            "ground_acceleration_m_s2": [9.80665 * each for each in GROUND_G],
        }
        peak = bench.api("/v1/hysteresis/respond", json=request)["peak_displacement_mm"]
        bench.expect_figure("Peak displacement", f"{peak:.4g} mm")

    rows = "".join(f"\n{0.02 * at:.2f},{each}" for at, each in enumerate(GROUND_G))
    bench.drop_files({"sine.csv": f"Time (s),Acceleration{rows}"})
    expect(bench.field("Mass")).to_be_focused()
    bench.field("Mass").fill("60")
    unit = bench.page.get_by_role("combobox", name="Unit", exact=True)
    expect(unit).to_have_accessible_description(re.compile("unit"))
    unit.select_option("g")
    expect_peak(examples.CIRCULAR)
    bench.expect_picture("Response and loops")
    bench.field("Concrete strength").fill("42")
    expect_peak(examples.CIRCULAR | {"fc_mpa": 42})

    bench.tick("P-delta")
    bench.field("Axial load", "P-delta").fill("750")
    bench.field("Scale of the record").fill("12")
    bench.expect_figure("Response", "Collapse")
    expect(bench.tile("Peak displacement")).to_have_count(0)

    bench.field("Concrete strength").fill("4000")
    expect(bench.page.locator(".tile, .picture")).to_have_count(0)
