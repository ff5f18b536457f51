"""What stands in the margin of every page: a document's header and footer, and the number."""

from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from spellgui.documents.formatted.model import LINE_BREAK, OBJECT, ObjectKind, Paragraph

# No document can hold these two characters.
NUMBER, COUNT = "\1", "\2"
_PAGE_FIELDS = {ObjectKind.PAGE_NUMBER: NUMBER, ObjectKind.PAGE_COUNT: COUNT}


class RunningLines(NamedTuple):
    text: str = ""
    align: str = "center"

    def on_page(self, number: int, count: int) -> str:
        return self.text.replace(NUMBER, str(number)).replace(COUNT, str(count))


def running_lines(paragraphs: Iterable[Paragraph], story: str) -> RunningLines:
    """Of several headers or footers, the first that has any text."""
    own = [each for each in paragraphs if each.setting.story == story and each.text.strip()]
    first = list(takewhile(lambda each: each.flow == own[0].flow or each.setting.cells, own))
    lines = (
        "".join(
            _PAGE_FIELDS.get(p.object.kind, p.text) if p.object else p.text for p in each.pieces
        )
        for each in first
    )
    text = ("\t" if first and first[0].setting.cells else "\n").join(lines)
    text = text.replace(OBJECT, "").replace(LINE_BREAK, "\n").strip().replace("\t", "    ")
    return RunningLines(text, first[0].shape.align) if text else RunningLines()
