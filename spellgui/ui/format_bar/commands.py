"""The commands that format text. A new text is plain until the first of them is used."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, QObject, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from spellgui.documents.formatted.model import BULLETS, NUMBERS, QUOTATION, REFERENCE, Shape
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

if TYPE_CHECKING:
    from spellgui.ui.formatted.view import FormattedEditor

_EMPHASES = (
    ("&Bold", "bold", "Ctrl+B"),
    ("&Italic", "italic", "Ctrl+I"),
    ("&Underline", "underline", "Ctrl+U"),
    ("Struck &Through", "strike", "Ctrl+Shift+X"),
    ("R&aised", "raised", "Ctrl+Shift+."),
    ("Lo&wered", "lowered", "Ctrl+Shift+,"),
)
_SCRIPTS = {"raised": ("script", 1), "lowered": ("script", -1)}
_SHAPES: dict[str, tuple[tuple[str, int | str, str], ...]] = {
    "heading": (
        ("&Normal Text", 0, "Ctrl+Alt+0"),
        *((f"Heading &{level}", level, f"Ctrl+Alt+{level}") for level in (1, 2, 3)),
    ),
    "style": (("&Quotation", QUOTATION, ""), ("Re&ference", REFERENCE, "")),
    "listing": (
        ("Bullet Li&st", BULLETS, "Ctrl+Shift+8"),
        ("Nu&mbered List", NUMBERS, "Ctrl+Shift+7"),
    ),
    "align": (
        ("Align &Left", "left", "Ctrl+L"),
        ("&Centre", "center", "Ctrl+E"),
        ("Align &Right", "right", "Ctrl+Shift+R"),
        ("&Justify", "justify", "Ctrl+J"),
    ),
}
_STAYS_PLAIN = "This is a plain text. To format it, save it as .docx or .odt."
_PAUSE_MS = 150


class FormatCommands(QObject):
    shown = Signal()  # the actions have been ticked as the text at the caret is

    def __init__(
        self, menu: QMenu, add: Callable[..., QAction], tabs: Tabs, services: Services
    ) -> None:
        """`add` takes a menu, a text, a slot and a key."""
        super().__init__(tabs)
        self._tabs = tabs
        self._services = services
        self.shape = Shape()
        self.emphases = {name: add(menu, text, self._run, key) for text, name, key in _EMPHASES}
        self.shapes: dict[tuple[str, int | str], QAction] = {}
        for field, choices in _SHAPES.items():
            menu.addSeparator()
            for text, value, key in choices:
                self.shapes[field, value] = add(menu, text, self._run, *filter(None, [key]))
        menu.addSeparator()
        self.page_setup = add(menu, "&Page Setup for Handing In…", self.set_up_page)
        for action in (*self.emphases.values(), *self.shapes.values()):
            action.setCheckable(True)
        # Not for each key, which has no time for it.
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._show_state)
        menu.aboutToShow.connect(self._show_state)
        tabs.added.connect(self._watch)
        tabs.currentChanged.connect(self._show_state)
        tabs.described.connect(self._show_soon)

    @property
    def applies(self) -> bool:
        """Whether the current text is formatted, or may become so."""
        document, file = self._tabs.page.document, self._tabs.page.file
        return document.is_formatted or (file.path is None and document.markup == "plain")

    def set_up_page(self) -> None:
        from spellgui.ui.printing.page_setup import set_up_page

        if self.applies:
            set_up_page(self._tabs, self._services)
        else:
            self._services.status.emit(_STAYS_PLAIN)

    def editor(self) -> "FormattedEditor | None":
        """Of the current text, which becomes formatted if it can."""
        if self.applies:
            return self._formatted_editor()
        self._services.status.emit(_STAYS_PLAIN)
        return None

    @staticmethod
    def editor_of(page: Page) -> "FormattedEditor":
        from spellgui.ui.formatted.view import FormattedEditor

        assert isinstance(page.editor, FormattedEditor)
        return page.editor

    def _run(self) -> None:
        action = self.sender()
        if not self.applies:
            self._services.status.emit(_STAYS_PLAIN)
        elif name := next((name for name, own in self.emphases.items() if own is action), ""):
            self._formatted_editor().toggle_emphasis(*_SCRIPTS.get(name, (name, True)))
        else:
            field, value = next(choice for choice, own in self.shapes.items() if own is action)
            editor = self._formatted_editor()
            is_second_press = (
                field in ("listing", "style") and getattr(editor.shape(), field) == value
            )
            editor.reshape(**{field: "" if is_second_press else value})
        self._show_state()

    def _paste_formatted(self, data: QMimeData, is_pasted: bool) -> bool:
        """Into a plain text. Says whether it did."""
        from spellgui.documents.formatted.detaching import KEPT_BY_TEXT, losses
        from spellgui.documents.formatted.markdown import as_markdown
        from spellgui.documents.formatted.text import as_text
        from spellgui.ui.formatted.clipboard import from_elsewhere

        paragraphs, lost = from_elsewhere(data)
        page, has = self._tabs.page, losses(paragraphs, frozenset())
        if has and self.applies and is_pasted:
            self._formatted_editor().insertFromMimeData(data)
            return True
        if "pictures" in (*has, *lost):
            page.editor.pasted_without.emit(["pictures"])
        if KEPT_BY_TEXT.isdisjoint(has):  # then the other program's own plain text says the same
            return False
        is_markdown = page.document.markup == "markdown"
        page.editor.type_text(
            as_markdown(paragraphs).rstrip() if is_markdown else as_text(paragraphs)
        )
        return True

    def _formatted_editor(self) -> "FormattedEditor":
        from spellgui.ui.format_bar.promotion import promote

        page = self._tabs.page
        if not page.document.is_formatted:
            page = promote(page, self._tabs, self._services.preferences)
        return self.editor_of(page)

    def _watch(self, page: Page) -> None:
        if page.document.is_formatted:
            page.editor.cursorPositionChanged.connect(self._show_soon)
            page.editor.textChanged.connect(self._show_soon)
        else:
            page.editor.paste_formatted = self._paste_formatted

    def _show_soon(self) -> None:
        self._pause.start()

    def _show_state(self) -> None:
        if not self._tabs.count():
            return
        editor = self._formatted_editor() if self._tabs.page.document.is_formatted else None
        self.shape = editor.shape() if editor else Shape()
        for name, action in self.emphases.items():
            action.setChecked(
                bool(editor and editor.has_emphasis(*_SCRIPTS.get(name, (name, True))))
            )
        for (field, value), action in self.shapes.items():
            is_other = field == "heading" and bool(self.shape.style)
            action.setChecked(getattr(self.shape, field) == value and not is_other)
        self.shown.emit()
