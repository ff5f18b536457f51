"""The weights that combine the models' evidence, in nats.

The fitted ones are data that every model shares: a set for each decision, by feature. Each feature
is explained where it is computed, and `training/fitting.py` writes the file.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from operator import mul
from types import MappingProxyType
from typing import Any

from spellgui.errors import ModelError
from spellgui.locations import shipped_weights


@cache
def fitted(name: str) -> Mapping[str, float]:
    try:
        return MappingProxyType(json.loads(shipped_weights().read_bytes())["weights"][name])
    except (OSError, ValueError, KeyError):
        raise ModelError(
            f"{shipped_weights()} is missing or damaged. Reinstall spellgui."
        ) from None


def weighted_sum(name: str, features: Mapping[str, Any]) -> Any:
    """The features are all numbers, or all arrays of one length."""
    weights = fitted(name)
    return sum(map(mul, map(weights.__getitem__, features), features.values()))


@dataclass(frozen=True)
class Weights:
    """A correction's score is the sum of each weight times what it names."""

    # These are the set "ranking". A score that is given fewer leaves the other features out.
    letters: float = 0  # -log P(typed | word) by letters
    letters_each: float = 0  # the same for each letter: a long word can lose more
    sounds: float = 0  # -log P(typed | word) by sounds
    sounds_alike: float = 0  # for each letter, if it is said as the typed word would be
    rarity: float = 0  # -log P(word)
    grade: float = 0
    stray_letters: float = 0  # typed letters that the word lacks, unless it sounds alike
    first_letter: float = 0  # is the typed word's
    listed: float = 0  # a pair that training saw
    name_in_lower_case: float = 0
    name_with_capital: float = 0  # inside a sentence
    possessive: float = 0
    trigrams: float = 0  # what the neighbours add to -log P(word)
    network: float = 0  # the same
    rarity_in_context: float = 0
    in_text: float = 0  # the word is not common, and stands nearby
    nothing: float = 0  # the score of a correction that we have not found
    nothing_each: float = 0  # for each typed letter
    nothing_with_capital: float = 0  # inside a sentence, where it may be a name
    nothing_in_context: float = 0

    # The rest are set by hand: the test sets hold too few cases of them.
    made_possessive: float = -3.3  # Joyces → Joyce's, which the dictionary does not list
    two_words: float = -0.8  # thisidea → this idea
    two_words_rarity: float = -0.7  # it is common phrases that get run together
    two_words_listed: float = 3.0  # alot → a lot
    hyphenated: float = 3.0  # and the dictionary knows them with a hyphen
    used: float = 0.4  # times the log of how much more often this writer uses the word
    taught: float = 0.15  # by which the writer's own correction leads, before context
    taught_overruled: float = 1.50  # on top, if it was not the first suggestion then
    taught_again: float = 1.50  # and times the log of how often it was chosen

    def scaled(self, factors: Mapping[str, float]) -> "Weights":
        """A name that is no longer a weight's is passed over."""
        own = vars(self)
        return replace(self, **{name: own[name] * factors[name] for name in own.keys() & factors})

    def nothing_for(self, typed: str) -> float:
        return self.nothing + self.nothing_each * len(typed)
