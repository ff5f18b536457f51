"""Splits text into words, and gives each its context as the language model's tokens."""

import re
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from spellgui.engine.kernel.scan import Scanner
from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, NOTHING_AROUND, REACH, Around
from spellgui.engine.model.lexicon import CAPITALS, LOWER
from spellgui.text.context import CONTEXT_LENGTH
from spellgui.text.tokens import Role, fold, role_of

_WORD_CHARACTER = re.compile(r"\w")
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

    @cached_property
    def codes(self) -> Array:
        """One item a character."""
        return np.frombuffer(self.text.encode("utf-32-le", "surrogatepass"), np.uint32)

    def __len__(self) -> int:
        return len(self.starts)

    def span(self, first: int, last: int | None = None) -> str:
        return self.text[self.starts.item(first) : self.ends.item(first if last is None else last)]

    def spans(self, indices: Array) -> list[str]:
        bounds = zip(self.starts[indices].tolist(), self.ends[indices].tolist(), strict=True)
        return [self.text[start:end] for start, end in bounds]

    def bounds(self, first: int, last: int | None = None) -> tuple[int, int]:
        return self.starts.item(first), self.ends.item(first if last is None else last)

    def is_hyphenated(self, index: int) -> bool:
        """Whether one hyphen and nothing else stands before this word."""
        is_linked = 0 < index < len(self) and self.links.item(index) == Role.HYPHEN
        return bool(is_linked and self.starts.item(index) - self.ends.item(index - 1) == 1)

    def near(self, index: int) -> str:
        start = self.starts.item(index)
        return self.text[max(start - _NEAR, 0) : start + _NEAR]

    def stream(self, tokens: Array) -> tuple[Array, Array]:
        """The words' tokens with marks where context ends, and each word's place among them."""
        blank, places = self._blank_stream
        stream = blank.copy()
        stream[places] = tokens
        return stream, places

    @cached_property
    def _blank_stream(self) -> tuple[Array, Array]:
        places = (self.links > int(Role.COMMA)).astype(np.int32)
        places += 1
        places[0] += REACH - 1
        places.cumsum(out=places)
        stream = np.full(places[-1] + REACH + 1, NO_CONTEXT, np.int32)
        stream[places[self.links >= int(Role.STOP)] - 1] = EDGE
        return stream, places[:-1]


@dataclass(frozen=True)
class Context:
    around: Around = NOTHING_AROUND
    neighbours: tuple[str, str] = ("", "")  # folded
    opens_sentence: bool = False
    text: str = ""  # in lower case, without the two words on each side: few words recur so soon

    def has_word(self, key: str) -> bool:
        """A pattern for each key would take long to compile."""
        at = self.text.find(key)
        while at >= 0 and _WORD_CHARACTER.search(
            self.text[max(at - 1, 0) : at] + self.text[at + len(key) : at + len(key) + 1]
        ):
            at = self.text.find(key, at + 1)
        return at >= 0


class Tokenizer:
    def __init__(self, dictionary: Dictionary, dialect: int, joiners: str = "") -> None:
        """`joiners` are the marks, besides apostrophes, that its words may have inside."""
        lexicon = dictionary.lexicon
        self._scanner = Scanner(
            dictionary.letters.nodes,
            lexicon.flags,
            lexicon.capitals,
            LOWER << dialect,
            CAPITALS << dialect,
            partial(_describe, dictionary.alphabet, joiners),
        )
        self._tokens = lexicon.tokens

    def tokenize(self, text: str) -> Passage:
        room = len(text) // 2 + 2
        numbers, marks = np.empty((4, room), np.int32), np.empty((3, room), np.uint8)
        # The kernel refuses a subclass of str, such as numpy's.
        count = self._scanner.scan(str.__str__(text), numbers, marks)
        starts, ends, words, joined = numbers[:, :count]
        is_capital, may_open = marks[1:, :count].view(bool)
        links = marks[0, : count + 1]
        return Passage(text, starts, ends, words, links, joined, is_capital, may_open)

    def glance_at(self, text: str) -> list[str]:
        words = self._scanner.words(text)[:-1]
        return [text[start:end] if word < 0 else "" for start, end, word, _ in words]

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
        table = self._scanner.words(text)
        own = bisect_left(table, (len(left) + 1,))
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


def _describe(alphabet: Alphabet, joiners: str, character: str) -> tuple[int, int]:
    """One that is not a single symbol gets 0, which no word has, and so goes the slow way."""
    symbols = alphabet.encode(fold(character))
    role = Role.JOINER if character in joiners else role_of(character)
    return role, symbols[0] if len(symbols) == 1 else 0
