"""Edits word processors' files in the editor's window, and has LibreOffice read the results.

    python benchmarks/round_trip.py FOLDER OUT

Each .docx and .odt in FOLDER is saved twice, and OUT gets the pictures of its pages:

- `corrected`: a misspelling is typed at the start and corrected with the first suggestion.
  LibreOffice must find the correction, and all the words that it found before.
- `rebuilt`: a letter is typed into every paragraph, and after reopening is deleted again. So every
  paragraph has been written by us, and the pages must be as before in every pixel.

It needs `soffice`, `pdftotext` and `pdftoppm`.
"""

import argparse
import os
import shutil
import subprocess
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from tables import markdown

from spellgui.ui.formatted.formats import flow_of
from spellgui.ui.formatted.selections import blocks_between
from spellgui.ui.main_window import MainWindow
from spellgui.ui.tab.page import Page

TYPED, MEANT = "A beutiful day ", "beautiful"
KINDS = ("before", "corrected", "rebuilt")


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        QApplication.processEvents()
        time.sleep(0.005)


def paragraph_starts(page: Page) -> list[int]:
    blocks = blocks_between(page.document, 0, page.document.characterCount())
    return [block.position() for block in blocks if flow_of(block)]


def correct(window: MainWindow, page: Page) -> None:
    page.editor.place_caret(start := paragraph_starts(page)[0])
    QTest.keyClicks(page.editor, TYPED)
    wait_until(lambda: not page.live.is_busy)
    finding = page.live.finding_at(start + 3)
    if finding is None:  # the paragraph is marked as another language
        paragraph = page.document.locate(start)[0]
        page.document.replace_spans([(paragraph, 2, 10, MEANT)])
        return
    job = window.services.client.ask(finding.request)
    wait_until(job.done.is_set)
    page.corrections.change(finding, job.reply[0].text)


def type_everywhere(window: MainWindow, page: Page) -> None:
    for start in reversed(paragraph_starts(page)):
        page.editor.place_caret(start)
        QTest.keyClicks(page.editor, "x")


def delete_everywhere(window: MainWindow, page: Page) -> None:
    for start in reversed(paragraph_starts(page)):
        page.editor.place_caret(start)
        QTest.keyClick(page.editor, Qt.Key.Key_Delete)


def edit(window: MainWindow, path: Path, change: Callable[[MainWindow, Page], None]) -> None:
    page = window.files.open(path)
    assert page is not None, window.banner.messages
    change(window, page)
    window.files.save_current()
    window.files.close_current()


def render(folder: Path) -> None:
    profile = f"-env:UserInstallation={(folder.parent / 'libreoffice').absolute().as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
    subprocess.run([*command, *sorted(folder.iterdir())], capture_output=True, check=True)
    for pdf in folder.glob("*.pdf"):
        subprocess.run(["pdftotext", pdf], check=True)
        subprocess.run(["pdftoppm", "-png", "-r", "50", pdf, pdf.with_suffix("")], check=True)


def judge(out: Path, name: Path) -> tuple[str, bool, bool]:
    before, after = ((out / kind / f"{name.stem}.txt").read_text() for kind in KINDS[:2])
    letters = [Counter("".join(text.split())) for text in (before, after)]
    has_text = MEANT in "".join(after.split()).lower() and not letters[0] - letters[1]
    pages = [
        [page.read_bytes() for page in sorted((out / kind).glob(f"{name.stem}-[0-9]*.png"))]
        for kind in ("before", "rebuilt")
    ]
    return name.name, has_text, bool(pages[0]) and pages[0] == pages[1]


def main() -> int:
    parser = argparse.ArgumentParser(description="Have LibreOffice read what the editor saves.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("out", type=Path, help="a folder that does not exist yet")
    arguments = parser.parse_args()
    out = arguments.out
    files = sorted(p for p in arguments.folder.iterdir() if p.suffix in (".docx", ".odt"))
    for kind in KINDS:
        (out / kind).mkdir(parents=True)
        for file in files:
            shutil.copyfile(file, out / kind / file.name)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])  # noqa: F841
    window = MainWindow([], out / "profile", language="en-US")  # whatever each file says
    window.show()
    for file in files:
        edit(window, out / "corrected" / file.name, correct)
        for change in (type_everywhere, delete_everywhere):
            edit(window, out / "rebuilt" / file.name, change)
    window.close()
    for kind in KINDS:
        render(out / kind)
    rows = [judge(out, file) for file in files]
    print(markdown(("File", "Text as expected", "Pages as before"), rows))
    return int(not all(all(row) for row in rows))


if __name__ == "__main__":
    raise SystemExit(main())
