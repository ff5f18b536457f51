"""Turns a new plain text into a formatted one, with its selection and its latest steps of Undo."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtGui import QTextCursor

from spellgui.documents.docx.package import Docx
from spellgui.documents.file_format import Body
from spellgui.documents.formatted.detaching import paragraphs_of
from spellgui.storage.settings import Preferences
from spellgui.text.spans import shared_ends
from spellgui.text.utf16 import unit_length
from spellgui.ui.editor.document import Document
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.selections import cursor_between
from spellgui.ui.printing.paper import new_page_setup
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

_MOST_STEPS = 200
_MOST_CHARACTERS = 2_000_000  # in all of the versions that are replayed


def promote(page: Page, tabs: Tabs, preferences: Preferences) -> Page:
    caret = page.editor.textCursor()
    ends, was_modified = (caret.anchor(), caret.position()), page.document.isModified()
    page.hand_corrections.finish()
    versions = _versions(page.document)
    document = FormattedDocument(Body(), paragraphs_of(versions[0]), new_page_setup(preferences))
    for old, new in pairwise(versions):
        _change(document, old, new)
    document.setModified(was_modified)
    promoted = tabs.replace(page, document, replace(page.file, format=Docx()))
    last = document.characterCount() - 1
    promoted.editor.setTextCursor(cursor_between(document, *(min(end, last) for end in ends)))
    return promoted


def _versions(document: Document) -> list[str]:
    """The text before each step, from the oldest on, and as it is."""

    def text() -> str:
        whole = QTextCursor(document)
        whole.select(QTextCursor.SelectionType.Document)
        return "\n".join(each.text for each in paragraphs_of(document.selected_text(whole)))

    versions = [text()]
    most = min(_MOST_STEPS, _MOST_CHARACTERS // document.characterCount())
    # Unheard, since the recovery copy must not go when the text seems to be empty.
    was_blocked = document.blockSignals(True)
    while document.isUndoAvailable() and len(versions) <= most:
        document.undo()
        versions.append(text())
    for _ in versions[1:]:
        document.redo()
    document.blockSignals(was_blocked)
    return versions[::-1]


def _change(document: Document, old: str, new: str) -> None:
    head, tail = shared_ends(old, new)
    start, end = (unit_length(old[:place]) for place in (head, len(old) - tail))
    cursor = cursor_between(document, start, end)
    cursor.beginEditBlock()
    document.insert_text(cursor, new[head : len(new) - tail])
    cursor.endEditBlock()
