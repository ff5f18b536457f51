"""Spells words by ear: the letter-to-phone alignments, read backwards.

*physical* is ph/F y/IH s/Z i/IH c/K al/əL. Each sound, or pair of sounds, may take any spelling
that it has in other words at that place, as often as it has it there: *fizicle*.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from random import Random
from typing import NamedTuple

from spellgui.engine.model.alphabet import Alphabet, Strings
from spellgui.training.phonetics.alignment import align_phones

_PAIR_SHARE = 0.5  # how often two sounds are respelt together, as in boat → bote


class Sound(NamedTuple):
    letters: str | None  # None where the writer has no spelling in mind
    phones: bytes


def split_into_sounds(
    pronunciations: Mapping[str, bytes], alphabet: Alphabet
) -> dict[str, list[Sound]]:
    words = [word for word in pronunciations if len(alphabet.encode(word)) == len(word)]
    packed = alphabet.pack(words)
    phone_pairs = align_phones(packed, Strings.pack([pronunciations[w] for w in words])).tolist()
    aligned = {
        word: list(zip(word, phone_pairs[start : start + len(word)], strict=True))
        for word, start in zip(words, packed.starts.tolist(), strict=False)
        if phone_pairs[start] >= 0
    }
    singles = Counter(letter for letters in aligned.values() for letter in letters)
    doubles = Counter(pair for letters in aligned.values() for pair in pairwise(letters))

    def group(letters: list[tuple[str, int]]) -> list[Sound]:
        """A silent letter joins the neighbour that it more often goes with."""
        sounds: list[Sound] = []
        waiting = ""
        for place, own in enumerate(letters):
            letter, phone_pair = own
            if phone_pair:
                sounds.append(Sound(waiting + letter, bytes(divmod(phone_pair, 64)).lstrip(b"\0")))
                waiting = ""
                continue
            goes_right = not sounds or bool(waiting)
            if not goes_right and any(phone_pair for _, phone_pair in letters[place:]):
                left, right = letters[place - 1], letters[place + 1]
                pull = doubles[own, right] / singles[right]
                goes_right = bool(right[1]) and pull > doubles[left, own] / singles[left]
            if goes_right:
                waiting += letter
            else:
                sounds[-1] = Sound(f"{sounds[-1].letters}{letter}", sounds[-1].phones)
        return sounds

    return {word: group(letters) for word, letters in aligned.items()}


class Respeller:
    def __init__(self, words: Mapping[str, list[Sound]], weights: Mapping[str, float]) -> None:
        counts: dict[tuple[bytes, bool, bool], dict[str, float]] = defaultdict(dict)
        for word, weight in weights.items():
            sounds = words.get(word, [])
            for start in range(len(sounds)):
                for end in range(start + 1, min(start + 2, len(sounds)) + 1):
                    spellings = counts[_situation(sounds, start, end)]
                    letters = "".join(sound.letters or "" for sound in sounds[start:end])
                    spellings[letters] = spellings.get(letters, 0) + weight
        self._spellings = {
            situation: (list(spellings), list(accumulate(spellings.values())))
            for situation, spellings in counts.items()
        }

    def spell(self, sounds: Sequence[Sound], doubt: float, random: Random) -> str:
        """Each sound keeps its letters unless the writer doubts them, with this probability."""
        written = []
        start = 0
        while start < len(sounds):
            letters, end = sounds[start].letters, start + 1
            if letters is None or random.random() < doubt:
                if end < len(sounds) and random.random() < _PAIR_SHARE:
                    end += _situation(sounds, start, end + 1) in self._spellings
                letters = self._draw(_situation(sounds, start, end), random) or letters or ""
            written.append(letters)
            start = end
        return "".join(written)

    def _draw(self, situation: tuple[bytes, bool, bool], random: Random) -> str:
        found = self._spellings.get(situation) or self._spellings.get((situation[0], False, False))
        if found is None:
            return ""
        spellings, totals = found
        return random.choices(spellings, cum_weights=totals)[0]


def _situation(sounds: Sequence[Sound], start: int, end: int) -> tuple[bytes, bool, bool]:
    return b"".join(sound.phones for sound in sounds[start:end]), start == 0, end == len(sounds)
