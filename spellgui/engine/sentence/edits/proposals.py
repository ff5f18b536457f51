"""Turns a sentence's tags into edits. The tagger says where, and a mask helps to say what.

An edit's span takes in a neighbouring word. Most can take in either, so that an edit need not wait
until a misspelling beside it has been corrected.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import exp, log
from typing import NamedTuple

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.model.costs import Array
from spellgui.engine.model.lexicon import NAME, Lexicon
from spellgui.engine.reasons import Reason
from spellgui.engine.sentence.edits.tags import CaseTag, ChangeTag, MarkTag, Tags, log_odds_of
from spellgui.engine.sentence.examiner import Examiner
from spellgui.engine.tokenizer import Passage
from spellgui.text.casing import styled_like, with_capitals
from spellgui.text.masks.marks import MASK
from spellgui.text.small_words import PREPOSITIONS, SMALL_WORDS, are_of_one_class, is_negation
from spellgui.text.tokens import fold

_LEAST = log(0.1)  # by the tagger; no prior lifts less than this to a mark
_LEAST_ASKED = log(0.15)  # where a mask is needed
_LEAST_SMALL = log(0.04)  # a mask knows far better than the tagger which preposition fits
_BY_MASK = 0.6  # its weight beside the tagger's, in choosing a small word
_LEAST_FIT = -12.0
_LEAST_SHARE = 0.05  # of a further suggestion
_DOUBLE_NEGATIVE = 3  # words, within which a second negation only repeats the first
_IS_NEGATION = np.array([is_negation(word) for word in SMALL_WORDS])
_AFFIRMATIVES = [SMALL_WORDS.index(word.removesuffix("n't")) for word in SMALL_WORDS]
_COMMAS = tuple(mark for mark in MarkTag if mark.name.endswith("COMMA"))
# Between two words: perhaps a number or a bracket, a mark, a closing quote, and then a space.
_GAP = re.compile(
    r"(?P<own>(?: [$£€]?\d(?:[\d.,:]*\d)?%?)*\)?)(?P<mark>[,.]?)(?P<rest>[\"”]?(?:\s+[\"“]?|\Z))"
)
_IRREGULAR_DEGREES = {"good": ("better", "best"), "bad": ("worse", "worst")}


class Wording(NamedTuple):
    """An edit as a finding. Offsets count from the start of the sentence."""

    start: int
    end: int
    corrections: Mapping[str, float]


@dataclass(frozen=True, slots=True)
class TaggedEdit:
    reason: Reason
    word: int  # the index of the word that it changes, or that it puts something before
    wordings: tuple[Wording, ...]  # the plainest first
    chance: float  # by the tagger
    features: dict[str, float]


class EditProposer:
    def __init__(
        self, passage: Passage, examiner: Examiner, lexicon: Lexicon, dialect: str
    ) -> None:
        # American style wants a comma after an opening clause. Elsewhere that is a matter of taste.
        is_american = dialect in ("en-US", "en-CA")
        self._commas = [mark for mark in _COMMAS if is_american or mark != MarkTag.CLAUSE_COMMA]
        self._passage, self._examiner, self._lexicon = passage, examiner, lexicon
        self._tags: Tags = examiner.tags
        self._words = [passage.span(at) for at in range(len(passage))]
        ends, starts = [0, *passage.ends.tolist()], [*passage.starts.tolist(), len(passage.text)]
        self._gaps = [passage.text[end:start] for end, start in zip(ends, starts, strict=True)]

    def edits(self) -> list[TaggedEdit]:
        """Nothing beside markup, which may stand for any words."""
        tags, places = self._tags, range(len(self._words))
        free = [at for at in places if MASK not in self._gaps[at] + self._gaps[at + 1]]
        missing = [at for at in free if tags.gap[at, 1] > _LEAST_ASKED]
        wrong = [at for at in free if tags.change[at, ChangeTag.SMALL_WORD] > _LEAST_SMALL]
        wrong = [at for at in wrong if fold(self._words[at]) in SMALL_WORDS]
        fits = self._examiner.small_words(missing, wrong)
        edits = [
            *(edit for at in places for edit in self._of_marks(at + 1)),
            *(edit for at in free for edit in (*self._of_changes(at), *self._of_case(at))),
            *map(self._missing, missing, fits),
            *map(self._small_word, wrong, fits[len(missing) :]),
        ]
        return [edit for edit in edits if edit.wordings]

    def _of_marks(self, at: int) -> Iterator[TaggedEdit]:
        gap, chances = _GAP.fullmatch(self._gaps[at]), self._tags.mark[at]
        if not gap or chances[MarkTag.KEEP] > log(1 - exp(_LEAST)):
            return
        is_end, stops = at == len(self._words), chances[[MarkTag.STOP, MarkTag.QUESTION]]
        stop, comma = np.logaddexp.reduce(stops), np.logaddexp.reduce(chances[self._commas])
        if gap["mark"] == ".":
            if chances[MarkTag.QUESTION] > _LEAST:
                wordings = self._marked(at, gap, {"?": 1})
                yield _edit(reasons.QUESTION_MARK, at, wordings, chances[MarkTag.QUESTION])
        elif stop > _LEAST:
            wordings = self._marked(at, gap, _shares([".", "?"], stops), opens=True)
            last = reasons.QUESTION_MARK if stops.argmax() else reasons.FULL_STOP
            reason = last if is_end else reasons.RUN_ON
            own = {"splice": float(bool(gap["mark"]))}
            if not (is_end or gap["mark"]):  # some of the tagger's prose has a comma there
                own["stop_or_comma"] = log_odds_of(np.logaddexp(stop, comma)) - log_odds_of(stop)
            yield _edit(reason, at, wordings, stop, **own)
        if is_end or gap["mark"] == ".":
            return
        if gap["mark"] and chances[MarkTag.NONE] > _LEAST:
            yield _edit(
                reasons.SPARE_COMMA, at, self._marked(at, gap, {"": 1}), chances[MarkTag.NONE]
            )
        if not gap["mark"] and comma > _LEAST:
            kinds = {mark.name.lower(): exp(chances[mark] - comma) for mark in self._commas}
            opens_speech = kinds["said_comma"] > 0.5
            wordings = self._marked(at, gap, {",": 1}, opens=opens_speech)
            yield _edit(reasons.COMMA, at, wordings, comma, **kinds)
        if gap[0] == " " and chances[MarkTag.HYPHEN] > _LEAST:
            wording = self._wording(at - 1, at, {"-".join(self._words[at - 1 : at + 1]): 1})
            yield _edit(reasons.HYPHEN, at, [wording], chances[MarkTag.HYPHEN])

    def _marked(
        self, at: int, gap: re.Match[str], marks: Mapping[str, float], *, opens: bool = False
    ) -> list[Wording]:
        """The next word gets a capital if it `opens` a sentence. Failing that, a rule finds it."""
        start, end = self._passage.bounds(at - 1)
        heads = {f"{self._words[at - 1]}{gap['own']}{mark}": own for mark, own in marks.items()}
        alone = Wording(start, end + gap.end("mark"), heads)
        after = "".join(self._words[at : at + 1])
        if not opens or not after.islower() or "\n" in gap["rest"]:
            return [alone]
        tail = gap["rest"] + with_capitals(after, 1)
        return [self._wording(at - 1, at, {each + tail: own for each, own in heads.items()}), alone]

    def _of_changes(self, at: int) -> Iterator[TaggedEdit]:
        chances, word = self._tags.change[at], self._words[at]
        if chances[ChangeTag.REMOVE] > _LEAST and not self._negates(at):
            wordings = []
            if self._is_linked(at + 1):
                after = self._in_place_of(at, self._words[at + 1])
                wordings.append(self._wording(at, at + 1, {after: 1}))
            if self._is_linked(at):
                wordings.insert(0, self._wording(at - 1, at, {self._words[at - 1]: 1}))
            yield _edit(reasons.SPARE_WORD, at, wordings, chances[ChangeTag.REMOVE])
        if not self._is_linked(at + 1):
            return
        if chances[ChangeTag.SWAP] > _LEAST:
            swapped = f"{self._in_place_of(at, self._words[at + 1])} {self._inside(at)}"
            wording = self._wording(at, at + 1, {swapped: 1})
            yield _edit(reasons.WORD_ORDER, at, [wording], chances[ChangeTag.SWAP])
        if chances[ChangeTag.DEGREE] > _LEAST and (form := self._degree(word, self._words[at + 1])):
            wording = self._wording(at, at + 1, {self._in_place_of(at, form): 1})
            yield _edit(reasons.COMPARISON, at, [wording], chances[ChangeTag.DEGREE])

    def _of_case(self, at: int) -> Iterator[TaggedEdit]:
        chances, word = self._tags.case[at], self._words[at]
        if self._passage.may_open_sentence[at] or len(word) < 2:
            return
        if word.islower() and chances[CaseTag.UPPER] > _LEAST:
            wording = self._wording(at, at, {with_capitals(word, 1): 1})
            yield _edit(reasons.NAME_CAPITAL, at, [wording], chances[CaseTag.UPPER])
        is_plain = word[0].isupper() and self._inside(at, opens=True) != word
        if is_plain and chances[CaseTag.LOWER] > _LEAST and self._gaps[at].strip() in ("", ","):
            wording = self._wording(at, at, {word.lower(): 1})
            beside = self._passage.is_capital[[at - 1, (at + 1) % len(self._words)]]
            in_title = (at > 1 and beside[0]) or (beside[1] and self._is_linked(at + 1))
            yield _edit(
                reasons.STRAY_CAPITAL,
                at,
                [wording],
                chances[CaseTag.LOWER],
                in_title=bool(in_title),
            )

    def _missing(self, at: int, fits: Array) -> TaggedEdit:
        named = self._tags.missing[at, :-1]
        shares = _shares(SMALL_WORDS, np.where(_IS_NEGATION, -np.inf, named + _BY_MASK * fits))
        best, wordings = SMALL_WORDS.index(next(iter(shares))), []
        shares = {"I" if word == "i" else word: own for word, own in shares.items()}
        if self._is_linked(at):
            before = {f"{self._words[at - 1]} {word}": own for word, own in shares.items()}
            wordings.append(self._wording(at - 1, at - 1, before))
        if self._gaps[at][-1:] not in ("-", "/", "'", "’"):
            after = {
                f"{self._in_place_of(at, word)} {self._inside(at)}": own
                for word, own in shares.items()
            }
            wordings.append(self._wording(at, at, after))
        features = {"fit": max(fits.item(best), _LEAST_FIT), "named": named.item(best)}
        features["likely"] = exp(fits.item(best))
        return _edit(reasons.MISSING_WORD, at, wordings, self._tags.gap[at, 1], **features)

    def _small_word(self, at: int, fits: Array) -> TaggedEdit:
        typed, named = fold(self._words[at]), self._tags.meant[at, :-1]
        # The tagger hardly tells *is* from *isn't*, but no edit may turn the sense round.
        named = np.maximum(named, named[_AFFIRMATIVES])
        is_other = (np.array(SMALL_WORDS) != typed) & (self._negates(at) == _IS_NEGATION)
        shares = _shares(SMALL_WORDS, np.where(is_other, named + _BY_MASK * fits, -np.inf))
        meant = next(iter(shares))
        best, fits = SMALL_WORDS.index(meant), fits.clip(_LEAST_FIT)
        corrections = {
            self._in_place_of(at, "I" if word == "i" else word): own for word, own in shares.items()
        }
        return _edit(
            reasons.SMALL_WORD,
            at,
            [self._wording(at, at, corrections)],
            self._tags.change[at, ChangeTag.SMALL_WORD],
            gain=fits.item(best) - fits.item(SMALL_WORDS.index(typed)),
            small_fit=fits.item(best),
            likely_preposition=exp(fits.item(best)) * (meant in PREPOSITIONS),
            named=named.item(best),
            other_class=not are_of_one_class(typed, meant),
        )

    def _degree(self, adverb: str, adjective: str) -> str | None:
        """*More fast* is *faster*, and *most easy* is *easiest*."""
        if fold(adverb) not in ("more", "most"):
            return None
        is_most, key = fold(adverb) == "most", fold(adjective)
        if key in _IRREGULAR_DEGREES:
            return _IRREGULAR_DEGREES[key][is_most]
        roots = (key + key[-1], re.sub("y$", "i", key), key.removesuffix("e"))
        words = self._lexicon.words
        forms = (root for root in roots if f"{root}er" in words and f"{root}est" in words)
        return next((root + ("est" if is_most else "er") for root in forms), None)

    def _negates(self, at: int) -> bool:
        """Whether the sense hangs on it, as it does not on the *no* of *don't have no time*."""
        key, *before = map(fold, reversed(self._words[max(at - _DOUBLE_NEGATIVE, 0) : at + 1]))
        return key.endswith("n't") or (is_negation(key) and not any(map(is_negation, before)))

    def _is_linked(self, at: int) -> bool:
        """Whether only a space parts this word from the one before."""
        return 0 < at < len(self._words) and self._gaps[at] == " "

    def _opens(self, at: int) -> bool:
        follows_quote = self._gaps[at].endswith(('"', "“"))
        is_first = self._passage.may_open_sentence[at] or follows_quote
        return bool(is_first and self._passage.is_capital[at])

    def _in_place_of(self, at: int, text: str) -> str:
        """With the capital that opens the sentence, and the sentence's kind of apostrophe."""
        return styled_like("Aa" if self._opens(at) else "", [text], self._passage.text)[0]

    def _inside(self, at: int, opens: bool = False) -> str:
        """The word as it is written when it no longer opens the sentence."""
        word, number = self._words[at], self._lexicon.words.get(fold(self._words[at]))
        is_name = number is None or self._lexicon.flags[number] & NAME
        is_own = is_name or word[1:] != word[1:].lower() or fold(word).partition("'")[0] == "i"
        return word.lower() if (opens or self._opens(at)) and not is_own else word

    def _wording(self, first: int, last: int, corrections: Mapping[str, float]) -> Wording:
        return Wording(*self._passage.bounds(first, last), corrections)


def _edit(
    reason: Reason, at: int, wordings: list[Wording], tagged: float, **own: float
) -> TaggedEdit:
    features = {"bias": 1, reason.name: 1, "tagged": log_odds_of(tagged), **own}
    return TaggedEdit(reason, at, tuple(wordings), exp(tagged), features)


def _shares(texts: tuple[str, ...] | list[str], scores: Array) -> dict[str, float]:
    """The softmax of the scores, the best first, without the hopeless."""
    shares = np.exp(scores - np.logaddexp.reduce(scores))
    best, *others = np.argsort(-shares).tolist()
    return {
        texts[at]: shares.item(at)
        for at in (best, *others)
        if at == best or shares[at] > _LEAST_SHARE
    }
