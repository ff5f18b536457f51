"""The writer says that a marked word is right. That lasts, so each is a step of Undo."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject

from spellgui.service.changes import AcceptForGood, Dismiss
from spellgui.service.decisions import Scope
from spellgui.service.document import OpenDocument
from spellgui.service.paragraphs import LocatedFinding
from spellgui.text.plurals import counted
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.widgets.shortcuts import Key, key_name


class Overrulings(QObject):
    def __init__(self, editor: Editor, checked: OpenDocument, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._checked, self._decisions = checked, checked.decisions
        self._services, self._client = services, services.client

    def ignore(self, finding: LocatedFinding) -> None:
        def switch(is_on: bool) -> None:
            self._checked.ignore_place(finding, is_on=is_on)
            self._dismiss(finding, is_on)

        self._decide(switch, f"ignored “{finding.request.word}” here", finding)

    def ignore_all(self, finding: LocatedFinding) -> None:
        word = finding.request.word

        def switch(is_on: bool) -> None:
            if is_on:
                self._checked.drop_word(word)
                self._decisions.ignore_word(word)
            else:
                self._decisions.withdraw([word])
            self._dismiss(finding, is_on)

        self._decide(switch, f"ignored “{word}” in this document", finding)

    def leave_alone(self, finding: LocatedFinding) -> None:
        """An unknown word is as right everywhere as here. The other kinds depend on the place."""
        (self.ignore_all if finding.mark.reason.is_about_the_word else self.ignore)(finding)

    def add_to_dictionary(self, finding: LocatedFinding) -> None:
        word = finding.request.word
        self._checked.drop_word(word)
        self._decide(self._client.switch_for(AcceptForGood((word,))), f"added “{word}”", finding)

    def accept_for_good(self, words: Sequence[str]) -> None:
        switch = self._client.switch_for(AcceptForGood(tuple(words)))
        self._decide(switch, f"added {counted(len(words), 'word')}")

    def accept(self, words: Sequence[str], scope: Scope) -> None:
        def switch(is_on: bool) -> None:
            (self._decisions.accept if is_on else self._decisions.withdraw)(new, scope)

        if new := self._decisions.accept(words, scope):
            place = "folder" if scope is Scope.FOLDER else "document"
            self._decide(switch, f"accepted {counted(len(new), 'word')} in this {place}")

    def _decide(
        self, switch: Callable[[bool], object], deed: str, finding: LocatedFinding | None = None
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
            request = finding.request
            self._client.ask(Dismiss(request.word, request.left, request.right, is_on))
