import math

import pytest
from hypothesis import given, settings

from app.assessment.strengths import compare
from app.members import MEMBER, examples
from app.methods.catalogue import METHODS
from app.reports.quantities import number
from app.reports.sheet.working import work_through
from tests.builders import beams, changed, rc_columns
from tests.reports.markup import as_python

FUNCTIONS = {"sqrt": math.sqrt, "exp": math.exp, "pi": math.pi, "min": min, "max": max, "abs": abs}
TUBE = {"shape": "circular_tube", "size_mm": 350, "thickness_mm": 12, "fy_mpa": 325, "filled": True}


def step(expression, **terms):
    (only,) = work_through([f"result_kn = {expression}"], {"result_kn": 1.0, **terms}).steps
    return only


def check_what_a_reader_would_calculate(member):
    for strength in compare(member, "all", {})[0].values():
        # Terms with four figures are printed exactly, so the two sides must agree closely.
        terms = {
            name: value if isinstance(value, str) else float(f"{value:.4g}")
            for name, value in strength.terms.items()
        }
        for line in METHODS[strength.method].equation:
            for each in work_through([line], terms).steps:
                try:
                    expected = eval(line.split(" = ")[1], FUNCTIONS | terms)
                except (ValueError, ZeroDivisionError):
                    continue  # Rounding has taken a term past the edge of a root or a quotient.
                if each.numeric:
                    read = eval(as_python(each.numeric), dict(FUNCTIONS))
                    assert read == pytest.approx(expected, rel=1e-5, abs=1e-7), line
                for condition in each.conditions:
                    assert eval(as_python(condition.numeric), dict(FUNCTIONS)) is True, line


@settings(max_examples=40)
@given(rc_columns() | beams())
def test_printed_numbers_give_what_the_equation_gives(member):
    check_what_a_reader_would_calculate(member)


@pytest.mark.parametrize("axial_load_kn", [-1500, 600, 4000])
@pytest.mark.parametrize(
    "member",
    [
        examples.FILLED_TUBE,
        examples.ENCASED,
        changed(examples.ENCASED, steel={"shape": "h_weak"}),
        examples.ENCASED | {"steel": TUBE},
    ],
)
def test_so_do_those_of_composites(member, axial_load_kn):
    check_what_a_reader_would_calculate(MEMBER.parse(member | {"axial_load_kn": axial_load_kn}))


@pytest.mark.parametrize(
    "expression",
    [
        "a - (b - c)",
        "a - b * c + b",
        "-b**2 + (-a)**2 - -a",
        "b**2 * c**2",
        "(a**2)**3 + a**2**2",
        "(a / c)**2 + a**(-1 / 3) + a**((a + 1) / 2) + a**(1 / (2 * a))",
        "a / b / c / 2",
        "a / (c / 1000) + (a + b) / 1000 + (a / 1000)**2 + a / 1000 / c",
        "a * -b * (b + c)",
        "abs(b - a) * exp(-a / 100)**2",
    ],
)
def test_brackets_keep_the_meaning(expression):
    terms = {"a": 3.0, "b": -2.0, "c": 4e-5}
    read = as_python(step(expression, **terms).numeric)
    assert eval(read, dict(FUNCTIONS)) == pytest.approx(eval(expression, FUNCTIONS | terms))


def test_symbols_have_subscripts_and_the_result_its_unit():
    found = step("0.17 * sqrt(fc_mpa) * b_mm / 1000", fc_mpa=30.0, b_mm=400.0)
    assert as_python(found.symbolic) == "0.17 sqrt(f_c) b*10**(-3)"
    assert as_python(found.numeric) == "0.17*sqrt(30)*400*10**(-3)"
    assert (found.result.text, found.result.unit) == ("1", "kN")


def test_only_the_branch_taken_is_shown_with_its_conditions():
    found = step("7 * x if x < 0 else 8 * x if x <= 2 else 9 * x", x=1.5)
    assert as_python(found.symbolic) == "8 x"
    assert [as_python(each.symbolic) for each in found.conditions] == ["x>=0", "x<=2"]


def test_a_close_condition_gets_the_figures_that_it_needs():
    (condition,) = step("1 if x <= 2.5 else 2", x=2.500004).conditions
    assert as_python(condition.numeric) == "2.500004>2.5"


def test_a_line_needs_all_its_terms():
    lines = ["y = 2 * x", "y = gamma * x", "z = y + 1"]
    working = work_through(lines, {"x": 1.0, "y": 2.0, "rule": "pw4"})
    assert [as_python(each.symbolic) for each in working.steps] == ["2 x"]
    assert [each.name for each in working.given] == ["x"]
    assert working.remarks == {"rule": "pw4"}


@pytest.mark.parametrize(
    ("name", "symbol"),
    [("kappa_d", "κ_d"), ("h0_mm", "h_0"), ("dowel_shear_kn", "V_dowel"), ("bond_mpa", "bond")],
)
def test_an_unknown_term_gets_a_symbol_from_its_name(name, symbol):
    assert as_python(step(name, **{name: 2.0}).symbolic) == symbol


def test_two_terms_never_share_a_symbol():
    found = step("depth_mm + diameter_mm", depth_mm=1.0, diameter_mm=2.0)
    assert as_python(found.symbolic) == "D+diameter"


def test_unknown_functions_and_syntax_still_print():
    assert as_python(step("log(x) + (x % 2)", x=3.0).symbolic) == "log(x)+(x % 2)"
    (condition,) = step("1 if 0 < x < 2 and x != 1 else 2", x=3.0).conditions
    assert as_python(condition.numeric).strip() == "not ((0<3<2) and (3≠1))"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (-0.0, "0"),
        (1200, "1200"),
        (9.99996, "10"),
        (-0.012345, "−0.01235"),
        (4.8e-5, "4.8 × 10⁻⁵"),
    ],
)
def test_numbers(value, text):
    assert number(value) == text


def test_a_factor_whose_name_ends_like_seconds_has_no_unit():
    (given,) = work_through([], {"gamma_s": 1.15}).given
    assert given.unit == ""
