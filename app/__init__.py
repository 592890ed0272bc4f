"""Ultimate capacities, failure mode and hysteresis of concrete columns and beams."""

__version__ = "0.2.0"
