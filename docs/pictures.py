"""Makes every picture in the docs, by using the editor on a virtual screen.

    python docs/pictures.py [DATA]

It needs xvfb, xauth, xdotool, openbox, x11-utils and imagemagick. The plot of accuracy against time
is a benchmark of some minutes, and is drawn only if the folder of test sets is given.
"""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from spellgui.documents.docx.package import Docx
from spellgui.documents.formatted.detaching import paragraphs_of
from spellgui.documents.formatted.model import Paragraph, Piece, Range, RangeKind, Shape
from spellgui.documents.formatted.review import deletion_of, signed

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
SPELLGUI = (sys.executable, "-m", "spellgui")
SIZE = ("1000", "620")
ESSAY = """\
The Voyage of Kaelith

Their where many reasons why Kaelith left Zorvane. She was not aloud to sail becuase her father, \
an acountant, thought it was danjrus.

Kaelith waited a hour for the the tide. Then Kealith and her freind Tharnok took the mythril boat. \
Tharnok said that it was fisikly stronger than any in Zorvane, and Kaelith beleived him.
"""
LESSONS = """orfan orphan, nefew nephew, telefone telephone, dolfin dolphin, elefant elephant,
alfabet alphabet, foto photo, trofy trophy, rememder remember, numder number, prodlem problem,
adout about, tadle table, totaly totally, usualy usually, finaly finally, realy really,
freind friend, beleive believe"""


def run(*command: str | Path) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=120).stdout


def front_window() -> str:
    return run("xdotool", "getactivewindow").decode().strip()


def wait_until_still() -> None:
    """The caret blinks, so a still screen has two looks."""
    looks: list[bytes] = []
    while len(looks) < 8 or len(set(looks[-8:])) > 2:
        if len(looks) > 200:
            raise SystemExit("The window never came to rest.")
        looks.append(run("import", "-silent", "-window", "root", "gray:-"))
        time.sleep(0.3)


def press(*keys: str) -> None:
    for key in keys:
        run("xdotool", "key", *key.split())
        wait_until_still()


def take(name: str) -> None:
    """From the screen, since a card or a menu is a window of its own."""
    facts = run("xwininfo", "-id", front_window()).decode()
    x, y, width, height = re.findall(r"(?:Absolute.*|Width|Height): +(-?\d+)", facts)
    area = f"{width}x{height}+{x}+{y}"
    run("import", "-window", "root", "-crop", area, "+repage", "-strip", IMAGES / f"{name}.png")
    print(f"docs/images/{name}.png")


def marked_essay() -> bytes:
    def by_teacher(kind: RangeKind) -> Range:
        return signed(kind, "Teacher")._replace(date="2026-03-02T09:00:00Z")

    remark = by_teacher(RangeKind.COMMENT)._replace(name="1", text="Can you give an example?")
    deletion = deletion_of(paragraphs_of("went away from"), (), by_teacher(RangeKind.DELETION))
    pieces = (
        Piece("There were "),
        Piece("many reasons", ranges=(remark,)),
        Piece(" why the girl "),
        deletion,
        Piece("left", ranges=(by_teacher(RangeKind.INSERTION),)),
        Piece(" the island. Her father thought that the sea was dangerous."),
    )
    return Docx().write([Paragraph((Piece("The Voyage"),), Shape(heading=1)), Paragraph(pieces)])


@contextmanager
def editor(theme: str = "light", lessons: str = "", *, is_marked: bool = False) -> Iterator[None]:
    with TemporaryDirectory() as name:
        home = Path(name)
        os.environ.update(SPELLGUI_PROFILE=name, SPELLGUI_SENTENCE_MODEL=str(home / "none"))
        settings = {"theme": theme, "dialect": "en-US", "was_sentence_model_offered": True}
        (home / "settings.json").write_text(json.dumps({"version": 1, **settings}))
        essay = home / ("essay.docx" if is_marked else "essay.txt")
        essay.write_bytes(marked_essay() if is_marked else ESSAY.encode())
        if lessons:
            pairs = (" ".join(pair.split()) for pair in lessons.split(","))
            (home / "log.prepl").write_text("\n".join(["personal_repl-1.1 en 0", *pairs]))
            run(*SPELLGUI, "words", "import", home / "log.prepl")
            run(*SPELLGUI, "retrain")
        with subprocess.Popen([*SPELLGUI, essay]) as process:
            try:
                window = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "essay")
                run("xdotool", "windowsize", window.decode().split()[0], *SIZE)
                wait_until_still()
                yield
            finally:
                process.terminate()


def take_all() -> None:
    with editor():
        press("ctrl+End shift+F8 shift+F8", "F2")
        take("editor")
    with editor():
        press("shift+F7", "space Down Down space Down space")
        take("names")
    with editor("dark"):
        press("F7")
        take("review-dark")
    with editor(lessons=LESSONS):
        press("ctrl+shift+l")
        take("learning")
    with editor(is_marked=True):
        press("Escape", "F12")
        take("feedback")


def main() -> None:
    if "ON_VIRTUAL_SCREEN" in os.environ:
        with subprocess.Popen(
            "openbox", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        ) as manager:
            try:
                take_all()
            finally:
                manager.terminate()
        return
    screen = ("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x900x24")
    environment = os.environ | {"ON_VIRTUAL_SCREEN": "1", "QT_QPA_PLATFORM": "xcb"}
    subprocess.run([*screen, sys.executable, __file__], env=environment, check=True)
    for data in sys.argv[1:2]:
        compare, plot = ROOT / "benchmarks" / "compare.py", IMAGES / "accuracy-and-time.png"
        subprocess.run([sys.executable, compare, data, "peer-lists", "--plot", plot], check=True)


if __name__ == "__main__":
    main()
