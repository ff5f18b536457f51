"""The error model of a language without misspellings to learn from: a cost for each kind of slip.

Each kind is written out as Brill and Moore's rules α→β, so the search and retraining work as they
do in English. The rules are those that endless made-up slips would give, without their flukes.
What gets written for what comes from the .aff file's REP, MAP, KEY and PHONE lines and Unicode.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise, permutations
from typing import NamedTuple

import numpy as np

from spellgui.engine.model.alphabet import FOREIGN, Alphabet
from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.error_model import END, POSITIONS, SIDE, START, ErrorModel, side_key
from spellgui.training.error_model.rules import cheapest, single_edits
from spellgui.training.hunspell.affix_file import AffixFile

# Hunspell's own, where there is no KEY line.
_KEYBOARD = "qwertyuiop|asdfghjkl|zxcvbnm"
# Letters that many languages say alike: vowels, voiced and voiceless twins, nasals, sibilants.
_ALIKE = "ae ei iy ou ao ij bp dt gk fv vw bv sz cs cz ck kq gj mn sx ао еи ея бп дт гк вф зс жш"
_AS_IN_PASSPORTS = ("äae", "öoe", "üue", "åaa", "øoe")
_PHONE_RULE = re.compile(r"([^\W\d_]+)(?:\((\w+)\))?(-*)<?\d?(\^*)(\$?)")
_MOST_ALIKE = 12
_MOST_SWAPPED = 60  # letters; beyond the commonest, a swap is two edits


class Confusion(NamedTuple):
    """`right` may begin with ^ or end with $, for the edges of the word."""

    right: str
    wrong: str


def replacements(affixes: AffixFile) -> Iterator[Confusion]:
    for wrong, right in affixes.pairs("REP"):
        edges = "^" * wrong.startswith("^"), "$" * wrong.endswith("$")
        if "_" not in wrong + right:
            yield Confusion(right.lower().join(edges), wrong.strip("^$").lower())


def whole_replacements(affixes: AffixFile) -> Iterator[tuple[str, str]]:
    """Typed and intended, where a REP line is about one word: `^alot$ a_lot`."""
    for wrong, right in affixes.pairs("REP"):
        if (wrong.startswith("^") and wrong.endswith("$")) or "_" in right:
            yield wrong.strip("^$"), right.replace("_", " ")


def related_letters(affixes: AffixFile) -> Iterator[Confusion]:
    for group, *_ in affixes.table("MAP"):
        members = {"".join(each).lower() for each in re.findall(r"\((.+?)\)|(.)", group)}
        yield from _each_for_each(members)


def neighbouring_keys(affixes: AffixFile) -> Iterator[Confusion]:
    for row in (affixes.keyboard or _KEYBOARD).lower().split("|"):
        for pair in pairwise(row):
            yield from _each_for_each(pair)


def sound_alikes(affixes: AffixFile) -> Iterator[Confusion]:
    """Spellings that PHONE gives one code are said alike; those that it gives none are silent."""
    spellings = defaultdict(set)
    for search, code in affixes.pairs("PHONE"):
        if not (rule := _PHONE_RULE.fullmatch(search.lower())):
            continue
        letters, choices, kept, start, end = rule.groups("")
        for whole in [letters + choice for choice in choices] or [letters]:
            cut = max(len(whole) - len(kept), 0)
            spellings[code].add((start[:1], whole[:cut], whole[cut:], end))
    for code, alike in spellings.items():
        others = [""] if code == "_" else sorted({s[1] for s in alike}, key=lambda s: (len(s), s))
        for start, spelling, following, end in sorted(alike):
            for other in others[:_MOST_ALIKE]:
                yield Confusion(f"{start}{spelling}{following}{end}", other + following)


def bare_letters(letters: str) -> dict[str, str]:
    """é → e, ł → l, œ → oe, ß → ss."""
    bare = {}
    for letter in letters:
        base = re.fullmatch(
            r"(.* LETTER .*) WITH .*|LATIN SMALL (?:LIGATURE|LETTER) (AE|OE)",
            unicodedata.name(letter, ""),
        )
        plain = unicodedata.normalize("NFD", letter.casefold())
        if base and base[2]:
            bare[letter] = base[2].lower()
        elif base and base[1].startswith("LATIN SMALL") and len(base[1].split()[-1]) == 1:
            bare[letter] = base[1][-1].lower()
        elif (kept := "".join(c for c in plain if not unicodedata.combining(c))) != letter:
            bare[letter] = kept
    return bare


def _each_for_each(members: Iterable[str]) -> Iterator[Confusion]:
    return (Confusion(*pair) for pair in permutations(sorted(members), 2))


def slip_rules(
    alphabet: Alphabet, affixes: AffixFile | None, costs: Mapping[str, float]
) -> ErrorModel:
    """`costs` are in nats, by kind: the set "slip costs"."""
    rules = [
        (key, round(costs[kind] * UNIT))
        for kind, table in _kinds(alphabet.letters, affixes)
        for confusion in table
        for key in _keys(confusion, alphabet)
    ]
    keys, own_costs = np.array(rules, np.int64).T
    others = single_edits(alphabet.size, round(costs["any_edit"] * UNIT))
    return ErrorModel.from_rules(*cheapest([(keys, own_costs), others]))


def _kinds(letters: str, affixes: AffixFile | None) -> Iterator[tuple[str, Iterable[Confusion]]]:
    bare = bare_letters(letters)
    yield "omitted", (Confusion(letter, "") for letter in letters)
    yield "inserted", (Confusion("", letter) for letter in letters)
    pairs = permutations(letters[:_MOST_SWAPPED], 2)
    yield "swapped", (Confusion(one + other, other + one) for one, other in pairs)
    yield "undoubled", (Confusion(2 * letter, letter) for letter in letters)
    yield "doubled", (Confusion(letter, 2 * letter) for letter in letters)
    yield "bare_letter", (Confusion(*pair) for pair in bare.items())
    yield "bare_letter", (Confusion(each[0], each[1:]) for each in _AS_IN_PASSPORTS)
    for base in set(bare.values()):
        yield "related_letter", _each_for_each({base, *(it for it in bare if bare[it] == base)})
    yield from (("often_alike", _each_for_each(pair)) for pair in _ALIKE.split())
    yield from (("silent", _each_for_each((letter, ""))) for letter in "h'-")
    if affixes:
        yield "neighbouring_key", neighbouring_keys(affixes)
        yield "related_letter", related_letters(affixes)
        yield "said_alike", sound_alikes(affixes)
        for each in replacements(affixes):
            is_letter = len(each.right) == len(each.wrong) == 1
            yield "replaced_letter" if is_letter else "replaced_letters", [each]


def _keys(confusion: Confusion, alphabet: Alphabet) -> list[int]:
    right, wrong = confusion
    positions = [START] if right.startswith("^") else [END] if right.endswith("$") else POSITIONS
    alpha, beta = alphabet.encode(right.strip("^$")), alphabet.encode(wrong)
    # A long rule keeps as much of its context as fits.
    while max(len(alpha), len(beta)) > SIDE and alpha[:1] == beta[:1]:
        alpha, beta, positions = alpha[1:], beta[1:], POSITIONS
    while max(len(alpha), len(beta)) > SIDE and alpha[-1:] == beta[-1:]:
        alpha, beta, positions = alpha[:-1], beta[:-1], POSITIONS
    if alpha == beta or FOREIGN in alpha + beta or max(len(alpha), len(beta)) > SIDE:
        return []
    return [side_key(beta) << 32 | side_key(alpha) << 2 | position for position in positions]
