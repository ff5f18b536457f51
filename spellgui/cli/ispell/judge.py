"""Turns findings into what the protocol can say: a verdict on one word at a time."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

from spellgui.engine.reasons import REASONS
from spellgui.engine.results import Finding
from spellgui.service.jobs import Caller
from spellgui.service.requests import CheckText
from spellgui.text.tokens import Role, role_of

_SHORTEST_PART = 3
_LONGEST_COMPOUND = 100
_WORD = re.compile(r"w+(?:'+w+)*")
_SHAPES = {Role.LETTER: "w", Role.CAPITAL: "w", Role.JOINER: "'"}


class WordJudge:
    def __init__(
        self,
        caller: Caller,
        others: Sequence[Caller],
        accepts_compounds: bool,
        longest_accepted: int,
    ) -> None:
        self._caller, self._others = caller, others  # whose words are right too
        self._accepts_compounds, self._longest_accepted = accepts_compounds, longest_accepted

    def suspects(self, prose: str, *, real_words: bool) -> Iterator[Finding]:
        """Each is one word. Of a finding that is more, only the unknown words in it are left."""
        for finding in self._caller.ask(CheckText(prose, real_words=real_words)):
            words = list(word_spans(finding.word))
            if REASONS[finding.reason].is_about_the_word or words == [(0, len(finding.word))]:
                yield finding
                continue
            for start, end in words:
                shift = finding.start + start
                for inner in self._unknown(self._caller, finding.word[start:end]):
                    yield replace(inner, start=inner.start + shift, end=inner.end + shift)

    def is_wrong(self, suspect: Finding) -> bool:
        if len(suspect.word) <= self._longest_accepted or self.is_compound(suspect):
            return False
        if not REASONS[suspect.reason].is_about_the_word:
            return True
        return all(self._unknown(other, suspect.word) for other in self._others)

    def is_compound(self, suspect: Finding) -> bool:
        word = suspect.word
        if not (self._accepts_compounds and REASONS[suspect.reason].is_about_the_word):
            return False
        cuts = range(_SHORTEST_PART, min(len(word), _LONGEST_COMPOUND) - _SHORTEST_PART + 1)
        return any(
            not any(self._unknown(self._caller, part) for part in (word[:cut], word[cut:]))
            for cut in cuts
        )

    @staticmethod
    def _unknown(caller: Caller, word: str) -> list[Finding]:
        findings = caller.ask(CheckText(word, real_words=False))
        return [finding for finding in findings if REASONS[finding.reason].is_about_the_word]


def word_spans(text: str) -> Iterator[tuple[int, int]]:
    shapes = {ord(character): _shape(character) for character in set(text)}
    return (word.span() for word in _WORD.finditer(text.translate(shapes)))


def _shape(character: str) -> str:
    # Emacs takes a numeral such as Ⅻ for a word, and waits for its answer.
    return "w" if unicodedata.category(character) == "Nl" else _SHAPES.get(role_of(character), " ")
