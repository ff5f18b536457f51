"""The evidence, in its place, that this writer meant another word than the one that they typed.

engine/personal/weights.py says what each piece is.
"""

from collections.abc import Iterator

import numpy as np

from spellgui.engine.detect.checked_text import CheckedText
from spellgui.engine.detect.personal.own_confusions import OwnConfusions, OwnMember
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import EDGE, REACH, LanguageModel
from spellgui.engine.model.model import Model
from spellgui.engine.model.splits import pair_keys
from spellgui.engine.personal.language_model import SENTENCE_START
from spellgui.engine.weights import fitted
from spellgui.engine.writer import Writer
from spellgui.text.tokens import Role, fold

_HEAD_START = 2.0  # log odds that the filter grants, for what the slower evidence may add
_HALF_KNOWN = 50  # lessons

OwnSlip = tuple[int, int, str, dict[str, float]]  # its first and last word, and what may be meant


class SlipEvidence:
    """For one text. A span is the indices of its first and its last word."""

    def __init__(self, text: CheckedText, model: Model, writer: Writer, own: OwnConfusions) -> None:
        self._text, self._writer, self._own = text, writer, own
        self._trigrams = model.trigrams.model()
        self._models: dict[str, LanguageModel] = {"trigrams": self._trigrams}
        if model.network:
            self._models["network"] = model.network.model()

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
        """For what a general check suspects."""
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
            stream, places = self._text.stream
            run = stream[places[first] - REACH : places[first] + REACH + 1].tolist()
            tokens, costs = (
                np.array([run.pop(REACH), member.token], np.int32),
                np.empty(2, np.int32),
            )
            for name, model in self._models.items():
                model.context_costs(tokens, tuple(run), costs)
                evidence[f"{kind}_{name}"] = (costs.item(0) - costs.item(1)) / UNIT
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
