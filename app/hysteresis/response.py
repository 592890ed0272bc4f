"""The nonlinear time history of one mass on the spring under a ground motion."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import InputError, invalid
from ..base.schema import Input, Notice, Result
from .cycles import KN_MM_PER_KNM
from .ground_motion import (
    M_S2,
    MAX_ACCELERATION_M_S2,
    TIME_STEPS_S,
    GroundMotion,
    RecordSummary,
    RecordUnit,
)
from .model import (
    MAX_FORCE_KN,
    HysteresisModel,
    Length,
    check_sample_count,
)
from .newmark import Motion, System
from .oscillator import Oscillator, Run, collapse_displacement, initial_stiffness
from .spring import Spring, as_array, beyond_skeleton, sides

_MM_PER_M = 1e3
_USUAL_PERIODS_S = (0.02, 20.0)
_CLEARLY_FURTHER = 1.02

Acceleration = Annotated[
    float, Field(strict=True, ge=-MAX_ACCELERATION_M_S2, le=MAX_ACCELERATION_M_S2)
]
TimeStep = Annotated[float, Field(strict=True, ge=TIME_STEPS_S[0], le=TIME_STEPS_S[1])]


class PDelta(Input):
    """A constant axial load, which takes load × displacement/height from the lateral strength."""

    axial_load_kn: Annotated[float, Field(strict=True, ge=0, le=MAX_FORCE_KN)]
    """In compression."""
    height_mm: Length | None = None
    """By default, the model's `shear_span_mm`."""


class _Shaking(Input):
    model: HysteresisModel
    mass_t: Annotated[float, Field(strict=True, ge=1e-6, le=1e9)]
    """In tonnes."""
    damping_ratio: Annotated[float, Field(strict=True, ge=0, lt=1)]
    """Viscous damping as a fraction of critical, such as 0.05."""
    scale: Annotated[float, Field(strict=True, ge=-1e6, le=1e6)] = 1.0
    """Multiplies the record. A negative one reverses its direction."""
    damping_stiffness: Literal["initial", "yield"] = "initial"
    """The stiffness at which `damping_ratio` holds: the positive side's secant to C, or to Y."""
    p_delta: PDelta | None = None
    collapse_displacement_mm: Annotated[float, Field(strict=True, gt=0)] | None = None
    """A displacement that counts as collapse, if it comes before lateral strength is lost."""

    @model_validator(mode="after")
    def _has_height(self) -> Self:
        if self.p_delta and not (self.p_delta.height_mm or self.model.shear_span_mm):
            message = "P-delta needs `height_mm`, since the model has no `shear_span_mm`."
            raise invalid("missing", message, "p_delta.height_mm")
        return self


class ResponseRequest(_Shaking):
    """A model, a mass and a ground motion."""

    time_step_s: TimeStep
    """Between the record's samples. The integrator divides it as finely as it needs."""
    ground_acceleration_m_s2: Annotated[list[Acceleration], Field(min_length=2, fail_fast=True)]
    """Up to 1,000,000 samples, the first at time zero, and linear between them."""

    def motion(self) -> GroundMotion:
        check_sample_count(len(self.ground_acceleration_m_s2), "ground_acceleration_m_s2")
        return GroundMotion(as_array(self.ground_acceleration_m_s2), M_S2, self.time_step_s, "json")


class RecordRequest(_Shaking):
    """A model and a mass, for a ground motion that comes as a file."""

    unit: RecordUnit | None = None
    """For a table that names no unit."""
    time_step_s: TimeStep | None = None
    """For a table that has no column of times."""


class EnergyBalance(Result):
    """At the end of the record, or at collapse, in motion relative to the ground."""

    input_knm: float
    """Work done by the ground motion."""
    p_delta_knm: float
    """Work done by the axial load."""
    kinetic_knm: float
    """What the moving mass holds."""
    damping_knm: float
    """What viscous damping has dissipated."""
    strain_knm: float
    """What the spring would give back."""
    hysteretic_knm: float
    """What the spring has dissipated."""
    balance_error: float
    """The first two less the other four, by magnitude, over the most work that was put in."""


class TimeHistory(Result):
    """The motion relative to the ground. After a collapse, peaks are those reached until then."""

    collapsed: bool
    """Whether it lost its lateral strength, or reached `collapse_displacement_mm`."""
    collapse_time_s: float | None
    """It may lie after the record's end, in the free vibration that follows."""
    displacement_mm: list[float]
    """One for each sample of the record, up to any collapse."""
    force_kn: list[float]
    """The spring's force, before P-delta is taken from it."""
    peak_displacement_mm: float
    """By magnitude, during the record. It may fall between two samples."""
    peak_force_kn: float
    """The spring's largest force, by magnitude."""
    residual_displacement_mm: float | None
    """Where it comes to rest after the record, with its sign. Null after a collapse."""
    ductility: float
    """The larger, over both sides, of peak displacement over δy."""
    initial_period_s: float
    """Uncracked, without P-delta."""
    yield_period_s: float
    """At the secant stiffness to Y, without P-delta."""
    integration_step_s: float
    """The step that the integrator took."""
    energy: EnergyBalance
    """Where the energy went."""
    record: RecordSummary | None = None
    """The ground motion as it was read. Check it against what you know of the record."""
    warnings: list[Notice]
    """What to know before relying on the result."""


def respond(request: ResponseRequest) -> TimeHistory:
    return respond_to(request, request.motion())


def respond_to(request: ResponseRequest | RecordRequest, motion: GroundMotion) -> TimeHistory:
    oscillator = _oscillator(request)
    run = oscillator.shake(motion.in_m_s2(request.scale) * _MM_PER_M, motion.time_step_s)
    last, residual = (run, 0.0) if run.collapsed else oscillator.settle(run)
    collapse_time = run.end.time + (0.0 if last is run else last.end.time)

    end, system = run.end, oscillator.system
    lowest, highest = max(end.lowest, system.lowest), min(end.highest, system.highest)
    positive, negative = (abs(side[1].displacement_mm) for side in sides(request.model))
    initial_period, yield_period = (
        2 * math.pi * math.sqrt(system.mass * each.displacement_mm / each.force_kn)
        for each in request.model.skeleton.positive[:2]
    )
    history = TimeHistory(
        collapsed=last.collapsed,
        collapse_time_s=collapse_time if last.collapsed else None,
        displacement_mm=[],
        force_kn=[],
        peak_displacement_mm=max(highest, -lowest),
        peak_force_kn=end.largest_force,
        residual_displacement_mm=None if last.collapsed else residual,
        ductility=max(highest / positive, -lowest / negative),
        initial_period_s=initial_period,
        yield_period_s=yield_period,
        integration_step_s=motion.time_step_s / run.substeps,
        energy=_balance(end, system),
        record=motion.summary(request.scale),
        warnings=[
            *_outcome(run, last, system, collapse_time, motion.field),
            *beyond_skeleton(request.model, lowest, highest, None),
            *motion.warnings,
            *motion.doubts(request.scale),
            *_unusual(initial_period),
        ],
    )
    # Set afterwards, since validation would copy them. A run ends before any value is not finite.
    history.displacement_mm, history.force_kn = run.displacement.tolist(), run.force.tolist()
    return history


def _oscillator(request: _Shaking) -> Oscillator:
    model, spring, geometric = request.model, Spring.of(request.model), 0.0
    if request.p_delta:
        height = request.p_delta.height_mm or model.shear_span_mm or math.inf
        geometric = request.p_delta.axial_load_kn / height
        buckling = initial_stiffness(spring).min() * height
        if request.p_delta.axial_load_kn >= (1 - 1e-9) * buckling:
            message = (
                f"The column buckles at rest: the axial load must be below {buckling:.4g} kN, "
                "its initial stiffness times its height."
            )
            raise InputError("unstable", "p_delta.axial_load_kn", message)
    limit = request.collapse_displacement_mm or math.inf
    highest, lowest = (
        min(collapse_displacement(side, geometric), limit) for side in spring.skeleton
    )
    mass = request.mass_t / _MM_PER_M  # 1 t is 1 kN·s²/m.
    point = model.skeleton.positive[0 if request.damping_stiffness == "initial" else 1]
    damping = 2 * request.damping_ratio * math.sqrt(mass * point.force_kn / point.displacement_mm)
    return Oscillator(spring, System(mass, damping, geometric, -lowest, highest))


def _balance(end: Motion, system: System) -> EnergyBalance:
    p_delta = system.geometric_stiffness * end.spring.displacement**2 / 2
    kinetic = system.mass * end.velocity**2 / 2
    gap = end.input_energy + p_delta - kinetic - end.damping_energy - end.spring.work
    most = end.largest_input_energy + p_delta
    return EnergyBalance(
        input_knm=end.input_energy / KN_MM_PER_KNM,
        p_delta_knm=p_delta / KN_MM_PER_KNM,
        kinetic_knm=kinetic / KN_MM_PER_KNM,
        damping_knm=end.damping_energy / KN_MM_PER_KNM,
        strain_knm=end.stored_energy / KN_MM_PER_KNM,
        hysteretic_knm=max(end.spring.work - end.stored_energy, 0.0) / KN_MM_PER_KNM,
        balance_error=abs(gap) / most if most > 0 else 0.0,
    )


def _outcome(run: Run, last: Run, system: System, time: float, field: str) -> list[Notice]:
    if last.collapsed:
        at = system.highest if last.end.spring.displacement > 0 else system.lowest
        when = "" if last is run else ", in the free vibration after the record,"
        message = (
            f"The column collapses at {time:.4g} s{when} on reaching {at:.4g} mm. "
            "The peaks and the ductility are not the demand of this record."
        )
        return [Notice(code="collapse", message=message)]
    if last.peak > _CLEARLY_FURTHER * run.peak:
        message = (
            f"After the record ends, free vibration goes further, to {last.peak:.3g} mm. "
            "Add zeros to the record to include it."
        )
        return [Notice(code="peak_after_record", field=field, message=message)]
    return []


def _unusual(period: float) -> list[Notice]:
    if _USUAL_PERIODS_S[0] <= period <= _USUAL_PERIODS_S[1]:
        return []
    message = f"The initial period is {period:.3g} s. Check that the mass is in tonnes."
    return [Notice(code="unusual_value", field="mass_t", message=message)]
