"""*A* or *an*, by the sound that follows: *an hour*, *a university*."""

import re
from collections.abc import Iterator

import numpy as np

from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.language_model import NO_CONTEXT, RARE
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import ARTICLE
from spellgui.text.tokens import Role, fold

# The costs that an article adds to the next word.
_NO_ARTICLE = 2 * UNIT  # above this even the right one is out of place: "a or b", "plan a is"
_IN_USE = -1 * UNIT  # below this people do write it: "an historic"
# The letters do not tell: unimodal and unimportant, or npm, which is said letter by letter.
_HARD_TO_GUESS = re.compile(r"uni|eu|[^aeiouy]+$")


class Articles:
    def __init__(self, model: Model) -> None:
        self._dictionary, self._trigrams = model.dictionary, model.trigrams.model()
        lexicon = model.dictionary.lexicon
        self._a, self._an = (lexicon.words[article] for article in ("a", "an"))
        self._token = lexicon.tokens.item

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage, words = text.passage, text.words
        is_article = (words[:-1] == self._a) | (words[:-1] == self._an)
        is_free = (passage.links[1:-1] <= Role.NEWLINE) & (passage.links[:-2] != Role.HYPHEN)
        sounds: dict[str, set[bool]] = {}
        for index in self._unusual(text, np.flatnonzero(is_article & is_free)).tolist():
            following = passage.span(index + 1)
            if following not in sounds:
                sounds[following] = self._starts_with_vowel(following, words[index + 1] >= 0)
            if sounds[following] == {words[index] == self._a} and self._is_article(text, index):
                typed = passage.span(index)
                meant = typed[0] if len(typed) > 1 else f"{typed}n"
                yield Suspect(*passage.bounds(index), ARTICLE, {meant: 1.0})

    def _unusual(self, text: CheckedText, places: Array) -> Array:
        """Without the articles that people do write before that word, which are most."""
        following, costs = text.tokens[places + 1], np.empty(len(places), np.int32)
        runs = np.column_stack([np.full_like(costs, NO_CONTEXT), text.tokens[places], following])
        self._trigrams.chains(runs.ravel(), costs)
        return np.asarray(places[(costs > _IN_USE) | (following <= RARE)])

    def _starts_with_vowel(self, word: str, is_known: bool) -> set[bool]:
        """The answer of each way to say it. Capitals may be said as a word or letter by letter."""
        dictionary = self._dictionary
        if dictionary.letter_to_phone is None or not (is_known or word.islower()):
            return set()
        if fold(word) not in dictionary.lexicon.words and _HARD_TO_GUESS.match(fold(word)):
            return set()
        keys = [fold(word), fold(word[0])] if word[:2].isupper() else [fold(word)]
        is_vowel = dictionary.letter_to_phone.vowel_ranks
        return {bool(is_vowel[said[0]]) for key in keys for said in dictionary.pronunciations(key)}

    def _is_article(self, text: CheckedText, index: int) -> bool:
        passage, token = text.passage, text.tokens.item(index + 1)
        if passage.is_capital[index] and passage.links[index] < Role.STOP:  # vitamin A
            return False
        if token <= RARE:
            return not text.unknown[index + 1]  # nobody can tell how jargon is said
        other = self._token(self._a + self._an - text.words[index])
        return bool(self._trigrams.chain([NO_CONTEXT, other, token]) < _NO_ARTICLE)
