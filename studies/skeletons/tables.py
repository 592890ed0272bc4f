"""The tables of docs/skeletons.md, from the shipped coefficients."""

from typing import Any

from app.hysteresis.prediction.formulas import Formulas

from ..markdown import markdown_table, percent

_ACCURACY_HEADER = (
    "Loops",
    "n",
    "Median loop error",
    "90th percentile",
    "Peak ratio",
    "Capacity ratio",
    "Its 10th percentile",
    "Tests that reached capacity",
)


def page_tables(shipped: dict[str, Any]) -> dict[str, str]:
    """By the name of the comment that marks each table's place."""
    ordinary, spiral = shipped["ordinary"], shipped["inner_spiral"]
    errors = spiral["left_out_mean_error"]
    return {
        "ordinary-formulas": _formulas(ordinary["formulas"]),
        "spiral-formulas": _formulas(spiral["formulas"]),
        "ordinary-accuracy": markdown_table(
            _ACCURACY_HEADER,
            ((name, *_accuracy(score)) for name, score in ordinary["held_out"].items()),
        ),
        "spiral-accuracy": markdown_table(
            ("Mean error", *errors),
            (
                (name, *(percent(each[name]) for each in errors.values()))
                for name in ("force", "displacement")
            ),
        ),
    }


def _accuracy(score: dict[str, float | None]) -> tuple[object, ...]:
    capacity_ratios = (score["capacity_ratio"], score["capacity_ratio_p10"])
    return (
        score["n"],
        f"{score['median_error']:.4f}",
        f"{score['p90_error']:.3f}",
        f"{score['peak_ratio']:.2f}",
        *("too few failed" if each is None else f"{each:.2f}" for each in capacity_ratios),
        score["capacity_reached"],
    )


def _formulas(formulas: Formulas) -> str:
    rows = []
    for name, formula in formulas.items():
        terms = " + ".join(f"{value:g} {variable}" for variable, value in formula.items())
        terms = terms.replace(" constant", "").replace("+ -", "- ").replace("-", "−")
        rows.append((f"`{name}`", terms))
    return markdown_table(("Quantity", "Its natural logarithm"), rows)
