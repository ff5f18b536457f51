"""Which paragraphs one pass has still to check, and which go next.

One batch is in flight at a time. An edit within its reach, or a change of model, makes its answer
stale; an edit above that only moves the place where the answer belongs.
"""

from spellgui.service.paragraphs import Edit
from spellgui.service.text_copy import TextCopy

# How far a check looks from a word: the checks' own limit, and room for a word's neighbours there.
# A check that looked further would find in the library what it does not find in the editor.
REACH = 2_000  # characters
_PARAGRAPH_COST = 8  # in characters, so that a million empty lines are not one batch


class Schedule:
    def __init__(self, text: TextCopy, batch_characters: int) -> None:
        self._text = text
        self._batch_characters = batch_characters
        self._read = range(0)  # the batch in flight with its context
        self.recheck_all()

    def recheck_all(self) -> None:
        self._unchecked = bytearray(b"\1") * len(self._text.texts)
        self.in_flight: range | None = None

    def recheck(self, span: range) -> None:
        self._unchecked[span.start : span.stop] = b"\1" * len(span)
        if self.in_flight and span.start < self.in_flight.stop and self.in_flight.start < span.stop:
            self.drop_answer()

    def drop_answer(self) -> None:
        """The batch in flight is to be asked for again."""
        self.in_flight = None

    def has_work(self, among: range) -> bool:
        return self._unchecked.find(1, among.start, among.stop) >= 0

    def follow(self, edit: Edit) -> None:
        old_end = edit.first + edit.old_count
        self._unchecked[edit.first : old_end] = b"\1" * edit.new_count
        if self.in_flight is None or edit.first >= self._read.stop:
            return
        if old_end > self._read.start:
            self.drop_answer()
        else:
            shift = edit.new_count - edit.old_count
            self.in_flight, self._read = _moved(self.in_flight, shift), _moved(self._read, shift)

    def take(self, among: range) -> tuple[str, tuple[int, ...]] | None:
        """The text and starts of a batch that holds the first unchecked paragraph among these."""
        first = self._unchecked.find(1, among.start, among.stop)
        if first < 0:
            return None
        span = self.in_flight = self._run_around(first)
        read = self._read = within_reach(self._text, span)
        starts = self._text.starts(range(read.start, span.stop))[span.start - read.start :]
        if self._text.is_formatted:  # each paragraph above has gained a line end
            starts = [start + n for n, start in enumerate(starts, span.start - read.start)]
        text = self._text.spaced(self._text.joined(read, masked=True))
        return text, tuple(starts)

    def deliver(self) -> range | None:
        """Where the answer that has come belongs; None if it is stale."""
        span, self.in_flight = self.in_flight, None
        if span is not None:
            self._unchecked[span.start : span.stop] = bytes(len(span))
        return span

    def _run_around(self, paragraph: int) -> range:
        """Downwards first. What an edit affects on both sides then still fits into one batch."""
        first = end = paragraph
        room = self._batch_characters
        while room > 0 and end < len(self._unchecked) and self._unchecked[end]:
            room -= self._text.length(end) + _PARAGRAPH_COST
            end += 1
        while room > 0 and first and self._unchecked[first - 1]:
            first -= 1
            room -= self._text.length(first) + _PARAGRAPH_COST
        return range(first, end)


def _moved(span: range, shift: int) -> range:
    return range(span.start + shift, span.stop + shift)


def within_reach(text: TextCopy, span: range) -> range:
    """These paragraphs, and those on each side that a check on them may read."""
    above = _count_needed(text, range(span.start - 1, -1, -1))
    below = _count_needed(text, range(span.stop, len(text.texts)))
    return range(span.start - above, span.stop + below)


def _count_needed(text: TextCopy, outwards: range) -> int:
    characters = 0
    for count, paragraph in enumerate(outwards):
        if characters >= REACH:
            return count
        characters += len(text.texts[paragraph]) + 1
    return len(outwards)
