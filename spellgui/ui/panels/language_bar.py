"""Below the text: the language's model being built, and then what the language lacks."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from spellgui.service.jobs import Job
from spellgui.service.tasks import BuildLanguage
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, english_dialect
from spellgui.text.dialects import ENGLISH, language_of
from spellgui.ui.appearance.names import lacking_checks, language_name
from spellgui.ui.client import Task
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import button, named, styled
from spellgui.ui.widgets.plain_text import plain_label


class LanguageBar(QWidget):
    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__(tabs.parentWidget())
        self._tabs, self._services, self._client = tabs, services, services.client
        self._builds: dict[str | None, Task] = {}
        self._closed: set[str] = set()  # the messages that the writer has had enough of
        styled(self, "bar").setAccessibleName("Language")
        self.message = plain_label(wraps=True)
        self.message.setMinimumWidth(1)  # a long path must not force the window wider
        self.progress = named(QProgressBar(), "Preparing suggestions")
        self.progress.setMaximumWidth(160)
        self.english = button("Use English", self._use_english)
        self.prepare = button("Prepare Suggestions", self._prepare)
        self.cancel = button("Cancel", self._cancel)
        self.close_button = button("Close", self._close)
        row = QHBoxLayout(self)
        row.addWidget(self.message, 1)
        row.addWidget(self.progress)
        for command in (self.english, self.prepare, self.cancel, self.close_button):
            command.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the caret in the text
            row.addWidget(command)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def refresh(self) -> None:
        """Starts the build, the first time that the tab in front needs it."""
        client, build = self._client, self._builds.get(self._client.setup.language)
        if not client.is_ready or client.can_suggest:
            build = None
        elif build is None:
            build = self._builds[client.setup.language] = Task(client)
            build.progressed.connect(self.refresh)
            build.ended.connect(self._on_ended)
            self._prepare()
        is_running = build is not None and build.is_running
        message = self._message(build)
        had_focus = self.isAncestorOf(self.window().focusWidget() or self._tabs)
        self.message.setText(message)
        self.setAccessibleDescription(message)
        self.progress.setValue(build.percent if build else 0)
        self.progress.setVisible(is_running)
        self.cancel.setVisible(is_running)
        self.prepare.setVisible(build is not None and not is_running)
        self.close_button.setVisible(not is_running)
        self.english.setVisible(self._tabs.page.checked.language.is_declared)
        self.setVisible(bool(message) and message not in self._closed)
        if had_focus and not self.isAncestorOf(self.window().focusWidget() or self._tabs):
            self._tabs.page.setFocus()

    @property
    def _language(self) -> str:
        return language_of(self._client.dialect)

    def _message(self, build: Task | None) -> str:
        language, in_use = self._tabs.page.checked.language, self._client.setup.language
        if language.lacking:
            name = language_name(language_of(language.lacking))
            return f"This document is marked as {name}, which has no dictionary here. " + (
                HOW_TO_GET_MORE
            )
        if not in_use or english_dialect(in_use) or not self._client.is_ready:
            return ""
        name = language_name(self._language)
        if build is None and self._language in self._services.preferences.languages_explained:
            return ""
        if build is None:
            origin = f"This document is marked as {name}. " * language.is_declared
            return origin + lacking_checks(self._client.dialect)
        if build.is_running:
            return f"Preparing suggestions for {name}, once. Misspellings are marked meanwhile."
        cause = f" {build.job.failure}".rstrip() if build.job else ""
        return f"Misspellings in {name} are marked, but there are no suggestions yet.{cause}"

    def _on_ended(self, job: Job[bool]) -> None:
        if job.reply:
            self._client.open(job.setup)
        self.refresh()

    def _prepare(self) -> None:
        self._builds[self._client.setup.language].run(BuildLanguage())

    def _cancel(self) -> None:
        self._builds[self._client.setup.language].cancel()

    def _use_english(self) -> None:
        self._tabs.page.choose_language(ENGLISH)

    def _close(self) -> None:
        if self._tabs.page.checked.language.lacking:
            self._closed.add(self.message.text())
        elif self._client.can_suggest:  # or else the way to them comes back with the tab
            explained = self._services.preferences.languages_explained
            self._services.prefer(languages_explained=(*explained, self._language))
        self._tabs.page.setFocus()
        self.hide()
