"""Superposed flexural strength: the plastic theory's sum for a member with no shear."""

from ..mechanics.plastic.addition import MECHANISMS, Curve
from . import plastic_parts
from .method import Method, Working
from .plastic_parts import PlasticColumn
from .ranges import FILLED_TUBE_FLEXURE, RECTANGULAR_FLEXURE
from .sources import WAKABAYASHI


def superposed_strength(column: PlasticColumn) -> Working:
    parts = plastic_parts.parts_of(column)
    split = plastic_parts.split_at_load(column, Curve(parts, 0.0))
    terms = plastic_parts.section_terms(column, parts)
    force = terms["reference_kn"]
    terms["reference_knm"] = moment = force * column.depth / 1e3
    for name, (n, m) in zip(MECHANISMS, split.shares, strict=True):
        terms[f"{name}_axial_kn"], terms[f"{name}_moment_knm"] = n * force, m * moment
    if parts.steel:
        terms["steel_n"] = steel_n = split.shares[-1][0]
        if parts.steel.circular:
            terms["tube_cosine"] = plastic_parts.tube_cosine(parts.steel, steel_n, 1.0)
    terms.update(m=split.m, moment_knm=split.m * moment)
    return Working(terms, plastic_parts.theory_warnings(column, split))


SUPERPOSED_STRENGTH = Method(
    id="superposed_strength",
    title="Superposed flexural strength",
    quantity="flexure",
    source=f"{WAKABAYASHI}, eq. 5.2 as η grows without bound (its section 3.1)",
    provenance="paper",
    tested={
        "rectangular": RECTANGULAR_FLEXURE,
        "encased": None,
        "filled_tube": FILLED_TUBE_FLEXURE,
    },
    equation=(
        *plastic_parts.SECTION_EQUATION,
        "reference_knm = reference_kn * depth_mm / 1000",
        *plastic_parts.SPLIT_EQUATION,
        "truss_moment_knm = reference_knm * d1 * (mu_t - abs(truss_axial_kn) / reference_kn / 2)",
        "arch_moment_knm = arch_axial_kn * depth_mm / 2000"
        " * (1 - arch_axial_kn / reference_kn / b1)",
        "core_moment_knm = core_axial_kn * core_d1 * depth_mm / 2000"
        " * (1 - core_axial_kn / reference_kn / core_area_ratio)",
        "steel_moment_knm = reference_knm * steel_d1 / 2 * (2 * mu_flange"
        " + (mu_web - abs(steel_n) if abs(steel_n) >= mu_web"
        " else (mu_web - steel_n**2 / mu_web) / 2))",
        "steel_moment_knm = reference_knm * flange_b1 / 2 * mu_flange"
        " * (1 - (max(abs(steel_n) - mu_web, 0) / (2 * mu_flange))**2)",
        "steel_moment_knm = reference_knm * steel_d1 * mu_tube * tube_cosine",
        "moment_knm = truss_moment_knm + arch_moment_knm + core_moment_knm + steel_moment_knm",
        "m = moment_knm / reference_knm",
    ),
    notes=(
        "The fully plastic moments of the parts of `wakabayashi_minami`, at the best split of the "
        "axial force, with no shear and unlimited hoops: the truss is then the two layers of bars, "
        "and the arch a stress block at fc. tube_cosine is cos(steel_n / (2 mu_tube)). Side bars "
        "are left out, and the cover over a steel shape carries compression only."
    ),
    needs_bars=False,
    column=superposed_strength,
    axial_range=plastic_parts.axial_range,
)
