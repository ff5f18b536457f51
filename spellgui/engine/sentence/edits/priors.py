"""How readily each kind of error is marked here, for this writer.

The tagger was trained on all writers at once. What it finds in the text nearby shows which of them
this is, and what the writer did with earlier marks shows more.
"""

from math import log

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.detect.check import CheckedText
from spellgui.engine.model.costs import Array
from spellgui.engine.personal.writer import Writer
from spellgui.engine.reasons import Reason
from spellgui.engine.sentence.edits.proposals import TaggedEdit
from spellgui.engine.sentence.edits.tags import ChangeTag, MarkTag, Tags

# Errors that go together in a writer.
STOPS, COMMAS, CAPITALS, GRAMMAR, SLIPS = FAMILIES = range(5)
_NAMES = ("stops", "commas", "capitals", "grammar")
_FAMILIES = {
    **dict.fromkeys((reasons.RUN_ON, reasons.FULL_STOP, reasons.QUESTION_MARK), STOPS),
    **dict.fromkeys((reasons.COMMA, reasons.SPARE_COMMA, reasons.HYPHEN), COMMAS),
    **dict.fromkeys((reasons.NAME_CAPITAL, reasons.STRAY_CAPITAL), CAPITALS),
    **dict.fromkeys((reasons.LOOK_ALIKE, reasons.SOUND_ALIKE, reasons.APOSTROPHE), SLIPS),
    **dict.fromkeys((reasons.SPLIT, reasons.RUN_TOGETHER), SLIPS),
}
SLIP_CHANGES = [ChangeTag.ALIKE, ChangeTag.APOSTROPHE, ChangeTag.JOIN, ChangeTag.PART]
_SCALE = 4  # `share_nearby` adds half an error, which would be a lot for one family
_HIGH_RATE = 0.01  # of one family's errors in a word; more than that spoil the context too
_EVEN = 4  # marks of each reason that a stranger is thought to have taken, and as many ignored
_TRUST, _DISTRUST = 0.5, 3.0  # in the log odds that a mark is taken, above 0 and below


def family_of(reason: Reason) -> int:
    return _FAMILIES.get(reason, GRAMMAR)


def errors_in(tags: Tags) -> Array:
    """For each word, the square of the chance of each family: faint doubts add up to little."""
    marks, changes = np.exp(tags.mark[1:]), np.exp(tags.change[:-1])
    stops, slips = (
        marks[:, [MarkTag.STOP, MarkTag.QUESTION]].sum(1),
        changes[:, SLIP_CHANGES].sum(1),
    )
    grammar = np.maximum(1 - changes[:, ChangeTag.KEEP] - slips, np.exp(tags.gap[:-1, 1]))
    commas, capitals = 1 - marks[:, MarkTag.KEEP] - stops, 1 - np.exp(tags.case[:-1, 0])
    return np.asarray(np.stack([stops, commas, capitals, grammar, slips], 1) ** 2)


def spelling_priors(text: CheckedText) -> Array:
    """Past a point, more misspellings nearby are no further sign of other errors."""
    return np.asarray(np.minimum(text.priors, 0))


class Priors:
    def __init__(self, text: CheckedText, errors: Array, is_misspelt: Array) -> None:
        """`errors` has a row of `errors_in` for each word of the text."""
        everywhere = np.arange(len(errors))
        self.spelling = spelling_priors(text)
        shares = [text.share_nearby(_SCALE * own, everywhere) / _SCALE for own in errors.T]
        self._kindred = np.log(np.stack(shares) / _HIGH_RATE)
        every = text.share_nearby(
            _SCALE * (errors.sum(1) + is_misspelt) / len(FAMILIES), everywhere
        )
        self._all = np.log(every / _SCALE / _HIGH_RATE).clip(max=0)

    def features(self, word: int, family: int) -> dict[str, float]:
        return {
            "prior": self.spelling.item(word),
            "errors_nearby": self._all.item(word),
            "kindred_nearby": self._kindred.item(family, word),
        }

    def of_edit(self, edit: TaggedEdit, words: range) -> dict[str, float]:
        """In the sentence of these words. A mark counts with the word that it follows."""
        family = family_of(edit.reason)
        word = words[edit.word - (family in (STOPS, COMMAS))]
        nearby, slips = self.features(word, family), self._kindred.item(SLIPS, word)
        # Misspellings say much of a writer's stops, and little of their hyphens.
        group = "hyphen" if edit.reason is reasons.HYPHEN else _NAMES[family]
        # Among many wrong words a stop is likelier to be missing, and a small word harder to judge.
        own = {"prior": nearby["prior"], "slips": slips, "tagged": edit.features["tagged"]}
        if edit.features.get("splice"):
            nearby["splice_slips"] = slips
        return nearby | {f"{group}_{name}": value for name, value in own.items()}


def readiness(writer: Writer, reason: Reason) -> float:
    """Added to the log odds. It falls fast once most marks are ignored, and rises slowly."""
    taken, ignored = writer.lessons.edits[reason.name], writer.dismissals.edits[reason.name]
    log_odds = log((taken + _EVEN) / (ignored + _EVEN))
    return min(_TRUST * log_odds, 1) if log_odds > 0 else _DISTRUST * log_odds
