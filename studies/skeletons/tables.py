"""The tables of docs/skeletons.md, from the shipped coefficients."""

from typing import Any

from ..markdown import markdown_table

_ACCURACY_HEADER = ("Loops", "Tests", "Median error", "90th percentile", "Median drift capacity")
_ROWS = ("all", "flexure", "flexure_shear", "shear")


def page_tables(shipped: dict[str, Any]) -> dict[str, str]:
    """By the name of the comment that marks each table's place."""
    scores, errors = shipped["ordinary"]["held_out"], shipped["inner_spiral"]["left_out_mean_error"]
    return {
        "ordinary-accuracy": markdown_table(
            _ACCURACY_HEADER, ((name, *_accuracy(scores[name])) for name in _ROWS if name in scores)
        ),
        "spiral-accuracy": markdown_table(
            ("Mean error (%)", *errors),
            (
                (name, *(f"{100 * each[name]:.0f}" for each in errors.values()))
                for name in ("force", "displacement")
            ),
        ),
    }


def _accuracy(score: dict[str, float | None]) -> tuple[object, ...]:
    capacity = score["capacity_ratio"]
    return (
        score["n"],
        f"{score['median_error']:.3f}",
        f"{score['p90_error']:.3f}",
        "too few failed" if capacity is None else f"{capacity:.2f}",
    )
