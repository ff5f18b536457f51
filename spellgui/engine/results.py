"""What the engine answers."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["unknown", "confused", "split", "repeated"]


@dataclass(frozen=True, slots=True)
class Finding:
    """A suspect span, in code points: `text[start:end] == word`."""

    start: int
    end: int
    word: str
    kind: Kind


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A correction, and the chance that it is the one the writer meant."""

    text: str
    probability: float
