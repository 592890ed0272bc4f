"""The figures of a fit as Markdown tables."""

import numpy as np

from app.base.schema import Result
from app.calibration.estimates import priors
from app.calibration.estimates.kind import BestEstimateFit
from app.calibration.estimates.scores import MODES, ModeScore, Scores
from app.calibration.statistics import Array, scatter

from ..markdown import markdown_table, percent
from .comparison import BEST_ESTIMATE, CAPACITY, Comparison

_TITLES = {
    "beams_fc_above_60_mpa": "Beams with fc above 60 MPa",
    "beams_d_above_600_mm": "Beams with d above 600 mm",
}


def figure_tables(fit: BestEstimateFit, compared: Comparison) -> dict[str, str]:
    beam_sets = [title for title in compared.ratios if title.endswith("beams")]
    column_sets = [title for title in compared.ratios if title not in beam_sets]
    tables = {"accuracy": _accuracy(fit.held_out)}
    if columns := fit.coefficients.columns:
        tables["column methods"] = _methods(compared, column_sets)
        tables["column coefficients"] = _coefficients(columns.strength, priors.COLUMNS)
        if columns.modes:
            both = priors.SHEAR | priors.FLEXURE_SHEAR
            tables["mode coefficients"] = _coefficients(columns.modes, both)
    if beams := fit.coefficients.beams:
        tables["beam methods"] = _methods(compared, beam_sets)
        tables["beam coefficients"] = _coefficients(beams.strength, priors.BEAMS)
    if modes := fit.held_out.failure_mode:
        tables["modes"] = _modes(modes, compared)
        tables["reliability"] = _reliability(modes)
    return tables


def _accuracy(scores: Scores) -> str:
    return markdown_table(
        ("Tests", "n", "Programmes", "Mean", "COV", "From p05 to p95", "Below p05"),
        (
            (
                _TITLES.get(name, name.replace("_", " ").capitalize()),
                each.n,
                each.programmes,
                f"{each.mean:.3f}",
                f"{each.cov:.3f}",
                percent(each.coverage),
                percent(each.below_p05),
            )
            for name, each in scores.strength.items()
        ),
    )


def _methods(compared: Comparison, titles: list[str]) -> str:
    sets = [compared.ratios[title] for title in titles]
    names = dict.fromkeys([BEST_ESTIMATE, CAPACITY, *(name for each in sets for name in each)])
    counts = [len(each[BEST_ESTIMATE]) for each in sets]
    return markdown_table(
        ["Method", *(f"{title} ({n})" for title, n in zip(titles, counts, strict=True))],
        ([f"`{name}`", *(_cell(each.get(name)) for each in sets)] for name in names),
    )


def _cell(ratios: Array | None) -> str:
    if ratios is None:
        return ""
    known = scatter(ratios[np.isfinite(ratios)])
    return f"{known.mean:.2f} / {known.cov:.3f}" + (
        f" ({known.n})" if known.n < len(ratios) else ""
    )


def _coefficients(fitted: Result, prior: priors.Priors) -> str:
    return markdown_table(
        ("Coefficient", "Prior", "Fitted"),
        ((f"`{name}`", f"{prior[name][0]:.3g}", f"{value:g}") for name, value in fitted),
    )


def _modes(modes: ModeScore, compared: Comparison) -> str:
    pairs = compared.published_modes
    published = {seen: {call: pairs.count((seen, call)) for call in MODES} for seen in MODES}
    rows = []
    for title, confusion in (("`mode`", modes.confusion), ("`by_margin`", published)):
        total = sum(sum(row.values()) for row in confusion.values())
        right = sum(confusion[mode][mode] for mode in MODES) / total
        counts = (" / ".join(map(str, confusion[seen].values())) for seen in MODES)
        rows.append((title, percent(right), *counts))
    return markdown_table(("Verdict", "Right", *(f"Observed `{mode}`" for mode in MODES)), rows)


def _reliability(modes: ModeScore) -> str:
    table = markdown_table(
        ("Probability up to", "n", "Mean probability", "Share that came true"),
        (
            (f"{each.up_to:g}", each.n, f"{each.predicted:.3f}", f"{each.observed:.3f}")
            for each in modes.reliability
        ),
    )
    return (
        f"{table}\n\nThe mean gap is {modes.calibration_error:.3f}, and the Brier score, summed "
        f"over the three modes, is {modes.brier:.3f}."
    )
