"""What must hold for every valid member."""

import math

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from app.assessment.assess import AssessmentQuery, assess
from app.assessment.verdicts import verdict_of
from app.base.problems import InputError
from app.base.validation import Parser
from app.hysteresis.simulation import SimulationRequest, simulate
from app.hysteresis.spring import sides
from app.members import MEMBER, Beam, FrameBeam, examples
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
def frame_beams(draw):
    def face():
        bars = {"diameter_mm": draw(spread(2, 36)), "fy_mpa": draw(spread(120, 2300))}
        return draw(st.sampled_from([[bars | {"count": 4}], [bars | {"count": 1}], []]))

    return parsed(
        changed(
            examples.FRAME_BEAM,
            top_bars=face(),
            bottom_bars=face(),
            stirrups=draw(st.sampled_from([None, {"spacing_mm": 50}, {"spacing_mm": 900}])),
            fc_mpa=draw(spread(5, 250)),
            shear_span_mm=draw(spread(20, 200_000)),
            axial_load_kn=draw(st.just(0) | st.floats(-1000, 12_000)),
            options={"bending": draw(st.sampled_from(["sagging", "hogging"]))},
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
        assert error.errors[0].code not in REASONS or "cannot assess" in error.errors[0].message
        assume(False)
    model = assessment.hysteresis
    if model is None:
        assert assessment.skipped["hysteresis"].code in REASONS
        return
    assert "hysteresis" not in assessment.skipped
    hogs = member.type == "frame_beam" and member.options.bending == "hogging"
    points = {each.point: each for each in sides(model)[hogs]}
    verdict = verdict_of(assessment, member)
    assert abs(points["M"].force_kn) <= verdict.peak_kn
    assert model.skeleton.positive[-1].force_kn < model.skeleton.positive[-2].force_kn

    shear, flexure_shear = verdict.chances.weights()
    if "L" in points:
        assert verdict.chances.shear < 0.5
    elif verdict.chances.shear >= 0.5 or not getattr(member, "inner_spiral", None):
        # At most 4 where shear is certain, and 6 where flexure-shear is.
        ductility = points["N"].displacement_mm / points["Y"].displacement_mm
        assert (ductility - 1) * (shear / 3 + flexure_shear / 5) <= 1 + 1e-9
    if isinstance(member, Beam | FrameBeam):
        assert abs(points["Y"].force_kn) <= assessment.flexure.shear_kn
        assert abs(points["M"].force_kn) <= 1.25 * assessment.flexure.shear_kn

    reach = [each.displacement_mm for each in model.skeleton.positive]
    path = [sign * each for each in (*reach, 2 * reach[-1]) for sign in (1, -1)]
    answer = assessment.model_dump(mode="json")["hysteresis"]
    forces = simulate(REQUEST.parse({"model": answer, "displacement_mm": path})).force_kn
    assert all(map(math.isfinite, forces))
    assert math.isclose(forces[0], model.skeleton.positive[0].force_kn)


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


@settings(max_examples=150)
@given(frame_beams())
def test_so_does_a_frame_beam(beam):
    check(beam)
