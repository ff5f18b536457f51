"""Whether an unknown word is likelier a name than a slip, in its place and in its document."""

import re
from functools import lru_cache
from math import inf

from spellgui.engine.detect.vocabulary.odds import Features
from spellgui.engine.model.costs import LONGEST
from spellgui.engine.model.lexicon import LOWER
from spellgui.engine.model.model import Model
from spellgui.engine.weights import weighted_sum
from spellgui.text.terms import DocumentTerms

_REMEMBERED = 100_000
_EACH_DOUBLING = 0.7  # log 2: the odds of a name grow as its count does
_RECURRING = 2  # doublings
_ANY_DIALECT = 15 * LOWER
_SAYABLE = re.compile(r"(?=.{4})[^aeiou]?(?:[aeiou]{1,2}[^aeiou]{1,2})+[aeiou]{0,2}")


class Names:
    def __init__(self, model: Model, features: Features) -> None:
        self._lexicon, self._features = model.dictionary.lexicon, features
        # Without evidence on names only repetition speaks for one: German nouns have capitals too.
        self._least_doublings = 0 if model.rare_words else _RECURRING
        self._log_odds = lru_cache(_REMEMBERED)(self._weigh)

    def is_name(self, term: str, opens_sentence: bool, terms: DocumentTerms) -> bool:
        key, doublings = term.lower(), terms.doublings(term)
        if not term[:1].isupper() or doublings < self._least_doublings:
            return False
        if (word := self._lexicon.words.get(key)) is not None:
            if term.istitle() and self._is_spoken_acronym(word, key):
                return True
            # Another dialect's spelling belongs to a title: the Labour Party.
            is_title = term.istitle() and not opens_sentence
            return is_title and bool(self._lexicon.flags.item(word) & _ANY_DIALECT)
        # A capital that any word would have there says little, unless the word keeps coming back.
        is_opening = (opens_sentence or term.isupper()) and doublings < _RECURRING
        return self._log_odds(key)[is_opening] + _EACH_DOUBLING * doublings > 0

    def _is_spoken_acronym(self, word: int, key: str) -> bool:
        """One that is said as a word may be written as one: Nato, Unix."""
        return self._lexicon.spelling(word, key).isupper() and bool(_SAYABLE.fullmatch(key))

    def _weigh(self, key: str) -> tuple[float, float]:
        """Inside a sentence, and at its start."""
        if len(key) > LONGEST or self._features.is_known_slip(key):
            return -inf, -inf
        features = self._features.of_name(key)
        is_phrase = self._features.is_run_together(key)
        opening = -inf if is_phrase else weighted_sum("opening name", features)
        return weighted_sum("name", features), opening
