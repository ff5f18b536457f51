"""All that is known of one writer."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from heapq import nlargest
from math import exp, log1p
from typing import Protocol

from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, RARE
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.language_model import SENTENCE_START, PersonalLanguageModel
from spellgui.engine.personal.lessons import Lessons
from spellgui.engine.reasons import EDITS, REASONS
from spellgui.text.tokens import fold

_DISMISSALS_ANYWHERE = 3  # after which a word is never again called confused
_MOST_IN_USE = 10
_WORD_PRIOR = 2_000  # the shipped frequencies weigh as much as this many of the writer's words
_LEAST_EXPECTED = 0.05  # uses, however rare the word
_UNLISTED_RARITY = 14.0
_STOP_RARITY = 2.7  # a sentence has about fifteen words


def dismissal_key(word: str, reason: str) -> str:
    """To ignore a comma after a word says nothing of the word, but something of commas."""
    return f"{reason}: {fold(word)}" if REASONS.get(reason) in EDITS else fold(word)


class Dismissals:
    def __init__(self, rows: Iterable[tuple[str, str, str]] = ()) -> None:
        self._places = set(rows)
        self._counts = Counter(word for word, _, _ in self._places)
        self.edits = Counter(word.partition(": ")[0] for word in self._counts.elements())

    def __contains__(self, word: str) -> bool:
        return word in self._counts

    def cover(self, word: str, before: str, after: str) -> bool:
        return (word, before, after) in self._places or self._counts[word] >= _DISMISSALS_ANYWHERE


class OlderWords(Protocol):
    """The personal words that stay on the disk. While `last_id` is the same, none is added."""

    @property
    def last_id(self) -> int: ...
    def spellings(self, key: str) -> list[str]: ...
    def with_marks(self) -> list[str]: ...
    def every(self) -> list[str]: ...


@dataclass(frozen=True)
class Writer:
    """With no arguments, a stranger. Only `channel` and `tuning` wait for retraining."""

    words: frozenset[str] = frozenset()  # personal words: of very many, only the latest
    older_words: OlderWords | None = None
    terms: frozenset[str] = frozenset()  # unlisted words that their finished writing shows right
    lessons: Lessons = field(default_factory=Lessons)
    usage: Mapping[str, int] = field(default_factory=dict)  # as typed, mistakes and all
    writing: PersonalLanguageModel = field(default_factory=PersonalLanguageModel)
    dismissals: Dismissals = field(default_factory=Dismissals)
    channel: Channel | None = None
    tuning: Mapping[str, float] = field(default_factory=dict)  # factors on `Weights`, by name

    def has_word(self, key: str) -> bool:
        older = self.older_words
        return key in self._folded_words or bool(older and older.spellings(key))

    def uses(self, key: str) -> int:
        """A text may have been typed, corrected and then learnt from, so the counts overlap."""
        in_editor = self.usage.get(key, 0) + self.lessons.usage.get(key, 0)
        return max(in_editor, self.writing.counts.get(key, 0))

    def right_uses(self, key: str) -> int:
        slips = sum(each.count for each in self.lessons.corrections_of(key).values())
        return max(self.usage.get(key, 0) - slips, self.writing.counts.get(key, 0))

    @cached_property
    def words_seen(self) -> int:
        return max(sum(self.usage.values()), self.writing.total)

    @cached_property
    def _folded_words(self) -> frozenset[str]:
        return frozenset(map(fold, self.words))


class WordsInUse:
    """In alphabetical order, so that a start finds them."""

    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        # A text may have been typed and then learnt from, so the two counts overlap.
        self.counts = Counter(writer.usage) | Counter(writer.writing.counts)
        self.total = self.counts.total()
        self._keys = sorted(self.counts)
        self._found: dict[str, list[str]] = {}

    def beginning_with(self, key: str) -> list[str]:
        """The most used ones."""
        if found := self._found.get(key):
            return found
        first, end = (bisect_left(self._keys, bound) for bound in (key, f"{key}\U0010ffff"))
        found = nlargest(_MOST_IN_USE, self._keys[first:end], key=self.counts.__getitem__)
        if len(key) < 2:  # the others are few
            self._found[key] = found
        return found


class Familiarity:
    """How much likelier a word is from this writer than from anybody, alone and between two others.

    Words are folded, and a neighbour is empty where there is none.
    """

    def __init__(self, model: Model, writing: PersonalLanguageModel) -> None:
        self._lexicon, self._trigrams = model.dictionary.lexicon, model.trigrams.model()
        self._writing = writing

    def of_word(self, key: str) -> float:
        expected = _WORD_PRIOR * exp(-self.look_up(key)[1]) + _LEAST_EXPECTED
        gain = log1p(self._writing.counts.get(key, 0) / expected)
        return gain - log1p(self._writing.total / _WORD_PRIOR)

    def between(self, before: str, key: str, after: str) -> float:
        if not self._writing:
            return 0
        first, last = key.partition(" ")[0], key.rpartition(" ")[2]
        gain = 0.0
        if before:
            gain += self._of_pair(before, first, self._writing.after(before).get(first, 0))
        if after:
            gain += self._of_pair(last, after, self._writing.before(after).get(last, 0))
        return gain

    def look_up(self, key: str) -> tuple[int, float]:
        """Its token, and its rarity in nats."""
        if key == SENTENCE_START:
            return EDGE, _STOP_RARITY
        word = self._lexicon.words.get(key)
        if word is None:
            return RARE, _UNLISTED_RARITY
        return self._lexicon.tokens.item(word), self._lexicon.rarity.item(word) / UNIT

    def _of_pair(self, first: str, second: str, count: int) -> float:
        cost = 0.0
        if count:
            token, rarity = self.look_up(second)
            cost = rarity + self._trigrams.chain([NO_CONTEXT, self.look_up(first)[0], token]) / UNIT
        return self._writing.pair_gain(first, count, cost)
