"""Finds each word's rivals: the words that the error model says get typed as it."""

from collections.abc import Callable

import numpy as np

from spellgui.engine.candidates import Breadth, CandidateFinder, Effort
from spellgui.engine.costs import BARRED, UNIT
from spellgui.engine.dictionary import Dictionary
from spellgui.engine.lexicon import NAME, OFFENSIVE
from spellgui.engine.model import Channel
from spellgui.engine.rivals import Rivals
from spellgui.engine.weights import Weights

# A real word is a smaller slip than a misspelling, so the letters count for more than in ranking.
_WEIGHTS = Weights(
    letters=-0.54,
    letters_each=0,
    sounds=-0.2,
    sounds_alike=0,
    rarity=-0.57,
    grade=0,
    stray_letters=0,
)
_LONGER = 0.27  # for each letter: leaving letters out is commoner than adding them
_NAME = -0.5
_NO_TOKEN = 1.0  # a word too rare for the language model is more suspect than it can tell
_WORST_HANDICAP = 8.0
_MOST_RIVALS = 12
_THOROUGH = Breadth(40, Effort(30, 60, 11), Effort(10, 20, 11), reread=40)
_BRISK = Breadth(8, Effort(6, 12, 8), Effort(3, 6, 8))
_COMMON = 13 * UNIT


def find_rivals(
    dictionary: Dictionary, channel: Channel, progress: Callable[[float], None]
) -> Rivals:
    lexicon = dictionary.lexicon
    # Only a word that the language model knows can win by its context.
    able = (lexicon.tokens > 0) & (lexicon.flags & OFFENSIVE == 0)
    finder = CandidateFinder(dictionary, np.where(able, lexicon.search_costs(), np.uint16(BARRED)))
    lengths = np.diff(dictionary.letters.starts).tolist()
    rarity, tokens, flags = (
        each.tolist() for each in (lexicon.rarity, lexicon.tokens, lexicon.flags)
    )
    rivals: list[tuple[int, int]] = []
    starts = [0]
    for word in range(len(tokens)):
        progress(word / len(tokens))
        breadth = _THOROUGH if rarity[word] < _COMMON else _BRISK
        handicaps: dict[int, float] = {}
        for score, rival in finder.find(
            lexicon.words.restore_key(word), channel, _WEIGHTS, breadth, {}
        ):
            score += _LONGER * (lengths[rival] - lengths[word]) + _NAME * bool(flags[rival] & NAME)
            handicap = (
                _WEIGHTS.rarity * rarity[word] / UNIT - score - _NO_TOKEN * (not tokens[word])
            )
            if tokens[rival] != tokens[word] and handicap < _WORST_HANDICAP:
                handicaps.setdefault(tokens[rival], handicap)
        ranked = sorted((round(UNIT * handicap), token) for token, handicap in handicaps.items())
        rivals += ranked[:_MOST_RIVALS]
        starts.append(len(rivals))
    table = np.array([*rivals, (0, 0)])
    return Rivals(
        np.array(starts, np.int32), table[:, 1].astype(np.uint16), table[:, 0].astype(np.int16)
    )
