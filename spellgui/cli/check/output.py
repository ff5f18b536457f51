"""What `spellgui check` prints. Each finding goes out as it comes, in either form."""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from spellgui.cli.terminal import BOLD, GREEN, RED, YELLOW, paint, printable, wants_colour
from spellgui.engine.reasons import REASONS
from spellgui.engine.results import Finding

_LINE_END = re.compile(r"\r\n?|\n")


@dataclass(frozen=True)
class Misspelling:
    """Its fields are the keys of the JSON."""

    file: str
    line: int
    column: int
    word: str
    kind: str
    reason: str
    message: str
    suggestions: tuple[str, ...]


def locate(findings: Iterable[Finding], text: str) -> Iterator[tuple[Finding, int, int]]:
    """Each finding with its line and column, from 1."""
    line_starts = (line_end.end() for line_end in _LINE_END.finditer(text))
    line, start, following = 1, 0, next(line_starts, None)
    for finding in sorted(findings, key=lambda finding: finding.start):
        while following is not None and following <= finding.start:
            line, start, following = line + 1, following, next(line_starts, None)
        yield finding, line, finding.start - start + 1


class TextOutput:
    def __init__(self) -> None:
        self._in_colour = wants_colour(sys.stdout)

    def write(self, found: Misspelling) -> None:
        place = self._shown(f"{found.file}:{found.line}:{found.column}:", BOLD)
        # A repeated or split word can span a line end.
        word = self._shown(
            " ".join(found.word.split()), RED if REASONS[found.reason].is_about_the_word else YELLOW
        )
        best = ", ".join(self._shown(suggestion, GREEN) for suggestion in found.suggestions)
        print(f"{place} {word} -> {best or '(no suggestions)'}")

    def finish(self) -> None:
        sys.stdout.flush()

    def _shown(self, text: str, colour: str) -> str:
        return paint(printable(text), colour) if self._in_colour else printable(text)


class JsonOutput:
    def __init__(self) -> None:
        self._has_begun = False

    def write(self, found: Misspelling) -> None:
        # Written as ASCII, JSON holds no control character and suits any locale.
        print(",\n" if self._has_begun else "[\n", json.dumps(vars(found)), sep="  ", end="")
        self._has_begun = True

    def finish(self) -> None:
        print("\n]" if self._has_begun else "[]")
