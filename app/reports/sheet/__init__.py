"""Calculation sheets: pages that need nothing else, and print on A4 or Letter."""

from .check.document import check_sheets
from .page import calculation_sheet
from .templating import CONTENT_SECURITY_POLICY, one_document

__all__ = ["CONTENT_SECURITY_POLICY", "calculation_sheet", "check_sheets", "one_document"]
