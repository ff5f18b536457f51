"""Finds each word's confusion set: the words that the error model says get typed as it."""

from collections.abc import Callable, Mapping
from math import inf

import numpy as np

from spellgui.engine.model.confusion_sets import ConfusionSets, Relation
from spellgui.engine.model.costs import BARRED, UNIT
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.lexicon import NAME, OFFENSIVE
from spellgui.engine.model.model import Channel
from spellgui.engine.suggest.candidates import Beam, CandidateFinder, SearchLimits
from spellgui.engine.weights import Weights

# A real word is a smaller slip than a misspelling, so the letters count for more than in ranking.
_WEIGHTS = Weights(letters=-0.54, sounds=-0.2, rarity=-0.57)
_LONGER = 0.27  # for each letter: leaving letters out is commoner than adding them
_NAME = -0.5
_NO_TOKEN = 1.0  # a word too rare for the language model is more suspect than it can tell
_FORM = 2.0  # the log odds against another form of the word, if it is as common
_WORST_LOG_ODDS = 8.0
_LARGEST_SET = 12
_THOROUGH = SearchLimits(40, Beam(30, 60, 11), Beam(10, 20, 11), rescored=40)
_BRISK = SearchLimits(8, Beam(6, 12, 8), Beam(3, 6, 8))
_COMMON = 13 * UNIT


Forms = Mapping[str, Mapping[str, Relation]]  # by typed word, its other forms


def find_confusion_sets(
    dictionary: Dictionary, channel: Channel, forms: Forms, progress: Callable[[float], None]
) -> ConfusionSets:
    lexicon = dictionary.lexicon
    # Only a word that the language model knows can win by its context.
    able = (lexicon.tokens > 0) & (lexicon.flags & OFFENSIVE == 0)
    finder = CandidateFinder(dictionary, np.where(able, lexicon.search_costs(), np.uint16(BARRED)))
    sets = []
    for word in range(len(lexicon.words)):
        progress(word / len(lexicon.words))
        key = lexicon.words.restore_key(word)
        own_forms = forms.get(key, {})
        others = _alike_words(word, finder, channel)
        for other in (lexicon.words[form] for form in own_forms):
            rarer = lexicon.rarity.item(other) - lexicon.rarity.item(word)
            others[other] = min(others.get(other, inf), _FORM - _WEIGHTS.rarity * rarer / UNIT)
        members: dict[int, tuple[int, int, Relation]] = {}
        for other in sorted(others, key=others.__getitem__):
            token, meant = lexicon.tokens.item(other), lexicon.words.restore_key(other)
            if able[other] and token != lexicon.tokens[word]:
                relation = _relation(key, meant, own_forms, dictionary)
                members.setdefault(token, (round(UNIT * others[other]), token, relation))
        sets.append(list(members.values()))
    return ConfusionSets.build(sets)


def _alike_words(word: int, finder: CandidateFinder, channel: Channel) -> dict[int, float]:
    """The likeliest words to be typed as this one, with the log odds against each."""
    lexicon, starts = finder.dictionary.lexicon, finder.dictionary.letters.starts
    rarity, token = lexicon.rarity.item(word), lexicon.tokens.item(word)
    limits = _THOROUGH if rarity < _COMMON else _BRISK
    own_score = _WEIGHTS.rarity * rarity / UNIT - _NO_TOKEN * (not token)
    length = starts.item(word + 1) - starts.item(word)
    found = []
    for score, other in finder.find(lexicon.words.restore_key(word), channel, _WEIGHTS, limits, {}):
        score += _LONGER * (starts.item(other + 1) - starts.item(other) - length)
        against = own_score - score - _NAME * bool(lexicon.flags.item(other) & NAME)
        if lexicon.tokens.item(other) != token and against < _WORST_LOG_ODDS:
            found.append((against, other))
    return {other: against for against, other in sorted(found)[:_LARGEST_SET]}


def _relation(
    typed: str, meant: str, forms: Mapping[str, Relation], dictionary: Dictionary
) -> Relation:
    if typed.replace("'", "") == meant.replace("'", ""):
        return Relation.APOSTROPHE
    if meant in forms:
        return forms[meant]
    return Relation.SOUND_ALIKE if dictionary.sound_alike(typed, meant) else Relation.LOOK_ALIKE
