"""A method's strength under a resistance factor, which reduces the axial strength too."""

from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..members import Member
from ..members.base import SectionMember
from .evaluation import evaluate
from .method import Method, Strength


class Factored(NamedTuple):
    shear_kn: float
    # None for a shear method.
    moment_knm: float | None
    # Whether N/φ gave the lower strength, and whether the section carries N/φ at all.
    at_raised_load: bool = False
    carries_axial_load: bool = True


def factored_strength(
    method: Method, member: Member, factor: float, nominal: Strength | None = None
) -> Factored:
    """φ min(M(N), M(N/φ)) in flexure and under plastic theory, and φ V(N) in shear.

    `nominal` is the method's strength at N, if that is known already.
    """
    try:
        strength = nominal = nominal or evaluate(method, member)
        if method.quantity != "shear" and isinstance(member, SectionMember):
            raised_load = member.axial_load_kn / factor
            if raised_load != member.axial_load_kn:
                raised = evaluate(method, member.model_copy(update={"axial_load_kn": raised_load}))
                strength = raised if raised.shear_kn < nominal.shear_kn else nominal
    except NotApplicableError as error:
        if error.errors[0].code != "axial_load_out_of_range":
            raise
        moment = None if method.quantity == "shear" else 0.0
        return Factored(0.0, moment, nominal is not None, carries_axial_load=False)
    moment = None if strength.moment_knm is None else factor * strength.moment_knm
    return Factored(factor * strength.shear_kn, moment, strength is not nominal)
