from collections.abc import Callable

import pytest

from spellgui.service.changes import AcceptForGood, Learn, Switch
from spellgui.service.jobs import Caller, Job, Priority, Request, Service, Worker
from spellgui.service.language import Setup
from spellgui.service.profile_requests import ReadLearned
from spellgui.service.requests import CheckText


class Call(Request[object]):
    work: Callable

    def run(self, job):
        return self.work(job)


@pytest.fixture
def worker():
    worker = Worker(Service(pytest.fail), lambda job: None)
    yield worker
    worker.request_stop()
    worker.join()


def submit(worker, request, priority=Priority.ASKED):
    worker.submit(job := Job(request, Setup()), priority)
    return job


def test_work_goes_by_priority_and_then_by_age(worker):
    done = []
    order = [Priority.REST, Priority.VISIBLE, Priority.ASKED, Priority.VISIBLE]
    jobs = [submit(worker, Call(lambda _, n=n: done.append(n)), p) for n, p in enumerate(order)]
    worker.start()
    jobs[0].done.wait(60)
    assert done == [2, 1, 3, 0]


def test_long_work_gives_way_only_to_what_is_more_urgent(worker):
    done = []

    def long_work(job):
        submit(worker, Call(lambda _: done.append("urgent")))
        last = submit(worker, Call(lambda _: done.append("equal")), Priority.REST)
        job.give_way()
        done.append("long")
        return last

    first = submit(worker, Call(long_work), Priority.REST)
    worker.start()
    assert first.done.wait(60)
    assert first.reply.done.wait(60)
    assert done == ["urgent", "long", "equal"]


def test_a_failing_job_is_answered_and_the_worker_goes_on(worker):
    failing, check = submit(worker, Call(lambda _: 1 / 0)), submit(worker, CheckText("xqzt"))
    worker.start()
    check.done.wait(60)
    assert (failing.reply, "ZeroDivisionError" in failing.failure) == (None, True)
    assert [finding.word for finding in check.reply] == ["xqzt"]


def test_stopping_finishes_the_changes_and_drops_the_rest(worker):
    change = submit(worker, Learn("teh", "the", "", ""), Priority.CHANGE)
    rest = submit(worker, CheckText("xqzt"), Priority.REST)
    worker.request_stop()
    worker.start()
    worker.join()
    assert change.reply is not None
    assert not rest.done.is_set()


def test_undo_takes_back_only_what_a_change_did():
    caller = Caller(Service(pytest.fail), Setup())
    caller.ask(AcceptForGood(("Zorblax",)))
    states = []
    for is_on in True, False, False, True:
        caller.ask(Switch(1, AcceptForGood(("Zorblax", "Quindle's")), is_on))
        states.append(sorted(caller.session.profile.words()))
    caller.service.close()
    assert states == [["Quindle", "Zorblax"], ["Zorblax"], ["Zorblax"], ["Quindle", "Zorblax"]]


def test_a_stop_or_a_missing_word_is_no_pattern_and_no_word_to_practise():
    ask = Caller(Service(pytest.fail), Setup()).ask
    for pair in ("zoo it", "zoo. It"), ("want", "want to"), ("I am", "I"), ("swiming", "swimming"):
        ask(Learn(*pair, "", ""))
    learned = ask(ReadLearned())
    assert len(learned.lessons) == 4
    assert [each.word for each in learned.practice] == ["swimming"]
    assert [each.examples for each in learned.patterns] == [(("swiming", "swimming"),)]
