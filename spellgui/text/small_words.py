"""English's closed classes. Their order is part of the edit tagger's file format."""

import re

_LETTERS = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)?")
_USUAL_SHARE = 0.3  # English has about half, and other languages borrow a few: in, so, a, do
_FEWEST = 3


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


ARTICLES = _words("a an the")
DETERMINERS = _words(
    "this these that those my your his her its our their some any much many few little less fewer"
    " other another others each every all no more most"
)
PREPOSITIONS = _words(
    "to of in on at for with from by about into as than like over through during since until"
    " after before between among up out off down around under against"
)
PRONOUNS = _words("i me you he him she it we us they them there who which what whom whose where")
AUXILIARIES = _words(
    "is are am was were be been being has have had do does did don't doesn't didn't isn't aren't"
    " wasn't weren't hasn't haven't will would can could should"
)
CONJUNCTIONS = _words("and or but so if when because not")
_NEGATIONS = _words("no not never cannot nothing nobody none neither nor")
CLASSES = (ARTICLES, DETERMINERS, PREPOSITIONS, PRONOUNS, AUXILIARIES, CONJUNCTIONS)
SMALL_WORDS = tuple(word for words in CLASSES for word in words)


def reads_as_english(text: str) -> bool:
    """By its small words, which even a poor speller mostly gets right."""
    words = _LETTERS.findall(text.lower())
    small = list(filter(frozenset(SMALL_WORDS).__contains__, words))
    return len(set(small)) >= _FEWEST and len(small) >= _USUAL_SHARE * len(words)


def are_of_one_class(key: str, other: str) -> bool:
    return any(key in words and other in words for words in CLASSES)


def is_negation(key: str) -> bool:
    return key in _NEGATIONS or key.endswith("n't")


def are_opposites(key: str, other: str) -> bool:
    """An auxiliary and the negative of one. Nobody writes or drops *n't* by a slip."""
    pairs = (key, other), (other, key)
    return any(a.endswith("n't") and b in AUXILIARIES and not is_negation(b) for a, b in pairs)
