import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from app.assessment.assess import assess
from app.base.problems import InputError
from app.members import MEMBER, examples
from tests.builders import beam, beams, changed, circular, rc_columns, rectangular

# The example column carries 327.27 kN in shear and 307.6 kN·m, over a shear span of 800 mm.


def check(member=circular, resistance_factor=0.8, changes=None, **actions):
    demand = {"resistance_factor": resistance_factor, **actions}
    return assess(member(demand=demand, **changes or {})).check


def codes(result):
    return [reason.code for reason in result.reasons]


def test_no_demand_no_check():
    assert assess(circular()).check is None


@pytest.mark.parametrize("sign", [1, -1])
def test_pass_and_fail_by_magnitude(sign):
    passed = check(shear_kn=sign * 200, moment_knm=sign * 160)
    assert (passed.status, passed.reasons) == ("pass", [])
    assert passed.utilisation == pytest.approx(200 / (0.8 * 327.27), rel=1e-4)
    assert passed.methods == ["sakino_sun", "miyake_modified"]
    assert "slenderness" in passed.not_checked
    failed = check(shear_kn=sign * 270)
    assert (failed.status, codes(failed)) == ("fail", ["shear_exceeded"])


def test_a_shear_force_alone_is_checked_against_flexure_too():
    result = check(shear_kn=200, changes={"shear_span_mm": 2000})
    assert result.status == "fail"
    assert result.utilisation == pytest.approx(400 / (0.8 * 307.6), rel=1e-3)


def test_a_moment_alone_never_passes():
    assert check(moment_knm=100).status == "not_verified"
    assert codes(check(moment_knm=230))[0] == "shear_exceeded"


def test_a_demand_with_a_longer_shear_span_is_not_verified():
    assert check(shear_kn=100, moment_knm=87).status == "pass"
    result = check(shear_kn=100, moment_knm=89)
    assert (result.status, codes(result)) == ("not_verified", ["shear_span_exceeded"])


def test_outside_the_tested_range_is_not_verified():
    result = check(shear_kn=10, changes={"fc_mpa": 60})
    assert (result.status, codes(result)) == ("not_verified", ["outside_tested_range"])


def test_a_beam_without_flexure_is_not_verified_but_can_fail():
    changes = {"tension_steel": {"fy_mpa": None}}
    result = check(beam, changes=changes, support_reaction_kn=10)
    assert (result.status, codes(result)) == ("not_verified", ["limit_state_missing"])
    assert check(beam, changes=changes, support_reaction_kn=1000).status == "fail"


def test_a_uniform_load_is_checked_as_its_reaction():
    changes = {"load": {"type": "uniform", "span_mm": 5400, "shear_span_mm": None}}
    result = check(beam, 1, changes, uniform_load_kn_per_m=40)
    assert result.status == "pass"
    assert result.utilisation == pytest.approx(108 / 163.16, rel=1e-3)


def test_no_strength_fails_without_a_number():
    changes = {"hoops": None, "axial_load_kn": -1000, "options": {"shear_method": "aci_318_05"}}
    result = check(shear_kn=1, changes=changes)
    assert (result.status, result.utilisation) == ("fail", None)


THICK_COVER = {
    "diameter_mm": 600,
    "cover_mm": 75,
    "fc_mpa": 24,
    "hoops": {"diameter_mm": 12.7, "spacing_mm": 75, "fy_mpa": 785},
    "axial_load_kn": 4000,
}
SPARSE_STIRRUPS = {
    "stirrups": {"size": "D16", "spacing_mm": 900, "fy_mpa": 345},
    "options": {"shear_method": "jsce"},
}


@pytest.mark.parametrize(
    ("member", "changes", "code", "field"),
    [
        (circular, THICK_COVER, "outside_tested_range", "cover_mm"),
        # 0.4 × 5523 = 2209 kN, though the confined core carries more.
        (
            circular,
            {"axial_load_kn": 2215, "hoops": {"spacing_mm": 25}},
            "axial_load_exceeded",
            "axial_load_kn",
        ),
        (circular, {"hoops": {"spacing_mm": 900}}, "sparse_web_steel", "hoops.spacing_mm"),
        (circular, {"hoops": {"spacing_mm": 15}}, "outside_tested_range", "hoops.spacing_mm"),
        (
            circular,
            {"options": {"displacement_ductility": 8}},
            "ductility_ignored",
            "options.displacement_ductility",
        ),
        (beam, SPARSE_STIRRUPS, "sparse_web_steel", "stirrups.spacing_mm"),
        (
            beam,
            {"web_bars": {"ratio": 0.08, "fy_mpa": 295}},
            "outside_tested_range",
            "web_bars.ratio",
        ),
    ],
)
def test_what_the_strengths_cannot_vouch_for_is_not_verified(member, changes, code, field):
    action = {"shear_kn": 10} if member is circular else {"support_reaction_kn": 10}
    result = check(member, 0.4, changes, **action)
    assert result.status == "not_verified"
    assert (code, field) in [(reason.code, reason.field) for reason in result.reasons]


def test_capacity_under_plastic_theory_never_exceeds_the_reported_flexure():
    options = {"shear_method": "wakabayashi_minami"}
    bars, hoops = {"per_side": 0}, {"spacing_mm": 200}
    fields = {"fc_mpa": 80, "shear_span_mm": 2400, "axial_load_kn": 10_000}
    result = assess(rectangular(options=options, bars=bars, hoops=hoops, **fields))
    assert result.capacity.shear_kn == result.flexure.shear_kn < result.shear.shear_kn
    assert "flexure_is_lower" in [each.code for each in result.warnings]


@st.composite
def ordinary_members(draw):
    """Mostly inside the tested ranges, so that they can pass."""
    base = draw(st.sampled_from([*examples.COLUMNS.values(), examples.BEAM]))
    changes = {"fc_mpa": draw(st.floats(24, 40))}
    if "axial_load_kn" in base:
        changes["axial_load_kn"] = draw(st.floats(-300, 3500))
    try:
        return MEMBER.parse(changed(base, **changes))
    except InputError:
        assume(False)


@settings(max_examples=150)
@given(
    ordinary_members() | rc_columns() | beams(),
    st.floats(0.05, 1.1),
    st.none() | st.floats(0.5, 1.3),
    st.floats(0.3, 1),
)
def test_more_demand_or_a_lower_factor_never_improves_a_check(member, share, lever, factor):
    try:
        plain = assess(member)
    except InputError:
        assume(False)
    assume(plain.flexure and plain.flexure.shear_kn)
    arm = plain.flexure.moment_knm / plain.flexure.shear_kn
    force = share * factor * plain.capacity.shear_kn
    name = "support_reaction_kn" if member.type == "beam" else "shear_kn"

    def checked(more=1.0, more_moment=1.0, lower=1.0):
        demand = {name: more * force, "resistance_factor": lower * factor}
        if lever:
            demand["moment_knm"] = more * more_moment * lever * force * arm
        result = assess(MEMBER.parse(member.model_dump(exclude_unset=True) | {"demand": demand}))
        utilisation = result.check.utilisation
        rank = ["pass", "not_verified", "fail"].index(result.check.status)
        return rank, float("inf") if utilisation is None else utilisation

    rank, utilisation = checked()
    for change in ({"more": 1.2}, {"more_moment": 1.2}, {"lower": 0.97}, {"lower": 0.6}):
        worse_rank, worse_utilisation = checked(**change)
        assert worse_rank >= rank, change
        assert worse_utilisation >= utilisation * (1 - 1e-9), change
