"""A frame beam whose demand bends it the other way from its options."""

from ..base.schema import Notice
from ..members import FrameBeam, Member
from .checks import NOT_CHECKED
from .results import Check


def bent_by_demand(member: Member) -> FrameBeam | None:
    """The beam as the sign of its moment bends it, if its options say otherwise."""
    if member.type != "frame_beam" or not (member.demand and member.demand.moment_knm):
        return None
    beam = member.with_bending("hogging" if member.demand.moment_knm < 0 else "sagging")
    return None if beam.options.bending == member.options.bending else beam


def other_way_warning(beam: FrameBeam) -> Notice:
    message = (
        f"By its sign the demand's moment is {beam.options.bending}, and `check` is made for that. "
        "The rest of this assessment is for the other way, as `options.bending` says."
    )
    return Notice(code="checked_the_other_way", field="demand.moment_knm", message=message)


def check_without_bars(beam: FrameBeam) -> Check | None:
    """A failure, if the face in tension has no bars."""
    bent = beam.bent()
    if bent.tension.area or beam.demand is None:
        return None
    message = f"In {bent.bending} it needs `{bent.tension_field}`."
    return Check(
        status="fail",
        utilisation=None,
        resistance_factor=beam.demand.resistance_factor,
        methods=[],
        reasons=[Notice(code="flexure_exceeded", field=bent.tension_field, message=message)],
        not_checked=NOT_CHECKED,
    )
