"""Holds a number between two limits."""


def within(value: float, least: float, most: float) -> float:
    """For floats, not arrays."""
    return least if value < least else most if value > most else value


def ramp(value: float, at_zero: float, at_one: float) -> float:
    """From 0 to 1 in a straight line between two values, and level beyond them."""
    return within((value - at_zero) / (at_one - at_zero), 0.0, 1.0)
