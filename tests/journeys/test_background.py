"""Work in the background keeps out of a typing writer's way."""

import time
from threading import Event

from spellgui.service import right_of_way
from spellgui.service.jobs import Request


class Count(Request[None]):
    steps: list
    stop: Event

    def run(self, job):
        while not self.stop.is_set():
            self.steps[0] += 1


def count_during_a_key(writer):
    """The steps that a busy thread takes while a slow key is at work."""
    steps, stop, during = [0], Event(), []

    def slow_edit():
        time.sleep(0.05)  # for the step that is under way
        before = steps[0]
        time.sleep(0.1)
        during.append(steps[0] - before)

    writer.type("a")
    writer.window.services.client.ask(Count(steps, stop))
    try:
        writer.wait_until(lambda: steps[0])
        writer.page.document.edited.connect(slow_edit)
        writer.type("b")
        after = steps[0]
        writer.wait_until(lambda: steps[0] > after)
    finally:
        stop.set()
    return during[0]


def test_a_busy_thread_stands_still_for_a_key_and_then_goes_on(writer, monkeypatch):
    monkeypatch.setattr(right_of_way, "_LONGEST_WAIT", 3600)
    writer.settle()
    assert count_during_a_key(writer) <= 1


def test_it_does_not_wait_for_good_since_the_key_may_need_it(writer, monkeypatch):
    monkeypatch.setattr(right_of_way.RightOfWay, "give_back", lambda _: None)
    writer.settle()
    assert count_during_a_key(writer) > 1
