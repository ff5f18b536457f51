"""Why a word is marked. Everything that depends on a finding's reason is in this one table."""

from dataclasses import dataclass
from enum import Enum, auto
from types import MappingProxyType
from typing import Literal

Kind = Literal["unknown", "confused", "split", "repeated"]


class Underline(Enum):
    """The shapes tell marks apart without colour."""

    WAVE = auto()
    DASHES = auto()
    DOUBLE = auto()
    DOTS = auto()  # faint


@dataclass(frozen=True, slots=True)
class Reason:
    name: str
    kind: Kind
    explanation: str  # for the writer
    underline: Underline
    teaches: bool = False  # correcting it is a lesson in how this writer spells
    is_dismissable: bool = False  # Ignore is remembered, for this word between these neighbours
    is_error: bool = True  # if not, it is given only on request, and never counted

    @property
    def is_about_the_word(self) -> bool:
        """Then it is as wrong everywhere as here, and adding the word settles it."""
        return self.kind == "unknown"

    @property
    def is_logged(self) -> bool:
        """Correcting it is a lesson: in spelling, or in how readily such edits are wanted."""
        return self.teaches or self in EDITS

    @property
    def is_real_word(self) -> bool:
        return self.kind in ("confused", "split")


def _real_word(name: str, explanation: str, kind: Kind = "confused", *, teaches: bool) -> Reason:
    return Reason(name, kind, explanation, Underline.DASHES, teaches, is_dismissable=True)


def _edit(name: str, explanation: str) -> Reason:
    return _real_word(name, explanation, teaches=False)


REPEATED = Reason("repeated", "repeated", "The same word twice", Underline.DOUBLE)
SPLIT = _real_word("split", "Perhaps one word, not two", "split", teaches=True)
DIALECT = Reason("dialect", "unknown", "Spelt as in another kind of English", Underline.WAVE)
SOUND_ALIKE = _real_word("sound-alike", "Another word sounds the same", teaches=True)
APOSTROPHE = _real_word("apostrophe", "Check the apostrophe", teaches=True)
ENDING = _real_word("ending", "This word may need another ending", teaches=True)
ARTICLE = _real_word("article", "“An” goes before a vowel sound, “a” before others", teaches=False)
LOOK_ALIKE = _real_word(
    "look-alike", "A real word, but perhaps not the one you meant", teaches=True
)
RUN_TOGETHER = _real_word("run-together", "Perhaps two words, not one", teaches=True)
SPELLING = Reason("spelling", "unknown", "Not in the dictionary", Underline.WAVE, teaches=True)
SPACING = _real_word("spacing", "The space goes after the punctuation", "split", teaches=False)
CAPITAL = _real_word("capital", "Check the capital letter", teaches=False)

# What the edit tagger finds.
RUN_ON = _edit("run-on", "Two sentences run together here")
FULL_STOP = _edit("full-stop", "This sentence needs a full stop")
QUESTION_MARK = _edit("question-mark", "A question ends with a question mark")
COMMA = _edit("comma", "A comma is needed here")
SPARE_COMMA = _edit("spare-comma", "No comma is needed here")
HYPHEN = _edit("hyphen", "A hyphen joins these words")
MISSING_WORD = _edit("missing-word", "A word is missing here")
SPARE_WORD = _edit("spare-word", "One of these words is not needed")
SMALL_WORD = _edit("small-word", "Another small word fits here")
WORD_ORDER = _edit("word-order", "These words go the other way round")
COMPARISON = _edit("comparison", "A short word takes an ending, not “more” or “most”")
NAME_CAPITAL = _edit("name-capital", "A name starts with a capital letter")
STRAY_CAPITAL = _edit("stray-capital", "This word needs no capital letter")
EDITS = (
    *(SMALL_WORD, COMPARISON, SPARE_WORD, MISSING_WORD, WORD_ORDER),
    *(RUN_ON, QUESTION_MARK, FULL_STOP, COMMA, SPARE_COMMA, HYPHEN, NAME_CAPITAL, STRAY_CAPITAL),
)

NAME = Reason("name", "unknown", "Probably a name", Underline.DOTS, is_error=False)

# Where findings overlap, each outranks those after it.
_IN_ORDER = (
    REPEATED,
    SPLIT,
    DIALECT,
    SOUND_ALIKE,
    APOSTROPHE,
    ENDING,
    ARTICLE,
    LOOK_ALIKE,
    RUN_TOGETHER,
    SPELLING,
    SPACING,
    CAPITAL,
    *EDITS,
    NAME,
)
REASONS = MappingProxyType({reason.name: reason for reason in _IN_ORDER})
_RANKS = MappingProxyType({name: rank for rank, name in enumerate(REASONS)})


def rank_of(name: str) -> int:
    """The lower outranks the higher."""
    return _RANKS[name]
