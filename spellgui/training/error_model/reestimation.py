"""Learns misspelling pairs from raw text, by Church and Gale's re-estimation.

Take the words of the text that the dictionary lacks and that are one edit from a word that it
has. Start with every edit equally likely. Share each such word among its corrections by
P(typed | word) · P(word), count the edits by those shares, and repeat. *teh* may be the, ten or
tea; the swap gains with every *adn* and *taht*.
"""

from collections.abc import Callable, Collection

import numpy as np

from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.model.costs import LONGEST, UNREACHED, Array, to_probability
from spellgui.engine.model.dictionary import Dictionary
from spellgui.training.error_model.baselines import church_gale, damerau_levenshtein
from spellgui.training.error_model.rules import PairCounts, Smoothing

_ROUNDS = 4
_SHORTEST = 3
_MOST_WORDS = 50_000


def pairs_from_text(
    unknown: Collection[str], dictionary: Dictionary, progress: Callable[[float], None]
) -> tuple[list[tuple[str, str]], Array]:
    """(typed, intended) pairs, and the probability of each."""
    alphabet, lexicon = dictionary.alphabet, dictionary.lexicon
    errors = damerau_levenshtein(alphabet.size)
    scorer = dictionary.letters.scorer()
    corrections: dict[str, Array] = {}
    for typed in unknown:
        symbols = alphabet.encode(typed)
        is_searchable = _SHORTEST <= len(symbols) <= LONGEST and len(corrections) < _MOST_WORDS
        if is_searchable and (near := one_edit_from(symbols, dictionary.letters.nodes)):
            corrections[typed] = np.array(sorted(near), np.int32)
    pairs = [
        (typed, lexicon.words.restore_key(word))
        for typed, words in corrections.items()
        for word in words.tolist()
    ]
    typed_side, word_side = (alphabet.pack(pair[side] for pair in pairs) for side in (0, 1))
    shares = np.zeros(0)
    for round_number in range(_ROUNDS if pairs else 0):
        progress(round_number / _ROUNDS)
        parts = []
        for typed, words in corrections.items():
            totals = np.full(len(words), UNREACHED, np.int32)
            scorer.lower(errors.explain(alphabet.encode(typed)), words, 0, UNREACHED, totals)
            chances = to_probability(totals + lexicon.rarity[words])
            parts.append(chances / chances.sum())
        shares = np.concatenate(parts)
        evidence = PairCounts.of(word_side, typed_side, shares, window=1)
        errors = church_gale(evidence, alphabet.size, Smoothing(discount=0))
    return pairs, shares
