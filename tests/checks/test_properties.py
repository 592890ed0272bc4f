"""What must hold for any member, on seeded random ones."""

import math
import random

import pytest
from pytest import approx

from app.checks.curves import design_contour, design_curve
from app.checks.members import BUILDING_MEMBER
from app.checks.settings import BASIS
from tests.checks.builders import (
    CODES,
    EUROCODE,
    FACTORED,
    JAPAN,
    bars,
    beam,
    broken,
    case_of,
    checked,
    circle,
    codes,
    column,
    hoops,
)

SEEDS = range(45)
ANY_RANGE = FACTORED | {"accept_outside_tested_range": True}
FUNCTIONS = {"sqrt": math.sqrt, "exp": math.exp, "pi": math.pi, "min": min, "max": max, "abs": abs}
ACTIONS = ("moment_knm", "cross_moment_knm", "shear_kn", "cross_shear_kn")

each_code = pytest.mark.parametrize("basis", CODES, ids=lambda basis: basis["name"])
each_basis = pytest.mark.parametrize("basis", [*CODES, ANY_RANGE], ids=lambda basis: basis["name"])


def drawn(seed):
    """A member, and three cases of which some are near its strength."""
    draw = random.Random(seed)
    pick, between = draw.choice, draw.uniform
    depth, width = draw.randrange(450, 900, 50), draw.randrange(350, 700, 50)
    steel = bars(pick([20, 25, 32]), fy_mpa=pick([345, 420, 490]))
    links = hoops(pick([60, 100, 200]), pick([10, 13]), legs=pick([2, 3]), fy_mpa=pick([295, 500]))
    shared = {"fc_mpa": pick([21, 30, 45, 58]), "shear_span_mm": pick([None, 2 * depth])}
    sides = {"width_mm": width, "depth_mm": depth}
    if seed % 3 == 0:
        cage = steel | {"per_face": pick([3, 4]), "per_side": pick([1, 3])}
        member = column(**sides, bars=cage, hoops=links)
    elif seed % 3 == 1:
        links |= {"legs": 2, "spiral": pick([True, False])}
        member = circle(diameter_mm=depth, bars=steel | {"count": pick([9, 12])}, hoops=links)
    else:
        member = beam(
            **sides,
            flange=pick([None, {"width_mm": 1500, "thickness_mm": 150}]),
            top_bars=[steel | {"count": 4}] * pick([1, 2]),
            bottom_bars=[steel | {"count": pick([2, 4])}],
            stirrups=links,
        )
    axial, across = (0, 0) if seed % 3 == 2 else (width * depth / 100, 0.5)
    moment, shear = width * depth**2 / 6e5, width * depth / 600
    sizes = moment, across * moment, shear, across * shear
    cases = [
        {name: size * between(-1, 1) for name, size in zip(ACTIONS, sizes, strict=True)}
        | {"axial_load_kn": axial * between(-0.1, 1)}
        for _ in range(3)
    ]
    return member | shared, cases


def scaled(cases, factor, names=ACTIONS):
    return [case | {name: factor * case[name] for name in names} for case in cases]


def utilisations(result, *states):
    found = [getattr(case, state) for case in result.cases for state in states]
    return [math.inf if each.utilisation is None else each.utilisation for each in found if each]


def assert_no_better(before, after):
    pairs = (utilisations(each, "flexure", "shear", "shear_tension") for each in (before, after))
    assert all(new >= old * (1 - 1e-6) for old, new in zip(*pairs, strict=True))
    assert after.status == "fail" or before.status != "fail"


@each_basis
def test_greater_moments_and_shears_never_help(basis):
    statuses = set()
    for member, cases in map(drawn, SEEDS):
        results = [checked(basis, member, *scaled(cases, factor)) for factor in (0.6, 1, 1.7)]
        assert_no_better(*results[:2])
        assert_no_better(*results[1:])
        statuses |= {each.status for each in results}
    assert {"pass", "fail"} <= statuses


@pytest.mark.parametrize(
    ("basis", "stricter"),
    [
        (EUROCODE, {"gamma_c": 1.8}),
        (EUROCODE, {"gamma_s": 1.3}),
        (EUROCODE, {"alpha_cc": 0.85}),
        (JAPAN, {"bar_overstrength": False, "shear_equation": "min", "shear_margin": 1.4}),
        (ANY_RANGE, {"flexure_factor": 0.65, "shear_factor": 0.6}),
    ],
)
def test_stricter_factors_never_help(basis, stricter):
    for member, cases in map(drawn, SEEDS):
        assert_no_better(*(checked(each, member, *cases) for each in (basis, basis | stricter)))


@each_code
def test_flexure_is_radial(basis):
    for member, cases in map(drawn, SEEDS):
        far = scaled(cases, 50, (*ACTIONS, "axial_load_kn"))
        near, far = (
            utilisations(checked(basis, member, *each), "flexure") for each in (cases, far)
        )
        assert far == approx([50 * each for each in near], rel=1e-4)


@each_basis
def test_a_mirror_image_changes_nothing(basis):
    for member, cases in map(drawn, SEEDS):
        mirrored, image = ["cross_moment_knm", "cross_shear_kn", "shear_kn"], member
        if member["type"] == "rectangular":
            mirrored.append("moment_knm")
        if member["type"] == "frame_beam" and not member["flange"]:
            mirrored.append("moment_knm")
            image = member | {"top_bars": member["bottom_bars"], "bottom_bars": member["top_bars"]}
        results = (
            checked(basis, member, *cases),
            checked(basis, image, *scaled(cases, -1, mirrored)),
        )
        one, other = (utilisations(each, "flexure", "shear", "shear_tension") for each in results)
        assert one == approx(other, rel=1e-4)
        assert results[0].required_spacing_mm == results[1].required_spacing_mm


@each_basis
def test_the_required_spacing_is_the_widest_that_passes(basis):
    limits = set()
    for member, cases in map(drawn, SEEDS):
        field = "stirrups" if "stirrups" in member else "hoops"

        def faults(spacing, member=member, cases=cases, field=field):
            result = checked(
                basis, member | {field: member[field] | {"spacing_mm": spacing}}, *cases
            )
            found = {*codes(result.reasons), *broken(result)}
            return found - {"flexure_exceeded", "axial_load_exceeded"}

        spacing = checked(basis, member, *cases).required_spacing_mm
        if spacing is None:
            assert all(faults(each) - {"shear_tension_exceeded"} for each in (14, 38, 60, 100, 200))
            continue
        # Tension bars that no stirrups can relieve do not count.
        hopeless = faults(13) & {"shear_tension_exceeded"}
        assert faults(spacing) == hopeless
        if spacing < (member.get("depth_mm") or member["diameter_mm"]):
            wider = faults(spacing + 1) - hopeless
            assert wider
            limits |= wider
    assert len(limits) > 1
    assert "shear_exceeded" in limits


@each_basis
def test_the_working_gives_its_own_terms_and_ends_in_the_utilisation(basis):
    for member, cases in map(drawn, SEEDS):
        for worked in checked(basis, member, *cases, working=True).working:
            utilisation = getattr(worked.case, worked.limit_state).utilisation
            assert worked.calculations[-1].terms["utilisation"] == approx(utilisation)
            for step in worked.calculations:
                for line in step.equation:
                    name, expression = line.split(" = ")
                    found = eval(expression, FUNCTIONS | step.terms)
                    assert found == approx(step.terms[name], rel=1e-6, abs=1e-9), line


@each_basis
@pytest.mark.parametrize("member", [column(depth_mm=700), circle()], ids=["rectangle", "circle"])
def test_the_design_curves_are_where_a_check_reaches_one(basis, member):
    settings, parsed = BASIS.parse(basis), BUILDING_MEMBER.parse(member)
    # Away from the top, where Eurocode 2 raises small moments.
    points = [(n, m * 0.8, m * 0.6) for n, m in design_curve(settings, parsed, 0.6435, 12)[1:7]]
    points += [(-100, *moments) for moments in design_contour(settings, parsed, -100, 9)]
    for axial, moment, cross in (map(float, point) for point in points):
        found = case_of(
            basis, member, axial_load_kn=axial, moment_knm=moment, cross_moment_knm=cross
        )
        assert found.flexure.utilisation == approx(1, rel=1e-3)
