"""Counts a text's unknown words and names, and tells its errors from its names."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from spellgui.engine.detect.acceptance import Acceptance
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.model.costs import Array
from spellgui.engine.model.lexicon import NAME as NAME_FLAG
from spellgui.engine.reasons import NAME, SPELLING, Reason
from spellgui.engine.tokenizer import Passage
from spellgui.text.casing import styled_like
from spellgui.text.terms import ESTABLISHED, DocumentTerms, Term, term_of
from spellgui.text.tokens import Role, plain_form


class TermJudge:
    def __init__(self, acceptance: Acceptance) -> None:
        self._lexicon, self._acceptance, self._odds = (
            acceptance.lexicon,
            acceptance,
            acceptance.odds,
        )

    def count(self, passage: Passage, unknown: Array) -> Counter[str]:
        """Known names count too: *Priya* throughout shows that *Pirya* is a slip."""
        unlisted = unknown | (passage.is_capital & (passage.words < 0))
        counts = Counter(map(term_of, _spans(passage, np.flatnonzero(unlisted))))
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
            has_names = len(places) and (is_capital.any() or _may_repeat_a_name(passage))
            terms = DocumentTerms(self.count(passage, text.unknown) if has_names else {})
        verdicts: dict[tuple[str, bool], tuple[Reason, dict[str, float]]] = {}
        for start, word, has_capital, opens in zip(
            passage.starts[places].tolist(),
            _spans(passage, places),
            is_capital.tolist(),
            (passage.links[places] >= Role.STOP).tolist(),
            strict=True,
        ):
            if (word, opens) not in verdicts:
                reason = self._reason(term_of(word), opens, terms) if has_capital else SPELLING
                verdicts[word, opens] = reason, self.corrections(word, terms)
            yield Suspect(start, start + len(word), *verdicts[word, opens])

    def corrections(self, word: str, terms: DocumentTerms) -> dict[str, float]:
        usual = self._usual_spelling(word, terms) if terms.has_usual_names else None
        return {styled_like(word, [usual])[0]: 1.0} if usual else {}

    def _usual_spelling(self, word: str, terms: DocumentTerms) -> str | None:
        """The name that this document has for an unknown word that is a near twin of it."""
        term = term_of(word)
        usual = terms.usual_spelling(term)
        if usual is None or self._acceptance.judge(word).is_right:
            return None
        is_right = self._acceptance.judge(usual).is_right or self._odds.is_name(usual, False, terms)
        return usual + "'s" * (term != plain_form(word)) if is_right else None

    def grouped(self, terms: DocumentTerms) -> list[Term]:
        unknown = {
            term: count
            for term, count in terms.counts.items()
            if not self._acceptance.judge(term).is_right
        }
        return DocumentTerms(unknown).grouped(lambda term: self._reason(term, False, terms) is NAME)

    def _reason(self, term: str, opens_sentence: bool, terms: DocumentTerms) -> Reason:
        is_name = self._odds.is_name(term, opens_sentence, terms)
        return NAME if is_name and not self._usual_spelling(term, terms) else SPELLING


def _may_repeat_a_name(passage: Passage) -> bool:
    """Spares counting the terms of most short texts."""
    initials = passage.codes[passage.starts[passage.is_capital]].tolist()
    return len(initials) - len(set(initials)) >= ESTABLISHED - 1


def _spans(passage: Passage, places: Array) -> list[str]:
    spans = zip(passage.starts[places].tolist(), passage.ends[places].tolist(), strict=True)
    return [passage.text[start:end] for start, end in spans]
