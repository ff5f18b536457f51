"""The check by the sentence model, in place of the built-in checks in context.

A sentence is read once, by itself, and what was decided is kept. Only the prior comes from the
text around it, so an edit elsewhere costs no new reading.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.detect.confusions import reason_for
from spellgui.engine.model.model import Model
from spellgui.engine.results import Evidence, best_first
from spellgui.engine.sentence.alternatives import Alternatives
from spellgui.engine.sentence.candidates import CandidateSet
from spellgui.engine.sentence.features import scores
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.reading import SentenceReading, priors_of
from spellgui.engine.sentence.sentences import sentence_spans
from spellgui.engine.weights import fitted
from spellgui.text.tokens import fold

_REMEMBERED = 3000  # sentences


class _Judgement(NamedTuple):
    """What is kept of the reading of one span. Places count from the start of the sentence."""

    suspect: Suspect  # its log odds have the prior that the sentence alone gives
    first_word: int
    prior: float
    is_mended: bool  # its neighbours were judged with its correction in its place


class SecondPass:
    def __init__(self, model: Model, corrector: Corrector, network: MaskedLanguageModel) -> None:
        self._corrector, self._network = corrector, network
        self._alternatives, self._channel = Alternatives(model, corrector), corrector.channel
        self._judgements = lru_cache(_REMEMBERED)(self._judge)

    def serves(self, corrector: Corrector) -> bool:
        """Not after retraining, or in another dialect."""
        return corrector is self._corrector and corrector.channel is self._channel

    def read(self, sentence: str) -> SentenceReading:
        return SentenceReading(sentence, self._network, self._corrector, self._alternatives)

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        """A sentence that is not wanted keeps the built-in models' suspects."""
        passage, priors = text.passage, priors_of(text)
        is_read = np.zeros(len(passage.text), bool)
        for offset, stop, words in sentence_spans(passage):
            if not text.is_wanted(offset, stop):
                continue
            is_read[offset:stop] = True
            unknown = text.unknown[words.start : words.stop].tobytes()
            likely = []
            for own, first, prior, is_mended in self._judgements(
                passage.text[offset:stop], unknown
            ):
                change = fitted("sentence")["prior"] * (priors.item(words[first]) - prior)
                suspect = own._replace(
                    start=offset + own.start, end=offset + own.end, log_odds=own.log_odds + change
                )
                if suspect.log_odds > text.least_log_odds:
                    likely.append((suspect, is_mended))
                else:
                    yield suspect
            yield from _apart(likely)
        if not is_read[passage.starts].all():
            for check in self._corrector.checks.in_context:
                yield from (each for each in check.find(text) if not is_read[each.start])

    def _judge(self, sentence: str, _unknown: bytes) -> list[_Judgement]:
        """Which words are unknown is part of the cache's key, since the writer adds words."""
        reading = self.read(sentence)
        return [
            _Judgement(_suspect(each, reading), each.first, each.traits["prior"], each.is_mended)
            for each in reading.candidate_sets()
            if each.is_examined
        ]


def _suspect(span: CandidateSet, reading: SentenceReading) -> Suspect:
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


def _apart(suspects: list[tuple[Suspect, bool]]) -> list[Suspect]:
    """One wrong word makes its neighbours look wrong too, unless it was mended for them."""
    kept: list[tuple[Suspect, bool]] = []
    for suspect, is_mended in sorted(suspects, key=lambda each: (not each[1], -each[0].log_odds)):
        gaps = (
            (max(suspect.start - other.end, other.start - suspect.end), was_mended)
            for other, was_mended in kept
        )
        if all(gap > (0 if was_mended else 1) for gap, was_mended in gaps):
            kept.append((suspect, is_mended))
    return [suspect for suspect, _ in kept]
