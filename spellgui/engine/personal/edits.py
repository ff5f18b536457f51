"""Tells from a correction which kind of edit it is, so that the log needs no field for that."""

import re

from spellgui.engine import reasons
from spellgui.engine.reasons import Reason
from spellgui.text.small_words import SMALL_WORDS, are_of_one_class
from spellgui.text.tokens import fold

_WORD = re.compile(r"\w+(?:['-]\w+)*")


def reason_of_edit(typed: str, intended: str) -> Reason | None:
    """None for a correction of spelling."""
    old, new = _WORD.findall(fold(typed)), _WORD.findall(fold(intended))
    if old == new:
        return _of_marks(typed, intended, len(old)) if old else None
    if len(old) == len(new) == 1:
        return reasons.SMALL_WORD if are_of_one_class(*old, *new) else None
    if len(old) == 2 and old[::-1] == new:
        return reasons.WORD_ORDER
    if _has_one_more(new, old):
        return reasons.MISSING_WORD
    if _has_one_more(old, new):
        return reasons.SPARE_WORD
    is_degree = len(old) == 2 and old[0] in ("more", "most") and len(new) == 1
    return reasons.COMPARISON if is_degree and new[0].endswith(("er", "est")) else None


def is_spelling(typed: str, intended: str) -> bool:
    """That *went* once lacked a *to* says nothing of how it is spelt. *Of* for *off* may."""
    return (typed + intended).isalpha() or reason_of_edit(typed, intended) is None


def _of_marks(typed: str, intended: str, words: int) -> Reason | None:
    stops, questions, commas = (intended.count(mark) - typed.count(mark) for mark in ".?,")
    if stops + questions > 0 and words > 1:
        return reasons.RUN_ON
    if stops > 0 or questions > 0:
        return reasons.QUESTION_MARK if questions else reasons.FULL_STOP
    if commas:
        return reasons.COMMA if commas > 0 else reasons.SPARE_COMMA
    if typed.istitle() and intended.islower():
        return reasons.STRAY_CAPITAL
    return reasons.NAME_CAPITAL if typed.islower() and intended.istitle() and typed[1:] else None


def _has_one_more(longer: list[str], shorter: list[str]) -> bool:
    """A small word, beside the one that the two share."""
    if (len(longer), len(shorter)) != (2, 1):
        return False
    return any(
        kept == shorter[0] and other in SMALL_WORDS for kept, other in (longer, longer[::-1])
    )
