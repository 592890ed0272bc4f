"""Compiles or loads every kernel, so that no request pays for it."""

from ..members import BEAM, COLUMN, examples
from ..methods.fiber import fiber_section
from .assess import assess
from .moment_curvature import MomentCurvatureRequest, moment_curvature


def warm_up() -> None:
    column = COLUMN.parse(examples.CIRCULAR)
    assess(column)
    assess(BEAM.parse(examples.BEAM))
    moment_curvature(MomentCurvatureRequest(member=column))
    fiber_section(column).forces(0, 0)
