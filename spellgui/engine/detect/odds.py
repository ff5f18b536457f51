"""The log odds that a word outside the dictionary is a rare word, or a name, and not a slip.

Each is a logistic regression. It sets how often people write the word, and which lists have it,
against how easily a word of the dictionary turns into it.
"""

import re
from collections.abc import Callable
from enum import Enum
from functools import lru_cache
from math import inf

from spellgui.engine.detect.english.unlisted import (
    bases,
    other_forms,
    other_negations,
    singulars,
    stems,
    unprefixed,
)
from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.model.costs import LONGEST, UNIT
from spellgui.engine.model.language_model import NO_CONTEXT
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.model.model import Model
from spellgui.engine.model.rare_words import (
    IN_DICTIONARY,
    IN_JARGON,
    IN_LARGE_DICTIONARY,
    IN_NAMES,
    IN_WORDNET,
    RareWord,
)
from spellgui.engine.suggest.candidates import Beam, CandidateFinder, SearchLimits, best_scores
from spellgui.engine.weights import weighted_sum

_UNSEEN_RARITY = 19.5  # a nat beyond the rarest word that was counted
_BRIEF_SEARCH = SearchLimits(2, Beam(1, 4, 6), pronunciations=0)
_EVERYDAY_GRADE = 1
_COMMON_RARITY = 12.0
_MOSTLY_APART = 3.0  # nats, or 20 to 1: ofcourse
_MOST_SEEN = 6.0  # a word commoner than this is missing from the dictionary for a reason
_FAR_SCORE = -16.0  # below which no name is near
_PLAIN_LENGTH = 10  # beyond which more letters say nothing new
_PART, _ROOT = 4, 6  # letters; shorter words turn up by chance
_REMEMBERED = 10_000
_EACH_DOUBLING = 0.7  # log 2: the odds of a name grow as its count does
_RECURRING = 2  # doublings
_SAYABLE = re.compile(r"(?=.{4})[^aeiou]?(?:[aeiou]{1,2}[^aeiou]{1,2})+[aeiou]{0,2}")


class Position(Enum):
    """Where a word with a capital stands, and the name of its weights there."""

    INSIDE = "name"
    OPENING = "opening name"
    AFTER_TITLE = "titled name"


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
        self._name_features = lru_cache(_REMEMBERED)(self._of_possible_name)
        self.nearest = lru_cache(_REMEMBERED)(self._nearest)

    def of_word(self, key: str, is_base: Callable[[str], bool]) -> dict[str, float] | None:
        """None if nothing speaks for it, if it is only a name, or a slip for certain."""
        if self._rare is None or len(key) > LONGEST or key in self._lexicon.words:
            return None
        evidence = self._rare.get(key)
        is_obscure = key in self._rare.obscure
        is_heard_of = evidence is not None or is_obscure
        if not is_heard_of and not any(map(is_base, (*stems(key), *bases(key)))):
            return None
        is_name = evidence is not None and evidence.lists == IN_NAMES
        if is_name or self.is_known_slip(key):
            return None
        rarity, lists, *scores = evidence or self._searched(key)
        is_listed = lists & (IN_DICTIONARY | IN_JARGON) > 0
        run_together = max((rarity or _UNSEEN_RARITY) - self._rarity_apart(key), 0)
        if not is_listed and (run_together > _MOSTLY_APART or self._has_other_negation(key)):
            return None
        length, roots = min(len(key), _PLAIN_LENGTH), list(filter(is_base, unprefixed(key)))
        return {
            "bias": 1,
            "seen": _seen(rarity),
            "slip": max(scores),  # the score of its best correction
            "length": length,
            "shortness": 1 / len(key),
            "in_dictionary": is_listed,
            "in_large_dictionary": lists & IN_LARGE_DICTIONARY > 0 or is_obscure,
            "in_wordnet": lists & IN_WORDNET > 0,
            "in_names": lists & IN_NAMES > 0,
            "searched": evidence is None,  # its score comes from a brief search, which finds less
            "only_derived": not is_heard_of,
            "inflected": any(map(is_base, stems(key))),
            "participle": key.endswith(("ed", "ing")) and bool(roots),
            "root": max(map(self._commonness_of_root, roots), default=0),
            "family": any(map(self._is_listed_outside, other_forms(key))),
            "run_together": run_together,  # nats by which it is commoner as two words
        }

    def of_name(self, key: str) -> dict[str, float]:
        evidence = self._rare.get(key) if self._rare else None
        rarity, lists, word_score, name_score = evidence or self._searched(key)
        symbols = self._model.dictionary.alphabet.encode(key)
        length, slip = min(len(key), _PLAIN_LENGTH), max(word_score, name_score)
        near_word, near_name = self.nearest(key)
        commonness = max(near_word - (_UNSEEN_RARITY - _COMMON_RARITY), 0)
        return {
            "bias": 1,
            "seen": _seen(rarity),
            "ever_seen": rarity is not None,
            "slip": slip,
            "slip_each": slip / length,  # a long word can lose more letters
            "slip_of_name": max(name_score - _FAR_SCORE, 0),
            "one_edit": commonness * length / _PLAIN_LENGTH,
            "near": commonness > 0,
            "near_name": near_name,
            "near_long_name": near_name * length / _PLAIN_LENGTH,  # short ones are alike by chance
            "length": length,
            "shortness": 1 / length,
            "compound": self._is_compound(key),  # as brands are: Printpack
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

    def _nearest(self, key: str) -> tuple[float, float]:
        """How common the commonest word one edit away is, and the commonest such name."""
        dictionary, word, name = self._model.dictionary, 0.0, 0.0
        for near in one_edit_from(dictionary.alphabet.encode(key), dictionary.letters.nodes):
            own = _UNSEEN_RARITY - self._lexicon.rarity.item(near) / UNIT
            word = max(word, own)
            name = max(name, own) if self._lexicon.flags.item(near) & NAME else name
        return word, name

    def _commonness_of_root(self, key: str) -> float:
        """A common word takes a prefix freely, but a short one follows any letters by chance."""
        word = self._lexicon.words.get(key) if len(key) >= _ROOT else None
        return 0 if word is None else _UNSEEN_RARITY - self._lexicon.rarity.item(word) / UNIT

    def _is_listed_outside(self, key: str) -> bool:
        """Outside the dictionary, that is."""
        evidence = self._rare and self._rare.get(key)
        return bool(evidence and evidence.lists & (IN_DICTIONARY | IN_JARGON | IN_WORDNET))

    def _is_compound(self, key: str) -> bool:
        words = self._lexicon.words
        heads = (len(head) for head in words.prefixes(key))
        return any(_PART <= cut <= len(key) - _PART and key[cut:] in words for cut in heads)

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

    def of_capitalised(self, term: str, place: Position, doublings: int) -> float:
        """That an unknown word is a name, by its letters, its place and how often it stands."""
        key = term.lower()
        if doublings < self._least_doublings:
            return -inf
        if (word := self._lexicon.words.get(key)) is not None:
            # Another dialect's spelling belongs to a title: the Labour Party.
            is_title = place is not Position.OPENING and self._lexicon.dialects_of(word)
            is_name = term.istitle() and (is_title or self._is_spoken_acronym(word, key))
            return inf if is_name else -inf
        # A capital that any word would have there says little, unless the word keeps coming back.
        place = Position.OPENING if term.isupper() else place
        place = Position.INSIDE if doublings >= _RECURRING else place
        if place is Position.OPENING and self.is_run_together(key):
            return -inf
        features = self._name_features(key)
        return (
            weighted_sum(place.value, features) + _EACH_DOUBLING * doublings if features else -inf
        )

    def _is_spoken_acronym(self, word: int, key: str) -> bool:
        """One that is said as a word may be written as one: Nato, Unix."""
        return self._lexicon.spelling(word, key).isupper() and bool(_SAYABLE.fullmatch(key))

    def _of_possible_name(self, key: str) -> dict[str, float] | None:
        if len(key) > LONGEST or self.is_known_slip(key):
            return None
        features = self.of_name(key)
        # A slip of a famous name recurs as that name would, and has all its cues: Chrismas.
        is_famous = features["near_name"] > _UNSEEN_RARITY - _COMMON_RARITY
        return None if is_famous and len(key) >= _ROOT and not features["in_names"] else features
