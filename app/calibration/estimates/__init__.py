"""Fits the best estimate, and measures it with whole test programmes held out."""

from .validation import HeldOut, held_out

__all__ = ["HeldOut", "held_out"]
