"""English words that no list holds: written speech, and those regularly made from another.

un·trusted, customiz·able and comorbidit·ies are of the second kind.
"""

import re
from collections.abc import Iterator

from spellgui.engine.model.lexicon import OWNS, Lexicon
from spellgui.text.tokens import APOSTROPHES, HYPHENS, fold

PREFIXES = tuple(
    """
    anti auto bio co counter cross cyber de eco electro extra geo hyper hypo inter intra macro mega
    meta micro mid mini mis multi nano neo neuro non out over poly post pre pro proto pseudo psycho
    quasi re retro self semi sub super tele trans ultra un under
    """.split()  # noqa: SIM905
)
# Each with what it may replace.
_SUFFIXES = {
    "able": ("", "e"),
    "ability": ("", "e", "able"),
    "ation": ("", "e", "ate"),
    "er": ("", "e"),
    "esque": ("",),
    "ically": ("ic", "ical"),
    "iness": ("y",),
    "ish": ("", "e"),
    "ism": ("", "e", "ist"),
    "ist": ("", "e", "y", "ism"),
    "ity": ("", "e"),
    "ive": ("", "e", "ion"),
    "ize": ("", "e", "y"),
    "ise": ("", "e", "y"),
    "less": ("",),
    "like": ("",),
    "ly": ("",),
    "ness": ("",),
    "wise": ("",),
}
_ENDINGS = {"ed": ("", "e"), "ied": ("y",), "ing": ("", "e")}
_ANY_SUFFIX, _ANY_ENDING = tuple(_SUFFIXES), tuple(_ENDINGS)
_INFLECTION = re.compile("(?:e?s|ed?|ing)$")
_NEGATIONS = ("un", "in", "im", "il", "ir")
_SIBILANTS = ("s", "x", "z", "ch", "sh")
_VOWELS = frozenset("aeiou")
_SHORTEST_BASE = 4  # shorter ones turn up by chance
MARKS = frozenset(APOSTROPHES + HYPHENS + "—–")  # without one beside it, a word is not cut short

_DROPPED_STARTS = ("h", "a", "be", "th", "un", "ex")
_DROPPED_ENDS = ("g", "d", "t")
_EVERYDAY_GRADE = 3
_DRAWN_OUT = re.compile(r"(.)\1{2,}")
_SIGH = re.compile(r"[aeou](?:hh|ww)|[eu]mm")  # aww, ohh, umm
_BREAKS_OFF = re.compile(rf"(?:[—–]|--|[{HYPHENS}](?=[”\"’]))(?:[”\"’'!?\s]|$)")
_STARTS_AGAIN = re.compile(rf"[{HYPHENS}—–]-? ?(\w+)")
_REACH = 40


def bases(key: str) -> Iterator[str]:
    """What the word would be derived from, if that is a word."""
    yield from unprefixed(key)
    if key.endswith(_ANY_SUFFIX):
        yield from _without(key, _SUFFIXES)


def unprefixed(key: str) -> list[str]:
    if not key.startswith(PREFIXES):
        return []
    rests = (key[len(prefix) :] for prefix in PREFIXES if key.startswith(prefix))
    return [rest for rest in rests if len(rest) >= _SHORTEST_BASE]


def other_forms(key: str) -> set[str]:
    """What its other inflections would be, if it is a regular verb or noun."""
    root = _INFLECTION.sub("", key)
    return {root + ending for ending in ("", "e", "s", "es", "ed", "ing")} - {key}


def stems(key: str) -> Iterator[str]:
    """What the word would be an inflection of, if that is a word."""
    yield from singulars(key)
    if key.endswith(_ANY_ENDING):
        yield from _without(key, _ENDINGS)


def other_negations(key: str) -> list[str]:
    """A word takes one of them: where there is impossible, unpossible is a slip."""
    prefix = next((each for each in _NEGATIONS if key.startswith(each)), None)
    return [other + key[len(prefix) :] for other in _NEGATIONS if other != prefix] if prefix else []


def singulars(form: str) -> list[str]:
    """Those whose plural is spelt so by the rules. A name keeps its y: the Kennedys."""
    if not form.endswith("s"):
        return []
    stem = form[:-1]
    takes_ies = stem.endswith("y") and stem[-2:-1] not in _VOWELS and stem.islower()
    found = [] if stem.endswith(_SIBILANTS) or takes_ies else [stem]
    if form.endswith("es") and form[:-2].endswith((*_SIBILANTS, "o")):
        found.append(form[:-2])
    if form.endswith("ies") and form[-4:-3] not in _VOWELS:
        found.append(f"{form[:-3]}y")
    return found


def _without(key: str, suffixes: dict[str, tuple[str, ...]]) -> Iterator[str]:
    for suffix, replaced in suffixes.items():
        if not key.endswith(suffix):
            continue
        root = key.removesuffix(suffix)
        # A silent e is dropped before a vowel, and y turns to i; to keep either is a slip.
        is_unchanged = root.endswith("e") if suffix[0] in _VOWELS else root.endswith("y")
        if not is_unchanged:
            yield from (root + end for end in replaced if len(root + end) >= _SHORTEST_BASE)


class WrittenSpeech:
    """English as it is spoken in stories: talkin’, ’tis, Dad’ll, awww, w-what, “I was jus—”."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def is_drawn_out(self, key: str) -> bool:
        """Three alike may be a slip (welll, goood), but hardly where one vowel belongs."""
        if not (run := _DRAWN_OUT.search(key)):
            return bool(_SIGH.fullmatch(key))
        once, twice = (self._is_word(_DRAWN_OUT.sub(r"\1" * n, key)) for n in (1, 2))
        if len(run[0]) > 3:
            return once or twice
        return once and (len(key) <= 4 or (run[1] in "aeou" and not twice))

    def takes(self, stem: str, clitic: str) -> bool:
        """Any noun takes ’ll, and a name ’d too: in lower case, that is an old spelling of -ed."""
        word = self._lexicon.words.get(stem.lower())
        is_noun = word is None or bool(self._lexicon.flags[word] & OWNS)
        may_follow = {
            "ll": is_noun,
            "d": is_noun and stem[:1].isupper(),
            "ve": stem.lower().endswith(("'d", "'ll", "n't")),
        }
        return may_follow.get(clitic, False)

    def is_cut_short(self, text: str, start: int, end: int) -> bool:
        """Whether an apostrophe or a dash stands for the rest of the word."""
        key, after = fold(text[start:end]), text[end : end + _REACH]
        is_elided = start > 0 and text[start - 1] in APOSTROPHES
        if is_elided and any(self._is_everyday(lost + key) for lost in _DROPPED_STARTS):
            return True
        if is_elided and key[:1] == "t" and key[1:2] in ("i", "w") and self._is_everyday(key[1:]):
            return True  # it is, it was
        if after[:1] and after[0] in APOSTROPHES:
            is_ing = key.endswith("in") and self._is_word(f"{key}g")
            return is_ing or any(self._is_everyday(key + lost) for lost in _DROPPED_ENDS)
        again = _STARTS_AGAIN.match(after)
        if (again and fold(again[1]).startswith(key)) or _BREAKS_OFF.match(after):
            return next(self._lexicon.words.iterkeys(key), None) is not None
        return False

    def _is_word(self, key: str) -> bool:
        return key in self._lexicon.words

    def _is_everyday(self, key: str) -> bool:
        word = self._lexicon.words.get(key)
        return word is not None and bool(self._lexicon.grades[word] < _EVERYDAY_GRADE)
