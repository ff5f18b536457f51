"""Everything that a typed word may have been meant as, scored alone and in its context.

Besides dictionary and personal words, that is two words run together (thisidea), a hyphenated
word (inlaw) and a possessive (Joyces).
"""

from functools import lru_cache
from typing import NamedTuple

from spellgui.engine.kernel.context import ContextScorer
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import NO_CONTEXT, NOTHING_AROUND, RARE, Around
from spellgui.engine.model.lexicon import OWNS
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.words import PersonalWords
from spellgui.engine.suggest.candidates import HOPELESS, Beam, CandidateFinder, SearchLimits
from spellgui.engine.weights import Weights

_REMEMBERED = 1000
_LISTED_COST = 4 * UNIT  # at most: a listed pair has happened, however odd its letters
_CHANCE_LENGTH = 3  # up to which almost any letters are some acronym
_UNLISTED_RARITY = 16.0
# A short string is one edit from rare words by chance. Each letter after the second makes a word
# believable that is so much rarer.
_RARITY_EACH = 4 * UNIT
_SHORTEST_TAIL = 3  # letters; a shorter one hardly shows which word a garbled head began
_QUICK_SEARCH = SearchLimits(1, Beam(1, 6, 7), pronunciations=0)


class Proposal(NamedTuple):
    """kernel/finder.py makes these too."""

    text: str
    score: float
    rarity: float
    is_name: bool
    token: int = RARE
    second_token: int = NO_CONTEXT  # where the text is two words


def owner_of(proposal: str, typed: str) -> str:
    """The word whose uses speak for a proposal: *Germany* for *Germany's*, if its s was typed."""
    return proposal.removesuffix("'s") if proposal.replace("'", "") == typed else proposal


class Proposer:
    def __init__(
        self,
        model: Model,
        finder: CandidateFinder,
        channel: Channel,
        personal: PersonalWords,
        weights: Weights,
        limits: SearchLimits,
    ) -> None:
        self.weights = weights
        self._trigrams = model.trigrams.model()
        self._model, self._finder, self._channel = model, finder, channel
        self._personal, self._limits = personal, limits
        self._lexicon, self._is_english = model.dictionary.lexicon, model.is_english
        network = model.network.model() if model.network else None
        self._in_context = ContextScorer(self._trigrams, network, weights)
        self._proposed = lru_cache(_REMEMBERED)(self._propose)
        self.likeliest = lru_cache(50 * _REMEMBERED)(self._likeliest)

    def propose(self, typed: str, has_capital: bool, count: int) -> dict[str, Proposal]:
        """By folded text, for a folded word. The caller must not change the result."""
        return self._proposed(typed, has_capital, self._limits.for_at_least(count))

    def context_scores(self, proposals: dict[str, Proposal], around: Around) -> dict[str, float]:
        """What the neighbours add to each score, by every language model. Empty without any."""
        return {} if around == NOTHING_AROUND else self._in_context.scores(proposals, around)

    def _likeliest(self, typed: str) -> tuple[int, float]:
        """A quick guess at the word meant, or -1 if nothing is close, and its score."""
        near = self._finder.nearest(typed, self._channel, self.weights)
        if near and self._lexicon.rarity.item(near[1]) < _RARITY_EACH * (len(typed) - 2):
            return self._if_close(typed, near)
        return self._searched(typed)

    def likeliest_whole(self, head: str, tail: str, is_head_right: bool) -> tuple[int, float]:
        """The same for two parts as one word."""
        if is_head_right:
            return self._searched(head + tail, head)
        if len(tail) >= _SHORTEST_TAIL:
            return self.likeliest(head + tail)
        near = self._finder.nearest(head + tail, self._channel, self.weights)
        return self._if_close(head + tail, near)

    def _searched(self, typed: str, kept: str = "") -> tuple[int, float]:
        found = self._finder.find(typed, self._channel, self.weights, _QUICK_SEARCH, {}, kept)
        return self._if_close(typed, found[0] if found else None)

    def _if_close(self, typed: str, best: tuple[float, int] | None) -> tuple[int, float]:
        nothing = self.weights.nothing_for(typed)
        return (best[1], best[0]) if best and best[0] >= nothing else (-1, nothing)

    def likeliest_token(self, typed: str) -> int:
        """A misspelt neighbour is no context if nothing is close."""
        word, _ = self.likeliest(typed)
        return NO_CONTEXT if word < 0 else int(self._lexicon.tokens.item(word))

    def token(self, key: str) -> int:
        word = self._lexicon.words.get(key)
        return RARE if word is None else int(self._lexicon.tokens.item(word))

    def exactly(self, key: str) -> Proposal:
        """The proposal of these very words, as if nothing were misspelt."""
        word = self._lexicon.words.get(key)
        if word is None:
            return Proposal(key, 0, _UNLISTED_RARITY, False, *map(self.token, key.split()[:2]))
        rarity = self._lexicon.rarity.item(word) / UNIT
        score = self.weights.rarity * rarity + self.weights.grade * self._lexicon.grades.item(word)
        text = self._lexicon.spelling(word, key)
        return Proposal(text, score, rarity, text != key, self._lexicon.tokens.item(word))

    def _propose(self, typed: str, has_capital: bool, limits: SearchLimits) -> dict[str, Proposal]:
        joined = typed.replace(" ", "").replace("-", "")
        proposals = self._run_together(joined) | self._possessives(joined, limits)
        proposals |= self._single_words(self._finder, joined, limits, has_capital)
        for key, own in self._personal_words(typed, limits).items():
            shipped = proposals.get(key)
            if shipped is None or shipped.score < own.score:
                proposals[key] = own._replace(token=self.token(key))
        return proposals

    def _personal_words(self, typed: str, limits: SearchLimits) -> dict[str, Proposal]:
        return {
            key: proposal
            for finder in self._personal.finders
            for key, proposal in self._single_words(finder, typed, limits).items()
            if key in self._personal
        }

    def _single_words(
        self, finder: CandidateFinder, typed: str, limits: SearchLimits, has_capital: bool = False
    ) -> dict[str, Proposal]:
        lexicon, weights = finder.dictionary.lexicon, self.weights
        listed = self._model.listed_corrections(typed)
        wanted = dict.fromkeys(
            finder.names_like(typed, self._channel) if has_capital else (), HOPELESS
        )
        for key in typed, *listed:
            if (word := lexicon.words.get(key)) is not None and finder.may_offer(word):
                wanted[word] = _LISTED_COST
        found = finder.find(typed, self._channel, weights, limits, wanted)
        proposals = finder.proposals(found, Proposal, typed[:1], weights.first_letter)
        for (key, own), (_, word) in zip(proposals.items(), found, strict=True):
            if key in listed:
                bonus = weights.listed
            elif "'" in key and key.endswith("'s") and "'" not in typed and self._is_english:
                bonus = weights.possessive
            elif key == typed and len(key) > _CHANCE_LENGTH and lexicon.capitals.item(word) > 1:
                # Whoever spells out urls knows the word, however obscure it is to others.
                bonus = weights.listed - weights.grade * lexicon.grades.item(word)
            else:
                continue
            proposals[key] = Proposal(own.text, own.score + bonus, *own[2:])
        return proposals

    def _possessives(self, typed: str, limits: SearchLimits) -> dict[str, Proposal]:
        if not (typed.endswith("s") and self._is_english):
            return {}
        stem, score = typed[:-1], self.weights.made_possessive
        if stem.endswith("'"):
            stem = stem[:-1]
            owners = self._single_words(self._finder, stem, limits)
        else:
            word = self._lexicon.words.get(stem)
            is_offered = word is not None and self._finder.may_offer(word)
            owners = {stem: self.exactly(stem)} if is_offered else {}
        owners = {
            key: owner
            for key, owner in owners.items()
            if self._lexicon.flags[self._lexicon.words[key]] & OWNS
        }
        if own := self._personal_words(stem, limits):
            owners |= {k: owner for k, owner in own.items() if k == stem or typed[-2:] == "'s"}
        return {
            f"{key}'s": owner._replace(
                text=f"{owner.text}'s", score=owner.score + score, token=RARE
            )
            for key, owner in owners.items()
        }

    def _run_together(self, typed: str) -> dict[str, Proposal]:
        words, weights = self._lexicon.words, self.weights
        proposals = {}
        for head in words.prefixes(typed):
            tail = typed[len(head) :]
            if tail not in words or not all(map(self._stands_alone, (head, tail))):
                continue
            first, second = self.exactly(head), self.exactly(tail)
            bond = self._trigrams.chain([NO_CONTEXT, first.token, second.token]) / UNIT
            rarity = first.rarity + second.rarity + bond
            score = weights.two_words + weights.two_words_rarity * rarity
            joints = {" ": score}
            if f"{head}-{tail}" in self._lexicon.compounds:
                joints["-"] = score + weights.hyphenated
            for joint, score in joints.items():
                is_listed = f"{typed}\t{head}{joint}{tail}" in self._model.pairs
                proposals[head + joint + tail] = Proposal(
                    first.text + joint + second.text,
                    score + weights.two_words_listed * is_listed,
                    rarity,
                    first.is_name or second.is_name,
                    first.token,
                    second.token,
                )
        return proposals

    def _stands_alone(self, key: str) -> bool:
        """Every letter is in the dictionary, but few are words."""
        word = self._lexicon.words[key]
        return self._finder.may_offer(word) and (len(key) > 1 or not self._lexicon.grades[word])
