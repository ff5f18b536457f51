"""Whether a tab holds text that no file does."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker

from spellgui.errors import InputError
from spellgui.ui.editor.document import Document
from spellgui.ui.tab.page import Page


def has_unsaved_text(page: Page) -> bool:
    document = page.document
    is_empty = page.file.path is None and document.isEmpty()
    return bool(page.draft) or (document.isModified() and not is_empty)


def mark_unsaved(document: Document) -> None:
    """So that Undo cannot lead back to a state that counts as saved."""
    with QSignalBlocker(document):
        document.setModified(False)
    document.setModified(True)


def mark_if_lost(page: Page) -> str:
    """Look at the disk. If the tab holds the only whole copy, it counts as unsaved. Says why."""
    file, document, reason = page.file, page.document, ""
    if file.is_gone:
        reason = "is no longer on disk"
    elif not document.isModified() and file.has_changed():
        reason = _damage(page)
    if reason:
        mark_unsaved(document)
    return reason


def _damage(page: Page) -> str:
    try:
        replace(page.file).read(page.file.codec)
    except InputError:
        return "can no longer be read"
    own = page.document.contents()
    if isinstance(own, str) and page.file.path:
        with suppress(OSError, UnicodeError):
            had, has = page.file.format.write(own), page.file.path.read_bytes()
            return "has been cut short" if had.startswith(has) and had[len(has) :].strip() else ""
    return ""
