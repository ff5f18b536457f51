"""Below the text: the language's model being built, and then what the language lacks."""

from PySide6.QtWidgets import QProgressBar

from spellgui.service.jobs import Job
from spellgui.service.tasks import BuildLanguage
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, english_dialect
from spellgui.text.dialects import ENGLISH, language_of
from spellgui.ui.appearance.names import lacking_checks, language_name
from spellgui.ui.client import Task
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.banner import MessageBar
from spellgui.ui.widgets.controls import has_keyboard, named


class LanguageBar(MessageBar):
    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__("Language", "bar", tabs.parentWidget())
        self._tabs, self._services, self._client = tabs, services, services.client
        self._builds: dict[str | None, Task] = {}
        self._closed: set[str] = set()  # the messages that the writer has had enough of
        self.progress = named(QProgressBar(), "Preparing suggestions")
        self.progress.setMaximumWidth(160)
        self.row.addWidget(self.progress)
        self.english = self.add_button("Use English", self._use_english)
        self.prepare = self.add_button("Prepare Suggestions", self._prepare)
        self.cancel = self.add_button("Cancel", self._cancel)
        self.close_button = self.add_button("Close", self._close)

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
        had_focus = has_keyboard(self)
        self.progress.setValue(build.percent if build else 0)
        self.progress.setVisible(is_running)
        self.cancel.setVisible(is_running)
        self.prepare.setVisible(build is not None and not is_running)
        self.close_button.setVisible(not is_running)
        language = self._tabs.page.checked.language
        self.english.setVisible(language.is_declared or language.is_guessed)
        self.say("" if message in self._closed else message)
        if had_focus and not has_keyboard(self):
            self._tabs.page.setFocus()

    def _message(self, build: Task | None) -> str:
        language, in_use = self._tabs.page.checked.language, self._client.setup.language
        if language.lacking:
            name = language_name(language_of(language.lacking))
            return f"This document is marked as {name}, which has no dictionary here. " + (
                HOW_TO_GET_MORE
            )
        if not in_use or english_dialect(in_use) or not self._client.is_ready:
            return ""
        name = language_name(language_of(self._client.dialect))
        if (
            build is None
            and language_of(self._client.dialect) in self._services.preferences.languages_explained
        ):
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
            self._services.prefer(
                languages_explained=(*explained, language_of(self._client.dialect))
            )
        self._tabs.page.setFocus()
        self.hide()
