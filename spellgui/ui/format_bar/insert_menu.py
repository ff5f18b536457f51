"""The Insert menu."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from spellgui.ui.format_bar.commands import FormatCommands
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

if TYPE_CHECKING:
    from spellgui.ui.format_bar.inserting import Inserting

_OBJECTS = (
    ("&Picture…", "picture", ()),
    ("&Link…", "link", ("Ctrl+K",)),
    ("&Footnote", "footnote", ("Ctrl+Alt+N",)),
    ("Page &Break", "page_break", ("Ctrl+Return", "Ctrl+Enter")),
    ("&Table…", "table", ()),
)
_TABLE_CHANGES = (
    ("Row &Above", "row above"),
    ("&Row Below", "row below"),
    ("&Column Before", "column before"),
    ("Col&umn After", "column after"),
    ("Delete Ro&w", "no row"),
    ("Delete Colu&mn", "no column"),
    ("&Delete Table", "no table"),
)
_PICTURE_ENDINGS = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".tif", ".tiff")


class InsertCommands(QObject):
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
        for text, method, keys in _OBJECTS:
            add(menu, text, self._insert, *keys).setData(method)
        menu.addSeparator()
        for text, name in _TABLE_CHANGES:
            add(menu, text, self._change_table).setData(name)
        tabs.added.connect(self._watch)

    def take_pictures(self, paths: list[Path]) -> list[Path]:
        """Of files that were dropped on the text. Returns the others."""
        pictures = [path for path in paths if path.suffix.lower() in _PICTURE_ENDINGS]
        if pictures and (inserting := self._inserting()):
            inserting.pictures(pictures)
        return [path for path in paths if path not in pictures]

    def _inserting(self) -> Inserting | None:
        from spellgui.ui.format_bar.inserting import Inserting

        return Inserting(editor, self._services) if (editor := self._formats.editor()) else None

    def _insert(self) -> None:
        if isinstance(action := self.sender(), QAction) and (inserting := self._inserting()):
            getattr(inserting, action.data())()

    def _change_table(self) -> None:
        name = action.data() if isinstance(action := self.sender(), QAction) else "row below"
        if inserting := self._inserting():
            inserting.change_table(name)

    def _change_object(self, position: int) -> None:
        if inserting := self._inserting():
            inserting.change_object(position)

    def _watch(self, page: Page) -> None:
        if page.document.is_formatted and (editor := self._formats.editor_of(page)):
            editor.row_wanted.connect(self._change_table)
            editor.object_chosen.connect(self._change_object)
