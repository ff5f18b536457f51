"""Finds each word's confusion set: the words that the error model says get typed as it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from math import inf

import numpy as np

from spellgui.engine.model.confusion_sets import ConfusionSets, Relation, SplitTables
from spellgui.engine.model.costs import BARRED, UNIT
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import NO_CONTEXT, TrigramTables
from spellgui.engine.model.lexicon import NAME, OFFENSIVE, Lexicon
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
_COMMON_PART = 12 * UNIT
_PHRASE = -2 * UNIT  # two words make a phrase where they meet this much oftener than by chance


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


def find_splits(
    dictionary: Dictionary, trigrams: TrigramTables, misspellings: Iterable[tuple[str, str]]
) -> SplitTables:
    """Where writers put a space wrongly: *be for* for *before*, *runaway* for *run away*."""
    lexicon, model = dictionary.lexicon, trigrams.model()
    common = _common_words(lexicon)
    wholes = dict(_sounded_pairs(dictionary, common))
    for typed, intended in misspellings:
        if intended in common:
            wholes |= dict.fromkeys(_cuts(typed, common), common[intended])
    parts = {}
    for key, word in lexicon.words.items():
        for pair in _cuts(key, common):
            wholes.pop(pair, None)
            cost = model.chain([NO_CONTEXT, *(lexicon.tokens.item(part) for part in pair)])
            if cost < _PHRASE and not lexicon.flags[word] & NAME:
                parts[word] = pair
    return SplitTables.build({pair: w for pair, w in wholes.items() if w not in pair}, parts)


def _common_words(lexicon: Lexicon) -> dict[str, int]:
    """Every letter is in the dictionary, but only those that every child knows are words."""
    return {
        key: word
        for key, word in lexicon.words.items()
        if lexicon.rarity[word] < _COMMON_PART
        and not lexicon.flags[word] & (NAME | OFFENSIVE)
        and (len(key) > 2 or not lexicon.grades[word])
    }


def _cuts(text: str, words: dict[str, int]) -> Iterator[tuple[int, int]]:
    halves = ((text[:cut], text[cut:]) for cut in range(1, len(text)))
    return ((words[head], words[tail]) for head, tail in halves if head in words and tail in words)


def _sounded_pairs(
    dictionary: Dictionary, common: dict[str, int]
) -> Iterator[tuple[tuple[int, int], int]]:
    """Two words that sound like one, of which one is spelt as in it."""
    spoken = defaultdict(list)
    for key in common:
        for phones in dictionary.pronunciations(key):
            spoken[phones].append(key)
    for phones, keys in spoken.items():
        for cut in range(1, len(phones)):
            yield from (
                ((common[head], common[tail]), common[key])
                for key in keys
                for head in spoken.get(phones[:cut], ())
                for tail in spoken.get(phones[cut:], ())
                if key.startswith(head) or key.endswith(tail)
            )
