"""The colours and type that drawings, plots and sheets share."""

import re

INK = "#1f2933"
MUTED = "#5f6b76"
RULE = "#c5ccd3"
FAINT = "#e9ecef"

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE = "#0072b2"
VERMILION = "#d55e00"
GREEN = "#009e73"
ORANGE = "#e69f00"
PURPLE = "#cc79a7"
SKY = "#56b4e9"

FONTS = (
    "Helvetica, Arial, 'Liberation Sans', 'Noto Sans CJK JP', 'Hiragino Sans', 'Yu Gothic', "
    "sans-serif"
)

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with a replacement mark for each character that XML cannot hold, even escaped."""
    return _NOT_IN_XML.sub("\ufffd", text)
