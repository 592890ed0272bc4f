"""Limits written with operators alone, so that one formula serves a request and a fit.

A request passes floats. The fit passes NumPy arrays in their place.
"""

import math


def exp(x: float) -> float:
    power: float = math.e**x
    return power


def positive_part(x: float) -> float:
    return (x + abs(x)) / 2


def soft_minimum(x: float, y: float, sharpness: float) -> float:
    """Just under the lesser of two strengths: where they are close, either may fail first."""
    least: float = (x**-sharpness + y**-sharpness) ** (-1 / sharpness)
    return least
