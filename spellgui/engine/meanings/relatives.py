"""The words that a word is mixed up with: its other forms, and those that sound like it."""

from functools import cached_property

import numpy as np

from spellgui.engine.kernel.search import TrieSearch
from spellgui.engine.meanings.inflections import readings
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import BARRED, LONGEST, UNIT, Array
from spellgui.engine.model.language_model import RARE
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.model.model import Model
from spellgui.text.tokens import fold

_MOST = 5
_MOST_NEAR = 3
_HIGHEST_GRADE = 3  # beyond it, a homophone is a word that the writer has never met
_NEAR_COST = 5 * UNIT  # one likely change of a sound: loose and lose
_NEAR_ODDS = 5 * UNIT  # against its being typed for the other word
_SEARCHED, _WIDTH = 40, 80


class Relatives:
    def __init__(self, model: Model, dialect: int) -> None:
        self._model, self._dialect = model, dialect
        self._lexicon, self._sets = model.dictionary.lexicon, model.confusion_sets

    def of(self, key: str, worst_odds: int = BARRED) -> dict[str, Relation]:
        """The folded word's confusion set, the likeliest first."""
        word = self._lexicon.words.get(key)
        if word is None:
            return {}
        sets, restore_key = self._sets, self._lexicon.words.restore_key
        return {
            restore_key(self._words.item(sets.tokens[place])): Relation(sets.relations.item(place))
            for place in range(*sets.starts[word : word + 2])
            if sets.log_odds_against[place] <= worst_odds
        }

    def sound_alikes(self, word: str) -> list[str]:
        """Those said the same, the commonest first; then a few that are said almost the same."""
        key, lexicon = fold(word), self._lexicon
        costs = self._sound_costs(key)
        same = [
            lexicon.words.restore_key(other)
            for other in sorted(costs, key=lexicon.rarity.item)
            if not costs[other] and lexicon.grades[other] <= _HIGHEST_GRADE
        ]
        near = [
            other
            for other, relation in self.of(key, _NEAR_ODDS).items()
            if not relation.is_form and other not in same and self._is_near(key, other, costs)
        ]
        near.sort(key=lambda other: costs.get(lexicon.words[other], _NEAR_COST))
        offered = (other for other in same + near[:_MOST_NEAR] if self._is_another(key, other))
        return [self._model.spelling(other) for other in offered][:_MOST]

    def _is_near(self, key: str, other: str, costs: dict[int, int]) -> bool:
        """Each gets typed for the other, and one is easily heard as the other."""
        words = self._lexicon.words
        if key not in self.of(other, _NEAR_ODDS) or any(b == key for b, _ in readings(other)):
            return False
        return words[other] in costs or words[key] in self._sound_costs(other)

    def _is_another(self, key: str, other: str) -> bool:
        """Not the same word in another dialect, and not a mere letter."""
        lexicon, word = self._lexicon, self._lexicon.words.get(key)
        token = lexicon.tokens[lexicon.words[other]]
        if other == key or (word is not None and token != RARE and token == lexicon.tokens[word]):
            return False
        return len(other) > 1 or not lexicon.grades[lexicon.words[other]]

    def _sound_costs(self, key: str) -> dict[int, int]:
        rules, costs = self._model.channel.sounds, dict[int, int]()
        if not (rules and self._search and 0 < len(key) <= LONGEST):
            return costs
        for phones in self._model.dictionary.pronunciations(key):
            found = self._search.best(rules.explain(phones[:LONGEST]), _SEARCHED, _WIDTH, 20 * UNIT)
            costs |= {o: c for o, c in found.items() if c <= costs.get(o, _NEAR_COST)}
        return costs

    @cached_property
    def _search(self) -> TrieSearch | None:
        sounds, costs = self._model.dictionary.sounds, self._lexicon.search_costs(self._dialect)
        is_rare_name = (self._lexicon.flags & NAME > 0) & (self._lexicon.grades > 0)
        return sounds.search(np.where(is_rare_name, np.uint16(BARRED), costs)) if sounds else None

    @cached_property
    def _words(self) -> Array:
        return self._lexicon.words_by_token(self._lexicon.search_costs(self._dialect))
