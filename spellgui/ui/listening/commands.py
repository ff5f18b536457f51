"""The Read Aloud menu, and the bar that shows while a document is being read."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QMainWindow, QMenu, QPushButton, QVBoxLayout, QWidget

from spellgui.service.paragraphs import Edit
from spellgui.text.masks import MASK, marked
from spellgui.text.spans import is_letter, is_word_character
from spellgui.ui.appearance.icons import set_icon
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import add_choice, button, row_of, styled, with_icon

if TYPE_CHECKING:
    from spellgui.ui.listening.reader import DocumentReader

_SAMPLE = "1, 2, 3"  # to try a voice or a speed on; each voice says it in its own language

AddCommand = Callable[..., QAction]  # takes a menu, a text, a slot or a preference, and keys
SPEEDS = {-80: "Very Slow", -40: "Slow", 0: "Normal", 20: "Fast", 45: "Very Fast"}
_REACH = 600  # characters before the caret


class Listening(QObject):
    state_changed = Signal()

    def __init__(self, window: QMainWindow, tabs: Tabs, services: Services) -> None:
        super().__init__(window)
        self._window, self._tabs, self._services = window, tabs, services
        self.reader: DocumentReader | None = None
        self.bar: ListeningBar | None = None
        self._manner = self._preferred_manner()
        tabs.added.connect(self._adopt)
        tabs.currentChanged.connect(self.stop)
        services.speech.failed.connect(self.stop)
        services.speech.read_all_wanted.connect(self.read_all)
        services.preferences_changed.connect(self._follow_preferences)

    @property
    def is_reading(self) -> bool:
        return self.reader is not None and self.reader.is_reading

    def fill(self, menu: QMenu, add: AddCommand, add_switch: AddCommand) -> None:
        self.listen = add(menu, "&Listen", self._listen_or_pause, "F9")
        add(menu, "Read This S&entence", self._read_sentence, "Shift+F9")
        add(menu, "Read from the &Top", self.read_all, "Ctrl+F9")
        self._stop = add(menu, "&Stop", self.stop)
        menu.addSeparator()
        self._menus = SpeedMenu(self._services, menu), VoiceMenu(self._services, menu)
        for choices in self._menus:
            menu.addMenu(choices)
        menu.addSeparator()
        words = add_switch(menu, "Say Each &Word as I Type", "echo_words")
        sentences = add_switch(menu, "Say Each Se&ntence as I Type", "echo_sentences")
        for echo in (words, sentences):
            echo.triggered.connect(self._prepare_echo)
        self._show_state()

    def read_all(self) -> None:
        whole = QTextCursor(self._tabs.page.document)
        whole.select(QTextCursor.SelectionType.Document)
        self._read(whole)

    def stop(self) -> None:
        reader, self.reader = self.reader, None
        if reader is not None:
            reader.close()
            self._show_state()

    def _listen_or_pause(self) -> None:
        editor = self._tabs.page.editor
        caret = editor.textCursor()
        if self.reader and self.reader.is_reading:
            self.reader.pause()
            # Whoever pauses has heard something to mend.
            if not (caret.hasSelection() or (word := self.reader.highlight.word).isNull()):
                editor.place_caret(word.selectionEnd())
        elif self.reader:
            self.reader.read()
        elif caret.hasSelection():
            self._read(caret)
        else:
            self._read_on(caret)

    def _read_on(self, caret: QTextCursor) -> None:
        """With nothing after the caret, the writer wants to hear what they have written."""
        caret.movePosition(QTextCursor.MoveOperation.End, QTextCursor.MoveMode.KeepAnchor)
        if any(map(str.isalnum, caret.selectedText())):
            self._read(caret)
        else:
            self.read_all()

    def _read_sentence(self) -> None:
        self._read(self._tabs.page.editor.textCursor(), whole_sentence=True)

    def _read(self, stretch: QTextCursor, *, whole_sentence: bool = False) -> None:
        self.stop()
        editor = self._tabs.page.editor
        from spellgui.ui.listening.reader import DocumentReader

        self.reader = DocumentReader(editor, stretch, self._services, whole_sentence=whole_sentence)
        self.reader.state_changed.connect(self._show_state)
        self.reader.ended.connect(self._on_ended)
        self.reader.read()

    def _on_ended(self, has_spoken: bool) -> None:
        self.stop()
        if not has_spoken:
            self._services.status.emit("There are no words to read.")

    def _show_state(self) -> None:
        text = "&Pause" if self.is_reading else "&Resume" if self.reader else "&Listen"
        self.listen.setText(text)
        self._stop.setEnabled(self.reader is not None)
        if self.reader and self.bar is None:
            self.bar = ListeningBar(self.listen, self._stop, self._menus)
            centre = self._window.centralWidget()
            column = centre and centre.layout()
            assert isinstance(column, QVBoxLayout)
            column.addWidget(self.bar)
        if self.bar is not None:
            self.bar.show_state(is_shown=self.reader is not None, is_reading=self.is_reading)
        self.state_changed.emit()

    def _adopt(self, page: Page) -> None:
        Echo(page.editor, self._services)
        page.document.reloaded.connect(self.stop)

    def _prepare_echo(self) -> None:
        if self._services.preferences.echo_words or self._services.preferences.echo_sentences:
            self._services.speech.open()  # to learn now what the system lacks

    def _follow_preferences(self) -> None:
        manner, self._manner = self._manner, self._preferred_manner()
        if manner == self._manner:
            return
        if self.reader and self.reader.is_reading:
            self.reader.read()
        else:
            self._services.speech.say(_SAMPLE)

    def _preferred_manner(self) -> tuple[str, int]:
        return self._services.preferences.voice, self._services.preferences.speech_rate


class SpeedMenu(QMenu):
    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__("Spee&d", parent)
        self._services = services
        self.triggered.connect(lambda action: services.prefer(speech_rate=action.data()))
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        for rate, title in SPEEDS.items():
            add_choice(self, title, rate, rate == self._services.preferences.speech_rate)


class VoiceMenu(QMenu):
    """Only voices of the language in use."""

    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__("&Voice", parent)
        self._services = services
        self.triggered.connect(lambda action: services.prefer(voice=action.data()))
        self.aboutToShow.connect(self._look_for_voices)
        services.speech.voices_changed.connect(self._fill)
        services.speech.failed.connect(self._fill)

    def _look_for_voices(self) -> None:
        self._services.speech.open()
        self._fill()

    def _fill(self) -> None:
        self.clear()
        speech = self._services.speech
        chosen = speech.voice
        for voice in speech.voices:
            add_choice(self, voice.title, voice.name, voice == chosen)
        if chosen is None:
            text = "Looking for voices…" if speech.is_opening else "No voices"
            self.addAction(text).setEnabled(False)


class ListeningBar(QWidget):
    """Its buttons leave the keyboard to the text. The Read Aloud menu has all that they do."""

    def __init__(self, listen: QAction, stop: QAction, menus: Iterable[QMenu]) -> None:
        super().__init__()
        styled(self, "bar").setAccessibleName("Reading aloud")
        self._listen = with_icon(button("Resume", listen.trigger), "play")
        self._listen.setToolTip(listen.shortcut().toString())
        buttons = [self._listen, with_icon(button("Stop", stop.trigger), "square")]
        buttons[-1].setToolTip("Esc")
        for menu in menus:
            buttons.append(QPushButton(menu.title().replace("&", "")))
            buttons[-1].setMenu(menu)
        for each in buttons:
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setLayout(row_of(None, *buttons, None))
        self._menu_buttons = buttons[2:]
        self._full_width = 0
        self.setMinimumWidth(1)  # it must not force the window wider

    def show_state(self, *, is_shown: bool, is_reading: bool) -> None:
        if not self._full_width:  # now that the bar is in the window, and has its style
            self._listen.setMinimumWidth(self._listen.sizeHint().width())
            self._full_width = self.sizeHint().width()
        self._listen.setText("Pause" if is_reading else "Resume")
        set_icon(self._listen, "pause" if is_reading else "play")
        self.setVisible(is_shown)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for each in self._menu_buttons:
            each.setVisible(self.width() >= self._full_width)


class Echo(QObject):
    """Says each word, or each sentence, as the writer finishes it."""

    def __init__(self, editor: Editor, services: Services) -> None:
        super().__init__(editor)
        self._editor, self._services = editor, services
        editor.text.edited.connect(self._on_edited)

    def _on_edited(self, edit: Edit) -> None:
        preferences, speech = self._services.preferences, self._services.speech
        is_wanted = preferences.echo_words or preferences.echo_sentences
        if not (is_wanted and self._editor.is_typing and edit.added == 1) or speech.has_failed:
            return
        from spellgui.text.utterances import closes_sentence, utterances

        document = self._editor.text
        before, key, _ = document.paragraphs.sides(edit.first, edit.start, edit.start + 1)
        hidden = document.paragraphs.sides(edit.first, edit.start, edit.start + 1, masked=True)[0]
        if not before or not is_letter(before[-1]) or hidden[-1] == MASK or is_word_character(key):
            return
        text = marked(before[-_REACH:] + key, document.markup)
        *_, sentence = [], *utterances(text)
        if not sentence or sentence[-1].end != len(text) - 1:
            return
        if preferences.echo_sentences and closes_sentence(sentence[-1]) and key != "\n":
            speech.say(" ".join(word.text for word in sentence))
        elif preferences.echo_words:
            speech.say(sentence[-1].text)
