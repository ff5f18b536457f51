"""The first start: a sample to try, and one line of help above it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from spellgui.service.paragraphs import Edit
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.banner import MessageBar

SAMPLE = (
    "On Saturday we went to the beach with my best freind. It was a butiful day, but the sea was "
    "to cold for a swim."
)
_HELP = "Try it: click an underlined word to see what you may have meant."


class Welcome(MessageBar):
    left = Signal()

    def __init__(self, tabs: Tabs, parent: QWidget) -> None:
        super().__init__("Welcome", "tip", parent)
        self._tabs = tabs
        self._page = tabs.page
        self.is_open = True
        self.row.setContentsMargins(16, 6, 8, 6)
        self.add_button("Start &Writing", self._clear)
        self.say(_HELP)
        document = self._page.document
        assert isinstance(document, PlainDocument)
        document.load(SAMPLE + "\n\n")
        self._page.editor.place_caret(document.characterCount())
        document.edited.connect(self._follow_edit)
        tabs.added.connect(self._leave)

    def _clear(self) -> None:
        """Only the sample's paragraph goes, and Undo brings it back: they may have typed in it."""
        document, texts = self._page.document, self._page.document.paragraphs.texts
        kept = next((n for n, text in enumerate(texts) if n and text), len(texts) - 1)
        end = sum(len(text) + 1 for text in texts[:kept]) or len(texts[0])
        document.replace_spans([(0, 0, end, "")])
        self._leave()

    def _follow_edit(self, edit: Edit) -> None:
        is_there = self._page.document.paragraphs.texts[0].startswith(SAMPLE[:10])
        self._page.lessons.is_learning = edit.first > 0 or not is_there  # these are our mistakes
        if not is_there:
            self._leave()

    def _leave(self) -> None:
        if self.is_open:
            self.is_open = False
            self.hide()
            self._page.setFocus()
            self.left.emit()
