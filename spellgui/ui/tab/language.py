"""One document's language: the writer's choice, or the file's own, or the usual one."""

from PySide6.QtCore import QObject, Signal

from spellgui.documents.document_file import DocumentFile
from spellgui.text.dialects import ENGLISH, parse_dialect
from spellgui.ui.editor.document import Document
from spellgui.ui.services import Services
from spellgui.ui.tab.terms import Terms


class DocumentLanguage(QObject):
    changed = Signal()

    def __init__(
        self, document: Document, file: DocumentFile, terms: Terms, services: Services
    ) -> None:
        super().__init__(terms)
        self._terms, self._services = terms, services
        self.declared = file.format.language
        self.lacking = ""  # the declared language, where it has no dictionary
        self._choice = services.given_language or terms.language
        self.is_declared = bool(self.declared) and not self._choice
        if self.is_declared:
            self._choice = self._dictionary_for(self.declared, document)
        self._choice = self._choice or services.preferences.language
        self.in_use = self._setup_language()
        services.preferences_changed.connect(self._follow_preferences)

    def choose(self, language: str) -> None:
        """ENGLISH stands for the dialect or the model of the preferences."""
        self._choice, self.is_declared, self.lacking = language, False, ""
        self._terms.remember_language(language)
        self.in_use = self._setup_language()
        self.changed.emit()

    def take_over(self, old: "DocumentLanguage") -> None:
        """The same text in another form keeps its language, unless both are as their files say."""
        if not (old.is_declared and self.is_declared):
            self._choice, self.is_declared, self.lacking = old._choice, False, ""
            self._follow_preferences()

    def _dictionary_for(self, tag: str, document: Document) -> str:
        if dialect := parse_dialect(tag):
            return ENGLISH if self._services.was_given_dialect else dialect
        from spellgui.service.language import reads_as_english
        from spellgui.storage.dictionaries.catalogue import dictionary_for

        if reads_as_english("\n".join(document.paragraphs.texts)):
            return ENGLISH
        name = dictionary_for(tag)
        self.lacking = "" if name else tag
        return name or ""

    def _setup_language(self) -> str | None:
        """None where the worker's default session will do."""
        setup = self._services.worker.setup
        is_default = parse_dialect(self._choice) == setup.dialect and setup.model is None
        return None if is_default or self._choice in ("", ENGLISH) else self._choice

    def _follow_preferences(self) -> None:
        if self.in_use != (language := self._setup_language()):
            self.in_use = language
            self.changed.emit()
