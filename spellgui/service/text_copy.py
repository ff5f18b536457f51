"""A copy of a document's text, paragraph by paragraph, with its markup hidden in a second copy.

Offsets count code points from a paragraph's start and may run on into the next ones. A line end
counts as one character there, and a fold (see `text.line_ends`) as none.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from spellgui.text.context import CONTEXT_LENGTH, cut_context
from spellgui.text.masks import MASK, mask

LONG_TEXT = 50_000  # characters, from which work on the whole text has to wait for a pause
_MARGIN = 2 * CONTEXT_LENGTH  # more than a context, so that an address at its edge is seen whole


class TextCopy:
    # Then whoever edits it keeps `masked` true, and no sentence runs on into the next paragraph.
    is_formatted = False

    def reset(self, texts: list[str], folds: bytes | None = None) -> None:
        self.texts = texts
        self.folds = bytearray(folds or len(texts))  # 1 for a paragraph that goes on with a line
        # What any text hides, such as addresses, is cheap to find and is left to each reader.
        # So plain text is its own masked copy.
        self.masked = texts
        self._size = sum(map(len, texts)) + len(texts) - self.folds.count(1)

    @property
    def is_long(self) -> bool:
        return self._size > LONG_TEXT

    def length(self, paragraph: int) -> int:
        """How far on the next paragraph starts."""
        is_folded = paragraph + 1 < len(self.folds) and self.folds[paragraph + 1]
        return len(self.texts[paragraph]) + (not is_folded)

    def starts(self, span: range) -> list[int]:
        """The offset of each of these paragraphs from the first, and of the one after them."""
        return [0, *accumulate(map(self.length, span))]

    def place(self, paragraph: int, offset: int) -> tuple[int, int]:
        """The paragraph that an offset has run on to, and the offset in that one."""
        while offset > len(self.texts[paragraph]) and paragraph + 1 < len(self.texts):
            paragraph, offset = paragraph + 1, offset - self.length(paragraph)
        return paragraph, offset

    def joined(self, span: range, *, masked: bool = False) -> str:
        rows = self.masked if masked else self.texts
        return join(rows[span.start : span.stop], self.folds[span.start : span.stop])

    def between(self, paragraph: int, start: int, end: int) -> str:
        return self.joined(range(paragraph, self.place(paragraph, end)[0] + 1))[start:end]

    def sides(
        self, paragraph: int, start: int, end: int, *, masked: bool = False
    ) -> tuple[str, str, str]:
        """A stretch of the text, between a margin of what stands on its left and on its right."""
        first = paragraph
        last = self.place(paragraph, end + _MARGIN)[0]
        while first and start < _MARGIN:
            first -= 1
            start, end = start + self.length(first), end + self.length(first)
        text = self.joined(range(first, last + 1), masked=masked)
        return text[max(start - _MARGIN, 0) : start], text[start:end], text[end : end + _MARGIN]

    def context(self, paragraph: int, start: int, end: int) -> tuple[str, str]:
        left, word, right = self.sides(paragraph, start, end, masked=True)
        left, right = self.spaced(left), self.spaced(right)
        return cut_context(mask(left + word + right), len(left), len(left) + len(word))

    def spaced(self, joined: str) -> str:
        """As the checks are to read it: to them only a blank line ends a paragraph."""
        return joined.replace("\n", "\n\n") if self.is_formatted else joined

    def _masked_after(self, span: range, start: int, removed: int, inserted: str) -> str:
        """Carry the masks through an edit. What is put between two hidden things is hidden."""
        left, _, right = self.sides(span.start, start, start + removed, masked=True)
        if left.rstrip().endswith(MASK) and right.lstrip().startswith(MASK):
            inserted = "\n".join(MASK * len(line) for line in inserted.split("\n"))
        old = self.joined(span, masked=True)
        return old[:start] + inserted + old[start + removed :]

    def _rewrite_text(
        self, span: range, texts: list[str], folds: bytes, start: int, removed: int, inserted: str
    ) -> None:
        if self.masked is not self.texts and not self.is_formatted:
            masked = self._masked_after(span, start, removed, inserted)
            self.masked[span.start : span.stop] = cut_like(masked, texts, folds)
        self._size += len(inserted) - removed
        self.texts[span.start : span.stop] = texts
        self.folds[span.start + 1 : span.stop] = folds[1:]


def join(texts: Sequence[str], folds: bytes | bytearray) -> str:
    if 1 not in folds:
        return "\n".join(texts)
    rest = (texts[n] if folds[n] else "\n" + texts[n] for n in range(1, len(texts)))
    return texts[0] + "".join(rest)


def cut_like(whole: str, texts: Sequence[str], folds: bytes | bytearray) -> Iterator[str]:
    """Take apart a masked `join(texts, folds)`. A paragraph with nothing hidden is not copied."""
    end = folds[0] - 1
    for text, is_folded in zip(texts, folds, strict=True):
        start = end + (not is_folded)
        end = start + len(text)
        yield text if whole.startswith(text, start) else whole[start:end]
