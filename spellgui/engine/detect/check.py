"""What a check is, what it reads, and what it yields."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from math import exp, inf
from typing import NamedTuple, Protocol

import numpy as np

from spellgui.engine.model.confusion_sets import pair_keys
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, RARE, REACH, LanguageModel
from spellgui.engine.model.lexicon import Lexicon
from spellgui.engine.personal.lessons import CorrectedWords
from spellgui.engine.reasons import Reason
from spellgui.engine.results import NO_EVIDENCE, Evidence, Suggestion
from spellgui.engine.tokenizer import Passage
from spellgui.engine.weights import weighted_sum
from spellgui.text.terms import DocumentTerms
from spellgui.text.tokens import Role

FURTHEST = 1_500  # characters on each side of a word, beyond which no check looks
NEARBY = 80  # words on each side
_SHORT = 20  # words, too few to tell much by
_MANY = 6  # misspellings; more of them spoil the context as fast as they raise the prior
PLAIN_RARITY = 7.2  # the mean of plain talk
_EVERYDAY_TOKENS = 10_000

IsWanted = Callable[[int, int], bool]  # a slow check asks before it reads each span
_MOST_TRUST = (
    0.9  # the share of the probability that a check's corrections get, beside the search's
)


def all_wanted(start: int, end: int) -> bool:
    return True


@dataclass(frozen=True)
class CheckedText:
    """A text that has been looked up, with what the checks share, each made at first use."""

    passage: Passage
    unknown: Array  # true for each word that the dictionary lacks
    departs: Array  # true for each that is right only in another dialect. As context it is known.
    lexicon: Lexicon
    token_of: Callable[[str], int]  # of a word that is not plainly right
    corrected: CorrectedWords
    least_log_odds: float = 0.0
    terms: DocumentTerms | None = None  # of the whole document, where this is only a part of it
    is_wanted: IsWanted = all_wanted

    @cached_property
    def words(self) -> Array:
        """Each word's id, or -1."""
        return np.where(self.unknown, np.int32(-1), self.passage.words)

    @cached_property
    def tokens(self) -> Array:
        """A misspelt word has that of its likeliest correction."""
        tokens = self.lexicon.tokens.take(self.words).astype(np.int32)
        others = np.flatnonzero(self.words < 0)
        tokens[others] = list(map(cache(self.token_of), self.passage.spans(others)))
        return tokens

    @cached_property
    def stream(self) -> tuple[Array, Array]:
        return self.passage.stream(self.tokens)

    @cached_property
    def rarity(self) -> Array:
        """In nats; a word that is not in the dictionary counts as plain."""
        return np.where(self.words < 0, PLAIN_RARITY, self.lexicon.rarity.take(self.words) / UNIT)

    @cached_property
    def prior_features(self) -> dict[str, Array]:
        """What the text around each word shows of its writer."""
        first, end = self._nearby
        count = end - first

        def total(values: Array) -> Array:
            totals = totals_before(values)
            return np.asarray(totals.take(end) - totals.take(first), np.float32)

        follows_symbol = (self.passage.links[:-1] == Role.OTHER) & ~self.passage.may_open_sentence
        misspellings = total(self.is_misspelt | self.corrected.among(self.words))
        return {
            "misspelling": misspellings > 0,
            "misspellings": np.log1p(misspellings.clip(max=_MANY)),  # corrected ones too
            "length": np.log1p(count.astype(np.float32) / _SHORT),
            "learned_words": (total(self.rarity - PLAIN_RARITY) / (count + _SHORT)).clip(-1, 2),
            "symbols": total(follows_symbol) / (count + _SHORT),  # numbers, code and brackets
        }

    @cached_property
    def priors(self) -> Array:
        """The log odds that the text nearby gives to a slip in each word."""
        return np.asarray(weighted_sum("detection", self.prior_features))

    def context_costs(self, model: LanguageModel, index: int, *others: int) -> list[int]:
        """What its neighbours add to the cost of this word, and of other tokens in its place."""
        # Not from `stream`, for which every misspelling of the text would have to be corrected.
        left = [it for at in range(index - REACH, index + 1) for it in self._tokens_up_to(at)]
        right = [it for at in range(index, index + REACH) for it in self._tokens_up_to(at + 1)]
        tokens = np.array([left.pop(), *others], np.int32)
        around = *left[-REACH:], *right[:REACH]
        model.context_costs(tokens, around, costs := np.empty_like(tokens))
        return list(costs.tolist())

    def _tokens_up_to(self, index: int) -> list[int]:
        """A word's token, after a mark if the context ends before it."""
        passage, token = self.passage, NO_CONTEXT
        if 0 <= index < len(passage):
            word = self.words.item(index)
            token = self.token_of(passage.span(index)) if word < 0 else self.lexicon.tokens[word]
        link = passage.links.item(index) if 0 <= index <= len(passage) else Role.SPACE
        return [EDGE if link >= Role.STOP else NO_CONTEXT] * (link > Role.COMMA) + [token]

    def share_nearby(self, values: Array, indices: Array) -> Array:
        first, end = (bounds[indices] for bounds in self._nearby)
        totals = totals_before(values)
        return np.asarray(
            (totals[end] - totals[first] - values[indices] + 0.5) / (end - first + 10)
        )

    def recurs(self, indices: Array) -> Array:
        """Whether each of these words stands nearby once more."""
        first, end = (bounds[indices] for bounds in self._nearby)
        places = np.flatnonzero(np.isin(self.words, self.words[indices], kind="table"))
        keys, own = np.sort(pair_keys(self.words[places], places)), self.words[indices]
        after, before = (np.searchsorted(keys, pair_keys(own, bound)) for bound in (end, first))
        return np.asarray(after - before > 1)

    @cached_property
    def _nearby(self) -> tuple[Array, Array]:
        starts, index = self.passage.starts, np.arange(len(self.passage))
        first, end = (index - NEARBY).clip(min=0), (index + NEARBY + 1).clip(max=len(index))
        far = np.flatnonzero(starts - starts.take(first) > FURTHEST)
        first[far] = np.searchsorted(starts, starts[far] - FURTHEST)
        far = np.flatnonzero(starts.take(end - 1) - starts > FURTHEST)
        end[far] = np.searchsorted(starts, starts[far] + FURTHEST, "right")
        return first, end

    @property
    def is_misspelt(self) -> Array:
        """Close to an everyday word, as jargon and names seldom are."""
        is_close = (self.tokens > RARE) & (self.tokens < _EVERYDAY_TOKENS)
        return np.asarray(self.unknown & is_close & (self.passage.words < 0))


def totals_before(values: Array) -> Array:
    totals = np.empty(len(values) + 1, float if values.dtype.kind == "f" else np.int32)
    totals[0], totals[1:] = 0, values
    return totals.cumsum(out=totals)


class Suspect(NamedTuple):
    """A span that may be wrong. It becomes a finding if its log odds are above 0.

    Below that, its corrections still serve whoever marks that span or asks about it.
    """

    start: int
    end: int
    reason: Reason
    corrections: Mapping[str, float]  # the probability of each if the span is wrong, the best first
    log_odds: float = inf  # a rule has no doubt
    weighed: Evidence | None = None  # from a check that has itself set them against the search's

    @property
    def evidence(self) -> Evidence:
        if self.weighed or not self.corrections:
            return self.weighed or NO_EVIDENCE
        is_rule = self.log_odds > 0 and not self.reason.teaches  # it leaves nothing to look for
        trust = 1.0 if is_rule else _MOST_TRUST / (1 + exp(-self.log_odds - 2))
        corrections = (Suggestion(text, trust * own) for text, own in self.corrections.items())
        return Evidence(tuple(corrections), 1 - trust)


class Check(Protocol):
    def find(self, text: CheckedText) -> Iterable[Suspect]:
        """All with log odds above `text.least_log_odds`, and any weaker that it has at hand.

        They may overlap. To add or remove a word, a suspect takes in a neighbour.
        """
