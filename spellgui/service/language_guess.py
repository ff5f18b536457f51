"""Tells a text's language and dialect from its own words, which a file's marks often belie."""

import re
from collections import Counter
from contextlib import suppress
from typing import Any, NamedTuple

from spellgui.errors import SpellguiError
from spellgui.service.jobs import Job, Priority, Request
from spellgui.service.language import MOST_UNKNOWN
from spellgui.service.requests import CountKnown
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, dictionary_for, installed
from spellgui.text.dialects import language_of
from spellgui.text.masks import mask
from spellgui.text.small_words import reads_as_english
from spellgui.text.tokens import script_of

SAMPLE = 50_000  # characters
_WORD = re.compile(r"[^\W\d_]{2,}")
_MOST_WORDS = 300  # spread over the sample, so that an abstract does not speak for a thesis
_LEAST_WORDS = 8  # different ones
_LEAST_ENGLISH = 0.6  # a child's English has more known words than this, and French about half


class Guess(NamedTuple):
    name: str  # a dialect, or a dictionary
    notice: str = ""  # what follows the text's name, where it has no dictionary


class GuessLanguage(Request[Guess]):
    """For a text that would be checked as English."""

    priority = Priority.REST
    text: str  # with markup hidden
    usual: str  # a dialect
    declared: str = ""

    def run(self, job: Job[Any]) -> Guess:
        prose = mask(self.text[:SAMPLE])
        dialect, words = (
            job.session.dialect_of(prose, self.usual, self.declared),
            _WORD.findall(prose),
        )
        sample = CountKnown(tuple(words[:: len(words) // _MOST_WORDS + 1]))
        if len(set(words)) < _LEAST_WORDS or reads_as_english(prose):
            return Guess(dialect)
        if sample.run(job) >= _LEAST_ENGLISH * len(sample.words):
            return Guess(dialect)
        known = {}
        for name in filter(None, map(dictionary_for, sorted(set(map(language_of, installed()))))):
            with suppress(SpellguiError):  # a damaged dictionary is no reason not to check English
                known[name] = job.service.run(Job(sample, job.setup.in_language(name)))
        best = max(known, key=known.__getitem__, default="")
        if best and known[best] >= (1 - MOST_UNKNOWN) * len(sample.words):
            return Guess(best)
        script = Counter(script_of(word[0]) for word in sample.words).most_common(1)[0][0]
        sort = "does not read as English"
        if script != "LATIN":
            sort = f"is in {script.title()} letters, which are not checked"
        return Guess(dialect, f"{sort}, and no dictionary here fits it. {HOW_TO_GET_MORE}")
