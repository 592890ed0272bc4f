"""Compiles or loads every kernel, so that no request pays for it."""

from app.assessment.assess import assess
from app.assessment.moment_curvature import MomentCurvatureRequest, moment_curvature
from app.members import BEAM, COLUMN, examples
from app.methods.fiber import fiber_section


def warm_up() -> None:
    column = COLUMN.parse(examples.CIRCULAR)
    assess(column)
    assess(BEAM.parse(examples.BEAM))
    moment_curvature(MomentCurvatureRequest(member=column))
    fiber_section(column).forces(0, 0)
