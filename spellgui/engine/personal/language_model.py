"""Counts of the words and the pairs of words in a writer's finished texts.

Each count adapts the shipped probability P₀, which stands in for μ words of evidence:

    P(w | v) = (c(v, w) + μ · P₀(w | v)) / (c(v) + μ)

What is given out is the gain, log P / P₀. It is 0 for a stranger, and stays near 0 for one who
writes as everybody does, however much they have written. The profile reads this module, which
must therefore not import numpy.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from math import exp, log1p

SENTENCE_START = "."  # stands before a sentence's first word, and after its last
_PAIR_PRIOR = 100  # μ
_RAREST_PAIR = 1e-4  # no P₀ counts as lower, or one rare pair would outweigh all else
_USES_OF_A_TERM = 2  # unless it is a name
_REMEMBERED = 5_000

Neighbours = Callable[[str], Mapping[str, int]]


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
