"""Compiles or loads all that a request can reach, so that no request pays for it."""

from ...assessment import warm_up as assessment
from ...checks import warm_up as checks
from ...hysteresis import warm_up as hysteresis


def warm_up() -> None:
    assessment.warm_up()
    checks.warm_up()
    hysteresis.warm_up()
