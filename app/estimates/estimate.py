"""One member's best estimate, by built-in or stored coefficients."""

from functools import cache
from importlib.resources import files

from ..base.problems import NotApplicableError
from ..members import Beam, CircularColumn, FrameBeam, Member, RectangularColumn
from .beam_estimate import beam_estimate
from .column_estimate import column_estimate
from .forms import FORMS
from .model import Estimator
from .results import Estimate
from .scope import group_of

# Each has its coefficients in <id>.json. The last is the default.
BUILT_IN_IDS = ("best-estimate-1", "best-estimate-2")


@cache
def built_in(name: str = BUILT_IN_IDS[-1]) -> Estimator:
    return Estimator.model_validate_json(files(__package__).joinpath(f"{name}.json").read_bytes())


def estimate(member: Member | FrameBeam, estimator: Estimator) -> Estimate:
    """`NotApplicableError` gives the reason where there is none."""
    fitted, name = estimator.coefficients, estimator.id
    form = FORMS[fitted.form]
    group = group_of(member, form)
    if isinstance(member, Beam | FrameBeam):
        if fitted.beams:
            return beam_estimate(member, group, fitted.beams, form, name)
    elif fitted.columns and isinstance(member, CircularColumn | RectangularColumn):
        return column_estimate(member, group, fitted.columns, form, name)
    message = f"{name} was fitted without {group.replace('_', ' ')}."
    raise NotApplicableError("no_supporting_tests", "type", message)
