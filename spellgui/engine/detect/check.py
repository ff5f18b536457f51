"""What a check is, and what it yields."""

from collections.abc import Iterable, Mapping
from math import exp, inf
from typing import NamedTuple, Protocol

from spellgui.engine.detect.checked_text import CheckedText
from spellgui.engine.reasons import Reason
from spellgui.engine.results import NO_EVIDENCE, Evidence, Suggestion

_MOST_TRUST = (
    0.9  # the share of the probability that a check's corrections get, beside the search's
)


class Suspect(NamedTuple):
    """A span that may be wrong. It becomes a finding if its log odds are above 0.

    Below that, its corrections still serve whoever marks that span or asks about it.
    """

    start: int
    end: int
    reason: Reason
    corrections: Mapping[str, float]  # the probability of each if the span is wrong, the best first
    log_odds: float = inf  # a rule has no doubt
    weighed: Evidence | None = None  # from a check that has itself set them against the search's

    @property
    def evidence(self) -> Evidence:
        if self.weighed or not self.corrections:
            return self.weighed or NO_EVIDENCE
        is_rule = self.log_odds > 0 and not self.reason.teaches  # it leaves nothing to look for
        trust = 1.0 if is_rule else _MOST_TRUST / (1 + exp(-self.log_odds - 2))
        corrections = (Suggestion(text, trust * own) for text, own in self.corrections.items())
        return Evidence(tuple(corrections), 1 - trust)


class Check(Protocol):
    def find(self, text: CheckedText) -> Iterable[Suspect]:
        """All with log odds above `text.least_log_odds`, and any weaker that it has at hand.

        They may overlap. To add or remove a word, a suspect takes in a neighbour.
        """
