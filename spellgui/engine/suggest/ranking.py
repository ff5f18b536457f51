"""Ranks the proposals for a word in its context, for this writer.

    score = a · log P(typed | word) + b · log P(sounds | word) + c · log P(word | neighbours) + ...

A softmax over the scores, with one more for "none of these", gives the probabilities. The weights
were fitted by likelihood, which is what makes those mean what they say.
"""

from collections.abc import Iterable
from math import exp

from spellgui.engine.model.costs import LONGEST
from spellgui.engine.model.language_model import RARE
from spellgui.engine.personal.ranking import PersonalRanking
from spellgui.engine.results import Suggestion
from spellgui.engine.suggest.proposals import Proposer, owner_of
from spellgui.engine.tokenizer import Context, Tokenizer
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.tokens import fold, plain_form

_COMMON = 7.0  # the rarity of about the hundredth word, which any text may have
_NEARBY = 300  # characters in which to look for the writer's kind of apostrophe


class Ranker:
    def __init__(
        self, proposer: Proposer, tokenizer: Tokenizer, personal: PersonalRanking | None
    ) -> None:
        self._proposer, self._tokenizer, self._personal = proposer, tokenizer, personal
        self._weights = proposer.weights

    def suggest(self, word: str, left: str, right: str, count: int) -> list[Suggestion]:
        typed = " ".join(plain_form(word).split())
        if not typed or len(typed) > 2 * LONGEST:
            return []
        context = self._tokenizer.context(left, right, self.token_of)
        scores, nothing = self.scores(typed, context, count)
        ranked = sorted(scores, key=scores.__getitem__, reverse=True)
        top = max(nothing, scores[ranked[0]]) if ranked else nothing
        shares = [exp(scores[text] - top) for text in ranked]
        total = sum(shares) + exp(nothing - top)
        styled = styled_like(word, ranked[: count + 2], left[-_NEARBY:] + right[:_NEARBY])
        merged: dict[str, float] = {}
        for text, share in zip(styled, shares, strict=False):
            merged.setdefault(text, share / total)
        merged.pop(word, None)
        return list(map(Suggestion, list(merged)[:count], merged.values()))

    def scores(self, typed: str, context: Context, count: int) -> tuple[dict[str, float], float]:
        """Each correction's score by its text, and the score of there being another."""
        key, weights = fold(typed), self._weights
        proposals = dict(self._proposer.propose(key, typed[0].isupper(), count))
        if key in proposals and styled_like(typed, [proposals[key].text]) == [typed]:
            del proposals[key]
        is_capital = typed[0].isupper() and not (context.opens_sentence or is_shouted(typed))
        for_name = weights.name_with_capital * is_capital
        if typed[0].islower():
            for_name = weights.name_in_lower_case
        scores = {
            name: proposal.score + for_name if proposal.is_name and name != key else proposal.score
            for name, proposal in proposals.items()
        }
        for name in proposals if context.text else ():
            if name.removesuffix("'s") in context.text and context.has_word(owner_of(name, key)):
                scores[name] += weights.in_text * (proposals[name].rarity > _COMMON)
        context_scores = self._proposer.context_scores(proposals, context.around)
        nothing = weights.nothing_for(key)
        if context_scores:
            nothing += weights.nothing_in_context + weights.nothing_with_capital * is_capital
            scores = {name: score + context_scores[name] for name, score in scores.items()}
        if self._personal:
            nothing = self._personal.adjust(key, context, proposals, scores, nothing)
        return {proposals[name].text: score for name, score in scores.items()}, nothing

    def fits(self, keys: Iterable[str], left: str, right: str) -> list[float]:
        """The scores that these folded words have in this place, as if nothing were misspelt."""
        words = {key: self._proposer.exactly(key) for key in keys}
        around = self._tokenizer.context(left, right, self.token_of).around
        context_scores = self._proposer.context_scores(words, around)
        return [word.score + context_scores.get(key, 0) for key, word in words.items()]

    def token_of(self, word: str) -> int:
        """A misspelt neighbour counts as its best correction; a strange name as a rare word."""
        key = fold(word)
        token = self._proposer.token(key)
        if token != RARE or not word.islower() or len(key) > LONGEST:
            return token
        if self._personal and (meant := self._personal.latest_for(key)) != key:
            return self._proposer.token(meant)
        return self._proposer.likeliest_token(key)
