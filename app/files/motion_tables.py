"""A ground motion as a table: a column of accelerations, with or without one of times."""

import re
from collections.abc import Iterable

import numpy as np

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import Unit, read_unit, split_header, unit
from ..hysteresis.ground_motion import GroundMotion
from ..hysteresis.model import MAX_SAMPLES
from .channels import Channel, Channels, find_channels, words_of
from .grid import DecimalMark
from .stated_units import in_brackets
from .strong_motion import not_acceleration, quantity_in

_TIME, _ACCELERATION = "time", "acceleration"
_QUANTITIES = {
    "velocity": re.compile(r"vel|veloc\w*|speed|(?!\w*加速度)\w*速度\w*"),
    "displacement": re.compile(r"dis|disp\w*|\w*(変位|位移)\w*"),
    _ACCELERATION: re.compile(r"acc\w*|acel\w*|beschl\w*|\w*加速度\w*"),
    _TIME: re.compile(r"times?|zeit|temps|tiempo|\w*(時間|時刻|时间)\w*"),
}
_SYMBOLS = {
    "t": _TIME,
    "a": _ACCELERATION,
    "ag": _ACCELERATION,
    "v": "velocity",
    "d": "displacement",
}
_COMPONENT = re.compile(r"[xyz]|ns|ew|ud|[nsew]")
_IN_A_TITLE = re.compile(
    r"[(\[]([^()\[\]]+)[)\]]|(?:units?|単位|\bin)\W*(?:of |in )?([^\s,;]+)|\b(gal)\b"
)
_MULTIPLIER = re.compile(
    r"(?<!\d)10+(?!\d)|\d[.,e]-?\d|[%/×*]|[(\[][^)\]]*$|\b(milli|micro)", re.IGNORECASE
)
# Times are rounded when they are written; a row that is missing shifts them by half a step.
_TIME_ROUNDING = 0.3
_LONGEST_USUAL_STEP_S = 0.5
_FEWEST_COUNTED = 10
_OFFSET = 0.25
_FIX = "Head the columns such as `Time (s)` and `Acceleration (g)`."


def read_motion_table(
    content: bytes,
    given_unit: Unit | None,
    given_step: float | None,
    *,
    ignore_columns: Iterable[str],
    encoding: str | None,
    decimal: DecimalMark | None,
    sheet: str | None,
) -> GroundMotion:
    table = find_channels(
        content,
        1,
        lambda name: _meaning(name)[0] is not None,
        ignore_columns=ignore_columns,
        encoding=encoding,
        sheet=sheet,
        max_rows=MAX_SAMPLES,
    )
    if table is None or not table.indices:
        message = "No record was found. Send PEER AT2, K-NET or KiK-net ASCII, or a table."
        raise InputError("empty_table", None, message)
    time, index = _named_columns(table) if table.names else _bare_columns(table)
    own = _unit_of(table, index) or given_unit
    if own is None:
        raise InputError("missing", "unit", "The table names no unit. Give `unit`: g, gal or m_s2.")
    wanted = [*([time] if time else []), Channel("record", index)]
    *times, read = table.read(wanted, decimal)
    if table.count is not None and len(read) < table.count:
        message = f"It announces {table.count:,} samples, but holds {len(read):,}."
        raise InputError("record_cut_short", None, f"The table is cut short. {message}")
    step = _time_step(table, times[0], given_step) if times and len(read) > 1 else given_step
    if step is None:
        raise InputError("missing", "time_step_s", "The table has no times. Give `time_step_s`.")
    if not times:
        _check_single_column(table, read)
    values, warnings = np.array(read), [*table.grid.warnings, *table.dropped(wanted)]
    if abs(values.mean()) > _OFFSET * np.abs(values).max():
        message = (
            f"The record's mean is {values.mean():.3g} {own.symbol}, and was not removed. "
            "If that is an offset of the recorder, subtract it."
        )
        warnings.append(Notice(code="starts_off_zero", field="record", message=message))
    return GroundMotion(values, own, step, "table", None, warnings)


def _meaning(name: str) -> tuple[str | None, Unit | None]:
    """The quantity that a header names, by its words or its unit, and that unit."""
    alone = read_unit(name)
    for stem, found in [("", alone)] if alone else split_header(name):
        # The S of N-S is no second.
        is_time = found.dimension == _TIME and (not stem or _quantity(stem) == _TIME)
        if (is_time or found.dimension == _ACCELERATION) and not _MULTIPLIER.search(stem):
            return found.dimension, found
    return _quantity(name) or next(filter(None, map(quantity_in, in_brackets(name))), None), None


def _quantity(text: str) -> str | None:
    words = words_of(text)
    named = (name for name, each in _QUANTITIES.items() if any(map(each.fullmatch, words)))
    return next(named, _SYMBOLS.get("".join(words)))


def _named_columns(table: Channels) -> tuple[Channel | None, int]:
    meanings = {i: _meaning(table.names[i]) for i in table.indices if i in table.names}

    def columns_of(quantity: str | None) -> list[int]:
        return [index for index, (each, _) in meanings.items() if each == quantity]

    time = None
    if times := columns_of(_TIME):
        # Of a clock's time and the seconds since the start, the second has a unit.
        index = max(times, key=lambda each: meanings[each][1] is not None)
        time = Channel("record", index, (meanings[index][1] or unit("s")).size)
    found = columns_of(_ACCELERATION)
    for quantity in ("velocity", "displacement"):
        if not found and columns_of(quantity):
            raise not_acceleration(quantity)
    found = found or columns_of(None)
    if len(found) > 1:
        message = (
            f"{table.where(found[1])} may be a second acceleration. {_FIX} "
            "Name all but one component in `ignore_columns`."
        )
        raise InputError("duplicate_column", None, message)
    if not found:
        raise InputError("missing", None, f"No column holds an acceleration. {_FIX}")
    return time, found[0]


def _bare_columns(table: Channels) -> tuple[Channel | None, int]:
    *times, index = table.indices
    if len(times) > 1:
        message = (
            f"The table has {len(table.indices)} columns and no header. Send one sample to a row. "
            f"{_FIX} Or name the others by letter in `ignore_columns`."
        )
        raise InputError("unknown_column", None, message)
    return Channel("record", times[0]) if times else None, index


def _unit_of(table: Channels, index: int) -> Unit | None:
    """From the column's header, or else from a title."""
    name = table.names.get(index, "")
    quantity, own = _meaning(name)
    if own:
        return own
    bracketed = words_of(" ".join(in_brackets(name)))
    is_unknown = any(word.isalpha() and not _COMPONENT.fullmatch(word) for word in bracketed)
    if is_unknown or (quantity and _MULTIPLIER.search(name)):
        message = f"{table.where(index)} has no known unit of acceleration. {_FIX}"
        raise InputError("ambiguous_unit", None, message)
    text = "\n".join(" ".join(map(str, cells)) for _, cells in table.titles).casefold()
    spellings = ["".join(each).rstrip(".") for each in _IN_A_TITLE.findall(f"{text}\n{name}")]
    units = {each for each in map(read_unit, spellings) if each and each.dimension == _ACCELERATION}
    if len({each.size for each in units}) > 1:
        raise InputError("ambiguous_unit", None, f"The table names several units. {_FIX}")
    said = {*map(_quantity, words_of(text)), *map(quantity_in, spellings)} - {None, _TIME}
    if not units and quantity is None and _ACCELERATION not in said:
        for other in ("velocity", "displacement"):
            if other in said and (other == "velocity" or re.search("disp|変位|位移", text)):
                raise not_acceleration(other)
    return min(units, key=lambda each: each.symbol, default=None)


def _check_single_column(table: Channels, values: list[float]) -> None:
    """Without times, nothing else shows that a sample is missing, or is no sample."""
    numbers = table.row_numbers()
    gaps = np.diff(numbers)
    if len(gaps) and gaps.max() > gaps.min():
        message = f"Row {numbers[gaps.argmax()] + 1} is empty. Give its sample, or delete the row."
        raise InputError("missing", None, message)
    for number, value in zip(numbers[:2], values, strict=False):
        if value > _FEWEST_COUNTED and len(values) - value in (1, 2):
            message = f"Row {number} seems to count the samples. Send the accelerations alone."
            raise InputError("invalid_record", None, message)


def _time_step(table: Channels, column: list[float], given_step: float | None) -> float:
    times = np.array(column)
    steps = np.diff(times)
    step = float(f"{(times[-1] - times[0]) / len(steps):.9g}")
    if given_step and not table.names and (steps == 1).all():
        return given_step  # The column only numbers the samples.
    drift = np.abs(times - times[0] - step * np.arange(len(times)))
    if step <= 0 or drift.max() > _TIME_ROUNDING * step:
        worst = int(np.abs(steps - np.median(steps)).argmax()) + 1
        message = (
            f"Times must rise in even steps, but row {table.row_numbers()[worst]} has "
            f"{times[worst]:g} after {times[worst - 1]:g}. "
            "Without a header, the first of two columns is the time."
        )
        raise InputError("uneven_time_step", None, message)
    if step > _LONGEST_USUAL_STEP_S and not given_step:
        message = (
            f"The table's step is {step:g} s, too long for an earthquake. "
            "Head times in milliseconds `Time (ms)`, or give `time_step_s`."
        )
        raise InputError("missing", "time_step_s", message)
    return step
