"""The passes over a document, and how the marks of one stand to those of the other.

The fast pass marks what the built-in models find. The slow one comes later and reads with the
sentence model: it adds marks on real words, and withdraws those of the fast pass that it does not
find. Both verdicts outlast the next fast check, so nothing flickers while the writer types nearby.
"""

from enum import Enum

from spellgui.service.marks import Mark


class Pass(Enum):
    """The value is the size of a batch in characters: what a menu or a key may find under way."""

    FAST = 8_000
    SLOW = 400


def merge(which: Pass, old: list[Mark], found: list[Mark]) -> list[Mark]:
    """One paragraph's marks after a pass has found these. What was ignored stays ignored."""
    ignored = {mark[:2] for mark in old if mark.is_ignored}
    marks = _after_fast(old, found) if which is Pass.FAST else _after_slow(old, found)
    return sorted(
        (mark._replace(is_ignored=mark[:2] in ignored) for mark in marks), key=lambda m: m.start
    )


def _after_fast(old: list[Mark], found: list[Mark]) -> list[Mark]:
    withdrawn = {mark[:3] for mark in old if mark.is_withdrawn}
    fast = [mark._replace(is_withdrawn=mark[:3] in withdrawn) for mark in found]
    standing = [mark for mark in fast if not mark.is_withdrawn]
    return fast + [m for m in old if m.is_slow and not any(map(m.overlaps, standing))]


def _after_slow(old: list[Mark], found: list[Mark]) -> list[Mark]:
    fast = [mark for mark in old if not mark.is_slow]
    known, confirmed = ({mark[:3] for mark in marks} for marks in (fast, found))
    added = [
        m._replace(is_slow=True) for m in found if m.reason.is_real_word and m[:3] not in known
    ]

    def is_withdrawn(mark: Mark) -> bool:
        is_doubted = mark.reason.is_real_word or any(map(mark.overlaps, added))
        return is_doubted and mark[:3] not in confirmed

    return [mark._replace(is_withdrawn=is_withdrawn(mark)) for mark in fast] + added
