"""A writer at the real window: keys and clicks go in where the window system's would."""

import gc
import html
import os
import re
import socket
import sys
import threading
import time
from collections import deque
from contextlib import suppress
from functools import partial

import pytest
from PySide6.QtCore import QEvent, QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QColor, QGuiApplication, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMenu

from spellgui.engine.reasons import REASONS
from spellgui.service import helper
from spellgui.service.jobs import Priority, Request
from spellgui.storage.profile.profile import Profile
from spellgui.ui.appearance.theme import apply_theme
from spellgui.ui.main_window import MainWindow
from spellgui.ui.speech.qt_speech import QtSpeech

PATIENCE_SECONDS = 60


def pytest_itemcollected(item):
    # The offscreen platform says so whenever a window asks for what only a desktop can do.
    item.add_marker(pytest.mark.qt_log_ignore("This plugin does not support"))


def wait_until(condition):
    """Unlike QTest's waits, this lets go of the GIL, which the worker needs."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if result := condition():
            return result
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.002)


class Wait(Request[None]):
    event: threading.Event | None = None

    def run(self, job):
        if self.event:
            self.event.wait()


class Writer:
    wait_until = staticmethod(wait_until)

    def __init__(self, files, profile, **options):
        self.profile = profile
        self.window = MainWindow(list(files), profile, **options)
        self.asked = []
        self._answers = deque()
        self._watch = QTimer(self.window, interval=5)
        self._watch.timeout.connect(self._answer_dialog)
        self._watch.start()
        self.window.show()
        self.activate()

    @property
    def page(self):
        return self.window.tabs.page

    @property
    def editor(self):
        return self.page.editor

    @property
    def text(self):
        return self.page.document.file_text()

    @property
    def messages(self):
        return " ".join(self.window.banner.messages)

    def activate(self, widget=None):
        self._active = widget or self.window
        self._active.activateWindow()
        wait_until(self._active.isActiveWindow)

    def press(self, *keys):
        for key in keys:
            combination = QKeySequence(key)[0]
            window = self._keyboard_window()
            QTest.keyClick(window, combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()

    def type(self, text):
        for character in text:
            if character == "\n":
                self.press("Return")
            else:
                key = Qt.Key(ord(character.upper())) if character.isascii() else Qt.Key.Key_unknown
                self.type_with(key, character)

    def type_with(self, key, character, held=Qt.NoModifier):
        """Not by sendKeyEvent, to which PySide 6.8 passes only a character's first byte."""
        for is_press in (True, False):  # the press may close a menu
            QTest.simulateEvent(self._keyboard_window(), is_press, key, held, character, False)

    def click(self, widget, point=None, button=Qt.MouseButton.LeftButton):
        top = widget.window()
        point = widget.mapTo(top, widget.rect().center() if point is None else point)
        window = top.windowHandle()
        QTest.mouseMove(window, point + QPoint(1, 0))
        QTest.mousePress(window, button, Qt.NoModifier, point)
        QApplication.processEvents()
        QTest.mouseRelease(window, button, Qt.NoModifier, point)
        QApplication.processEvents()

    def push(self, parent, text):
        buttons = parent.findChildren(QAbstractButton)
        self.click(next(b for b in buttons if b.isVisible() and b.text().replace("&", "") == text))

    def rectangle_of(self, word):
        """Qt finds the word, so this does not rest on the editor's own offsets."""
        cursor = self.page.document.find(word)
        end = self.editor.cursorRect(cursor)
        cursor.setPosition(cursor.selectionStart())
        return QRect(self.editor.cursorRect(cursor).topLeft(), end.bottomLeft())

    def select(self, first, last=None):
        caret = self.page.document.find(first)
        if last:
            end = self.page.document.find(last, caret.selectionStart()).selectionEnd()
            caret.setPosition(end, caret.MoveMode.KeepAnchor)
        self.editor.setTextCursor(caret)

    def go_after(self, text):
        self.editor.place_caret(self.page.document.find(text).selectionEnd())

    def click_word(self, word):
        self.click(self.editor.viewport(), self.rectangle_of(word).center())

    def right_click(self, word):
        point = self.rectangle_of(word).center()
        self.click(self.editor.viewport(), point, Qt.MouseButton.RightButton)
        return self.menu()

    def menu(self):
        return wait_until(QApplication.activePopupWidget)

    def items(self):
        """The menu's rows, without the one that explains the mark."""
        menu = self.menu()
        wait_until(lambda: not any(a.text().startswith("Looking") for a in menu.actions()))
        texts = [a.text().replace("&", "") for a in menu.actions() if not a.isSeparator()]
        return [text for text in texts if text != menu.accessibleDescription()]

    def choose(self, text):
        self.items()
        menu = self.menu()
        action = next(a for a in menu.actions() if a.text().replace("&", "").startswith(text))
        menu.setActiveAction(action)
        self.press("Return")

    def choose_in_menus(self, key, *texts):
        self.press(key)
        for text in texts:
            self.choose(text)
        wait_until(lambda: not isinstance(QApplication.activePopupWidget(), QMenu))

    def correct(self, word, suggestion):
        self.right_click(word)
        self.choose(suggestion)

    def settle(self):
        """Wait until everything is checked and the worker has nothing left to write."""
        client = self.window.services.client
        for _ in range(2):  # the first round may bring news of the profile
            wait_until(lambda: not self.page.live.is_busy)
            answers = []
            client.ask(Wait(), answers.append, Priority.WHOLE_TEXT)
            wait_until(answers.__len__)
        wait_until(lambda: not self.page.live.is_busy)

    def hold_worker(self, event):
        self.window.services.client.ask(Wait(event), priority=Priority.CHANGE)

    def marked(self, kind=None):
        self.settle()
        paragraphs = self.page.document.paragraphs
        return [
            paragraphs.text_of(number, mark)
            for number in range(len(paragraphs.texts))
            for mark in self.editor.shown_marks(number)
            if kind in (None, mark.reason.kind)
        ]

    def underline(self, word, kind="unknown"):
        """The pixels around a word that have the colour of this kind of mark."""
        image = self.editor.viewport().grab().toImage()
        wanted = QColor(
            self.editor.colours.of(next(r for r in REASONS.values() if r.kind == kind).underline)
        )
        area = self.rectangle_of(word).adjusted(1, 0, -2, 0)

        def is_near(colour):
            pairs = zip(colour.getRgb(), wanted.getRgb(), strict=True)
            return max(abs(a - b) for a, b in pairs) < 48

        return {
            (x - area.left(), y - area.top())
            for x in range(area.left(), area.right())
            for y in range(area.top(), area.bottom() + 1)
            if is_near(image.pixelColor(QPoint(x, y)))
        }

    def stored(self, read):
        self.settle()
        profile = Profile(self.profile)
        try:
            return read(profile)
        finally:
            profile.close()

    def pairs(self):
        return [(lesson.typed, lesson.intended) for lesson in self.stored(Profile.lessons)]

    def will_answer(self, *answers):
        """For the next dialogs: a button's text, a path to type, or a function of the dialog."""
        self._answers.extend(answers)

    def save_as(self, path, *answers):
        self.will_answer(path, *answers)
        self.press("Ctrl+Shift+S")
        return path

    def leave(self):
        self.window.shut_down(keep_unsaved=False)
        self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _keyboard_window(self):
        """Offscreen there is no window manager to give the focus back after a menu or dialog."""
        if popup := QApplication.activePopupWidget():
            return popup.windowHandle()
        if QGuiApplication.focusWindow() is not self._active.windowHandle():
            self._active.activateWindow()
            wait_until(lambda: QGuiApplication.focusWindow() is self._active.windowHandle())
        return self._active.windowHandle()

    def _answer_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog.parentWidget().window() not in self._own_windows():
            return
        answer = self._answers.popleft() if self._answers else None
        if answer is None:
            self.asked.append("an unexpected dialog")
            dialog.reject()
        elif callable(answer):
            answer(dialog)
        elif isinstance(dialog, QFileDialog):
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
            dialog.accept()
        else:
            self.asked.append(dialog.text())
            assert dialog.textFormat() == Qt.TextFormat.PlainText
            buttons = {button.text().replace("&", ""): button for button in dialog.buttons()}
            QTest.mouseClick(buttons[answer], Qt.MouseButton.LeftButton)

    def _own_windows(self):
        return self.window, self.window.panels.learning, self.window.panels.preferences


class SpeechServer:
    """Stands in for speech-dispatcher, and gets no further in a text than the test says."""

    def __init__(self, path):
        self.voices = [
            "Ann\ten-GB\tnone",
            "Ann+male1\ten-GB\tmale1",
            "Sam\ten-US\tnone",
            "Sam+female2\ten-US\tfemale2",
            "Sam+croak\ten-US\tcroak",
            "Ute\tde\tnone",
        ]
        self.settings = {}
        self.texts = []
        self.is_speaking = False
        self._heard = 0
        self._client = None
        self._listener = socket.create_server(path, family=socket.AF_UNIX)
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()

    def hear(self):
        """The next text that it is given."""
        wait_until(lambda: len(self.texts) > self._heard)
        self._heard += 1
        return self.texts[self._heard - 1]

    def reach(self, word):
        self._send(700, len(self.texts), 1, self.texts[-1].split().index(word))

    def finish(self):
        self.is_speaking = False
        self._send(702, len(self.texts), 1)

    def hang_up(self):
        if client := self._client:
            with suppress(OSError):
                client.shutdown(socket.SHUT_RDWR)

    def close(self):
        self._listener.shutdown(socket.SHUT_RDWR)
        self.hang_up()
        self._thread.join()
        self._listener.close()

    def _serve(self):
        with suppress(OSError):
            while client := self._listener.accept()[0]:
                self._client = client
                with client, client.makefile(encoding="utf-8") as lines:
                    with suppress(OSError):
                        for line in lines:
                            self._answer(line.strip())
                    self._client, self.is_speaking = None, False

    def _answer(self, line):
        if line.startswith("<speak>"):
            self._text = html.unescape(re.sub("<[^>]*>", "", line)).strip()
        elif line == ".":
            self._send(225, len(self.texts) + 1)
            self.is_speaking = True
            self.texts.append(self._text)
        else:
            self.is_speaking &= line != "CANCEL self"
            self.settings.update(re.findall(r"SET self (\w+) (.*)", line))
            self._send(200, *(self.voices if line.startswith("LIST") else ()))

    def _send(self, code, *data):
        lines = [*(f"{code}-{row}" for row in data), f"{code} OK", ""]
        self._client.sendall("\r\n".join(lines).encode())


@pytest.fixture(autouse=True)
def no_system_voice(monkeypatch):
    """On Linux, the address of the speech server sees to this."""
    if sys.platform != "linux":
        mock = partial(QtSpeech, engine="mock")
        monkeypatch.setattr("spellgui.ui.speech.service.QtSpeech", mock)


@pytest.fixture
def voice(scratch_profile):
    if sys.platform != "linux":
        pytest.skip("it stands in for speech-dispatcher, which only Linux speaks through")
    server = SpeechServer(os.environ["SPEECHD_ADDRESS"].partition(":")[2])
    yield server
    server.close()


@pytest.fixture
def start(qtbot, scratch_profile):
    """Opens an editor on the test's profile; several may be open at once."""
    writers = []

    def start(*files, profile=scratch_profile, **options):
        writers.append(Writer(files, profile, **options))
        return writers[-1]

    yield start
    if popup := QApplication.activePopupWidget():
        popup.close()
    unexpected = [writer for writer in writers if "an unexpected dialog" in writer.asked]
    failures = [writer.messages for writer in writers if "went wrong" in writer.messages]
    for writer in writers:
        writer.leave()
    apply_theme("system")
    gc.collect(1)
    assert not unexpected
    assert not failures


@pytest.fixture
def hold(start):
    """An event for a thread to wait on. It is set before the editors close, come what may."""
    event = threading.Event()
    yield event
    event.set()


@pytest.fixture
def patch_helper(monkeypatch):
    """Has each helper process run this code before it serves."""

    def patch_helper(code):
        script = f"{code}\nfrom spellgui.cli.main import main\nmain(['--helper'])"
        monkeypatch.setattr(helper, "helper_command", lambda: [sys.executable, "-c", script])

    return patch_helper


@pytest.fixture
def writer(start):
    return start()


@pytest.fixture
def open_text(start, tmp_path):
    def open_text(content, name="text.txt", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        writer = start(path, **options)
        writer.path = path
        return writer

    return open_text
