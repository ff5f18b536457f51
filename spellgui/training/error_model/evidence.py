"""Turns misspelling pairs into the channel: a model for letters, and one for sounds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.model import Channel
from spellgui.training.error_model.rules import PairCounts, Smoothing, estimate


@dataclass(frozen=True)
class PairEvidence:
    letters: PairCounts
    sounds: PairCounts | None

    @classmethod
    def total(cls, parts: Sequence["PairEvidence"]) -> "PairEvidence":
        sounds = [part.sounds for part in parts if part.sounds]
        letters = PairCounts.total([part.letters for part in parts])
        return cls(letters, PairCounts.total(sounds) if sounds else None)

    def scaled(self, factor: float) -> "PairEvidence":
        return PairEvidence(self.letters.scaled(factor), self.sounds and self.sounds.scaled(factor))


def gather_evidence(
    pairs: Sequence[tuple[str, str]], dictionary: Dictionary, weights: Array | None = None
) -> PairEvidence:
    """Pairs are (typed, intended), folded.

    For sounds, the likeliest pronunciation of the misspelling is paired with each pronunciation of
    the word, which share the pair's weight.
    """
    weights = np.ones(len(pairs)) if weights is None else weights
    alphabet = dictionary.alphabet
    typed = alphabet.pack(typed for typed, _ in pairs)
    letters = PairCounts.of(alphabet.pack(word for _, word in pairs), typed, weights)
    if dictionary.sounds is None:
        return PairEvidence(letters, None)
    pronunciations_of = cache(dictionary.pronunciations)
    meant, heard, shares = [], [], []
    for (misspelling, word), weight in zip(pairs, weights.tolist(), strict=True):
        pronunciations = pronunciations_of(word)
        for pronunciation, _ in dictionary.guess_pronunciations(misspelling, 1):
            meant += pronunciations
            heard += [pronunciation] * len(pronunciations)
            shares += [weight / len(pronunciations) for _ in pronunciations]
    sounds = PairCounts.of(Strings.pack(meant), Strings.pack(heard), np.array(shares))
    return PairEvidence(letters, sounds)


def estimate_channel(
    evidence: PairEvidence, dictionary: Dictionary, letters: Smoothing, sounds: Smoothing
) -> Channel:
    letter_rules = estimate(evidence.letters, dictionary.alphabet.size, letters)
    if not (evidence.sounds and dictionary.sounds):
        return Channel(letter_rules, None)
    phone_count = int(dictionary.sounds.symbols.max())
    return Channel(letter_rules, estimate(evidence.sounds, phone_count, sounds))
