"""Adds a writer's own real-word slips to what the general checks suspect.

A word competes with three kinds of others, and the highest log odds stand:

    usual    what the general checks suspect, moved by the writer's own language model
    taught   what they have corrected this word to: those slips against its right uses
    habit    what their habits would turn into it: *bread* for *dread*, after *dack* and *doat*

A gain is that of the word that may be meant over the word that was typed.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import exp, inf, log
from typing import NamedTuple

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.detect.check import Check, CheckedText, Suspect
from spellgui.engine.detect.confusions import Confusions, reason_for
from spellgui.engine.model.confusion_sets import pair_keys
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import EDGE
from spellgui.engine.model.model import Model
from spellgui.engine.personal.habits import changes_between
from spellgui.engine.personal.language_model import SENTENCE_START
from spellgui.engine.personal.writer import Familiarity, Writer
from spellgui.engine.weights import fitted, weighted_sum
from spellgui.text.casing import styled_like
from spellgui.text.tokens import Role, fold

_WORDS_A_LESSON = 10  # that a poor speller has written, whether or not we saw them
_UNSEEN_WORDS = 500  # that anybody has written
_LEAST_USES = 0.2  # of any word
_HOPELESS = -10.0  # log odds that no context makes up
_REMEMBERED = 50_000
_HEAD_START = 2.0  # log odds that the filter grants, for what the slower evidence may add
_HALF_KNOWN = 50  # lessons

OwnSlip = tuple[int, int, str, dict[str, float]]  # its first and last word, and what may be meant
_ROOM = 1.0  # log odds by which the general checks look wider, for what the writing may add

Span = tuple[int, int]  # the indices of its first and its last word
Rivals = dict[str, tuple[float, reasons.Reason]]  # each correction's log odds, and why


class OwnMember(NamedTuple):
    meant: str
    token: int
    kind: str  # "taught" or "habit", with which the names of its weights begin
    evidence: dict[str, float]
    log_odds: float


class OwnConfusions:
    """What each real word may stand for, before any context. Every word is folded."""

    def __init__(self, model: Model, writer: Writer, may_offer: Callable[[int], bool]) -> None:
        self._words, self._may_offer = model.dictionary.lexicon.words, may_offer
        self._writer, self.familiarity = writer, Familiarity(model, writer.writing)
        self.of = lru_cache(_REMEMBERED)(self._of)
        self.of_word = lru_cache(_REMEMBERED)(lambda word: self._of(self._words.restore_key(word)))

    def _of(self, typed: str) -> list[OwnMember]:
        lessons = self._writer.lessons
        taught = lessons.corrections_of(typed)
        members = [
            self._member(typed, meant, "taught", odds=log(own.count / self._right_uses(typed)))
            for meant, own in taught.items()
            if meant != typed  # or only its capitals were corrected
        ]
        for meant, rate in ({} if " " in typed else lessons.habits.sources_of(typed)).items():
            word = self._words.get(meant)
            if word is not None and meant not in taught and self._may_offer(word):
                members.append(self._member(typed, meant, "habit", rate=log(rate)))
        return [member for member in members if member.log_odds > _HOPELESS]

    def _member(self, typed: str, meant: str, kind: str, **features: float) -> OwnMember:
        token, rarity = self.familiarity.look_up(meant)
        if " " not in typed + meant:
            features["commoner"] = self.familiarity.look_up(typed)[1] - rarity
        evidence = {f"{kind}_{name}": value for name, value in features.items()} | {kind: 1.0}
        return OwnMember(meant, token, kind, evidence, weighted_sum("personal", evidence))

    def _right_uses(self, typed: str) -> float:
        """Those that were seen, and those to expect in the text that the lessons came from."""
        writer, words = self._writer, typed.split()
        unseen = max(_WORDS_A_LESSON * writer.lessons.count - writer.words_seen, 0) + _UNSEEN_WORDS
        rarity = sum(self.familiarity.look_up(word)[1] for word in words)
        seen = writer.right_uses(typed)
        if len(words) > 1:
            seen = writer.writing.after(words[0]).get(words[1], 0)
        return seen + unseen * exp(-rarity) + _LEAST_USES


class SlipEvidence:
    """For one text. A span is the indices of its first and its last word."""

    def __init__(self, text: CheckedText, model: Model, writer: Writer, own: OwnConfusions) -> None:
        self._text, self._writer, self._own = text, writer, own
        self._trigrams, self._models = model.trigrams.model(), model.language_models()

    def own_slips(self, least: float) -> Iterator[OwnSlip]:
        """Those of the writer's own confusions that have a chance of these log odds."""
        if not self._writer.lessons.count:
            return
        for index, member in self._filtered(least):
            yield index, index, member.meant, self._in_place(index, index, member)
        for first, last in self._unlisted_spans():
            for member in self._own.of(self._typed(first, last)):
                yield first, last, member.meant, self._in_place(first, last, member)

    def of_usual(self, first: int, last: int, meant: str) -> dict[str, float]:
        """For a general check's suspect. The better their slips are known, the less is left."""
        count = self._writer.lessons.count
        return self._familiar(first, last, meant) | {"usual": count / (count + _HALF_KNOWN)}

    def _familiar(self, first: int, last: int, meant: str) -> dict[str, float]:
        if not self._writer.writing:
            return {}
        typed, own = self._typed(first, last), self._own.familiarity
        before, after = self._neighbour(first - 1, first), self._neighbour(last + 1, last + 1)
        return {
            "word": own.of_word(meant) - own.of_word(typed),
            "pair": own.between(before, meant, after) - own.between(before, typed, after),
        }

    def _filtered(self, least: float) -> Iterator[tuple[int, OwnMember]]:
        """Most words of a poor speller's have members, so the trigrams alone thin them out."""
        known = np.flatnonzero(self._text.words >= 0)
        words, owners = np.unique(self._text.words[known], return_inverse=True)
        sets = list(map(self._own.of_word, words.tolist()))
        if not (members := [member for own in sets for member in own]):
            return
        sizes = np.array(list(map(len, sets)))
        counts = sizes[owners]
        at = np.repeat(known, counts)
        rows = np.arange(len(at)) + np.repeat(sizes.cumsum()[owners] - counts.cumsum(), counts)
        tokens, log_odds, is_taught = np.array(
            [(member.token, member.log_odds, member.kind == "taught") for member in members]
        )[rows].T
        stream, places = self._text.stream
        runs, costs = stream[places[at, None] + np.arange(-2, 3)], np.empty((2, len(at)), np.int32)
        self._trigrams.chains(runs.ravel(), costs[0])
        runs[:, 2] = tokens
        self._trigrams.chains(runs.ravel(), costs[1])
        weights = fitted("personal")
        log_odds += weights["taught_prior"] * self._text.priors[at] + _HEAD_START
        gain = (costs[0] - costs[1]) / UNIT
        log_odds += weights["taught_trigrams"] * gain + weights["taught_network"] * gain.clip(min=0)
        # With no neighbour to go by, a rare word would lose to any common one.
        has_context = np.maximum(runs[:, 1], runs[:, 3]) > EDGE
        for row in np.flatnonzero((log_odds > least) & (has_context | (is_taught > 0))).tolist():
            yield at.item(row), members[rows[row]]

    def _unlisted_spans(self) -> Iterator[tuple[int, int]]:
        """Right words that the dictionary does not list, and pairs that were corrected as one."""
        text, lessons = self._text, self._writer.lessons
        for index in np.flatnonzero((text.words < 0) & ~text.unknown).tolist():
            if lessons.corrections_of(self._key(index)):
                yield index, index
        pairs = [[text.lexicon.words.get(word, -1) for word in pair] for pair in lessons.phrases]
        if pairs:
            is_pair = np.isin(
                pair_keys(text.words[:-1], text.words[1:]), pair_keys(*np.array(pairs).T)
            )
            is_pair &= text.passage.links[1:-1] <= Role.NEWLINE
            yield from ((index, index + 1) for index in np.flatnonzero(is_pair).tolist())

    def _in_place(self, first: int, last: int, member: OwnMember) -> dict[str, float]:
        passage, kind = self._text.passage, member.kind
        evidence = {**member.evidence, **self._familiar(first, last, member.meant)}
        evidence[f"{kind}_prior"] = self._text.priors.item(first)
        if kind == "taught":
            taught = self._writer.lessons.corrections_of(self._typed(first, last))[member.meant]
            evidence["taught_place"] = taught.shared_neighbours(
                self._key(first - 1), self._key(last + 1)
            )
        else:
            is_inside = passage.links.item(first) < Role.STOP
            evidence["habit_capital"] = passage.is_capital.item(first) and is_inside
        if first == last and " " not in member.meant:  # the models compare one word with one
            for name, model in self._models.items():
                own, other = self._text.context_costs(model, first, member.token)
                evidence[f"{kind}_{name}"] = (own - other) / UNIT
        return evidence

    def _key(self, index: int) -> str:
        passage = self._text.passage
        return fold(passage.span(index)) if 0 <= index < len(passage) else ""

    def _typed(self, first: int, last: int) -> str:
        return " ".join(map(self._key, range(first, last + 1)))

    def _neighbour(self, index: int, link: int) -> str:
        role, key = self._text.passage.links.item(link), self._key(index)
        if role > Role.COMMA or not key:
            return SENTENCE_START if role >= Role.STOP else ""
        return self._writer.lessons.latest_for(key) if self._text.unknown[index] else key


class OwnSlips:
    def __init__(
        self,
        model: Model,
        writer: Writer,
        confusions: Confusions,
        may_offer: Callable[[int], bool],
        general: Sequence[Check],
    ) -> None:
        self._model, self._writer, self._general = model, writer, general
        self._confusions, self._own = confusions, OwnConfusions(model, writer, may_offer)
        self._lexicon = model.dictionary.lexicon

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        least, passage = text.least_log_odds, text.passage
        evidence = self.evidence(text)
        rivals: dict[Span, Rivals] = defaultdict(dict)
        wider = replace(text, least_log_odds=least - _ROOM) if self._writer.writing else text
        general = [each for check in self._general for each in check.find(wider)]
        yield from (each for each in general if _words_of(wider, each) is None)
        for span, spelling, log_odds, reason in self.usual(wider, general):
            log_odds += weighted_sum("personal", evidence.of_usual(*span, fold(spelling)))
            rivals[span][spelling] = log_odds, reason
        for first, last, meant, features in evidence.own_slips(least):
            if (log_odds := weighted_sum("personal", features)) > least - _ROOM:
                self._add(rivals[first, last], text, (first, last), meant, log_odds)
        yield from (_suspect(passage.bounds(*span), own) for span, own in rivals.items())
        yield from self._corrected_names(text)

    def evidence(self, text: CheckedText) -> SlipEvidence:
        return SlipEvidence(text, self._model, self._writer, self._own)

    @staticmethod
    def usual(
        text: CheckedText, general: Sequence[Suspect]
    ) -> Iterator[tuple[Span, str, float, reasons.Reason]]:
        """Each correction that the general checks think of, with its log odds."""
        for suspect in general:
            if (span := _words_of(text, suspect)) is None:
                continue
            top = max(suspect.corrections.values())
            for spelling, share in suspect.corrections.items():
                if share:
                    yield span, spelling, suspect.log_odds + log(share / top), suspect.reason

    def _add(
        self, rivals: Rivals, text: CheckedText, span: Span, meant: str, log_odds: float
    ) -> None:
        written = text.passage.span(*span)
        taught = self._writer.lessons.corrections_of(fold(written)).get(meant)
        word = self._lexicon.words.get(meant)
        listed = meant if word is None else self._lexicon.spelling(word, meant)
        spelling = (taught and taught.spelling) or listed
        (styled,) = styled_like(written, [spelling], text.passage.near(span[0]))
        if log_odds > rivals.get(styled, (-inf,))[0]:
            rivals[styled] = log_odds, self._reason(fold(written), meant)

    def _reason(self, typed: str, meant: str) -> reasons.Reason:
        if " " in typed or " " in meant:
            return reasons.SPLIT if " " in typed else reasons.RUN_TOGETHER
        word = self._lexicon.words.get(typed)
        if word is not None and meant in (members := self._confusions.members(word)):
            return reason_for(members[meant])
        if typed.replace("'", "") == meant.replace("'", ""):
            return reasons.APOSTROPHE
        if any(change.is_ending for change in changes_between(meant, typed)):
            return reasons.ENDING
        is_said_alike = self._model.dictionary.sound_alike(typed, meant)
        return reasons.SOUND_ALIKE if is_said_alike else reasons.LOOK_ALIKE

    def _corrected_names(self, text: CheckedText) -> Iterator[Suspect]:
        """What has been corrected before is an error, however much it looks like a name."""
        for index in np.flatnonzero(text.unknown & text.passage.is_capital).tolist():
            if self._writer.lessons.corrections_of(fold(text.passage.span(index))):
                yield Suspect(*text.passage.bounds(index), reasons.SPELLING, {})


def _words_of(text: CheckedText, suspect: Suspect) -> Span | None:
    """None for one that is not weighed again: it is too unlikely, or no slip of spelling."""
    if suspect.log_odds <= text.least_log_odds or suspect.reason in reasons.EDITS:
        return None
    passage = text.passage
    span = (
        int(passage.starts.searchsorted(suspect.start)),
        int(passage.ends.searchsorted(suspect.end)),
    )
    return span if max(span) < len(passage) and passage.bounds(*span) == suspect[:2] else None


def _suspect(bounds: tuple[int, int], rivals: Rivals) -> Suspect:
    ranked = sorted(rivals, key=lambda spelling: -rivals[spelling][0])
    log_odds, reason = rivals[ranked[0]]
    shares = [exp(rivals[spelling][0] - log_odds) for spelling in ranked]
    corrections = {each: share / sum(shares) for each, share in zip(ranked, shares, strict=True)}
    return Suspect(*bounds, reason, corrections, log_odds)
