"""The symbol and meaning of each term. A term that is not listed gets both from its name."""

import re
from collections.abc import Iterable, Mapping
from html import escape

from ...texts import PLAIN_WORDING, Wording
from ..quantities import split_unit, words

# By term: its symbol, if it has one, and its meaning.
Entries = Mapping[str, tuple[str | None, str]]

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "zeta": "ζ",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "psi": "ψ",
    "omega": "ω",
}
# Such as `mu_t`, `d1` and `sigma0`.
_LETTER_FIRST = re.compile(rf"({'|'.join(_GREEK)}|[a-zA-Z])(?:_(\w+)|(\d\w*))?")
# Such as `truss_shear_kn` and `core_d1`: a part's own value.
_OF_A_PART = {
    "axial_kn": "N_",
    "shear_kn": "V_",
    "moment_knm": "M_",
    "strain": "ε_",
    "area_ratio": "a_",
    "b1": "b_1,",
    "d1": "d_1,",
    "n": "n_",
    "x": "x_",
}

# A symbol is a base, then any subscript after "_".
KNOWN = {
    "a_over_d": ("a/d", "shear span ratio, as counted"),
    "ag_mm2": ("A_g", "gross area"),
    "aggregate_mm": ("a_g", "aggregate size"),
    "ah_mm2": ("A_h", "area of one hoop bar"),
    "arch_kn": ("V_arch", "arch action"),
    "arch_b1": ("b_1,arch", "width ratio of the arch"),
    "arch_x": ("x_arch", "arch's axial ratio"),
    "ash_mm2": ("A_sh", "area of one set of hoops"),
    "at_mm2": ("A_t", "area of the tension bars"),
    "av_mm": ("a_v", "clear shear span"),
    "av_mm2": ("A_v", "area of one set of hoops"),
    "axial_factor": ("k_N", "axial load factor"),
    "axial_kn": ("V_p", "share of the axial load"),
    "axial_load_kn": ("N", "axial load"),
    "axial_ratio": ("η_0", "axial load ratio"),
    "b1": ("b_1", "concrete's width ratio"),
    "b_mm": ("b", "width"),
    "balanced_kn": ("N_b", "balanced axial load"),
    "bars_kn": ("N_y", "yield force of all bars"),
    "cdc": ("C_dc", "shear span factor"),
    "ce": ("C_e", "size factor"),
    "compression_kn": ("N_u", "axial compression"),
    "concrete_factor": ("k_c", "concrete factor"),
    "concrete_kn": ("V_c", "concrete's share"),
    "confinement_k": ("K", "gain by confinement"),
    "core_d1": ("d_1,core", "core's depth ratio"),
    "core_diameter_mm": ("D_c", "core diameter"),
    "core_side_mm": ("D_c", "side of the core"),
    "core_x": ("x_core", "core's axial ratio"),
    "cot_phi": ("cot φ", "slope of the struts"),
    "cot_theta": ("cot θ", "slope of the struts"),
    "cov_mm": ("c_h", "cover to the hoops' centre"),
    "cpt": ("C_pt", "tension steel factor"),
    "crushing_kn": ("V_max", "web crushing"),
    "curvature_per_mm": ("φ", "curvature"),
    "d1": ("d_1", "bar distance over depth"),
    "d_mm": ("d", "effective depth"),
    "ddg_mm": ("d_dg", "roughness of the crack"),
    "depth_mm": ("D", "depth"),
    "diameter_mm": ("D", "diameter"),
    "displacement_ductility": ("μ_Δ", "displacement ductility"),
    "dv_mm": ("d_v", "shear depth"),
    "epsilon_x": ("ε_x", "strain at mid-depth"),
    "eta": ("η", "length ratio"),
    "exponent": ("n", "curve exponent"),
    "fc_mpa": ("f_c", "concrete strength"),
    "fcc_mpa": ("f_cc", "confined strength"),
    "flange_b1": ("b_1,flange", "flange width over depth"),
    "fp_mpa": ("f_p", "plain concrete strength"),
    "ft_mpa": ("f_t", "tensile strength"),
    "fully_degraded_kn": ("V_res", "when fully degraded"),
    "fvc_mpa": ("f_vc", "shear stress of concrete"),
    "fy_mpa": ("f_y", "bars' yield strength"),
    "fyh_mpa": ("f_yh", "web steel's yield strength"),
    "g1": ("g_1", "bar distance over depth"),
    "hinge_rotation": ("R_p", "hinge rotation"),
    "hoop_over_leg_spacing": ("d_h/C", "hoop size over leg spacing"),
    "hoop_stress_mpa": ("σ_w", "smeared hoop stress"),
    "hoops_kn": ("V_s", "hoops' share"),
    "j_mm": ("j", "lever arm"),
    "jt_mm": ("j_t", "distance between bars"),
    "lambda_s": ("λ_s", "size factor"),
    "least_web_stress_mpa": ("σ_w,min", "least web steel"),
    "length_mm": ("L", "clear length"),
    "m": ("m", "moment ratio"),
    "mechanical_span_mm": ("a_v", "mechanical shear span"),
    "moment_knm": ("M_u", "flexural strength"),
    "moment_over_reaction_mm": ("a_M", "moment over reaction"),
    "mu_flange": ("μ_flange", "flange's strength ratio"),
    "mu_t": ("μ_t", "bars' strength ratio"),
    "mu_tube": ("μ_tube", "tube's strength ratio"),
    "mu_w": ("μ_w", "hoops' strength ratio"),
    "mu_w0": ("μ_w0", "its limit by flexure"),
    "mu_web": ("μ_web", "web's strength ratio"),
    "n": ("n", "axial load ratio"),
    "neutral_axis_mm": ("x_n", "neutral axis depth"),
    "nu": ("ν", "effectiveness factor"),
    "peak_strain": ("ε_co", "strain at peak stress"),
    "pt": ("p_t", "tension steel ratio"),
    "pw": ("p_w", "web steel ratio"),
    "pw_for_flexure": ("p_w0", "hoop ratio for flexure"),
    "q": ("q", "shear ratio"),
    "r_mm": ("r", "plate width"),
    "reaction_kn": ("R_u", "support reaction"),
    "reference_kn": ("N_0", "reference force"),
    "reference_knm": ("M_0", "reference moment"),
    "rho_h": ("ρ_h", "volumetric hoop ratio"),
    "rho_l": ("ρ_l", "main bar ratio"),
    "rho_w": ("ρ_w", "tension steel ratio"),
    "root_fc": ("√f_c", "as far as it counts"),
    "sc_kn": ("S_c", "basic shear strength"),
    "section_shear_kn": ("V_u", "strength at the section"),
    "shear_at_flexure_kn": ("V_f", "as a shear force"),
    "shear_kn": ("V_u", "shear strength"),
    "shear_over_reaction": ("V/R", "shear over reaction"),
    "shear_span_mm": ("a", "shear span"),
    "sigma0_mpa": ("σ_0", "axial stress"),
    "spacing_mm": ("s", "hoop spacing"),
    "squash_kn": ("N_max", "squash load"),
    "steel_d1": ("d_1,steel", "steel's depth ratio"),
    "steel_n": ("n_steel", "steel's axial ratio"),
    "steel_shear_ratio": ("τ/τ_y", "steel's plastic shear used"),
    "stirrups_kn": ("V_s", "stirrups' share"),
    "sze_mm": ("s_ze", "crack spacing"),
    "tan_theta": ("tan θ", "slope of the arch"),
    "tau_c_mpa": ("τ_c", "shear stress of concrete"),
    "theta_deg": ("θ", "angle of the struts, in degrees"),
    "top_strain": ("ε_top", "extreme fibre strain"),
    "truss_kn": ("V_truss", "truss action"),
    "truss_limit_kn": ("V_truss,max", "most that the truss takes"),
    "truss_use": ("k_truss", "share of the truss in use"),
    "tube_cosine": ("k_tube", "tube's axial factor"),
    "vc_mpa": ("v_c", "shear stress of concrete"),
}
KNOWN |= {
    "demand_moment_knm": ("M_d", "moment to be carried"),
    "demand_reaction_kn": ("R_d", "reaction to be carried"),
    "demand_shear_kn": ("V_d", "shear to be carried"),
    "design_moment_knm": ("M_R", "design flexural strength"),
    "design_reaction_kn": ("R_R", "design strength, as a reaction"),
    "design_shear_kn": ("V_R", "design shear strength"),
    "given_moment_knm": ("M", "given moment"),
    "given_reaction_kn": ("R", "given reaction"),
    "raised_load_kn": ("N_φ", "raised axial load"),
    "raised_moment_knm": ("M_u,φ", "strength under the raised axial load, being lower"),
    "raised_shear_kn": ("V_u,φ", "strength under the raised axial load, being lower"),
    "resistance_factor": ("φ", "resistance factor"),
    "span_mm": ("L", "span"),
    "uniform_load_kn_per_m": ("w", "uniform load"),
    "utilisation": ("U", "utilisation"),
}
# Beside a squash load, `concrete_kn` is an axial force and no share of shear.
_AXIAL_CONCRETE = ("N_c", "axial strength of concrete")

# Japanese practice writes Q for shear, and σ for the strengths of steel.
_JAPANESE = {
    "A_t": "a_t",
    "A_sh": "a_w",
    "A_v": "a_w",
    "V_u": "Q_su",
    "V_f": "Q_mu",
    "V/R": "Q/R",
    "a/d": "M/Qd",
    "f_c": "F_c",
    "√f_c": "√F_c",
    "f_y": "σ_y",
    "f_yh": "σ_wy",
}


class Glossary:
    """The symbols of one calculation. No two of its terms share one."""

    def __init__(
        self, names: Iterable[str], wording: Wording = PLAIN_WORDING, own: Entries | None = None
    ) -> None:
        self.word = wording.text
        entries = {name: (own or {}).get(name) or entry(name) for name in names}
        if {"squash_kn", "concrete_kn"} <= entries.keys():
            entries["concrete_kn"] = _AXIAL_CONCRETE
        self.meanings = {name: wording.message(each[1]) for name, each in entries.items()}
        self.notations: dict[str, str | None] = {}
        for name, (notation, _) in entries.items():
            if notation and wording.language == "ja":
                notation = _JAPANESE.get(notation, notation).replace("V_", "Q_")
            self.notations[name] = None if notation in self.notations.values() else notation

    def mathml(self, name: str) -> str:
        notation = self.notations[name]
        if notation is None:
            return f"<mtext>{escape(split_unit(name)[0].replace('_', ' '))}</mtext>"
        return "<mrow>" + "<mi>/</mi>".join(map(_mathml, notation.split("/"))) + "</mrow>"

    def is_compound(self, name: str) -> bool:
        """Whether it needs brackets under a power, as a/d does."""
        return bool(re.search("[/ √]", self.notations.get(name, "π") or " "))


def plain_symbol(name: str) -> str | None:
    """A listed term's symbol in running text, as in μw0."""
    return KNOWN[name][0].replace("_", "") if name in KNOWN else None


def entry(name: str) -> tuple[str | None, str]:
    if name in KNOWN:
        return KNOWN[name]
    for ending, start in _OF_A_PART.items():
        if name.endswith(f"_{ending}"):
            meaning = words(name) + (" force" if ending == "axial_kn" else "")
            return start + name.removesuffix(f"_{ending}").replace("_", ","), meaning
    if match := _LETTER_FIRST.fullmatch(split_unit(name)[0]):
        base, subscript = _GREEK.get(match[1], match[1]), match[2] or match[3]
        return f"{base}_{subscript.replace('_', ',')}" if subscript else base, ""
    return None, ""


def _mathml(notation: str) -> str:
    if notation.startswith("√"):
        return f"<msqrt>{_mathml(notation[1:])}</msqrt>"
    function, _, notation = notation.rpartition(" ")
    base, _, subscript = map(escape, notation.partition("_"))
    markup = f"<mi>{base}</mi>"
    if len(base) > 1:
        markup = "<mrow>" + "".join(f"<mi>{letter}</mi>" for letter in base) + "</mrow>"
    if subscript:
        markup = f"<msub>{markup}<mtext>{subscript}</mtext></msub>"
    return f'<mi>{function}</mi><mspace width=".15em"/>{markup}' if function else markup
