import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.api.routes.batches import COLUMN_BATCH
from app.base.problems import ProblemError
from app.files.json_lists import MAX_ITEM_BYTES, read_items

TEXTS = st.text('"\\[]{},: a柱\n', max_size=8)
VALUES = st.recursive(
    st.none() | st.booleans() | st.floats(allow_nan=False) | TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=8,
)


def read_long(text, most=5, encoding="utf-8"):
    content = (text + " " * MAX_ITEM_BYTES).encode(encoding)
    return list(read_items(content, COLUMN_BATCH, "members", most, "too_long"))


@given(
    st.lists(VALUES, max_size=5),
    st.sampled_from([None, 2]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_a_long_body_gives_the_items_that_were_written(items, indent, encoding):
    text = json.dumps({"members": items}, indent=indent, ensure_ascii=False)
    assert read_long(text, encoding=encoding) == items


@pytest.mark.parametrize(
    ("text", "code", "field"),
    [
        ('{"members": [1, 2, 3, 4, 5, 6]}', "too_long", "members"),
        ('{"members": [{}, {"a": 1,}]}', "invalid_json", "members.1"),
        ('{"members": [{}, {"a": [1}]]}', "invalid_json", "members.1"),
        ('{"members": [{}, {} {}]}', "invalid_json", "members.1"),
        ('{"members": [{}, ]}', "invalid_json", "members.1"),
        ('{"members": [{}, {"a": "', "invalid_json", "members.1"),
        ('{"members": [{}], "members": []}', "invalid_json", None),
        ('{"members": [{}]} {}', "invalid_json", None),
        ('{"columns": []}', "invalid_json", None),
    ],
)
def test_what_is_wrong_in_a_long_body_is_refused(text, code, field):
    with pytest.raises(ProblemError) as caught:
        read_long(text)
    assert (caught.value.errors[0].code, caught.value.errors[0].field) == (code, field)
