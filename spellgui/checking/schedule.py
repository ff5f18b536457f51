"""Which paragraphs of a document are still to be checked, and which go next.

One batch is in flight at a time. An edit inside it, or a change of model, makes its answer stale;
an edit above it only moves the place where the answer belongs.

Marked-up text is checked in sections. The first paragraph of each remembers what the text before
it left open, such as a code fence. When a section's answer changes that, the next is checked again.
"""

from dataclasses import replace

from spellgui.checking.messages import Batch, Checked
from spellgui.checking.paragraphs import Edit, Paragraphs
from spellgui.text.spans import first_words, last_words

BATCH_CHARACTERS = 3_000
_PARAGRAPH_COST = 16  # in characters, so that a million empty lines are not one batch
_CONTEXT = 100
_FRONT_MATTER_RULES = ("---", "+++")
_LONGEST_FRONT_MATTER = 500


class Schedule:
    def __init__(self, paragraphs: Paragraphs) -> None:
        self._paragraphs = paragraphs
        self.reset("plain")

    def reset(self, markup: str) -> None:
        """Start again, for a new text or another markup."""
        self._markup = markup
        self._openings: list[str | None] = [None] * len(self._paragraphs.texts)
        self._openings[0] = ""
        self.recheck_all()

    def recheck_all(self) -> None:
        self._unchecked = bytearray(b"\1") * len(self._paragraphs.texts)
        self._in_flight: range | None = None

    def drop_answer(self) -> None:
        """The batch in flight is to be asked for again."""
        self._in_flight = None

    def has_work(self, among: range | None = None) -> bool:
        if among is None:
            return 1 in self._unchecked
        return self._unchecked.find(1, among.start, among.stop) >= 0

    def follow(self, edit: Edit) -> None:
        first, old_end, end = edit.first, edit.first + edit.old_count, edit.first + edit.new_count
        self._unchecked[first:old_end] = b"\1" * edit.new_count
        self._openings[first:old_end] = [None] * edit.new_count
        self._openings[0] = ""
        # A word at the edge of a line is context for the line beside it.
        if first and self._is_context(first - 1, edit.start):
            self._unchecked[first - 1] = 1
        from_end = len(edit.old_text) - edit.start - edit.removed
        if end < len(self._unchecked) and self._is_context(end, from_end):
            self._unchecked[end] = 1
        if (flight := self._in_flight) and first <= flight.stop:
            shift = end - old_end
            is_above = old_end < flight.start
            self._in_flight = range(flight.start + shift, flight.stop + shift) if is_above else None

    def take(self, among: range, real_words: bool, ignored: frozenset[str]) -> Batch | None:
        """The next batch among these paragraphs, if any of them is unchecked."""
        first = self._unchecked.find(1, among.start, among.stop)
        if first < 0:
            return None
        texts = self._paragraphs.texts
        span = self._plain_run(first) if self._markup == "plain" else self._section(first)
        self._in_flight = span
        batch = Batch(tuple(texts[span.start : span.stop]), self._markup, real_words, ignored)
        if self._markup != "plain":
            opening = self._openings[span.start] or ""
            return replace(batch, is_first=span.start == 0, opening=opening)
        before = last_words(texts[span.start - 1], _CONTEXT) if span.start else ""
        after = first_words(texts[span.stop], _CONTEXT) if span.stop < len(texts) else ""
        return replace(batch, before=before, after=after)

    def deliver(self, checked: Checked | None) -> range | None:
        """Store the answer and say where; None if it is stale. A failed check leaves no marks."""
        span, self._in_flight = self._in_flight, None
        if span is None:
            return None
        checked = checked or Checked((b"",) * len(span))
        self._paragraphs.set_marks(span.start, checked.marks)
        self._unchecked[span.start : span.stop] = bytes(len(span))
        if self._markup != "plain":
            self._openings[span.start + 1 : span.stop] = [None] * (len(span) - 1)
            if span.stop < len(self._openings) and self._openings[span.stop] != checked.opening:
                self._openings[span.stop] = checked.opening
                self._unchecked[span.stop] = 1
        return span

    def _is_context(self, neighbour: int, distance: int) -> bool:
        return distance <= _CONTEXT and bool(self._paragraphs.texts[neighbour])

    def _cost(self, paragraph: int) -> int:
        return len(self._paragraphs.texts[paragraph]) + _PARAGRAPH_COST

    def _plain_run(self, first: int) -> range:
        end, size = first, 0
        while size < BATCH_CHARACTERS and end < len(self._unchecked) and self._unchecked[end]:
            size += self._cost(end)
            end += 1
        return range(first, end)

    def _section(self, paragraph: int) -> range:
        first = self._section_start(paragraph)
        end = max(first + 1, self._front_matter_end() if first == 0 else 0)
        size = self._cost(first)
        while end < len(self._openings) and self._openings[end] is None:
            if size > BATCH_CHARACTERS * (1 if self._starts_block(end) else 2):
                break
            size += self._cost(end)
            end += 1
        return range(first, end)

    def _section_start(self, paragraph: int) -> int:
        first, size = paragraph, 0
        while self._openings[first] is None and size < 3 * BATCH_CHARACTERS:
            first -= 1
            size += self._cost(first)
        if self._openings[first] is not None:
            return first
        # The screen is far below what has been checked. Guess that nothing is open there;
        # the check of the section above will put that right.
        first = next((n for n in range(paragraph, first, -1) if self._starts_block(n)), paragraph)
        self._openings[first] = ""
        self._unchecked[first - 1] = 1
        return first

    def _starts_block(self, paragraph: int) -> bool:
        above, text = self._paragraphs.texts[paragraph - 1 : paragraph + 1]
        return not above.strip() and bool(text[:1].strip())

    def _front_matter_end(self) -> int:
        rule, *below = (text.rstrip() for text in self._paragraphs.texts[:_LONGEST_FRONT_MATTER])
        return below.index(rule) + 2 if rule in _FRONT_MATTER_RULES and rule in below else 0
