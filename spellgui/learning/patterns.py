"""What the log tells the writer: habits, as in "f for ph", words to practise, and progress."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from spellgui.engine.meanings.inflections import readings
from spellgui.engine.meanings.spelling_rules import SpellingRules
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.personal.habits import Change, Habits, changes_between
from spellgui.learning.writer_feed import HELD_IN_MEMORY
from spellgui.storage.profile.profile import DAY, Lesson
from spellgui.text.tokens import fold

_EXAMPLES = 3
_MOST_PATTERNS = 50
_LATEST = 5_000  # lessons; older ones show who the writer was
_OFTEN = 3
_SOUND_ALIKES = "mix up words that sound alike"
MOST_WORDS = 20  # one page, and about a week's list at school
_HALF_LIFE = 200  # lessons, after which a mistake counts half: they may have learnt the word
_FORGOTTEN = 10 * _HALF_LIFE
FEWEST_WORDS = 100  # of a stretch; a day with fewer is joined to the next


@dataclass(frozen=True)
class Pattern:
    deed: str  # what follows "You"
    count: int
    examples: tuple[tuple[str, str], ...]  # typed and intended words, the latest first
    is_looked_for: bool  # in right words too


def find_patterns(
    lessons: Sequence[Lesson], dictionary: Dictionary, rules: SpellingRules | None = None
) -> list[Pattern]:
    """The commonest first. A slip that breaks one of the `rules` is filed under that."""
    habits = Habits((fold(x.typed), fold(x.intended)) for x in lessons[-HELD_IN_MEMORY:])
    looked_for = {_SOUND_ALIKES}
    examples: dict[str, list[tuple[str, str]]] = defaultdict(list)
    words, sound_alike = dictionary.lexicon.words, cache(dictionary.sound_alike)
    for lesson in lessons[-_LATEST:]:
        typed, intended = fold(lesson.typed), fold(lesson.intended)
        changes = changes_between(intended, typed)
        named = {
            change: _ending_deed(typed, intended, typed in words)
            if change.is_ending
            else _deed(change)
            for change in changes
        }
        looked_for.update(deed for change, deed in named.items() if change in habits.rates)
        deeds = list(filter(None, named.values()))
        if typed != intended and typed in words and intended in words:
            deeds = [_SOUND_ALIKES] if sound_alike(typed, intended) else deeds
        elif rules and (found := rules.explain(lesson.typed, lesson.intended)):
            deeds = [found.rule.value]
            looked_for.update(deeds if habits.rates.keys() & changes else ())
        for deed in dict.fromkeys(deeds):
            examples[deed].append((lesson.typed, lesson.intended))
    commonest = sorted(examples.items(), key=lambda item: -len(item[1]))[:_MOST_PATTERNS]
    return [
        Pattern(deed, len(own), tuple(dict.fromkeys(reversed(own)))[:_EXAMPLES], deed in looked_for)
        for deed, own in commonest
    ]


def tell_habits(lessons: Sequence[Lesson], dictionary: Dictionary) -> tuple[str, ...]:
    """A sentence on each frequent slip that is now looked for, the commonest first."""
    deeds = Counter(
        {
            pattern.deed: pattern.count
            for pattern in find_patterns(lessons, dictionary)
            if pattern.is_looked_for and pattern.deed != _SOUND_ALIKES
        }
    )
    pairs = ((fold(x.typed), fold(x.intended)) for x in lessons[-_LATEST:])
    deeds.update(
        f"write “{typed}” for “{intended}”"
        for typed, intended in pairs
        if typed != intended and typed in dictionary.lexicon.words
    )
    return tuple(
        f"You often {deed}. I now look for that."
        for deed, count in deeds.most_common()
        if count >= _OFTEN
    )


def _ending_deed(typed: str, intended: str, is_word: bool) -> str:
    """Empty unless the word stops short: *of* for *for* only lines up as if it did."""
    if not intended.startswith(typed):
        return ""
    rest = intended.removeprefix(typed)
    if not (is_word and any(base == typed for base, _ in readings(intended))):
        return f"leave out {rest} at the end of a word"
    # The ending is the same in liked, stopped and jumped.
    ending = "ed" if rest.endswith("d") else rest.removeprefix(typed[-1]) or rest
    return f"leave off the ending -{ending}"


def _deed(change: Change) -> str:
    """Empty for a stray, lost or swapped letter, which makes no family of words."""
    typed, intended = (
        {" ": "a space", "'": "an apostrophe", "-": "a hyphen"}.get(side, side)
        for side in (change.typed, change.intended)
    )
    if change.typed.isalpha() and change.typed == change.intended[::-1]:
        return ""
    if typed and intended:
        return f"write {typed} for {intended}"
    if (change.typed + change.intended).isalpha():
        return ""
    return f"add {typed}" if typed else f"leave out {intended}"


@dataclass(frozen=True)
class PracticeWord:
    word: str
    count: int
    misspellings: tuple[str, ...]  # the latest first


def words_to_practise(lessons: Sequence[Lesson]) -> list[PracticeWord]:
    """Those missed most often of late come first."""
    missed: dict[str, list[Lesson]] = defaultdict(list)
    urgency: dict[str, float] = defaultdict(float)
    for age, lesson in enumerate(reversed(lessons[-_FORGOTTEN:])):
        if (key := fold(lesson.intended)) != fold(lesson.typed):
            missed[key].append(lesson)
            urgency[key] += 0.5 ** (age / _HALF_LIFE)
    first = sorted(missed, key=urgency.__getitem__, reverse=True)[:MOST_WORDS]
    return [_practice_word(missed[key]) for key in first]


def _practice_word(latest_first: list[Lesson]) -> PracticeWord:
    return PracticeWord(
        max(lesson.intended for lesson in latest_first),  # without a capital, if it ever was
        len(latest_first),
        tuple(dict.fromkeys(fold(lesson.typed) for lesson in latest_first)),
    )


class Stretch(NamedTuple):
    time: float  # in its last day
    errors: float  # in 100 words


def stretches(lessons: Sequence[Lesson], typed: Mapping[int, int]) -> list[Stretch]:
    """`typed` has the right words of each day. A day without any only reviewed older text."""
    corrected = Counter(int(each.time // DAY) for each in lessons if each.source != "imported")
    found, errors, words = [], 0, 0
    for day in sorted(typed):
        errors += corrected[day]
        words += corrected[day] + typed[day]
        if words >= FEWEST_WORDS:
            found.append(Stretch((day + 0.5) * DAY, 100 * errors / words))
            errors = words = 0
    return found
