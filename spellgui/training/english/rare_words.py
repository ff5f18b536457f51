"""Gathers the evidence on words outside the dictionary: wordfreq's tail and the larger lists."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping

import marisa_trie
import numpy as np

from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.costs import UNIT, Array, to_cost
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.model import Channel
from spellgui.engine.model.rare_words import (
    IN_DICTIONARY,
    IN_JARGON,
    IN_LARGE_DICTIONARY,
    IN_NAMES,
    IN_WORDNET,
    SYMBOLS,
    RareWords,
    letter_trigrams,
)
from spellgui.engine.suggest.candidates import Beam, CandidateFinder, SearchLimits, best_scores
from spellgui.training.english.sources.word_lists import WordLists

_SEARCH = SearchLimits(14, Beam(6, 14, 9), Beam(4, 8, 8), pronunciations=1)
_SMOOTHING = 5.0  # uses of each trigram, added to both sides


def list_flags(lists: WordLists, large: Iterable[str], defined: Iterable[str]) -> dict[str, int]:
    """By folded word, the kinds of list that have it."""
    flags: dict[str, int] = defaultdict(int)
    for flag, entries in (
        (IN_DICTIONARY, lists.american | lists.british),
        (IN_JARGON, lists.computing),
        (IN_LARGE_DICTIONARY, large),
        (IN_WORDNET, filter(str.islower, defined)),
        (0, lists.names),
    ):
        for word in (word for entry in entries for word in entry.split() if word.isalpha()):
            flags[word.lower()] |= flag if word.islower() else IN_NAMES
    return dict(flags)


def gather_rare_words(
    counted: Mapping[str, float],
    flags: Mapping[str, int],
    misspelt: Collection[str],
    dictionary: Dictionary,
    channel: Channel,
    progress: Callable[[float], None],
) -> RareWords:
    """`misspelt` words, real and made up, are what the letter model tells names from."""
    lexicon, letters = dictionary.lexicon, set(dictionary.alphabet.letters) - {"'"}
    listed = {key for key, lists in flags.items() if lists & ~IN_LARGE_DICTIONARY}

    def unknown(keys: Iterable[str]) -> marisa_trie.Trie:
        return marisa_trie.Trie(k for k in keys if set(k) <= letters and k not in lexicon.words)

    words = unknown({*counted, *listed})
    finder = CandidateFinder(dictionary, lexicon.search_costs())
    table = np.zeros((len(words), 4), np.int16)
    for done, (key, number) in enumerate(words.items()):
        progress(done / len(words))
        scores = (round(UNIT * score) for score in best_scores(key, finder, channel, _SEARCH))
        table[number] = to_cost(np.array(counted.get(key, 1))).item(), flags.get(key, 0), *scores
    names = [key for key, lists in flags.items() if lists == IN_NAMES]
    odds = _trigram_shares(names, dictionary.alphabet) / _trigram_shares(
        misspelt, dictionary.alphabet, len(names)
    )
    name_odds = np.rint(UNIT * np.log(odds)).clip(-127, 127).astype(np.int8)
    obscure = unknown(key for key in flags if key not in words)
    return RareWords(words, table, name_odds, obscure)


def _trigram_shares(words: Collection[str], alphabet: Alphabet, weight: int | None = None) -> Array:
    """Smoothed as if there were `weight` words."""
    trigrams = [trigram for word in words for trigram in letter_trigrams(alphabet.encode(word))]
    counts = np.bincount(trigrams, minlength=SYMBOLS**3) * (weight or len(words)) / len(words)
    return np.asarray((counts + _SMOOTHING) / counts.sum())
