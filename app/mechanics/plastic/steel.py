"""The steel shape's curve, eqs. 5.22 to 5.32, as one form for all four shapes."""

import math
from typing import NamedTuple

from .concrete import Point

# The point lies on the curve whatever this is; its moment is short of the best by the square.
_SLOPE_TOLERANCE = 1e-8
_MOST_STEPS = 100


class Steel(NamedTuple):
    """Thin walls that carry a uniform shear stress, and plates that carry none.

    Each is given by its yield force. The walls are the webs of a strong-axis H or a square tube,
    the flanges of a weak-axis H, or the whole of a circular tube.
    """

    walls: float
    depth: float
    # Both flanges, `depth` apart.
    flanges: float = 0.0
    # The web of a weak-axis H, which lies on the axis of bending.
    on_axis: float = 0.0
    circular: bool = False

    @property
    def plastic_shear(self) -> float:
        return self.walls / math.sqrt(3)

    def point(self, q_over_m: float, slope: float, side: float) -> Point:
        arm = self.depth / 2
        if slope >= arm:
            return side * (self.walls + self.flanges + self.on_axis), 0.0
        # The walls' shear stress over its yield value, for each unit of moment.
        shear_rate = q_over_m / self.plastic_shear
        shear, normal = arm - slope, slope * arm * self.walls * shear_rate
        stress = math.hypot(shear, normal)
        if shear <= stress * shear_rate * self.flanges * arm:
            # Eq. 5.28: the flanges take all of the moment.
            moment = shear / stress / shear_rate
            axial = self.walls * normal / stress + self.flanges - moment / arm
        else:
            axial, moment = self._bent_walls_at_slope(shear_rate, slope)
        return side * (axial + self.on_axis), moment

    def _bent_walls(self, shear_rate: float, axial_share: float) -> tuple[float, float, float]:
        """Eqs. 5.27, 5.30 and 5.32: force, moment and slope, by the walls' share in axial force."""
        arm = self.depth / 2
        if self.circular:
            angle = math.pi / 2 * axial_share
            lever, neutral_axis = self.depth / math.pi * math.cos(angle), arm * math.sin(angle)
        else:
            lever, neutral_axis = arm / 2 * (1 - axial_share * axial_share), arm * axial_share
        of_walls, of_flanges = self.walls * lever, self.flanges * arm
        by_walls, by_flanges = shear_rate * of_walls, shear_rate * of_flanges
        # Von Mises: rho² + (by_flanges + rho by_walls)² = 1.
        left = 1 - by_flanges * by_flanges
        rho = left / (math.sqrt(left + by_walls * by_walls) + by_flanges * by_walls)
        moment = of_flanges + rho * of_walls
        loss = shear_rate**2 * moment * (of_walls + neutral_axis * self.walls * axial_share)
        return rho * self.walls * axial_share, moment, neutral_axis * rho / (rho + loss)

    def _bent_walls_at_slope(self, shear_rate: float, slope: float) -> Point:
        """False position, with Anderson and Björck's weights."""
        if slope == 0:
            return self._bent_walls(shear_rate, 0.0)[:2]
        kept, kept_error, last = 0.0, -slope, 1.0
        axial, moment, found = self._bent_walls(shear_rate, last)
        error = found - slope
        if error <= 0:
            return axial, moment
        for _ in range(_MOST_STEPS):
            share = last - error * (last - kept) / (error - kept_error)
            axial, moment, found = self._bent_walls(shear_rate, share)
            new_error = found - slope
            if abs(new_error) <= _SLOPE_TOLERANCE * slope:
                break
            if new_error * error < 0:
                kept, kept_error = last, error
            else:
                weight = 1 - new_error / error
                kept_error *= weight if weight > 0 else 0.5
            last, error = share, new_error
        return axial, moment
