import threading

import pytest
from PySide6.QtCore import QObject

from spellgui.service.messages import Setup
from spellgui.worker.thread import Priority, WorkerThread


@pytest.fixture
def worker(qapp):
    owner = QObject()
    worker = WorkerThread(owner)
    worker.open(Setup(None, "en-US", None))
    yield worker
    worker.stop()


def test_work_goes_by_priority_and_then_by_age(worker):
    done = []
    order = [Priority.REST, Priority.VISIBLE, Priority.ASKED, Priority.VISIBLE]
    answers = [worker.submit(p, lambda _, n=n: done.append(n)) for n, p in enumerate(order)]
    worker.start()
    answers[0].result(60)
    assert done == [2, 1, 3, 0]


def test_a_failing_job_is_answered_and_the_worker_goes_on(worker, qtbot):
    with qtbot.waitSignal(worker.notice, timeout=60_000) as notice:
        worker.start()
        assert worker.submit(Priority.ASKED, lambda _: 1 / 0).result(60) is None
    assert "ZeroDivisionError" in notice.args[0]
    assert worker.submit(Priority.ASKED, lambda session: session.check("xqzt")).result(60)


def test_stopping_finishes_the_changes_and_drops_the_rest(worker):
    hold = threading.Event()
    worker.submit(Priority.CHANGE, lambda _: hold.wait())
    change = worker.submit(Priority.CHANGE, lambda session: session.learn("teh", "the"))
    rest = worker.submit(Priority.REST, lambda _: None)
    worker.start()
    worker.request_stop()
    hold.set()
    worker.stop()
    assert change.result(0) is not None
    assert not rest.done()
