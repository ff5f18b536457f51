"""Evidence on whether a word outside the dictionary is a rare word, a name or a slip.

They are never suggested, and frequent misspellings are among them.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import marisa_trie

from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.files import ArrayGroup

# The kinds of list that have a word.
IN_DICTIONARY = 1  # a spelling checker's, in lower case
IN_JARGON = 2
IN_LARGE_DICTIONARY = 4  # one for word games, with archaic spellings
IN_NAMES = 8
IN_WORDNET = 16  # which has many terms of science

SYMBOLS = 32  # that the letter model tells apart; 0 is a word's edge


class RareWord(NamedTuple):
    """Scores are those of the ranking, for the word's best corrections."""

    rarity: float | None  # in nats; None if nobody was seen to write it
    lists: int
    word_score: float
    name_score: float


def letter_trigrams(symbols: bytes) -> list[int]:
    trigrams, trigram = [], 0
    for symbol in symbols + b"\0":
        trigram = (trigram * SYMBOLS + min(symbol, SYMBOLS - 1)) % SYMBOLS**3
        trigrams.append(trigram)
    return trigrams


@dataclass(frozen=True)
class RareWords(ArrayGroup):
    words: marisa_trie.Trie
    table: Array  # the fields of RareWord for each word, as costs; a rarity of 0 is none
    name_odds: Array  # for each letter trigram, its log odds of being in a name and not a slip
    # The large dictionary's unseen words, too many for the table.
    obscure: marisa_trie.Trie = field(default_factory=marisa_trie.Trie)

    def get(self, key: str) -> RareWord | None:
        number = self.words.get(key)
        if number is None:
            return None
        rarity, lists, word_score, name_score = self.table[4 * number : 4 * number + 4].tolist()
        return RareWord(rarity / UNIT or None, lists, word_score / UNIT, name_score / UNIT)

    def name_likeness(self, symbols: bytes) -> float:
        return float(sum(map(self.name_odds.item, letter_trigrams(symbols))) / UNIT)
