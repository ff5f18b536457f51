"""Letters as the kernel's symbols.

A trie node names its children in 64 bits. Symbol 0 separates a rule's two sides and 63 is any
letter that the model has never seen. The commonest letters get a symbol each; where a language
has more than fit, the rest are spelt with several symbols, as UTF-8 does it.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from spellgui.engine.model.costs import Array

FOREIGN = 63
_PLAIN = 54  # letters with a symbol of their own; the 8 symbols left begin the longer spellings


@dataclass(frozen=True)
class Strings:
    """Many strings of symbols, end to end. String i is `symbols[starts[i]:starts[i + 1]]`."""

    symbols: Array
    starts: Array

    @classmethod
    def pack(cls, strings: Sequence[bytes]) -> "Strings":
        starts = np.zeros(len(strings) + 1, np.int32)
        np.cumsum(np.fromiter(map(len, strings), np.int32, len(strings)), out=starts[1:])
        # The spare symbol lets the kernel point at the start of an empty last string.
        return cls(np.frombuffer(b"".join(strings) + b"\0", np.uint8), starts)

    @property
    def lengths(self) -> Array:
        return np.diff(self.starts)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, index: int) -> bytes:
        return self.symbols[self.starts[index] : self.starts[index + 1]].tobytes()


class _Spellings(dict[int, str]):
    def __missing__(self, _: int) -> str:
        return chr(FOREIGN)


class Alphabet:
    def __init__(self, letters: str) -> None:
        self.letters, self.plain = letters, letters[:_PLAIN]
        self._spellings = _Spellings(
            {ord(letter): _spell(rank, len(letters)) for rank, letter in enumerate(letters)}
        )

    @classmethod
    def of(cls, words: Iterable[str]) -> "Alphabet":
        counts = Counter("".join(words))
        return cls("".join(sorted(counts, key=lambda letter: (-counts[letter], letter))))

    @property
    def size(self) -> int:
        """The symbols in use are 1 to this."""
        return len(self.letters) if len(self.letters) <= _PLAIN else FOREIGN - 1

    def encode(self, word: str) -> bytes:
        return word.translate(self._spellings).encode("ascii")

    def decode(self, symbols: bytes) -> str:
        """Empty if they spell a letter that the alphabet lacks."""
        if max(symbols, default=0) <= len(self.plain):
            return symbols.decode("ascii").translate(f" {self.letters}")
        letters = {spelling: chr(code) for code, spelling in self._spellings.items()}
        word = spelling = ""
        for symbol in symbols.decode("ascii"):
            spelling += symbol
            if spelling in letters:
                word, spelling = word + letters[spelling], ""
        return "" if spelling else word

    def pack(self, words: Iterable[str]) -> Strings:
        return Strings.pack([self.encode(word) for word in words])


def _spell(rank: int, letter_count: int) -> str:
    if rank < _PLAIN:
        return chr(rank + 1)
    rank, lead = divmod(rank - _PLAIN, FOREIGN - 1 - _PLAIN)
    spelling, room = chr(_PLAIN + 1 + lead), FOREIGN - 1 - _PLAIN
    while room < letter_count - _PLAIN:
        rank, digit = divmod(rank, _PLAIN)
        spelling, room = spelling + chr(digit + 1), room * _PLAIN
    return spelling
