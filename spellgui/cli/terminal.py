"""Writing for people: messages, colour, progress, and text that cannot take over their terminal."""

import os
import re
import shutil
import sys
import time
from typing import Self, TextIO

BOLD, RED, GREEN, YELLOW = "1", "1;31", "32", "1;33"

# Control characters, line separators, and the marks that reorder what is shown.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]")
_UNDECODED = re.compile("[\udc80-\udcff]")  # the bytes of a file name that is not UTF-8
_BAR_WIDTH = 20
_SECONDS_BETWEEN_REDRAWS = 0.1
_SECONDS_BETWEEN_LOG_LINES = 5.0


def printable(text: str) -> str:
    """`text` with each control character and undecoded byte spelt out, as in `\\x1b`."""
    text = _UNDECODED.sub(lambda found: f"\\x{ord(found[0]) & 0xFF:x}", text)
    return _UNSAFE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def report(message: str) -> None:
    print("spellgui:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)


def is_capable_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def wants_colour(stream: TextIO) -> bool:
    # The old Windows console would print the escape codes; Windows Terminal sets WT_SESSION.
    understands_codes = os.name != "nt" or "WT_SESSION" in os.environ or "TERM" in os.environ
    return is_capable_terminal(stream) and understands_codes and not os.environ.get("NO_COLOR")


def paint(text: str, colour: str) -> str:
    return f"\x1b[{colour}m{text}\x1b[0m"


class Progress:
    """Call it with the share that is done, from 0 to 1, and a new label when the stage changes.

    A terminal gets one line that is redrawn and then wiped. A log gets a plain line every few
    seconds, unless `in_logs` is off. A quick command shows nothing in either.
    """

    def __init__(self, label: str, *, in_logs: bool = True) -> None:
        self._label = label
        self._redraws = is_capable_terminal(sys.stderr)
        self._is_shown = self._redraws or in_logs
        self._interval = _SECONDS_BETWEEN_REDRAWS if self._redraws else _SECONDS_BETWEEN_LOG_LINES
        self._shown_at = time.monotonic()
        self._width = 0

    def __call__(self, done: float, label: str | None = None) -> None:
        self._label = label or self._label
        now = time.monotonic()
        if done >= 1:
            self.wipe()
            return
        if not self._is_shown or now - self._shown_at < self._interval:
            return
        self._shown_at = now
        done = min(max(done, 0.0), 1.0)
        if not self._redraws:
            print(f"{printable(self._label)}: {done:.0%}", file=sys.stderr, flush=True)
            return
        bar = "#" * round(done * _BAR_WIDTH)
        line = f"[{bar:{_BAR_WIDTH}}] {done:4.0%} {printable(self._label)}"
        line = line[: shutil.get_terminal_size().columns - 1]
        print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def wipe(self) -> None:
        """Clear the line, before printing something else."""
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.wipe()
