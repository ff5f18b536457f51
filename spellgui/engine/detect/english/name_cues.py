"""What tells a reader that a strange word is a name: a first name, a citation, a definition.

A title is no such cue, since the odds cannot tell *Dr. Wenlow* from a bad slip of a common word.
It only keeps a poor guess from being offered.
"""

import re

from spellgui.engine.model.lexicon import NAME, Lexicon
from spellgui.engine.tokenizer import Passage
from spellgui.text.terms import Cue, ends_with_title, term_of
from spellgui.text.tokens import Role

_YEAR = r"(?:1[5-9]|20)\d\d[a-z]?"
# et al., (2017), the end of (Corven, 2017), and the initials of a reference list.
_CITED = re.compile(rf",?\set\sal\b|\s\({_YEAR}[),:]|,?\s{_YEAR}[);]|,\s[A-Z]\.(?:[,-]|\s?[A-Z(&])")
_SPELT_OUT = re.compile(r"\s\(([^()]+)\)")
_INITIAL = re.compile(r"\b[^\W\d_]")
_REACH = 120  # characters


def cue_at(passage: Passage, index: int, lexicon: Lexicon) -> Cue | None:
    """The strongest, for an unknown word with a capital."""
    start, end = passage.bounds(index)
    left, right = passage.text[max(start - _REACH, 0) : start], passage.text[end : end + _REACH]
    if (term := term_of(passage.span(index)).removesuffix("s")).isupper():
        return Cue.DEFINED if _is_defined(term, left, right) else None
    if _CITED.match(right):
        return Cue.CITED
    for other, link in (index - 1, index), (index + 1, index + 1):
        if 0 <= other < len(passage) and passage.links[link] <= Role.NEWLINE:
            word = passage.words.item(other)
            is_name = word < 0 or (lexicon.flags[word] & NAME and not lexicon.dialects_of(word))
            if is_name and passage.span(other).istitle() and not ends_with_title(left):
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
