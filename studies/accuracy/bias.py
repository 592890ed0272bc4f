"""Finds the classes of test on which a method is biased to the unsafe side.

A class is a family of members, whole or with one trait. It counts as unsafe where at least ten
tests, from two programmes or more, averaged under 0.95 of the method.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.methods.catalogue import METHODS
from app.methods.measured import Bounds, MemberClass, UnsafeClass

from .figures import accuracy_on
from .sample import Test

_UNSAFE_MEAN = 0.95
_LEAST_PROGRAMMES = 2


class _Trait(NamedTuple):
    words: str
    where: dict[str, Bounds]


_ANY = _Trait("", {})
_STRONG = _Trait("fc above 60 MPa", {"fc_mpa": (60, None)})
_BEAM_TRAITS = (
    _STRONG,
    _Trait("d above 600 mm", {"effective_depth_mm": (600, None)}),
    _Trait("up to 1 % of tension steel", {"tension_ratio": (None, 0.01)}),
)
_COLUMN_TRAITS = (
    _STRONG,
    _Trait("a depth above 500 mm", {"depth_mm": (500, None)}),
    _Trait("hoops above 600 MPa", {"hoop_fy_mpa": (600, None)}),
    _Trait("an axial load ratio above 0.4", {"axial_ratio": (0.4, None)}),
)
_TUBE_TRAITS = (
    _STRONG,
    _Trait("a size above 250 mm", {"depth_mm": (250, None)}),
    _Trait("steel above 550 MPa", {"steel_fy_mpa": (550, None)}),
    _Trait("a size above 70 times the wall", {"wall_slenderness": (70, None)}),
)
_SLENDER: dict[str, Bounds] = {"shear_span_ratio": (2.5, None)}
_DEEP: dict[str, Bounds] = {"shear_span_ratio": (None, 2.5)}
_BARE: dict[str, Bounds] = {"stirrup_ratio": (None, 0)}
_STIRRUPS: dict[str, Bounds] = {"stirrup_ratio": (0, None)}
# Few slender beams with more than light stirrups fail in shear, so the light ones must not speak
# for them.
_LIGHT: dict[str, Bounds] = {"stirrup_ratio": (0, 0.002)}
_AMPLE: dict[str, Bounds] = {"stirrup_ratio": (0.002, None)}

_FAMILIES: tuple[tuple[str, list[str], dict[str, Bounds], tuple[_Trait, ...]], ...] = (
    ("circular columns", ["circular"], {}, _COLUMN_TRAITS),
    ("rectangular columns", ["rectangular"], {}, _COLUMN_TRAITS),
    ("slender beams without stirrups", ["beam"], _SLENDER | _BARE, _BEAM_TRAITS),
    ("slender beams with up to 0.2 % of stirrups", ["beam"], _SLENDER | _LIGHT, _BEAM_TRAITS),
    ("slender beams with over 0.2 % of stirrups", ["beam"], _SLENDER | _AMPLE, _BEAM_TRAITS),
    ("deep beams without stirrups", ["beam"], _DEEP | _BARE, _BEAM_TRAITS),
    ("deep beams with stirrups", ["beam"], _DEEP | _STIRRUPS, _BEAM_TRAITS),
    ("beams without stirrups", ["frame_beam"], _BARE, _BEAM_TRAITS),
    ("beams with up to 0.2 % of stirrups", ["frame_beam"], _LIGHT, _BEAM_TRAITS),
    ("beams with over 0.2 % of stirrups", ["frame_beam"], _AMPLE, _BEAM_TRAITS),
    ("filled tubes", ["circular_tube", "square_tube"], {}, _TUBE_TRAITS),
    ("filled circular tubes", ["circular_tube"], {}, _TUBE_TRAITS),
    ("filled square tubes", ["square_tube"], {}, _TUBE_TRAITS),
)


def _classes() -> Iterator[MemberClass]:
    for family, kinds, where, traits in _FAMILIES:
        for trait in (_ANY, *traits):
            joint = " and with " if "stirrups" in family else " with "
            words = joint.join(filter(None, (family, trait.words)))
            yield MemberClass(tests=words, kinds=kinds, where=where | trait.where)


def unsafe_classes(tests: Sequence[Test]) -> dict[str, list[UnsafeClass]]:
    """By method, the most unsafe first."""
    found: dict[str, list[UnsafeClass]] = {}
    for group in _classes():
        inside = [each for each in tests if group.holds(each.member, each.variables)]
        for method_id in METHODS:
            accuracy = accuracy_on(group.tests, inside, method_id)
            programmes = {each.programme for each in inside if method_id in each.ratios}
            if accuracy and accuracy.mean < _UNSAFE_MEAN and len(programmes) >= _LEAST_PROGRAMMES:
                unsafe = UnsafeClass(**dict(group), n=accuracy.n, mean=accuracy.mean)
                found.setdefault(method_id, []).append(unsafe)
    return {key: sorted(found[key], key=lambda each: each.mean) for key in sorted(found)}
