"""Nothing that a Japanese reader is shown stays in English."""

import html
import re

import pytest

from app.assessment.assess import AssessmentQuery
from app.checks.bases import describe_bases
from app.members import MEMBER, examples
from app.methods.catalogue import METHODS
from app.reports.sheet import calculation_sheet
from app.texts import Wording
from tests.reports.building import BASES, sheets

JAPANESE = Wording("ja")
# Functions, units, proper names and the test's own input.
_STAYS = re.compile(
    r"rc-capacity|min|max|mean|exp|cos|cot|tan|rad|kip|psi|ksi|foot|head|left|middle|right"
    r"|Mill|Lane|Idle|Bad|Lost|Eurocode|Kim|Iguchi|Haselton|Popovics|Response|Kowalsky|Priestley"
)


def english_in(page):
    page = re.sub(r"<(style|title|math|cite)\b.*?</\1>", " ", page, flags=re.S)
    texts = (html.unescape(each).strip() for each in re.split(r"<[^>]*>", page))
    words = r"(?<![A-Za-z])[A-Za-z][a-z_-]{2,}"
    return {text for text in texts if not all(map(_STAYS.fullmatch, re.findall(words, text)))}


@pytest.mark.parametrize("basis", BASES, ids=lambda basis: basis["name"])
def test_the_sheets_of_a_check(basis):
    assert not english_in(sheets(basis, wording=JAPANESE))
