"""Spellings that are right in another dialect, and which dialect a text is written in."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cached_property, lru_cache

import numpy as np

from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.costs import BARRED, UNIT, Array
from spellgui.engine.model.language_model import RARE
from spellgui.engine.model.lexicon import LOWER, Lexicon
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import DIALECT
from spellgui.engine.results import MOST_SUGGESTIONS, Evidence, Suggestion
from spellgui.engine.suggest.proposals import Proposer
from spellgui.text.casing import styled_like
from spellgui.text.tokens import fold

_SMALL_WORD = re.compile(r"\b[a-z]+\b")  # a capital may belong to a name: the Labour Party
_TRUST = 0.9  # the rest is for a slip that happens to spell such a word: *tyre* for *try*
_MUCH_RARER = 2 * UNIT  # than a twin is: hemolyses is only a plural
_REMEMBERED = 10_000


class OtherDialect:
    def __init__(self, model: Model, word_costs: Array, proposer: Proposer) -> None:
        self._dictionary, self._lexicon = model.dictionary, model.dictionary.lexicon
        self._word_costs, self._proposer = word_costs, proposer
        self._definitions = model.definitions
        self._twin = lru_cache(_REMEMBERED)(self._find_twin)

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage = text.passage
        for index in np.flatnonzero(text.departs).tolist():
            word, (start, end) = passage.span(index), passage.bounds(index)
            if twin := self._twin(fold(word)):
                (twin,) = styled_like(word, [twin], passage.near(index))
                evidence = Evidence((Suggestion(twin, _TRUST),), 1 - _TRUST)
                yield Suspect(start, end, DIALECT, {twin: 1.0}, weighed=evidence)
            else:
                yield Suspect(start, end, DIALECT, {})

    def _find_twin(self, key: str) -> str:
        """The closest word that shares its sound or its token, or that its own dialects lack."""
        lexicon, sound_alike = self._lexicon, self._dictionary.sound_alike
        word = lexicon.words[key]
        own = lexicon.dialects_of(word)
        proposed = self._proposer.propose(key, False, MOST_SUGGESTIONS)
        if respelt := next((each for each in proposed if self._is_respelt(key, each)), ""):
            return respelt
        twins = [
            other
            for other in proposed
            if (theirs := lexicon.dialects_of(lexicon.words.get(other, -1)))
            and (not theirs & own or sound_alike(key, other))
        ]
        token = lexicon.tokens.item(word)
        listed = key if token == RARE else lexicon.words.restore_key(self._words.item(token))
        twins = [listed, *twins] if listed != key else twins
        # Failing those, the same word without its last letters: among for amongst.
        stems = [each for each in lexicon.words.prefixes(key) if len(key) - len(each) in (1, 2)]
        twins = twins or [each for each in stems if self._word_costs[lexicon.words[each]] != BARRED]
        twins.sort(key=lambda twin: -SequenceMatcher(None, key, twin).ratio())
        # The closest may be another form of it: programed for programme.
        if twins[:1] != [listed]:
            twins.sort(key=lambda twin: not sound_alike(key, twin))
        return twins[0] if twins else ""

    def _is_respelt(self, key: str, other: str) -> bool:
        """It means the same, and one letter differs that is no ending: tyre, tire."""
        words, meaning = self._lexicon.words, self._definitions.of
        if len(other) != len(key) or other[-1] != key[-1]:
            return False
        if other not in words or sum(map(str.__ne__, key, other)) != 1:
            return False
        rarer = self._lexicon.rarity.item(words[other]) - self._lexicon.rarity.item(words[key])
        return rarer < _MUCH_RARER and meaning(words[key]) == meaning(words[other]) != ""

    @cached_property
    def _words(self) -> Array:
        return self._lexicon.words_by_token(self._word_costs)


def departures(masked: str, lexicon: Lexicon, dialects: Sequence[int]) -> list[int]:
    """For each dialect, how many different words of the text only other dialects have."""
    words = (lexicon.words.get(key, -1) for key in set(_SMALL_WORD.findall(masked)))
    found = list(filter(None, map(lexicon.dialects_of, words)))
    return [sum(not own & LOWER << dialect for own in found) for dialect in dialects]
