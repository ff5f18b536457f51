"""The changes of letters that a writer makes across words, and the slips that they predict.

After *dack* for *back* and *doat* for *boat*, a typed *dread* may well be *bread*. The personal
error model holds the same knowledge in more detail, but only after retraining, and it answers only
through a search, which is too slow to run for every right word of a text.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from spellgui.engine.model.costs import LONGEST
from spellgui.text.spans import shared_ends

FEWEST_WORDS = 3  # in which a change was made, before it is a habit
_LONGEST_SIDE = 4
_UNSEEN_CHANCES = 8  # added to the words that a change could have been made in
_LEAST_RATE = 0.1
_STEADY_RATE = 0.5  # such a habit also strikes together with another in one word


class Change(NamedTuple):
    """`typed` was written for `intended`; either may be empty."""

    intended: str
    typed: str
    is_ending: bool = False  # letters were dropped from the end of the word


@lru_cache(4096)
def changes_between(intended: str, typed: str) -> tuple[Change, ...]:
    """Both are folded."""
    if max(len(intended), len(typed)) > LONGEST or intended == typed:
        return ()
    head, tail = shared_ends(intended, typed)
    meant, written = intended[head : len(intended) - tail], typed[head : len(typed) - tail]
    if len(meant) == 2 and written == meant[::-1]:
        return (Change(meant, written),)
    spans = [(0, len(meant), 0, len(written))]
    if not set(meant).isdisjoint(written):
        opcodes = SequenceMatcher(None, meant, written).get_opcodes()
        spans = [opcode[1:] for opcode in opcodes if opcode[0] != "equal"]
    return tuple(
        _change(intended, head + start, head + end, written[first:last])
        for start, end, first, last in spans
        if max(end - start, last - first) <= _LONGEST_SIDE
    )


def _change(intended: str, start: int, end: int, written: str) -> Change:
    meant = intended[start:end]
    # "l for ll" says more than "nothing for l".
    letter = meant + written
    if len(letter) == 1 and letter in (intended[start - 1 : start], intended[end : end + 1]):
        return Change(meant + letter, written + letter)
    if written or end < len(intended):
        return Change(meant, written)
    return Change("ed" if meant.endswith("d") and intended.endswith("ed") else meant, "", True)


class Habits:
    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        """Folded words as typed and as intended. A word counts once, however often missed."""
        made: dict[str, set[Change]] = {}
        for typed, intended in pairs:
            made.setdefault(intended, set()).update(changes_between(intended, typed))
        counts = Counter(change for changes in made.values() for change in changes)
        rates = {
            change: count / (_chances(change, made) + _UNSEEN_CHANCES)
            for change, count in counts.items()
            if count >= FEWEST_WORDS
        }
        # The share of the writer's misspelt words with that change, of those that could have it.
        self.rates = {change: rate for change, rate in rates.items() if rate >= _LEAST_RATE}

    def sources_of(self, typed: str) -> dict[str, float]:
        """The strings that the habits turn into this one, each with the habit's rate."""
        sources: dict[str, float] = {}
        for change, rate in sorted(self.rates.items(), key=lambda item: item[1]):
            starts = [(typed, 1.0)]
            if rate >= _STEADY_RATE:
                starts += sources.items()
            for start, own in starts:
                for source in _undone(change, start):
                    sources[source] = max(sources.get(source, 0), own * rate)
        sources.pop(typed, None)
        return sources


def _chances(change: Change, words: Iterable[str]) -> int:
    if change.is_ending:
        return sum(word.endswith(change.intended) for word in words)
    return sum(change.intended in word for word in words)


def _undone(change: Change, typed: str) -> Iterator[str]:
    if change.is_ending:
        yield typed + change.intended
        if change.intended == "ed":
            yield from (typed + "d",) if typed.endswith("e") else (typed + typed[-1] + "ed",)
        return
    place = typed.find(change.typed)
    while 0 <= place < len(typed):
        yield typed[:place] + change.intended + typed[place + len(change.typed) :]
        place = typed.find(change.typed, place + 1)
    if change.typed:
        yield typed.replace(change.typed, change.intended)
