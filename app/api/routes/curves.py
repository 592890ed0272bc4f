"""A section's curves."""

from functools import partial

from fastapi import Request, Response

from ...assessment.interaction import Interaction
from ...assessment.moment_curvature import (
    MomentCurvature,
    MomentCurvatureRequest,
    moment_curvature,
)
from ...assessment.surface import InteractionSurface, SurfaceRequest, interaction_surface
from ...base.validation import Parser
from ...checks.diagrams import Biaxial, BiaxialRequest, InteractionRequest, biaxial, interaction
from ...files.curves import write_moment_curvature
from ...members import examples
from ...reports.plots.curves import (
    biaxial_plot,
    interaction_plot,
    moment_curvature_plot,
    surface_plot,
)
from ..operations import SVG, documented, new_router
from ..plots import curve_response, json_or_plot
from ..serving.lanes import offload
from ..uploads import TABLE_ANSWERS

router = new_router("/v1/columns", "curves")

MOMENT_CURVATURE: Parser[MomentCurvatureRequest] = Parser(MomentCurvatureRequest)
INTERACTION: Parser[InteractionRequest] = Parser(InteractionRequest)
BIAXIAL: Parser[BiaxialRequest] = Parser(BiaxialRequest)
SURFACE: Parser[SurfaceRequest] = Parser(SurfaceRequest)
_SECTIONS = examples.COLUMNS | {"frame_beam": examples.FRAME_BEAM, "polygon": examples.POLYGON}
_EXAMPLES = {name: {"member": member, "points": 50} for name, member in _SECTIONS.items()}
_DESIGN_EXAMPLES = {
    f"{name}_by_aci": _EXAMPLES[name] | {"basis": {"name": "aci_318_19"}}
    for name in ("rectangular", "polygon")
}
_SURFACE_EXAMPLES = {
    name: _EXAMPLES[name] | {"length_ratios": [1, 2, 3, 4, 6]}
    for name in ("rectangular", "encased", "filled_tube")
}


@router.post(
    "/moment-curvature",
    **documented(
        MomentCurvature, body=MOMENT_CURVATURE, examples=_EXAMPLES, also_gives=[SVG, *TABLE_ANSWERS]
    ),
)
async def get_moment_curvature(request: Request) -> Response:
    """Moment against curvature under the column's axial load, its key points and why it ended."""
    wanted = MOMENT_CURVATURE.parse_json(await request.body())

    def build_response() -> Response:
        result = moment_curvature(wanted)
        return curve_response(
            request,
            result,
            "moment-curvature",
            plot=partial(moment_curvature_plot, result),
            table=partial(write_moment_curvature, result),
        )

    return await offload(request, build_response)


@router.post(
    "/interaction",
    **documented(
        Interaction, body=INTERACTION, examples=_EXAMPLES | _DESIGN_EXAMPLES, also_gives=[SVG]
    ),
)
async def get_interaction(request: Request) -> Response:
    """Strength against axial force by a method or a design basis, from tension to compression."""
    wanted = INTERACTION.parse_json(await request.body())

    def build_response() -> Response:
        result = interaction(wanted)
        return json_or_plot(
            request, result, lambda: interaction_plot(result, wanted.member.axial_load_kn)
        )

    return await offload(request, build_response)


@router.post(
    "/biaxial", **documented(Biaxial, body=BIAXIAL, examples=_DESIGN_EXAMPLES, also_gives=[SVG])
)
async def get_biaxial(request: Request) -> Response:
    """The contour of strength in both moments, under the member's axial load."""
    wanted = BIAXIAL.parse_json(await request.body())

    def build_response() -> Response:
        result = biaxial(wanted)
        return json_or_plot(request, result, lambda: biaxial_plot(result))

    return await offload(request, build_response)


@router.post(
    "/interaction-surface",
    **documented(InteractionSurface, body=SURFACE, examples=_SURFACE_EXAMPLES, also_gives=[SVG]),
)
async def get_interaction_surface(request: Request) -> Response:
    """The plastic theory's m-n-q surface: a curve for each length, and m-q curves at constant n."""
    wanted = SURFACE.parse_json(await request.body())

    def build_response() -> Response:
        result = interaction_surface(wanted)
        return json_or_plot(request, result, lambda: surface_plot(result))

    return await offload(request, build_response)
