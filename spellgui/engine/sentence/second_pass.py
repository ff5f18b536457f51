"""The check by the sentence model, in place of the built-in checks in context.

A sentence is read once, by itself, and what was found is kept. Only the priors come from the text
around it and from the profile, so an edit elsewhere costs no new reading.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.check import NEARBY, CheckedText, Suspect
from spellgui.engine.detect.confusions import reason_for
from spellgui.engine.model.costs import Array
from spellgui.engine.model.model import Model
from spellgui.engine.results import Evidence, best_first
from spellgui.engine.sentence.alternatives import Alternatives
from spellgui.engine.sentence.candidates import CandidateSet
from spellgui.engine.sentence.edits import priors
from spellgui.engine.sentence.edits.priors import Priors, family_of, readiness
from spellgui.engine.sentence.edits.proposals import TaggedEdit
from spellgui.engine.sentence.edits.scope import EditScope
from spellgui.engine.sentence.edits.tagger import Tagger
from spellgui.engine.sentence.edits.tags import REPLACING
from spellgui.engine.sentence.features import scores
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.reading import SentenceReading
from spellgui.engine.sentence.sentences import sentence_spans
from spellgui.engine.weights import weighted_sum
from spellgui.text.tokens import fold

_REMEMBERED = 3000  # sentences
_AGREEING = 3  # words, within which either of two may be changed to make them agree
_GAPS = reasons.MISSING_WORD, reasons.SPARE_WORD
_SURE, _BACKED = 2.0, 0.25  # log odds; and a probability by the tagger
_BOTH_SURE = 1.6  # the sum of their probabilities, from which both are changed all the same


class _Doubt(NamedTuple):
    """A word or two that may stand for another. Places count from the start of the sentence."""

    suspect: Suspect  # its log odds lack the priors
    word: int
    chance: float  # by the tagger


class _Kept(NamedTuple):
    """What is kept of a reading."""

    doubts: list[_Doubt]
    edits: list[TaggedEdit]
    errors: Array
    corrected: list[tuple[int, int]]  # the spans that the other checks mark


class _Likely(NamedTuple):
    log_odds: float
    found: _Doubt | TaggedEdit
    reason: reasons.Reason


class SecondPass:
    def __init__(
        self, model: Model, corrector: Corrector, network: MaskedLanguageModel, tagger: Tagger
    ) -> None:
        self._corrector, self._network, self._tagger = corrector, network, tagger
        self._alternatives, self._channel = Alternatives(model, corrector), corrector.channel
        self._kept = lru_cache(_REMEMBERED)(self._keep)

    def serves(self, corrector: Corrector) -> bool:
        """Not after retraining, or in another dialect."""
        return corrector is self._corrector and corrector.channel is self._channel

    def read(self, sentence: str) -> SentenceReading:
        parts = self._network, self._tagger, self._corrector, self._alternatives
        return SentenceReading(sentence, *parts)

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        """A sentence that is not wanted keeps the built-in models' suspects."""
        passage = text.passage
        errors, wanted = np.zeros((len(passage), len(priors.FAMILIES))), []
        for offset, stop, words in sentence_spans(passage):
            near = max(words.start - NEARBY, 0), min(words.stop + NEARBY, len(passage)) - 1
            start, end = passage.bounds(*near)
            if text.is_wanted(min(start, offset), max(end, stop)):  # if only for their priors
                unknown = text.unknown[words.start : words.stop].tobytes()
                kept = self._kept(passage.text[offset:stop], unknown)
                if len(kept.errors) == len(words):
                    errors[words.start : words.stop] = kept.errors
                if text.is_wanted(offset, stop):
                    wanted.append((offset, stop, words, kept))
        nearby, scope = Priors(text, errors, text.is_misspelt), EditScope(passage)
        is_read = np.zeros(len(passage.text), bool)
        for offset, stop, words, kept in wanted:
            is_read[offset:stop] = True
            for each in self._suspects(kept, words, nearby, scope):
                yield each._replace(start=offset + each.start, end=offset + each.end)
        if not is_read[passage.starts].all():
            for check in self._corrector.checks.in_context:
                yield from (each for each in check.find(text) if not is_read[each.start])

    def _suspects(
        self, kept: _Kept, words: range, nearby: Priors, scope: EditScope
    ) -> Iterator[Suspect]:
        """The unlikely ones too: their corrections serve whoever asks about the word."""
        weighed = []
        for doubt in kept.doubts:
            reason, word = doubt.suspect.reason, words[doubt.word]
            prior = weighted_sum("sentence", nearby.features(word, family_of(reason)))
            is_dialect = reason is reasons.ENDING and scope.is_quoted(word)
            weighed.append(
                _Likely(-inf if is_dialect else doubt.suspect.log_odds + prior, doubt, reason)
            )
        for edit in scope.allowed(kept.edits, words):
            log_odds = weighted_sum("edits", edit.features | nearby.of_edit(edit, words))
            log_odds += readiness(self._corrector.writer, edit.reason)
            weighed.append(_Likely(log_odds, edit, edit.reason))
        chosen: list[_Likely] = []
        for each in sorted(weighed, key=_precedence):
            if each.log_odds > 0 and not any(_are_rivals(each, other) for other in chosen):
                chosen.append(each)
            elif isinstance(each.found, _Doubt):
                yield each.found.suspect._replace(log_odds=min(each.log_odds, 0))
        taken = list(kept.corrected)
        for log_odds, found, _ in chosen:
            if isinstance(found, _Doubt):
                taken.append(found.suspect[:2])
                yield found.suspect._replace(log_odds=log_odds)
        for log_odds, found, reason in chosen:
            wordings = found.wordings if isinstance(found, TaggedEdit) else ()
            if free := [each for each in wordings if not _overlaps(each[:2], taken)]:
                taken.append(free[0][:2])
                yield Suspect(free[0].start, free[0].end, reason, free[0].corrections, log_odds)

    def _keep(self, sentence: str, _unknown: bytes) -> _Kept:
        """Which words are unknown is part of the cache's key, since the writer adds words."""
        reading = self.read(sentence)
        doubts = [
            _Doubt(suspect_of(each, reading), each.first, np.exp(each.tags.change[REPLACING]).sum())
            for each in reading.candidate_sets
        ]
        return _Kept(doubts, reading.edits, reading.errors, reading.corrected)


def suspect_of(span: CandidateSet, reading: SentenceReading) -> Suspect:
    own = scores(span)
    *shares, unfound = np.exp(own - np.logaddexp.reduce(own)).tolist()
    ranked = best_first(
        {each.text: share for each, share in zip(span.candidates, shares, strict=True)}
    )
    corrections = {each.text: each.probability for each in ranked}
    bounds = reading.text.passage.bounds(span.first, span.last)
    rest = min(unfound, *shares)  # so that what the model did not judge comes last
    if span.is_misspelt:  # Whether it is an error or a name is for the whole document to say.
        evidence = Evidence(tuple(ranked), rest, reorders=fold(span.candidates[0].text))
        return Suspect(*bounds, reasons.SPELLING, corrections, -inf, evidence)
    best = span.candidates[int(own[:-1].argmax())]
    reason = reasons.RUN_TOGETHER if " " in best.text else reason_for(best.alternative.relation)
    reason = reasons.SPLIT if span.first < span.last else reason
    log_odds = float(np.logaddexp.reduce(own[:-1]))
    return Suspect(*bounds, reason, corrections, log_odds, Evidence(tuple(ranked), rest))


def _precedence(each: _Likely) -> tuple[bool, float]:
    """The tagger knows best which word is at fault, but a mask has checked each replacement.

    A word that only looks alike changes the sense, so there the mask has to be sure.
    """
    keeps_sense = each.reason is not reasons.LOOK_ALIKE
    is_backed = each.log_odds > _SURE or (keeps_sense and each.found.chance > _BACKED)
    return not (isinstance(each.found, _Doubt) and is_backed), -each.found.chance


def _are_rivals(one: _Likely, other: _Likely) -> bool:
    """Whether they may be two ways to mend one error, which then share the tagger's probability.

    In *this skills* either word may change, but not both. In *was kill buy* both must.
    """
    slip, edit = (one, other) if family_of(one.reason) == priors.SLIPS else (other, one)
    if family_of(slip.reason) == priors.SLIPS and edit.reason in _GAPS:
        # Each was judged beside the other's words: *I am agree* is not *I angry*.
        is_spare, is_split = edit.reason is reasons.SPARE_WORD, slip.reason is reasons.SPLIT
        return -is_spare <= edit.found.word - slip.found.word <= 1 + is_split
    families = {family_of(one.reason), family_of(other.reason)}
    distance = abs(one.found.word - other.found.word)
    together = one.found.chance + other.found.chance
    if families == {priors.GRAMMAR}:
        has_edit = isinstance(one.found, TaggedEdit) or isinstance(other.found, TaggedEdit)
        return distance <= _AGREEING and (
            together < _BOTH_SURE or (has_edit and distance < _AGREEING)
        )
    is_word = families <= {priors.GRAMMAR, priors.SLIPS}
    return distance <= 1 and together < 1 and (is_word or families <= {priors.STOPS, priors.COMMAS})


def _overlaps(span: tuple[int, int], others: list[tuple[int, int]]) -> bool:
    return any(span[0] < end and start < span[1] for start, end in others)
