"""Lets one equation take floats, at their own speed, or arrays of load cases."""

from typing import Any

import numpy as np

# A float or a NumPy array of them. A result is an array if any argument is.
Values = Any


def lesser(a: Values, b: Values) -> Values:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.minimum(a, b)
    return a if a < b else b


def greater(a: Values, b: Values) -> Values:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.maximum(a, b)
    return a if a > b else b


def either(condition: Values, if_true: Values, if_false: Values) -> Values:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false
