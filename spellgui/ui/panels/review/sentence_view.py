"""The sentence under review, with its finding picked out."""

import math

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QTextCharFormat
from PySide6.QtWidgets import QPlainTextEdit

from spellgui.service.paragraphs import LocatedFinding
from spellgui.text.spans import within_sentence
from spellgui.ui.editor.view import Editor
from spellgui.ui.widgets.controls import styled


class SentenceView(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        styled(self, "quote").setAccessibleName("The sentence")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_lines(self, count: int) -> None:
        """At most; it gives way when the window shrinks."""
        self.ensurePolished()
        margins = self.contentsMargins()
        edges = self.document().documentMargin() + margins.top() + margins.bottom()
        line = math.ceil(QFontMetricsF(self.font()).lineSpacing())
        self.setMaximumHeight(round(count * line + edges) + 1)

    def show_finding(self, finding: LocatedFinding, editor: Editor) -> None:
        plain, flagged = QTextCharFormat(), QTextCharFormat()
        flagged.setFontWeight(QFont.Weight.Bold)
        flagged.setBackground(QColor(editor.colours.found))
        around = editor.text.paragraphs.surroundings(finding.paragraph, finding.mark)
        left, right = within_sentence(*around)
        cursor = self.textCursor()
        cursor.insertText(left.replace("\n", " "), plain)
        cursor.insertText(finding.request.word.replace("\n", " "), flagged)
        word_end = cursor.position()
        cursor.insertText(right.replace("\n", " "), plain)
        cursor.setPosition(word_end)
        self.setTextCursor(cursor)
        self.centerCursor()
