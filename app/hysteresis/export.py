"""A model as OpenSees input, with how far that material's loops lie from the model's."""

import textwrap
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from .. import __version__
from ..base.schema import WHOLE, Input, Notice, Result
from .hysteretic_sm import HystereticSM
from .kernels import Array
from .loop_error import loop_error
from .model import HysteresisModel
from .protocols import Protocol, skeleton_end
from .spring import extended, forces, sides

ExportFormat = Literal["openseespy", "tcl"]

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
    script: str
    """Defines the material, in kN and mm."""
    arguments: list[str | int | float]
    """What the script passes to `uniaxialMaterial`."""
    difference: Difference
    """How closely the material follows the model."""
    warnings: list[Notice]
    """What to know before relying on the result."""


def export(request: ExportRequest, format: ExportFormat = "openseespy") -> Export:
    model = request.model
    protocol = Protocol(name="fema_461", max_displacement_mm=skeleton_end(model))
    path = protocol.history(model)
    ours = forces(model, path)
    material = HystereticSM.nearest(model, path, ours)
    difference = _difference(protocol, path, ours, material.forces(path))
    warnings = _warnings(model, material, difference)
    groups = _arguments(material, request.tag)
    return Export(
        format=format,
        material="HystereticSM",
        script=_script(format, groups, _notes(model, difference, warnings)),
        arguments=[each for group in groups for each in group],
        difference=difference,
        warnings=warnings,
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


def _arguments(material: HystereticSM, tag: int) -> list[list[str | int | float]]:
    positive, negative = material.envelopes[:, 1:, ::-1].reshape(2, -1)
    return [
        ["HystereticSM", tag],
        ["-posEnv", *(float(f"{each:.15g}") for each in positive)],
        ["-negEnv", *(float(f"{-each:.15g}") for each in negative)],
        ["-pinch", material.pinch_x, material.pinch_y],
        ["-damage", 0.0, 0.0],
        ["-beta", material.beta],
    ]


def _notes(model: HysteresisModel, difference: Difference, warnings: list[Notice]) -> list[str]:
    """None of the sender's own text goes in, since a script gets run."""
    notes = [
        f"The nearest OpenSees material to a Takeda-slip model, from rc-capacity {__version__}. "
        "Units: kN and mm. Envelopes are pairs of force and displacement.",
        f"Under the FEMA 461 protocol to {difference.protocol.max_displacement_mm:.4g} mm its "
        f"forces differ from the model's by {difference.loop_error:.1%} of the peak (RMS), "
        f"and by {difference.largest_error:.1%} at most.",
    ]
    if model.shear_span_mm:
        notes.append(
            f"This is one cantilever, {model.shear_span_mm:g} mm long: "
            "a column in double curvature moves twice as far."
        )
    if model.checked_against_tests is False:
        notes.append("Models of this kind of member have not been checked against tests.")
    return notes + [each.message for each in warnings]


def _script(format: ExportFormat, groups: list[list[str | int | float]], notes: list[str]) -> str:
    comment = "".join(f"# {line}\n" for note in notes for line in textwrap.wrap(note, 90))
    if format == "tcl":
        command = " \\\n    ".join(" ".join(map(str, group)) for group in groups)
        return f"{comment}uniaxialMaterial {command}\n"
    lines = "".join(f"    {', '.join(map(repr, group))},\n" for group in groups)
    return f"{comment}import openseespy.opensees as ops\n\nops.uniaxialMaterial(\n{lines})\n"
