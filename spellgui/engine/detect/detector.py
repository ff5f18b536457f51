"""Runs the checks over a text, and settles what they found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from spellgui.engine.detect.acceptance import Acceptance
from spellgui.engine.detect.check import Check, CheckedText, IsWanted, Suspect, all_wanted
from spellgui.engine.detect.english.articles import is_needless_plural
from spellgui.engine.personal.lessons import CorrectedWords
from spellgui.engine.personal.writer import Writer, dismissal_key
from spellgui.engine.reasons import REASONS
from spellgui.engine.results import NO_EVIDENCE, Evidence, Finding, merged
from spellgui.engine.suggest.ranking import Ranker
from spellgui.engine.tokenizer import Tokenizer
from spellgui.text.context import cut_context
from spellgui.text.terms import DocumentTerms
from spellgui.text.tokens import fold


@dataclass(frozen=True)
class Checks:
    """The registry: every check of one language."""

    words: Sequence[Check]  # these run even where real words are not to be questioned
    in_context: Sequence[Check] = ()  # they adapt to the writer, and a second pass replaces them
    rules: Sequence[Check] = ()


class Detector:
    def __init__(
        self, tokenizer: Tokenizer, acceptance: Acceptance, ranker: Ranker, writer: Writer
    ) -> None:
        self._tokenizer, self._acceptance, self._writer = tokenizer, acceptance, writer
        self._lexicon, self._token_of = acceptance.lexicon, ranker.token_of
        self._corrected = CorrectedWords(writer.lessons, self._lexicon)

    def look_up(
        self,
        masked: str,
        least_log_odds: float = 0,
        terms: DocumentTerms | None = None,
        is_wanted: IsWanted = all_wanted,
    ) -> CheckedText:
        passage = self._tokenizer.tokenize(masked)
        unknown = self._acceptance.unknown_in(passage)
        departs = self._acceptance.departing(passage, unknown)
        words = passage, unknown & ~departs, departs, self._lexicon, self._token_of
        return CheckedText(*words, self._corrected, least_log_odds, terms, is_wanted)

    def findings(self, text: CheckedText, checks: Sequence[Check]) -> list[Finding]:
        masked = text.passage.text
        found = _findings(masked, _suspects(text, checks))
        return merged(each for each in found if not self._is_settled(each, masked))

    def _is_settled(self, finding: Finding, masked: str) -> bool:
        return (
            self._is_dismissed(finding, masked)
            or self._was_chosen(finding, masked)
            or is_needless_plural(finding, masked)
        )

    def _was_chosen(self, finding: Finding, masked: str) -> bool:
        """What the writer has corrected a word to is not questioned in that very place."""
        reason, lessons = REASONS[finding.reason], self._writer.lessons
        is_taught = reason.is_real_word and reason.teaches
        if not (is_taught and (key := fold(finding.word)) in lessons.misspellings):
            return False
        sides = self._tokenizer.neighbours(*cut_context(masked, finding.start, finding.end))
        # A neighbour may have been corrected since.
        before, after = ({word, *lessons.misspellings.get(word, ())} for word in sides)
        return any((left, key, right) in lessons.places for left in before for right in after)

    def _is_dismissed(self, finding: Finding, masked: str) -> bool:
        if not REASONS[finding.reason].is_dismissable:
            return False
        key = dismissal_key(finding.word, finding.reason)
        if self._writer.has_word(key):
            return True
        if key not in self._writer.dismissals:
            return False
        sides = cut_context(masked, finding.start, finding.end)
        return self._writer.dismissals.cover(key, *self._tokenizer.neighbours(*sides))


def evidence_at(text: CheckedText, checks: Sequence[Check], start: int, end: int) -> Evidence:
    """That of the finding on this span, were it neither dismissed nor overlapped."""
    own = [each for each in _suspects(text, checks) if each[:2] == (start, end)]
    if found := merged(_findings(text.passage.text, own)):
        return found[0].evidence
    return next((each.evidence for each in _strongest(own).values()), NO_EVIDENCE)


def _suspects(text: CheckedText, checks: Sequence[Check]) -> list[Suspect]:
    return [each for check in checks for each in check.find(text)] if len(text.passage) else []


def _findings(masked: str, suspects: list[Suspect]) -> list[Finding]:
    """One that has no corrections of its own takes another check's for the same span."""
    findings, others = [], _strongest(suspects)
    for each in suspects:
        if each.log_odds > 0:
            start, end, reason = each[:3]
            evidence = (each if each.corrections else others.get((start, end), each)).evidence
            findings.append(
                Finding(start, end, masked[start:end], reason.kind, reason.name, evidence)
            )
    return findings


def _strongest(suspects: Iterable[Suspect]) -> dict[tuple[int, int], Suspect]:
    """On each span, of those with corrections."""
    ranked = sorted((each for each in suspects if each.corrections), key=lambda each: each.log_odds)
    return {each[:2]: each for each in ranked}
