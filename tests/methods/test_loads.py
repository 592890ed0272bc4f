import pytest

from app.base.problems import NotApplicableError
from app.methods.catalogue import METHODS
from app.methods.evaluation import evaluate
from tests.builders import beam

# The example beam: 0.82 × (0.014815 × 30/0.45)^⅓ × 135
SC_KN = 110.24


def loaded(d=450, **load):
    return beam(effective_depth_mm=d, load={"shear_span_mm": None, **load})


def shear(member):
    return evaluate(METHODS["satomichi"], member)


@pytest.mark.parametrize(
    ("span", "section"), [(3276, 0.27), (2500, 0.27), (3000, 0.27), (4000, 0.23), (5000, 0.21)]
)
def test_shirato_search_finds_the_sections_of_satomichis_table_2(span, section):
    strength = shear(loaded(273, type="uniform", span_mm=span, procedure="shirato"))
    assert strength.critical_section_mm == pytest.approx(section * span)


@pytest.mark.parametrize(
    ("procedure", "section", "cdc", "share"),
    [("satomichi", 450, 0.4 + 3 / 3.6, 5 / 6), ("iguro", 675, 1.4, 0.75)],
)
def test_fixed_procedures(procedure, section, cdc, share):
    strength = shear(loaded(type="uniform", span_mm=5400, procedure=procedure))
    assert strength.critical_section_mm == section
    assert strength.section_shear_kn == pytest.approx(cdc * SC_KN, rel=1e-3)
    assert strength.shear_kn == pytest.approx(cdc * SC_KN / share, rel=1e-3)


def test_short_uniform_spans_are_warned_of_and_then_refused():
    warnings = shear(loaded(type="uniform", span_mm=2000)).warnings
    assert [each.field for each in warnings] == ["load.span_mm"]
    with pytest.raises(NotApplicableError, match="above 1800 mm"):
        shear(loaded(type="uniform", span_mm=1800))


def test_two_symmetric_loads_are_a_point_load():
    points = [{"position_mm": 1350}, {"position_mm": 4050}]
    member = loaded(type="points", span_mm=5400, points=points)
    for method in (METHODS["satomichi"], METHODS["fiber"]):
        assert evaluate(method, member).shear_kn == pytest.approx(evaluate(method, beam()).shear_kn)


@pytest.mark.parametrize("mirrored", [False, True])
def test_the_weaker_side_need_not_be_that_of_the_larger_reaction(mirrored):
    # Reactions are 11/6 and 7/6. Left of the first load a/d = 2, and S/V = 11/6 over 2.06; right
    # of the second a/d = 6, and S/V = 7/6 over 1, which is more. The moment there is 7/6 × 2700.
    points = [{"position_mm": 4500 if mirrored else 900}, {"position_mm": 2700, "weight": 2}]
    member = loaded(type="points", span_mm=5400, points=points)
    strength = shear(member)
    assert strength.critical_section_mm == 2700
    assert strength.shear_kn == pytest.approx(SC_KN * 11 / 7, rel=1e-3)
    flexure = evaluate(METHODS["fiber"], member)
    assert flexure.shear_kn == pytest.approx(flexure.moment_knm / 2.7 * 11 / 7)


def test_loads_at_one_place_act_as_one():
    def at_midspan(*weights):
        points = [{"position_mm": 450, "weight": weight} for weight in weights]
        return shear(loaded(type="points", span_mm=900, points=points)).shear_kn

    assert at_midspan(3, 7) == at_midspan(10) == pytest.approx(5.15 * SC_KN, rel=1e-3)
