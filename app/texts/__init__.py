"""One catalogue of texts for the server and the page, and results worded for their reader."""

from .wording import PLAIN_WORDING, Language, Wording

__all__ = ["PLAIN_WORDING", "Language", "Wording"]
