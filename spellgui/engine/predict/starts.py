"""The words that may begin with what has been typed, spelt rightly or not.

A misspelt start is searched for as a misspelt word is, by letters and by sounds, except that the
rest of the word costs nothing: *fizi* is *physi-*, and so *physical* or *physics*.
"""

from typing import NamedTuple

import numpy as np

from spellgui.engine.model.costs import BARRED, LONGEST, UNIT, Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.model import Channel

_SORTED = 10  # symbols, of six bits each, by which words are put in order
_COMMONEST = 8_000  # words that are offered before a letter is typed
_FOUND, _WIDTH, _MARGIN = 20, 20, 10 * UNIT
_HOPELESS = 25 * UNIT


class Garbled(NamedTuple):
    """Words, and the costs of typing a start of each as it was typed."""

    words: Array
    by_letters: Array
    by_sounds: Array


class StartFinder:
    def __init__(self, dictionary: Dictionary, word_costs: Array) -> None:
        self.dictionary = dictionary
        letters, sounds = dictionary.letters, dictionary.sounds
        words = np.flatnonzero(word_costs != BARRED).astype(np.int32)
        starts, ends = letters.starts[words], letters.starts[words + 1]
        codes = np.zeros(len(words), np.int64)
        for place in range(_SORTED):
            symbols = letters.symbols[np.minimum(starts + place, ends)]
            codes = codes << 6 | symbols * (starts + place < ends)
        order = np.argsort(codes, kind="stable")
        self._codes, self._words = codes[order], words[order]
        self._commonest = words[np.argsort(word_costs[words], kind="stable")[:_COMMONEST]]
        self._letters = letters.search(word_costs), letters.scorer()
        self._sounds = (sounds.search(word_costs), sounds.scorer()) if sounds else None

    def beginning_with(self, key: str) -> Array:
        if not key:
            return self._commonest
        symbols = self.dictionary.alphabet.encode(key)
        code = sum(s << 6 * (_SORTED - 1 - place) for place, s in enumerate(symbols[:_SORTED]))
        size = 1 << 6 * max(_SORTED - len(symbols), 0)
        first, end = self._codes.searchsorted([code, code + size]).tolist()
        words = self._words[first:end]
        if len(symbols) <= _SORTED:
            return words
        key_of = self.dictionary.lexicon.words.restore_key
        return words[[key_of(word).startswith(key) for word in words.tolist()]]

    def misspelt_as(self, key: str, channel: Channel, wanted: list[int]) -> Garbled:
        """The `wanted` words are scored too, found or not."""
        symbols = self.dictionary.alphabet.encode(key)[:LONGEST]
        sources = [(*self._letters, channel.letters.explain(symbols, is_start=True))]
        if self._sounds and channel.sounds:
            for phones, _ in self.dictionary.guess_pronunciations(key, 1):
                sources.append((*self._sounds, channel.sounds.explain(phones, is_start=True)))
        found = dict.fromkeys(wanted, 0)
        for search, _, typed in sources:
            found |= search.best(typed, _FOUND, _WIDTH, _MARGIN)
        words = np.array(list(found), np.int32)
        costs = np.full((len(sources), len(words)), _HOPELESS, np.int32)
        for (_, scorer, typed), own in zip(sources, costs, strict=True):
            scorer.lower(typed, words, 0, own)
        return Garbled(words, costs[0], costs[-1])
