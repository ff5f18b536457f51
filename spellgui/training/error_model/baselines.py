"""The error models that Brill and Moore compare theirs with, and re-estimation from raw text."""

from collections.abc import Callable, Collection

import numpy as np

from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.model.costs import LONGEST, NO_RULE, UNIT, UNREACHED, Array, to_probability
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.error_model import (
    POSITIONS,
    ErrorModel,
    join_keys,
    side_lengths,
    split_keys,
)
from spellgui.engine.model.model import Model
from spellgui.text.tokens import fold
from spellgui.training.error_model.rules import (
    Counts,
    PairCounts,
    Smoothing,
    cheapest,
    estimate,
    single_edits,
)

_EDIT = NO_RULE - 1  # the cost of each edit of Damerau and Levenshtein
_WIDTH = 400
_ROUNDS = 4
_SHORTEST = 3
_MOST_WORDS = 50_000


def damerau_levenshtein(symbol_count: int) -> ErrorModel:
    """Every insertion, deletion, substitution and swap of two neighbours costs the same."""
    symbols = np.arange(1, symbol_count + 1)
    first, second, positions = (grid.ravel() for grid in np.meshgrid(symbols, symbols, POSITIONS))
    swaps = join_keys(first | second << 6, second | first << 6, positions)[first != second]
    rules = [single_edits(symbol_count, _EDIT), (swaps, np.full(len(swaps), _EDIT))]
    return ErrorModel.from_rules(*cheapest(rules))


def church_gale(evidence: PairCounts, symbol_count: int, smoothing: Smoothing) -> ErrorModel:
    """Four confusion matrices: x→y, xy→x, x→xy and xy→yx, the same all through the word."""
    alphas, betas, _ = split_keys(evidence.rules.keys)
    sizes = side_lengths(alphas) * 10 + side_lengths(betas)
    is_single = np.isin(sizes, (11, 10, 1))
    has_left_letter = np.isin(sizes, (21, 12)) & (alphas & 63 == betas & 63)
    is_swap = (sizes == 22) & (alphas == (betas >> 6 | (betas & 63) << 6))
    kept = is_single | has_left_letter | is_swap
    rules = Counts(evidence.rules.keys[kept], evidence.rules.counts[kept])
    return estimate(PairCounts(rules, evidence.alphas).without_position(), symbol_count, smoothing)


class Baseline:
    """Ranks by one letter model and a prior, and nothing else."""

    def __init__(
        self, dictionary: Dictionary, errors: ErrorModel, dialect: int, priors: Array
    ) -> None:
        self._dictionary, self._errors, self._priors = dictionary, errors, priors
        self._search = dictionary.letters.search(dictionary.lexicon.search_costs(dialect))

    @classmethod
    def by_distance(cls, model: Model, dialect: int) -> "Baseline":
        """The commoner word wins among those at one distance."""
        dictionary = model.dictionary
        errors = damerau_levenshtein(dictionary.alphabet.size)
        return cls(dictionary, errors, dialect, dictionary.lexicon.rarity / (100 * UNIT))

    @classmethod
    def by_confusion(cls, model: Model, dialect: int) -> "Baseline":
        """Church and Gale's matrices, counted in the model's own real pairs."""
        dictionary, pairs = model.dictionary, [pair.split("\t") for pair in model.pairs]
        typed, words = (dictionary.alphabet.pack(pair[side] for pair in pairs) for side in (0, 1))
        evidence = PairCounts.of(words, typed, window=1)
        errors = church_gale(evidence, dictionary.alphabet.size, Smoothing())
        return cls(dictionary, errors, dialect, dictionary.lexicon.rarity)

    def suggest(self, word: str, count: int) -> list[str]:
        lexicon, symbols = self._dictionary.lexicon, self._dictionary.alphabet.encode(fold(word))
        if len(symbols) > LONGEST:
            return []
        costs = self._search.best(self._errors.explain(symbols), 5 * count, _WIDTH, UNREACHED)
        ranked = sorted(costs, key=lambda found: costs[found] + float(self._priors[found]))
        spellings = (lexicon.spelling(found) for found in ranked)
        return [spelling for spelling in spellings if spelling != word][:count]


def pairs_from_text(
    unknown: Collection[str], dictionary: Dictionary, progress: Callable[[float], None]
) -> tuple[list[tuple[str, str]], Array]:
    """(typed, intended) pairs from raw text, and the probability of each.

    Take the words of the text that the dictionary lacks and that are one edit from a word that it
    has. Start with every edit equally likely. Share each such word among its corrections by
    P(typed | word) · P(word), count the edits by those shares, and repeat. *teh* may be the, ten or
    tea; the swap gains with every *adn* and *taht*.
    """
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
            scorer.lower(errors.explain(alphabet.encode(typed)), words, 0, totals)
            chances = to_probability(totals + lexicon.rarity[words])
            parts.append(chances / chances.sum())
        shares = np.concatenate(parts)
        evidence = PairCounts.of(word_side, typed_side, shares, window=1)
        errors = church_gale(evidence, alphabet.size, Smoothing(discount=0))
    return pairs, shares
