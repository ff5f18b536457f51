"""A word typed twice, unless the language does so: *had had*, *bye bye*, *handed her her coat*."""

import re
from collections.abc import Iterator

import numpy as np

from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, RARE
from spellgui.engine.model.lexicon import DOUBLES
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import REPEATED
from spellgui.text.tokens import Role

# Speech, which the trigrams know, stumbles over common words about as often as chance would
# pair them. A word that is doubled on purpose follows itself far oftener.
_ON_PURPOSE = -2 * UNIT
_AT_HOME = -3 * UNIT  # the network's cost for a word that its place asks for
# A clause that is the subject ends in the verb that the sentence goes on with: what it is is.
_CLEFT = re.compile(
    r"\b(?:all|what(?:ever)?|who(?:ever)?|where|how(?: \w+)?) "
    r"(?:it|this|that|s?he|I|there|(?:the|this|that|my|your|his|her|its|our|their) \w+) "
    r"(?:\w+ly )?(is|was)\s+\1\Z",
    re.IGNORECASE,
)
_LONGEST_CLEFT = 70  # characters


class Repeats:
    def __init__(self, model: Model) -> None:
        self._lexicon, self._trigrams = model.dictionary.lexicon, model.trigrams.model()
        self._network = model.network.model() if model.network else None

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage, words = text.passage, text.words
        alike = (words[1:] == words[:-1]) & (words[1:] >= 0) & (passage.links[1:-1] <= Role.NEWLINE)
        for first in np.flatnonzero(alike).tolist():
            second = passage.span(first + 1)
            is_name = second.istitle() and len(second) > 1  # Walla Walla
            start, end = passage.bounds(first, first + 1)
            if not (
                is_name
                or self._may_double(words.item(first))
                or self._has_two_parts(text, first)
                or _CLEFT.search(passage.text, max(start - _LONGEST_CLEFT, 0), end)
            ):
                yield Suspect(start, end, REPEATED, {passage.span(first): 1.0})

    def _may_double(self, word: int) -> bool:
        token = self._lexicon.tokens.item(word)
        is_attested = token != RARE and self._cost(token, token) < _ON_PURPOSE
        return bool(is_attested or self._lexicon.flags[word] & DOUBLES)

    def _has_two_parts(self, text: CheckedText, first: int) -> bool:
        """Whether the first can close a phrase, the second can open one, and both fit."""
        token = self._lexicon.tokens.item(text.words.item(first))
        if self._network is None or self._cost(token, EDGE) > 0 or self._cost(EDGE, token) > UNIT:
            return False
        return max(text.context_costs(self._network, at)[0] for at in (first, first + 1)) < _AT_HOME

    def _cost(self, first: int, second: int) -> int:
        cost: int = self._trigrams.chain([NO_CONTEXT, first, second])
        return cost
