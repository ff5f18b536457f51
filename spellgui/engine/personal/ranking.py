"""What one writer's lessons and texts add to the ranking.

A lesson is evidence, not a verdict: poor spellers do pick wrongly. It puts its word ahead where
there is no context, by little if they only took the first suggestion, and by more if they overruled
it or chose the same again. Context can outweigh that, and the other suggestions stay in sight.
"""

from math import exp, log, log1p

from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, REACH
from spellgui.engine.personal.language_model import SENTENCE_START
from spellgui.engine.personal.lessons import Taught
from spellgui.engine.personal.writer import Familiarity, Writer
from spellgui.engine.results import LEAST_OTHER
from spellgui.engine.suggest.proposals import Proposal, Proposer, owner_of
from spellgui.engine.tokenizer import Context
from spellgui.engine.weights import fitted

_USAGE_PRIOR = 20_000  # the shipped frequencies weigh as much as this many of the writer's words
_WRONG_PICKS = 0.2  # the share of the probability that one lesson leaves to the other words
_LEAST_PROBABILITY = 1e-300


class PersonalRanking:
    """Everything is by folded text."""

    def __init__(self, proposer: Proposer, writer: Writer, familiarity: Familiarity) -> None:
        self._proposer, self._writer = proposer, writer
        self._familiarity, self._weights = familiarity, proposer.weights
        self.latest_for = writer.lessons.latest_for

    def adjust(
        self,
        typed: str,
        context: Context,
        proposals: dict[str, Proposal],
        scores: dict[str, float],
        nothing: float,
    ) -> float:
        """Changes `scores`, which hold the context's already, and gives the new `nothing`."""
        lessons = self._writer.lessons.corrections_of(typed)
        unfound = {name: self._proposer.exactly(name) for name in lessons if name not in proposals}
        proposals |= unfound
        fits = self._fits(proposals, context) if lessons else {}
        scores |= {name: nothing + own.score + fits[name] for name, own in unfound.items()}
        untaught = _shares(scores, nothing) if lessons else {}
        before, after = self._neighbours(context)
        for name, proposal in proposals.items():
            fit = fitted("personal")["pair"] * self._familiarity.between(before, name, after)
            scores[name] += fit + self._for_use(owner_of(name, typed), proposal)
            fits[name] = fits.get(name, 0) + fit
        if not lessons:
            return nothing
        for name, lesson in lessons.items():
            proposals[name] = proposals[name]._replace(text=lesson.spelling or proposals[name].text)
        self._favour_taught(lessons, context, scores, fits, nothing)
        count = sum(lesson.count for lesson in lessons.values())
        shares = keeping_others(untaught, _shares(scores, nothing), _WRONG_PICKS / count)
        scores |= {name: log(max(share, _LEAST_PROBABILITY)) for name, share in shares.items()}
        return log(max(1 - sum(shares.values()), _LEAST_PROBABILITY))

    def _for_use(self, name: str, proposal: Proposal) -> float:
        # Any word turns up once; only a second use shows that it is one of the writer's.
        uses = max(self._writer.uses(name) - 1, 0)
        expected = max(_USAGE_PRIOR, self._writer.words_seen) * exp(-proposal.rarity)
        return self._weights.used * log1p(uses / (expected + 0.05))

    def _fits(self, proposals: dict[str, Proposal], context: Context) -> dict[str, float]:
        """What the neighbours add to each score, without the word's own rarity."""
        scores = self._proposer.context_scores(proposals, context.around)
        return {
            name: scores[name] - self._weights.rarity_in_context * own.rarity if scores else 0
            for name, own in proposals.items()
        }

    def _neighbours(self, context: Context) -> tuple[str, str]:
        def seen(token: int, word: str) -> str:
            if token in (EDGE, NO_CONTEXT):
                return SENTENCE_START if token == EDGE else ""
            is_known = word in self._writer.writing.counts
            return word if is_known else self.latest_for(word)

        before, after = map(seen, context.around[REACH - 1 : REACH + 1], context.neighbours)
        return before, after

    def _favour_taught(
        self,
        lessons: dict[str, Taught],
        context: Context,
        scores: dict[str, float],
        fits: dict[str, float],
        nothing: float,
    ) -> None:
        weights = self._weights
        best_alone = max(nothing, *(scores[name] - fits[name] for name in scores))
        most = float("inf")
        for name, lesson in reversed(lessons.items()):
            lead = weights.taught + weights.taught_again * log(lesson.count)
            lead = min(lead + weights.taught_overruled * lesson.has_overruled, most)
            scores[name], most = best_alone + lead + fits[name], lead / 2
        # In the very place where the writer chose a word, the language model has no say.
        for name, lesson in lessons.items():
            if context.neighbours in lesson.neighbours:
                rivals = (score for other, score in scores.items() if other != name)
                scores[name] = max(scores[name], max(rivals, default=nothing) + 1)


def _shares(scores: dict[str, float], nothing: float) -> dict[str, float]:
    top = max(nothing, *scores.values())
    odds = {name: exp(score - top) for name, score in scores.items()}
    total = sum(odds.values()) + exp(nothing - top)
    return {name: own / total for name, own in odds.items()}


def keeping_others(
    before: dict[str, float], after: dict[str, float], kept: float = 0
) -> dict[str, float]:
    """No word falls below `kept` of its old probability, nor out of the list that is shown."""
    shares = dict(after)
    for name, old in before.items():
        shares[name] = max(after.get(name, 0), kept * old, min(old, 1.01 * LEAST_OTHER))
    if shares:
        shares[max(shares, key=shares.__getitem__)] -= sum(shares.values()) - sum(after.values())
    return shares
