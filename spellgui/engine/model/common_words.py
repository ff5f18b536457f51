"""The commonest words of some forty languages, which tell them apart without any dictionary."""

from functools import cache
from pathlib import Path

import numpy as np

from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.files import open_model, trie_from
from spellgui.text.tokens import fold, without_accents


def key_of(word: str) -> str:
    """As wordfreq has it: Hebrew and Arabic without their vowels, and İ as i."""
    key = fold(word).casefold().replace("i\u0307", "i")
    return without_accents(key) if "\u0590" <= key[:1] < "\u0700" else key


class CommonWords:
    def __init__(self, folder: Path) -> None:
        manifest, self._arrays = open_model(folder)
        self.languages: list[str] = manifest["languages"]
        self._alphabets = [frozenset(letters) for letters in manifest["alphabets"]]
        self._words = trie_from(self._arrays["words"])
        self.lacking = cache(self._lacking)

    def costs(self, key: str) -> Array | None:
        """In nats, for each language; infinite in those where it is not common."""
        if (word := self._words.get(key)) is None:
            return None
        own = slice(*self._arrays["starts"][word : word + 2].tolist())
        costs = np.full(len(self.languages), np.inf)
        costs[self._arrays["languages"][own]] = self._arrays["costs"][own] / UNIT
        return costs

    def _lacking(self, letter: str) -> Array:
        """1 for each language that does without it."""
        return np.array([letter not in alphabet for alphabet in self._alphabets], float)
