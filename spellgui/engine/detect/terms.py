"""Counts a text's unknown words and names, and tells its errors from its names."""

from collections import Counter
from collections.abc import Iterator
from itertools import repeat
from math import inf, log

import numpy as np

from spellgui.engine.detect.acceptance import Acceptance
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.detect.english.name_cues import UNTOLD, Fluency, cue_at, fluency_at
from spellgui.engine.detect.odds import Position
from spellgui.engine.model.costs import Array
from spellgui.engine.model.lexicon import NAME as NAME_FLAG
from spellgui.engine.reasons import NAME, SPELLING, Reason
from spellgui.engine.tokenizer import Passage
from spellgui.engine.weights import weighted_sum
from spellgui.text.casing import styled_like
from spellgui.text.terms import (
    ESTABLISHED,
    FREQUENT,
    Cue,
    DocumentTerms,
    Term,
    follows_title,
    term_of,
)
from spellgui.text.tokens import Role, plain_form

_ONE_SENTENCE = 0.5  # as well spelt as 17 words are
_VERY_COMMON = 12  # nats above a word that was never seen


class TermJudge:
    def __init__(self, acceptance: Acceptance, *, reads_cues: bool) -> None:
        self._acceptance, self._reads_cues = acceptance, reads_cues
        self._lexicon, self._odds = acceptance.lexicon, acceptance.odds
        self._odds_of_word = acceptance.log_odds_of_word

    def count(self, passage: Passage, unknown: Array) -> Counter[str]:
        """Known names count too: *Priya* throughout shows that *Pirya* is a slip."""
        unlisted = unknown | (passage.is_capital & (passage.words < 0))
        counts = Counter(map(term_of, _spans(passage, np.flatnonzero(unlisted))))
        if self._reads_cues:  # and rare words that pass, which the search cannot offer
            rare = _spans(passage, np.flatnonzero(~unlisted & (passage.words < 0)))
            rare = [word for word in rare if word.isalpha() and word.isascii()]
            counts.update(word for word in rare if self._acceptance.judge(word).is_right)
        for at in np.flatnonzero(unknown & passage.is_capital).tolist() if self._reads_cues else ():
            if cue := cue_at(passage, at, self._lexicon):
                counts[cue.key(term_of(passage.span(at)))] += 1
        words = passage.words[passage.is_capital & ~unknown & (passage.words >= 0)]
        names = Counter(words[self._lexicon.flags[words] & NAME_FLAG > 0].tolist())
        for word, count in names.items():
            counts[term_of(self._lexicon.spelling(word))] += count
        return counts

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        """Each unknown word. Without `text.terms`, the text is the whole document."""
        passage, places = text.passage, np.flatnonzero(text.unknown)
        terms, is_capital = text.terms, passage.is_capital[places]
        if terms is None:
            has_names = len(places) and (
                is_capital.any()
                or np.count_nonzero(text.words < 0) >= FREQUENT
                or _may_repeat_a_name(passage)
            )
            terms = DocumentTerms(self.count(passage, text.unknown) if has_names else {})
        verdicts: dict[tuple[str, Position, Fluency], tuple[Reason, dict[str, float]]] = {}
        for start, case in zip(
            passage.starts[places].tolist(), self.cases(text, places), strict=True
        ):
            word, place, fluency = case
            if case not in verdicts:
                reason = self._reason(term_of(word), place, terms, fluency)
                verdicts[case] = reason, self.corrections(word, terms)
            yield Suspect(start, start + len(word), *verdicts[case])

    def cases(self, text: CheckedText, places: Array) -> Iterator[tuple[str, Position, Fluency]]:
        """The words at these indices, each with what its surroundings say."""
        passage = text.passage
        is_told = self._reads_cues and len(places)
        for word, start, opens, fluency in zip(
            _spans(passage, places),
            passage.starts[places].tolist(),
            (passage.links[places] >= Role.STOP).tolist(),
            fluency_at(text, places) if is_told else repeat(UNTOLD),
            strict=False,
        ):
            if is_told and word[0].isupper() and follows_title(passage.text, start):
                yield word, Position.AFTER_TITLE, fluency
            else:
                yield word, Position.OPENING if opens else Position.INSIDE, fluency

    def corrections(self, word: str, terms: DocumentTerms) -> dict[str, float]:
        usual = self._usual_spelling(word, terms) if terms.has_usual_names else None
        return {styled_like(word, [usual])[0]: 1.0} if usual else {}

    def _usual_spelling(self, word: str, terms: DocumentTerms) -> str | None:
        """The name that this document has for an unknown word that is a near twin of it."""
        term = term_of(word)
        usual = terms.usual_spelling(term)
        if usual is None or self._acceptance.judge(word).is_right:
            return None
        return usual + "'s" * (term != plain_form(word)) if self.is_right(usual, terms) else None

    def is_right(self, term: str, terms: DocumentTerms) -> bool:
        """By the dictionary, or as this document uses it."""
        return self._acceptance.judge(term).is_right or self.is_name(term, Position.INSIDE, terms)

    def grouped(self, terms: DocumentTerms) -> list[Term]:
        unknown = {
            term: count
            for term, count in terms.uses.items()
            if not self._acceptance.judge(term).is_right
        }
        return DocumentTerms(unknown).grouped(
            lambda term: self._reason(term, Position.INSIDE, terms) is NAME
        )

    def _reason(
        self, term: str, place: Position, terms: DocumentTerms, fluency: Fluency = UNTOLD
    ) -> Reason:
        is_name = self.is_name(term, place, terms, fluency)
        return NAME if is_name and not self._usual_spelling(term, terms) else SPELLING

    def is_name(
        self, term: str, place: Position, terms: DocumentTerms, fluency: Fluency = UNTOLD
    ) -> bool:
        """Or, in lower case, a term of the document's own.

        Either its uses show that or the cues do. They do not add up, since a good speller who has
        a name wrong has it wrong throughout.
        """
        # The counts may be those of the language that the document had a moment ago.
        cue = terms.cue(term) if self._reads_cues else None
        if term[:1].isupper():
            own = _place_by(cue, place)
            log_odds = self._odds.of_capitalised(term, own, terms.doublings(term))
        else:
            uses = terms.rough_uses(term)
            log_odds = self._odds_of_word(term.lower()) + log(uses) if uses >= FREQUENT else -inf
        if log_odds > 0 or cue is Cue.DEFINED:
            return True
        if not (cue or fluency.well_spelt) or (alone := self.log_odds(term, place, cue)) == -inf:
            return False
        return bool(alone + weighted_sum("name cues", self.cues(term, place, cue, fluency)) > 0)

    def log_odds(self, term: str, place: Position, cue: Cue | None) -> float:
        """Of a word that stands once, to which the cues add."""
        if not term[:1].isupper():
            return self._odds_of_word(term.lower())
        return self._odds.of_capitalised(term, _place_by(cue, place), 0)

    def cues(
        self, term: str, place: Position, cue: Cue | None, fluency: Fluency
    ) -> dict[str, float]:
        """Each has a second weight for a word that is near another: anyone's fingers slip."""
        well_spelt, learned = fluency
        if not term[:1].isupper():
            own = {"term_well_spelt": well_spelt, "term_learned": learned}
        elif cue in (Cue.CITED, Cue.BESIDE_NAME):
            own = {cue.name.lower(): 1, "cued_well_spelt": well_spelt}
        else:
            place = Position.AFTER_TITLE if cue else Position.OPENING if term.isupper() else place
            own = {f"{place.name.lower()}_well_spelt": well_spelt, "learned": learned}
            if place is not Position.AFTER_TITLE:  # which one sentence is not to make an excuse
                own[f"{place.name.lower()}_sentence"] = min(well_spelt, _ONE_SENTENCE)
        nearness = self._odds.nearest(term.lower())[0] / _VERY_COMMON
        return own | {f"{name}_if_near": value * nearness for name, value in own.items()}


def _place_by(cue: Cue | None, place: Position) -> Position:
    """A cue anywhere in the document shows that the capital is the word's own."""
    if cue is Cue.TITLED:
        return Position.AFTER_TITLE if place is Position.OPENING else place
    return Position.INSIDE if cue else place


def _may_repeat_a_name(passage: Passage) -> bool:
    """Spares counting the terms of most short texts."""
    initials = passage.codes[passage.starts[passage.is_capital]].tolist()
    return len(initials) - len(set(initials)) >= ESTABLISHED - 1


def _spans(passage: Passage, places: Array) -> list[str]:
    spans = zip(passage.starts[places].tolist(), passage.ends[places].tolist(), strict=True)
    return [passage.text[start:end] for start, end in spans]
