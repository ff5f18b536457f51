"""The body of Review: a heading, and under it either the form for a finding or the summary."""

from collections.abc import Callable

from PySide6.QtGui import QFont, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from spellgui.service.paragraphs import LocatedFinding
from spellgui.ui.appearance.fonts import in_bold
from spellgui.ui.panels.review.form import ReviewForm
from spellgui.ui.panels.review.summary import ReviewSummary
from spellgui.ui.panels.review.tally import Tally
from spellgui.ui.widgets.announcements import announce, with_pauses
from spellgui.ui.widgets.plain_text import plain_label

_ROOMY = 19  # lines of definitions
_LOWEST = 13


class ReviewPages(QWidget):
    def __init__(self, **commands: Callable[[], object]) -> None:
        super().__init__()
        self.heading = plain_label(wraps=True)
        self.form = ReviewForm(commands)
        self.summary = ReviewSummary()
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 0, 12, 8)
        column.addWidget(self.heading)
        column.addWidget(self.form, 1)
        column.addWidget(self.summary, 1)
        self.summary.hide()
        self.setMinimumHeight(_LOWEST * self.fontMetrics().height())  # or it would grow the window
        self._fonts = self.font(), self.font()
        self._is_roomy = False

    def has_keyboard(self) -> bool:
        focus = self.window().focusWidget()
        return focus is not None and self.isAncestorOf(focus)

    def take_keyboard(self) -> None:
        (self.summary if self.form.isHidden() else self.form).setFocus()

    def set_fonts(self, of_words: QFont, of_meanings: QFont) -> None:
        self._fonts = of_words, of_meanings
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._is_roomy != self._has_room():
            self._fit()

    def turn_to(self, finding: LocatedFinding | None) -> None:
        """With no finding, to the summary. The keyboard goes along if it is here."""
        shown, other = (self.form, self.summary) if finding else (self.summary, self.form)
        if not other.isHidden():
            had_keyboard = self.has_keyboard()
            other.hide()
            shown.show()
            if had_keyboard:
                shown.setFocus()
        self.form.buttons["add"].setEnabled(bool(finding and finding.mark.reason.is_about_the_word))

    def describe(
        self, heading: str, finding: LocatedFinding | None, tally: Tally, *, has_skipped: bool
    ) -> None:
        is_news = heading != self.heading.text()
        self.heading.setText(heading)
        if finding is not None:
            about = with_pauses(finding.request.word, heading)
            self.form.replacement.setAccessibleDescription(about)
            return
        self.summary.show_tally(tally, has_skipped=has_skipped)
        if is_news and self.has_keyboard() and not heading.endswith("…"):
            announce(self, with_pauses(heading, self.summary.spoken))

    def _has_room(self) -> bool:
        return self.height() >= _ROOMY * QFontMetrics(self._fonts[1]).height()

    def _fit(self) -> None:
        """In a low window only the words themselves stay large."""
        self._is_roomy = self._has_room()
        of_words, of_meanings = map(QFont, self._fonts)
        if not self._is_roomy:
            of_meanings.setPointSizeF(min(of_meanings.pointSizeF(), self.font().pointSizeF() + 1))
        self.heading.setFont(in_bold(of_meanings))
        self.form.fit(of_words, of_meanings, is_roomy=self._is_roomy)
        self.summary.set_font(of_meanings)
