"""What the engine answers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import InitVar, dataclass, field
from functools import partial
from itertools import chain
from math import exp
from typing import Any, NamedTuple

from spellgui.engine.reasons import REASONS, SPELLING, Kind, rank_of
from spellgui.engine.weights import fitted
from spellgui.text.terms import follows_title

MOST_SUGGESTIONS = 10  # of a finding


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A correction, and the chance that it is the one the writer meant."""

    text: str
    probability: float
    # The rule that it applies, in the writer's words. Only a likely first suggestion has one.
    why: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Evidence:
    """What the checks had in mind for a span. `Corrector.rank` makes suggestions of it.

    A rule leaves nothing to the search of the dictionary, and a plain misspelling everything.
    """

    corrections: tuple[Suggestion, ...] = ()  # the best first
    rest: float = 1.0  # the share of the probability that goes to what the search finds
    # The search's folded first word, if the corrections only reorder what it found then.
    reorders: str = ""
    language: str = ""  # the dictionary of its passage, where the text has another


NO_EVIDENCE = Evidence()


@dataclass(frozen=True)
class Finding:
    """A suspect span, in code points: `text[start:end] == word`. It is never empty.

    A suggestion replaces all of it, so to add or remove a word it takes in a neighbour.
    `reason` is finer than `kind`, and later versions may add reasons.
    """

    start: int
    end: int
    word: str
    kind: Kind
    reason: str = field(default=SPELLING.name, compare=False, repr=False)
    evidence: Evidence = field(default=NO_EVIDENCE, compare=False, repr=False)
    # No field, since it may hold a speller: `replace` keeps it, but `asdict` never meets it.
    ranking: InitVar[Callable[[], Sequence[Suggestion]] | tuple[Suggestion, ...] | None] = None

    def __post_init__(self, ranking: object) -> None:
        vars(self)["ranking"] = ranking

    def __getstate__(self) -> dict[str, Any]:
        """A speller cannot be copied or pickled, so its suggestions go in its place."""
        return vars(self) | {"ranking": self.suggestions}

    @property
    def message(self) -> str:
        """Why it is marked, in the writer's words: by its correction, where that shows a rule."""
        if self.kind == "unknown" and self.suggestions and self.suggestions[0].why:
            return self.suggestions[0].why
        return REASONS[self.reason].explanation if self.reason in REASONS else ""

    @property
    def suggestions(self) -> tuple[Suggestion, ...]:
        """The best first, found at first use. Without a ranking, only the checks' corrections."""
        ranking = vars(self)["ranking"]
        if callable(ranking):
            ranking = vars(self)["ranking"] = tuple(ranking())
        return self.evidence.corrections if ranking is None else tuple(ranking)

    def ranked_by(self, rank: Callable[["Finding"], Sequence[Suggestion]]) -> "Finding":
        """`rank` is asked about this very finding, also by a copy whose offsets were moved."""
        copy = object.__new__(Finding)  # a frozen class's `__init__` takes four times as long
        vars(copy).update(vars(self), ranking=partial(rank, self))
        return copy


def merged(*sources: Iterable[Finding]) -> list[Finding]:
    """In order of the text. Of two that overlap, the one whose reason outranks stays.

    Between equals it is the one that has corrections, and then that of the earlier source.
    """

    def order(finding: Finding) -> tuple[int, int, bool]:
        return finding.start, rank_of(finding.reason), not finding.evidence.corrections

    kept: list[Finding] = []
    for finding in sorted(chain(*sources), key=order):
        if not kept or kept[-1].end <= finding.start:
            kept.append(finding)
        elif rank_of(finding.reason) < rank_of(kept[-1].reason):
            kept[-1] = finding
    return kept


class Meaning(NamedTuple):
    """What is not known is empty."""

    word: str
    definition: str = ""
    example: str = ""


# Chosen by the right answers that they hide, which benchmarks/hopeless.py counts.
LEAST_FIRST = 0.01
LEAST_OTHER = 0.002
_CERTAIN, _LEAST_BESIDE_CERTAIN = 0.9, 0.02


def worth_showing(
    suggestions: list[Suggestion], first: float = LEAST_FIRST, other: float = LEAST_OTHER
) -> list[Suggestion]:
    """Drops the hopeless ones, which would only give a poor speller more ways to go wrong.

    A writer trusts the first suggestion most, so there is no list unless that has a chance.
    Where a rule all but settles it, only a real rival stands beside it.
    """
    if not suggestions or suggestions[0].probability < first:
        return []
    if suggestions[0].why and suggestions[0].probability >= _CERTAIN:
        other = max(other, _LEAST_BESIDE_CERTAIN)
    return [suggestion for suggestion in suggestions if suggestion.probability >= other]


def least_first(word: str, left: str) -> float:
    """A capital inside a sentence may be a name's, which a guess would turn into another word."""
    before = left.rstrip(" ")[-1:]
    is_inside = before.isalnum() or before in (",", "(") or follows_title(left, len(left))
    if not (is_inside and word[:1].isupper()):
        return LEAST_FIRST
    # From this probability on, the suggestion is likelier right than wrong.
    weights = fitted("credible")
    return 1 / (1 + exp(weights["bias"] / weights["log_odds"]))


def best_first(chances: Mapping[str, float]) -> list[Suggestion]:
    return [Suggestion(*each) for each in sorted(chances.items(), key=lambda each: -each[1])]
