"""The checker with the real jobs, but without a thread: the test decides when answers come."""

from functools import partial

import pytest

from spellgui.service.checker import Checker
from spellgui.service.messages import Wanted
from spellgui.service.paragraphs import Paragraphs
from spellgui.service.passes import Pass
from spellgui.service.session import Session
from spellgui.text.line_ends import split_paragraphs
from spellgui.worker import jobs


def split(text):
    texts, folded = split_paragraphs(text, "\n")
    return texts, bytes(n in folded for n in range(len(texts)))


class Checking:
    def __init__(self, session, text, markup="plain"):
        self.session, self.markup = session, markup
        self.paragraphs = Paragraphs()
        self.paragraphs.reset(*split(text))
        self.checker = Checker(self.paragraphs)
        self.checker.reset(markup)
        self.checked = 0  # characters, without their context

    @property
    def everything(self):
        return range(len(self.paragraphs.texts))

    @property
    def text(self):
        return self.paragraphs.joined(self.everything)

    def send_masks(self):
        """Each of these starts a job, and returns what delivers its answer."""
        if not self.checker.masking.is_exact:
            return partial(self.checker.deliver_masks, self.checker.masking.take().remask())
        return None

    def send_counts(self):
        if self.checker.masking.is_exact and self.checker.census.is_due:
            recount = self.checker.census.take(self.paragraphs.own_words.terms)
            return partial(self.checker.deliver_counts, recount.run(self.session.count_terms))
        return None

    def send_batch(self, among=None):
        if batch := self.checker.take(Pass.FAST, among or self.everything):
            self.checked += batch.starts[-1] - batch.starts[0]
            answer = jobs.check(self.session, batch, Wanted())
            return partial(self.checker.deliver, Pass.FAST, answer)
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
        findings = self.session.check(self.text, self.markup, names=True)
        return [(finding.start, finding.word, finding.reason) for finding in findings]


@pytest.fixture(scope="package")
def session():
    session = Session()
    yield session
    session.close()


@pytest.fixture(scope="package")
def checking(session):
    return partial(Checking, session)
