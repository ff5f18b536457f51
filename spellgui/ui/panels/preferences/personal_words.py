"""The preferences' page for the writer's own words."""

from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QListWidget, QWidget

from spellgui.service.profile_requests import (
    ChangeWords,
    ExportWords,
    ImportWords,
    ReadWords,
    Reported,
)
from spellgui.text.plurals import counted
from spellgui.text.terms import Term
from spellgui.text.tokens import is_personal_word
from spellgui.ui.panels.terms.ticked_words import Confirmation
from spellgui.ui.services import Services
from spellgui.ui.widgets import dialogs
from spellgui.ui.widgets.controls import button, named, row_of, stack
from spellgui.ui.widgets.plain_text import plain_label

_INTRODUCTION = (
    "Import takes plain lists and those of Hunspell, Firefox, Aspell, LibreOffice and Word."
)
_REVIEW_DETAIL = (
    "An earlier version accepted these words because they stood in your documents. Tick those "
    "that you are sure of. The others will be marked again."
)


class PersonalWordsPage(QWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._client = services.client
        self.entry = named(QLineEdit(placeholderText="A word to add"), "A word to add")
        self.entry.returnPressed.connect(self._add)
        self.words = named(QListWidget(), "Your words")
        self.words.setUniformItemSizes(True)
        self.words.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.message = plain_label(_INTRODUCTION, wraps=True)
        self._unconfirmed: list[Term] = []
        self.review = button("Review", self._review)
        self.review.hide()
        adding = row_of(self.entry, button("A&dd", self._add))
        files = button("&Import…", self._import), button("&Export…", self._export)
        commands = row_of(button("&Remove", self._remove), None, *files)
        stack(self, adding, self.words, self.review, commands, self.message, stretched=self.words)
        self._client.profile_changed.connect(self._refresh)
        self._client.opened.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if self.isVisible():
            self._client.ask(ReadWords(), self._show)

    def _show(self, found: tuple[list[str], list[Term]] | None) -> None:
        words, self._unconfirmed = found or ([], [])
        unconfirmed = [term.word for term in self._unconfirmed]
        self.words.clear()
        self.words.addItems(sorted(words + unconfirmed, key=str.casefold))
        self.review.setText(f"Re&view {counted(len(unconfirmed), 'Word')} from Your Documents…")
        self.review.setVisible(bool(unconfirmed))

    def _review(self) -> None:
        Confirmation(self, _REVIEW_DETAIL, self._unconfirmed, "&Keep the Ticked").ask(self._settle)

    def _settle(self, right: tuple[str, ...], wrong: tuple[str, ...]) -> None:
        self._change(ChangeWords(right, wrong))

    def _change(self, request: Reported) -> None:
        self._client.ask(request, self._report)

    def _report(self, message: str | None) -> None:
        self.message.setText(message or "Words cannot be kept while spelling is not being checked.")

    def _add(self) -> None:
        words = tuple(self.entry.text().split())
        if refused := next((word for word in words if not is_personal_word(word)), None):
            self._report(f"“{refused[:60]}” is not a word.")
        elif words:
            self.entry.clear()
            self._change(ChangeWords(words))

    def _remove(self) -> None:
        if words := tuple(item.text() for item in self.words.selectedItems()):
            self._change(ChangeWords(removed=words))
        else:
            self._report("Select the words to remove first.")

    def _import(self) -> None:
        for path in dialogs.choose_files(self, "Import Words", None):
            self._change(ImportWords(path))

    def _export(self) -> None:
        if path := dialogs.choose_destination(self, "Export Words", Path("words.txt")):
            self._change(ExportWords(path))
