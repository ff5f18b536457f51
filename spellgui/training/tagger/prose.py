"""Draws short passages from a folder of edited prose.

A file has a paragraph on each line and an empty line between documents, and may be packed by xz.
Each file is drawn from equally often, so that small collections of plain writing count.
"""

import lzma
import re
from collections import Counter
from pathlib import Path
from random import Random

from spellgui.errors import InputError

_SENTENCE_END = re.compile(r'(?:(?<=[a-z]{3}[.!?])|(?<=[a-z]{2}[.!?]")) (?="?[A-Z])')
_WHOLE = re.compile(r'"?[A-Z].*[.!?]"?')
# Symbols, stray spaces, and hyphens that were once dashes.
_UNTIDY = re.compile(
    r"""[^\w .,;:!?'"()%$£—–-]|_| [.,;:!?)]|[,;][A-Za-z]|[a-z][.!?][A-Z]|\.\.|\w- | -\w| 's\b"""
    r"|-(?:and|but|or|the|a|an|it|that|which|is|was|as|if|he|they|I|you|not|for|with|even)\b"
)
_STRAIGHT = str.maketrans("“”‘’", "\"\"''")
_NAME = re.compile(r"(?<= )[A-Z][a-z]+")
_MOST_WORDS = 45  # of a sentence
_LOOSE = 1000  # paragraphs of one sentence each, from which a document is a list of examples
_STOCK = 0.01  # the share of its examples from which a name is a stock name
_KEPT_WITH_STOCK_NAME = 0.1


class Prose:
    def __init__(self, folder: Path) -> None:
        self.paths = sorted([*folder.glob("*.txt"), *folder.glob("*.txt.xz")])
        self.files = [sentences for path in self.paths if (sentences := _sentences(path))]
        if not self.files:
            raise InputError(f"{folder} has no .txt or .txt.xz file with whole sentences in it.")

    def passage(self, random: Random, words: int) -> str:
        """Sentences in a row, until they have so many words."""
        sentences = random.choice(self.files)
        at = random.randrange(len(sentences))
        taken: list[str] = []
        while words > 0:
            taken.append(sentences[(at + len(taken)) % len(sentences)])
            words -= taken[-1].count(" ") + 1
        return " ".join(taken)


def _sentences(path: Path) -> list[str]:
    content = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    found: list[str] = []
    for document in content.decode().translate(_STRAIGHT).split("\n\n"):
        lines = document.splitlines()
        sentences = [each for line in lines for each in _SENTENCE_END.split(line.strip())]
        is_loose = _LOOSE < len(sentences) < 1.1 * len(lines)
        sentences = list(filter(_is_plain, sentences))
        found += _mixed(sentences) if is_loose else sentences
    return found


def _is_plain(sentence: str) -> bool:
    words = sentence.count(" ") + 1
    is_title = len(_NAME.findall(sentence)) > 1 + words / 3
    is_whole = 1 < words <= _MOST_WORDS and _WHOLE.fullmatch(sentence)
    return bool(is_whole and not is_title and not _UNTIDY.search(sentence))


def _mixed(examples: list[str]) -> list[str]:
    """Such lists are sorted, and are about the same few people."""
    random, names = Random(0), Counter(name for each in examples for name in _NAME.findall(each))
    stock = {name for name, count in names.items() if count > _STOCK * len(examples)}
    kept = [
        each
        for each in examples
        if stock.isdisjoint(re.findall(r"\w+", each)) or random.random() < _KEPT_WITH_STOCK_NAME
    ]
    random.shuffle(kept)
    return kept
