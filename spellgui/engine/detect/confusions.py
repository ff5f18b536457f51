"""Real words in the wrong place (Mays, Damerau and Mercer).

A typed word competes with its confusion set, against a strong prior that it is right:

    odds = prior · P(member | neighbours) · P(typed | member) / P(typed | neighbours)

In "I went their yesterday", *there* wins. The paper fixes the prior and trusts each model fully.
Here the prior comes from the text nearby, and every feature has a fitted weight.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import exp, inf

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.kernel.confusions import ConfusionFilter
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import BARRED, UNIT, Array
from spellgui.engine.model.language_model import EDGE, RARE
from spellgui.engine.model.model import Model
from spellgui.engine.weights import weighted_sum
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.small_words import SMALL_WORDS, is_negation
from spellgui.text.tokens import Role, fold

_HEAD_START = 1.0  # the log odds that the filter starts a member with, before the prior
# The trigrams' own text has "closed it's doors", so they filter such members less strictly.
_SAID_ALIKE, _LENIENCE = (Relation.SOUND_ALIKE, Relation.APOSTROPHE), np.int16(4 * UNIT)
_MAY_BE_HALF = -1.5  # log odds, above which a word may be one of two wrong ones in a row
_COMMON = 9.0  # the rarity of about the thousandth word
_USUAL_PAST = 0.05  # the share of words that are past forms
_ROWS_AT_ONCE = 20_000
_REASONS = {
    Relation.LOOK_ALIKE: reasons.LOOK_ALIKE,
    Relation.SOUND_ALIKE: reasons.SOUND_ALIKE,
    Relation.APOSTROPHE: reasons.APOSTROPHE,
}


@dataclass(frozen=True)
class Contenders:
    """One item for each member that got through the filter, in order of the text."""

    indices: Array  # of the typed words
    words: Array
    relations: Array
    features: dict[str, Array]


class Confusions:
    def __init__(self, model: Model, word_costs: Array) -> None:
        """A word whose cost is BARRED is never offered."""
        self._lexicon, self._sets = model.dictionary.lexicon, model.confusion_sets
        self._word_costs, self._trigrams = word_costs, model.trigrams.model()
        self._has_network = model.network is not None
        is_said_alike = np.logical_or(*(self._sets.relations == it.value for it in _SAID_ALIKE))
        self._filter = ConfusionFilter(
            model.trigrams.model(),
            model.network.model() if model.network else None,
            self._sets.starts,
            self._sets.tokens,
            self._sets.log_odds_against - _LENIENCE * is_said_alike,
        )

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        least = min(text.least_log_odds, _MAY_BE_HALF)
        alone = self._suspects(text, least, text.tokens, text.words)
        for index, suspect in self._jointly(text, alone).items() if alone else ():
            meant = fold(next(iter(suspect.corrections)))
            turns_sense = suspect.reason is reasons.LOOK_ALIKE and is_negation(meant)
            if not (turns_sense and self._may_lack_a_word(text, index, meant)):
                yield suspect

    def _may_lack_a_word(self, text: CheckedText, index: int, meant: str) -> bool:
        """Whether a small word after it fits better than `meant` for it: *want to*, not *won't*."""
        lexicon, (stream, places) = self._lexicon, text.stream
        run = stream[places[index] - 2 : places[index] + 3].tolist()

        def cost(*words: int) -> int:
            tokens = [*run[:2], *map(lexicon.tokens.item, words), *run[3:]]
            return self._trigrams.chain(tokens) + int(sum(map(lexicon.rarity.item, words)))

        small = (lexicon.words[key] for key in SMALL_WORDS if key in lexicon.words)
        least = min((cost(text.words.item(index), word) for word in small), default=inf)
        return least < cost(lexicon.words[meant])

    def _jointly(self, text: CheckedText, alone: dict[int, Suspect]) -> dict[int, Suspect]:
        """One wrong word makes its neighbours look wrong, and two in a row hide each other.

        So the neighbours of the most suspect words are judged again, with those corrected.
        """

        def log_odds(index: int) -> float:
            return alone[index].log_odds if index in alone else -inf

        leaders = {
            at: own
            for at, own in alone.items()
            if log_odds(at - 1) < own.log_odds >= log_odds(at + 1)
        }
        tokens, words = text.tokens.copy(), np.full_like(text.words, -1)
        for index, leader in leaders.items():
            tokens[index] = self._lexicon.tokens[
                self._lexicon.words[fold(next(iter(leader.corrections)))]
            ]
            for beside in index - 1, index + 1:
                if 0 <= beside < len(words):
                    words[beside] = text.words[beside]
        for index, second in self._suspects(text, text.least_log_odds, tokens, words).items():
            at = max(index - 1, index + 1, key=lambda at: log_odds(at) if at in leaders else -inf)
            first = alone[at].log_odds
            leaders[at] = alone[at]._replace(log_odds=first + np.logaddexp(0, second.log_odds))
            leaders[index] = second._replace(log_odds=second.log_odds - np.logaddexp(0, -first))
        return leaders

    def _suspects(
        self, text: CheckedText, least: float, tokens: Array, words: Array
    ) -> dict[int, Suspect]:
        found = self.contenders(text, tokens, words)
        log_odds = weighted_sum("detection", found.features)
        best = np.full(len(words), -inf)
        np.maximum.at(best, found.indices, log_odds)
        rows = np.flatnonzero(best[found.indices] > least).tolist()
        return {
            index: self._suspect(text, index, found, list(group), log_odds.item)
            for index, group in groupby(rows, found.indices.item)
            if not _is_acronym(text, index)
        }

    def members(self, word: int) -> dict[str, Relation]:
        """This word's confusion set, as far as it may be offered."""
        own = slice(*self._sets.starts[word : word + 2])
        words, relations = self._word_of_token[self._sets.tokens[own]], self._sets.relations[own]
        return {
            self._lexicon.words.restore_key(other): Relation(relation)
            for other, relation in zip(words.tolist(), relations.tolist(), strict=True)
            if other >= 0
        }

    def contenders(self, text: CheckedText, tokens: Array, typed: Array) -> Contenders:
        """For the words of `typed` that are not -1, among these `tokens`."""
        stream, places = text.passage.stream(tokens)
        rows = self._filtered(text, stream, places, typed)
        rows = rows[self._word_of_token[self._sets.tokens[rows[:, 1]]] >= 0]
        at, members = rows[:, 0], rows[:, 1]
        own, other, own_network, other_network = rows[:, 2:].T / UNIT
        words, relations = (
            self._word_of_token[self._sets.tokens[members]],
            self._sets.relations[members],
        )
        is_form = relations >= Relation.WITH_S
        is_said_alike = ~is_form & (relations != Relation.LOOK_ALIKE)
        gain = own - other  # of the member, in context
        # Without a network the trigrams take part of its say, but not all: they err alone.
        network_gain = own_network - other_network if self._has_network else gain / 2
        commoner = text.rarity[at] - self._lexicon.rarity[words] / UNIT
        links = text.passage.links
        unknown = np.append(text.unknown, False)
        members_tokens = self._sets.tokens[members]
        tense = text.share_nearby(self._is_past.take(text.tokens), at) / _USUAL_PAST - 1
        channel = self._sets.log_odds_against[members] / UNIT * ~is_form
        rarity = text.rarity[at] - _COMMON
        features = {name: values[at] for name, values in text.prior_features.items()}
        features |= {relation.name.lower(): relations == relation for relation in Relation}
        features |= {
            "channel": channel,  # the error model's log odds against the member
            "channel_if_misspelt": channel * features["misspellings"],
            "shortness": 1 / (text.passage.ends[at] - text.passage.starts[at]),
            "rarer_member": commoner.clip(max=0) * ~is_form,
            "rarity": rarity * ~is_form,
            "commoner_form": commoner * is_form,
            "trigrams": gain,
            "network": network_gain,
            "both_models": np.minimum(gain, network_gain),
            # Nobody knows what form a rare word calls for.
            "form_after_rare": is_form & (unknown[at - 1] | (stream[places[at] - 1] == RARE)),
            "trigrams_form": gain * is_form,
            "network_form": network_gain * is_form,
            "gain_if_rare": (gain + network_gain) * rarity,
            # The models know plain talk best.
            "gain_if_learned": (gain + network_gain) * features["learned_words"],
            "gain_if_alike": (gain + network_gain) * is_said_alike,
            "own_misfit": (own + own_network).clip(min=0),  # the cost that context adds, if any
            "member_misfit": (other + other_network).clip(min=0),
            "no_token": text.tokens[at] == RARE,
            "capital": text.passage.is_capital[at] & (links[at] < Role.STOP),
            "hyphen": (links[at] == Role.HYPHEN) | (links[at + 1] == Role.HYPHEN),
            "beside_unknown": unknown[at - 1] | unknown[at + 1],
            "one_sided": np.minimum(stream[places[at] - 1], stream[places[at] + 1]) < RARE,
            "tense": tense * (self._is_past[members_tokens] - self._is_past[text.tokens[at]]),
            "tense_s": tense * (relations == Relation.WITH_S),
            "recurs": text.recurs(at) & (rarity > 0),
        }
        return Contenders(at, words, relations, features)

    def _filtered(self, text: CheckedText, stream: Array, places: Array, typed: Array) -> Array:
        # With no neighbour to go by, a rare word would lose to any common one.
        is_alone = ((stream[:-2] <= EDGE) & (stream[2:] <= EDGE)).take(places - 1)
        words = np.where(is_alone, np.int32(-1), typed)
        priors = text.priors - text.least_log_odds
        # Most text is clean, and there only a clear gain can win: the filter may ask for one.
        leads = (priors + priors.clip(max=0) + _HEAD_START).astype(np.float32)
        parts, done = [], 0
        while done < len(words):
            rows = np.empty((min(_ROWS_AT_ONCE, 64 * len(words)), 6), np.int32)
            done, count = self._filter.fill(stream, places, words, leads, done, rows.ravel())
            parts.append(rows[:count])
        return np.concatenate(parts)

    def _suspect(
        self,
        text: CheckedText,
        index: int,
        found: Contenders,
        rows: list[int],
        log_odds: Callable[[int], float],
    ) -> Suspect:
        rows.sort(key=log_odds, reverse=True)
        lexicon, passage, best = self._lexicon, text.passage, log_odds(rows[0])
        words = found.words[rows].tolist()
        spellings = [lexicon.spelling(word) for word in words]
        styled = styled_like(passage.span(index), spellings, passage.near(index))
        shares = [exp(log_odds(row) - best) for row in rows]
        corrections = {
            word: share / sum(shares) for word, share in zip(styled, shares, strict=True)
        }
        reason = reason_for(found.relations.item(rows[0]))
        return Suspect(*passage.bounds(index), reason, corrections, best)

    @cached_property
    def _is_past(self) -> Array:
        """By token, 1 or 0. The last item is for no context."""
        is_past = np.zeros(int(self._lexicon.tokens.max()) + 2, np.int8)
        is_past[self._sets.tokens[self._sets.relations == Relation.PAST]] = 1
        return is_past

    @cached_property
    def _word_of_token(self) -> Array:
        """This dialect's word for each token, or -1."""
        words = self._lexicon.words_by_token(self._word_costs)
        return np.where(self._word_costs[words] == BARRED, np.int32(-1), words)


def reason_for(relation: Relation) -> reasons.Reason:
    return _REASONS.get(relation, reasons.ENDING)


def _is_acronym(text: CheckedText, index: int) -> bool:
    """Capitals among small letters: the language models cannot tell US from us."""
    beside = (at for at in (index - 1, index + 1) if 0 <= at < len(text.passage))
    word = text.passage.span(index)
    return word[1:] != word[1:].lower() and not any(
        is_shouted(text.passage.span(at)) for at in beside
    )
