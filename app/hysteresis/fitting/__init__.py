"""Finds the model that best follows a measured loop."""

from .fit import Fit, fit
from .record import MeasuredLoop

__all__ = ["Fit", "MeasuredLoop", "fit"]
