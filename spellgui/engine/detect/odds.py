"""The log odds that a word outside the dictionary is a rare word, or a name, and not a slip.

Each is a logistic regression. It sets how often people write the word, and which lists have it,
against how easily a word of the dictionary turns into it.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from math import inf

from spellgui.engine.detect.english.unlisted import bases, other_negations, singulars, stems
from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.model.costs import BARRED, LONGEST, UNIT
from spellgui.engine.model.language_model import NO_CONTEXT
from spellgui.engine.model.model import Model
from spellgui.engine.model.rare_words import (
    IN_DICTIONARY,
    IN_JARGON,
    IN_LARGE_DICTIONARY,
    IN_NAMES,
    RareWord,
)
from spellgui.engine.suggest.candidates import Beam, CandidateFinder, SearchLimits, best_scores
from spellgui.engine.weights import weighted_sum
from spellgui.text.terms import DocumentTerms

_UNSEEN_RARITY = 19.5  # a nat beyond the rarest word that was counted
_BRIEF_SEARCH = SearchLimits(2, Beam(1, 4, 6), pronunciations=0)
_EVERYDAY_GRADE = 1
_COMMON_RARITY = 12.0
_MOSTLY_APART = 3.0  # nats, or 20 to 1: ofcourse
_MOST_SEEN = 6.0  # a word commoner than this is missing from the dictionary for a reason
_FAR_SCORE = -16.0  # below which no name is near
_PLAIN_LENGTH = 10  # beyond which more letters say nothing new
_REMEMBERED = 100_000
_EACH_DOUBLING = 0.7  # log 2: the odds of a name grow as its count does
_RECURRING = 2  # doublings
_SAYABLE = re.compile(r"(?=.{4})[^aeiou]?(?:[aeiou]{1,2}[^aeiou]{1,2})+[aeiou]{0,2}")


def _seen(rarity: float | None) -> float:
    """Nats by which it is commoner than a word that was never seen."""
    return min(_UNSEEN_RARITY - rarity, _MOST_SEEN) if rarity else 0


class Odds:
    def __init__(self, model: Model, finder: CandidateFinder) -> None:
        self._model, self._finder = model, finder
        self._lexicon, self._rare = model.dictionary.lexicon, model.rare_words
        self._trigrams = model.trigrams.model()
        # Without evidence on names only repetition speaks for one: German nouns have capitals too.
        self._least_doublings = inf if model.hunspell else 0 if model.rare_words else _RECURRING
        self._log_odds = lru_cache(_REMEMBERED)(self._weigh)

    def of_word(self, key: str, is_base: Callable[[str], bool]) -> dict[str, float] | None:
        """None if nothing speaks for it, or if it is a slip for certain."""
        if self._rare is None or len(key) > LONGEST or key in self._lexicon.words:
            return None
        evidence = self._rare.get(key)
        if evidence is None and not any(map(is_base, (*stems(key), *bases(key)))):
            return None
        if self.is_known_slip(key):
            return None
        rarity, lists, *scores = evidence or self._searched(key)
        is_listed = lists & (IN_DICTIONARY | IN_JARGON) > 0
        run_together = max((rarity or _UNSEEN_RARITY) - self._rarity_apart(key), 0)
        if not is_listed and (run_together > _MOSTLY_APART or self._has_other_negation(key)):
            return None
        return {
            "bias": 1,
            "seen": _seen(rarity),
            "slip": max(scores),  # the score of its best correction
            "length": min(len(key), _PLAIN_LENGTH),
            "in_dictionary": is_listed,
            "in_large_dictionary": lists & IN_LARGE_DICTIONARY > 0,
            "in_names": lists & IN_NAMES > 0,
            "only_derived": evidence is None,  # nobody was seen to write it, and no list has it
            "run_together": run_together,  # nats by which it is commoner as two words
        }

    def of_name(self, key: str) -> dict[str, float]:
        evidence = self._rare.get(key) if self._rare else None
        rarity, lists, word_score, name_score = evidence or self._searched(key)
        symbols = self._model.dictionary.alphabet.encode(key)
        length = min(len(key), _PLAIN_LENGTH)
        return {
            "bias": 1,
            "seen": _seen(rarity),
            "slip": max(word_score, name_score),
            "slip_of_name": max(name_score - _FAR_SCORE, 0),
            "one_edit": self._nearest_commonness(symbols) * length / _PLAIN_LENGTH,
            "length": length,
            "in_names": lists & IN_NAMES > 0,
            "letters": self._rare.name_likeness(symbols) if self._rare else 0,
            "searched": evidence is None,  # its score comes from a brief search, which finds less
        }

    def is_known_slip(self, key: str) -> bool:
        """Listed, short of an apostrophe, or a plural that an everyday word lacks: informations."""
        words = self._lexicon.words
        return (
            bool(self._model.listed_corrections(key))
            or f"{key[:-1]}'{key[-1]}" in words
            or f"{key[:-2]}'{key[-2:]}" in words
            or any(map(self._is_everyday, singulars(key)))
        )

    def is_run_together(self, key: str) -> bool:
        """An everyday phrase without its space, which no list has as a name: Ofcourse."""
        evidence, apart = self._rare.get(key) if self._rare else None, self._rarity_apart(key)
        if apart > _COMMON_RARITY or (evidence and evidence.lists & IN_NAMES):
            return False
        return ((evidence and evidence.rarity) or _UNSEEN_RARITY) - apart > _MOSTLY_APART

    def _searched(self, key: str) -> RareWord:
        return RareWord(
            None, 0, *best_scores(key, self._finder, self._model.channel, _BRIEF_SEARCH)
        )

    def _nearest_commonness(self, symbols: bytes) -> float:
        near = one_edit_from(symbols, self._model.dictionary.letters.nodes)
        rarity = min(map(self._lexicon.rarity.item, near), default=BARRED) / UNIT
        return float(max(_COMMON_RARITY - rarity, 0))

    def _has_other_negation(self, key: str) -> bool:
        return any(other in self._lexicon.words for other in other_negations(key))

    def _is_everyday(self, key: str) -> bool:
        word = self._lexicon.words.get(key)
        return word is not None and self._lexicon.grades.item(word) <= _EVERYDAY_GRADE

    def _rarity_apart(self, key: str) -> float:
        lexicon, least = self._lexicon, _UNSEEN_RARITY
        for head in lexicon.words.prefixes(key):
            if (second := lexicon.words.get(key[len(head) :])) is not None:
                pair = lexicon.words[head], second
                bond = self._trigrams.chain([NO_CONTEXT, *map(lexicon.tokens.item, pair)])
                least = min(least, (sum(map(lexicon.rarity.item, pair)) + bond) / UNIT)
        return least

    def is_name(self, term: str, opens_sentence: bool, terms: DocumentTerms) -> bool:
        """Whether an unknown word is likelier a name than a slip, in its place and its document."""
        key, doublings = term.lower(), terms.doublings(term)
        if not term[:1].isupper() or doublings < self._least_doublings:
            return False
        if (word := self._lexicon.words.get(key)) is not None:
            if term.istitle() and self._is_spoken_acronym(word, key):
                return True
            # Another dialect's spelling belongs to a title: the Labour Party.
            is_title = term.istitle() and not opens_sentence
            return is_title and bool(self._lexicon.dialects_of(word))
        # A capital that any word would have there says little, unless the word keeps coming back.
        is_opening = (opens_sentence or term.isupper()) and doublings < _RECURRING
        return self._log_odds(key)[is_opening] + _EACH_DOUBLING * doublings > 0

    def of_capitalised(self, term: str) -> float:
        """That it is a name, by its letters alone."""
        return self._log_odds(term.lower())[0]

    def _is_spoken_acronym(self, word: int, key: str) -> bool:
        """One that is said as a word may be written as one: Nato, Unix."""
        return self._lexicon.spelling(word, key).isupper() and bool(_SAYABLE.fullmatch(key))

    def _weigh(self, key: str) -> tuple[float, float]:
        """Inside a sentence, and at its start."""
        if len(key) > LONGEST or self.is_known_slip(key):
            return -inf, -inf
        features = self.of_name(key)
        is_phrase = self.is_run_together(key)
        opening = -inf if is_phrase else weighted_sum("opening name", features)
        return weighted_sum("name", features), opening
