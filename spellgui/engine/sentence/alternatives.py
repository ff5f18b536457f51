"""What a typed word may stand for, each with the channel's judgement, before any context."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spellgui.engine.corrector import Corrector
from spellgui.engine.kernel.partition import PartitionScorer
from spellgui.engine.kernel.typed import Typed
from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import LONGEST, UNIT, Array
from spellgui.engine.model.lexicon import OWNS
from spellgui.engine.model.model import Model
from spellgui.text.tokens import fold

_FARTHEST = 30 * UNIT  # no cost by letters or by sounds is higher
_NEAREST_KEPT = 12
_PROPOSALS_KEPT = 6
_ALLOWANCE, _ALLOWANCE_EACH = 10, 1.5  # nats by letters for a proposal, and more for each letter
_POSSESSIVE = 3.0  # nats by which a possessive is taken to be rarer than its noun
_REMEMBERED = 4000


class Alternative(NamedTuple):
    text: str  # as the dictionary has it
    relation: Relation
    letters: float  # -log P(typed | text), by letters
    sounds: float
    rarity: float


class Alternatives:
    """Every `typed` is folded."""

    def __init__(self, model: Model, corrector: Corrector) -> None:
        self._corrector = corrector
        self._dictionary, self._lexicon = model.dictionary, model.dictionary.lexicon
        self._channel = corrector.channel
        self.of_real_word = lru_cache(_REMEMBERED)(self._of_real_word)
        self._members = lru_cache(_REMEMBERED)(self._confusion_set)
        self._explained = lru_cache(100)(self._explain)

    def judged(self, typed: str, texts: Sequence[str]) -> list[Alternative]:
        if not texts:
            return []
        keys = [fold(text) for text in texts]
        letters = self._by_letters(typed, keys).tolist()
        sounds = self._by_sounds(typed, keys).tolist() if self._channel.sounds else letters
        return [
            Alternative(
                text,
                self._relation(typed, key, by_sounds),
                by_letters,
                by_sounds,
                self.rarity(key),
            )
            for text, key, by_letters, by_sounds in zip(texts, keys, letters, sounds, strict=True)
        ]

    def proposed(self, typed: str, guesses: dict[str, float]) -> list[Alternative]:
        """Those of the language model's guesses that could have been typed so.

        `guesses` has the log probability of each folded word.
        """
        keys = list(guesses)
        costs = self._by_letters(typed, keys)
        allowance = min(_ALLOWANCE + _ALLOWANCE_EACH * len(typed), _FARTHEST / UNIT)
        near = np.flatnonzero(costs < allowance).tolist()
        near.sort(key=lambda at: costs[at] - guesses[keys[at]])
        return self.judged(typed, self._offered(keys[at] for at in near)[:_PROPOSALS_KEPT])

    def rarity(self, key: str) -> float:
        if key.endswith("'s") and key not in self._lexicon.words:
            return self.rarity(key[:-2]) + _POSSESSIVE
        exactly = self._corrector.proposer.exactly
        return sum(exactly(word).rarity for word in key.split())

    def _of_real_word(self, typed: str) -> list[Alternative]:
        proposals = self._corrector.proposer.propose(typed, False, 10)
        nearest = sorted(proposals, key=lambda key: -proposals[key].score)[:_NEAREST_KEPT]
        keys = dict.fromkeys([*nearest, *self._members(typed), *_regular_forms(typed)])
        keys.pop(typed, None)
        return self.judged(typed, self._offered(keys))

    def _offered(self, keys: Iterable[str]) -> list[str]:
        """The spellings of those that are right in this dialect, and fit to suggest."""
        texts = []
        for key in keys:
            stem = key.removesuffix("'s")
            ending = "" if key in self._lexicon.words else key[len(stem) :]
            word = self._lexicon.words.get(stem if ending else key)
            if word is None or not self._corrector.may_offer(word):
                continue
            if not ending or self._lexicon.flags[word] & OWNS:
                texts.append(self._lexicon.spelling(word, key.removesuffix(ending)) + ending)
        return texts

    def _confusion_set(self, typed: str) -> dict[str, Relation]:
        word = self._lexicon.words.get(typed)
        return {} if word is None else self._corrector.confusions.members(word)

    def _relation(self, typed: str, key: str, by_sounds: float) -> Relation:
        if typed.replace("'", "") == key.replace("'", ""):
            return Relation.APOSTROPHE
        if key in self._members(typed):
            return self._members(typed)[key]
        if key in (forms := _regular_forms(typed)):
            return forms[key]
        return Relation.SOUND_ALIKE if by_sounds < 1 else Relation.LOOK_ALIKE

    def _explain(self, typed: str) -> tuple[Typed, list[tuple[Typed, int]]]:
        typed = _joined(typed)[:LONGEST]
        letters = self._channel.letters.explain(self._dictionary.alphabet.encode(typed)[:LONGEST])
        if not self._channel.sounds:
            return letters, []
        heard = self._dictionary.guess_pronunciations(typed, 2)
        if typed in self._lexicon.words:
            heard = [(phones, 0) for phones in self._dictionary.pronunciations(typed)[:2]]
        return letters, [(self._channel.sounds.explain(phones), cost) for phones, cost in heard]

    def _by_letters(self, typed: str, keys: list[str]) -> Array:
        spellings = [[self._dictionary.alphabet.encode(_joined(key))] for key in keys]
        return _least_costs([(self._explained(typed)[0], 0)], spellings)

    def _by_sounds(self, typed: str, keys: list[str]) -> Array:
        spoken = [self._dictionary.pronunciations(_joined(key)[:LONGEST]) for key in keys]
        return _least_costs(self._explained(typed)[1], spoken)


def _least_costs(typed: list[tuple[Typed, int]], words: list[list[bytes]]) -> Array:
    """In nats, for each word: the least over its entries and the ways to take what was typed."""
    entries = Strings.pack([entry for word in words for entry in word])
    firsts = np.cumsum([0, *map(len, words)], dtype=np.int32)
    scorer = PartitionScorer(entries.symbols, entries.starts, firsts)
    costs = np.full(len(words), _FARTHEST, np.int32)
    for explained, extra in typed:
        scorer.lower(explained, np.arange(len(words), dtype=np.int32), extra, costs)
    return costs / UNIT


def _joined(key: str) -> str:
    return key.replace(" ", "").replace("-", "")


def _regular_forms(word: str) -> dict[str, Relation]:
    """For the words that are too rare to be in a confusion set. Most of these are no words."""
    if len(word) < 3:
        return {}
    if word.endswith("'s"):
        return {word[:-2]: Relation.OTHER_FORM, f"{word[:-2]}s": Relation.APOSTROPHE}
    if word.endswith("s") and not word.endswith("ss"):
        return {word[:-1]: Relation.WITHOUT_S, f"{word[:-1]}'s": Relation.APOSTROPHE}
    return {
        f"{word}s": Relation.WITH_S,
        f"{word}'s": Relation.OTHER_FORM,
        f"{word.removesuffix('e')}ed": Relation.PAST,
    }
