"""Holds a number between two limits."""


def within(value: float, least: float, most: float) -> float:
    """For floats, not arrays."""
    return least if value < least else most if value > most else value
