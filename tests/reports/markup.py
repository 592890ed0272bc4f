"""Reads back what reports write."""

import html
import re
from xml.etree import ElementTree

AWKWARD_ID = "柱 </style><b>\"$a^$\" & 'x'\ufffe"
AWKWARD_ID_SHOWN = AWKWARD_ID.replace("\ufffe", "\ufffd")

_AS_PYTHON = str.maketrans({"−": "-", "×": "*", "π": "pi", "≤": "<=", "≥": ">=", "\xa0": " "})
_LAYOUTS = {"mfrac": "(({})/({}))", "msup": "{}**({})"}


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iterfind(f".//{{*}}{tag}"))


def texts(svg):
    return ["".join(each.itertext()) for each in elements(svg, "text")]


def text_of(markup):
    markup = re.sub(r"<(style|title)\b.*?</\1>", " ", markup, flags=re.S)
    return re.sub(r"\s+", " ", html.unescape(re.sub(r"<[^>]*>", " ", markup)))


def ids(markup):
    return re.findall(r'<[^>]* id="([^"]*)"', markup)


def as_python(mathml):
    """The expression that a reader sees: only drawn brackets, bars and roots group anything."""
    return _read(ElementTree.fromstring(f"<mrow>{str(mathml).replace('<wbr>', '')}</mrow>"))


def _read(node):
    parts = [_read(each) for each in node]
    if node.tag in _LAYOUTS:
        if node.tag == "msup" and node[0].find("mfrac") is not None:
            raise AssertionError("a fraction under a power needs brackets")
        return _LAYOUTS[node.tag].format(*parts)
    if node.tag == "msub":
        return "_".join(parts)
    if node.tag == "msqrt":
        return f"sqrt({''.join(parts)})"
    if parts[:1] == ["|"]:
        return f"abs({''.join(parts[1:-1])})"
    return " " if node.tag == "mspace" else (node.text or "").translate(_AS_PYTHON) + "".join(parts)
