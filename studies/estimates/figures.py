"""What held-out estimates come to on one table of tests."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from app.calibration.estimates.scores import MODES, score, strength_score
from app.calibration.estimates.validation import HeldOut


def figures(results: Sequence[HeldOut], sheared: bool) -> dict[str, Any]:
    """`sheared` tests have no mode of their own, but are known to have ended in shear."""
    score = strength_score(results)
    widths = [each.estimate.p95_kn / each.estimate.p05_kn for each in results]
    calls: dict[str, Counter[str]] = {}
    for each in results:
        observed = each.specimen.test.failure_mode or ("shear_or_flexure_shear" if sheared else "")
        if each.mode and observed:
            calls.setdefault(observed, Counter())[each.mode] += 1
    return {
        **{name: round(value, 4) for name, value in score if name != "sd"},
        "median_p95_over_p05": round(float(np.median(widths)), 4),
        "called": {seen: {mode: calls[seen][mode] for mode in MODES} for seen in sorted(calls)},
    }


def mode_figures(results: Sequence[HeldOut]) -> dict[str, Any]:
    """How often the mode was right, and how often probabilities of each size came true."""
    modes = score(results).failure_mode
    assert modes is not None
    return modes.model_dump(include={"n", "accuracy", "reliability"})
