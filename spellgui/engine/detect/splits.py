"""A word pulled apart (*some times*, *be for*, *out sild*), and two run together (*runaway*).

The trigrams say how much likelier the text is with the space taken out, or put in.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.confusion_sets import pair_keys
from spellgui.engine.model.costs import BARRED, UNIT, Array
from spellgui.engine.model.error_model import look_up
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import RUN_TOGETHER, SPLIT
from spellgui.engine.suggest.proposals import Proposer
from spellgui.engine.weights import weighted_sum
from spellgui.text.casing import styled_like
from spellgui.text.tokens import Role, fold

_MISSPELT_RARITY = 12.0  # of a part that is no word, but is given the context of the nearest
_LONGEST_PART = 7  # letters; a longer unknown word is a whole one


@dataclass(frozen=True)
class Respacings:
    """One item for each place where a space may be wrong."""

    firsts: Array  # the indices of the typed words
    lasts: Array
    words: Array  # a row of one or two ids, for what may be meant
    features: dict[str, Array]


class Splits:
    def __init__(self, model: Model, word_costs: Array, proposer: Proposer) -> None:
        self._lexicon, self._tables = model.dictionary.lexicon, model.splits
        self._trigrams = model.trigrams.model()
        self._word_costs, self._proposer = word_costs, proposer
        # By word, to spare most of them a search of the tables. The last item is for no word.
        marks = np.zeros((3, len(word_costs) + 1), bool)
        self._is_head, self._is_tail, self._is_compound = marks
        self._is_head[self._tables.pairs >> 32] = True
        self._is_tail[self._tables.pairs & 0xFFFFFFFF] = True
        self._is_compound[self._tables.compounds] = True

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        lexicon, passage = self._lexicon, text.passage
        for found, reason in (self.joined(text), SPLIT), (self.parted(text), RUN_TOGETHER):
            log_odds = weighted_sum("detection", found.features)
            for row in np.flatnonzero(log_odds > text.least_log_odds).tolist():
                first, last, words = found.firsts[row], found.lasts[row], found.words[row].tolist()
                meant = " ".join(lexicon.spelling(w) for w in words)
                (styled,) = styled_like(passage.span(first, last), [meant], passage.near(first))
                yield Suspect(*passage.bounds(first, last), reason, {styled: 1.0}, log_odds[row])

    def joined(self, text: CheckedText) -> Respacings:
        passage, words, unknown = text.passage, text.words, text.unknown
        # A personal word or an acronym is right as it stands.
        may_be_part = unknown | (words >= 0)
        is_pair = may_be_part[:-1] & may_be_part[1:] & (passage.links[1:-1] <= Role.NEWLINE)
        exact = passage.joined[1:]
        listed = np.full(len(exact), -1, np.int32)
        at = np.flatnonzero(self._is_head.take(words[:-1]) & self._is_tail.take(words[1:]))
        keys = pair_keys(words[at], words[at + 1])
        listed[at] = look_up(self._tables.pairs, self._tables.wholes, keys, -1)
        ids = self._lexicon.words
        # As a suffix, *full* has one l: *harm full*.
        for first in np.flatnonzero(words[1:] == ids.get("full", len(ids))).tolist():
            listed[first] = ids.get(f"{fold(passage.span(first))}ful", listed[first])
        wholes = np.where(exact >= 0, exact, listed)
        guess_scores = np.zeros(len(wholes))
        firsts = np.flatnonzero(is_pair & (wholes < 0) & _is_worth_a_search(text))
        if len(firsts):
            heads, tails = (map(fold, passage.spans(at)) for at in (firsts, firsts + 1))
            are_wrong = zip(unknown[firsts].tolist(), unknown[firsts + 1].tolist(), strict=True)
            guesses = map(self._guess, heads, tails, are_wrong)
            wholes[firsts], guess_scores[firsts] = zip(*guesses, strict=True)
        at = np.flatnonzero(is_pair & (wholes >= 0))
        at = at[self._word_costs[wholes[at]] != BARRED]
        meant = wholes[at, None]
        features = {name: values[at] for name, values in text.prior_features.items()}
        features |= {
            "split": np.ones(len(at)),
            "split_if_misspelt": features["misspellings"],
            "split_gain": self._gain(text, at, 2, meant),
            "split_rarity": self._lexicon.rarity[wholes[at]] / UNIT - _MISSPELT_RARITY,
            "split_unknown": unknown[at] | unknown[at + 1],
            "split_capital": passage.is_capital[at + 1],
            "split_listed": (exact[at] < 0)
            & (listed[at] >= 0),  # they sound like it, or misspell it
            "split_guessed": (exact[at] < 0) & (listed[at] < 0),  # it had to be searched for
            "split_guess_score": guess_scores[at],
        }
        return Respacings(at, at + 1, meant, features)

    def parted(self, text: CheckedText) -> Respacings:
        is_name = text.passage.is_capital & (text.passage.links[:-1] < Role.STOP)
        at = np.flatnonzero(self._is_compound.take(text.words) & ~is_name)
        parts = look_up(self._tables.compounds, self._tables.parts, text.words[at], -1)
        meant = np.column_stack([parts >> 32, parts & 0xFFFFFFFF])
        features = {name: values[at] for name, values in text.prior_features.items()}
        features |= {
            "run_together": np.ones(len(at)),
            "run_together_gain": self._gain(text, at, 1, meant),
        }
        return Respacings(at, at, meant, features)

    def _guess(self, head: str, tail: str, are_wrong: tuple[bool, bool]) -> tuple[int, float]:
        """The word that two parts may misspell, and by how much it beats their own corrections."""
        word, score = self._proposer.likeliest_whole(head, tail, not are_wrong[0])
        if word < 0:
            return -1, 0
        key = self._lexicon.words.restore_key(word)
        are_kept = key.startswith(head), key.endswith(tail)
        for part, is_wrong, is_kept in zip((head, tail), are_wrong, are_kept, strict=True):
            if is_wrong:
                own, own_score = self._proposer.likeliest(part)
                score = 0 if own == word else score - own_score  # a nouther: context decides
            elif not is_kept or key == part:  # a right word would be swallowed
                return -1, 0
        return word, score

    def _gain(self, text: CheckedText, firsts: Array, count: int, meant: Array) -> Array:
        """By how much the words `meant` are likelier than the `count` typed ones."""
        stream, places = text.stream
        typed = stream[places[firsts, None] + np.arange(-2, count + 2)]
        runs = typed, np.hstack([typed[:, :2], self._lexicon.tokens[meant], typed[:, -2:]])
        costs = np.empty((2, len(firsts)), np.int32)
        for run, cost in zip(runs, costs, strict=True):
            self._trigrams.chains(run.astype(np.int32).ravel(), cost)
        parts = firsts[:, None] + np.arange(count)
        rarity = np.where(text.unknown[parts], _MISSPELT_RARITY, text.rarity[parts]).sum(axis=1)
        return np.asarray(
            rarity + (costs[0] - costs[1] - self._lexicon.rarity[meant].sum(axis=1)) / UNIT
        )


def _is_worth_a_search(text: CheckedText) -> Array:
    """For each pair of neighbours. Most unknown words are names, jargon or another dialect's."""
    passage = text.passage
    is_name = passage.is_capital & ~passage.may_open_sentence
    is_short = passage.ends - passage.starts <= _LONGEST_PART
    is_part = text.unknown & (passage.words < 0) & is_short & ~is_name
    return np.asarray((is_part[:-1] | is_part[1:]) & ~passage.is_capital[1:])
