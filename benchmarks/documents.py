"""Measures word processors' files in the editor, beside LibreOffice and a bare Qt view. Linux only.

    python benchmarks/documents.py [--text BOOK.txt] [PART…]

The windows are those of window.py. `open` and `save` need Debian's libreoffice-writer and
python3-uno.
"""

import argparse
import itertools
import random
import re
import shutil
import statistics
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from itertools import cycle
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

from prose import default_prose
from tables import Row, as_table
from window import Situation, compared, opened, type_beside

from spellgui.documents.docx.package import Docx
from spellgui.documents.docx.parts import Parts
from spellgui.documents.formatted.archive import Archive, pack
from spellgui.documents.formatted.lists import new_numbering
from spellgui.documents.formatted.model import NUMBERS, Paragraph, Shape

WORDS = 100_000
ROUNDS, KEY_ROUNDS = 5, 10
RUN_PROPERTIES = ['<w:rFonts w:ascii="Arial"/>'] * 8 + ["<w:b/>", "<w:i/>"]
HEADING = '<w:pPr><w:pStyle w:val="Heading1"/></w:pPr>'
ITEM = '<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr>'
GRID = "<w:tblGrid>" + '<w:gridCol w:w="3000"/>' * 3 + "</w:tblGrid>"


def write_book(path: Path, prose: str, size: int, *, is_marked: bool = False) -> Path:
    """Chapters of 2,000 words, each with a heading, a list and a table, in runs of ten words.

    If it `is_marked`, one run in ten has a comment, is inserted, or follows a deletion.
    """
    words, chance = cycle(map(escape, prose.split())), random.Random(0)
    numbers, comments = itertools.count(1), []

    def marked(run: str) -> str:
        if (number := next(numbers)) % 10 or not is_marked:
            return run
        own = f'w:id="{number}"'
        signed = f'{own} w:author="Reviewer" w:date="2026-01-01T00:00:00Z"'
        if number % 3 == 1:
            return f"<w:ins {signed}>{run}</w:ins>"
        if number % 3 == 2:
            return f"<w:del {signed}><w:r><w:delText>words</w:delText></w:r></w:del>{run}"
        comments.append(f"<w:comment {signed}><w:p><w:r><w:t>Why?</w:t></w:r></w:p></w:comment>")
        end = f"<w:commentRangeEnd {own}/><w:r><w:commentReference {own}/></w:r>"
        return f"<w:commentRangeStart {own}/>{run}{end}"

    def runs(count: int) -> Iterator[str]:
        while count:
            length = min(chance.randint(1, 19), count)
            text, count = "".join(f"{next(words)} " for _ in range(length)), count - length
            yield (
                f'<w:r w:rsidR="{chance.randrange(99):08}"><w:rPr>{chance.choice(RUN_PROPERTIES)}'
                f'</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'
            )

    def paragraph(count: int, properties: str = "") -> str:
        return f"<w:p>{properties}{''.join(map(marked, runs(count)))}</w:p>"

    def chapter() -> str:
        rows = ("".join(f"<w:tc>{paragraph(5)}</w:tc>" for _ in range(3)) for _ in range(3))
        table = f"<w:tbl>{GRID}{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>"
        items = "".join(paragraph(10, ITEM) for _ in range(3))
        halves = ["".join(paragraph(80) for _ in range(12)) for _ in range(2)]
        return paragraph(5, HEADING) + halves[0] + items + table + halves[1]

    styled = Docx().write(
        [
            Paragraph(shape=Shape(heading=1)),
            Paragraph(shape=Shape(numbering=new_numbering(NUMBERS))),
        ]
    )
    with zipfile.ZipFile(BytesIO(styled)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    body = "".join(chapter() for _ in range(size // 2_000)) or "<w:p/>"
    head, tail = re.split("(?<=<w:body>).*(?=</w:body>)", parts["word/document.xml"])
    archive = Archive(pack(parts | {"word/document.xml": head + body + tail}), path.name)
    if comments:
        (own := Parts(archive)).to_change("comments", own.wrapped("comments", "".join(comments)))
    path.write_bytes(archive.to_bytes())
    return path


def measure_open(prose: str, folder: Path) -> list[Row]:
    book, empty = (write_book(folder / f"{size}.docx", prose, size) for size in (WORDS, 0))
    return [*_open_beside(book, empty), *_open_beside(_as_odt(book), _as_odt(empty))]


def _open_beside(book: Path, empty: Path) -> list[Row]:
    """LibreOffice loads an empty document first, so that loading its own code does not count."""
    rounds = []
    for _ in range(ROUNDS):
        with opened("spellgui") as window:
            window.ask("settle")
            first, (rest, wait) = window.ask("show", book), window.ask("load")
        began = time.monotonic()
        with opened("spellgui", book) as window:
            started = window.ask("key", ord("a"))[0] - began
        theirs = _libreoffice(empty, book)[2], sum(_libreoffice(book))
        rounds.append((first, first + rest, wait, started, *theirs))
    first, whole, wait, started, load, their_start = _medians(rounds)
    work = f"{WORDS:,} words of {book.suffix}, until a key is painted, beside LibreOffice's load"
    return [
        compared(work, first, load, "s", "0.4×"),
        compared("– until all of it is there", whole, load, "s"),
        _longest_wait(wait),
        compared("– until a key, with the start of each program", started, their_start, "s"),
    ]


def _as_odt(path: Path) -> Path:
    """As LibreOffice writes it. This also makes its profile."""
    profile = f"-env:UserInstallation={path.with_name('office').as_uri()}"
    command = ["soffice", profile, "--convert-to", "odt", "--outdir", path.parent, path]
    subprocess.run(command, capture_output=True, timeout=120, check=True)
    return path.with_suffix(".odt")


def _libreoffice(*files: Path) -> list[float]:
    probe, profile = Path(__file__).with_name("libreoffice_probe.py"), files[0].with_name("office")
    command = ["/usr/bin/python3", probe, profile, *files]
    printed = subprocess.run(command, capture_output=True, timeout=120, check=True).stdout
    return [float(line) for line in printed.split()]


def measure_keys(prose: str, folder: Path) -> list[Row]:
    book = write_book(folder / "book.docx", prose, WORDS)
    return type_beside(f"{WORDS:,} words of .docx", Situation(book), rounds=KEY_ROUNDS)


def measure_save(prose: str, folder: Path) -> list[Row]:
    book, rows = write_book(folder / "book.docx", prose, WORDS), []
    for path in (book, _as_odt(book)):
        (own,) = _costs(path)
        work = f"save a correction in the {path.suffix}, beside opening it whole"
        rows += [compared(work, own.save, own.whole, "s", "0.5×"), _longest_wait(own.wait)]
    return rows


def measure_size(prose: str, folder: Path) -> list[Row]:
    books = (write_book(folder / f"{n}.docx", prose, n * WORDS) for n in (10, 1))
    return _compared_costs("ten times the words", *_costs(*books, rounds=3), "12×")


def measure_marked(prose: str, folder: Path) -> list[Row]:
    """With 1,000 comments and changes in 100,000 words, beside the same words without them."""
    plain, small, large = _costs(
        *(
            write_book(folder / f"{n}{is_marked}.docx", prose, n * WORDS, is_marked=is_marked)
            for n, is_marked in ((1, False), (1, True), (10, True))
        ),
        rounds=3,
    )
    return [
        *_compared_costs("marked, beside the plain book", small, plain),
        compared("– save, beside opening it whole", small.save, small.whole, "s", "0.5×"),
        *_compared_costs("ten times as much, marked", large, small, "12×"),
    ]


def measure_marked_keys(prose: str, folder: Path) -> list[Row]:
    book = write_book(folder / "marked.docx", prose, WORDS, is_marked=True)
    return type_beside("a .docx with comments and changes", Situation(book), rounds=KEY_ROUNDS)


class Costs(NamedTuple):
    """In seconds and MB."""

    first: float
    checked: float
    whole: float
    save: float
    wait: float
    memory: float


def _costs(*paths: Path, rounds: int = ROUNDS) -> list[Costs]:
    """The files take turns."""
    taken = [[_open_and_save(path) for path in paths] for _ in range(rounds)]
    return [Costs(*_medians(own)) for own in zip(*taken, strict=True)]


def _open_and_save(book: Path) -> Costs:
    path = shutil.copy(book, book.with_stem("copy"))
    with opened("spellgui") as window:
        window.ask("settle")
        whole = window.ask("show", path, "whole")
    with opened("spellgui") as window:
        window.ask("settle")
        empty, began = window.ask("memory"), time.monotonic()
        first = window.ask("show", path)
        window.ask("load")
        window.ask("settle")
        checked = time.monotonic() - began
        return Costs(first, checked, whole, *window.ask("save"), window.ask("memory") - empty)


def _compared_costs(work: str, ours: Costs, other: Costs, target: str = "") -> list[Row]:
    return [
        compared(f"{work}: until a key is painted", ours.first, other.first, "s", target),
        compared("– open whole", ours.whole, other.whole, "s", target),
        compared("– open and check", ours.checked, other.checked, "s", target),
        compared("– save a correction", ours.save, other.save, "s", target),
        compared("– memory above the empty editor", ours.memory, other.memory, "MB", target),
    ]


def _longest_wait(seconds: float) -> Row:
    return Row("– the window's longest stall meanwhile", f"{1000 * seconds:.0f} ms", "", "", "")


def _medians(rounds: Iterable[Sequence[float]]) -> list[float]:
    return [statistics.median(each) for each in zip(*rounds, strict=True)]


PARTS = {
    "open": measure_open,
    "save": measure_save,
    "size": measure_size,
    "marked": measure_marked,
    "keys": measure_keys,
    "marked-keys": measure_marked_keys,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the editor on a long .docx.")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; all by default")
    parser.add_argument("--text", type=Path, help="prose to make the documents from")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part called {min(unknown)}")
    prose = arguments.text.read_text(encoding="utf-8") if arguments.text else default_prose()
    with tempfile.TemporaryDirectory() as folder:
        parts = (PARTS[name] for name in arguments.parts or PARTS)
        print(as_table(row for part in parts for row in part(prose, Path(folder))))


if __name__ == "__main__":
    main()
