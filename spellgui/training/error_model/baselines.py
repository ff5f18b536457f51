"""The error models that Brill and Moore compare theirs with."""

import numpy as np

from spellgui.engine.model.costs import LONGEST, NO_RULE, UNIT, UNREACHED, Array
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
from spellgui.training.error_model.alignment import Counts
from spellgui.training.error_model.rules import (
    PairCounts,
    Smoothing,
    cheapest,
    estimate,
    single_edits,
)

_EDIT = NO_RULE - 1  # the cost of each edit of Damerau and Levenshtein
_WIDTH = 400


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
