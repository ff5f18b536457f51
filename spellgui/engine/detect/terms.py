"""Counts a text's unknown words and names, and tells its errors from its names."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import log

import numpy as np

from spellgui.engine.detect.acceptance import Acceptance
from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.detect.english.name_cues import cue_at
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.lexicon import NAME as NAME_FLAG
from spellgui.engine.reasons import NAME, SPELLING, Reason
from spellgui.engine.results import MOST_SUGGESTIONS
from spellgui.engine.suggest.ranking import Ranker
from spellgui.engine.tokenizer import Passage
from spellgui.engine.weights import weighted_sum
from spellgui.text.casing import styled_like
from spellgui.text.terms import ESTABLISHED, FREQUENT, Cue, DocumentTerms, Term, term_of
from spellgui.text.tokens import Role, plain_form

# What each cue adds to the log odds of a name, and the chance of a slip from which it says nothing.
_CUES = {
    Cue.CITED: (4.0, 0.9),
    Cue.BESIDE_NAME: (2.0, 0.3),
}
_COMMON = 10.5 * UNIT  # the rarity of about the three thousandth word
_SURE = 0.5
_REMEMBERED = 10_000


class TermJudge:
    def __init__(self, acceptance: Acceptance, ranker: Ranker, *, reads_cues: bool) -> None:
        self._ranker, self._reads_cues = ranker, reads_cues
        self._chance_of_slip = lru_cache(_REMEMBERED)(self._weigh_slip)
        self._lexicon, self._acceptance, self._odds = (
            acceptance.lexicon,
            acceptance,
            acceptance.odds,
        )

    def count(self, passage: Passage, unknown: Array) -> Counter[str]:
        """Known names count too: *Priya* throughout shows that *Pirya* is a slip."""
        unlisted = unknown | (passage.is_capital & (passage.words < 0))
        counts = Counter(map(term_of, _spans(passage, np.flatnonzero(unlisted))))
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
                is_capital.any() or len(places) >= FREQUENT or _may_repeat_a_name(passage)
            )
            terms = DocumentTerms(self.count(passage, text.unknown) if has_names else {})
        verdicts: dict[tuple[str, bool], tuple[Reason, dict[str, float]]] = {}
        for start, word, opens in zip(
            passage.starts[places].tolist(),
            _spans(passage, places),
            (passage.links[places] >= Role.STOP).tolist(),
            strict=True,
        ):
            if (word, opens) not in verdicts:
                reason = self._reason(term_of(word), opens, terms)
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
        return usual + "'s" * (term != plain_form(word)) if self.is_right(usual, terms) else None

    def is_right(self, term: str, terms: DocumentTerms) -> bool:
        """By the dictionary, or as this document uses it."""
        return self._acceptance.judge(term).is_right or self._is_name(term, False, terms)

    def grouped(self, terms: DocumentTerms) -> list[Term]:
        unknown = {
            term: count
            for term, count in terms.uses.items()
            if not self._acceptance.judge(term).is_right
        }
        return DocumentTerms(unknown).grouped(lambda term: self._reason(term, False, terms) is NAME)

    def _reason(self, term: str, opens_sentence: bool, terms: DocumentTerms) -> Reason:
        is_name = self._is_name(term, opens_sentence, terms)
        return NAME if is_name and not self._usual_spelling(term, terms) else SPELLING

    def _is_name(self, term: str, opens_sentence: bool, terms: DocumentTerms) -> bool:
        """Or, in lower case, a term of the document's own."""
        if not term[:1].isupper():
            uses = terms.rough_uses(term)
            own = uses >= FREQUENT and self._odds.of_word(term.lower(), self._acceptance.is_base)
            return bool(own and weighted_sum("rare word", own) + log(uses) > 0)
        # The counts may be those of the language that the document had a moment ago.
        cue = terms.cue(term) if self._reads_cues else None
        if cue is Cue.DEFINED or self._odds.is_name(term, opens_sentence, terms):
            return True
        if cue is None or term.lower() in self._lexicon.words:
            return False
        gain, most = _CUES[cue]
        return self._odds.of_capitalised(term) + gain > 0 and self._chance_of_slip(term) < most

    def _weigh_slip(self, term: str) -> float:
        """That a common word was meant, or any that is all but sure."""
        chance, lexicon = 0.0, self._lexicon
        for each in self._ranker.suggest(term.lower(), "", "", MOST_SUGGESTIONS):
            word = lexicon.words.get(each.text)
            is_common = word is not None and lexicon.rarity[word] < _COMMON
            chance += each.probability * (is_common or each.probability > _SURE)
        return chance


def _may_repeat_a_name(passage: Passage) -> bool:
    """Spares counting the terms of most short texts."""
    initials = passage.codes[passage.starts[passage.is_capital]].tolist()
    return len(initials) - len(set(initials)) >= ESTABLISHED - 1


def _spans(passage: Passage, places: Array) -> list[str]:
    spans = zip(passage.starts[places].tolist(), passage.ends[places].tolist(), strict=True)
    return [passage.text[start:end] for start, end in spans]
