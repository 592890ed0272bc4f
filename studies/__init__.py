"""Refits the built-in coefficients and writes the manual's tables. Not part of the wheel."""
