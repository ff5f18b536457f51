"""How much likelier a word is from this writer than from anybody, by their finished texts.

Each count of a word or a pair adapts the shipped probability P₀, which stands in for μ words:

    P(w | v) = (c(v, w) + μ · P₀(w | v)) / (c(v) + μ)

What is given out is the gain, log P / P₀. It is 0 for a stranger, and stays near 0 for one who
writes as everybody does, however much they have written.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from math import exp, log1p

from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, RARE
from spellgui.engine.model.model import Model

SENTENCE_START = "."  # stands before a sentence's first word, and after its last
_PAIR_PRIOR = 100  # μ
_RAREST_PAIR = 1e-4  # no P₀ counts as lower, or one rare pair would outweigh all else
_USES_OF_A_TERM = 2  # unless it is a name
_REMEMBERED = 5_000

Neighbours = Callable[[str], Mapping[str, int]]
_WORD_PRIOR = 2_000  # the shipped frequencies weigh as much as this many of the writer's words
_LEAST_EXPECTED = 0.05  # uses, however rare the word
_UNLISTED_RARITY = 14.0
_STOP_RARITY = 2.7  # a sentence has about fifteen words


class PersonalLanguageModel:
    """Words are folded. Pairs are fetched when they are asked for, since there may be millions."""

    def __init__(
        self,
        words: Iterable[tuple[str, bool, int]] = (),
        after: Neighbours = lambda _: {},
        before: Neighbours = lambda _: {},
    ) -> None:
        """Each word comes with whether the dictionary has it, and its count.

        One that the dictionary lacks is spelt with its capitals.
        """
        self.counts: dict[str, int] = {}
        self.terms: dict[str, str] = {}  # the spellings of those unlisted words that are right
        for word, is_listed, count in words:
            key = word if is_listed else word.lower()
            self.counts[key] = self.counts.get(key, 0) + count
            if not is_listed and (word != key or count >= _USES_OF_A_TERM):
                self.terms[key] = max(word, self.terms.get(key, ""))  # lower case allows both
        self._sentences = self.counts.pop(SENTENCE_START, 0)
        self.total = sum(self.counts.values())
        self.after = lru_cache(_REMEMBERED)(after)
        self.before = lru_cache(_REMEMBERED)(before)

    def __bool__(self) -> bool:
        return self.total > 0

    def pair_gain(self, first: str, count: int, cost: float) -> float:
        """For a pair that was seen `count` times. `cost` is -log P₀(second | first)."""
        chances = self._sentences if first == SENTENCE_START else self.counts.get(first, 0)
        expected = _PAIR_PRIOR * max(exp(-cost), _RAREST_PAIR)
        return log1p(count / expected) - log1p(chances / _PAIR_PRIOR)


class Familiarity:
    """Words are folded, and a neighbour is empty where there is none."""

    def __init__(self, model: Model, writing: PersonalLanguageModel) -> None:
        self._lexicon, self._trigrams = model.dictionary.lexicon, model.trigrams.model()
        self._writing = writing

    def of_word(self, key: str) -> float:
        expected = _WORD_PRIOR * exp(-self.look_up(key)[1]) + _LEAST_EXPECTED
        gain = log1p(self._writing.counts.get(key, 0) / expected)
        return gain - log1p(self._writing.total / _WORD_PRIOR)

    def between(self, before: str, key: str, after: str) -> float:
        if not self._writing:
            return 0
        first, last = key.partition(" ")[0], key.rpartition(" ")[2]
        gain = 0.0
        if before:
            gain += self._of_pair(before, first, self._writing.after(before).get(first, 0))
        if after:
            gain += self._of_pair(last, after, self._writing.before(after).get(last, 0))
        return gain

    def look_up(self, key: str) -> tuple[int, float]:
        """Its token, and its rarity in nats."""
        if key == SENTENCE_START:
            return EDGE, _STOP_RARITY
        word = self._lexicon.words.get(key)
        if word is None:
            return RARE, _UNLISTED_RARITY
        return self._lexicon.tokens.item(word), self._lexicon.rarity.item(word) / UNIT

    def _of_pair(self, first: str, second: str, count: int) -> float:
        cost = 0.0
        if count:
            token, rarity = self.look_up(second)
            cost = rarity + self._trigrams.chain([NO_CONTEXT, self.look_up(first)[0], token]) / UNIT
        return self._writing.pair_gain(first, count, cost)
