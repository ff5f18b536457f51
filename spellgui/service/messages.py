"""The values that cross between the window's thread and the worker's."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from spellgui.engine.reasons import REASONS
from spellgui.service.marks import Mark
from spellgui.text.terms import DocumentTerms


@dataclass(frozen=True, slots=True)
class Setup:
    """What a session is opened with. A `profile` of None is kept in memory."""

    profile: Path | None
    dialect: str
    model: Path | None
    sentence_model: Path | None = None
    language: str | None = None  # in place of `dialect` and `model`


@dataclass(frozen=True, slots=True)
class OwnWords:
    """What holds in one document only: the words accepted for it, and its counts of terms."""

    accepted: frozenset[str] = frozenset()
    terms: DocumentTerms = field(default_factory=lambda: DocumentTerms({}))


class Batch(NamedTuple):
    """Whole paragraphs to check, inside their context. Their markup is hidden already."""

    text: str
    starts: tuple[int, ...]  # of each paragraph to check, and of what follows the last
    own_words: OwnWords


@dataclass(frozen=True, slots=True)
class Wanted:
    """What the writer wants marked in one document."""

    unmarked_reasons: frozenset[str] = frozenset()
    ignored: frozenset[str] = frozenset()  # folded
    ignored_places: frozenset[str] = frozenset()  # as `text.context.place_of` names them

    @property
    def has_real_words(self) -> bool:
        return any(r.is_real_word and r.name not in self.unmarked_reasons for r in REASONS.values())


class Checked(NamedTuple):
    marks: tuple[bytes, ...]  # packed, for each paragraph of a batch


@dataclass(frozen=True, slots=True)
class Request:
    """A word as it is written, and its masked context."""

    word: str
    left: str
    right: str
    own_words: OwnWords = field(default_factory=OwnWords, compare=False)


class LocatedFinding(NamedTuple):
    """A finding in a document, as it was when somebody looked."""

    paragraph: int
    mark: Mark
    request: Request


class MenuItem(NamedTuple):
    text: str
    probability: float
    definition: str
    example: str = ""


MenuItems = tuple[MenuItem, ...]
