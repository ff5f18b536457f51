"""Scores a speller on labelled data.

Top n     percent of pairs whose intended word is among n suggestions, with no context
found     percent of errors that a finding overlaps (those meant as "?" aside)
fixed     percent of the same errors that the first suggestion of such a finding corrects
alarms    findings that overlap no labelled error, per 1,000 words that are not labelled "?"

Case is ignored, except in errors of the kind `capital`. Where a file has none of those, nobody
labelled capitals, so a finding whose first suggestion only changes case is left out. So are the
edit tagger's findings: these files label words, and edits.py scores whole corrections.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from spellgui.engine.reasons import EDITS, REASONS
from spellgui.engine.results import Finding
from spellgui.evaluation.passage_files import LabelledError, LabelledPassage
from spellgui.storage.formats.pair_files import Pair
from spellgui.text.tokens import fold, plain_form

Suggest = Callable[[str, str, str], list[str]]  # word, left, right
Check = Callable[[str], list[Finding]]
Progress = Callable[[float], None]

DEPTHS = (1, 5, 10)
_UNKNOWABLE = "?"
_CAPITAL = "capital"


@dataclass(frozen=True)
class PairScores:
    pairs: int
    top1: float
    top5: float
    top10: float

    @classmethod
    def of(cls, ranks: Sequence[int | None]) -> "PairScores":
        found = [rank for rank in ranks if rank is not None]
        hits = (sum(rank <= depth for rank in found) for depth in DEPTHS)
        return cls(len(ranks), *(per(100, count, len(ranks)) for count in hits))


@dataclass(frozen=True)
class ErrorScores:
    errors: int
    found: float
    fixed: float

    @classmethod
    def of(cls, outcomes: Sequence["Outcome"]) -> "ErrorScores":
        counts = sum(each.is_found for each in outcomes), sum(each.is_fixed for each in outcomes)
        return cls(len(outcomes), *(per(100, count, len(outcomes)) for count in counts))


@dataclass(frozen=True)
class PassageScores:
    words: int
    errors: int
    found: float
    fixed: float
    alarms: float
    kinds: dict[str, ErrorScores] = field(default_factory=dict)


@dataclass(frozen=True)
class Outcome:
    """What became of one labelled error."""

    kind: str
    is_found: bool
    is_fixed: bool


def rank_of(intended: str, suggestions: Sequence[str]) -> int | None:
    folded = [fold(suggestion) for suggestion in suggestions]
    return folded.index(fold(intended)) + 1 if fold(intended) in folded else None


def rank_pairs(pairs: Sequence[Pair], suggest: Suggest, progress: Progress) -> list[int | None]:
    ranks = []
    for done, pair in enumerate(pairs):
        progress(done / len(pairs))
        ranks.append(rank_of(pair.intended, suggest(pair.typed, "", "")))
    return ranks


def score_passages(
    passages: Sequence[LabelledPassage], check: Check, suggest: Suggest, progress: Progress
) -> PassageScores:
    has_capitals = any(error.kind == _CAPITAL for each in passages for error in each.errors)
    outcomes: list[Outcome] = []
    words = alarms = 0
    for done, passage in enumerate(passages):
        progress(done / len(passages))
        own, own_alarms = judge_passage(passage, check, suggest, has_capitals)
        words, alarms = words + judged_words(passage), alarms + own_alarms
        outcomes += own
    total = ErrorScores.of(outcomes)
    kinds = {
        kind: ErrorScores.of([each for each in outcomes if each.kind == kind])
        for kind in sorted({each.kind for each in outcomes} - {""})
    }
    alarm_rate = per(1000, alarms, words)
    return PassageScores(words, total.errors, total.found, total.fixed, alarm_rate, kinds)


def judged_words(passage: LabelledPassage) -> int:
    """A finding on a word that is labelled "?" is never an alarm, so that word does not count."""
    unclear = [error for error in passage.errors if error.intended == _UNKNOWABLE]
    words = (word.span() for word in re.finditer(r"\S+", passage.text))
    return sum(not any(start < e.end and e.start < end for e in unclear) for start, end in words)


def judge_passage(
    passage: LabelledPassage, check: Check, suggest: Suggest, has_capitals: bool
) -> tuple[list[Outcome], int]:
    """What became of each error whose correction is known, and the number of alarms."""
    text = passage.text
    findings = (each for each in check(text) if REASONS[each.reason] not in EDITS)
    firsts = {f: "".join(suggest(f.word, text[: f.start], text[f.end :])[:1]) for f in findings}
    if not has_capitals:
        firsts = {f: first for f, first in firsts.items() if fold(first) != fold(f.word)}
    alarms = sum(not any(_overlap(f, error) for error in passage.errors) for f in firsts)
    known = (error for error in passage.errors if error.intended != _UNKNOWABLE)
    return [_outcome(text, error, firsts) for error in known], alarms


def _outcome(text: str, error: LabelledError, firsts: dict[Finding, str]) -> Outcome:
    compared = plain_form if error.kind == _CAPITAL else fold
    intended = compared(text[: error.start] + error.intended + text[error.end :])
    on_it = [finding for finding in firsts if _overlap(finding, error)]
    is_fixed = any(
        firsts[f] and compared(text[: f.start] + firsts[f] + text[f.end :]) == intended
        for f in on_it
    )
    return Outcome(error.kind, bool(on_it), is_fixed)


def _overlap(finding: Finding, error: LabelledError) -> bool:
    return finding.start < error.end and error.start < finding.end


def per(scale: int, count: int, total: float) -> float:
    return round(scale * count / total, 1) if total else 0.0
