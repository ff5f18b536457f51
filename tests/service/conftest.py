"""An open document with the real requests, but no thread: the test decides when replies come."""

from functools import partial

import pytest

from spellgui.service.decisions import DocumentDecisions
from spellgui.service.document import OpenDocument
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.service.marks import Pass
from spellgui.service.paragraphs import Paragraphs
from spellgui.text.line_ends import split_paragraphs


def split(text):
    texts, folded = split_paragraphs(text, "\n")
    return texts, bytes(n in folded for n in range(len(texts)))


class Checking:
    def __init__(self, caller, text, markup="plain"):
        self.caller, self.markup = caller, markup
        self.paragraphs = Paragraphs()
        self.paragraphs.reset(*split(text))
        self.checker = OpenDocument(self.paragraphs, DocumentDecisions(lambda: None, pytest.fail))
        self.checker.reset(markup)
        self.checked = 0  # characters, without their context

    @property
    def everything(self):
        return range(len(self.paragraphs.texts))

    @property
    def text(self):
        return self.paragraphs.joined(self.everything)

    def send(self, request):
        """Runs a request, and returns what delivers its reply."""
        self.caller.own = self.checker.own_words
        return partial(self.checker.deliver, request, self.caller.ask(request))

    def send_masks(self):
        return None if self.checker.masking.is_exact else self.send(self.checker.masking.take())

    def send_counts(self):
        if self.checker.masking.is_exact and self.checker.census.is_due:
            return self.send(self.checker.census.take())
        return None

    def send_batch(self, among=None):
        if batch := self.checker.take(Pass.FAST, among or self.everything):
            self.checked += batch.starts[-1] - batch.starts[0]
            return self.send(batch)
        return None

    def finish(self):
        self.checked = 0
        while deliver := self.send_masks() or self.send_counts() or self.send_batch():
            deliver()
        assert self.checker.is_settled
        return self

    def edit(self, start, removed, inserted):
        """By offsets into the whole text."""
        paragraphs = self.paragraphs
        first, head = paragraphs.place(0, start)
        last, end = paragraphs.place(0, start + removed)
        tail = paragraphs.texts[last][end:]
        texts, folds = split(inserted)
        texts[0] = paragraphs.texts[first][:head] + texts[0]
        texts[-1] += tail
        if edit := paragraphs.replace(first, last - first + 1, texts, folds, head, len(tail)):
            self.checker.follow(edit)
        return edit

    def found(self):
        places = zip(self.everything, self.paragraphs.starts(self.everything), strict=False)
        return [
            (start + mark.start, self.paragraphs.text_of(n, mark), mark.reason.name)
            for n, start in places
            for mark in self.paragraphs.underlined(n)
        ]

    def words(self):
        return [word for _, word, _ in self.found()]

    def found_by_library(self):
        findings = self.caller.session.check(self.text, self.markup, names=True)
        return [(finding.start, finding.word, finding.reason) for finding in findings]


@pytest.fixture(scope="package")
def checking():
    service = Service(pytest.fail)
    yield partial(Checking, Caller(service, Setup()))
    service.close()
