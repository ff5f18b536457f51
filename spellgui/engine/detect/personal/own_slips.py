"""Adds a writer's own real-word slips to what the general checks suspect.

A word competes with three kinds of others, and the highest log odds stand:

    usual    what the general checks suspect, moved by the writer's own language model
    taught   what they have corrected this word to: those slips against its right uses
    habit    what their habits would turn into it: *bread* for *dread*, after *dack* and *doat*
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import exp, inf, log

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.detect.check import Check, Suspect
from spellgui.engine.detect.checked_text import CheckedText
from spellgui.engine.detect.confusions import Confusions, reason_for
from spellgui.engine.detect.personal.evidence import SlipEvidence
from spellgui.engine.detect.personal.own_confusions import OwnConfusions
from spellgui.engine.model.model import Model
from spellgui.engine.personal.habits import changes_between
from spellgui.engine.weights import weighted_sum
from spellgui.engine.writer import Writer
from spellgui.text.casing import styled_like
from spellgui.text.tokens import fold

_ROOM = 1.0  # log odds by which the general checks look wider, for what the writing may add

Span = tuple[int, int]  # the indices of its first and its last word
Rivals = dict[str, tuple[float, reasons.Reason]]  # each correction's log odds, and why


class OwnSlips:
    def __init__(
        self,
        model: Model,
        writer: Writer,
        confusions: Confusions,
        may_offer: Callable[[int], bool],
        general: Sequence[Check],
    ) -> None:
        self._model, self._writer, self._general = model, writer, general
        self._confusions, self._own = confusions, OwnConfusions(model, writer, may_offer)
        self._lexicon = model.dictionary.lexicon

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        least, passage = text.least_log_odds, text.passage
        evidence = self.evidence(text)
        rivals: dict[Span, Rivals] = defaultdict(dict)
        wider = replace(text, least_log_odds=least - _ROOM) if self._writer.writing else text
        general = [each for check in self._general for each in check.find(wider)]
        yield from (each for each in general if each.log_odds <= wider.least_log_odds)
        for span, spelling, log_odds, reason in self.usual(wider, general):
            log_odds += weighted_sum("personal", evidence.of_usual(*span, fold(spelling)))
            rivals[span][spelling] = log_odds, reason
        for first, last, meant, features in evidence.own_slips(least):
            if (log_odds := weighted_sum("personal", features)) > least - _ROOM:
                self._add(rivals[first, last], text, (first, last), meant, log_odds)
        yield from (_suspect(passage.bounds(*span), own) for span, own in rivals.items())
        yield from self._corrected_names(text)

    def evidence(self, text: CheckedText) -> SlipEvidence:
        return SlipEvidence(text, self._model, self._writer, self._own)

    @staticmethod
    def usual(
        text: CheckedText, general: Sequence[Suspect]
    ) -> Iterator[tuple[Span, str, float, reasons.Reason]]:
        """Each correction that the general checks think of, with its log odds."""
        starts, ends = text.passage.starts, text.passage.ends
        for suspect in (each for each in general if each.log_odds > text.least_log_odds):
            span = int(starts.searchsorted(suspect.start)), int(ends.searchsorted(suspect.end))
            top = max(suspect.corrections.values())
            for spelling, share in suspect.corrections.items():
                if share:
                    yield span, spelling, suspect.log_odds + log(share / top), suspect.reason

    def _add(
        self,
        rivals: Rivals,
        text: CheckedText,
        span: Span,
        meant: str,
        log_odds: float,
    ) -> None:
        written = text.passage.span(*span)
        taught = self._writer.lessons.corrections_of(fold(written)).get(meant)
        word = self._lexicon.words.get(meant)
        listed = meant if word is None else self._lexicon.spelling(word, meant)
        spelling = (taught and taught.spelling) or listed
        (styled,) = styled_like(written, [spelling], text.passage.near(span[0]))
        if log_odds > rivals.get(styled, (-inf,))[0]:
            rivals[styled] = log_odds, self._reason(fold(written), meant)

    def _reason(self, typed: str, meant: str) -> reasons.Reason:
        if " " in typed or " " in meant:
            return reasons.SPLIT if " " in typed else reasons.RUN_TOGETHER
        word, said = self._lexicon.words.get(typed), self._model.dictionary.pronunciations
        if word is not None and meant in (members := self._confusions.members(word)):
            return reason_for(members[meant])
        if typed.replace("'", "") == meant.replace("'", ""):
            return reasons.APOSTROPHE
        if any(change.is_ending for change in changes_between(meant, typed)):
            return reasons.ENDING
        is_said_alike = not set(said(typed)).isdisjoint(said(meant))
        return reasons.SOUND_ALIKE if is_said_alike else reasons.LOOK_ALIKE

    def _corrected_names(self, text: CheckedText) -> Iterator[Suspect]:
        """What has been corrected before is an error, however much it looks like a name."""
        for index in np.flatnonzero(text.unknown & text.passage.is_capital).tolist():
            if self._writer.lessons.corrections_of(fold(text.passage.span(index))):
                yield Suspect(*text.passage.bounds(index), reasons.SPELLING, {})


def _suspect(bounds: tuple[int, int], rivals: Rivals) -> Suspect:
    ranked = sorted(rivals, key=lambda spelling: -rivals[spelling][0])
    log_odds, reason = rivals[ranked[0]]
    shares = [exp(rivals[spelling][0] - log_odds) for spelling in ranked]
    corrections = {each: share / sum(shares) for each, share in zip(ranked, shares, strict=True)}
    return Suspect(*bounds, reason, corrections, log_odds)
