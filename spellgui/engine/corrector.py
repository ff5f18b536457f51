"""Wires the engine's parts together for one model, one dialect and one writer."""

from collections import Counter
from collections.abc import Sequence

from spellgui.engine.detect.acceptance import Acceptance
from spellgui.engine.detect.check import FURTHEST, Check, IsWanted, Suspect, all_wanted
from spellgui.engine.detect.confusions import Confusions
from spellgui.engine.detect.detector import Checks, Detector, evidence_at
from spellgui.engine.detect.dialects import OtherDialect
from spellgui.engine.detect.english.articles import Articles
from spellgui.engine.detect.english.capitals import Capitals
from spellgui.engine.detect.english.punctuation import Apostrophes, Spacing
from spellgui.engine.detect.odds import Odds
from spellgui.engine.detect.repeats import Repeats
from spellgui.engine.detect.splits import Splits
from spellgui.engine.detect.terms import TermJudge
from spellgui.engine.model.costs import LONGEST
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.own_slips import OwnSlips
from spellgui.engine.personal.ranking import PersonalRanking, keeping_others
from spellgui.engine.personal.words import PersonalWords
from spellgui.engine.personal.writer import Familiarity, Writer
from spellgui.engine.reasons import REASONS, SPELLING
from spellgui.engine.results import MOST_SUGGESTIONS, Evidence, Finding, Suggestion, best_first
from spellgui.engine.suggest.candidates import CandidateFinder, SearchLimits
from spellgui.engine.suggest.proposals import Proposer
from spellgui.engine.suggest.ranking import Ranker
from spellgui.engine.tokenizer import Tokenizer
from spellgui.engine.weights import Weights, fitted
from spellgui.text.context import CONTEXT_LENGTH
from spellgui.text.masks import mask
from spellgui.text.spans import first_words, last_words
from spellgui.text.terms import DocumentTerms, may_have_twin
from spellgui.text.tokens import fold


class Corrector:
    """Starts as a stranger's, until `adapt_to` says who is writing."""

    # The parts that `engine.hunspell` has its own of.
    _acceptance_type = Acceptance
    _proposer_type = Proposer

    def __init__(
        self,
        model: Model,
        dialect: int = 0,
        weights: Weights | None = None,
        limits: SearchLimits | None = None,
    ) -> None:
        self._model, self._dialect = model, dialect
        self._weights = weights or Weights(**fitted("ranking"))
        self._limits = limits or SearchLimits()
        dictionary = model.dictionary
        joiners = model.hunspell.verdicts.joiners if model.hunspell else ""
        self.tokenizer = Tokenizer(dictionary, dialect, joiners)
        self.word_costs = dictionary.lexicon.search_costs(dialect)
        self._finder = CandidateFinder(dictionary, self.word_costs)
        self.confusions = Confusions(model, self.word_costs)
        self._odds = Odds(model, self._finder)
        self.writer = Writer()
        self._wire_words()
        self._wire_proposer()
        self._wire_checks()

    def check(
        self,
        masked: str,
        *,
        real_words: bool = True,
        names: bool = False,
        terms: DocumentTerms | None = None,
        second_pass: Check | None = None,
        is_wanted: IsWanted = all_wanted,
    ) -> list[Finding]:
        """The findings are plain values; `rank` gives the suggestions for one.

        `second_pass` reads the sentences that are wanted, in place of the checks in context.
        """
        checks = self._every_check(second_pass) if real_words else self.checks.words
        found = self.detector.findings(self.detector.look_up(masked, 0, terms, is_wanted), checks)
        return found if names else [each for each in found if REASONS[each.reason].is_error]

    def count_terms(self, masked: str) -> Counter[str]:
        text = self.detector.look_up(masked)
        return self.term_judge.count(text.passage, text.unknown)

    def rank(
        self, word: str, left: str, right: str, evidence: Evidence, count: int
    ) -> list[Suggestion]:
        """The suggestions for a finding between these masked sides. No check is run."""
        if not evidence.rest:
            return list(evidence.corrections[:count])
        sides = last_words(left, CONTEXT_LENGTH), first_words(right, CONTEXT_LENGTH)
        ranked = self.ranker.suggest(word, *sides, max(count, MOST_SUGGESTIONS))
        if not evidence.corrections:
            return ranked[:count]
        is_taught = bool(self.writer.lessons.corrections_of(fold(word)))
        is_overtaken = ranked and evidence.reorders != fold(ranked[0].text)
        if evidence.reorders and (is_taught or is_overtaken):
            return ranked[:count]  # The document or the profile shows more than the sentence did.
        chances = {each.text: evidence.rest * each.probability for each in ranked}
        for each in evidence.corrections:
            chances[each.text] = chances.get(each.text, 0) + each.probability
        if is_taught:
            chances = keeping_others({each.text: each.probability for each in ranked}, chances)
        return best_first(chances)[:count]

    def suggest(
        self, word: str, left: str, right: str, count: int, second_pass: Check | None = None
    ) -> list[Suggestion]:
        """For a word that comes without its finding: checks the raw text around it, and ranks."""
        terms = DocumentTerms({})
        if may_have_twin(word, whole := f"{left} {word} {right}"):
            terms = DocumentTerms(self.count_terms(mask(whole)))
        is_checked = second_pass is not None or self._may_be_questioned(word)
        reach = FURTHEST if is_checked else CONTEXT_LENGTH + LONGEST
        left, right = last_words(left, reach), first_words(right, reach)
        # Callers may leave out the spaces that part a word from its neighbours.
        left += " " * left[-1:].isalpha()
        right = " " * right[:1].isalpha() + right
        start, end = len(left), len(left) + len(word)
        masked = mask(left + word + right) if left or right else word
        if is_checked:
            text = self.detector.look_up(masked, 0, terms, lambda at, stop: at <= start < stop)
            evidence = evidence_at(text, self._every_check(second_pass), start, end)
        else:
            usual = self.term_judge.corrections(word, terms) if terms.counts else {}
            evidence = Suspect(start, end, SPELLING, usual).evidence
        return self.rank(word, masked[:start], masked[end:], evidence, count)

    def adapt_to(self, writer: Writer) -> None:
        """Keeps the parts, and so their caches, that the change does not reach."""
        if writer is self.writer:
            return
        old, self.writer = self.writer, writer
        has_new_words = any(
            getattr(writer, name) != getattr(old, name)
            for name in ("words", "older_words", "terms")
        )
        if has_new_words:
            self._wire_words(self.personal)
        if has_new_words or writer.channel is not old.channel or writer.tuning != old.tuning:
            self._wire_proposer()
        self._wire_checks()

    def may_offer(self, word: int) -> bool:
        return self._finder.may_offer(word)

    @property
    def dialect_name(self) -> str:
        return self._model.dialects[self._dialect]

    @property
    def channel(self) -> Channel:
        return self.writer.channel or self._model.channel

    def own_slips(self, general: Sequence[Check]) -> OwnSlips:
        return OwnSlips(self._model, self.writer, self.confusions, self.may_offer, general)

    def _registry(self) -> Checks:
        model = self._model
        self.splits = Splits(model, self.word_costs, self.proposer)
        return Checks(
            words=[
                Repeats(model),
                self.term_judge,
                OtherDialect(model, self.word_costs, self.proposer),
            ],
            in_context=[self.confusions, self.splits],
            rules=[Capitals(model, self._dialect), Articles(model), Spacing(), Apostrophes()]
            if model.is_english
            else [],
        )

    def _every_check(self, second_pass: Check | None) -> Sequence[Check]:
        in_context = [second_pass] if second_pass else self.checks.in_context
        if in_context and (self.writer.lessons.count or self.writer.writing):
            in_context = [self.own_slips(in_context) if second_pass else self._own_slips]
        return [*self.checks.words, *in_context, *self.checks.rules]

    def _may_be_questioned(self, word: str) -> bool:
        """If not, only the document's names can bear on it, and the other checks are spared."""
        key, lexicon = fold(word), self._model.dictionary.lexicon
        if not word.isalpha() or self.writer.lessons.corrections_of(key):
            return True
        number = lexicon.words.get(key)
        return number is not None and bool(
            lexicon.dialects_of(number) or self.acceptance.judge(word).is_right
        )

    def _wire_words(self, replaced: PersonalWords | None = None) -> None:
        words, older = self.writer.words | self.writer.terms, self.writer.older_words
        self.personal = PersonalWords(words, self._model.dictionary, older, replaced)
        self.acceptance = self._acceptance_type(
            self._model, self._dialect, self.personal, self._odds
        )

    def _wire_proposer(self) -> None:
        weights = self._weights.scaled(self.writer.tuning)
        self.proposer = self._proposer_type(
            self._model, self._finder, self.channel, self.personal, weights, self._limits
        )

    def _wire_checks(self) -> None:
        writer, personal = self.writer, None
        if writer.lessons.count or writer.words_seen:
            familiarity = Familiarity(self._model, writer.writing)
            personal = PersonalRanking(self.proposer, writer, familiarity)
        self.ranker = Ranker(self.proposer, self.tokenizer, personal)
        self.term_judge = TermJudge(self.acceptance, reads_cues=self._model.is_english)
        self.detector = Detector(self.tokenizer, self.acceptance, self.ranker, writer)
        self.checks = self._registry()
        self._own_slips = self.own_slips(self.checks.in_context)
