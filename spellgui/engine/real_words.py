"""Real words in the wrong place (Mays, Damerau and Mercer), and words pulled apart or doubled.

A typed word competes with its rivals, with a strong prior that it is right:

    flag it if  P(rival | neighbours) · P(typed | rival)  >  odds · P(typed | neighbours)

In "I went their yesterday", *there* wins. The odds are not fixed, as they are in the paper: who
misspells one word in ten also confuses words far more often than who misspells none, so the
odds fall with the misspellings nearby in the paragraph.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spellgui.engine.costs import UNIT, Array
from spellgui.engine.kernel.contest import Contest
from spellgui.engine.language_model import EDGE, NO_CONTEXT
from spellgui.engine.lexicon import NAME
from spellgui.engine.model import Model
from spellgui.engine.passage import Passage
from spellgui.text.tokens import Role

_BEST_FIT = -10 * UNIT


@dataclass(frozen=True)
class Caution:
    """In nats of the language model."""

    confused: float = 4.0
    split: float = 5.0
    repeated: float = -3.0
    poor_spelling: float = 2.0
    capital: float = 6.0


class RealWords:
    def __init__(self, model: Model, caution: Caution, offers: Callable[[int], bool]) -> None:
        self._lexicon, self._caution, self._offers = model.dictionary.lexicon, caution, offers
        self._language = model.trigrams.model()
        rivals = model.rivals
        self._contest = Contest(
            self._language, rivals.starts, rivals.tokens, rivals.handicaps, _BEST_FIT
        )

    def repeated(self, passage: Passage, unknown: Array) -> list[int]:
        """The second of each two like words."""
        words = passage.words
        same = (words[1:] == words[:-1]) & (words[1:] >= 0) & (passage.links[1:-1] <= Role.NEWLINE)
        return (np.flatnonzero(same) + 1).tolist()

    def find(self, passage: Passage, unknown: Array) -> tuple[list[int], list[int]]:
        return [], []
