"""Takes each finding's first suggestion, and checks again: one error may have hidden another."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from spellgui.engine.reasons import REASONS
from spellgui.engine.results import Finding, worth_showing
from spellgui.text.spans import spliced
from spellgui.text.tokens import fold, plain_form

_ROUNDS = 5
# Most first suggestions under this probability are wrong, and a wrong real word hides its error.
CREDIBLE = 0.3


class _Rewrite(NamedTuple):
    """Where a round put new text, and by how much that is longer than the old."""

    start: int
    end: int
    growth: int


def correct(text: str, check: Callable[[str], Iterable[Finding]]) -> str:
    """`check` gives findings that have their suggestions, in order and without overlaps."""
    rounds: list[tuple[str, list[_Rewrite]]] = []  # the text before each, and what it did
    for _ in range(_ROUNDS):
        changes, edits, growth = [], [], 0
        for finding in check(text):
            ranked = finding.suggestions if REASONS[finding.reason].is_error else ()
            credible = worth_showing(list(ranked), CREDIBLE)
            if credible and not _undoes(text, finding, new := credible[0].text, rounds):
                start, own = finding.start + growth, len(new) - len(finding.word)
                edits.append(_Rewrite(start, start + len(new), own))
                changes.append((finding.start, finding.end, new))
                growth += own
        if not edits:
            break
        rounds.append((text, edits))
        text = spliced(text, changes)
    return text


def _undoes(
    text: str, finding: Finding, new: str, rounds: list[tuple[str, list[_Rewrite]]]
) -> bool:
    """Whether the place would read as it did before some round: in any case, if letters change."""
    form = plain_form if fold(new) == fold(finding.word) else fold
    start, end = finding.start, finding.end
    for before, edits in reversed(rounds):
        touched = [each for each in edits if each.start < end and start < each.end]
        first = min([start, *(each.start for each in touched)])
        last = max([end, *(each.end for each in touched)])
        new = text[first:start] + new + text[end:last]
        start = first - sum(each.growth for each in edits if each.end <= first)
        end = last - sum(each.growth for each in edits if each.end <= last)
        text = before
        if form(text[start:end]) == form(new):
            return True
    return False
