"""Nothing that a Japanese reader is shown stays in English."""

import html
import re
from typing import get_args

import pytest
from pydantic import BaseModel

from app.assessment.assess import AssessmentQuery
from app.checks.bases import describe_bases
from app.checks.members import BuildingMember
from app.checks.requests import LoadCase
from app.checks.settings import Basis
from app.members import MEMBER, Member, examples
from app.methods.catalogue import METHODS
from app.methods.descriptions import describe
from app.reports.quantities import caption, words
from app.reports.sheet import calculation_sheet
from app.reports.sheet.check.symbols import symbols_of
from app.reports.sheet.phrases import Phrases
from app.reports.sheet.symbols import KNOWN
from app.texts import Wording
from app.texts.catalogue import FOLDER, japanese, sentences
from tests.notice_codes import SOURCE, codes_in
from tests.reports.building import BASES, sheets
from tests.texts.sources import TREES, labels, messages

JAPANESE = Wording("ja")
# Functions, units, proper names and the test's own input.
_STAYS = re.compile(
    r"rc-capacity|min|max|mean|exp|cos|cot|rho|rad|Cdc|Cpt|New|Eurocode|Kim|Iguchi|Popovics"
    r"|Haselton|Response-|Kowalsky-|Priestley|foot|head|left|middle|right|Mill|Lane|Idle|Bad|Lost"
)
_SYMBOL = re.compile(r"[a-zμ](tube|truss|steel)\b")


def english_in(page):
    page = _SYMBOL.sub("", re.sub(r"<(style|title|math|cite)\b.*?</\1>", " ", page, flags=re.S))
    texts = (html.unescape(each).strip() for each in re.split(r"<[^>]*>", page))
    word = r"(?<![A-Za-z])[A-Za-z][a-z_-]{2,}"
    return {text for text in texts if not all(map(_STAYS.fullmatch, re.findall(word, text)))}


def expect_none(texts):
    if texts:
        pytest.fail("Mend these in app/texts/ja:\n" + "\n".join(sorted(texts)), pytrace=False)


def untranslated(texts):
    return {text for text in texts if english_in(Phrases(JAPANESE).message(text))}


def fields_of(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield name, field
            yield from fields_of(field.annotation)
    for each in get_args(annotation):
        yield from fields_of(each)


INPUTS = list(fields_of(BuildingMember | Member | LoadCase | Basis))


def test_every_sentence_and_label_in_the_source_is_in_the_catalogue():
    found = {*messages(), *labels()}
    assert len(found) > 500
    expect_none({f"{path.name}: {text}" for path, text in found if text not in japanese()})


def test_a_translation_fills_only_the_places_that_its_english_has():
    for english, translation in japanese().items():
        places = set(re.findall(r"\{(\w+)(?:!s)?\}", translation))
        assert places == set(re.findall(r"\{(\w+)\}", english)), english


def test_no_text_is_translated_twice():
    keys = [
        key
        for path in FOLDER.glob("*.toml")
        for key in re.findall(r'^"(.*?)" = ', path.read_text("utf-8"), re.M)
    ]
    expect_none({key for key in keys if keys.count(key) > 1})


def test_methods_and_their_warnings():
    texts = [text for each in METHODS.values() for text in (each.title, each.notes)]
    texts += [row.tests for each in METHODS.values() for row in describe(each).accuracy]
    texts += [words(code) for code, path, _ in codes_in(TREES) if path.parent == SOURCE / "methods"]
    expect_none(untranslated(texts))


def test_bases_and_their_rules():
    texts = []
    for basis in describe_bases():
        texts += [basis.title, *basis.not_checked]
        texts += [text for each in basis.clauses for text in (each.subject, each.clause)]
    source = "".join(path.read_text("utf-8") for path in (SOURCE / "checks").rglob("*.py"))
    rules = re.findall(r'[Rr]ule\(\s*"((?:least|most)_\w+)"', source)
    assert len(rules) > 10
    expect_none(untranslated([*texts, *map(caption, rules)]))


def test_fields_and_terms():
    meanings = [
        meaning for _, meaning in (*KNOWN.values(), *symbols_of("factored", JAPANESE).values())
    ]
    expect_none(untranslated([*meanings, *(caption(name) for name, _ in INPUTS)]))


def test_what_is_said_of_a_missing_field():
    said = [field.description or "" for _, field in INPUTS if field.is_required()]
    expect_none({each for text in said if text for each in sentences(text)} - japanese().keys())


@pytest.mark.parametrize("basis", BASES, ids=lambda basis: basis["name"])
def test_the_sheets_of_a_check(basis):
    expect_none(english_in(sheets(basis, wording=JAPANESE)))


@pytest.mark.parametrize("name", ["CIRCULAR", "ENCASED", "BEAM", "FRAME_BEAM"])
def test_the_sheet_of_an_assessment(name):
    member = MEMBER.parse(getattr(examples, name) | {"id": "C1"})
    query = AssessmentQuery(methods=tuple(METHODS), hinges=True)
    expect_none(english_in(calculation_sheet(member, query, JAPANESE)))
