"""New, open, save, reload and close, with the questions that keep text from being lost."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from spellgui.documents.document_file import DocumentFile
from spellgui.documents.file_format import Contents
from spellgui.documents.plain_text import PlainText
from spellgui.errors import InputError, ProfileError
from spellgui.storage.document_choices import read_choices, write_choices
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.files.opening import document_of
from spellgui.ui.files.reloads import Reloads
from spellgui.ui.files.unsaved import has_unsaved_text, mark_if_lost
from spellgui.ui.files.versions import replace_undoably
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

if TYPE_CHECKING:
    from spellgui.ui.files.saving import Saving

_SAVE, _DISCARD, _RELOAD, _EDIT = "&Save", "&Discard", "&Reload", "&Edit Anyway"
_ABOUT_MISREADING = (
    "Saving keeps every byte that you do not edit. "
    "If letters look wrong, try File ▸ Reopen with Encoding."
)


class FileCommands(QObject):
    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._services = services
        tabs.tabCloseRequested.connect(self._close_tab)
        tabs.added.connect(self._watch)

    @cached_property
    def _saving(self) -> "Saving":
        from spellgui.ui.files.saving import Saving

        return Saving(self._tabs, self._services)

    def new(self) -> None:
        self._tabs.add(PlainDocument(), DocumentFile())

    def choose_and_open(self) -> None:
        from spellgui.ui.widgets import dialogs

        self.open_all(dialogs.choose_files(self._tabs, "Open", self._saving.folder()))

    def open_all(self, paths: list[Path], codec: str | None = None) -> None:
        for path in paths:
            if self.open(path, codec):
                self._services.remember_file(path.absolute())

    def open(self, path: Path, codec: str | None = None) -> Page | None:
        path = path.absolute()
        if page := self._tabs.page_of(path):
            self._tabs.setCurrentWidget(page)
            return page
        file = DocumentFile(path)
        try:
            contents = self._read(file, codec, is_start_enough=True)
        except InputError as error:
            self._services.notice.emit(str(error))
            return None
        self._tell(contents)
        page = self._tabs.add(document_of(contents), file)
        if contents.read_whole:
            from spellgui.ui.files.loading import Loading

            Loading(page, contents.read_whole, self._tabs, self._services)
        return page

    def save_current(self) -> None:
        self._saving.save_soon(self._tabs.page)

    def save_current_as(self) -> None:
        self._saving.save_as(self._tabs.page, may_go_on=True)

    def reload_current(self) -> None:
        self._ask_and_reload(self._tabs.page, self._tabs.page.file.codec)

    def reopen_current(self, codec: str) -> None:
        is_reloaded, file = self._ask_and_reload(self._tabs.page, codec), self._tabs.page.file
        if is_reloaded and file.format.codec != codec:
            self._services.notice.emit(f"“{file.name}” itself says that it is {file.format.label}.")

    def look_at_disk(self) -> None:
        """Follow another program's change to the current file, or warn if both sides changed."""
        page = self._tabs.page
        document, file = page.document, page.file
        if not file.was_touched():
            return
        if file.has_changed():
            page.finish()
        if reason := mark_if_lost(page):
            self._services.notice.emit(f"“{file.name}” {reason}. Save to keep your text.")
        elif not file.has_changed():
            return
        elif document.isModified():
            self._services.notice.emit(
                f"Another program has changed “{file.name}”. File ▸ Reload shows its version."
            )
        elif self._reload(page, file.codec):
            self._services.status.emit(f"Reloaded “{file.name}”, which was changed on disk.")

    def close_current(self) -> None:
        self._close_tab(self._tabs.currentIndex())

    def may_drop_all(self) -> bool:
        """Saving one under another's name may close that one."""
        pages = list(self._tabs.pages())
        return all(page not in self._tabs.pages() or self._may_drop(page) for page in pages)

    def _may_drop(self, page: Page) -> bool:
        from spellgui.ui.widgets import dialogs

        file = page.file
        self._saving.finish()
        page.finish()
        reason = mark_if_lost(page)
        if not has_unsaved_text(page):
            return True
        self._tabs.setCurrentWidget(page)
        question, detail = f"Save the changes to “{file.name}”?", "Otherwise they are lost."
        if reason:
            question, detail = f"Save “{file.name}”?", f"It {reason}."
        answer = dialogs.ask(self._tabs, question, detail, _SAVE, _DISCARD)
        return answer == _DISCARD or (answer == _SAVE and self._saving.save(page))

    def _close_tab(self, index: int) -> None:
        page = self._tabs.widget(index)
        if isinstance(page, Page) and self._may_drop(page):
            # Saving may have replaced the page.
            self._tabs.remove(page if page in self._tabs.pages() else self._tabs.page)

    def _read(
        self, file: DocumentFile, codec: str | None, *, is_start_enough: bool = False
    ) -> Contents:
        """The encoding that was last chosen for the file takes the place of a guess."""
        contents = file.read(codec, is_start_enough=is_start_enough)
        profile = self._services.profile
        if not (file.path and isinstance(contents.format, PlainText)):
            return contents
        with suppress(ProfileError, InputError):  # the tab tells of a profile that cannot be used
            if file.codec or contents.format.encoding.is_guess:
                choices = read_choices(profile, file.path)
                if codec is None and choices.codec:
                    return file.read(choices.codec)
                if codec and codec != choices.codec:
                    write_choices(profile, file.path, replace(choices, codec=codec))
        return contents

    def _tell(self, contents: Contents) -> None:
        if contents.notice:
            advice = "" if contents.body else f" {_ABOUT_MISREADING}"
            self._services.notice.emit(contents.notice + advice)

    def _ask_and_reload(self, page: Page, codec: str | None) -> bool:
        from spellgui.ui.widgets import dialogs

        self._saving.finish()
        if page.file.path is None:
            return False
        question = f"Replace your unsaved text by “{page.file.name}” as it is on disk?"
        detail = "Undo brings your text back."
        if page.document.isModified() and not dialogs.ask(
            self._tabs, question, detail, _RELOAD, is_safe=False
        ):
            return False
        return self._reload(page, codec)

    def _reload(self, page: Page, codec: str | None) -> bool:
        file = replace(page.file)
        try:
            contents = self._read(file, codec)
        except InputError as error:
            self._services.notice.emit(str(error))
            return False
        self._tell(contents)
        if contents.body or page.document.is_formatted:
            replace_undoably(self._tabs, page, document_of(contents), file)
        else:
            (page.findChild(Reloads) or Reloads(page)).show(contents, file)
            page.decisions.read_again()  # so that Save As takes the encoding along
        return True

    def _watch(self, page: Page) -> None:
        page.document.confirm_editing = partial(self._confirm_editing, page.file)
        page.editor.pasted_without.connect(self._tell_of_paste)

    def _confirm_editing(self, file: DocumentFile, reason: str) -> bool:
        from spellgui.ui.widgets import dialogs

        return bool(dialogs.ask(self._tabs, f"Edit “{file.name}”?", reason, _EDIT, is_safe=False))

    def _tell_of_paste(self, losses: list[str]) -> None:
        self._services.notice.emit(
            f"Pasted without: {', '.join(losses)}. Any words in them are here, and the clipboard "
            "is as it was."
        )
