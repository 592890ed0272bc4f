"""Compiles or loads the biaxial solver, so that no request pays for it."""

from ..members import COLUMN, examples
from .curves import design_contour, design_curve
from .settings import Aci318


def warm_up() -> None:
    basis, column = Aci318(name="aci_318_19"), COLUMN.parse(examples.RECTANGULAR)
    design_curve(basis, column, points=3)
    design_contour(basis, column, 0.0, points=3)
