"""Finds the stretches of a text that are in another language than the one it is checked in.

Each word has a cost in each language, and so has each change of language; the cheapest path wins.
That is too slow for every word of a book, so it is run only around the places that `doubts` names.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spellgui.engine.model.common_words import CommonWords, key_of
from spellgui.engine.model.costs import LONGEST, Array
from spellgui.engine.tokenizer import Passage
from spellgui.text.tokens import Role

Span = tuple[int, int]
Judge = Callable[[Sequence[str]], list[bool]]  # which of these words a language knows

# All costs are in nats. A word that is not common is spelt out, so a short one proves little:
# a child's *wen* and *dat* are common words elsewhere.
_ANY_WORD, _EACH_LETTER = 7.0, 1.25
_RARE_WORD = 13.0  # just beyond the common ones
_STRANGE_LETTER, _MOST_STRANGE = 5.0, 30.0
_MARKED = 1.0  # what a file's mark takes off each word
_MARKED_FILE = 2.0  # and off a whole text
_NAME_WEIGHT = 0.4  # names travel between languages
_CHANGE_IN_SENTENCE, _CHANGE_AT_MARK, _CHANGE_AT_END = 9.0, 6.0, 4.0
_TIE = 0.01
_CLOSE = 6.0  # a language that is no further behind the best may be the right one
_LEAST_UNKNOWN = 0.25  # of a stretch's words, or the text's own language will do for it
_LEAST_SUPPORT = 0.4  # of them, that are common in its language or have its letters
_NEAR, _NEXT = 30, 3  # characters between two unknown words
_UNKNOWN_IN_A_ROW = 4
_LEAST_STRANGE_WORDS, _LEAST_STRANGE_SHARE = 6, 0.6
_AROUND = 400  # characters
_SENTENCE_END = re.compile(r"[.!?…。]\W*\s|\n\s*\n")
_FIRST_OTHER = 0x370
# Where each starts and ends: more Latin, then punctuation and symbols, then private use to emoji.
_NO_OTHER_SCRIPT = (0x1D00, 0x1F00, 0x2000, 0x2C00, 0xD800, 0x20000)
_REMEMBERED = 20_000


class ForeignWords(NamedTuple):
    start: int
    end: int
    languages: tuple[str, ...]  # the likeliest first; none if it is like no language here
    words: tuple[str, ...]
    is_sentence: bool  # one or more whole ones


class Identifier:
    def __init__(self, folder: Path) -> None:
        self._common = CommonWords(folder)
        self.languages = self._common.languages
        self._costs = lru_cache(_REMEMBERED)(self._weigh)
        self.homes_of = lru_cache(_REMEMBERED)(self._common_in)

    def doubts(
        self, text: str, unknown: Iterable[Span], own: str, has_unlisted: Callable[[], object]
    ) -> Iterator[Span]:
        """Unknown words that are common in another language, and accented or near another such.

        Any in a row will do if the dictionary of a language without a list may know them.
        """
        others = ~(1 << self.languages.index(own)) if own in self.languages else -1
        near: list[tuple[int, int, bool]] = []  # the ends and the homes of the last common ones
        row = last = 0
        for start, end in unknown:
            row, last = row + 1 if start - last <= _NEXT else 1, end
            is_doubt = row >= _UNKNOWN_IN_A_ROW and bool(text[start] > "z" or has_unlisted())
            if homes := self.homes_of(word := text[start:end]) & others:
                near, is_small = [n for n in near if start - n[0] <= _NEAR], word.islower()
                is_doubt |= is_small and not word.isascii()
                is_doubt |= any(homes & its and (is_small or small) for _, its, small in near)
                near.append((end, homes, is_small))
            if is_doubt:
                yield start, end

    def prefers(self, words: Sequence[str], language: str, marked: str) -> bool:
        """Whether these words speak for a language, against the one that they are marked as."""
        if not words:
            return False
        costs, own = np.array([self._costs(word) for word in words]), self.languages.index(language)
        totals = costs.sum(axis=0)
        if marked in self.languages:
            return bool(totals[own] + _MARKED_FILE < totals[self.languages.index(marked)])
        is_likeliest = totals[:-1].argmin() == own
        return bool(is_likeliest and (costs[:, own] < _RARE_WORD).mean() > _LEAST_STRANGE_SHARE)

    def may_be_foreign(self, unknown: Iterable[str]) -> bool:
        """Whether these words, wherever they stand, could raise a doubt."""
        seen = 0
        for homes in map(self.homes_of, filter(str.islower, unknown)):
            if homes & seen:
                return True
            seen |= homes
        return False

    def stretches(
        self, passage: Passage, judges: Mapping[str, Judge], own: str, marked: str = ""
    ) -> list[ForeignWords]:
        """Those not in the text's `own` language. The whole passage may be `marked` as another.

        The own language has a judge, and so has the marked one if its dictionary is installed.
        """
        if not len(passage):
            return []
        bounds = zip(passage.starts.tolist(), passage.ends.tolist(), strict=True)
        words = [passage.text[start:end] for start, end in bounds]
        unknown = {language: ~np.array(judge(words)) for language, judge in judges.items()}
        names = list(dict.fromkeys([*self.languages, own, marked or own]))
        costs = self._table(words, names, unknown)
        home, usual = names.index(marked or own), names.index(own)
        # In a list of misspellings a few words are of any language, and none speaks against it.
        speaks_for = (costs < _RARE_WORD) | (costs + 1 < costs[:, [usual]])
        if marked in judges:
            speaks_for[:, home] |= ~unknown[marked]
        costs[passage.is_capital & ~passage.may_open_sentence] *= _NAME_WEIGHT
        costs[:, home] -= _MARKED * bool(marked)
        changes = np.where(passage.links > Role.HYPHEN, _CHANGE_AT_MARK, _CHANGE_IN_SENTENCE)
        changes[is_edge := passage.links >= Role.STOP] = _CHANGE_AT_END
        changes[[0, -1]], is_edge[[0, -1]] = _CHANGE_AT_END, True

        def stretch(first: int, end: int, languages: Sequence[str]) -> ForeignWords:
            is_sentence = bool(is_edge[first] and is_edge[end])
            span = passage.bounds(first, end - 1)
            return ForeignWords(*span, tuple(languages), tuple(words[first:end]), is_sentence)

        path = _cheapest_path(costs, changes, [usual, home])
        may_judge = marked in {*self.languages, *judges} and len(words) >= _LEAST_STRANGE_WORDS
        is_belied = may_judge and speaks_for[:, home].mean() < _LEAST_SUPPORT / 2
        if marked and (is_belied or 2 * path.count(usual) > len(path)):  # it says nothing, then
            return self.stretches(passage, {own: judges[own]}, own)
        found, end = [], 0
        for language, group in groupby(path):
            first, end = end, end + len(list(group))
            if marked and language == home != usual:
                found.append(stretch(first, end, [marked]))
                continue
            start, stop = first, end
            if language != usual and changes[[first, end]].max() == _CHANGE_IN_SENTENCE:
                # Its sentence is partly our own, so a slip beside it must not ride along.
                gains = costs[first:end, usual] - costs[first:end, language]
                start, stop = (first + at for at in _best_run(gains))
            is_unknown = unknown[own][start:stop].mean() >= _LEAST_UNKNOWN
            is_supported = speaks_for[start:stop, language].mean() >= _LEAST_SUPPORT
            if language != usual and is_unknown and is_supported:
                totals = costs[start:stop].sum(axis=0)
                close = np.argsort(totals)[: np.count_nonzero(totals <= totals.min() + _CLOSE)]
                found.append(stretch(start, stop, [names[n] for n in close if n != usual]))
            else:
                found += (stretch(*s, ()) for s in _strange(unknown[own], is_edge, first, end))
        return found

    def _table(self, words: list[str], names: list[str], unknown: Mapping[str, Array]) -> Array:
        """A row for each word, and a column for each language."""
        listed = np.array([self._costs(word) for word in words])
        costs = np.empty((len(words), len(names)))
        costs[:, : len(self.languages)] = listed[:, :-1]
        costs[:, len(self.languages) :] = listed[:, -1:]
        for language, is_unknown in unknown.items():
            column = names.index(language)
            # Of a language that has no list, a word is as common as it is anywhere.
            least = listed.min(axis=1) if column >= len(self.languages) else np.inf
            known = np.minimum(least, _RARE_WORD)
            own = costs[:, column]
            own[:] = np.minimum(own, np.where(is_unknown, np.inf, known))
            # Its slips are spelt out, and a short one is likelier than a rare word.
            own[own == _RARE_WORD] = np.minimum(listed[own == _RARE_WORD, -1], _RARE_WORD)
        return costs

    def _weigh(self, word: str) -> Array:
        """The last item is for a language that has no list."""
        costs = np.zeros(len(self.languages) + 1)
        for part in key_of(word[:LONGEST]).split("'"):
            spelt = _ANY_WORD + _EACH_LETTER * len(part)
            strange = sum(map(self._common.lacking, part), np.zeros(len(self.languages)))
            own = spelt + np.minimum(_STRANGE_LETTER * strange, _MOST_STRANGE)
            listed = self._common.costs(part)
            costs[-1] += own.min()
            own += max(_RARE_WORD - spelt, 0)
            costs[:-1] += own if listed is None else np.minimum(own, listed)
        return costs

    def _common_in(self, word: str) -> int:
        """A bit for each language."""
        costs = self._common.costs(key_of(word[:LONGEST]).rpartition("'")[2])
        return 0 if costs is None else sum(1 << n for n in np.flatnonzero(costs < np.inf).tolist())


def in_other_scripts(text: str) -> list[Span]:
    """The start of each run of letters that are not Latin, unless it is one alone, as α is."""
    if text.isascii():
        return []
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
    places = np.flatnonzero(codes >= _FIRST_OTHER)
    places = places[np.searchsorted(_NO_OTHER_SCRIPT, codes[places], "right") % 2 == 0]
    follows = np.diff(places, prepend=-2) == 1
    return [(start, start + 2) for start in places[:-1][follows[1:] & ~follows[:-1]].tolist()]


def around(text: str, doubts: Iterable[Span], first: int, end: int) -> list[Span]:
    """The sentences near them, between `first` and `end`. The doubts come in order."""
    spans: list[Span] = []
    for start, stop in doubts:
        if spans and stop + _AROUND // 2 <= spans[-1][1]:
            continue
        before = _SENTENCE_END.search(text, left := max(start - _AROUND, first), start)
        after = _SENTENCE_END.search(text, stop + _AROUND // 2, min(stop + 2 * _AROUND, end))
        start = before.end() if before and left > first else left
        stop = after.end() if after else min(stop + 2 * _AROUND, end)
        spans.append((spans.pop()[0] if spans and start <= spans[-1][1] else start, stop))
    return spans


def _cheapest_path(costs: Array, changes: Array, homes: list[int]) -> list[int]:
    """Viterbi's. It starts and ends in one of `homes`, and each word abroad costs a little."""
    abroad = np.ones(costs.shape[1], bool)
    abroad[homes] = False
    totals = np.empty_like(costs)
    steps, last = changes.tolist(), np.where(abroad, np.inf, 0)
    for index, row in enumerate(costs + _TIE * abroad):
        last = totals[index] = np.minimum(last, last.min() + steps[index]) + row
    path, language = [], min(homes, key=last.__getitem__)
    for index in reversed(range(len(costs))):
        best = int((row := totals[index]).argmin())
        language = language if row[language] <= row[best] + steps[index + 1] else best
        path.append(language)
    return path[::-1]


def _best_run(gains: Array) -> tuple[int, int]:
    """That with the greatest sum, and never empty."""
    sums = np.concatenate(([0], np.cumsum(gains - _TIE)))
    end = int((sums[1:] - np.minimum.accumulate(sums[:-1])).argmax()) + 1
    return int(sums[:end].argmin()), end


def _strange(unknown: Array, is_edge: Array, first: int, end: int) -> Iterator[tuple[int, int]]:
    """The sentences among these words of which most are unknown."""
    for stop in [*(np.flatnonzero(is_edge[first + 1 : end]) + first + 1).tolist(), end]:
        own = unknown[first:stop]
        if len(own) >= _LEAST_STRANGE_WORDS and own.mean() >= _LEAST_STRANGE_SHARE:
            yield first, stop
        first = stop
