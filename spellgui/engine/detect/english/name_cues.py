"""What tells a reader that a strange word is a name: a title, a first name, a citation.

The words around it tell too. A writer who spells all of those well seldom gets one past knowing.
"""

import re
from typing import NamedTuple

import numpy as np

from spellgui.engine.detect.check import FURTHEST, NEARBY, PLAIN_RARITY, CheckedText, totals_before
from spellgui.engine.model.costs import Array
from spellgui.engine.model.lexicon import NAME, Lexicon
from spellgui.engine.tokenizer import Passage
from spellgui.text.terms import Cue, follows_title, term_of
from spellgui.text.tokens import Role

_YEAR = r"(?:1[5-9]|20)\d\d[a-z]?"
# Perhaps a second author, then et al., (2017) or the end of (Corven, 2017). Or a list's initials.
_CITED = re.compile(
    rf"(?:\s(?:and|&)\s[A-Z]\w+)?(?:,?\set\sal\b|\s\({_YEAR}[),:]|,?\s{_YEAR}[);])"
    r"|,\s[A-Z]\.(?:[,-]|\s?[A-Z(&])|\s[A-Z]{1,2},\s(?:[A-Z]\w+\s[A-Z]{1,2}[,.]|et\sal\b)"
)
_INITIALS = re.compile(r"(?:(?<![\w'’.])[A-HJ-Z]|\b[A-Z]\.\s?[A-Z])\.\s\Z")  # but not: so do I.
_SPELT_OUT = re.compile(r"\s\(([^()]+)\)")
_INITIAL = re.compile(r"\b[^\W\d_]")
_REACH = 120  # characters
_FEW = 10  # words in a row, which the poorest speller gets right


class Fluency(NamedTuple):
    """What the words near one show of their writer. Both are 0 where they show nothing good."""

    well_spelt: float = 0  # the log of the words for each misspelling, beyond a few
    learned: float = 0  # that, times how much rarer they are than plain talk


UNTOLD = Fluency()


def fluency_at(text: CheckedText, places: Array) -> list[Fluency]:
    """A word that has been corrected is still a misspelling, so that other marks hold still."""
    passage, starts = text.passage, text.passage.starts[places]
    first = np.maximum(places - NEARBY, np.searchsorted(passage.starts, starts - FURTHEST))
    end = np.minimum(places + NEARBY + 1, np.searchsorted(passage.starts, starts + FURTHEST))

    def total(values: Array) -> Array:
        totals = totals_before(values)
        return np.asarray(totals[end] - totals[first] - values[places])

    is_misspelt = (text.unknown & ~passage.is_capital) | text.corrected.among(text.words)
    is_plain = (text.words >= 0) & ~is_misspelt & ~passage.is_capital
    count = end - first - 1
    well_spelt = np.log(np.maximum(count / (total(is_misspelt) + 1) / _FEW, 1))
    rarer = total((text.rarity - PLAIN_RARITY) * is_plain)
    learned = well_spelt * (rarer / (count + _FEW)).clip(0, 1)
    pairs = zip(well_spelt.tolist(), learned.tolist(), strict=True)
    return [Fluency(*pair) if pair[0] else UNTOLD for pair in pairs]


def cue_at(passage: Passage, index: int, lexicon: Lexicon) -> Cue | None:
    """The strongest, for an unknown word with a capital."""
    start, end = passage.bounds(index)
    left, right = passage.text[max(start - _REACH, 0) : start], passage.text[end : end + _REACH]
    if (term := term_of(passage.span(index)).removesuffix("s")).isupper():
        return Cue.DEFINED if _is_defined(term, left, right) else None
    if _CITED.match(right):
        return Cue.CITED
    if follows_title(passage.text, start):
        return Cue.TITLED
    if _INITIALS.search(left, len(left) - len("A. B. ")):
        return Cue.BESIDE_NAME
    for other, link in (index - 1, index), (index + 1, index + 1):
        if 0 <= other < len(passage) and passage.links.item(link) <= Role.NEWLINE:
            word = passage.words.item(other)
            is_name = word < 0 or (
                lexicon.flags.item(word) & NAME and not lexicon.dialects_of(word)
            )
            if is_name and passage.span(other).istitle():
                return Cue.BESIDE_NAME
    return None


def _is_defined(acronym: str, left: str, right: str) -> bool:
    """Its letters begin the words before its brackets, or those in the brackets after it."""
    if left.endswith("(") and right.startswith((")", ",", ";")):
        words = " ".join(left[:-1].split()[-len(acronym) - 2 :])
    else:
        words = found[1] if (found := _SPELT_OUT.match(right)) else ""
    initials = "".join(_INITIAL.findall(words)).upper()
    # One letter may come from inside a word: electroencephalogram signal (EES).
    spared = [acronym[:at] + acronym[at + 1 :] for at in range(1, len(acronym))]
    pattern = "|".join(".*".join(map(re.escape, each)) for each in (acronym, *spared) if each[1:])
    return bool(pattern and re.search(pattern, initials))
