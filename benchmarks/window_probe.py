"""One window under measurement: `window_probe.py bare|spellgui [FILE]`. window.py drives it.

It reads one command a line and answers each with a line of JSON. It imports next to nothing, since
its own start-up counts on both sides.
"""

import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

if sys.argv[1:2] == ["spellgui"]:  # before Qt, as the command does: PySide slows later imports
    import spellgui.cli.edit
    import spellgui.cli.main

from PySide6.QtCore import QEvent, QObject, QSize, QSocketNotifier, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QFont, QFontDatabase, QKeyEvent
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QTextEdit

SECONDS_BETWEEN_KEYS = 0.04
_FILE_PAGE = 0b101  # the top bits in pagemap: present, not swapped, and of a file


class Probe(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._paints = 0
        self._wait_for(self._find_view, self._begin)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        self._paints += event.type() == QEvent.Type.Paint
        return False

    def _wait_for(self, condition: Callable[[], object], then: Callable[[], object]) -> None:
        if condition():
            then()
        else:
            QTimer.singleShot(2, lambda: self._wait_for(condition, then))

    def _find_view(self) -> bool:
        for window in QApplication.topLevelWidgets():
            if window.isVisible() and window.windowHandle().isExposed():
                self.window: Any = window
                self.view: Any = window.tabs.page.editor if hasattr(window, "tabs") else window
                return True
        return False

    def _begin(self) -> None:
        self._commands = QSocketNotifier(0, QSocketNotifier.Type.Read)
        self._commands.activated.connect(self._obey)

    def _obey(self) -> None:
        name, *arguments = os.read(0, 4096).decode().split() or ["quit"]
        if name == "quit":
            os._exit(0)
        getattr(self, name)(*arguments)

    def _answer(self, value: object) -> None:
        print(str(value).replace("'", '"').lower(), flush=True)

    def _is_ours(self) -> bool:
        return self.view is not self.window

    def key(self, code: str) -> None:
        """Answers the moment at which the key's effect had been painted."""
        was_busy = self._is_ours() and (
            self.window.tabs.page.live.is_waiting or self.window.services.retraining.is_running
        )
        length, paints = self.view.document().characterCount(), self._paints
        self.view.viewport().installEventFilter(self)
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            letter = chr(int(code))
            event = QKeyEvent(kind, ord(letter.upper()), Qt.KeyboardModifier.NoModifier, letter)
            QApplication.sendEvent(self.view, event)
        while self._paints == paints:
            QApplication.processEvents()
        painted = time.monotonic()
        self.view.viewport().removeEventFilter(self)
        assert self.view.document().characterCount() == length + 1
        self._answer([painted, was_busy])

    def find_work(self) -> None:
        """So that the check never ends."""
        if not self.window.tabs.page.live.has_backlog:
            self.window.services.client.findings_changed.emit()
        self._answer(0)

    def await_reading(self) -> None:
        """Until the sentence model has read the screen."""
        from spellgui.service.marks import Pass

        checked, screen = self.window.tabs.page.checked, self.view.visible_paragraphs()
        self._wait_for(lambda: not checked.has_work(Pass.SLOW, screen), lambda: self._answer(0))

    def teach(self, name: str) -> None:
        from pathlib import Path

        from spellgui.service.profile_requests import ImportLog

        retraining = self.window.services.retraining
        retraining.ended.connect(retraining.start)  # so that it never ends
        job = self.window.services.client.ask(ImportLog(Path(name)))
        self._wait_for(job.done.is_set, lambda: self._answer(0))

    def predict(self) -> None:
        self.window.services.prefer(prediction=True)
        self._answer(0)

    def size(self) -> None:
        self._answer([self.view.viewport().width(), self.view.viewport().height()])

    def fit(self, width: str, height: str) -> None:
        """Gives the bare view's text as much room as ours has."""
        self.view.resize(
            self.view.size() - self.view.viewport().size() + QSize(int(width), int(height))
        )
        self._answer(0)

    def go(self, share: str) -> None:
        """To the end of the paragraph that lies so far into the text."""
        cursor = self.view.textCursor()
        cursor.setPosition(int(self.view.document().characterCount() * float(share)))
        cursor.movePosition(cursor.MoveOperation.EndOfBlock)
        self.view.setTextCursor(cursor)
        while cursor.block().length() < 200 and isinstance(self.view, QTextEdit):
            cursor.movePosition(cursor.MoveOperation.NextBlock)  # out of a table or a list
            cursor.movePosition(cursor.MoveOperation.EndOfBlock)
            self.view.setTextCursor(cursor)
        if isinstance(self.view, QTextEdit):
            self.view.document().size()  # finishes the layout, which goes on after opening
            bar, below = self.view.verticalScrollBar(), self.view.cursorRect().center().y()
            bar.setValue(bar.value() + below - self.view.viewport().height() // 2)
        else:
            self.view.centerCursor()
        self._answer(0)

    def memory(self, kind: str = "VmHWM") -> None:
        """Resident MB, by default at their peak, with those of the helper processes."""
        lines = (line for status in self._facts("status") for line in status.splitlines())
        self._answer(sum(int(line.split()[1]) for line in lines if line.startswith(kind)) / 1024)

    def shared(self) -> None:
        """The MB that `memory` counts more than once: pages of files that several have mapped."""
        pages = [page for process in self._processes() for page in file_pages(process)]
        self._answer((len(pages) - len(set(pages))) * os.sysconf("SC_PAGESIZE") / 2**20)

    def processor(self) -> None:
        ticks = sum(int(n) for stat in self._facts("stat")[1:] for n in stat.split()[13:15])
        self._answer(time.process_time() + ticks / os.sysconf("SC_CLK_TCK"))

    def _processes(self) -> list[str]:
        from pathlib import Path

        lists = Path("/proc/self/task").glob("*/children")
        return ["self", *(pid for each in lists for pid in each.read_text().split())]

    def _facts(self, name: str) -> list[str]:
        from pathlib import Path

        facts = []
        for each in self._processes():
            with suppress(FileNotFoundError, ProcessLookupError):  # it has just ended
                facts.append(Path(f"/proc/{each}/{name}").read_text())
        return facts

    def read(self, last: float = 0, longest: float = 0, quiet: int = 0) -> None:
        """Waits until all has been read. Answers the longest wait of the event loop meanwhile."""
        now, live = time.monotonic(), self.window.tabs.page.live
        longest = max(longest, now - (last or now))
        quiet = 0 if live.is_busy or live.is_reading else quiet + 1
        if quiet < 2_000:  # long enough for the helper process to start, and for suggestions
            QTimer.singleShot(2, lambda: self.read(now, longest, quiet))
        else:
            self._answer(longest)

    def settle(self) -> None:
        live = self.window.tabs.page.live
        client = self.window.services.client
        if not (client.is_loading or client.is_ready):
            print(*self.window.banner.messages, file=sys.stderr)
            os._exit(1)
        self.window.services.retraining.cancel()
        if live.is_busy or self.window.services.retraining.is_running:
            QTimer.singleShot(5, self.settle)
        else:
            self._answer(live.count)

    def open(self, name: str) -> None:
        """Opens a file at its end, and answers when that screen has been checked."""
        from pathlib import Path

        page = self.window.files.open(Path(name))
        self.view = page.editor
        self.view.place_caret(page.document.characterCount())
        self._wait_for(
            lambda: all(map(page.checked.is_checked, self.view.visible_paragraphs())),
            lambda: self._answer(page.live.has_backlog),
        )

    def show(self, name: str, how: str = "start") -> None:
        """Opens a file, `whole` or not, and types a key. Answers the seconds until its paint."""
        from pathlib import Path

        began = time.monotonic()
        self.view = self.window.files.open(Path(name)).editor
        if how == "whole":
            self.view.text.finish_loading()
        self.view.viewport().installEventFilter(self)
        length = len(self.view.text.paragraphs.texts[0])
        key = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_X, Qt.KeyboardModifier.NoModifier, "x")
        for act in (lambda: None, lambda: QApplication.sendEvent(self.view, key)):
            paints = self._paints
            act()
            while self._paints == paints:
                QApplication.processEvents()
        assert len(self.view.text.paragraphs.texts[0]) == length + 1
        self._answer(time.monotonic() - began)

    def load(self) -> None:
        self._time_until(lambda: not self.view.text.is_loading, time.monotonic())

    def save(self) -> None:
        self.view.text.insert_text(self.view.textCursor(), "x")
        began = time.monotonic()
        self.window.files.save_current()
        self._time_until(lambda: not self.view.text.isModified(), began)

    def _time_until(self, is_done: Callable[[], bool], began: float) -> None:
        """Answers the seconds in all, and the longest that a key would have waited meanwhile."""
        times = [began]

        def look() -> bool:
            times.append(time.monotonic())
            return is_done()

        def answer() -> None:
            waits = (times[n] - times[n - 1] for n in range(1, len(times)))
            self._answer([times[-1] - began, max(waits)])

        self._wait_for(look, answer)

    def structure(self, name: str) -> None:
        """This thread's milliseconds: to open, for a key, for a page down, and for the outline."""
        from pathlib import Path
        from statistics import median

        def timed(work: Callable[..., object], *arguments: object) -> float:
            began = time.thread_time()
            work(*arguments)
            QApplication.processEvents()
            return 1000 * (time.thread_time() - began)

        def press(key: Qt.Key, text: str = "") -> float:
            time.sleep(SECONDS_BETWEEN_KEYS)
            QApplication.processEvents()
            event = QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, text)
            return timed(QApplication.sendEvent, self.window.tabs.page.editor, event)

        opening = timed(self.window.files.open, Path(name))
        page = self.window.tabs.page
        page.editor.reveal(page.document.find("*", page.document.characterCount() // 2))
        key = median(press(Qt.Key.Key_A, letter) for letter in "some words " * 6)
        paging = median(press(Qt.Key.Key_PageDown) for _ in range(30))
        self._answer(
            [
                round(ms, 3)
                for ms in (opening, key, paging, timed(self.window.panels.toggle_outline))
            ]
        )

    def recheck(self) -> None:
        """How many characters go to the worker after one is inserted."""
        from spellgui.service.requests import CheckParagraphs

        sizes, check = [], CheckParagraphs.run

        def counting(request: Any, job: Any) -> Any:
            sizes.append(len(request.text))
            return check(request, job)

        CheckParagraphs.run = counting
        self.view.insertPlainText("x")
        self._wait_for(
            lambda: not self.window.tabs.page.live.is_busy, lambda: self._answer(sum(sizes))
        )

    def menus(self) -> None:
        """For each finding on the screen: was its menu full as it opened, and the seconds to it."""
        document, results = self.view.text, []
        for paragraph in self.view.visible_paragraphs():
            for mark in self.view.shown_marks(paragraph):
                cursor = document.cursor_over(paragraph, mark.start + 1, mark.start + 1)
                at = self.view.cursorRect(cursor).center()
                if not self.view.viewport().rect().contains(at):
                    continue
                click = QContextMenuEvent(
                    QContextMenuEvent.Reason.Mouse, at, self.view.viewport().mapToGlobal(at)
                )
                began = time.monotonic()
                QApplication.sendEvent(self.view.viewport(), click)
                menu = QApplication.activePopupWidget()
                assert menu is not None
                is_full = not menu.actions()[0].text().startswith("Looking")
                results.append([is_full, time.monotonic() - began])
                menu.close()
                QApplication.processEvents()
        self._answer(results)


def file_pages(process: str) -> set[tuple[str, str, int]]:
    """Those that are resident and still the file's own: each one's device, inode and number."""
    from pathlib import Path

    size, pages = os.sysconf("SC_PAGESIZE"), set()
    with Path(f"/proc/{process}/pagemap").open("rb") as entries:
        for line in Path(f"/proc/{process}/maps").read_text().splitlines():
            addresses, _, offset, device, inode, *_ = line.split()
            if inode != "0":
                first, end = (int(each, 16) // size for each in addresses.split("-"))
                flags = memoryview(os.pread(entries.fileno(), 8 * (end - first), 8 * first))
                numbered = enumerate(flags.cast("Q"), int(offset, 16) // size)
                pages |= {(device, inode, n) for n, bits in numbered if bits >> 61 == _FILE_PAGE}
    return pages


def bare_formatted_view(name: str) -> QTextEdit:
    """A copy of what the editor shows, in its font and width, with none of our code behind it."""
    from pathlib import Path

    from spellgui.documents.reading import read_document
    from spellgui.storage.settings import Preferences
    from spellgui.ui.formatted.document import FormattedDocument
    from spellgui.ui.formatted.view import FormattedEditor

    contents = read_document(Path(name).read_bytes(), name)
    ours = FormattedEditor(FormattedDocument(contents.body), Preferences(), None)
    ours.resize(908, 560)
    ours.grab()
    view = QTextEdit()
    view.setFont(ours.font())
    view.setDocument(ours.text.clone(view))
    view.resize(ours.viewport().width() + 16, ours.viewport().height())
    return view


def main() -> int:
    kind, *files = sys.argv[1:]
    application = QApplication([])
    probe = Probe()  # noqa: F841
    if kind == "spellgui":
        return spellgui.cli.main.main(files)
    if files and files[0].endswith(".docx"):
        formatted = bare_formatted_view(files[0])
        formatted.show()
        return application.exec()
    view = QPlainTextEdit()
    fonts = os.path.join(os.path.dirname(__file__), "..", "resources", "fonts")  # noqa: PTH118, PTH120
    QFontDatabase.addApplicationFont(f"{fonts}/AtkinsonHyperlegible-Regular.ttf")
    view.setFont(QFont("Atkinson Hyperlegible", 15))
    for name in files:
        with open(name, encoding="utf-8") as file:  # noqa: PTH123
            view.setPlainText(file.read())
    view.resize(690, 620)
    view.show()
    return application.exec()


if __name__ == "__main__":
    sys.exit(main())
