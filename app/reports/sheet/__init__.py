"""A calculation sheet: one assessment as a page that needs nothing else and prints on A4."""

from .page import CONTENT_SECURITY_POLICY, calculation_sheet

__all__ = ["CONTENT_SECURITY_POLICY", "calculation_sheet"]
