"""A member's published strengths: the two that govern, and others for comparison."""

from collections.abc import Mapping, Sequence
from typing import Literal

from ..base.problems import InputError, NotApplicableError
from ..base.schema import Notice
from ..members import Beam, Member
from ..members.beams import UniformLoad
from ..methods.catalogue import default_ids, find_method, methods_for
from ..methods.evaluation import evaluate
from ..methods.method import Method, Strength
from .results import Capacity

Comparison = Literal["all"] | Sequence[str]
# Refitted methods by id, which stand in for the catalogue's.
Refits = Mapping[str, Method]

# Below this share of the shear strength, a flexural strength is rounding error.
_NO_STRENGTH = 1e-6


def read_comparison(text: str) -> Comparison:
    """From `all`, or from ids parted by commas."""
    ids = list(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))
    return "all" if ids == ["all"] else [find_method(each, "methods").id for each in ids]


def chosen_methods(member: Member, refits: Refits) -> tuple[Method, Method]:
    """The flexure and shear methods that the member's options select."""
    flexure_id, shear_id = default_ids(member)
    options = member.options
    flexure = find_method(options.flexure_method or flexure_id, "options.flexure_method")
    shear = find_method(options.shear_method or shear_id, "options.shear_method")
    for method, limit_state in ((flexure, "flexure"), (shear, "shear")):
        if member.type not in method.tested or not _serves(method, limit_state):
            accepted = [
                each.id
                for each in methods_for(member)
                if member.type in each.tested and _serves(each, limit_state)
            ]
            message = (
                f"`{method.id}` is not a {limit_state} method for a {member.type} member. "
                f"Accepted: {', '.join(accepted)}."
            )
            raise InputError("method_not_applicable", f"options.{limit_state}_method", message)
    return refits.get(flexure.id, flexure), refits.get(shear.id, shear)


def _serves(method: Method, limit_state: str) -> bool:
    return (method.quantity == "flexure") == (limit_state == "flexure")


def required_strength(method: Method, member: Member) -> Strength:
    """As `evaluate`, with the method named in a refusal: nothing falls back to another."""
    try:
        return evaluate(method, member)
    except NotApplicableError as error:
        reason = error.errors[0]
        message = f"`{method.id}` cannot assess this member. {reason.message}"
        raise InputError(reason.code, reason.field, message) from None


def capacity_of(
    member: Member, flexure: Strength | None, shear: Strength, combined: bool
) -> Capacity:
    if flexure is None:
        capacity = Capacity(shear_kn=shear.shear_kn, governed_by=None, shear_margin=None)
    elif combined:
        # Plastic theory ignores softening, which a section analysis may show.
        lower = flexure if flexure.shear_kn < (1 - _NO_STRENGTH) * shear.shear_kn else shear
        capacity = Capacity(shear_kn=lower.shear_kn, governed_by="combined", shear_margin=None)
    elif flexure.shear_kn <= _NO_STRENGTH * shear.shear_kn:
        message = (
            f"By `{flexure.method}` this axial load uses up the whole section and leaves no "
            "flexural strength. It must lie inside the section's range, not at its end."
        )
        raise InputError("axial_load_out_of_range", "axial_load_kn", message)
    else:
        margin = shear.shear_kn / flexure.shear_kn
        capacity = Capacity(
            shear_kn=min(shear.shear_kn, flexure.shear_kn),
            governed_by="shear" if margin < 1 else "flexure",
            shear_margin=margin,
        )
    if isinstance(member, Beam):
        capacity.critical_section_mm = shear.critical_section_mm
        if isinstance(member.load, UniformLoad):
            capacity.uniform_load_kn_per_m = 2e3 * capacity.shear_kn / member.load.span_mm
    return capacity


def compare(
    member: Member, comparison: Comparison, refits: Refits
) -> tuple[dict[str, Strength], dict[str, Notice]]:
    """The strength by each method that applies, and the reason for each that does not."""
    if comparison == "all":
        methods = methods_for(member)
    else:
        methods = [find_method(method_id, "methods") for method_id in comparison]
    strengths, skipped = {}, {}
    for method in methods:
        try:
            strengths[method.id] = evaluate(refits.get(method.id, method), member)
        except NotApplicableError as error:
            skipped[method.id] = error.errors[0]
    return strengths, skipped
