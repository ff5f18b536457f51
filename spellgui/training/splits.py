"""Lists where writers put a space wrongly: *be for* for *before*, *runaway* for *run away*."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from spellgui.engine.model.confusion_sets import SplitTables
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import NO_CONTEXT, TrigramTables
from spellgui.engine.model.lexicon import NAME, OFFENSIVE, Lexicon

_COMMON = 12 * UNIT
_PHRASE = -2 * UNIT  # two words make a phrase where they meet this much oftener than by chance


def find_splits(
    dictionary: Dictionary, trigrams: TrigramTables, misspellings: Iterable[tuple[str, str]]
) -> SplitTables:
    lexicon, model = dictionary.lexicon, trigrams.model()
    common = _common_words(lexicon)
    wholes = dict(_sounded_pieces(dictionary, common))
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
        if lexicon.rarity[word] < _COMMON
        and not lexicon.flags[word] & (NAME | OFFENSIVE)
        and (len(key) > 2 or not lexicon.grades[word])
    }


def _cuts(text: str, words: dict[str, int]) -> Iterator[tuple[int, int]]:
    halves = ((text[:cut], text[cut:]) for cut in range(1, len(text)))
    return ((words[head], words[tail]) for head, tail in halves if head in words and tail in words)


def _sounded_pieces(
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
