"""Words with their counts and variants, each with a box to tick."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPalette
from PySide6.QtWidgets import (
    QDialog,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from spellgui.text.terms import Term
from spellgui.ui.appearance.theme import is_dark
from spellgui.ui.widgets.controls import button, named, resize_within_screen, row_of, stack
from spellgui.ui.widgets.plain_text import plain_label

_MOST_ROWS = 2_000  # a book in another language would otherwise stall the window at each edit


class _VisibleBoxes(QStyledItemDelegate):
    """Fusion outlines a box in a darker shade of the window, which a dark theme swallows."""

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        if is_dark(option.palette):
            option.palette.setBrush(QPalette.ColorRole.Window, option.palette.text())


class TickedWords(QTreeWidget):
    """A variant has a box of its own: accepting *Kaelith* must not accept *Kealith*."""

    chosen = Signal(str)
    ticks_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._terms: list[Term] = []
        self._rows: dict[str, QTreeWidgetItem] = {}
        self.setHeaderLabels(["Word", "Times", "Looks like"])
        self.setItemDelegate(_VisibleBoxes(self))
        self.setUniformRowHeights(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        header = self.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.currentItemChanged.connect(self._on_chosen)
        self.itemChanged.connect(self.ticks_changed)
        self.itemActivated.connect(self._on_chosen)

    @property
    def has_ticks(self) -> bool:
        return any(map(_is_ticked, self._rows.values()))

    def ticked(self) -> list[str]:
        return [word for word, row in self._rows.items() if _is_ticked(row)]

    def unticked(self) -> list[str]:
        return [word for word, row in self._rows.items() if not _is_ticked(row)]

    def show_terms(self, terms: list[Term]) -> None:
        """The ticks and the writer's place in the list stay."""
        if terms[:_MOST_ROWS] == self._terms:
            return
        ticked, scrolled = set(self.ticked()), self.verticalScrollBar().value()
        current = next((w for w, row in self._rows.items() if row is self.currentItem()), "")
        self._terms, self._rows = terms[:_MOST_ROWS], {}
        with QSignalBlocker(self):
            self.clear()
            self.addTopLevelItems([self._row(term, ticked) for term in self._terms])
            self.expandAll()
            if self._rows:
                self.setCurrentItem(self._rows.get(current, self._rows[self._terms[0].word]))
        self.verticalScrollBar().setValue(scrolled)

    def tick_names(self) -> None:
        self._tick({*self.ticked(), *(term.word for term in self._terms if term.is_name)})

    def tick_none(self) -> None:
        self._tick(set())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Qt's Space ticks only in the first column."""
        if event.key() == Qt.Key.Key_Space and (row := self.currentItem()):
            row.setCheckState(0, _state(not _is_ticked(row)))
        else:
            super().keyPressEvent(event)

    def _tick(self, words: set[str]) -> None:
        with QSignalBlocker(self):
            for word, row in self._rows.items():
                row.setCheckState(0, _state(word in words))
        self.ticks_changed.emit()

    def _row(self, term: Term, ticked: set[str]) -> QTreeWidgetItem:
        about = [f"{term.count:,}", "a name" if term.is_name else "a mistake"] if term.count else []
        row = self._rows[term.word] = QTreeWidgetItem([term.word, *about])
        row.setCheckState(0, _state(term.word in ticked))
        row.setSizeHint(1, QSize(0, round(1.5 * self.fontMetrics().height())))
        row.addChildren([self._row(variant, ticked) for variant in term.variants])
        return row

    def _on_chosen(self, row: QTreeWidgetItem | None) -> None:
        if row is not None:
            self.chosen.emit(row.text(0))


def _is_ticked(row: QTreeWidgetItem) -> bool:
    return row.checkState(0) is Qt.CheckState.Checked


def _state(is_ticked: bool) -> Qt.CheckState:
    return Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked


class Confirmation(QDialog):
    """Asks which of some unknown words are right. None is until the writer ticks it."""

    def __init__(self, parent: QWidget, about: str, terms: list[Term], deed: str) -> None:
        """`deed` is the text of the button that goes on."""
        super().__init__(parent)
        self.setWindowTitle("Which Words Are Right?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        resize_within_screen(self, 480, 520)
        self.words = named(TickedWords(), "Words that are not in the dictionary")
        self.words.show_terms(terms)
        ticks = row_of(
            button("Tick the &Names", self.words.tick_names),
            button("Tick N&one", self.words.tick_none),
            None,
        )
        self.go_on = button(deed, self.accept)
        answers = row_of(None, self.go_on, button("Cancel", self.reject))
        question = plain_label(about, wraps=True)
        stack(self, question, self.words, ticks, answers, stretched=self.words)

    def ask(self, receiver: Callable[[tuple[str, ...], tuple[str, ...]], None]) -> None:
        """Unless it is cancelled, `receiver` gets the ticked words and the unticked ones."""
        words = self.words
        self.accepted.connect(lambda: receiver(tuple(words.ticked()), tuple(words.unticked())))
        self.open()
