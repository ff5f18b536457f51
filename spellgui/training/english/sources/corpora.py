"""Reads the misspellings of codespell and CSpell, CMUdict's pronunciations and NLTK's prose."""

import html
import json
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from pathlib import Path

from spellgui.training.english.sources.wordnet import WordNet

_MOSTLY_A_SLIP = 100  # times as often as the rare word, the other is written
_CMUDICT = "cmudict/data/cmudict.dict"
SCHWA = "AX"
_CORPORA = "lib/nltk_data/corpora"
_PUBLIC_DOMAIN = ("gutenberg", "inaugural", "state_union")
_VERSE = re.compile("bible|shakespeare|milton|whitman|blake")
_LOOSE_CLITIC = re.compile(r" (n't|'s|'re|'ve|'ll|'d|'m)\b")


def listed_pairs(codespell: Path, cspell: Path) -> list[tuple[str, str]]:
    """Typed and intended, in lower case. A misspelling with several corrections gives each."""
    lines = (codespell / "codespell_lib/data/dictionary.txt").read_text("utf-8").splitlines()
    for name in ("dict-en.json", "dict-en-us.json", "dict-en-gb.json"):
        content = json.loads((cspell / "package/dict" / name).read_bytes())
        lines += content["dictionaryDefinitions"][0]["suggestWords"]
    return _pairs(lines)


def rare_word_pairs(codespell: Path, counted: Mapping[str, float]) -> list[tuple[str, str]]:
    """Words of some large dictionary that are nearly always slips: unknow, heighth."""
    path = codespell / "codespell_lib/data/dictionary_rare.txt"
    return [
        (typed, intended)
        for typed, intended in _pairs(path.read_text("utf-8").splitlines())
        if counted.get(intended, 0) > _MOSTLY_A_SLIP * counted.get(typed, 0)
    ]


def _pairs(lines: list[str]) -> list[tuple[str, str]]:
    pairs = set()
    for line in lines:
        typed, _, corrections = line.lower().partition("->")
        pairs |= {(typed, word.strip()) for word in corrections.split(",") if word.strip()}
    return sorted((typed, word) for typed, word in pairs if typed != word)


def read_pronunciations(cmudict: Path, words: Container[str]) -> dict[str, list[list[str]]]:
    """Stress is dropped, except that it tells the schwa from the u of cut."""
    pronunciations: dict[str, list[list[str]]] = defaultdict(list)
    for line in (cmudict / _CMUDICT).read_text("utf-8").splitlines():
        entry, _, said = line.partition(" #")[0].partition(" ")
        word = entry.partition("(")[0]
        phones = re.sub(r"\d", "", said.replace("AH0", SCHWA)).split()
        if word in words and phones not in pronunciations[word]:
            pronunciations[word].append(phones)
    return dict(pronunciations)


def read_hyphenated(cmudict: Path) -> set[str]:
    """All in lower case, names too."""
    lines = (cmudict / _CMUDICT).read_text("utf-8").splitlines()
    return {entry for line in lines if "-" in (entry := line.partition(" ")[0])}


def read_prose(nltk_data: Path, wordnet: WordNet) -> str:
    """About seven million words that may be redistributed."""
    corpora = nltk_data / _CORPORA
    sentences = {
        html.unescape(sentence)
        for text in _texts(corpora, "framenet_v17/[lf]u*/*.xml")
        for sentence in re.findall(r"<text>(.*?)</text>", text, re.DOTALL)
    }
    masc = [re.sub(r"_\S+", "", text) for text in _texts(corpora, "masc_tagged/*/*.txt")]
    glosses = {sense.gloss for senses in wordnet.senses.values() for sense in senses}
    phrases = [part.strip(' "') + "." for gloss in sorted(glosses) for part in gloss.split(";")]
    public = (_texts(corpora, f"{name}/*.txt") for name in _PUBLIC_DOMAIN)
    paragraphs = [*sorted(sentences), *masc, *(text for texts in public for text in texts)]
    text = "\n\n".join(each[:1].upper() + each[1:] for each in paragraphs + phrases)
    return _LOOSE_CLITIC.sub(r"\1", text)


def _texts(folder: Path, pattern: str) -> Iterator[str]:
    for path in sorted(folder.glob(pattern)):
        if not _VERSE.match(path.name):
            yield path.read_text("utf-8", errors="replace")
