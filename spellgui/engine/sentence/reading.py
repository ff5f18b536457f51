"""Reads one sentence, and gathers the evidence on each of its words.

1. Misspellings and slips of rule are replaced by their corrections, and the model reads that.
2. Each misspelling is examined. If that changes a correction, the model reads again.
3. The tagger tags that reading. The real words that it or the built-in models doubt are examined.
4. Its other tags become edits.
"""

from math import exp, log

import numpy as np

from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.check import Suspect
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import LONGEST, Array
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.reasons import REASONS, SPELLING
from spellgui.engine.sentence.alternatives import Alternative, Alternatives
from spellgui.engine.sentence.candidates import Candidate, CandidateSet
from spellgui.engine.sentence.cloze import MOST_SUBWORDS
from spellgui.engine.sentence.edits.priors import FAMILIES, errors_in, spelling_priors
from spellgui.engine.sentence.edits.proposals import EditProposer, TaggedEdit
from spellgui.engine.sentence.edits.tagger import Tagger
from spellgui.engine.sentence.edits.tags import REPLACING, ChangeTag
from spellgui.engine.sentence.examiner import Examiner
from spellgui.engine.sentence.features import LEAST_BUILT_IN, scores
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.sentences import SubwordTable
from spellgui.text.casing import is_shouted
from spellgui.text.tokens import Role, fold

_SUGGESTIONS = 14
_TRUSTED = 0.15  # the probability from which a first suggestion stands in for its word
_DOUBTFUL = log(0.05)  # by the tagger, that a word stands for another
_DOUBTFUL_BUILT_IN = -2.0  # log odds, less the prior


class SentenceReading:
    def __init__(
        self,
        sentence: str,
        model: MaskedLanguageModel,
        tagger: Tagger,
        corrector: Corrector,
        alternatives: Alternatives,
    ) -> None:
        self._model, self._tagger, self._corrector = model, tagger, corrector
        self._alternatives = alternatives
        self.text = corrector.detector.look_up(sentence, LEAST_BUILT_IN)
        self._passage = self.text.passage
        self._index_of = {start: at for at, start in enumerate(self._passage.starts.tolist())}
        self._last_of = {end: at for at, end in enumerate(self._passage.ends.tolist())}
        self._replaced: dict[int, str] = {}
        self._suggested: dict[int, dict[str, float]] = {}
        self.corrected: list[tuple[int, int]] = []  # the spans that the other checks mark
        self.candidate_sets: list[CandidateSet] = []  # those that were examined
        self.edits: list[TaggedEdit] = []
        self.errors: Array = np.zeros((len(self._passage), len(FAMILIES)))
        self._take_built_in_findings(sentence)
        size = len(SubwordTable(model, self._passage, self._replaced).subwords)
        if len(self._passage) > 1 and size <= MOST_SUBWORDS:
            self._gather()

    def _gather(self) -> None:
        self._read()
        misspelt = [self._misspelt(at, suggested) for at, suggested in self._suggested.items()]
        self._examiner.examine(misspelt)
        if self._replace_by_best(misspelt):
            self._read()
        real = self._doubtful()
        self._examiner.examine(real)
        self.candidate_sets = [each for each in (*misspelt, *real) if each.candidates]
        dialect = self._corrector.dialect_name
        self.edits = EditProposer(self._passage, self._examiner, self.text.lexicon, dialect).edits()
        self.errors = errors_in(self._examiner.tags)
        del self._examiner  # it holds the keys and values of every layer

    def _take_built_in_findings(self, sentence: str) -> None:
        checks = self._corrector.checks
        for finding in self._corrector.detector.findings(self.text, [*checks.words, *checks.rules]):
            at = self._index_of.get(finding.start)
            if at is None or self._last_of.get(finding.end) != at or len(finding.word) > LONGEST:
                continue
            if not REASONS[finding.reason].is_error:
                continue
            self.corrected.append((finding.start, finding.end))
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

    def _doubtful(self) -> list[CandidateSet]:
        """The real words and pairs of words that are worth a mask."""
        suspects = self._built_in_suspects()
        is_tagged = np.logaddexp.reduce(self._examiner.tags.change[:-1, REPLACING], 1) > _DOUBTFUL
        doubted = set(np.flatnonzero(is_tagged).tolist())
        doubted |= {ends[0] for ends, _, log_odds in suspects if log_odds > _DOUBTFUL_BUILT_IN}
        spans = {}
        for at in sorted(doubted):
            if self.text.words[at] >= 0 and not self._is_name(at):
                spans[at, at] = span = self._candidate_set(at, at, is_misspelt=False)
                self._examiner.add(span, self._alternatives.of_real_word(span.typed))
        for ends, suspect, log_odds in suspects:
            if ends[0] not in doubted or self._is_repeat(*ends):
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

    def _built_in_suspects(self) -> list[tuple[tuple[int, int], Suspect, float]]:
        """With their first and last words, and their log odds less the prior."""
        priors = spelling_priors(self.text)
        return [
            ((at, self._last_of[suspect.end]), suspect, suspect.log_odds - priors.item(at))
            for check in self._corrector.checks.in_context
            for suspect in check.find(self.text)
            if suspect.log_odds > LEAST_BUILT_IN
            for at in [self._index_of[suspect.start]]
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
            "capital": passage.is_capital.item(last) and passage.links.item(last) < Role.STOP,
            "hyphen": Role.HYPHEN in (passage.links.item(first), passage.links.item(last + 1)),
            "misspelt_part": first in self._suggested or last in self._suggested,
            # Errors come in pairs, as in *was kill buy*.
            "beside_error": self._chance_beside(first, last),
            "shortness": 1 / len(words),
            "words": log(len(passage)),
        }
        typed, tags = fold(passage.span(first, last)), self._examiner.tags.of_word(first)
        return CandidateSet(first, last, typed, current, is_misspelt, traits, tags)

    def _chance_beside(self, first: int, last: int) -> float:
        tags = self._examiner.tags
        beside = [at for at in (first - 1, last + 1) if 0 <= at < len(self._passage)]
        kept = [*tags.change[beside, ChangeTag.KEEP], *tags.gap[[first, last + 1], 0]]
        return 1 - exp(min(kept))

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

    def _read(self) -> None:
        table = SubwordTable(self._model, self._passage, self._replaced)
        self._examiner = Examiner(
            self._model, self._tagger, table, self._passage, self._alternatives
        )

    def _replace_by_best(self, spans: list[CandidateSet]) -> bool:
        """Whether the sentence changed."""
        before = dict(self._replaced)
        for span in spans:
            best = int(scores(span).argmax())
            if best < len(span.candidates):
                self._replaced[span.first] = span.candidates[best].text
        return self._replaced != before
