"""What an answer says of the public tests: tested ranges, and bias to the unsafe side."""

import re
from pathlib import Path

import pytest

from app.members import MEMBER, examples
from app.methods.catalogue import DEFAULTS, METHODS
from app.methods.evaluation import evaluate
from app.methods.measured import measured
from app.texts import Wording
from tests.builders import beam, changed, circular, rectangular

LARGE = {"effective_depth_mm": 900, "depth_mm": 1000, "tension_steel": {"area_mm2": 4000}}


def warnings(method, member):
    return {each.code: each.message for each in evaluate(METHODS[method], member).warnings}


def tube(size):
    steel = {"size_mm": size, "thickness_mm": size / 30}
    return MEMBER.parse(changed(examples.FILLED_TUBE, steel=steel, axial_load_kn=0))


def girder(spacing):
    stirrups = {"size": "D10", "legs": 2, "spacing_mm": spacing}
    return MEMBER.parse(changed(examples.FRAME_BEAM, depth_mm=900, stirrups=stirrups))


@pytest.mark.parametrize(
    ("method", "member", "words"),
    [
        ("satomichi", beam(**LARGE, load={"shear_span_mm": 2700}), "d above 600 mm: 41 such"),
        ("satomichi", beam(fc_mpa=80), "fc above 60 MPa: 93 such tests averaged 0.89"),
        ("superposed_strength", tube(400), "a size above 250 mm"),
        ("ohno_arakawa", girder(250), "up to 0.2 % of stirrups"),
    ],
)
def test_an_unsafe_method_says_so_with_the_figure(method, member, words):
    assert words in warnings(method, member)["unsafe_on_tests"]


@pytest.mark.parametrize(
    ("method", "member"),
    [
        ("satomichi", beam()),
        ("satomichi", beam(fc_mpa=80, load={"shear_span_mm": 600})),
        ("satomichi", beam(stirrups={"ratio": 0.002, "fy_mpa": 400})),
        ("mcft", beam(**LARGE, load={"shear_span_mm": 2700})),
        ("superposed_strength", tube(200)),
        ("ohno_arakawa", girder(100)),
    ],
)
def test_a_member_like_the_tests_that_a_method_covers_has_no_such_warning(method, member):
    assert not warnings(method, member).keys() & {"unsafe_on_tests", "outside_tested_range"}


@pytest.mark.parametrize(
    ("method", "member"),
    [
        ("fiber", rectangular(width_mm=1500, depth_mm=1500, shear_span_mm=20_000)),
        ("fiber", circular(diameter_mm=2000)),
        ("fiber_popovics", circular(diameter_mm=2000)),
        ("sakino_sun", circular(diameter_mm=2000)),
        ("fiber", beam(effective_depth_mm=2500, depth_mm=2600, load={"shear_span_mm": 30_000})),
    ],
)
def test_plane_sections_hold_at_any_size(method, member):
    assert "outside_tested_range" not in warnings(method, member)


def test_plane_section_analysis_is_not_unconfirmed():
    assert METHODS["fiber"].provenance == METHODS["fiber_popovics"].provenance == "paper"


def test_every_unsafe_class_is_worded_in_japanese():
    for method, classes in measured().unsafe.items():
        for each in classes:
            worded = Wording("ja").message(each.warning(method).message)
            assert set(re.findall("[a-z_0-9]*[a-z][a-z_0-9]*", worded)) <= {method, "mm"}, worded


def test_the_manual_names_the_unsafe_defaults_with_their_figures():
    page = (Path(__file__).parents[2] / "docs" / "accuracy.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"^- `(\w+)`: (.*)$", page, re.MULTILINE))
    defaults = {method for pair in DEFAULTS.values() for method in pair}
    assert listed.keys() == defaults & measured().unsafe.keys()
    for method, line in listed.items():
        figures = [f"{each.mean:.2f}" for each in measured().unsafe[method]]
        assert figures[0] in re.findall(r"\((0\.\d\d)\)", line)
        assert set(re.findall(r"\((0\.\d\d)\)", line)) <= set(figures)
