"""The writer's corrections, arranged for look-up.

Only the latest are held in memory, with their contexts, and only they show the writer's habits.
An older one is fetched when its word turns up, so a long log costs no more than a short one.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from spellgui.engine.model.confusion_sets import pair_keys
from spellgui.engine.model.costs import Array
from spellgui.engine.model.lexicon import Lexicon
from spellgui.engine.personal.edits import is_spelling, reason_of_edit
from spellgui.engine.personal.habits import Habits
from spellgui.text.tokens import PLAIN_WORD, fold, plain_form

_CONTEXTS_REMEMBERED = 4096

# For a folded word: each way that it was typed and corrected, and how often. The latest last.
OlderLessons = Callable[[str], Iterable[tuple[str, str, int]]]


@dataclass
class Taught:
    """A correction that the writer has chosen, and the words that it stood between."""

    spelling: str | None = None  # None where its capitals were only those of the typed word
    count: int = 0
    has_overruled: bool = False  # it was chosen over the first suggestion
    neighbours: set[tuple[str, str]] = field(default_factory=set)

    def shared_neighbours(self, before: str, after: str) -> int:
        old = self.neighbours
        return any(left == before for left, _ in old) + any(right == after for _, right in old)


class Lessons:
    def __init__(self, older: OlderLessons | None = None) -> None:
        self.count = 0  # of those that were added
        self.last_id = 0
        self.usage: Counter[str] = Counter()  # of the corrected words and their contexts
        self.places: set[tuple[str, str, str]] = set()  # each corrected word between its neighbours
        self.misspellings: dict[str, set[str]] = {}  # by corrected word
        self.phrases: set[tuple[str, ...]] = set()  # two words that were corrected as one
        self.edits: Counter[str] = Counter()  # those of punctuation and grammar, by reason
        self._older = older
        self._taught: dict[str, dict[str, Taught]] = {}
        self._habits: Habits | None = None
        self._fetched: set[str] = set()  # the words whose older lessons have been taken in

    def add(
        self,
        id: int,
        typed: str,
        intended: str,
        left: str = "",
        right: str = "",
        overruled: bool = False,
    ) -> None:
        self.last_id = id
        if reason := reason_of_edit(typed, intended):
            self.edits[reason.name] += 1
        if not is_spelling(typed, intended):
            return
        typed_key, key = fold(typed), fold(intended)
        before, after = _words_of(left), _words_of(right)
        taught = _note(self._taught.setdefault(typed_key, {}), typed, intended, 1)
        taught.has_overruled |= overruled
        neighbours = "".join(before[-1:]), "".join(after[:1])
        if before or after:
            taught.neighbours.add(neighbours)
        self.places.add((neighbours[0], key, neighbours[1]))
        self.usage.update({key, *before, *after})
        self.misspellings.setdefault(key, set()).add(typed_key)
        if typed_key.count(" ") == 1:
            self.phrases.add(tuple(typed_key.split()))
        self.count, self._habits = self.count + 1, None

    def corrections_of(self, key: str) -> dict[str, Taught]:
        """By folded correction, the latest last."""
        if self._older and key not in self._fetched:
            older: dict[str, Taught] = {}
            for row in self._older(key):
                if is_spelling(*row[:2]):
                    _note(older, *row)
            for meant, taught in self._taught.get(key, {}).items():
                taught.count += older.pop(meant, Taught()).count
                older[meant] = taught
            self._fetched.add(key)
            if older:
                self._taught[key] = older
        return self._taught.get(key, {})

    def latest_for(self, key: str) -> str:
        """The word itself, if it has never been corrected."""
        return next(reversed(self.corrections_of(key)), key)

    def sought(self, words: Container[str]) -> frozenset[object]:
        """The habits, and the slips that are made of real `words`."""
        pairs = (pair for pair in self._pairs() if pair[0].partition(" ")[0] in words)
        return frozenset((*self.habits.rates, *pairs))

    @property
    def habits(self) -> Habits:
        if self._habits is None:
            self._habits = Habits(self._pairs())
        return self._habits

    def _pairs(self) -> Iterable[tuple[str, str]]:
        return ((typed, key) for key, own in self.misspellings.items() for typed in own)


@lru_cache(_CONTEXTS_REMEMBERED)
def _words_of(context: str) -> list[str]:
    """Remembered, since an undo takes all the lessons in again."""
    return PLAIN_WORD.findall(fold(context))


def _note(corrections: dict[str, Taught], typed: str, intended: str, count: int) -> Taught:
    key = fold(intended)
    taught = corrections[key] = corrections.pop(key, Taught())
    taught.spelling = _own_spelling(plain_form(typed), plain_form(intended))
    taught.count += count
    return taught


def _own_spelling(typed: str, intended: str) -> str | None:
    """londn → London says how the word is written; Teh → The does not."""
    is_borrowed = typed.isupper() or (typed[:1].isupper() and intended[1:].islower())
    return None if is_borrowed else intended


class CorrectedWords:
    """Those of a text show who is writing as much as its misspellings did. If they were forgotten,
    correcting one word would make the text look clean, and erase true marks on others.
    """

    def __init__(self, lessons: Lessons, lexicon: Lexicon) -> None:
        self._places, self._lexicon = lessons.places, lexicon

    def among(self, words: Array) -> Array:
        """A word counts only beside one of its old neighbours: or else this is another text."""
        found = np.zeros(len(words), bool)
        if not self._places:
            return found
        before, own, after = self._ids
        for step, beside in (1, before), (-1, after):
            found |= np.isin(pair_keys(words, np.roll(words, step)), pair_keys(own, beside))
        return found

    @cached_property
    def _ids(self) -> Array:
        number = self._lexicon.words.get
        rows = [
            [number(word, -2) for word in place]
            for place in self._places
            if number(place[1]) is not None
        ]
        return np.array(rows, np.int32).reshape(-1, 3).T
