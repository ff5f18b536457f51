"""One tab: a document, its file, its editor, and the helpers that watch them."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from spellgui.documents.document_file import DocumentFile
from spellgui.documents.file_format import Text
from spellgui.engine.reasons import LOOK_ALIKE
from spellgui.service.decisions import DocumentDecisions, Mixing
from spellgui.service.document import OpenDocument
from spellgui.service.language import SAMPLE, LanguageChoice, choose_language
from spellgui.service.language_guess import FitsLanguage, Guess, GuessLanguage
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import ProposeLookAlikes
from spellgui.text.dialects import ENGLISH, parse_dialect
from spellgui.text.spans import trim_to_letters, word_around
from spellgui.text.structure import STYLED_MARKUPS
from spellgui.ui.editor.document import Document
from spellgui.ui.editor.focus_veil import FocusVeil
from spellgui.ui.editor.overview import Overview
from spellgui.ui.editor.plain_view import PlainEditor
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.autocorrect import Autocorrect
from spellgui.ui.tab.corrections import Corrections, LessonHistory, Overrulings
from spellgui.ui.tab.hand_corrections import HandCorrections
from spellgui.ui.tab.live_check import LiveCheck

if TYPE_CHECKING:
    from spellgui.ui.editor.highlighter import Highlighter

_SUMMARY_MS = 250
_STRIP_MS = 400
_LONGEST_WORD = 60


class Page(QWidget):
    summary_changed = Signal()  # the counts are due for an update; a few times a second at most
    language_changed = Signal()
    finishing = Signal()  # the text is about to be saved or closed
    copy_outdated = Signal()  # its recovery copy, by something else than an edit of the text

    def __init__(self, document: Document, file: DocumentFile, services: Services) -> None:
        super().__init__()
        self._services = services
        self.document = document
        self.file = file
        self.draft: Callable[[], Text] | None = None  # the text with a comment that is unfinished
        self.editor = _view_of(document)(document, services.preferences, self)
        document.setParent(self)  # after the editor, so that it is also destroyed after it
        self.decisions = DocumentDecisions(services.usable_profile, services.notice.emit)
        self.decisions.follow(file.path)
        self.checked = OpenDocument(document.paragraphs, self.decisions)
        self.checked.language = self._first_language()
        self.live = LiveCheck(self.editor, self.checked, services)
        self._follow_language()
        self._has_told_language = False
        self.live.counted.connect(self._ask_language)
        services.preferences_changed.connect(self._ask_language)
        self.lessons = lessons = LessonHistory(self.editor, services)
        self.hand_corrections = HandCorrections(self.editor, lessons)
        self.corrections = Corrections(self.editor, lessons, services)
        self.overrulings = Overrulings(self.editor, self.checked, services)
        self._autocorrect = Autocorrect(self.editor, self.checked, self.corrections, services)
        self.live.changed.connect(self._autocorrect.look_at_words)
        self.overview = Overview(self.editor, self)
        self._row = layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.editor)
        layout.addWidget(self.overview)
        self.setFocusProxy(self.editor)
        self._summary = QTimer(self, singleShot=True, interval=_SUMMARY_MS)
        self._summary.timeout.connect(self.summary_changed)
        # The strip takes as long as a key does, so each edit puts it off.
        self._strip = QTimer(self, singleShot=True, interval=_STRIP_MS)
        self._strip.timeout.connect(self.overview.refresh)
        self.live.changed.connect(self._summarise_soon)
        self.editor.view_changed.connect(self._summarise_soon)
        self.editor.selectionChanged.connect(self._summarise_soon)
        document.edited.connect(self._on_edited)
        document.described.connect(self._follow_path)
        document.loaded.connect(self._on_loaded)
        document.refused.connect(services.status)
        self.editor.caret_word.finished.connect(self._note_usage)
        self.overview.chosen.connect(self.select)
        self.veil: FocusVeil | None = None
        self._follow_focus_mode()
        self.highlighter: Highlighter | None = None
        document.described.connect(self._follow_markup)
        self._follow_markup()

    @property
    def is_blank(self) -> bool:
        """Nothing here is the writer's: it is empty, or the sample of the first start."""
        document = self.document
        has_own_text = document.isModified() and not document.isEmpty()
        return self.file.path is None and not has_own_text and not document.isUndoAvailable()

    def add_margin(self, margin: QWidget) -> None:
        self._row.addWidget(margin)

    def set_draft(self, draft: Callable[[], Text] | None) -> None:
        self.draft = draft
        self.copy_outdated.emit()

    def finish(self) -> None:
        """What is still being written becomes part of the text, and of the lessons."""
        self.finishing.emit()
        self.hand_corrections.finish()

    def apply_preferences(self) -> None:
        self.editor.apply(self._services.preferences)
        self.overview.setPalette(self.editor.palette())
        self._follow_focus_mode()

    def choose_language(self, name: str) -> None:
        """ENGLISH stands for the dialect or the model of the preferences."""
        self.decisions.choose_language(name)
        self._use_language(LanguageChoice(name))

    def take_over(self, old: "Page") -> None:
        """The same text in another form keeps its language, unless both are as their files say."""
        self.decisions.take_over(old.decisions.choices)
        if not (old.checked.language.is_declared and self.checked.language.is_declared):
            self._use_language(LanguageChoice(old.checked.language.name))

    def finding_near_caret(self, step: int) -> LocatedFinding | None:
        """The next (1) or previous (-1) finding; with 0, the one at the caret counts as next."""
        caret, paragraphs = self.editor.textCursor(), self.document.paragraphs
        paragraph, offset = self.document.locate(caret.selectionStart())
        if step < 0:
            found = paragraphs.previous_mark(paragraph, offset)
        elif step > 0:
            found = paragraphs.next_mark(paragraph, offset + caret.hasSelection())
        else:
            around = (m.start for m in paragraphs.marks(paragraph) if m.start <= offset <= m.end)
            found = paragraphs.next_mark(paragraph, next(around, offset))
        return paragraphs.finding(*found) if found else None

    def word_at(self, position: int) -> LocatedFinding | None:
        """Any word, as if it were marked as a look-alike: then it can be changed like one."""
        paragraph, offset = self.document.locate(position)
        text = self.document.paragraphs.texts[paragraph]
        start, end = trim_to_letters(text, *word_around(text, offset))
        if end - start > _LONGEST_WORD or not any(map(str.isalpha, text[start:end])):
            return None
        sides = self.document.paragraphs.context(paragraph, start, end)
        request = ProposeLookAlikes(text[start:end], *sides)
        return LocatedFinding(paragraph, Mark(start, end, LOOK_ALIKE), request)

    def type_over(self, finding: LocatedFinding, event: QKeyEvent) -> None:
        """Whoever types among the suggestions is spelling the word themselves."""
        if self.corrections.is_current(finding):
            self.select(finding.paragraph, finding.mark)
            self.editor.keyPressEvent(event)

    def select(self, paragraph: int, mark: Mark) -> None:
        self.editor.reveal(self.document.cursor_over(paragraph, mark.start, mark.end))

    def showEvent(self, event: QShowEvent) -> None:
        self.live.resume()
        self._summarise_soon()

    def _first_language(self) -> LanguageChoice:
        services, declared = self._services, self.file.format.language
        return choose_language(
            services.given_language or self.decisions.choices.language,
            declared,
            "\n".join(self.document.paragraphs.texts) if declared else "",
            services.preferences.language,
            is_dialect_given=services.was_given_dialect,
        )

    def _on_loaded(self) -> None:
        """Most of the text may be in another language than its start."""
        self._use_language(self._first_language())

    def _use_language(self, choice: LanguageChoice) -> None:
        self.checked.language = choice
        self._follow_language()
        self.language_changed.emit()
        self.checked.start_afresh()

    @property
    def _is_named(self) -> bool:
        return bool(self._services.given_language or self.decisions.choices.language)

    @property
    def _may_guess(self) -> bool:
        """Nobody has chosen one, and the text is checked as English."""
        services, name = self._services, self.checked.language.name
        is_chosen = services.was_given_dialect or services.preferences.dialect
        is_english = name in ("", ENGLISH) or parse_dialect(name) is not None
        is_own = services.client.usual.model or services.preferences.language
        return is_english and not (is_chosen or self._is_named or is_own)

    def _ask_language(self) -> None:
        client, paragraphs = self._services.client, self.document.paragraphs
        language, declared = self.checked.language, parse_dialect(self.file.format.language) or ""
        if not self._may_guess and language.is_guessed and parse_dialect(language.name):
            self._use_language(LanguageChoice(declared))
        if not self._is_named:
            self._let_mix(True)
        if not (client.is_ready and self.isVisible() and (self._may_guess or self._is_named)):
            return
        text = paragraphs.joined(range(paragraphs.place(0, SAMPLE)[0] + 1), masked=True)
        if self._is_named:
            client.ask(FitsLanguage(text), self._let_mix)
        else:
            client.ask(GuessLanguage(text, client.usual.dialect, declared), self._take_language)

    def _take_language(self, guess: Guess | None) -> None:
        old, usual = self.checked.language, self._services.client.usual.dialect
        if guess is None or not self._may_guess:
            return
        if guess.notice and not (old.lacking or self._has_told_language):
            self._has_told_language = True
            self._services.notice.emit(f"This text {guess.notice}")
        if guess.name != (parse_dialect(old.name) or usual):
            self._use_language(LanguageChoice(guess.name, lacking=old.lacking, is_guessed=True))

    def _follow_language(self) -> None:
        """A language that was chosen holds for every word, until the text is seen to fit it."""
        self.document.heed_marks(self.checked.language.settled_tag(self.file.format.language))
        self._let_mix(not self._is_named)

    def _let_mix(self, languages: bool | None) -> None:
        services = self._services
        is_own_model = services.client.usual.model and self.checked.language.name in ("", ENGLISH)
        is_chosen = services.was_given_dialect or services.preferences.dialect
        mixes, files = bool(languages and not is_own_model), services.preferences.dictionary_files
        self.decisions.let_mix(Mixing(mixes, not is_chosen, files))

    def _follow_path(self) -> None:
        self.decisions.follow(self.file.path)

    def _follow_markup(self) -> None:
        markup = self.document.markup if self.document.markup in STYLED_MARKUPS else ""
        if markup and self.highlighter is None:
            from spellgui.ui.editor.highlighter import Highlighter

            self.highlighter = Highlighter(self.editor)
        if self.highlighter is not None:
            self.highlighter.set_markup(markup)

    def _follow_focus_mode(self) -> None:
        if self._services.preferences.focus_mode and self.veil is None:
            self.veil = FocusVeil(self.editor)
        elif not self._services.preferences.focus_mode and self.veil is not None:
            self.veil.hide()
            self.veil.deleteLater()
            self.veil = None

    def _note_usage(self, paragraph: int, start: int, end: int) -> None:
        self._services.usage.note(self.document.paragraphs, paragraph, start, end)

    def _on_edited(self) -> None:
        self._strip.start()
        self._summarise_soon()

    def _summarise_soon(self) -> None:
        for timer in (self._summary, self._strip):
            if not timer.isActive():
                timer.start()


def _view_of(document: Document) -> type[Editor]:
    if not document.is_formatted:
        return PlainEditor
    from spellgui.ui.formatted.view import FormattedEditor

    return FormattedEditor
