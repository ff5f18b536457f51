"""Splits text into words, and gives each its context as the language model's tokens."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spellgui.engine.kernel.scan import Scanner
from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, NOTHING_AROUND, REACH, Around
from spellgui.engine.model.lexicon import CAPITALS, LOWER
from spellgui.text.context import CONTEXT_LENGTH
from spellgui.text.tokens import Role, fold, role_of

_CODE_POINTS = 0x110000
_NEAR = 80  # characters on each side that are sure to hold the nearest words


@dataclass(frozen=True)
class Passage:
    """One item a word. kernel/scan.py says what each array holds."""

    text: str
    starts: Array
    ends: Array
    words: Array
    links: Array  # has one more item: what follows the last word
    joined: Array
    is_capital: Array
    may_open_sentence: Array  # it is the first word, or follows a stop
    codes: Array  # one item a character

    def __len__(self) -> int:
        return len(self.starts)

    def span(self, first: int, last: int | None = None) -> str:
        return self.text[self.starts[first] : self.ends[first if last is None else last]]

    def bounds(self, first: int, last: int | None = None) -> tuple[int, int]:
        return self.starts.item(first), self.ends.item(first if last is None else last)

    def is_hyphenated(self, index: int) -> bool:
        """Whether one hyphen and nothing else stands before this word."""
        is_linked = 0 < index < len(self) and self.links[index] == Role.HYPHEN
        return bool(is_linked and self.starts[index] - self.ends[index - 1] == 1)

    def near(self, index: int) -> str:
        start = self.starts.item(index)
        return self.text[max(start - _NEAR, 0) : start + _NEAR]

    def stream(self, tokens: Array) -> tuple[Array, Array]:
        """The words' tokens with marks where context ends, and each word's place among them."""
        breaks = self.links > Role.COMMA
        places = np.arange(REACH, REACH + len(breaks), dtype=np.int32) + breaks.cumsum(
            dtype=np.int32
        )
        stream = np.full(places[-1] + REACH + 1, NO_CONTEXT, np.int32)
        stream[places[self.links >= Role.STOP] - 1] = EDGE
        stream[places[:-1]] = tokens
        return stream, places[:-1]


@dataclass(frozen=True)
class Context:
    around: Around = NOTHING_AROUND
    neighbours: tuple[str, str] = ("", "")  # folded
    opens_sentence: bool = False
    text: str = ""  # in lower case, without the two words on each side: few words recur so soon

    def has_word(self, key: str) -> bool:
        return key in self.text and bool(re.search(rf"\b{re.escape(key)}\b", self.text))


class Tokenizer:
    def __init__(self, dictionary: Dictionary, dialect: int, joiners: str = "") -> None:
        """`joiners` are the marks, besides apostrophes, that its words may have inside."""
        self._joiners = joiners
        self._alphabet, lexicon = dictionary.alphabet, dictionary.lexicon
        self._roles = np.zeros(_CODE_POINTS, np.uint8)
        self._symbols = np.zeros(_CODE_POINTS, np.uint8)
        self._scanner = Scanner(
            dictionary.letters.nodes,
            lexicon.flags,
            lexicon.capitals,
            LOWER << dialect,
            CAPITALS << dialect,
            self._roles,
            self._symbols,
        )
        self._tokens = lexicon.tokens
        for code in range(128):
            self._learn(chr(code))

    def tokenize(self, text: str) -> Passage:
        codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        table = self._scan(codes)
        starts, ends, words, _, joined = table[:-1].T
        is_capital = self._roles[codes[starts]] == Role.CAPITAL
        links = table[:, 3]
        may_open = links[:-1] >= Role.STOP
        may_open[:1] = True
        # A stop before a small letter ended an abbreviation, not a sentence.
        links[:-1][(links[:-1] == Role.STOP) & ~is_capital] = Role.OTHER
        if len(starts) and links[0] < Role.COMMA:
            links[0] = Role.STOP if is_capital[0] else Role.OTHER
        return Passage(text, starts, ends, words, links, joined, is_capital, may_open, codes)

    def words_of(self, text: str) -> list[str]:
        passage = self.tokenize(text)
        spans = zip(passage.starts.tolist(), passage.ends.tolist(), strict=True)
        return [text[start:end] for start, end in spans]

    def neighbours(self, left: str, right: str) -> tuple[str, str]:
        """The folded word on each side, which ties a lesson or a dismissal to its place."""
        return self.context(left, right, lambda _: NO_CONTEXT).neighbours

    def context(self, left: str, right: str, token_of: Callable[[str], int]) -> Context:
        """`token_of` is asked about the neighbours that are not plainly right."""
        if not (left or right):
            return Context()
        further = left[-CONTEXT_LENGTH:].split()[:-2] + right[:CONTEXT_LENGTH].split()[2:]
        nearby = " ".join(further).lower()
        left, right = left[-_NEAR:], right[:_NEAR]
        text = f"{left} x {right}"
        rows = self._scan(np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32))
        table: list[list[int]] = rows.tolist()
        own = next(index for index, row in enumerate(table) if row[0] > len(left))
        around = list(NOTHING_AROUND)
        for step in (-1, 1):
            for distance in range(1, REACH + 1):
                index, slot = own + step * distance, REACH + step * distance - (step > 0)
                link = table[index + (step < 0)][3]
                if link > Role.COMMA or not 0 <= index < len(table) - 1:
                    opens = index < 0 and link < Role.COMMA and text[table[0][0]].isupper()
                    around[slot] = EDGE if link >= Role.STOP or opens else NO_CONTEXT
                    break
                start, end, word = table[index][:3]
                around[slot] = self._tokens.item(word) if word >= 0 else token_of(text[start:end])
        # The table's last row is empty, and stands in for a missing word on either side.
        before, after = (fold(text[row[0] : row[1]]) for row in (table[own - 1], table[own + 1]))
        return Context(
            tuple(around), (before, after), own == 0 or table[own][3] > Role.COMMA, nearby
        )

    def _scan(self, codes: Array) -> Array:
        while (room := self._scanner.count(codes)) < 0:
            for code in set(codes[self._roles[codes] == 0].tolist()):
                self._learn(chr(code))
        table = np.empty((room + 1, 5), np.int32)
        count, last_link = self._scanner.scan(codes, table.ravel())
        table[count] = len(codes), len(codes), -1, last_link, -1
        return table[: count + 1]

    def _learn(self, character: str) -> None:
        self._roles[ord(character)] = (
            Role.JOINER if character in self._joiners else role_of(character)
        )
        symbols = self._alphabet.encode(fold(character))
        # Anything else stays 0, which no word has, and so goes the slow way.
        if len(symbols) == 1:
            self._symbols[ord(character)] = symbols[0]
