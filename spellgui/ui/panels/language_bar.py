"""Below the text: a language's model being built, what has no dictionary, and what is checked."""

from PySide6.QtWidgets import QProgressBar

from spellgui.service.jobs import Job
from spellgui.service.language import describe_lacking
from spellgui.service.tasks import BuildLanguage
from spellgui.storage.dictionaries.catalogue import name_of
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
        self._builds: dict[str, Task] = {}
        self._closed: set[str] = set()  # languages that the writer knows to lack a dictionary
        self.progress = named(QProgressBar(), "Preparing suggestions")
        self.progress.setMaximumWidth(160)
        self.row.addWidget(self.progress)
        self.english = self.add_button("Use English", self._use_english)
        self.prepare = self.add_button("Prepare Suggestions", self._prepare)
        self.cancel = self.add_button("Cancel", self._cancel)
        self.close_button = self.add_button("Close", self._close)

    def refresh(self) -> None:
        """Starts the build, the first time that the tab in front needs it."""
        build = self._builds.get(unbuilt := self._unbuilt())
        if unbuilt and build is None:
            build = self._builds[unbuilt] = Task(self._client)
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
        is_ours = language.is_declared or language.is_guessed
        self.english.setVisible(bool(language.lacking) or (is_ours and not self._client.is_english))
        self.say(message)
        if had_focus and not has_keyboard(self):
            self._tabs.page.setFocus()

    def _unbuilt(self) -> str:
        """The tab's dictionary, or else that of a passage, if it has yet to get suggestions."""
        client, others = self._client, self._tabs.page.checked.other_languages.values()
        if client.is_ready and not client.can_suggest:
            return client.setup.language or ""
        names = (each.dictionary for each in others if each.dictionary)
        return next((name for name in names if not client.can_suggest_in(name)), "")

    def _lacking(self) -> set[str]:
        others = self._tabs.page.checked.other_languages.values()
        return {each.language for each in others if not each.dictionary} - self._closed

    def _message(self, build: Task | None) -> str:
        client = self._client
        if build is not None:
            name = language_name(language_of(name_of(self._unbuilt())))
            if build.is_running:
                return f"Preparing suggestions for {name}, once. Misspellings are marked meanwhile."
            cause = f" {build.job.failure}".rstrip() if build.job else ""
            return f"Misspellings in {name} are marked, but there are no suggestions yet.{cause}"
        if lacking := self._lacking():
            return describe_lacking(lacking, "This document")
        language = language_of(client.dialect)
        if client.is_english or not client.is_ready:
            return ""
        if language in self._services.preferences.languages_explained:
            return ""
        is_declared = self._tabs.page.checked.language.is_declared
        origin = f"This document is marked as {language_name(language)}. " * is_declared
        return origin + lacking_checks(client.dialect)

    def _on_ended(self, job: Job[bool]) -> None:
        if job.reply:
            self._client.open(job.setup)
        self.refresh()

    def _prepare(self) -> None:
        name = self._unbuilt()
        self._builds[name].run(BuildLanguage(), self._client.usual.in_language(name))

    def _cancel(self) -> None:
        self._builds[self._unbuilt()].cancel()

    def _use_english(self) -> None:
        self._tabs.page.choose_language(ENGLISH)

    def _close(self) -> None:
        if self._unbuilt():  # the way to the suggestions comes back with the tab
            pass
        elif lacking := self._lacking():
            self._closed |= lacking
        else:
            explained = self._services.preferences.languages_explained
            self._services.prefer(
                languages_explained=(*explained, language_of(self._client.dialect))
            )
        self._tabs.page.setFocus()
        self.hide()
