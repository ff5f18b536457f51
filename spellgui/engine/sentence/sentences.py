"""Cuts a text into the sentences that the model reads, and a sentence into the model's subwords."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from spellgui.engine.sentence.cloze import Subwords
from spellgui.engine.sentence.network import MASK_SUBWORD, MaskedLanguageModel
from spellgui.engine.tokenizer import Passage
from spellgui.text.masks.marks import MASK
from spellgui.text.tokens import Role, plain_form

MOST_WORDS = 60  # a longer sentence is read in parts
_MOST_SUBWORDS = 6  # of one word, or of what stands between two; so a sentence fits the network
_REACH = 30  # characters before the first word and after the last, which numbers may take up
_OPENING = re.compile(r"(?:\d[\d,]{0,6} )?[^\s.!?…]{0,4}\Z")
_CLOSING = re.compile(rf"[^\n]{{0,{_REACH}}}?[.!?…]{{1,3}}[^\s\w]{{0,3}}(?!\S)|\S{{0,4}}")
_MASKED = re.compile(f"( ?{MASK}+)")
_STRAIGHT = str.maketrans("“”‘’", "\"\"''")  # a curly quote takes two subwords


def sentence_spans(passage: Passage) -> Iterator[tuple[int, int, range]]:
    """The start and end of each, with the punctuation that touches it, and its words' indices."""
    stops = np.flatnonzero(passage.links[1:-1] >= Role.STOP) + 1
    for first, end in pairwise([0, *stops.tolist(), len(passage)]):
        for part in range(first, end, MOST_WORDS):
            words = range(part, min(part + MOST_WORDS, end))
            start, stop = passage.bounds(words[0], words[-1])
            before = passage.text[passage.ends[part - 1] if part else 0 : start][-_REACH:]
            limit = passage.starts[words.stop] if words.stop < len(passage) else len(passage.text)
            opening = _OPENING.search(before)
            closing = _CLOSING.match(passage.text, stop, limit)
            assert opening and closing
            yield start - len(opening[0]), closing.end(), words


class SubwordTable:
    """A sentence's subwords, with some of its words replaced, and the place of each word."""

    def __init__(
        self, model: MaskedLanguageModel, passage: Passage, replaced: Mapping[int, str]
    ) -> None:
        self._model = model
        self.words = [replaced.get(at) or passage.span(at) for at in range(len(passage))]
        # With nothing before it, the model would expect the first word without its space.
        self.subwords = list(model.subwords_of("."))
        self.starts: list[int] = []
        self.ends: list[int] = []
        self._spaces: list[str] = []
        done = 0
        for at, word in enumerate(self.words):
            start, end = passage.bounds(at)
            gap = passage.text[done:start] if at else f" {passage.text[:start]}"
            self._spaces.append(" " if gap[-1:].isspace() else "")
            self.subwords += self._of_gap(gap)
            self.starts.append(len(self.subwords))
            self.subwords += self.subwords_at(at, word)
            self.ends.append(len(self.subwords))
            done = end
        self.subwords += self._of_gap(passage.text[done:])

    def subwords_at(self, index: int, text: str) -> Subwords:
        """Of a text in place of this word. A subword carries the space before it."""
        return self._model.subwords_of(self._spaces[index] + plain_form(text[:100]))[
            :_MOST_SUBWORDS
        ]

    def _of_gap(self, gap: str) -> list[int]:
        """Hidden markup, such as code or a formula, is one unknown word."""
        plain = re.sub(r"\s+", " ", gap.rstrip()[:1000]).translate(_STRAIGHT)
        subwords: list[int] = []
        for part in filter(None, _MASKED.split(plain)):
            subwords += [MASK_SUBWORD] if MASK in part else self._model.subwords_of(part[:40])
        return subwords[:_MOST_SUBWORDS]
