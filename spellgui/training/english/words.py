"""Chooses the English words: SCOWL's lists, with frequencies from wordfreq.

SCOWL's sizes up to 60 are what spelling checkers use. Rarer words and names join them only if
people really write them and they cannot hide a slip: no listed misspelling, and no small word
one edit from a far commoner one.
"""

import gzip
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import msgpack

from spellgui.training.english.wordnet import WordNet

DIALECTS = ("en-US", "en-GB", "en-CA", "en-AU")
_US, _GB, _CA, _AU = 1, 2, 4, 8
_EVERY = _US | _GB | _CA | _AU
_LISTS = {
    "english": _EVERY,
    "american": _US,
    "british": _GB,
    "british_z": _GB,
    "canadian": _CA,
    "australian": _AU,
    "special": _EVERY,  # of which only the Roman numerals are taken
    "variant_1": _US,
    "british_variant_1": _GB,
    "canadian_variant_1": _CA,
    "australian_variant_1": _AU,
}
_USUAL_SIZE = 60
_RAREST = 3e-9  # the frequency given to a word that wordfreq has not seen
_COMMON = 1e-6
_POSSESSIVE = 1e-7  # rarer possessives are accepted by rule and need no entry
# How often a contraction that SCOWL lacks (there'd, else's) must be written to count.
_CONTRACTIONS = {"d": 1e-7, "ll": 1e-7, "ve": 2e-7, "re": 2e-7, "s": 2e-6}


@dataclass(frozen=True)
class EnglishWords:
    forms: dict[str, int]
    frequencies: dict[str, float]
    sizes: dict[str, int]
    variants: dict[str, str]
    owners: set[str]


def read_frequencies(wordfreq: Path) -> dict[str, float]:
    packed = gzip.decompress((wordfreq / "wordfreq/data/large_en.msgpack.gz").read_bytes())
    _header, *bins = msgpack.unpackb(packed)
    return {
        word: 10 ** (-centibels / 100) for centibels, words in enumerate(bins) for word in words
    }


def english_words(
    scowl: Path, counted: Mapping[str, float], misspelt: Collection[str], wordnet: WordNet
) -> EnglishWords:
    entries = sorted(_entries(scowl / "usr/share/dict/scowl"))
    usual = {form.lower() for size, form, _, _ in entries if size <= _USUAL_SIZE}
    near_common = _Neighbourhood({w: counted[w] for w in usual if counted.get(w, 0) >= _COMMON})
    in_phrases = {part for lemma, _ in wordnet.senses if "_" in lemma for part in lemma.split("_")}
    forms: dict[str, int] = defaultdict(int)
    form_sizes: dict[str, int] = {}
    for size, form, dialects, kind in entries:
        key = form.lower()
        frequency = counted.get(key, 0)
        if key.endswith("'s") and kind != "contractions" and size > 10:
            wanted = frequency >= _POSSESSIVE and form[:-2] in forms
        elif kind == "roman-numerals":
            wanted = size <= 35 and frequency >= _COMMON
        elif size <= _USUAL_SIZE:
            wanted = True
        elif key in usual or key in misspelt or kind == "abbreviations" or len(key) < 4:
            wanted = False
        elif form != key:
            wanted = frequency >= 2e-7 or (size <= 70 and frequency > 0)
            wanted &= len(key) > 5 or near_common.frequency(key) < 300 * frequency
        else:
            wanted = size <= 70 or (size <= 80 and frequency >= 3e-8)
            wanted &= near_common.frequency(key) <= 10 * frequency
            wanted |= key in in_phrases and frequency >= 3 * _COMMON  # per capita, de facto
        if wanted:
            for spelling in {form, _without_accents(form)}:
                forms[spelling] |= dialects
                form_sizes.setdefault(spelling, size)

    for key, frequency in counted.items():
        stem, _, clitic = key.partition("'")
        is_usual = form_sizes.get(stem) == 10 and key not in misspelt and key not in forms
        if is_usual and frequency >= _CONTRACTIONS.get(clitic, 1):
            forms[key], form_sizes[key] = _EVERY, _USUAL_SIZE

    sizes: dict[str, int] = {}
    for form, size in form_sizes.items():
        sizes.setdefault(form.lower(), size)
    frequencies = {key: max(counted.get(key, 0), _RAREST) for key in sizes}
    variants = _american_spellings(forms, sizes)
    pooled = Counter(frequencies)
    for variant, american in variants.items():
        pooled[american] += frequencies[variant]
    frequencies = {key: pooled[variants.get(key, key)] for key in frequencies}
    owners = {form[:-2].lower() for size, form, _, _ in entries if form[-2:] == "'s" and size <= 80}
    owners |= {form.lower() for form in forms if not form.islower()}
    return EnglishWords(dict(forms), frequencies, sizes, variants, owners)


def mostly_names(words: EnglishWords, prose: str) -> set[str]:
    """Words like john and china: right in lower case, but nearly always meant as names."""
    inside_sentences = Counter(re.findall(r"(?<=[a-z,] )[A-Za-z]+\b(?! [A-Z])", prose))
    return {
        key
        for form in words.forms
        if (key := form.lower()) != form and key in words.forms and len(key) > 2
        if inside_sentences[form] > 12 * (inside_sentences[key] + 0.5)
    }


def compounds(wordnet: WordNet, words: Collection[str]) -> set[str]:
    """Hyphenated words that are not also written apart, and the prefixes that begin many."""
    lemmas = {lemma for lemma, _ in wordnet.senses}
    hyphenated = {
        lemma
        for lemma in lemmas
        if "-" in lemma
        and lemma.replace("-", "").isalpha()
        and lemma.replace("-", "_") not in lemmas
    }
    # A prefix is what stands before many whole words: eco in ecosystem and ecotourism.
    starts = Counter(
        word[:size]
        for word in words
        for size in range(3, 9)
        if len(word) - size >= 5 and word[size:] in words
    )
    prefixes = {start for start, count in starts.items() if count >= 7 and start not in words}
    return hyphenated | {f"{prefix}-" for prefix in prefixes}


def _entries(folder: Path) -> Iterator[tuple[int, str, int, str]]:
    for path in folder.iterdir():
        name, kind = path.stem.split("-", 1)
        if name in _LISTS and kind != "hacker":
            for form in path.read_text("utf-8").split():
                yield int(path.suffix[1:]), form, _LISTS[name], kind


def _without_accents(form: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", form) if not unicodedata.combining(c))


def _american_spellings(forms: Mapping[str, int], sizes: Mapping[str, int]) -> dict[str, str]:
    american = defaultdict(list)
    for form, dialects in forms.items():
        if form.islower() and dialects & _US and dialects != _EVERY:
            american[form[0], form[-1] in "sdg" and form[-1]].append(form)
    variants = {}
    for form, dialects in forms.items():
        if form.islower() and not dialects & _US:
            alike = american[form[0], form[-1] in "sdg" and form[-1]]
            alike = [word for word in alike if abs(sizes[word] - sizes[form]) <= 15]
            for match in get_close_matches(form, alike, 1, 0.75):
                variants[form] = match
    return variants


class _Neighbourhood:
    """Words within about one edit meet when each drops at most one letter."""

    def __init__(self, frequencies: Mapping[str, float]) -> None:
        self._commonest: dict[str, float] = {}
        for word, frequency in frequencies.items():
            for core in self._cores(word):
                self._commonest[core] = max(frequency, self._commonest.get(core, 0))

    def frequency(self, word: str) -> float:
        return max(self._commonest.get(core, 0) for core in self._cores(word))

    @staticmethod
    def _cores(word: str) -> list[str]:
        return [word[:place] + word[place + 1 :] for place in range(len(word) + 1)]
