"""What is right only as a whole, and words that end in a stop."""

import re
from collections import Counter
from collections.abc import Collection, Container, Iterable, Mapping

from spellgui.training.english.sources.wordnet import WordNet

_PHRASE = re.compile(r"[^\W\d_]+(?:[ -][^\W\d_]+){1,2}")
_PAIR = re.compile(r"(?<![\w'])(?=([a-z]+)([ -])([a-z]+)(?![\w']))")
_BOUND = 50  # uses for each in the pair; a freer word makes no phrase: the loess
_OFTEN = 1e-6
_ANY_SYLLABLE = 3  # letters: so few are a name somewhere
_STOPPED = re.compile(r"\b([A-Za-z]{2,7})\b(\.[,;]? [a-z0-9]|\.,)?")


def phrases(entries: Iterable[str], forms: Collection[str]) -> set[str]:
    """Those with a part that is no word alone, with their capitals: per se, Abu Dhabi.

    Such a part is an entry too, after a space, so that checking looks for few phrases.
    """
    found = set()
    for entry in entries:
        if _PHRASE.fullmatch(phrase := entry.removesuffix(".")):
            parts = re.split("[ -]", phrase)
            if strange := [
                part for part in parts if part not in forms and part.lower() not in forms
            ]:
                found.add(phrase)
                found |= {f" {part.lower()}" for part in strange if " " in phrase}
    return found


def without_names(
    hyphenated: Iterable[str], written: Iterable[str], counted: Mapping[str, float]
) -> set[str]:
    """Of words that have lost their capitals, those like sci-fi: common parts, and no name."""
    names = {entry.lower().replace(" ", "-") for entry in written if entry.istitle()}
    names = {name for name in names if len(name) > _ANY_SYLLABLE}
    return {
        word
        for word in hyphenated
        if word not in names and names.isdisjoint(parts := word.split("-"))
        if all(counted.get(part, 0) >= _OFTEN for part in parts)
    }


def recurring_pairs(prose: str, counted: Container[str], misspelt: Container[str]) -> set[str]:
    """Pairs that recur, and outside which one of the two is seldom met: et cetera."""
    uses = Counter(re.findall(r"\w+", prose.lower()))
    return {
        first + joint + second
        for (first, joint, second), count in Counter(_PAIR.findall(prose)).items()
        if count > 1 and 2 * count >= min(uses[first], uses[second])
        if _BOUND * count >= max(uses[first], uses[second])
        if all(word in counted and word not in misspelt for word in (first, second))
    }


def abbreviations(listed: Iterable[str], wordnet: WordNet, prose: str) -> set[str]:
    """Folded words after which a stop need not end the sentence.

    WordNet writes some with their stop, and the prose often goes on in lower case after others.
    """
    uses = Counter((word.lower(), bool(stop)) for word, stop in _STOPPED.findall(prose))
    stopped = {
        word
        for (word, goes_on), count in uses.items()
        if goes_on and count >= 3 and count > 0.1 * uses[word, False]
    }
    written = (entry.split()[-1] for entry in wordnet.spellings if entry.endswith("."))
    short = {word[:-1].lower() for word in written if word[:-1].isalpha()}
    return {*listed, *stopped, *(word for word in short if not wordnet.is_attested(word))}


def compounds(wordnet: WordNet, forms: Collection[str]) -> set[str]:
    """Hyphenated words that are not also written apart, and prefixes with their hyphen."""
    lemmas = {lemma for lemma, _ in wordnet.senses}
    hyphenated = {
        lemma
        for lemma in lemmas
        if "-" in lemma and lemma.replace("-", "").isalpha()
        if lemma.replace("-", "_") not in lemmas
    }
    # A prefix is what stands before many whole words: eco in ecosystem and ecotourism.
    starts = Counter(
        word[:size]
        for word in forms
        for size in range(3, 9)
        if len(word) - size >= 5 and word.islower() and word[size:] in forms
    )
    prefixes = {start for start, count in starts.items() if count >= 7 and start not in forms}
    return hyphenated | {f"{prefix}-" for prefix in prefixes}
