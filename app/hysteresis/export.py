"""A model as OpenSees input, with how far that material's loops lie from the model's."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from .. import __version__
from ..base.problems import invalid
from ..base.schema import WHOLE, Input, Notice, Result
from ..base.units import Unit, convert, tidy, unit
from .hysteretic_sm import HystereticSM
from .kernels import Array
from .loop_error import loop_error
from .model import HysteresisModel, Length
from .protocols import Protocol, skeleton_end
from .scripts import Argument, ExportFormat, script
from .spring import extended, forces, sides

ExportUnits = Literal["kn_mm", "n_mm", "kn_m", "kip_in"]
SpringKind = Literal["shear", "hinge"]

# HystereticSM of 3.4 does not take -posEnv.
LEAST_OPENSEES = "3.5.1"
LARGE_DIFFERENCE = 0.08
_SAME_SKELETON = 0.005
_BASIS = (
    "Calculated from HystereticSM's rules, without running OpenSees; the project's tests hold "
    "that calculation to OpenSeesPy 3.7.1. Partial cycles are not compared."
)


class ExportRequest(Input):
    """A model to write as an OpenSees material."""

    model: HysteresisModel
    tag: Annotated[int, Field(strict=True, ge=1, le=2**31 - 1), WHOLE] = 1
    """The material's tag."""
    units: ExportUnits = "kn_mm"
    """Of force and length in the script."""
    spring: SpringKind = "shear"
    """Force against displacement; or, as a hinge, base moment against chord rotation."""
    shear_span_mm: Length | None = None
    """The cantilever's length, for a model that has none. A hinge needs it."""

    @property
    def span(self) -> float | None:
        return self.model.shear_span_mm or self.shear_span_mm

    @model_validator(mode="after")
    def _has_one_span(self) -> Self:
        if self.spring == "hinge" and self.span is None:
            message = "A hinge needs `shear_span_mm`, since the model has none."
            raise invalid("missing", message, "shear_span_mm")
        if self.shear_span_mm not in (None, self.span):
            message = f"The model is of a cantilever {self.span:g} mm long. Leave this out."
            raise invalid("conflicting_fields", message, "shear_span_mm")
        return self


class Difference(Result):
    """The exported material against the model, both taken through one protocol."""

    loop_error: float
    """RMS difference in force along the path, over the model's largest force."""
    largest_error: float
    """The largest difference in force, over the model's largest force."""
    energy_ratio: float | None
    """The material's work over the model's. Null if the model stays elastic."""
    protocol: Protocol
    """Send it to simulate for the path and the model's forces."""
    basis: str
    """How the difference was found, in words."""


class Export(Result):
    """The nearest OpenSees material."""

    format: ExportFormat
    """The language of `script`."""
    material: str
    """The material's name in OpenSees."""
    units: ExportUnits = "kn_mm"
    """Of force and length in `script` and `arguments`."""
    spring: SpringKind = "shear"
    """Whether the material relates force and displacement, or moment and rotation."""
    least_opensees_version: str = LEAST_OPENSEES
    """The oldest OpenSees that runs the script."""
    script: str
    """Defines the material. Its comments repeat the warnings."""
    arguments: list[str | int | float]
    """What the script passes to `uniaxialMaterial`."""
    difference: Difference
    """How closely the material follows the model."""
    warnings: list[Notice]
    """The model's own, and those of the export."""


def export(request: ExportRequest, format: ExportFormat = "openseespy") -> Export:
    model = request.model
    protocol = Protocol(name="fema_461", max_displacement_mm=skeleton_end(model))
    path = protocol.history(model)
    ours = forces(model, path)
    material = HystereticSM.nearest(model, path, ours)
    difference = _difference(protocol, path, ours, material.forces(path))
    warnings = _warnings(model, material, difference)
    groups = _arguments(material, request)
    return Export(
        format=format,
        material="HystereticSM",
        units=request.units,
        spring=request.spring,
        script=script(format, groups, _notes(request, difference, warnings)),
        arguments=[each for group in groups for each in group],
        difference=difference,
        warnings=[*model.warnings, *warnings],
    )


def _difference(protocol: Protocol, path: Array, ours: Array, theirs: Array) -> Difference:
    our_work, their_work = (
        (force[1:] + force[:-1]) @ np.diff(path) / 2 for force in (ours, theirs)
    )
    largest = np.abs(ours).max()
    return Difference(
        loop_error=loop_error(path, theirs, ours),
        largest_error=np.abs(theirs - ours).max() / largest,
        energy_ratio=their_work / our_work if our_work > 0.01 * largest * path.max() else None,
        protocol=protocol,
        basis=_BASIS,
    )


def _warnings(
    model: HysteresisModel, material: HystereticSM, difference: Difference
) -> list[Notice]:
    warnings, gap = [], 0.0
    for side, envelope in zip(sides(model), material.envelopes, strict=True):
        displacement, force = np.array(extended(side)).T
        gap = max(gap, np.abs(np.interp(displacement, *envelope.T) - force).max() / force.max())
    if gap > _SAME_SKELETON:
        message = (
            "HystereticSM takes seven points a side, so some are left out. "
            f"Its skeleton differs by up to {gap:.1%} of the peak force."
        )
        warnings.append(Notice(code="skeleton_simplified", field="model.skeleton", message=message))
    if difference.loop_error > LARGE_DIFFERENCE:
        message = (
            f"HystereticSM follows this model poorly (loop error {difference.loop_error:.3f}). "
            "Compare the loops before use."
        )
        warnings.append(Notice(code="large_difference", field="model", message=message))
    return warnings


def _arguments(material: HystereticSM, request: ExportRequest) -> list[list[Argument]]:
    scaled = material.envelopes[:, 1:, ::-1] * _scales(request)
    positive, negative = scaled.reshape(2, -1)
    return [
        ["HystereticSM", request.tag],
        ["-posEnv", *map(tidy, positive)],
        ["-negEnv", *map(tidy, -negative)],
        ["-pinch", material.pinch_x, material.pinch_y],
        ["-damage", 0.0, 0.0],
        ["-beta", material.beta],
    ]


def _scales(request: ExportRequest) -> tuple[float, float]:
    """From kN and mm to the material's force and deformation."""
    force, length = _units(request)
    per_kn, per_mm = unit("kN").factor_to(force), unit("mm").factor_to(length)
    if request.spring == "hinge" and request.span:
        return per_kn * request.span * per_mm, 1 / request.span
    return per_kn, per_mm


def _units(request: ExportRequest) -> tuple[Unit, Unit]:
    force, length = request.units.split("_")
    return unit(force), unit(length)


def _notes(request: ExportRequest, difference: Difference, warnings: list[Notice]) -> list[str]:
    force, length = (each.symbol for each in _units(request))
    is_hinge = request.spring == "hinge"
    pairs = (
        f"moment ({force}-{length}) and rotation (rad)" if is_hinge else "force and displacement"
    )
    reach = _length(request, difference.protocol.max_displacement_mm or 0, ".4g")
    notes = [
        f"The nearest OpenSees material to a Takeda-slip model, from rc-capacity {__version__}. "
        f"Units: {force} and {length}. Envelopes are pairs of {pairs}.",
        f"Under the FEMA 461 protocol to {reach} its "
        f"forces differ from the model's by {difference.loop_error:.1%} of the peak (RMS), "
        f"and by {difference.largest_error:.1%} at most.",
    ]
    if request.span and is_hinge:
        notes.append(
            f"This is the hinge at the foot of one cantilever, {_length(request, request.span)} "
            "long: a column in double curvature has one at each end. Its rotation is the whole "
            "chord rotation, so make the member itself rigid in bending and shear. "
            "A positive moment loads the model's positive side; in a beam, that is sagging."
        )
    elif request.span:
        notes.append(
            f"This is one cantilever, {_length(request, request.span)} long: "
            "a column in double curvature moves twice as far."
        )
    if request.model.checked_against_tests is False:
        notes.append("Models of this kind of member have not been checked against tests.")
    notes += [f"Warning ({each.code}): {each.message}" for each in request.model.warnings]
    notes += [each.message for each in warnings]
    return [*notes, f"It needs OpenSees {LEAST_OPENSEES} or later."]


def _length(request: ExportRequest, mm: float, style: str = "g") -> str:
    length = _units(request)[1]
    return f"{convert(mm, 'mm', length):{style}} {length.symbol}"
