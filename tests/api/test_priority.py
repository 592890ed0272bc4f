import threading

import pytest

from app.api.routes import assessments, batches
from app.api.serving import priority
from app.members import examples
from tests.api.threaded import threaded_service


@pytest.fixture(autouse=True)
def pause_at_once_and_for_long(monkeypatch):
    monkeypatch.setattr(priority, "WORK_SECONDS", -1)
    monkeypatch.setattr(priority, "PAUSE_SECONDS", 60)


def test_a_batch_pauses_while_a_sheet_is_written(tmp_path, monkeypatch):
    writing, written, begun = threading.Event(), threading.Event(), threading.Event()
    assess_each, statuses = batches.assess_each, []

    def held_sheet(*_):
        writing.set()
        assert written.wait(60)
        return "<html></html>"

    monkeypatch.setattr(assessments, "calculation_sheet", held_sheet)
    monkeypatch.setattr(batches, "assess_each", lambda *given: begun.set() or assess_each(*given))
    with threaded_service(tmp_path) as live:

        def started(route, body, **headers):
            def post():
                answer = live.post(f"/v1/columns/{route}", json=body, headers=headers)
                statuses.append(answer.status_code)

            thread = threading.Thread(target=post)
            thread.start()
            return thread

        sheet = started("assess", examples.CIRCULAR, accept="text/html")
        assert writing.wait(60)
        batch = started("assess-batch", {"members": [examples.CIRCULAR] * 60})
        assert begun.wait(60)
        started("assess-batch", {"members": [examples.CIRCULAR]}).join()
        batch.join(1)
        assert statuses == [200]
        written.set()
        sheet.join()
        batch.join()
    assert statuses == [200] * 3


def test_endless_light_work_does_not_stop_bulk_work(monkeypatch):
    monkeypatch.setattr(priority, "PAUSE_SECONDS", 0.01)
    bulk = threading.Thread(target=priority.give_way)
    with priority.ahead_of_bulk():
        bulk.start()
        bulk.join(30)
        assert not bulk.is_alive()
