"""Which other findings one correction settles, and how it is written at each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from spellgui.service.messages import LocatedFinding
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.tokens import fold
from spellgui.worker import jobs

if TYPE_CHECKING:
    from spellgui.service.session import Session

Changes = list[tuple[LocatedFinding, str]]


def changes_like(
    session: Session, chosen: LocatedFinding, correction: str, others: Sequence[LocatedFinding]
) -> Changes:
    """A misspelling is the same everywhere, but one *there* is *their* and the next *they're*.

    So a finding that depends on its place changes only if its own first suggestion agrees.
    """
    changes = [(chosen, correction)]
    for finding in others:
        if chosen.mark.reason.is_about_the_word:
            recased = _recased(correction, chosen.request.word, finding.request.word)
            changes.append((finding, recased))
        elif (own := jobs.suggest(session, finding.request)) and _agree(own[0].text, correction):
            changes.append((finding, own[0].text))
    return sorted(changes, key=lambda change: (change[0].paragraph, change[0].mark.start))


def _agree(suggestion: str, correction: str) -> bool:
    """But for the first letter's case, which belongs to the place."""
    return fold(suggestion) == fold(correction) and suggestion[1:] == correction[1:]


def _recased(correction: str, corrected: str, other: str) -> str:
    """The correction of `corrected` for another occurrence: with Teh → The, teh → the."""
    if other == corrected:
        return correction
    if is_shouted(corrected) or (corrected[:1].isupper() and correction[1:].islower()):
        # Should that have been a name, the next check says so.
        correction = correction.lower()
    return styled_like(other, [correction.replace("’", "'")], nearby=correction)[0]
