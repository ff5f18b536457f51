"""The commands for comments and tracked changes."""

from __future__ import annotations

import getpass
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from spellgui.ui.files.unsaved import mark_unsaved
from spellgui.ui.format_bar.commands import FormatCommands
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

if TYPE_CHECKING:
    from spellgui.ui.annotations.margin import Margin

_LONGEST_NAME = 100


class AnnotationCommands(QObject):
    def __init__(
        self,
        menu: QMenu,
        add: Callable[..., QAction],
        formats: FormatCommands,
        tabs: Tabs,
        services: Services,
    ) -> None:
        super().__init__(tabs)
        self._formats, self._tabs, self._services = formats, tabs, services
        self._commands: dict[QAction, Callable[[Margin], object]] = {}
        rows: tuple[tuple[str, str, Callable[[Margin], object]] | None, ...] = (
            ("New &Comment", "Ctrl+Alt+M", lambda margin: margin.compose()),
            ("&Next Comment or Change", "F12", lambda margin: margin.walk(1)),
            ("&Previous Comment or Change", "Shift+F12", lambda margin: margin.walk(-1)),
            None,
            ("&Accept Change", "", lambda margin: margin.settle_current(is_accepted=True)),
            ("&Reject Change", "", lambda margin: margin.settle_current(is_accepted=False)),
            ("Accept A&ll", "", lambda margin: margin.answers.settle_all(is_accepted=True)),
            ("Re&ject All", "", lambda margin: margin.answers.settle_all(is_accepted=False)),
            None,
        )
        for row in rows:
            if row is None:
                menu.addSeparator()
            else:
                self._commands[add(menu, row[0], self._run, *filter(None, row[1:2]))] = row[2]
        self.tracking = add(menu, "&Track My Changes", self._switch_tracking, "Ctrl+Shift+E")
        self.showing = add(menu, "&Show Comments and Changes", self._switch_showing)
        add(menu, "&Your Name…", self._ask_for_name)
        for action in (self.tracking, self.showing):
            action.setCheckable(True)
        self.showing.setChecked(True)
        tabs.added.connect(self._watch)
        tabs.currentChanged.connect(self._show_state)

    def author(self) -> str:
        return self._services.preferences.author or _name_of_user()

    def margin(self) -> Margin | None:
        """Of the current text, which becomes formatted if it can."""
        from spellgui.ui.annotations.margin import Margin

        return self._tabs.page.findChild(Margin) if self._formats.editor() else None

    def _watch(self, page: Page) -> None:
        if page.document.is_formatted:
            from spellgui.ui.annotations.margin import Margin

            Margin(page, self.author, self._services).set_shown(self.showing.isChecked())

    def _run(self) -> None:
        action = self.sender()
        if isinstance(action, QAction) and (margin := self.margin()):
            if not self.showing.isChecked():
                self.showing.trigger()
            self._commands[action](margin)

    def _switch_tracking(self) -> None:
        if (editor := self._formats.editor()) and editor.text.may_edit():
            document = editor.text
            document.is_tracking = not document.is_tracking
            mark_unsaved(document)
            self._tabs.page.copy_outdated.emit()
            state = (
                f"recorded under the name {self.author()}"
                if document.is_tracking
                else "no longer recorded"
            )
            self._services.status.emit(f"Your changes are {state}.")
        self._show_state()

    def _switch_showing(self) -> None:
        from spellgui.ui.annotations.margin import Margin

        for margin in self._tabs.findChildren(Margin):
            margin.set_shown(self.showing.isChecked())

    def _show_state(self) -> None:
        self.tracking.setChecked(bool(self._tabs.count()) and self._tabs.page.document.is_tracking)

    def _ask_for_name(self) -> None:
        from spellgui.ui.widgets.dialogs import ask_for_fields

        fields = {"&Name on your comments and changes": self.author()}
        if answer := ask_for_fields(self._tabs, "Your Name", fields):
            self._services.prefer(author=answer[0][:_LONGEST_NAME])


def _name_of_user() -> str:
    name = "Author"
    with suppress(ImportError, KeyError, OSError):  # Windows has no list of full names
        name = getpass.getuser()
        import pwd

        return pwd.getpwnam(name).pw_gecos.partition(",")[0] or name
    return name
