"""Tells a text's language and dialect from its own words, which a file's marks often belie."""

from collections import Counter
from typing import Any, NamedTuple

from spellgui.service.jobs import Job, Priority, Request
from spellgui.service.language import SAMPLE, sample_of
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE
from spellgui.text.masks import mask
from spellgui.text.small_words import reads_as_english

_LEAST_WORDS = 8  # different ones
_LEAST_KNOWN = 0.6  # a child's English has more known words than this, and French about half


class Guess(NamedTuple):
    name: str  # a dialect, or a dictionary
    notice: str = ""  # what follows the text's name, where it is like no language that we know


class GuessLanguage(Request[Guess]):
    """For a text that would be checked as English."""

    priority = Priority.REST
    text: str  # with markup hidden
    usual: str  # a dialect
    declared: str = ""

    def run(self, job: Job[Any]) -> Guess:
        prose = mask(self.text[:SAMPLE])
        dialect = job.session.dialect_of(prose, self.usual, self.declared)
        words = sample_of(prose)
        if len(set(words)) < _LEAST_WORDS or reads_as_english(prose) or _fits(job, words):
            return Guess(dialect)
        lengths: Counter[str] = Counter()
        for passage in job.passages.find(sample := " ".join(words)):
            lengths[passage.dictionary] += passage.end - passage.start
        if 2 * lengths.total() < len(sample):
            notice = f"does not read as English, and no dictionary here fits it. {HOW_TO_GET_MORE}"
            return Guess(dialect, notice)
        ((best, length),) = lengths.most_common(1)
        return Guess(best if best and 2 * length > len(sample) else dialect)


class FitsLanguage(Request[bool]):
    """Whether a text as a whole reads as the language that was chosen for it.

    If not, the writer has overruled its words, and they have no say in its passages either.
    """

    priority = Priority.REST
    text: str  # with markup hidden

    def run(self, job: Job[Any]) -> bool:
        return _fits(job, sample_of(mask(self.text[:SAMPLE])))


def _fits(job: Job[Any], words: list[str]) -> bool:
    return sum(job.session.are_known(words)) >= _LEAST_KNOWN * len(words)
