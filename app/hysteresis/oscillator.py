"""One mass on the spring: its properties, the step that it needs, and runs of the integrator."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..base.problems import InputError
from . import kernels
from .kernels import Array
from .model import SMALLEST_POINT
from .newmark import Motion, System, integrate
from .spring import FAR_MM, MAX_OPEN_BRANCHES, Spring, new_branches

MAX_INTEGRATION_STEPS = 100_000_000
# Errors of the method that are accepted, as fractions of the peak displacement.
_PHASE_ERROR, _INERTIA_ERROR = 0.002, 0.001
_LARGEST_PHASE_STEP = 0.08
# Free vibration is followed for so many of the damaged spring's periods, at so many samples each.
_SETTLING_PERIODS, _SETTLING_SAMPLES, _LONGEST_PERIOD_RATIO = 16, 16, 30
_SETTLING_WINDOW = np.hanning(8 * _SETTLING_SAMPLES) ** 2
_SETTLING_PHASE_STEP = 0.3


@dataclass(frozen=True)
class Run:
    displacement: Array
    force: Array
    end: Motion
    substeps: int
    collapsed: bool
    branches: Array

    @property
    def peak(self) -> float:
        return max(self.end.highest, -self.end.lowest)


@dataclass(frozen=True)
class Oscillator:
    spring: Spring
    system: System

    @property
    def frequency(self) -> float:
        """The highest natural frequency, in rad/s: that of the stiffer side, uncracked."""
        return math.sqrt(initial_stiffness(self.spring).max() / self.system.mass)

    def shake(self, ground_acceleration: Array, time_step: float) -> Run:
        """From rest, with each step divided as finely as accuracy needs. Units are mm and s."""
        load = -self.system.mass * ground_acceleration
        # The method lengthens the period by (ωh)²/12. That adds up over as many radians as the
        # motion remembers: the whole record, or less if damping makes it forget.
        damping_ratio = self.system.damping / (2 * self.system.mass * self.frequency)
        radians = self.frequency * time_step * (len(load) - 1)
        remembered = radians / max(1.0, radians * damping_ratio)
        phase_step = min(math.sqrt(12 * _PHASE_ERROR / remembered), _LARGEST_PHASE_STEP)
        run = self._run(load, time_step, self.frequency * time_step / phase_step)

        # A long period does not save a coarse step from an error of h²/12 times the acceleration.
        error = (time_step / run.substeps) ** 2 / 12 * np.ptp(ground_acceleration)
        if error > _INERTIA_ERROR * run.peak > 0:
            finer = min(math.sqrt(error / (_INERTIA_ERROR * run.peak)), 64)
            run = self._run(load, time_step, run.substeps * finer)
        return run

    def settle(self, shaken: Run) -> tuple[Run, float]:
        """The free vibration after a run, and the displacement about which it ends."""
        furthest = max(shaken.end.highest, shaken.end.lowest, SMALLEST_POINT, key=abs)
        softest = self.spring.forces([furthest])[0] / furthest - self.system.geometric_stiffness
        frequency = max(
            math.sqrt(max(softest, 0.0) / self.system.mass), self.frequency / _LONGEST_PERIOD_RATIO
        )
        time_step = 2 * math.pi / frequency / _SETTLING_SAMPLES
        no_load = np.zeros(_SETTLING_PERIODS * _SETTLING_SAMPLES)
        run = self._run(
            no_load, time_step, self.frequency * time_step / _SETTLING_PHASE_STEP, shaken
        )
        if run.collapsed:
            return run, 0.0
        last = run.displacement[-len(_SETTLING_WINDOW) :]
        return run, float(np.average(last, weights=_SETTLING_WINDOW))

    def _run(
        self, load: Array, time_step: float, divisions: float, after: Run | None = None
    ) -> Run:
        substeps = max(math.ceil(divisions), 1)
        if (steps := substeps * (len(load) - 1)) > MAX_INTEGRATION_STEPS:
            message = (
                f"A period of {2 * math.pi / self.frequency:.3g} s needs {steps:.3g} integration "
                f"steps over this record, and at most {MAX_INTEGRATION_STEPS:.3g} are taken. "
                "Check that `mass_t` is in tonnes, or shorten the record."
            )
            raise InputError("period_too_short", "mass_t", message)
        branches = after.branches if after else new_branches(MAX_OPEN_BRANCHES)
        displacement, force = np.empty(len(load)), np.empty(len(load))
        end = integrate(
            self.spring.skeleton,
            self.spring.rules,
            branches,
            self.system,
            after.end.spring if after else kernels.AT_REST,
            after.end.velocity if after else 0.0,
            load,
            time_step,
            substeps,
            displacement,
            force,
        )
        collapsed = end.samples < len(load)
        return Run(
            displacement[: end.samples], force[: end.samples], end, substeps, collapsed, branches
        )


def initial_stiffness(spring: Spring) -> Array:
    """Of the positive and the negative side."""
    cracking = spring.skeleton[:, kernels.CRACKING]
    stiffness: Array = cracking[:, kernels.FORCE] / cracking[:, kernels.DISPLACEMENT]
    return stiffness


def collapse_displacement(corners: Array, geometric_stiffness: float) -> float:
    """Where one side's skeleton, less P-delta, loses its lateral strength for good."""
    net = [(at, force - geometric_stiffness * at) for at, force in corners.tolist()]
    for (far, force_far), (near, force_near) in pairwise(reversed(net)):
        if force_near > 0 >= force_far:
            return float(near + (far - near) * (force_near / (force_near - force_far)))
        if force_far > 0:
            break
    return FAR_MM
