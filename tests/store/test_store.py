"""Each test runs on SQLite and on PostgreSQL."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import select

from app.base.problems import NotFoundError, TooLargeError
from app.specimens import content, inner_spiral
from app.specimens.filters import Where
from app.specimens.loops import SpecimenLoop
from app.store import Store, specimens, tables
from app.store.datasets import Description, ReadOnlyError
from tests.store.samples import column, columns, contents_of, put


def ids(found):
    return [each.id for each in found]


def loop(peak):
    return SpecimenLoop(displacement_mm=[0, 10, -10], force_kn=[0, peak, -peak - 20])


def save(store, name, kind="accuracy"):
    held = contents_of(store, name)
    return store.calibrations.save(
        kind=kind,
        dataset=name,
        dataset_revision=held.revision,
        request='{"method": "miyake"}',
        result='{"mean": 1.10, "note": "柱"}',
        contents=[content.dump(each) for each in held.specimens],
    )


def test_replacing_keeps_the_order_and_only_a_change_makes_a_revision(store):
    first = put(store, "d", column("b"), column("a"))
    again = put(store, "d", column("a"), column("b"))
    third = put(store, "d", column("c"), column("b", fc_mpa=41), column("a"))
    assert (first.added, first.revision) == (2, 1)
    assert (again.unchanged, again.revision) == (2, 1)
    assert (third.added, third.replaced, third.unchanged, third.revision) == (1, 1, 1, 2)
    held = contents_of(store, "d")
    assert [(each.id, each.fc_mpa) for each in held.specimens] == [
        ("b", 41),
        ("a", 30),
        ("c", 30),
    ]
    assert held.revision == 2
    assert store.datasets.get("d").specimen_count == 3


def test_a_long_import_replaces_by_id_across_gaps(store):
    put(store, "d", *columns(2001))
    store.specimens.delete("d", "c1000")
    outcome = put(store, "d", *columns(2000), column("c2000", fc_mpa=41))
    assert (outcome.added, outcome.replaced, outcome.unchanged) == (1, 1, 1999)
    last = contents_of(store, "d").specimens[-2:]
    assert [(each.id, each.fc_mpa) for each in last] == [("c2000", 41), ("c1000", 30)]


def test_what_was_given_is_stored_plainly(store):
    given = column("柱 1/'a' %s ?", test={"note": 'x\n"\\', "peak_shear_kn": 0.1 + 0.2})
    put(store, "d", given)
    with store.database.reading() as connection:
        query = select(tables.specimens.c.content).where(tables.specimens.c.id == given["id"])
        assert json.loads(connection.scalar(query)) == given
    assert contents_of(store, "d").specimens[0].model_dump(exclude_unset=True) == given


def test_a_dataset_made_again_starts_empty_and_reuses_no_revision(store):
    store.datasets.put("d", Description(title="Old"))
    put(store, "d", column("a"))
    _, last = store.loops.put("d", "a", loop(300))
    store.datasets.delete("d")
    with pytest.raises(NotFoundError):
        contents_of(store, "d")
    assert [each.name for each in store.datasets.page().items] == ["inner-spiral"]
    assert put(store, "d", column("a")).revision > last
    assert store.datasets.get("d").title is None
    assert store.specimens.get("d", "a").test.peak_shear_kn is None


def test_a_refused_import_leaves_no_trace(store, monkeypatch):
    monkeypatch.setattr(specimens, "MAX_SPECIMENS", 20)
    with pytest.raises(TooLargeError):
        put(store, "d", *columns(21))
    with pytest.raises(NotFoundError):
        store.datasets.get("d")


def test_a_cursor_holds_its_place_while_specimens_come_and_go(store):
    put(store, "d", *columns(4))
    _, first = store.specimens.page("d", Where(), 3)
    for gone in ("c0", "c2", "c3"):
        store.specimens.delete("d", gone)
    put(store, "d", column("late"))
    _, second = store.specimens.page("d", Where(), 1, first.next_cursor)
    assert ids(each.specimen for each in first.items + second.items) == ["c0", "c1", "c2", "late"]
    assert second.next_cursor is None


def test_a_scan_sees_one_revision_throughout(store):
    put(store, "d", *columns(2500))
    with store.specimens.scan("d", Where()) as (revision, matches):
        seen = [next(matches)]
        store.datasets.delete("d")
        seen += matches
    assert revision == 1
    assert ids(each.specimen for each in seen) == [f"c{n}" for n in range(2500)]


def test_writers_at_once_lose_nothing(store):
    store.database.check()
    with ThreadPoolExecutor(6) as pool:
        outcomes = list(pool.map(lambda p: put(store, "d", *columns(40, p), column("x")), "abcdef"))
    assert sorted(each.revision for each in outcomes) == [1, 2, 3, 4, 5, 6]
    assert len(contents_of(store, "d").specimens) == 241
    assert store.datasets.get("d").specimen_count == 241


def test_a_loop_gives_its_peak_only_to_a_specimen_without_one(store):
    put(store, "d", column("bare"), column("stated", test={"peak_shear_kn": 333}))
    for name in ("bare", "stated"):
        store.loops.put("d", name, loop(300))
    assert [s.test.peak_shear_kn for s in contents_of(store, "d").specimens] == [300, 333]
    put(store, "d", column("bare", fc_mpa=35, test={"peak_shear_kn": 300}), column("stated"))
    assert store.loops.get("d", "bare") == loop(300)
    store.loops.put("d", "bare", loop(310))
    assert [s.test.peak_shear_kn for s in contents_of(store, "d").specimens] == [310, 300]
    store.loops.delete("d", "bare")
    assert store.specimens.get("d", "bare").test.peak_shear_kn is None


def test_a_loops_peak_keeps_every_digit(store):
    draw = random.Random(1)
    peaks = [10 ** draw.uniform(-2, 6) for _ in range(30)]
    put(store, "d", *(column(f"c{n}") for n in range(30)))
    for n, peak in enumerate(peaks):
        store.loops.put("d", f"c{n}", SpecimenLoop(displacement_mm=[0, 1], force_kn=[0, peak]))
    assert [s.test.peak_shear_kn for s in contents_of(store, "d").specimens] == peaks


def test_a_calibration_outlives_edits_and_deletion(store):
    put(store, "d", column("a"), column("b"), column("c"))
    store.loops.put("d", "a", loop(300))
    saved = save(store, "d")
    put(store, "d", column("b", fc_mpa=50))
    store.datasets.delete("d")
    kept = store.calibrations.get(saved.id)
    assert kept == saved
    assert (kept.dataset_revision, kept.result) == (2, '{"mean": 1.10, "note": "柱"}')
    assert abs(datetime.now(UTC) - kept.created_at) < timedelta(minutes=10)
    first = store.calibrations.specimens(saved.id, 2)
    assert [(s.fc_mpa, s.test.peak_shear_kn) for s in first.items] == [(30, 300), (30, None)]
    assert ids(store.calibrations.specimens(saved.id, 2, first.next_cursor).items) == ["c"]


def test_calibrations_are_listed_newest_first(store):
    put(store, "d", column("a"))
    saved = [save(store, "d"), save(store, "inner-spiral"), save(store, "d", "refit")]
    first = store.calibrations.page(2)
    second = store.calibrations.page(2, first.next_cursor)
    assert ids(first.items + second.items) == ids(reversed(saved))
    assert second.next_cursor is None
    assert ids(store.calibrations.page(dataset="d", kind="accuracy").items) == [saved[0].id]


def test_a_name_with_a_nul_is_merely_unknown(store):
    for look_up in (store.datasets.get, store.calibrations.get):
        with pytest.raises(NotFoundError):
            look_up("a\x00")
    with pytest.raises(NotFoundError):
        store.specimens.get("inner-spiral", "a\x00")


def test_the_built_in_dataset_follows_the_package(store, database_url, monkeypatch):
    def restarted():
        other = Store(database_url)
        held = contents_of(other, "inner-spiral")
        other.database.close()
        return held.revision, ids(held.specimens)

    shipped = inner_spiral.specimens()
    assert restarted() == restarted() == (1, ids(shipped))
    monkeypatch.setattr(inner_spiral, "specimens", lambda: shipped[1:])
    assert restarted() == (2, ids(shipped[1:]))
    assert store.datasets.get("inner-spiral").specimen_count == 10
    with pytest.raises(ReadOnlyError):
        store.datasets.delete("inner-spiral")
