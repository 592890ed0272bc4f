import re
from pathlib import Path

import pytest

from studies.catalogue import catalogue_table

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_table_of_methods_is_current():
    page = (ROOT / "docs" / "methods.md").read_text(encoding="utf-8")
    assert "`miyake` |" in page
    assert catalogue_table() in page, "run python -m studies.catalogue"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
