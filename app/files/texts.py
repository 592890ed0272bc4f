"""Keeps text as text: an apostrophe guards what a spreadsheet would run or a reader would trim."""

# XlsxWriter takes text that starts with <r> for its own markup.
_MARKUP = "<r>"
_FORMULA_STARTS = (*"=+-@＝＋－＠", _MARKUP)


def guard(text: str) -> str:
    """For CSV, where a cell has no type."""
    return f"'{text}" if _needs_guard(text) else text


def guard_typed(text: str) -> str:
    """For xlsx, where a text cell is never run."""
    is_safe = text and unguard(text) == text and not text.startswith(_MARKUP)
    return text if is_safe else guard(text)


def unguard(cell: str) -> str:
    """The text that was guarded; any other loses its padding."""
    for text in (cell, cell.strip()):
        if text.startswith("'") and _needs_guard(text[1:]):
            return text[1:]
    return cell.strip()


def _needs_guard(text: str) -> bool:
    rest = text.lstrip("'")
    return not rest or rest.startswith(_FORMULA_STARTS) or rest != rest.strip()
