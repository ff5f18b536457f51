"""Builds models/languages from wordfreq: python -m spellgui.training.common_words FOLDER"""

import sys
from collections import defaultdict
from importlib.metadata import version
from math import log
from pathlib import Path

import numpy as np
import wordfreq
from marisa_trie import Trie

from spellgui.engine.model.common_words import key_of
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.files import trie_bytes
from spellgui.text.tokens import Role, role_of, script_of
from spellgui.training.assembly import write_arrays

_RAREST_WORD = 1e-5
_QUOTED_ENGLISH = 0.05  # every list has English words, at less than this of their own frequency
_RAREST_LETTER = 2e-4  # uses in a word of text; below it are those of foreign names
_LEAST_SCRIPT = 0.02  # of all letters
_UNSPACED = ("ja", "ko", "zh")  # what wordfreq calls a word is only a part of ours


def frequencies(language: str) -> dict[str, float]:
    """The parts of *l'homme* and *don't* count apart, since the lists differ in that."""
    counts = defaultdict[str, float](float)
    for word, frequency in wordfreq.get_frequency_dict(language, "small").items():
        for part in key_of(word).split("'"):
            if part and all(role_of(letter) >= Role.LETTER for letter in part):
                counts[part] += frequency
    return counts


def alphabet(counts: dict[str, float]) -> set[str]:
    uses = defaultdict[str, float](float)
    for word, frequency in counts.items():
        for letter in word:
            uses[letter] += frequency
    scripts = defaultdict[str, float](float)
    for letter, count in uses.items():
        scripts[script_of(letter)] += count
    if max(scripts, key=scripts.__getitem__) == "LATIN":
        return {letter for letter in uses if uses[letter] >= _RAREST_LETTER}
    # Russian text holds English words, which must not make Latin letters Russian.
    own = {name for name, count in scripts.items() if count > _LEAST_SCRIPT * sum(uses.values())}
    return {letter for letter in uses if script_of(letter) in {"", *own} - {"LATIN"}}


def build(folder: Path) -> None:
    languages, alphabets = sorted(wordfreq.available_languages("small")), []
    rows, english = defaultdict(list), frequencies("en")
    for number, language in enumerate(languages):
        counts = frequencies(language)
        alphabets.append("".join(sorted(letters := alphabet(counts))))
        for word, frequency in counts.items() if language not in _UNSPACED else ():
            least = max(_RAREST_WORD, english.get(word, 0) * _QUOTED_ENGLISH)
            if frequency >= least and letters.issuperset(word):
                rows[word].append((number, round(-log(frequency) * UNIT)))
    words = Trie(list(rows))
    ordered = [rows[words.restore_key(word)] for word in range(len(words))]
    pairs = np.array([pair for row in ordered for pair in row], np.uint8)
    arrays = {
        "words": trie_bytes(words),
        "starts": np.cumsum([0, *map(len, ordered)], dtype=np.int32),
        "languages": pairs[:, 0],
        "costs": pairs[:, 1],
    }
    sources = [{"name": "wordfreq", "version": version("wordfreq"), "licence": "CC-BY-SA-4.0"}]
    facts = {"languages": languages, "alphabets": alphabets, "sources": sources}
    write_arrays(folder, facts, arrays)


if __name__ == "__main__":
    build(Path(sys.argv[1]))
