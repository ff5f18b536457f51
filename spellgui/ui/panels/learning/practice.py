"""The writer's list of words to practise, on the screen and as a sheet to print."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Signal
from PySide6.QtGui import QFont, QTextDocument
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from spellgui.errors import InputError
from spellgui.learning.patterns import PracticeWord
from spellgui.ui.widgets.controls import button, row_of, stack
from spellgui.ui.widgets.dialogs import table
from spellgui.ui.widgets.plain_text import plain_label

_TITLE = "Words to practise"
_METHOD = "Look at the word and say it. Cover it, write it, then check it."
_SHOWN_MISSPELLINGS = 3
_PRINTED_POINTS = 12


class PracticePage(QWidget):
    failed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._words: Sequence[PracticeWord] = ()
        self.list = table(_TITLE, ["Word", "Times", "You wrote"], 220, 60)
        self._print = button("Pri&nt…", self._print_sheet)
        about = plain_label("The words that you have corrected most of late.", wraps=True)
        stack(self, about, self.list, row_of(None, self._print))

    def show_words(self, words: Sequence[PracticeWord]) -> None:
        self._words = words
        self._print.setEnabled(bool(words))
        self.list.clear()
        for each in words:
            written = ", ".join(each.misspellings[:_SHOWN_MISSPELLINGS])
            QTreeWidgetItem(self.list, [each.word, f"{each.count:,}", written])

    def _print_sheet(self) -> None:
        from spellgui.ui.printing.printer import print_document

        try:
            print_document(self, practice_sheet(self._words, self.font().family()), _TITLE)
        except InputError as error:
            self.failed.emit(str(error))


def practice_sheet(words: Sequence[PracticeWord], family: str) -> QTextDocument:
    """It shows no misspelling, since what a learner looks at is what they remember."""
    blank = '<td width="24%"></td>'
    rows = "".join(f"<tr><td><b>{escape(each.word)}</b></td>{blank * 3}</tr>" for each in words)
    sheet = QTextDocument()
    sheet.setDefaultFont(QFont(family, _PRINTED_POINTS))
    sheet.setHtml(
        f"<h2>{_TITLE}</h2><p>{_METHOD}</p>"
        '<table width="100%" border="1" cellpadding="7" style="border-collapse: collapse">'
        "<thead><tr><th>Word</th><th>First try</th><th>Second try</th><th>Third try</th></tr>"
        f"</thead>{rows}</table>"
    )
    return sheet
