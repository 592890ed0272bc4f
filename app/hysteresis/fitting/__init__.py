"""Finds the model that best follows a measured loop."""

from ..measured import MeasuredLoop
from .fit import Fit, fit

__all__ = ["Fit", "MeasuredLoop", "fit"]
