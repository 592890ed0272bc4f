import re

from app.members import MEMBER
from app.reports.sheet import calculation_sheet
from tests.reports.building import BEAM
from tests.reports.markup import text_of


def test_a_beam_checked_the_other_way_has_its_ratio_beside_that_strength():
    demand = {"moment_knm": -480, "resistance_factor": 0.8}
    text = text_of(
        calculation_sheet(MEMBER.parse(BEAM | {"shear_span_mm": 2500, "demand": demand}))
    )
    rows = re.findall(r"Flexure \((\w+)\) Fibre section analysis (\S+) \S+ (\S+)", text)
    (sagging, _, unchecked), (hogging, strength, ratio) = rows
    assert (sagging, unchecked, hogging) == ("sagging", "–", "hogging")
    assert abs(480 / (0.8 * float(strength)) - float(ratio)) < 0.001
    assert "Bending: hogging" in text
    assert not any(each in text for each in ("local buckling", "A circle"))
