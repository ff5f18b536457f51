"""Save and Save As, with the questions that keep text and formatting from being lost."""

from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer

from spellgui.documents.conversions import Conversion, from_formatted, from_plain, unconverted
from spellgui.documents.document_file import DocumentFile
from spellgui.documents.file_format import FileFormat, Text
from spellgui.documents.formatted.package import OfficePackage
from spellgui.documents.plain_text import PlainText
from spellgui.documents.reading import new_package
from spellgui.errors import InputError, ProfileError
from spellgui.storage.file_kinds import FalseNameError, refuse_false_name
from spellgui.storage.file_names import shown_name
from spellgui.storage.paths import make_private_folder
from spellgui.storage.recovery import recovery_folder
from spellgui.storage.settings import Preferences
from spellgui.storage.whole_file import TornFileError
from spellgui.text.masks import markup_for
from spellgui.ui.files.opening import document_of
from spellgui.ui.files.unsaved import mark_unsaved
from spellgui.ui.files.versions import replace_undoably
from spellgui.ui.printing.paper import new_page_setup
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets import dialogs

_SAVE_AS, _OVERWRITE, _USE_UTF8 = "Save &As…", "&Overwrite", "Save as &UTF-8"
_ANYWAY = "&Save Anyway"
KINDS = {
    ".docx": "Word document (*.docx)",
    ".odt": "OpenDocument text (*.odt)",
    ".md": "Markdown (*.md)",
    ".txt": "Plain text (*.txt)",
    "": "All files (*)",
}
_LARGE_FILE = 2**20  # bytes
_LOOK_MS = 5


class _RunningSave(NamedTuple):
    page: Page
    path: Path
    state: object  # of the document, as it is being written
    done: Future[None]


class Saving(QObject):
    """Each method says whether the document was saved. Its tab may then hold another page.

    If the writer `may_go_on`, a long document is written on a thread, and is not saved yet.
    """

    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._services = services
        self._thread = ThreadPoolExecutor(1)
        self._running: _RunningSave | None = None
        self._waiting: list[Page] = []
        self._look = QTimer(self, singleShot=True, interval=_LOOK_MS)
        self._look.timeout.connect(self._go_on)

    def save_soon(self, page: Page) -> None:
        """As soon as all of it is loaded, and no other save is running."""
        if page not in self._waiting:
            self._waiting.append(page)
        self._go_on()
        if page in self._waiting:
            self._services.status.emit(f"Saving “{page.file.name}”…")

    def finish(self) -> None:
        """Wait for every save that has been asked for."""
        self._end_running()
        while self._waiting:
            if (page := self._waiting.pop(0)) in self._tabs.pages():
                self.save(page)

    def save(self, page: Page, *, may_go_on: bool = False) -> bool:
        self._end_running()
        page.document.finish_loading()
        file = page.file
        if file.path is None:
            return self.save_as(page, may_go_on=may_go_on)
        if file.has_changed():
            answer = dialogs.ask(
                self._tabs,
                f"Another program has changed “{file.name}”.",
                "Overwriting loses those changes. To keep both, save under another name.",
                *(_SAVE_AS, _OVERWRITE),
            )
            if answer != _OVERWRITE:
                return answer == _SAVE_AS and self.save_as(page)
        return self._convert(page, file.path, may_go_on)

    def save_as(self, page: Page, proposal: Path | None = None, *, may_go_on: bool = False) -> bool:
        self.finish()
        page.document.finish_loading()
        file, ending = page.file, _usual_ending(page)
        proposal = proposal or file.path or (self.folder() or Path()) / f"{file.name}{ending}"
        kinds = KINDS if ending in KINDS else {ending: f"{ending} file (*{ending})"} | KINDS
        path = dialogs.choose_destination(self._tabs, "Save As", proposal, kinds)
        return path is not None and self._convert(page, path, may_go_on)

    def folder(self) -> Path | None:
        """Where the writer is likely to keep the next file."""
        recent = [Path(name) for name in self._services.settings.recent[:1]]
        return next((path.parent for path in (self._tabs.page.file.path, *recent) if path), None)

    def _go_on(self) -> None:
        if self._running and self._running.done.done():
            self._end_running()
        self._waiting = [page for page in self._waiting if page in self._tabs.pages()]
        ready = [page for page in self._waiting if not page.document.is_loading]
        if ready and not self._running:
            self._waiting.remove(ready[0])
            self.save(ready[0], may_go_on=True)
        if self._running or self._waiting:
            self._look.start()

    def _begin(self, page: Page, path: Path, text: Text, file_format: FileFormat) -> None:
        if page.document.isModified():
            mark_unsaved(page.document)
        done = self._thread.submit(page.file.write, text, path, file_format, self._copy_folder())
        self._running = _RunningSave(page, path, _state_of(page), done)
        page.finishing.connect(self._end_running)
        self._services.status.emit(f"Saving “{shown_name(path.name)}”…")
        self._look.start()

    def _end_running(self) -> None:
        if self._running is None:
            return
        (page, path, state, done), self._running = self._running, None
        page.finishing.disconnect(self._end_running)
        try:
            done.result()
        except InputError as error:  # not in a dialog, which the next key would answer
            self._services.notice.emit(" ".join(_failure(path, error)))
            self._services.status.emit(_failure(path, error)[0])
            return
        if state == _state_of(page):
            page.document.setModified(False)
        page.document.described.emit()
        page.copy_outdated.emit()
        self._conclude(page.file, [own for own in self._tabs.pages_of(path) if own is not page])

    def _convert(self, page: Page, path: Path, may_go_on: bool) -> bool:
        page.finish()
        try:
            conversion = _conversion_for(page, path, self._services.preferences)
            if conversion.losses and isinstance(conversion.format, PlainText):
                refuse_false_name(b"", shown_name(path.name))
        except InputError as error:
            return self._offer_another_name(page, path, error)
        if (
            conversion.losses
            and (answer := self._ask_about_losses(page, path, conversion)) != _ANYWAY
        ):
            return answer == _SAVE_AS and self.save_as(page, path.with_suffix(_usual_ending(page)))
        return self._write(page, path, conversion, may_go_on=may_go_on)

    def _write(
        self, page: Page, path: Path, conversion: Conversion, *, may_go_on: bool = False
    ) -> bool:
        self._end_running()  # one may have begun while the writer was being asked
        document, file = page.document, page.file
        named_markup = markup_for(file.path) if file.path else "plain"
        others = [own for own in self._tabs.pages_of(path) if own is not page]
        written = replace(file) if conversion.is_another_text else file
        file_format = conversion.format
        if isinstance(file_format, OfficePackage) and not conversion.is_another_text:
            file_format = replace(file_format, tracks_changes=document.is_tracking)
            if may_go_on and (
                document.paragraphs.is_long or len(file_format.original) > _LARGE_FILE
            ):
                self._begin(page, path, conversion.text, file_format)
                return False
        try:
            written.write(conversion.text, path, file_format, self._copy_folder())
            contents = written.read() if conversion.is_another_text else None
        except UnicodeEncodeError as error:
            return self._offer_utf8(page, path, conversion, error.object[error.start])
        except InputError as error:
            return self._offer_another_name(page, path, error)
        if contents:
            replace_undoably(self._tabs, page, document_of(contents), written)
        else:
            # A markup that the writer chose holds; one that came from the name follows the name.
            if document.markup == named_markup and not document.is_formatted:
                document.markup = markup_for(path)
            document.setModified(False)
            document.described.emit()
        self._conclude(written, others)
        return True

    def _conclude(self, written: DocumentFile, others: list[Page]) -> None:
        assert written.path
        for other in others:
            self._let_go(other)
        self._services.remember_file(written.path)
        self._services.status.emit(f"Saved “{written.name}”.")

    def _let_go(self, page: Page) -> None:
        """Its file has been replaced. What was never saved in that stays, without a file."""
        if not page.document.isModified():
            self._tabs.remove(page)
            return
        page.file.untitled_name = f"{Path(page.file.name).stem} (replaced)"
        page.file.path = None
        mark_unsaved(page.document)
        page.document.described.emit()

    def _copy_folder(self) -> Path:
        """Where the next start looks for the safe copy of a save that was cut short."""
        folder = recovery_folder(self._services.profile)
        with suppress(ProfileError):  # then the copy goes elsewhere
            make_private_folder(self._services.profile)
            make_private_folder(folder)
        return folder

    def _ask_about_losses(self, page: Page, path: Path, conversion: Conversion) -> str | None:
        question = f"“{shown_name(path.name)}” cannot keep everything."
        detail = (
            f"These would be lost: {'; '.join(conversion.losses)}. "
            f"To keep everything, save as {_usual_ending(page) or 'before'}."
        )
        return dialogs.ask(self._tabs, question, detail, _SAVE_AS, _ANYWAY)

    def _offer_utf8(self, page: Page, path: Path, conversion: Conversion, character: str) -> bool:
        file = page.file
        question = f"“{file.name}” is in {file.format.label}, which cannot hold “{character}”."
        answer = dialogs.ask(self._tabs, question, "UTF-8 can hold every character.", _USE_UTF8)
        in_utf8 = replace(conversion, format=PlainText())
        return answer == _USE_UTF8 and self._write(page, path, in_utf8)

    def _offer_another_name(self, page: Page, path: Path, error: InputError) -> bool:
        ending = page.file.format.ending
        proposal = path.with_suffix(ending) if isinstance(error, FalseNameError) else None
        answer = dialogs.ask(self._tabs, *_failure(path, error), _SAVE_AS)
        return answer == _SAVE_AS and self.save_as(page, proposal)


def _state_of(page: Page) -> object:
    return page.document.contents(), page.document.page_setup, page.document.is_tracking


def _failure(path: Path, error: InputError) -> tuple[str, str]:
    disk = "" if isinstance(error, TornFileError) else ", and nothing on disk has changed"
    detail = f"{error} Your text is still in the window{disk}."
    return f"“{shown_name(path.name)}” could not be saved.", detail


def _usual_ending(page: Page) -> str:
    """For a name that is given none. A file that has none, such as README, stays so."""
    if page.file.path:
        return page.file.path.suffix
    if page.document.is_formatted:
        return page.file.format.ending
    return ".md" if page.document.markup == "markdown" else ".txt"


def _conversion_for(page: Page, path: Path, preferences: Preferences) -> Conversion:
    document, file, ending = page.document, page.file, path.suffix.lower()
    text = document.contents()
    if isinstance(text, str):
        if path == file.path or (package := new_package(ending)) is None:
            return unconverted(text, file.format)
        package = package.with_page_setup(new_page_setup(preferences))
        return from_plain(text.removesuffix(document.line_end), document.markup, package)
    own = file.format.with_page_setup(document.page_setup)
    if ending == _usual_ending(page).lower():
        return unconverted(text, own)
    return from_formatted(text, document.read_part, path, own)
