"""The templates that every sheet is made from."""

import hashlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from ... import __version__
from ...texts import Wording
from .. import quantities, style
from .phrases import NO_VALUE, Phrases

if TYPE_CHECKING:
    from jinja2 import Environment

CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
TEMPLATES = Path(__file__).parent / "templates"

_BODY_START, _BODY_END = "<body>", "</body>"


def render(template: str, wording: Wording, **values: object) -> str:
    return style.printable(_environment(wording).get_template(template).render(values))


def render_in_parts(template: str, wording: Wording, **values: object) -> Iterator[str]:
    return map(style.printable, _environment(wording).get_template(template).generate(values))


def one_document(sheets: Iterable[str]) -> str:
    """Sheets of one language, each starting a new page. There must be at least one."""
    first, *others = sheets
    start, _, end = first.rpartition(_BODY_END)
    bodies = (each.partition(_BODY_START)[2].rpartition(_BODY_END)[0] for each in others)
    return "".join((start, *bodies, _BODY_END, end))


def _css_string(text: str) -> Markup:
    """Every character escaped, so that none can end the string or the style sheet."""
    return Markup('"' + "".join(f"\\{ord(letter):06x} " for letter in text) + '"')


def _page_name(text: str) -> str:
    return "p" + hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]


@cache
def _environment(wording: Wording) -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    phrases = Phrases(wording)
    environment.filters |= {
        "number": quantities.number,
        "ratio": lambda value: NO_VALUE if value is None else quantities.utilisation(value),
        "said": phrases.message,
        "said_of_field": phrases.notice,
        "caption": phrases.caption,
        "words": phrases.words,
        "listed": lambda items, *separator: phrases.listed(list(items), *separator),
        "bold": Markup("<b>{}</b>").format,
        "css_string": _css_string,
        "page_name": _page_name,
    }
    environment.globals |= {
        "t": phrases.text,
        "figure": phrases.figure,
        "fixed": phrases.fixed,
        "amount": phrases.amount,
        "unit": wording.unit,
        "wording": wording,
        "style": style,
        "policy": CONTENT_SECURITY_POLICY,
        "version": __version__,
    }
    return environment
