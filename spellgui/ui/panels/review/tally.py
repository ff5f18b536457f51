"""What the writer has done in one review, for its summary."""

from dataclasses import dataclass
from enum import Enum

from PySide6.QtGui import QTextCursor

from spellgui.service.paragraphs import LocatedFinding
from spellgui.text.plurals import counted
from spellgui.ui.editor.caret_word import CaretWord
from spellgui.ui.editor.document import Document


class Handling(Enum):
    CHANGED = "changed {}"
    IGNORED = "ignored {}"
    ADDED = "added {} to your dictionary"
    SKIPPED = "skipped {}"


@dataclass(frozen=True, slots=True)
class _Deed:
    handling: Handling
    word: str
    correction: str
    place: QTextCursor  # moves with the text

    @property
    def key(self) -> tuple[int, str]:
        return self.place.position(), self.word


class Tally:
    def __init__(self) -> None:
        self._deeds: list[_Deed] = []

    @property
    def sentence(self) -> str:
        """Such as "You changed 3 words and skipped 1"."""
        counts = [(v, n) for v in Handling if (n := sum(d.handling is v for d in self._deeds))]
        parts = [
            handling.value.format(f"{count:,}" if number else counted(count, "word"))
            for number, (handling, count) in enumerate(counts)
        ]
        if len(parts) > 1:
            parts[-2:] = [" and ".join(parts[-2:])]
        return f"You {', '.join(parts)}." if parts else ""

    @property
    def changes(self) -> list[tuple[str, str]]:
        return [(d.word, d.correction) for d in self._deeds if d.handling is Handling.CHANGED]

    def note(
        self, handling: Handling, document: Document, finding: LocatedFinding, correction: str
    ) -> None:
        """Call this before the text changes."""
        self.withdraw(document, finding)
        place = document.cursor_over(finding.paragraph, finding.mark.start, finding.mark.start)
        place.setKeepPositionOnInsert(True)  # Undo puts the old word back just here
        self._deeds.append(_Deed(handling, finding.request.word, correction, place))

    def withdraw(self, document: Document, finding: LocatedFinding) -> None:
        """The finding is up for review again, so what was done about it no longer stands."""
        key = _key_of(document, finding)
        self._deeds = [deed for deed in self._deeds if deed.key != key]

    def was_skipped(self, document: Document, finding: LocatedFinding) -> bool:
        key = _key_of(document, finding)
        return any(d.key == key for d in self._deeds if d.handling is Handling.SKIPPED)

    def first_unskipped(
        self, document: Document, finding: LocatedFinding | None, typing: CaretWord
    ) -> LocatedFinding | None:
        """This finding or one after it, going round, but none in what is still being typed."""
        skipped = {deed.key for deed in self._deeds if deed.handling is Handling.SKIPPED}
        for _ in range(len(skipped) + typing.hidden_count() + 1):
            if finding is None or not (
                _key_of(document, finding) in skipped
                or typing.hides(finding.paragraph, finding.mark)
            ):
                return finding
            found = document.paragraphs.next_mark(finding.paragraph, finding.mark.start + 1)
            finding = document.paragraphs.finding(*found) if found else None
        return None

    def forget_skips(self) -> None:
        self._deeds = [deed for deed in self._deeds if deed.handling is not Handling.SKIPPED]


def _key_of(document: Document, finding: LocatedFinding) -> tuple[int, str]:
    return document.position_of(finding.paragraph, finding.mark.start), finding.request.word
