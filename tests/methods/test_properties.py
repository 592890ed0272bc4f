import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.assessment.strengths import compare
from app.members import MEMBER, examples
from app.methods.catalogue import METHODS
from app.methods.evaluation import evaluate
from tests.builders import beam, beams, rc_columns

FUNCTIONS = {"sqrt": math.sqrt, "exp": math.exp, "pi": math.pi, "min": min, "max": max, "abs": abs}


def lines_that_apply(strength, method=None):
    for line in (method or METHODS[strength.method]).equation:
        name, expression = line.split(" = ")
        code = compile(expression, strength.method, "eval")
        if {name, *code.co_names} <= {*strength.terms, *FUNCTIONS}:
            yield line, strength.terms[name], eval(code, FUNCTIONS | strength.terms)


@settings(max_examples=500)
@given(rc_columns() | beams())
def test_strengths_are_finite_and_are_what_their_printed_equations_give(member):
    strengths, _ = compare(member, "all", {})
    for strength in strengths.values():
        assert 0 <= strength.shear_kn < math.inf
        for line, term, printed in lines_that_apply(strength):
            assert term == pytest.approx(printed, rel=1e-6, abs=1e-6), (strength.method, line)


def test_every_printed_line_is_used_by_some_member():
    plates = {"shear_span_mm": 600, "plate_width_mm": 100, "support_width_mm": 100}
    members = [MEMBER.parse(data) for data in examples.COLUMNS.values()]
    members.append(beam(stirrups={"ratio": 0.002, "fy_mpa": 295}, load=plates))
    members.append(MEMBER.parse(examples.FRAME_BEAM))
    used = {
        (strength.method, line)
        for member in members
        for strength in compare(member, "all", {})[0].values()
        for line, _, _ in lines_that_apply(strength)
    }
    published = [each for each in METHODS.values() if "filled_tube" not in each.tested]
    assert {(each.id, line) for each in published for line in each.equation} <= used


@settings(max_examples=300)
@given(rc_columns(with_hoops=True), st.floats(1, 2.4), st.sampled_from(["spacing", "legs", "fy"]))
def test_more_hoops_never_lower_the_strength(column, factor, how):
    hoops = column.hoops
    change = {
        "spacing": {"spacing_mm": hoops.spacing_mm / factor},
        "legs": {"legs": hoops.legs * factor},
        "fy": {"fy_mpa": hoops.fy_mpa * factor},
    }[how]
    stronger = column.model_copy(update={"hoops": hoops.model_copy(update=change)})
    ids = ["miyake", "miyake_modified", "aci_318_05", "aci_318_19", "asce_41_17"]
    for method_id, before in compare(column, ids, {})[0].items():
        assert evaluate(METHODS[method_id], stronger).shear_kn >= before.shear_kn * (1 - 1e-12)
