"""Capitals that are missing (a lone *i*, the start of a sentence) or stray (*tHe*)."""

import re
from collections.abc import Iterator
from math import inf

import numpy as np

from spellgui.engine.detect.check import FURTHEST, CheckedText, Suspect
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, RARE
from spellgui.engine.model.lexicon import ABBREVIATION, LOWER
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import CAPITAL
from spellgui.text.casing import with_capitals
from spellgui.text.masks import MASK
from spellgui.text.tokens import Role, fold

# Not a numeral, a letter that is spoken of, or a variable: (i), i., 'i', i = 0.
_AFTER_PRONOUN = re.compile(r"\s+[^\W\d]|[,.!?][”\"]?(?:\s|\Z)")
_STRAY = re.compile(r"([a-z]+)([A-Z][a-z]*)")
_LONGEST_ABBREVIATION = 4  # letters, of those that the dictionary does not mark
_NEAR_CODE = 400  # characters
_BY_STYLE = -1.0  # the log odds of a small letter where the writer seems to want them
_OPENING = r"[“\"‘(]?"
# A sentence may go on after a quotation: “Why?” she asked. Nor does an ellipsis end it.
_SENTENCE_GAP = re.compile(rf"(?: \d+|[)”\"’]| (?=\.))?(?:\.\)?|[!?]+)\s+{_OPENING}")
_TEXT_START = re.compile(rf"\ufeff?\s*{_OPENING}")
_BREAK = re.compile(r"[.!?]+(?=[\s”\"’)]|\Z)|\n\s*\n")
_LINE_OR_SENTENCE = re.compile(r"[^\W\d_][^.!?\n]*")
_BLANK_LINE = re.compile(r"\n\s*\n")
_FEWEST_WORDS, _FEWEST_WITHOUT_STOP = 3, 8
_RUN_ON = 150  # characters, after which a sentence needs no stop to count as one
_LONGEST_VERSE_LINE = 50
_FEWEST_IN_LOWER_CASE = 3


class Capitals:
    def __init__(self, model: Model, dialect: int) -> None:
        self._lexicon, self._lower = model.dictionary.lexicon, LOWER << dialect
        self._trigrams = model.trigrams.model()
        self._models = model.language_models().values()

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage = text.passage
        is_small = ~passage.is_capital & (text.words >= 0)
        pronouns = np.flatnonzero(is_small & (text.words == self._lexicon.words["i"])).tolist()
        openers = np.flatnonzero(is_small & passage.may_open_sentence).tolist()
        missing = {at for at in pronouns if self._is_pronoun(text, at)}
        missing |= {at for at in openers if self._opens_sentence(text, at)}
        for index in sorted(missing):
            start, end = passage.bounds(index)
            near = passage.text[max(start - FURTHEST, 0) : start + FURTHEST]
            log_odds = _BY_STYLE if _is_all_lower_case(near) else inf
            yield Suspect(
                start, end, CAPITAL, {with_capitals(passage.span(index), 1): 1.0}, log_odds
            )
        for index in np.flatnonzero(
            ~passage.is_capital & (text.words < 0) & ~text.unknown
        ).tolist():
            if self._has_stray_capital(word := passage.span(index)):
                yield Suspect(*passage.bounds(index), CAPITAL, {word.lower(): 1.0})

    def _is_pronoun(self, text: CheckedText, index: int) -> bool:
        passage = text.passage
        start, end = passage.bounds(index)
        follows_word = passage.links[index] <= Role.SPACE and index > 0
        is_free = passage.text[max(start - 1, 0) : start].strip() in ("", "(", "“", '"', ",")
        after = _AFTER_PRONOUN.match(passage.text, end)
        if not (is_free and after and (follows_word or after[0][0].isspace())):
            return False
        # In "the letter i" and "for i in" the context makes the pronoun no likelier.
        return sum(text.context_costs(model, index)[0] for model in self._models) < 0

    def _opens_sentence(self, text: CheckedText, index: int) -> bool:
        passage = text.passage
        start, word = passage.starts.item(index), passage.span(index)
        if not word.islower() or self._may_be_a_label(text, index):
            return False
        if index == 0:
            gap, is_first = "\n", _opens_text(passage.text[:start])
        else:
            gap = passage.text[passage.ends[index - 1] : start]
            is_first = _ends_sentence(gap) and not self._keeps_its_stop(text, index - 1, gap)
        if not is_first or ("\n" in gap and not _starts_full_sentence(passage.text, start)):
            return False
        return not _is_verse(passage.text, start, FURTHEST)

    def _may_be_a_label(self, text: CheckedText, index: int) -> bool:
        """The *b)* of a list, or a name in a program: *mode is a string*, beside other code."""
        passage, token = text.passage, text.tokens.item(index)
        if passage.text.startswith((")", ".", "/"), passage.ends[index]):
            return True
        if token != RARE and self._trigrams.chain([NO_CONTEXT, EDGE, token]) < 0:
            return False  # it is a usual way to begin
        start = passage.starts.item(index)
        near = passage.text[max(start - _NEAR_CODE, 0) : start + _NEAR_CODE]
        return MASK in near or len(re.findall(rf"\b{re.escape(passage.span(index))}\b", near)) > 2

    def _keeps_its_stop(self, text: CheckedText, index: int, gap: str) -> bool:
        """Whether the mark after this word belongs to it: *etc.*, *5 in.*, *iv.*, *Yahoo!*"""
        passage, word = text.passage, text.words.item(index)
        start, end = passage.bounds(index)
        if gap[0] != ".":
            return bool(gap[0] in "!?" and passage.is_capital[index])
        before = passage.text[max(start - 80, 0) : start].rstrip(" \t")[-1:]
        is_numeral = before == "\n" and passage.span(index).islower()
        if end - start <= _LONGEST_ABBREVIATION and (word < 0 or before.isdigit() or is_numeral):
            return True
        return end - start == 1 or bool(word >= 0 and self._lexicon.flags[word] & ABBREVIATION)

    def _has_stray_capital(self, word: str) -> bool:
        """Where the capital parts two words, as in `fileName`, it is a name in a program."""
        parts = _STRAY.fullmatch(word)
        if not (parts and self._is_word(word)):
            return False
        return not all(len(part) > 1 and self._is_word(part) for part in parts.groups())

    def _is_word(self, word: str) -> bool:
        number = self._lexicon.words.get(fold(word))
        return number is not None and bool(self._lexicon.flags[number] & self._lower)


def _ends_sentence(gap: str) -> bool:
    """Whether what stands between two words ends a sentence, unless the first is abbreviated."""
    return bool(_SENTENCE_GAP.fullmatch(gap))


def _opens_text(before: str) -> bool:
    """Not behind a bullet, a number or markup."""
    return bool(_TEXT_START.fullmatch(before))


def _starts_full_sentence(text: str, start: int) -> bool:
    """As opposed to a heading, an entry in a list, or what is still being typed."""
    rest = text[start : start + _RUN_ON]
    end = _BREAK.search(rest)
    if end is None and len(rest) == _RUN_ON:
        return "\n" not in rest[:_LONGEST_VERSE_LINE]
    if end is None or end[0][0] == "\n":
        return len(rest.partition("\n")[0].split()) >= _FEWEST_WITHOUT_STOP
    return len(rest[: end.start()].split()) >= _FEWEST_WORDS


def _is_verse(text: str, place: int, furthest: int) -> bool:
    """Whether this paragraph is short lines that sentences run across, as in a poem or a list."""
    above = _BLANK_LINE.split(text[max(place - furthest, 0) : place])[-1]
    below = _BLANK_LINE.split(text[place : place + furthest], 1)[0]
    lines = [line.strip() for line in (above + below).strip().split("\n")]
    runs_on = any(not line.rstrip('”"’)').endswith((".", "!", "?")) for line in lines[:-1])
    return runs_on and max(map(len, lines)) <= _LONGEST_VERSE_LINE


def _is_all_lower_case(text: str) -> bool:
    """For long enough to be meant: one or two sentences may be a slip."""
    return text.islower() and len(_LINE_OR_SENTENCE.findall(text)) >= _FEWEST_IN_LOWER_CASE
