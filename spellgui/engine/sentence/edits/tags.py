"""What the tagger says of each word. The orders here are part of its file format.

As in GECToR (Omelianchuk and others 2020) a word is kept, removed or changed. What belongs before
it is tagged apart from that, so *he shot them both they die* can lack a stop and an ending at once.
"""

from enum import IntEnum
from math import expm1, log
from typing import NamedTuple

from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import Array
from spellgui.text.small_words import SMALL_WORDS, are_of_one_class


class ChangeTag(IntEnum):
    KEEP = 0
    REMOVE = 1
    SWAP = 2  # with the next word
    SMALL_WORD = 3  # another of its class: of → for, this → these
    ALIKE = 4  # a word that looks or sounds like it
    APOSTROPHE = 5
    WITH_S = 6
    WITHOUT_S = 7
    PAST = 8
    WITH_ING = 9
    BARE = 10  # went → go, going → go
    POSSESSIVE = 11
    OTHER_FORM = 12
    DERIVED = 13
    JOIN = 14  # with the next word
    PART = 15
    DEGREE = 16  # with the next word: more fast → faster


# Those that put another word in its place, or in that of two.
REPLACING = [each for each in ChangeTag if ChangeTag.SMALL_WORD <= each < ChangeTag.DEGREE]


class MarkTag(IntEnum):
    """The punctuation that belongs before a word, or at the end of the sentence."""

    KEEP = 0
    NONE = 1
    STOP = 2
    QUESTION = 3
    HYPHEN = 4
    OPENING_COMMA = 5  # However, …
    CLAUSE_COMMA = 6  # If it rains, …
    LIST_COMMA = 7
    SPEECH_COMMA = 8  # after speech
    OTHER_COMMA = 9
    SAID_COMMA = 10  # before speech, which starts with a capital


class CaseTag(IntEnum):
    """Apart from the capital that opens a sentence."""

    KEEP = 0
    UPPER = 1
    LOWER = 2


OTHER_WORD = len(SMALL_WORDS)  # stands for any word that is not among them


class Tags(NamedTuple):
    """Log probabilities, with a row for each word of a sentence and one for its end."""

    change: Array
    mark: Array
    case: Array
    gap: Array  # that no word is missing before it, and that one is
    missing: Array  # which that is, by `number_of`
    meant: Array  # which word it should become, if another

    def of_word(self, at: int) -> "Tags":
        return Tags(*(each[at] for each in self))


_SIZES = len(ChangeTag), len(MarkTag), len(CaseTag), 2, OTHER_WORD + 1, OTHER_WORD + 1
OUTPUTS = dict(zip(Tags._fields, _SIZES, strict=True))
_NUMBERS = {word: number for number, word in enumerate(SMALL_WORDS)}
_BY_RELATION = {
    Relation.LOOK_ALIKE: ChangeTag.ALIKE,
    Relation.SOUND_ALIKE: ChangeTag.ALIKE,
    Relation.APOSTROPHE: ChangeTag.APOSTROPHE,
    Relation.WITH_S: ChangeTag.WITH_S,
    Relation.WITHOUT_S: ChangeTag.WITHOUT_S,
    Relation.PAST: ChangeTag.PAST,
    Relation.DERIVED: ChangeTag.DERIVED,
}


def log_odds_of(log_chance: float) -> float:
    return log_chance - log(max(-expm1(log_chance), 1e-4))


def number_of(key: str) -> int:
    return _NUMBERS.get(key, OTHER_WORD)


def change_of(typed: str, meant: str, relation: Relation) -> ChangeTag:
    """The tag of a word that should be another. Both are folded."""
    if " " in typed or " " in meant:
        return ChangeTag.JOIN if " " in typed else ChangeTag.PART
    if are_of_one_class(typed, meant):
        return ChangeTag.SMALL_WORD
    if relation != Relation.OTHER_FORM:
        return _BY_RELATION[relation]
    if meant.endswith("'s"):
        return ChangeTag.POSSESSIVE
    if meant.endswith("ing") and not typed.endswith("ing"):
        return ChangeTag.WITH_ING
    is_bare = typed.endswith(("ing", "ed")) and not meant.endswith(("ed", "s"))
    return ChangeTag.BARE if is_bare else ChangeTag.OTHER_FORM
