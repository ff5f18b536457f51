"""Ranks the words that a start may become, by the noisy channel again:

    score = log P(word | the words before, this writer) + log P(start | word)

The writer's own counts adapt the shipped probability P₀, which stands in for μ of their words,
and each use in the text before adds a little, since a word that has come up will come up again:

    P(w) = (c(w) + μ · P₀(w)) / (N + μ) + r · uses(w)
"""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from heapq import nlargest
from math import exp, log

import numpy as np

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.costs import BARRED, LONGEST, UNIT, Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import (
    EDGE,
    NO_CONTEXT,
    NOTHING_AROUND,
    RARE,
    REACH,
    STEPS,
    Around,
)
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.language_model import SENTENCE_START
from spellgui.engine.personal.writer import WordsInUse, Writer
from spellgui.engine.results import Suggestion
from spellgui.engine.suggest.candidates import CandidateFinder
from spellgui.engine.tokenizer import Context
from spellgui.engine.weights import fitted
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.entities import decoded
from spellgui.text.masks import mask
from spellgui.text.spans import last_words
from spellgui.text.terms import DocumentTerms
from spellgui.text.tokens import PLAIN_WORD, fold, plain_form

_FAVOURITES = 20
# Set by hand, since the test sets have too little of any one writer.
_WORD_PRIOR = 5_000  # μ
_PAIR_PRIOR = 100  # the shipped context weighs as much as so many of their pairs
_TAUGHT = -1.0  # in place of the misspelling's cost, if they have corrected the same one
_REACH = 1_000  # characters of the text before
_SHORTLIST = 30
_OWN_SHORTLIST = 10
_SHORTEST_MISSPELT = 2  # letters
_UNLISTED_PRIOR = -13.0  # the log probability of a word that only this writer has
_NAME_IN_SENTENCE = re.compile(r"[a-z,] ([A-Z][^\W\d_]+)\b")
_FIRST_WORD = (*NOTHING_AROUND[: REACH - 1], EDGE, *NOTHING_AROUND[REACH:])
_SORTED = 10  # symbols, of six bits each, by which words are put in order
_COMMONEST = 8_000  # words that are offered before a letter is typed
_FOUND, _WIDTH, _MARGIN = 20, 20, 10 * UNIT
_HOPELESS = 25 * UNIT


class StartFinder:
    """The words that may begin with what has been typed, spelt rightly or not.

    A misspelt start is searched for as a misspelt word is, by letters and by sounds, except that
    the rest of the word costs nothing: *fizi* is *physi-*, and so *physical* or *physics*.
    """

    def __init__(self, dictionary: Dictionary, word_costs: Array) -> None:
        self.dictionary = dictionary
        letters, sounds = dictionary.letters, dictionary.sounds
        words = np.flatnonzero(word_costs != BARRED).astype(np.int32)
        starts, ends = letters.starts[words], letters.starts[words + 1]
        codes = np.zeros(len(words), np.int64)
        for place in range(_SORTED):
            symbols = letters.symbols[np.minimum(starts + place, ends)]
            codes = codes << 6 | symbols * (starts + place < ends)
        order = np.argsort(codes, kind="stable")
        self._codes, self._words = codes[order], words[order]
        self._commonest = words[np.argsort(word_costs[words], kind="stable")[:_COMMONEST]]
        self._letters = letters.search(word_costs), letters.scorer()
        self._sounds = (sounds.search(word_costs), sounds.scorer()) if sounds else None

    def beginning_with(self, key: str) -> Array:
        if not key:
            return self._commonest
        symbols = self.dictionary.alphabet.encode(key)
        code = sum(s << 6 * (_SORTED - 1 - place) for place, s in enumerate(symbols[:_SORTED]))
        size = 1 << 6 * max(_SORTED - len(symbols), 0)
        first, end = self._codes.searchsorted([code, code + size]).tolist()
        words = self._words[first:end]
        if len(symbols) <= _SORTED:
            return words
        key_of = self.dictionary.lexicon.words.restore_key
        return words[[key_of(word).startswith(key) for word in words.tolist()]]

    def misspelt_as(self, key: str, channel: Channel, wanted: list[int]) -> tuple[Array, ...]:
        """Words, their costs by letters, and by sounds. The `wanted` are scored, found or not."""
        symbols = self.dictionary.alphabet.encode(key)[:LONGEST]
        sources = [(*self._letters, channel.letters.explain(symbols, is_start=True))]
        if self._sounds and channel.sounds:
            for phones, _ in self.dictionary.guess_pronunciations(key, 1):
                sources.append((*self._sounds, channel.sounds.explain(phones, is_start=True)))
        found = dict.fromkeys(wanted, 0)
        for search, _, typed in sources:
            found |= search.best(typed, _FOUND, _WIDTH, _MARGIN)
        words = np.array(list(found), np.int32)
        costs = np.full((len(sources), len(words)), _HOPELESS, np.int32)
        for (_, scorer, typed), own in zip(sources, costs, strict=True):
            scorer.lower(typed, words, 0, own)
        return words, costs[0], costs[-1]


class NextWord:
    """The trigrams are quick enough for every next word; the network sees their favourites."""

    def __init__(self, model: Model, weights: Mapping[str, float]) -> None:
        lexicon = model.dictionary.lexicon
        self._tables, self._weights, self._tokens = model.trigrams, weights, lexicon.tokens
        self._network = model.network.model() if model.network else None
        grades = lexicon.grades * np.float32(weights["grade"])
        self.log_priors: Array = grades - lexicon.rarity / np.float32(UNIT)
        self._around = NOTHING_AROUND
        self._favourites: list[int] | None = None
        self._gains = np.zeros(int(lexicon.tokens.max(initial=0)) + 2, np.float32)  # by token

    def follow(self, around: Around) -> None:
        """Backs off for all tokens at once, as `Trigrams.step` does for one."""
        if around == self._around:
            return
        self._around, (first, last), tables = around, around[REACH - 2 : REACH], self._tables
        self._favourites = None
        costs = np.zeros(max(len(self._gains), len(tables.word_starts)), np.float32)
        if last != NO_CONTEXT:
            pairs = slice(*tables.word_starts[last : last + 2])
            costs[:] = tables.word_backoffs[last]
            costs[tables.pair_tokens[pairs]] = tables.pair_costs[pairs]
            if (history := self._pair(first, last)) is not None:
                triples = slice(*tables.pair_starts[history : history + 2])
                costs += tables.pair_backoffs[history]
                costs[tables.triple_tokens[triples]] = tables.triple_costs[triples]
        self._gains = costs * np.float32(-self._weights["trigrams"] / STEPS)

    def likeliest(self, words: Array, count: int) -> list[int]:
        if len(words) > count:
            scores = self.log_priors.take(words) + self._gains.take(self._tokens.take(words))
            words = words[np.argpartition(scores, -count)[-count:]]
        return list(words.tolist())

    def favourites(self, words: Array) -> list[int]:
        """The few that the context most calls for. `words` are the same each time."""
        if self._favourites is None:
            self._favourites = self.likeliest(words, _FAVOURITES)
        return self._favourites

    def gains(self, tokens: Array) -> Array:
        """What the words before add to each token's log probability."""
        gains: Array = self._gains[tokens]
        if self._network and self._around != NOTHING_AROUND:
            costs = np.empty_like(tokens)
            self._network.context_costs(tokens, self._around, costs)
            gains = gains - costs * (self._weights["network"] / UNIT)
        return gains

    def _pair(self, first: int, second: int) -> int | None:
        if first == NO_CONTEXT:
            return None
        start, end = self._tables.word_starts[first : first + 2].tolist()
        place = start + int(self._tables.pair_tokens[start:end].searchsorted(np.uint16(second)))
        return place if place < end and self._tables.pair_tokens[place] == second else None


@dataclass(frozen=True, slots=True)
class _Offer:
    spelling: str
    log_prior: float
    token: int


@dataclass(frozen=True)
class _Before:
    """The text on the left, which stays the same while a word is typed."""

    text: str
    context: Context
    uses: Counter[str]
    names: dict[str, str]  # the spellings of words with a capital inside a sentence


class Predictor:
    def __init__(
        self, model: Model, corrector: Corrector, weights: Mapping[str, float] | None = None
    ) -> None:
        self._model, self._corrector = model, corrector
        self._lexicon, self._weights = model.dictionary.lexicon, weights or fitted("prediction")
        self._starts = StartFinder(model.dictionary, corrector.word_costs)
        self._personal_starts: dict[CandidateFinder, StartFinder] = {}
        self._next_word = NextWord(model, self._weights)
        self._in_use = WordsInUse(Writer())
        self._before = _Before("", Context(), Counter(), {})
        self._terms: dict[str, _Offer] = {}

    def complete(
        self, start: str, left: str, count: int, terms: DocumentTerms | None = None
    ) -> list[Suggestion]:
        """`terms` are those of the whole document."""
        key = fold(start)
        if len(key) > LONGEST or not count:
            return []
        left = last_words(left, _REACH)
        self._catch_up(left)
        self._terms = self._terms_for(key, terms) if terms and key else {}
        around = self._before.context.around
        if not left.strip() and not start[:1].islower():
            around = _FIRST_WORD
        self._next_word.follow(around)
        opens_sentence = around[REACH - 1] == EDGE
        scores = self._scores(start, self._fits(key, count), opens_sentence)
        top = max(scores.values(), default=0)
        total = sum(exp(score - top) for score in scores.values())
        best = nlargest(count, scores, key=scores.__getitem__)
        look = start or "A" * opens_sentence
        shares: dict[str, float] = {}
        for text, spelling in zip(styled_like(look, best, left), best, strict=True):
            shares.setdefault(text, exp(scores[spelling] - top) / total)
        return [Suggestion(*each) for each in shares.items()]

    def _terms_for(self, key: str, terms: DocumentTerms) -> dict[str, _Offer]:
        """Those that the document often uses, each in its commonest casing."""
        is_right, words = self._corrector.term_judge.is_right, self._lexicon.words
        own = (term for term in terms.frequent if fold(term).startswith(key))
        return {
            fold(term): _Offer(term, log(terms.counts[term] / _WORD_PRIOR), RARE)
            for term in sorted(own, key=terms.counts.__getitem__)
            if fold(term) not in words and is_right(term, terms)
        }

    def _catch_up(self, left: str) -> None:
        corrector = self._corrector
        if self._in_use.writer is not corrector.writer:
            self._in_use = WordsInUse(corrector.writer)
            self._personal_starts = {
                finder: self._personal_starts.get(finder)
                or StartFinder(finder.dictionary, finder.dictionary.lexicon.search_costs())
                for finder in corrector.personal.finders
            }
        if left != self._before.text:
            prose = decoded(mask(left))
            context = corrector.tokenizer.context(prose, "", corrector.ranker.token_of)
            uses = Counter(PLAIN_WORD.findall(plain_form(prose).lower()))
            uses -= Counter(context.neighbours[:1])  # it does not come up again at once
            names = {fold(name): name for name in _NAME_IN_SENTENCE.findall(prose)}
            self._before = _Before(left, context, uses, names)

    def _fits(self, key: str, count: int) -> dict[str, float]:
        """For each folded word that is worth scoring, log P(start | word)."""
        starts, likeliest, writer = self._starts, self._next_word.likeliest, self._corrector.writer
        words = likeliest(starts.beginning_with(key), _SHORTLIST + count)
        exact = [*map(self._lexicon.words.restore_key, words), *self._in_use.beginning_with(key)]
        exact += [word for word in self._before.uses if word.startswith(key)][-_SHORTLIST:]
        followers = writer.writing.after(self._previous)
        own = (word for word in followers if word.startswith(key))
        exact += nlargest(_OWN_SHORTLIST, own, key=followers.__getitem__)
        for personal in self._personal_starts.values() if key else ():
            words = personal.beginning_with(key)[:_SHORTLIST].tolist()
            exact += map(personal.dictionary.lexicon.words.restore_key, words)
        fits: dict[str, float] = {}
        if len(key) >= _SHORTEST_MISSPELT:
            for personal in self._personal_starts.values():
                fits |= self._misspelt(key, personal, [])
            favourites = self._next_word.favourites(starts.beginning_with(""))
            fits |= self._misspelt(key, starts, favourites)
            fits |= dict.fromkeys(writer.lessons.corrections_of(key), _TAUGHT)
        return fits | dict.fromkeys([*exact, *self._terms], 0.0)

    def _misspelt(self, key: str, starts: StartFinder, wanted: list[int]) -> dict[str, float]:
        weights, key_of = self._weights, starts.dictionary.lexicon.words.restore_key
        words, by_letters, by_sounds = starts.misspelt_as(key, self._corrector.channel, wanted)
        costs = weights["letters"] * by_letters + weights["sounds"] * by_sounds
        fits = weights["misspelt"] + costs / UNIT
        return dict(zip(map(key_of, words.tolist()), fits.tolist(), strict=True))

    def _scores(self, start: str, fits: dict[str, float], opens_sentence: bool) -> dict[str, float]:
        """By spelling."""
        weights, in_use, uses = self._weights, self._in_use, self._before.uses
        offers = {key: offer for key in fits if (offer := self._offer(key))}
        gains = self._next_word.gains(np.array([each.token for each in offers.values()], np.int32))
        followers = self._corrector.writer.writing.after(self._previous)
        for_name = weights["name_in_lower_case"] * start[:1].islower()
        if start[:1].isupper() and not (opens_sentence or is_shouted(start)):
            for_name = weights["name_with_capital"]
        scores, for_use = {}, exp(weights["recent"])  # r
        for (key, offer), gain in zip(offers.items(), gains.tolist(), strict=True):
            prior = in_use.counts.get(key, 0) + _WORD_PRIOR * exp(offer.log_prior)
            prior = prior / (in_use.total + _WORD_PRIOR) + for_use * uses.get(key, 0)
            chance = prior * exp(gain) + followers.get(key, 0) / _PAIR_PRIOR
            scores[offer.spelling] = log(chance) + fits[key] + for_name * (offer.spelling != key)
        return scores

    def _offer(self, key: str) -> _Offer | None:
        """None for what must not be offered: a slip in their text, or another dialect's word."""
        word = self._lexicon.words.get(key)
        if word is not None and self._corrector.may_offer(word):
            log_prior = self._next_word.log_priors.item(word)
            return _Offer(self._model.spelling(key), log_prior, self._lexicon.tokens.item(word))
        if key in self._terms:
            return self._terms[key]
        for personal in self._personal_starts.values():
            lexicon = personal.dictionary.lexicon
            if key in lexicon.words and key in self._corrector.personal:
                return _Offer(lexicon.spelling(lexicon.words[key], key), _UNLISTED_PRIOR, RARE)
        name = self._before.names.get(key)
        if word is None and name and not self._corrector.check(f"to {name}", real_words=False):
            return _Offer(plain_form(name), _UNLISTED_PRIOR, RARE)
        return None

    @property
    def _previous(self) -> str:
        context = self._before.context
        if context.around[REACH - 1] == EDGE or not self._before.text.strip():
            return SENTENCE_START
        return "" if context.opens_sentence else context.neighbours[0]
