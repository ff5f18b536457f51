"""The findings whose suggestions the writer may ask for next."""

from collections.abc import Iterator
from itertools import chain, islice

from spellgui.service.marks import Mark
from spellgui.service.messages import Request
from spellgui.ui.editor.view import Editor

_MOST_ON_THE_SCREEN = 400
_BELOW_THE_SCREEN = 3  # where Review and F8 go next


def requests_ahead(editor: Editor) -> list[Request]:
    """From the caret down first, then from the top of the screen."""
    document, paragraphs = editor.text, editor.text.paragraphs
    first, last = map(document.locate, editor.visible_positions())
    caret = document.locate(editor.textCursor().position())

    def marks_from(start: tuple[int, int], end: int) -> Iterator[tuple[int, Mark]]:
        flagged = paragraphs.flagged_between(start[0], end)
        return ((n, m) for n in flagged for m in paragraphs.marks(n) if start <= (n, m.end))

    visible = ((n, m) for n, m in marks_from(first, last[0] + 1) if (n, m.start) <= last)
    below = islice(marks_from(last, len(paragraphs.texts)), _BELOW_THE_SCREEN)
    places = chain(islice(visible, _MOST_ON_THE_SCREEN), below)
    in_order = sorted(places, key=lambda place: (place[0], place[1].end) < caret <= last)
    return [paragraphs.finding(*place).request for place in in_order]
