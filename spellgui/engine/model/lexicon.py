"""The dictionary: which words there are, in which dialect and casing, and how common each is.

marisa-trie maps a folded word to its id and back; all else about it lies in arrays under that id.
*polish* and *Polish* are one word with two accepted forms.
"""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import marisa_trie
import numpy as np

from spellgui.engine.model.costs import BARRED, UNIT, Array
from spellgui.engine.model.files import ArrayGroup
from spellgui.text.casing import capitals_of, with_capitals

# A word's flags. The first two are shifted left by the dialect's number, 0 to 3.
LOWER = 1 << 0  # right in lower case
CAPITALS = 1 << 4  # right with the word's own capitals
TITLE = 1 << 8  # right with a first capital too, where its own capitals are others
NAME = 1 << 9  # suggested with its capitals
OFFENSIVE = 1 << 10  # never suggested
OWNS = 1 << 11  # has a possessive with 's
DOUBLES = 1 << 12  # may stand twice in a row: had had
ABBREVIATION = 1 << 13  # a stop after it need not end the sentence: etc.
_BLOCK = 256  # definitions that are compressed together
BEFORE_EXAMPLE = "\t"  # where a definition has one


@dataclass(frozen=True)
class Lexicon(ArrayGroup):
    words: marisa_trie.Trie
    # "in-law" and "per se"; "pre-" may stand before any hyphen; " se" is part of some phrase.
    compounds: marisa_trie.Trie
    flags: Array
    capitals: Array  # one bit a letter
    rarity: Array  # the cost of the word's frequency
    grades: Array  # 0 for a word that every child knows, up to 8 for an obscure one
    tokens: Array  # in the language model

    def accepts(self, word: int, form: str, dialect: int) -> bool:
        """Whether the word may be written with the capitals that `form` has."""
        flags, capitals = self.flags.item(word), capitals_of(form)
        if flags & LOWER << dialect and (capitals <= 1 or form.isupper()):
            return True
        return bool(flags & CAPITALS << dialect) and (
            capitals == self.capitals[word]
            or form.isupper()
            or (capitals == 1 and flags & TITLE > 0)
        )

    def dialects_of(self, word: int) -> int:
        """A bit for each in which it is right in lower case. -1 is no word."""
        return int(self.flags.item(word)) & CAPITALS - LOWER if word >= 0 else 0

    def spelling(self, word: int, key: str = "") -> str:
        key = key or self.words.restore_key(word)
        return with_capitals(key, self.capitals.item(word)) if self.flags.item(word) & NAME else key

    def search_costs(self, dialect: int | None = None) -> Array:
        """The rough prior that guides the search. With a dialect, bars what it must not offer."""
        costs = self.rarity - self.rarity // 3 + self.grades * np.uint16(UNIT // 3)
        costs += (self.flags & NAME > 0) * np.uint16(2 * UNIT)
        if dialect is None:
            return np.asarray(costs)
        wanted = np.where(self.flags & NAME, np.uint16(CAPITALS), np.uint16(LOWER)) << dialect
        offered = (self.flags & wanted > 0) & (self.flags & OFFENSIVE == 0)
        return np.where(offered, costs, np.uint16(BARRED))

    def words_by_token(self, costs: Array) -> Array:
        """Where spellings share a token, as colour and color do, the one that costs least."""
        last = len(costs) - 1
        keys = costs.astype(np.int64) << 32 | np.arange(last, -1, -1)  # of equals, the last
        least = np.full(int(self.tokens.max(initial=0)) + 1, BARRED + 1 << 32 | max(last, 0))
        np.minimum.at(least, self.tokens, keys)
        return np.asarray(last - (least & 0xFFFFFFFF), np.int32)


@dataclass(frozen=True)
class Definitions(ArrayGroup):
    """Short ones, which help a poor speller tell the suggestions apart."""

    numbers: Array  # each word's definition; a word's inflections share it
    blocks: Array
    starts: Array

    @classmethod
    def build(cls, by_word: Sequence[str]) -> "Definitions":
        texts = sorted({"", *by_word})
        numbers = {text: number for number, text in enumerate(texts)}
        blocks = [
            zlib.compress("\n".join(texts[start : start + _BLOCK]).encode(), 9)
            for start in range(0, len(texts), _BLOCK)
        ]
        return cls(
            np.array([numbers[text] for text in by_word], np.int32),
            np.frombuffer(b"".join(blocks), np.uint8),
            np.cumsum([0, *map(len, blocks)], dtype=np.int32),
        )

    def of(self, word: int) -> str:
        if word >= len(self.numbers):
            return ""
        block, place = divmod(int(self.numbers[word]), _BLOCK)
        packed = self.blocks[self.starts[block] : self.starts[block + 1]]
        return zlib.decompress(packed.tobytes()).decode().split("\n")[place]
