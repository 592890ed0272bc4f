"""An earthquake record from a file of any kind."""

import math
from collections.abc import Iterable

from ..base import units
from ..base.problems import InputError
from ..hysteresis.ground_motion import TIME_STEPS_S, GroundMotion, RecordUnit
from .encodings import decode
from .grid import DecimalMark
from .motion_tables import read_motion_table
from .strong_motion import archive_format, read_at2, read_knet

_SNIFFED_BYTES = 16_000
_SAME_STEP = 1e-3


def read_ground_motion(
    content: bytes,
    unit: RecordUnit | None = None,
    time_step_s: float | None = None,
    *,
    ignore_columns: Iterable[str] = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    sheet: str | None = None,
) -> GroundMotion:
    """`unit` and `time_step_s` supply what the file does not say, and may not contradict it."""
    given = units.unit(unit) if unit else None
    try:
        # Without its zeros and marks, a header reads the same in every encoding.
        start = content[:_SNIFFED_BYTES].replace(b"\x00", b"").decode("ascii", "ignore")
        if format := archive_format(start):
            text = _text(content, encoding)
            motion = read_knet(text) if format == "knet" else read_at2(text, given)
        else:
            motion = read_motion_table(
                content,
                given,
                time_step_s,
                ignore_columns=ignore_columns,
                encoding=encoding,
                decimal=decimal,
                sheet=sheet,
            )
    except InputError as error:
        raise error if error.errors[0].field else error.under("record") from None
    _check(motion, given, time_step_s)
    return motion


def _text(content: bytes, encoding: str | None) -> str:
    try:
        return decode(content, encoding)[0]
    except InputError:
        if encoding:
            raise
        # Only a place's name can be garbled.
        return content.decode("utf-8", "replace")


def _check(motion: GroundMotion, unit: units.Unit | None, step: float | None) -> None:
    if len(motion.values) < 2:
        raise InputError("invalid_record", "record", "A record needs two samples or more.")
    if not TIME_STEPS_S[0] <= motion.time_step_s <= TIME_STEPS_S[1]:
        message = f"The file gives a time step of {motion.time_step_s:g} s, which cannot be right."
        raise InputError("out_of_range", "record", message)
    if unit and unit.size != motion.unit.size:
        message = f"The file is in {motion.unit.symbol}, not {unit.symbol}. Leave `unit` out."
        raise InputError("conflicting_fields", "unit", message)
    if step and not math.isclose(step, motion.time_step_s, rel_tol=_SAME_STEP):
        message = (
            f"The file has a step of {motion.time_step_s:g} s, not {step:g} s. "
            "Leave `time_step_s` out."
        )
        raise InputError("conflicting_fields", "time_step_s", message)
