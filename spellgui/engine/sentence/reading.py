"""Reads one sentence, and gathers the evidence on each of its words.

1. Misspellings and slips of rule are replaced by their corrections, and the model reads that.
2. Each misspelling is examined. If that changes a correction, the model reads again.
3. The real words are screened, by that reading and the built-in models. The doubtful are examined.
4. Those that seem wrong are mended, and the words near them judged again: one wrong word makes its
   neighbours look wrong, and two in a row hide each other.
"""

from collections.abc import Container, Sequence
from functools import cached_property
from math import exp, log, log1p

import numpy as np

from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import LONGEST, Array
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.reasons import REASONS, SPELLING
from spellgui.engine.sentence.alternatives import Alternative, Alternatives
from spellgui.engine.sentence.candidates import Candidate, CandidateSet
from spellgui.engine.sentence.cloze import MOST_SUBWORDS
from spellgui.engine.sentence.examiner import Examiner
from spellgui.engine.sentence.features import LEAST_BUILT_IN, scores, screening_scores
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.sentences import SubwordTable
from spellgui.text.casing import is_shouted
from spellgui.text.tokens import Role, fold

_SUGGESTIONS = 14
_TRUSTED = 0.15  # the probability from which a first suggestion stands in for its word
_DOUBTFUL = -4.5  # log odds by the screening
_NEAR = 3  # words on each side of a mended one


def priors_of(text: CheckedText) -> Array:
    """Past a point, more misspellings nearby are no further sign of a wrong real word."""
    return np.minimum(text.priors, 0)


class SentenceReading:
    def __init__(
        self,
        sentence: str,
        model: MaskedLanguageModel,
        corrector: Corrector,
        alternatives: Alternatives,
    ) -> None:
        self._model, self._corrector = model, corrector
        self._alternatives = alternatives
        self.text = corrector.detector.look_up(sentence, LEAST_BUILT_IN)
        self.priors = priors_of(self.text)
        self._passage = self.text.passage
        self._index_of = {start: at for at, start in enumerate(self._passage.starts.tolist())}
        self._last_of = {end: at for at, end in enumerate(self._passage.ends.tolist())}
        self._replaced: dict[int, str] = {}
        self._suggested: dict[int, dict[str, float]] = {}
        self._take_built_in_findings(sentence)

    def candidate_sets(self) -> list[CandidateSet]:
        """One for each word or pair of words that has an alternative."""
        everywhere = range(len(self._passage))
        size = len(SubwordTable(self._model, self._passage, self._replaced).subwords)
        if len(everywhere) < 2 or size > MOST_SUBWORDS:
            return []
        self._read(everywhere)
        misspelt = [self._misspelt(at, suggested) for at, suggested in self._suggested.items()]
        self._examiner.examine(misspelt)
        if self._replace_by_best(misspelt):
            self._read(everywhere)
        real = self._judge_real(everywhere)
        self._note_errors_elsewhere(real)
        real = self._judge_again_near_errors(real)
        return [each for each in (*misspelt, *real) if each.candidates]

    def _judge_real(self, places: Container[int]) -> list[CandidateSet]:
        spans = self._real(places)
        self._examiner.examine(
            [each for each in spans if _total(screening_scores(each)) > _DOUBTFUL]
        )
        return spans

    def _judge_again_near_errors(self, real: list[CandidateSet]) -> list[CandidateSet]:
        odds = [(self._log_odds(each), each) for each in real if each.is_examined]
        taken: set[int] = set()
        mended = []
        for log_odds, span in sorted(odds, key=lambda pair: -pair[0]):
            if log_odds > 0 and taken.isdisjoint(range(span.first - 1, span.last + 2)):
                taken |= {span.first, span.last}
                if span.first == span.last:
                    span.is_mended = True
                    mended.append(span)
        near = {each.first + step for each in mended for step in range(-_NEAR, _NEAR + 1)} - taken
        near &= set(range(len(self._passage)))
        if not (near and self._replace_by_best(mended)):
            return real
        self._read(sorted(near))
        kept = [each for each in real if not near.issuperset((each.first, each.last))]
        real = kept + self._judge_real(near)
        self._note_errors_elsewhere(real)
        return real

    def _note_errors_elsewhere(self, real: list[CandidateSet]) -> None:
        """A writer who slips once in a sentence is likelier to slip twice."""
        examined = [each for each in real if each.is_examined]
        for span in examined:
            span.traits["errors_elsewhere"] = 0
        chances = [(each.first, 1 / (1 + exp(-self._log_odds(each)))) for each in examined]
        for span in examined:
            others = (chance for at, chance in chances if not span.first - 1 <= at <= span.last + 1)
            span.traits["errors_elsewhere"] = log1p(sum(others))

    def _take_built_in_findings(self, sentence: str) -> None:
        checks = self._corrector.checks
        for finding in self._corrector.detector.findings(self.text, [*checks.words, *checks.rules]):
            at = self._index_of.get(finding.start)
            if at is None or self._last_of.get(finding.end) != at or len(finding.word) > LONGEST:
                continue
            if not REASONS[finding.reason].is_error:
                continue
            sides = sentence[: finding.start], sentence[finding.end :]
            ranked = self._corrector.rank(finding.word, *sides, finding.evidence, _SUGGESTIONS)
            if ranked and ranked[0].probability > _TRUSTED:
                self._replaced[at] = ranked[0].text
            lacks_capital = ranked and fold(ranked[0].text) == fold(finding.word)
            if finding.reason == SPELLING.name and not lacks_capital:
                self._suggested[at] = {each.text: log(each.probability + 1e-9) for each in ranked}

    def _misspelt(self, at: int, suggested: dict[str, float]) -> CandidateSet:
        span = self._candidate_set(at, at, is_misspelt=True)
        span.candidates = [
            Candidate(
                each.text,
                self._examiner.table.subwords_at(at, each.text),
                each,
                suggested[each.text],
            )
            for each in self._alternatives.judged(span.typed, list(suggested))
        ]
        return span

    def _real(self, places: Container[int]) -> list[CandidateSet]:
        spans = {}
        for at in np.flatnonzero(self.text.words >= 0).tolist():
            if at not in places:
                continue
            spans[at, at] = span = self._candidate_set(at, at, is_misspelt=False)
            if not self._is_name(at):
                self._examiner.add(span, self._alternatives.of_real_word(span.typed))
        for suspect, log_odds in self._built_in_suspects:
            ends = self._index_of[suspect.start], self._last_of[suspect.end]
            if ends[0] not in places or ends[1] not in places or self._is_repeat(*ends):
                continue
            span = spans[ends] = spans.get(ends) or self._candidate_set(*ends, is_misspelt=False)
            known = {candidate.text for candidate in span.candidates}
            new = [text for text in suspect.corrections if text not in known]
            self._examiner.add(span, self._alternatives.judged(span.typed, new))
            shares = {fold(text): share for text, share in suspect.corrections.items()}
            for candidate in span.candidates:
                if share := shares.get(fold(candidate.text)):
                    candidate.built_in = log_odds + log(share / max(shares.values()))
        return [span for span in spans.values() if span.candidates]

    @cached_property
    def _built_in_suspects(self) -> list[tuple[Suspect, float]]:
        """With their log odds less the prior, which the whole text will give."""
        return [
            (suspect, suspect.log_odds - self.priors.item(self._index_of[suspect.start]))
            for check in self._corrector.checks.in_context
            for suspect in check.find(self.text)
            if suspect.log_odds > LEAST_BUILT_IN
        ]

    def _candidate_set(self, first: int, last: int, *, is_misspelt: bool) -> CandidateSet:
        passage, table = self._passage, self._examiner.table
        words = " ".join(table.words[first : last + 1])
        rarity = self._alternatives.rarity(fold(words))
        itself = Alternative(words, Relation.LOOK_ALIKE, 0, 0, rarity)
        current = Candidate(
            words, tuple(table.subwords[table.starts[first] : table.ends[last]]), itself
        )
        traits = {
            "prior": self.priors.item(first),  # the log odds of an error in the text nearby
            "capital": passage.is_capital.item(last) and passage.links.item(last) < Role.STOP,
            "hyphen": Role.HYPHEN in (passage.links.item(first), passage.links.item(last + 1)),
            "misspelt_part": first in self._suggested or last in self._suggested,
            "shortness": 1 / len(words),
            "words": log(len(passage)),
        }
        current.unmasked = self._examiner.unmasked(first, current.subwords)
        return CandidateSet(
            first, last, fold(passage.span(first, last)), current, is_misspelt, traits
        )

    def _is_repeat(self, first: int, last: int) -> bool:
        """The check for repeats has the say on *is is*, which is not *Isis*."""
        return first < last and fold(self._passage.span(first)) == fold(self._passage.span(last))

    def _is_name(self, at: int) -> bool:
        """Or an acronym. That *Dennis* is commoner is nothing against *Denis*."""
        word = self._passage.span(at)
        if word[1:] != word[1:].lower():
            return not is_shouted(self._passage.text)
        is_listed = self.text.lexicon.flags.item(self.text.words.item(at)) & NAME > 0
        return bool(is_listed and self._passage.is_capital.item(at))

    def _read(self, places: Sequence[int]) -> None:
        table = SubwordTable(self._model, self._passage, self._replaced)
        self._examiner = Examiner(self._model, table, self._passage, self._alternatives)
        self._examiner.read(places)

    def _replace_by_best(self, spans: list[CandidateSet]) -> bool:
        """Whether the sentence changed."""
        before = dict(self._replaced)
        for span in spans:
            best = int(scores(span).argmax())
            if best < len(span.candidates):
                self._replaced[span.first] = span.candidates[best].text
        return self._replaced != before

    def _log_odds(self, span: CandidateSet) -> float:
        return _total(scores(span)[:-1])


def _total(scores: Array) -> float:
    return float(np.logaddexp.reduce(scores))
