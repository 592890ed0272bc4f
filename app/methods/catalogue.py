"""Every method that the service knows, and each member type's defaults."""

from ..base.problems import InputError
from ..base.validation import shown, suggest
from ..members import Member, MemberType, RectangularColumn
from . import (
    aci,
    aij,
    degrading,
    eurocode,
    eurocode_2023,
    fiber,
    jra,
    jsce,
    mcft,
    miyake,
    satomichi,
)
from .method import Method
from .ohno_arakawa import OHNO_ARAKAWA, OHNO_ARAKAWA_MIN
from .superposed import SUPERPOSED_STRENGTH
from .wakabayashi_minami import WAKABAYASHI_MINAMI

METHODS: dict[str, Method] = {
    method.id: method
    for method in (
        fiber.SAKINO_SUN,
        fiber.FIBER,
        fiber.FIBER_POPOVICS,
        aij.AIJ_APPROXIMATE,
        SUPERPOSED_STRENGTH,
        WAKABAYASHI_MINAMI,
        miyake.MIYAKE_MODIFIED,
        miyake.MIYAKE,
        OHNO_ARAKAWA,
        OHNO_ARAKAWA_MIN,
        aij.AIJ_A,
        aij.AIJ_B,
        aij.NEWRC_A,
        aci.ACI_318_05,
        aci.ACI_318_19,
        degrading.ASCE_41_17,
        degrading.KOWALSKY_PRIESTLEY,
        mcft.MCFT,
        satomichi.SATOMICHI,
        satomichi.SATOMICHI_5PCT,
        satomichi.SHIRATO,
        satomichi.SHIRATO_5PCT,
        jra.JRA,
        jra.JRA_SHIRATO,
        jsce.OKAMURA_HIGAI,
        jsce.NIWA_SLENDER,
        jsce.NIWA_DEEP,
        jsce.JSCE,
        eurocode.EC2_2004,
        eurocode_2023.EC2_2023,
    )
}

# Flexure and shear. These never change within /v1.
_PLASTIC_THEORY = ("superposed_strength", "wakabayashi_minami")
DEFAULTS: dict[MemberType, tuple[str, str]] = {
    "circular": ("sakino_sun", "miyake_modified"),
    "rectangular": ("fiber", "ohno_arakawa"),
    "encased": _PLASTIC_THEORY,
    "filled_tube": _PLASTIC_THEORY,
    "beam": ("fiber", "satomichi"),
    "frame_beam": ("fiber", "ohno_arakawa"),
}


def default_ids(member: Member) -> tuple[str, str]:
    """The ids of the member's default flexure and shear methods."""
    if isinstance(member, RectangularColumn) and member.bars is None:
        return _PLASTIC_THEORY
    return DEFAULTS[member.type]


def find_method(method_id: str, field: str) -> Method:
    """The method of that id, which the user gave in `field`."""
    if method_id in METHODS:
        return METHODS[method_id]
    advice = suggest(method_id, METHODS)
    if method_id.lower().replace("_", "") in ("newrc2", "newrcb"):
        advice = "No source for NewRC2 was found; `aij_b` is its nearest relative."
    raise InputError("unknown_method", field, f"There is no method {shown(method_id)}. {advice}")


def methods_for(member: Member) -> list[Method]:
    """All beam methods for a beam; all column methods, applicable or not, for a column."""
    if member.type == "frame_beam":
        return [each for each in METHODS.values() if each.frame_beam]
    is_beam = member.type == "beam"
    return [each for each in METHODS.values() if (each.beam if is_beam else each.column)]
