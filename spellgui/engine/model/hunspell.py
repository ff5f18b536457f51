"""Hunspell's own verdicts, and what a model of such a language holds besides its words."""

import sys
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import marisa_trie

from spellgui.engine.model.costs import Array
from spellgui.engine.model.files import ArrayGroup
from spellgui.errors import ModelError
from spellgui.text.tokens import APOSTROPHES, HYPHENS, ZERO_WIDTH_SPACE, Role, role_of

_HEBREW_MARKS = {"\u05f3": "'", "\u05f4": '"'}
_TYPESET = str.maketrans(
    dict.fromkeys(APOSTROPHES, "'")
    | dict.fromkeys(HYPHENS, "-")
    | _HEBREW_MARKS
    | dict.fromkeys(f"{ZERO_WIDTH_SPACE}\u00ad\u034f\u2060\ufeff", "")
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
)
_LONGEST = 300  # Hunspell refuses more
NO_HUNSPELL = "Languages other than English need the Python package chunspell, which is missing."


def extended_path(path: str) -> str:
    """The only form of a Windows path that Hunspell reads as Unicode."""
    if path.startswith("\\\\?\\"):
        return path
    return rf"\\?\UNC{path[1:]}" if path.startswith("\\\\") else rf"\\?\{path}"


def without_typesetting(word: str) -> str:
    """Less is undone than by `plain_form`: a dictionary may spell with º or with a non-joiner."""
    if word.isascii() or len(word) > _LONGEST:
        return word
    return unicodedata.normalize("NFC", word.translate(_TYPESET))


@dataclass(frozen=True)
class HunspellLookup:
    """One .dic with its .aff. It is read at the first question, and serves one thread."""

    dic: Path
    codec: str
    word_characters: frozenset[str] = frozenset()  # besides letters
    spells_with_apostrophes: bool = False  # if not, one may stand between any two words
    has_endings_apart: bool = False  # its apostrophes part endings from names, and elide nothing
    ignored: str = ""  # by Hunspell, as the vowels of Arabic are

    @property
    def joiners(self) -> str:
        """What makes one word of its two sides: the dot of col·lecció, a Hebrew quote.

        A dot or a hyphen parts words too, so those are tried both ways.
        """
        marks = {*self.word_characters, *self.ignored} - {*HYPHENS, "."}
        marks |= {*_HEBREW_MARKS} if '"' in marks else set()
        return "".join(c for c in sorted(marks) if role_of(c) == Role.OTHER and not c.isdigit())

    def accepts(self, word: str) -> bool:
        if self._spell(word):
            return True
        plain = without_typesetting(word)
        return plain != word and self._spell(plain)

    def _spell(self, word: str) -> bool:
        # A NUL would end the word early, and "<?xml" is a command to Hunspell.
        if not word or "\0" in word or word[0] == "<":
            return False
        try:
            return bool(self._hunspell.spell(word))
        except UnicodeEncodeError:
            return False

    @cached_property
    def _hunspell(self) -> Any:
        try:
            import hunspell
        except ImportError:
            raise ModelError(NO_HUNSPELL) from None
        folder, encoding = str(self.dic.parent), sys.getfilesystemencoding()
        if sys.platform == "win32":
            # Told "utf-8", the wrapper adds a prefix of its own, which is wrong for a share.
            folder, encoding = extended_path(str(self.dic.parent.absolute())), "utf_8"
        try:
            opened = hunspell.Hunspell(self.dic.stem, folder, encoding)
        except OSError as error:
            raise ModelError(f"The dictionary {self.dic} cannot be opened: {error}.") from None
        # The wrapper takes a name that Python lacks, such as microsoft-cp1251, for ASCII.
        opened._dic_encoding = self.codec
        return opened


@dataclass(frozen=True)
class UnlistedWords(ArrayGroup):
    """What reaches the words that the lexicon lacks."""

    letters: Array  # 5-grams; training/hunspell/build.py describes the table
    elisions: marisa_trie.Trie  # l', qu'
    elision_rarity: Array
    withheld: marisa_trie.Trie  # folded forms that are right, but never suggested


@dataclass(frozen=True)
class HunspellLanguage:
    verdicts: HunspellLookup
    # A quicker copy without the NOSUGGEST entries, which also keeps them out of compounds.
    suggestible: HunspellLookup
    has_compounds: bool
