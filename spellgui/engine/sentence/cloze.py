"""Asks the masked language model what belongs in place of some words of a sentence.

Masking each word in turn would cost a forward pass for each. Instead the sentence is read once,
unmasked, and a question computes only the mask and a few subwords around it, which attend to that
first reading for all the rest. Its own subwords there are hidden from it.

A text of several subwords is scored left to right (Kauf and Ivanova's PLL-word-l2r):

    P(dog 's) = P(dog | … mask mask …) · P('s | … dog mask …)
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.network import END, MASK_SUBWORD, START, MaskedLanguageModel

Subwords = tuple[int, ...]
MOST_SUBWORDS = 400  # of a sentence; the network has 512 positions
_SUBWORDS_AT_ONCE = 64  # which bounds the memory of a run


class Blank(NamedTuple):
    """The sentence's subwords from `start` to `end` give way to `known` and then some masks."""

    start: int
    end: int
    known: Subwords = ()
    masks: int = 1
    reach: int = 0  # subwords on each side that are computed anew


class Cloze:
    def __init__(self, model: MaskedLanguageModel, subwords: Sequence[int]) -> None:
        """`subwords` lack the marks of start and end; the places in a `Blank` count as they do."""
        self._model, self._subwords = model, [START, *subwords, END]
        self._memory: list[Array] | None = None

    def read(self) -> list[Array]:
        """The keys and values of each layer, with nothing masked. Comes before `fill`."""
        count = len(self._subwords)
        visible = np.ones((count, count), bool)
        self._memory = self._model.predict(self._subwords, range(count), visible, []).memory
        return self._memory

    def fill(self, blanks: Sequence[Blank]) -> Iterator[Array]:
        """The log probabilities at each blank's first mask."""
        batch: list[Blank] = []
        size = 0
        for blank in blanks:
            batch.append(blank)
            size += len(blank.known) + blank.masks + 2 * blank.reach
            if size >= _SUBWORDS_AT_ONCE:
                yield from self._run(batch)
                batch, size = [], 0
        if batch:
            yield from self._run(batch)

    def _run(self, blanks: list[Blank]) -> Array:
        old = len(self._subwords)
        subwords: list[int] = []
        positions: list[int] = []
        wanted, windows = [], []
        for blank in blanks:
            start, end = blank.start + 1, blank.end + 1
            first, last = max(start - blank.reach, 0), min(end + blank.reach, old)
            before = [*self._subwords[first:start], *blank.known]
            window = [*before, *[MASK_SUBWORD] * blank.masks, *self._subwords[end:last]]
            wanted.append(len(subwords) + len(before))
            windows.append((len(subwords), len(subwords) + len(window), first, last))
            subwords += window
            positions += range(first, first + len(window))
        visible = np.zeros((len(subwords), old + len(subwords)), bool)
        for top, bottom, first, last in windows:
            rows = visible[top:bottom]
            rows[:, :first] = rows[:, last:old] = rows[:, old + top : old + bottom] = True
        return self._model.predict(subwords, positions, visible, wanted, self._memory)[0]


def likeliest(answer: Array, count: int) -> list[int]:
    """So many subwords, the best first."""
    subwords = np.argpartition(answer, -count)[-count:]
    return list(subwords[np.argsort(-answer[subwords])].tolist())
