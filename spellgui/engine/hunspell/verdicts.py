"""A word is right exactly when Hunspell says so, or the writer has added it.

Hunspell's words can be wider than ours: *usw.*, *Arbeits-*, *po'*, *a-t-il*. So a word that is
refused alone is offered again with the marks and the words that cling to it.
"""

import re
from collections.abc import Iterator
from itertools import product

import numpy as np

from spellgui.engine.detect.acceptance import Acceptance, Verdict
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.costs import LONGEST, Array
from spellgui.engine.model.hunspell import HunspellLookup, without_typesetting
from spellgui.engine.reasons import REPEATED, SPELLING
from spellgui.engine.tokenizer import Passage
from spellgui.text.stray_bytes import has_stray_byte
from spellgui.text.tokens import APOSTROPHES, HYPHENS, ZERO_WIDTH_SPACE, Role, fold, plain_form

_CLINGING = frozenset(f"{APOSTROPHES}{HYPHENS}.")
_STRESS = re.compile("(?<=[\u0400-\u04ff])\u0301")
_AFTER_NUMBER = re.compile(rf"\d[%{APOSTROPHES}]\Z")  # an ending: 10%ige, 1980'lerde
_SHORTEST_END = 4
_LONGEST_CHAIN = 9  # words; Hunspell breaks at no more marks
# Pronouns, articles and particles double with reason (die die, nous nous), and they are short.
_LONGEST_DOUBLING = 5


class HunspellAcceptance(Acceptance):
    @property
    def lookup(self) -> HunspellLookup:
        assert self._model.hunspell
        return self._model.hunspell.verdicts

    def _judge_written(self, word: str) -> Verdict:
        return Verdict(self._is_right(word), self.lexicon.words.get(fold(word), -1))

    def _is_right(self, word: str) -> bool:
        if self.lookup.accepts(word) or has_stray_byte(word):
            return True
        form = plain_form(word)
        # The capital ẞ is younger than the dictionaries, and only a Cyrillic accent marks stress.
        usual = _STRESS.sub("", form).replace("ẞ", "SS")
        if usual != form and self.lookup.accepts(usual):
            return True
        if self.personal.accepts(form):
            return True
        if ZERO_WIDTH_SPACE in word:  # it may be all that parts two words
            return all(map(self._is_right, filter(None, word.split(ZERO_WIDTH_SPACE))))
        if "/" in word.strip("/"):  # alternatives, though Dutch spells a few words with it
            return all(map(self._is_right, filter(None, word.split("/"))))
        parts = without_typesetting(word).split("'")
        if not 1 < len(parts) <= _LONGEST_CHAIN:
            return False
        if not self.lookup.spells_with_apostrophes:
            return all(map(self._is_right, parts))
        if self.lookup.has_endings_apart and self._serves_as_name(parts[0]):  # Tamam'a
            return all(map(self._is_right, parts))
        # Hunspell does not know the writer's own words, so it cannot elide or inflect them.
        elision, _, rest = form.rpartition("'")
        is_elided = self.personal.accepts(rest) and self.lookup.accepts(f"{elision}'")
        return is_elided or self.personal.accepts(parts[0])

    def _serves_as_name(self, word: str) -> bool:
        """A common word with a capital. The dictionary has the endings of real names itself."""
        smalls = word.lower(), word.replace("İ", "i").replace("I", "ı").lower()
        return word[:1].isupper() and any(map(self.lookup.accepts, smalls))

    def unknown_in(self, passage: Passage) -> Array:
        text, judge = passage.text, self.judge
        spans = zip(passage.starts.tolist(), passage.ends.tolist(), strict=True)
        unknown = np.array([not judge(text[start:end]).is_right for start, end in spans], bool)
        for index in np.flatnonzero(unknown).tolist():
            start, end = passage.bounds(index)
            unknown[index] = not (
                self.personal.covers(text, start, end)
                or _is_right_with_marks(self, text, start, end)
                or _is_right_with_marks(self, text, *_chain(passage, index))
                or _AFTER_NUMBER.search(text, max(start - 2, 0), start)
                or self._hangs(passage, index)
            )
        return unknown

    def _hangs(self, passage: Passage, index: int) -> bool:
        """A first part that shares its end with a later word: be- und entladen."""
        _, end = passage.bounds(index)
        if not passage.text.startswith(("- ", "-, "), end) or index + 2 >= len(passage):
            return False
        part, whole = passage.span(index), passage.span(index + 2)
        ends = (whole[cut:] for cut in range(1, min(len(whole), LONGEST) - _SHORTEST_END + 1))
        return self.judge(whole).is_right and any(self.judge(part + each).is_right for each in ends)


class WrongChains:
    """Right words that the dictionary forbids to join with a hyphen."""

    def __init__(self, acceptance: HunspellAcceptance) -> None:
        self._acceptance = acceptance

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        if "-" not in self._acceptance.lookup.word_characters:
            return
        passage, done = text.passage, 0
        for index in np.flatnonzero(passage.links[1:-1] == Role.HYPHEN).tolist():
            if passage.starts[index] < done or not passage.is_hyphenated(index + 1):
                continue
            start, done = _chain(passage, index)
            first, end = np.searchsorted(passage.starts, (start, done))
            words = [passage.span(each) for each in range(first, end)]
            if (
                len(words) < _LONGEST_CHAIN
                and not text.unknown[first:end].any()
                and not any(fold(word) in self._acceptance.personal for word in words)
                and not _is_right_with_marks(self._acceptance, passage.text, start, done)
            ):
                yield Suspect(start, done, SPELLING, {})


class LongRepeats:
    """With no text to tell which words a language doubles, only longer ones are marked.

    Capitals double with reason too: names, and German nouns as subject and object.
    """

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage = text.passage
        lengths = passage.ends - passage.starts
        alike = (lengths[1:] == lengths[:-1]) & (lengths[1:] > _LONGEST_DOUBLING)
        alike &= ~passage.is_capital[1:]
        for first in np.flatnonzero(alike & (passage.links[1:-1] == Role.SPACE)).tolist():
            word = passage.span(first)
            if word == passage.span(first + 1) and not text.unknown[first]:
                yield Suspect(*passage.bounds(first, first + 1), REPEATED, {word: 1.0})


def _is_right_with_marks(acceptance: Acceptance, text: str, start: int, end: int) -> bool:
    before, after = text[start - 1 : start], text[end : end + 1]
    marks = ({"", mark} & {"", *_CLINGING} for mark in (before.strip("."), after))
    word = text[start:end]
    return any(acceptance.judge(head + word + tail).is_right for head, tail in product(*marks))


def _chain(passage: Passage, index: int) -> tuple[int, int]:
    """The bounds of the words that single hyphens join with this one."""
    first = last = index
    while last - first < _LONGEST_CHAIN and passage.is_hyphenated(first):
        first -= 1
    while last - first < _LONGEST_CHAIN and passage.is_hyphenated(last + 1):
        last += 1
    return passage.bounds(first, last)
