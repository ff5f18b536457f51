"""What the made-up errors need to know of words: their classes, their forms and their look-alikes.

Classes are guessed from the words that each follows in the prose. The rest is the built-in model's.
"""

import re
from collections import Counter, defaultdict
from itertools import pairwise
from math import exp
from typing import NamedTuple

import numpy as np

from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.lexicon import ABBREVIATION, NAME, OFFENSIVE
from spellgui.engine.model.model import Model
from spellgui.text.small_words import PREPOSITIONS, SMALL_WORDS
from spellgui.training.tagger.prose import Prose

SUBJECTS = frozenset(["i", "you", "he", "she", "it", "we", "they", "who"])
MODALS = frozenset(["will", "would", "can", "could", "should", "must", "may", "might", "cannot"])
OWNERS = frozenset(["my", "your", "his", "her", "its", "our", "their"])
_SIGNS = (
    dict.fromkeys((SUBJECTS | MODALS | {"to", "don't", "didn't"}), "verb")
    | dict.fromkeys(OWNERS | {"a", "an", "the", "of", "many", "these"}, "noun")
    | dict.fromkeys(["very", "too", "more", "quite", "so", "most"], "adjective")
)
_WORD = re.compile(r"[A-Za-z]+(?:'[a-z]+)?")
_OPENING = re.compile(r"[A-Za-z']+(?: [a-z']+){0,3}")
_SENTENCES_READ = 40_000  # of each file
_RAREST_TYPED = 15 * UNIT
_RARITY = 0.57  # the weight of a word's rarity in a confusion set's log odds
_GOVERNED = 0.15  # the share of a word's uses that have one preposition after them
_SET_OFF = 0.75  # the share of an opening's uses that have a comma, from which it is required


class Slip(NamedTuple):
    typed: str
    relation: Relation  # of the word meant to this one
    weight: float


class WordFacts:
    def __init__(self, model: Model, prose: Prose) -> None:
        self._lexicon = model.dictionary.lexicon
        self._classes: dict[str, Counter[str]] = defaultdict(Counter)
        self.counts: Counter[str] = Counter()  # inside a sentence, with their capitals
        self._openings: Counter[str] = Counter()
        self._before_preposition: Counter[tuple[str, str]] = Counter()
        for sentences in prose.files:
            for sentence in sentences[:_SENTENCES_READ]:
                self._count(sentence)
        self._slips = _slips(model)
        self._pieces: dict[str, list[tuple[str, str]]] = defaultdict(list)
        key = self._lexicon.words.restore_key
        for pair, whole in zip(model.splits.pairs.tolist(), model.splits.wholes, strict=True):
            self._pieces[key(whole)].append((key(pair >> 32), key(pair & 0xFFFFFFFF)))

    def is_verb(self, key: str) -> bool:
        """More often than not. So are some adverbs taken to be, but they have no such forms."""
        classes = self._classes[key]
        has_forms = any(each.typed.endswith("ing") for each in self.forms(key))
        return classes["verb"] > classes["noun"] and has_forms

    def is_noun(self, key: str) -> bool:
        """Or an adjective that may open a noun phrase."""
        return key not in SMALL_WORDS and self._classes[key]["noun"] > self._classes[key]["verb"]

    def is_adjective(self, key: str) -> bool:
        return (
            key not in SMALL_WORDS and self._classes[key]["adjective"] > 1 + self.counts[key] / 50
        )

    def is_name(self, word: str) -> bool:
        return self.counts[word] >= self.counts[word.lower()] and word != word.lower()

    def is_abbreviation(self, word: str) -> bool:
        number = self._lexicon.words.get(word.lower())
        is_listed = number is not None and self._lexicon.flags[number] & ABBREVIATION
        return len(word) == 1 or bool(is_listed) or (len(word) < 4 and self.is_name(word))

    def is_usual(self, key: str) -> bool:
        """Of the shortest words, the rarer are mostly abbreviations."""
        return key == "i" or self.counts[key] > {1: 10_000, 2: 1000, 3: 10}.get(len(key), 1)

    def needs_comma(self, opening: str) -> bool:
        """Whether editors nearly always set off these first words, if they are not too rare."""
        uses = self._openings[opening]
        return uses >= 4 and self._openings[f"{opening},"] >= _SET_OFF * uses

    def governs(self, key: str, preposition: str) -> bool:
        """Whether the word calls for it, as *depend* does for *on*."""
        uses = self._before_preposition[key, preposition]
        return uses >= 3 and uses > _GOVERNED * self.counts[key]

    def forms(self, key: str) -> list[Slip]:
        return [each for each in self._slips.get(key, ()) if each.relation.is_form]

    def alikes(self, key: str) -> list[Slip]:
        slips = self._slips.get(key, ())
        return [each for each in slips if not each.relation.is_form and self.is_usual(each.typed)]

    def pieces(self, key: str) -> list[tuple[str, str]]:
        """The pairs of words that get written for it: *some times*, *be for*."""
        halves = ((key[:at], key[at:]) for at in range(1, len(key) - 1))
        plain = [pair for pair in halves if all(map(self.is_usual, pair))]
        listed = [pair for pair in self._pieces.get(key, ()) if all(map(self.is_usual, pair))]
        return (plain or listed) if len(key) > 3 and self.counts[key] < 5000 else []

    def _count(self, sentence: str) -> None:
        words = _WORD.findall(sentence)
        self.counts.update(words[1:])
        for before, word in pairwise(words):
            if word in PREPOSITIONS:
                self._before_preposition[before, word] += 1
            if sign := _SIGNS.get(before.lower()):
                self._classes[word][sign] += 1
        if found := _OPENING.match(sentence):
            first = found[0].split()
            self._openings.update(" ".join(first[: size + 1]) for size in range(len(first)))
            self._openings[f"{found[0]},"] += sentence.startswith(",", found.end())


def _slips(model: Model) -> dict[str, list[Slip]]:
    """The confusion sets, turned round: by the word meant, with P(typed | meant) as the weight."""
    lexicon, sets = model.dictionary.lexicon, model.confusion_sets
    word_of = np.zeros(int(lexicon.tokens.max()) + 1, int)
    rarest_first = np.argsort(-lexicon.rarity.astype(int), kind="stable")
    word_of[lexicon.tokens[rarest_first]] = rarest_first
    is_usual = (lexicon.rarity < _RAREST_TYPED) & (lexicon.flags & (NAME | OFFENSIVE) == 0)
    slips = defaultdict(list)
    for word in np.flatnonzero(is_usual).tolist():
        typed = lexicon.words.restore_key(word)
        if len(typed) == 1 and typed not in "ai":
            continue
        for at in range(sets.starts[word], sets.starts[word + 1]):
            meant = word_of.item(sets.tokens.item(at))
            rarer = (lexicon.rarity.item(meant) - lexicon.rarity.item(word)) / UNIT
            # Half of the prior stays in, since people slip into the words that they know.
            weight = exp(_RARITY * rarer * 1.5 - sets.log_odds_against.item(at) / UNIT)
            slip = Slip(typed, Relation(sets.relations.item(at)), weight)
            slips[lexicon.words.restore_key(meant)].append(slip)
    return dict(slips)
