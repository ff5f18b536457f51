"""What the editor asks of a system's speech, and which voices suit a language."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal


class Voice(NamedTuple):
    name: str  # by which its engine knows it
    language: str
    title: str
    is_variant: bool = False  # of another voice, such as the same one with a higher pitch


def voices_for(language: str, voices: Iterable[Voice]) -> list[Voice]:
    """Those of the language's own region come first: *en-GB*, *en-GB-scotland*, *en-US*.

    Only the first has its variants, or there would be too many to choose from.
    """
    wanted = _subtags(language)[:2]
    if wanted[0] == "en" and wanted[1:] not in (["us"], ["gb"]):
        nearest = ["en", "us" if wanted[1:] in ([], ["ca"]) else "gb"]
    else:
        nearest = wanted[:1]

    def distance(voice: Voice) -> tuple[bool, bool, bool]:
        own = _subtags(voice.language)
        return own != wanted, own[:2] != wanted, own != nearest

    own = sorted((v for v in voices if _subtags(v.language)[0] == wanted[0]), key=distance)
    return [voice for voice in own if not voice.is_variant or voice.language == own[0].language]


def _subtags(language: str) -> list[str]:
    return re.split(r"[-_.]", language.lower())


class Synthesiser(QObject):
    """It says one thing at a time. Of what was stopped or replaced, no more news comes."""

    opened = Signal()  # `voices` are known
    word_reached = Signal(int)
    finished = Signal()
    interrupted = Signal()  # by another program
    failed = Signal(str)  # what the system lacks, in one line; this object is then of no more use

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.voices: list[Voice] = []

    def open(self) -> None:
        raise NotImplementedError

    def speak(self, words: Sequence[str], voice: Voice, rate: int) -> None:
        """`rate` runs from -100 to 100."""
        raise NotImplementedError

    def stop(self) -> None:
        raise NotImplementedError

    def close(self) -> None:
        self.stop()
