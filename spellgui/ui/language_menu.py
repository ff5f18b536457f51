"""The entries of Spelling ▸ Language: English, every dictionary that there is, and a file."""

from collections import defaultdict
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from spellgui.errors import SpellguiError
from spellgui.storage.dictionaries import catalogue
from spellgui.storage.dictionaries.extensions import names_in
from spellgui.text.dialects import DIALECTS, ENGLISH, language_of
from spellgui.ui.appearance.names import dialect_name, lacking_checks, language_name
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import add_choice
from spellgui.ui.widgets.plain_text import without_mnemonics

_MOST_REGIONS = 2  # of one language, before they get a submenu
_MOST_FILES = 20


class LanguageMenu(QMenu):
    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__("&Language", tabs)
        self._tabs, self._services = tabs, services
        self.aboutToShow.connect(self._fill)
        self.triggered.connect(self._on_chosen)

    def _fill(self) -> None:
        client, preferences = self._services.client, self._services.preferences
        for submenu in self.findChildren(QMenu):
            submenu.deleteLater()
        self.clear()
        in_use, installed = client.setup.language, catalogue.installed()
        for dialect in client.usual_dialects or DIALECTS:
            add_choice(self, dialect_name(dialect), dialect, dialect == client.dialect)
        self.addSeparator()
        by_language = defaultdict(list)
        chosen = in_use and (catalogue.best_match(in_use, list(installed)) or in_use)
        own = [] if not chosen or catalogue.english_dialect(chosen) else [chosen]
        for each in dict.fromkeys([*installed, *preferences.dictionary_files, *own]):
            by_language[language_name(language_of(catalogue.name_of(each)))].append(each)
        for title, regions in sorted(by_language.items()):
            place: QMenu = self
            if len(regions) > _MOST_REGIONS:
                place = self.addMenu(without_mnemonics(title))
            for name, each in sorted((_entry_name(each), each) for each in regions):
                add_choice(place, name, each, each == chosen)
        self.addSeparator()
        self.addAction("&Open a Dictionary…", self._open)
        self.addAction("Get &More Languages…", self._explain_more)
        self.addSeparator()
        usual = self.addAction("Use by &Default")
        usual.setCheckable(True)
        usual.setChecked(preferences.language == (in_use or ""))
        usual.setEnabled(bool(in_use or preferences.language))
        usual.triggered.connect(self._use_by_default)
        if in_use and not catalogue.english_dialect(in_use):
            self.addAction("&What Is Checked…", self._explain_checks)

    def open_file(self, path: Path) -> None:
        language = str(path.absolute())
        try:
            if path.suffix.lower() in catalogue.EXTENSIONS:
                if not (name := self._one_of(names_in(path))):
                    return
                language = str(path.absolute() / name)
            if dialect := catalogue.english_dialect(language):
                self._choose_dialect(dialect)
                return
            from spellgui.storage.dictionaries.files import DictionaryFiles

            DictionaryFiles.read(catalogue.find(language)).check()
        except SpellguiError as error:
            self._services.notice.emit(str(error))
            return
        files = dict.fromkeys([language, *self._services.preferences.dictionary_files])
        self._services.prefer(dictionary_files=tuple(files)[:_MOST_FILES])
        # One that a passage was waiting for is not the language of the whole text.
        met = self._tabs.page.checked.other_languages.get(language_of(catalogue.name_of(language)))
        if met is None or met.dictionary:
            self._tabs.page.choose_language(language)

    def _on_chosen(self, action: QAction) -> None:
        if action.data() in (self._services.client.usual_dialects or DIALECTS):
            self._choose_dialect(action.data())
        elif action.data():
            self._tabs.page.choose_language(action.data())

    def _choose_dialect(self, dialect: str) -> None:
        """A dialect is the writer's own, and holds for all their English."""
        page = self._tabs.page
        if self._services.client.setup.language or page.file.format.language:
            page.choose_language(ENGLISH)
        if dialect in DIALECTS and len(self._services.client.usual_dialects) != 1:
            self._services.prefer(dialect=dialect)

    def _open(self) -> None:
        from spellgui.ui.widgets.dialogs import choose_files

        kinds = "Dictionaries (*.dic *.oxt *.xpi)"
        for path in choose_files(self._tabs, "Open a Dictionary", None, kinds)[:1]:
            self.open_file(path)

    def _one_of(self, names: list[str]) -> str:
        from PySide6.QtWidgets import QInputDialog

        if len(names) == 1:
            return names[0]
        question = "This file holds several dictionaries. Which one?"
        name, is_given = QInputDialog.getItem(self._tabs, "spellgui", question, names, 0, False)
        return name if is_given else ""

    def _use_by_default(self, is_on: bool) -> None:
        language = self._services.client.setup.language
        self._services.prefer(language=language if is_on and language else "")

    def _explain_more(self) -> None:
        self._services.notice.emit(catalogue.HOW_TO_GET_MORE)

    def _explain_checks(self) -> None:
        self._services.notice.emit(lacking_checks(self._services.client.dialect))


def _entry_name(language: str) -> str:
    name = language_name(catalogue.name_of(language))
    if not catalogue.is_path(language):
        return name
    path = Path(language)
    return f"{name} — {path.name if path.suffix else path.parent.name}"
