"""Ties colour to color, so that both share one frequency and the American n-grams."""

from collections import defaultdict
from collections.abc import Mapping
from difflib import get_close_matches

from spellgui.training.english.words import EVERY_DIALECT, US, EnglishWords
from spellgui.training.indexing import Pronunciations

_RAREST = 3e-9  # the frequency of a word that nobody was seen to write


def american_spellings(words: EnglishWords, pronunciations: Pronunciations) -> dict[str, str]:
    def shelf(word: str) -> tuple[str, str]:
        return word[0], word[-1] if word[-1] in "sdg" else ""

    def may_match(word: str, other: str) -> bool:
        if abs(words.sizes[word] - words.sizes[other]) > 15:
            return False
        # Short words are alike by chance (matt, math), unless they also sound alike.
        return len(word) > 4 or any(
            said in pronunciations.get(other, ()) for said in pronunciations.get(word, ())
        )

    shelves = defaultdict(list)
    for form, dialects in words.forms.items():
        if form.islower() and dialects & US and dialects != EVERY_DIALECT:
            shelves[shelf(form)].append(form)
    variants = {}
    for form, dialects in words.forms.items():
        if form.islower() and not dialects & US:
            alike = [other for other in shelves[shelf(form)] if may_match(form, other)]
            for match in get_close_matches(form, alike, 1, 0.75):
                variants[form] = match
    return variants


def pooled_frequencies(
    words: EnglishWords, counted: Mapping[str, float], variants: Mapping[str, str]
) -> dict[str, float]:
    pooled: dict[str, float] = defaultdict(float)
    for key in words.sizes:
        pooled[variants.get(key, key)] += max(counted.get(key, 0), _RAREST)
    return {key: pooled[variants.get(key, key)] for key in words.sizes}
