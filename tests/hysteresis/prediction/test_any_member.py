"""What must hold for every valid member."""

import math

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from app.assessment.assess import AssessmentQuery, assess
from app.assessment.spring import verdict_of
from app.base.problems import InputError
from app.base.validation import Parser
from app.hysteresis.simulation import SimulationRequest, simulate
from app.members import MEMBER, examples
from tests.builders import beams, changed, rc_columns, spread

REQUEST = Parser(SimulationRequest)
REASONS = {"needs_bars", "needs_depth", "needs_yield_strength", "no_strength", "too_slender"}


def parsed(data):
    try:
        return MEMBER.parse(data)
    except InputError:
        assume(False)


@st.composite
def spiral_columns(draw):
    diameter = draw(spread(1, 25))
    spiral = {
        "diameter_mm": diameter,
        "spacing_mm": diameter * draw(spread(2, 200)),
        "core_diameter_mm": draw(st.floats(40, 295)),
        "fy_mpa": draw(spread(120, 2300)),
    }
    return parsed(
        changed(
            examples.INNER_SPIRAL,
            inner_spiral=spiral,
            hoops=draw(st.sampled_from([None, {"spacing_mm": 50}, {"spacing_mm": 300}])),
            bars={"fy_mpa": draw(spread(120, 2300)), "per_face": draw(st.integers(2, 8))},
            fc_mpa=draw(spread(5, 250)),
            shear_span_mm=draw(spread(100, 8000)),
            axial_load_kn=draw(st.floats(-1700, 6000) | st.floats(0, 1500)),
        )
    )


@st.composite
def composites(draw):
    example = draw(st.sampled_from([examples.ENCASED, examples.FILLED_TUBE]))
    steel = {"fy_mpa": draw(spread(120, 2300))}
    if example is examples.ENCASED:
        steel["shape"] = draw(st.sampled_from(["h_strong", "h_weak"]))
    else:
        steel["shape"] = draw(st.sampled_from(["square_tube", "circular_tube"]))
        steel["thickness_mm"] = draw(spread(0.1, 140))
    return parsed(
        changed(
            example,
            steel=steel,
            fc_mpa=draw(spread(5, 250)),
            shear_span_mm=draw(spread(20, 200_000)),
            axial_load_kn=draw(st.floats(-4000, 12_000)),
        )
    )


@st.composite
def extreme_columns(draw):
    """The shortest and longest spans, and the very ends of the axial range."""
    column = draw(rc_columns())
    least, most = column.axial_range
    share = draw(st.sampled_from([1e-9, 1e-5, 1e-3, 0.3, 0.9, 0.999]))
    return parsed(
        column.model_dump(exclude_unset=True)
        | {
            "shear_span_mm": draw(st.sampled_from([20, column.shear_span_mm, 200_000])),
            "axial_load_kn": (least + share * (most - least)) / 1e3,
        }
    )


def check(member):
    try:
        assessment = assess(member, AssessmentQuery(hinges=True))
    except InputError as error:
        # A method's own refusal, never the prediction's.
        assert error.errors[0].code not in REASONS
        assume(False)
    model = assessment.hysteresis
    if model is None:
        assert assessment.skipped["hysteresis"].code in REASONS
        return
    assert "hysteresis" not in assessment.skipped
    points = {each.point: each for each in model.skeleton.positive}
    assert points["M"].force_kn <= verdict_of(assessment).peak_kn
    assert model.skeleton.positive[-1].force_kn < model.skeleton.positive[-2].force_kn

    mode = assessment.failure_mode.mode
    if "L" in points:
        assert mode != "shear"
    elif mode != "flexure":
        ductility = points["N"].displacement_mm / points["Y"].displacement_mm
        assert ductility <= {"shear": 4, "flexure_shear": 6}[mode] + 1e-9

    reach = [each.displacement_mm for each in model.skeleton.positive]
    path = [sign * each for each in (*reach, 2 * reach[-1]) for sign in (1, -1)]
    answer = assessment.model_dump(mode="json")["hysteresis"]
    forces = simulate(REQUEST.parse({"model": answer, "displacement_mm": path})).force_kn
    assert all(map(math.isfinite, forces))
    assert math.isclose(forces[0], points["C"].force_kn)


@settings(max_examples=300)
@given(rc_columns() | extreme_columns())
def test_a_column_gets_a_usable_model_or_a_reason(column):
    check(column)


@settings(max_examples=200)
@given(spiral_columns())
def test_so_does_one_with_an_inner_spiral(column):
    check(column)


@settings(max_examples=150)
@given(composites())
def test_so_does_a_composite(column):
    check(column)


@settings(max_examples=200)
@given(beams())
def test_so_does_a_beam(beam):
    check(beam)
