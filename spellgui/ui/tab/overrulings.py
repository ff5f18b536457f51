"""The writer says that a marked word is right. That lasts, so each is a step of Undo."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject

from spellgui.service.messages import LocatedFinding
from spellgui.text.plurals import counted
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.added_words import AddedWords
from spellgui.ui.tab.live_check import LiveCheck
from spellgui.ui.tab.terms import Scope, Terms
from spellgui.ui.widgets.shortcuts import Key, key_name
from spellgui.worker import jobs


class Overrulings(QObject):
    def __init__(self, editor: Editor, live: LiveCheck, terms: Terms, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._live = live
        self._terms = terms
        self._services = services

    def ignore(self, finding: LocatedFinding) -> None:
        def switch(is_on: bool) -> None:
            self._live.ignore_mark(finding.paragraph, finding.mark, is_on)
            if not finding.mark.reason.is_dismissable:
                self._terms.ignore_place(finding, is_on)
            self._dismiss(finding, is_on)

        self._decide(switch, f"ignored “{finding.request.word}” here", finding)

    def ignore_all(self, finding: LocatedFinding) -> None:
        word = finding.request.word

        def switch(is_on: bool) -> None:
            if is_on:
                self._terms.ignore_word(word)
            else:
                self._terms.withdraw([word])
            self._dismiss(finding, is_on)

        self._decide(switch, f"ignored “{word}” in this document", finding)

    def leave_alone(self, finding: LocatedFinding) -> None:
        """An unknown word is as right everywhere as here. The other kinds depend on the place."""
        (self.ignore_all if finding.mark.reason.is_about_the_word else self.ignore)(finding)

    def add_to_dictionary(self, finding: LocatedFinding) -> None:
        word = finding.request.word
        self._live.drop_word(word)
        self._decide(AddedWords([word], self._services.worker).switch, f"added “{word}”", finding)

    def accept_for_good(self, words: Sequence[str]) -> None:
        added = AddedWords(words, self._services.worker)
        self._decide(added.switch, f"added {counted(len(words), 'word')}")

    def accept(self, words: Sequence[str], scope: Scope) -> None:
        def switch(is_on: bool) -> None:
            (self._terms.accept if is_on else self._terms.withdraw)(new, scope)

        if new := self._terms.accept(words, scope):
            place = "folder" if scope is Scope.FOLDER else "document"
            self._decide(switch, f"accepted {counted(len(new), 'word')} in this {place}")

    def _decide(
        self, switch: Callable[[bool], None], deed: str, finding: LocatedFinding | None = None
    ) -> None:
        def do() -> None:
            switch(True)
            self._services.status.emit(f"You {deed}. {key_name(Key.Undo)} takes it back.")

        def undo() -> None:
            switch(False)
            if place:
                self._editor.reveal(place)
            self._services.status.emit(f"Taken back: you {deed}.")

        place = finding and self._editor.text.cursor_over(
            finding.paragraph, finding.mark.start, finding.mark.start
        )
        self._editor.decisions.take(do, undo)

    def _dismiss(self, finding: LocatedFinding, is_on: bool) -> None:
        if finding.mark.reason.is_dismissable:
            self._services.worker.change(
                partial(jobs.dismiss, request=finding.request, is_on=is_on)
            )
