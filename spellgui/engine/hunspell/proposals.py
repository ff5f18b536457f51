"""Proposals beyond the listed words: elisions, and whatever else Hunspell accepts.

The open search finds spellings that look like the language. Only those that could compete with
the listed words are put to Hunspell, which takes long to refuse a compound.
"""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from heapq import nsmallest
from math import inf

from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.kernel.open_search import OpenSearch
from spellgui.engine.model.costs import LONGEST, UNIT
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.hunspell import UnlistedWords
from spellgui.engine.model.lexicon import CAPITALS
from spellgui.engine.model.word_index import channel_costs
from spellgui.engine.suggest.candidates import HOPELESS, SearchLimits
from spellgui.engine.suggest.proposals import Proposal, Proposer
from spellgui.engine.weights import Weights, fitted
from spellgui.text.casing import with_capitals

_WIDTH = 40
_MARGIN = 11 * UNIT
_MOST_CHANNEL_COST = 18 * UNIT
_MOST_ASKED = 24
_MOST_UNLISTED = 4
_BEHIND = 2.0  # a spelling that scores so much less than the best word is not asked about
_UNLISTED = 3.0  # -log P(a word of a text is not listed), which its letters' cost is added to
_ELIDED_BEFORE = "aeiouyhæœ"
_ENDING = 3
_SIBLING_RARITY = 22.0
_LEAST_RARITY = 19.0  # beyond that of any word that wordfreq has seen
# A lost space, apostrophe or capital is a slip like any other, and scores about as one.
_LOST_SPACE, _LOST_APOSTROPHE, _LOST_CAPITAL = -2.5, -1.5, -1.5
_ODD_ELISION = -4.0  # Hunspell's French breaks at apostrophes, and so allows l'colle
_SHORTEST = 3
_LINKS = (0, 1)  # letters
_LINK_RARITY = 2.0
_MOST_NEAR = 4
# An unlisted compound is rare however common its parts are, so they count only in part.
_COMPOUND_RARITY = 13.0
_SHARE = 0.3


def hunspell_weights() -> Weights:
    """English's, but for what needs a model of context. The letters stand in for the sounds."""
    own = replace(Weights(**fitted("ranking")), rarity_in_context=0, nothing_in_context=0)
    return replace(own, nothing_with_capital=0, two_words=_LOST_SPACE, two_words_rarity=own.rarity)


class Compounds:
    """Those of two listed words, of which one has a slip: *Frisch|lft* gives *Frischluft*.

    The parts' frequencies say more of a compound than its letters do. The first part may end in
    letters that only link it, as the s of *Arbeits|zimmer*.
    """

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._lexicon = dictionary, dictionary.lexicon

    def near(self, typed: str) -> dict[str, float]:
        """Each with its rarity. Only Hunspell knows which of them are words."""
        found: dict[str, float] = {}
        for first, link, second in _cuts(typed, _SHORTEST - 1):
            heads, tails = self._exactly(first), self._exactly(second)
            pairs = [(head, tail) for head in heads for tail in self._mended(second)]
            pairs += [(head, tail) for tail in tails for head in self._mended(first)]
            for (head, head_rarity), (tail, tail_rarity) in pairs:
                rarity = _rarity(head_rarity, link, tail_rarity)
                found[head + link + tail] = min(rarity, found.get(head + link + tail, rarity))
        return found

    def rarity_of(self, key: str, most: float) -> float:
        for first, link, second in _cuts(key, _SHORTEST):
            for _, tail_rarity in self._exactly(second):
                for _, head_rarity in self._exactly(first):
                    most = min(most, _rarity(head_rarity, link, tail_rarity))
        return most

    def _exactly(self, part: str) -> list[tuple[str, float]]:
        word = self._lexicon.words.get(part) if len(part) >= _SHORTEST else None
        return [] if word is None else [(part, self._lexicon.rarity.item(word) / UNIT)]

    def _mended(self, part: str) -> list[tuple[str, float]]:
        dictionary, lexicon = self._dictionary, self._lexicon
        near = one_edit_from(dictionary.alphabet.encode(part), dictionary.letters.nodes)
        keys = map(lexicon.words.restore_key, nsmallest(_MOST_NEAR, near, lexicon.rarity.item))
        return [each for key in keys for each in self._exactly(key)]


class HunspellProposer(Proposer):
    def _propose(self, typed: str, has_capital: bool, limits: SearchLimits) -> dict[str, Proposal]:
        proposals = self._listed(typed, has_capital, limits)
        for phrase in self._model.listed_corrections(typed):
            words = phrase.split()
            if len(words) > 1 and phrase not in proposals and all(map(self._may_suggest, words)):
                proposals[phrase] = Proposal(phrase, self.weights.two_words, _LEAST_RARITY, False)
        for elision, rest, score in self._elisions(typed):
            for key, word in self._listed(rest, False, limits).items():
                is_usual = unicodedata.normalize("NFD", key)[0] in _ELIDED_BEFORE
                total = word.score + score + _ODD_ELISION * (not is_usual)
                whole = word._replace(text=elision + word.text, score=total)
                rival = proposals.get(elision + key)
                is_better = rival is None or rival.score < whole.score
                if is_better and " " not in key and self._may_elide(key, whole.text):
                    proposals[elision + key] = whole._replace(is_name=False)
        best = max((each.score for key, each in proposals.items() if key != typed), default=-inf)
        proposals |= self._unlisted(typed, has_capital, best - _BEHIND, proposals)
        if not has_capital and (own := proposals.get(typed)) and own.is_name:
            proposals[typed] = own._replace(score=own.score + _LOST_CAPITAL)
        return proposals

    @cached_property
    def _tables(self) -> UnlistedWords:
        assert self._model.unlisted
        return self._model.unlisted

    @cached_property
    def _search(self) -> OpenSearch:
        return OpenSearch(self._tables.letters, _WIDTH, _MARGIN, _MOST_CHANNEL_COST)

    @cached_property
    def _compounds(self) -> Compounds | None:
        hunspell = self._model.hunspell
        return Compounds(self._model.dictionary) if hunspell and hunspell.has_compounds else None

    def _listed(self, typed: str, has_capital: bool, limits: SearchLimits) -> dict[str, Proposal]:
        proposals = super()._propose(typed, has_capital, limits)
        for key, own in proposals.items() if has_capital else ():
            # A capital fits *Essen* as well as any other noun, though there is *essen* too.
            word = self._lexicon.words.get(key)
            if word is not None and self._lexicon.flags.item(word) & CAPITALS:
                proposals[key] = own._replace(is_name=True)
        return proposals

    def _stands_alone(self, key: str) -> bool:
        """wordfreq counts the l of l'homme as a word, and mA as if it were ma."""
        word = self._lexicon.words[key]
        is_symbol = self._lexicon.spelling(word, key)[1:] != key[1:]
        is_elided = len(key) == 1 and f"{key}'" in self._tables.elisions
        return super()._stands_alone(key) and not (is_symbol or is_elided)

    def _elisions(self, typed: str) -> list[tuple[str, str, float]]:
        """Each elision that the word may begin with, the rest, and what the elision scores."""
        elisions, weights, found = self._tables.elisions, self.weights, []
        for cut in range(1, min(len(typed) - 1, 12)) if len(elisions) else ():
            if (number := elisions.get(f"{typed[:cut]}'")) is not None:
                score = weights.rarity * self._tables.elision_rarity.item(number) / UNIT
                score += _LOST_APOSTROPHE * (typed[cut] != "'")
                found.append((f"{typed[:cut]}'", typed[cut:].removeprefix("'"), score))
        return found

    def _may_elide(self, key: str, text: str) -> bool:
        return key in self._personal or self._may_suggest(text)

    def _unlisted(
        self, typed: str, has_capital: bool, least: float, known: dict[str, Proposal]
    ) -> dict[str, Proposal]:
        proposals: dict[str, Proposal] = {}
        for score, key in self._spellings(typed.replace(" ", ""), least)[:_MOST_ASKED]:
            if score < least or len(proposals) == _MOST_UNLISTED:
                break
            forms = [with_capitals(key, 1)] if has_capital else [key, with_capitals(key, 1)]
            if key not in known and (text := next(filter(self._may_suggest, forms), None)):
                proposals[key] = Proposal(text, score, _LEAST_RARITY, text != key)
                least = max(least, score - _BEHIND)
        return proposals

    def _spellings(self, typed: str, least: float) -> list[tuple[float, str]]:
        """With their scores, the best first."""
        alphabet, first_letter = self._model.dictionary.alphabet, self.weights.first_letter
        symbols = alphabet.encode(typed)
        if not 0 < len(symbols) <= LONGEST:
            return []
        rules = self._channel.letters.explain(symbols)
        found: dict[str, tuple[float, int]] = {}
        for cost, channel_cost, spelling in self._search.best(rules):
            best_case = self._score(_LEAST_RARITY, channel_cost, len(spelling) or 1) + first_letter
            if best_case >= least and (key := alphabet.decode(spelling)):
                rarity = _UNLISTED + 2 * (cost - channel_cost) / UNIT
                if self._has_listed_sibling(key):
                    rarity = min(rarity, _SIBLING_RARITY)
                if self._compounds:
                    rarity = self._compounds.rarity_of(key, rarity)
                found[key] = rarity, channel_cost
        if self._compounds and (near := self._compounds.near(typed)):
            costs = channel_costs(rules, alphabet.pack(near), HOPELESS)
            found = dict(zip(near, zip(near.values(), costs, strict=True), strict=True)) | found
        scored = (
            (self._score(rarity, cost, len(key)) + first_letter * (key[0] == typed[0]), key)
            for key, (rarity, cost) in found.items()
        )
        return sorted(scored, reverse=True)

    def _has_listed_sibling(self, key: str) -> bool:
        """Whether some listed word differs from it only in the ending."""
        stem = key[:-_ENDING]
        return len(stem) > _ENDING and bool(next(self._lexicon.words.iterkeys(stem), ""))

    def _score(self, rarity: float, channel_cost: int, length: int) -> float:
        weights = self.weights
        for_channel = weights.letters + weights.sounds + weights.letters_each / length
        return for_channel * channel_cost / UNIT + weights.rarity * max(rarity, _LEAST_RARITY)

    def _may_suggest(self, text: str) -> bool:
        assert self._model.hunspell
        lookup = self._model.hunspell.suggestible
        return text.lower() not in self._tables.withheld and lookup.accepts(text)


def _cuts(text: str, shortest: int) -> Iterator[tuple[str, str, str]]:
    for cut in range(shortest, len(text) - shortest + 1):
        for link in _LINKS:
            yield text[: cut - link], text[cut - link : cut], text[cut:]


def _rarity(head: float, link: str, tail: float) -> float:
    return _COMPOUND_RARITY + _SHARE * (head + tail + _LINK_RARITY * len(link))
