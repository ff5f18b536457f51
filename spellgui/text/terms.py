"""A document as evidence about its own names: how often each stands, and which is a slip of which.

A term is an unknown word or a name. Counts of terms add up over paragraphs, so a document can be
checked in parts with the same result as in one.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

from spellgui.text.spans import shared_ends
from spellgui.text.tokens import plain_form

ESTABLISHED = 3  # uses, before a spelling can be the usual one
FREQUENT = 8  # the same for a term in lower case, which may as well be a habit of misspelling
_MOST_USES = 32
_LENGTHS = range(4, 40)  # shorter names are alike by chance
_SHORT = 5  # Mira and Kira are two people
_MOST_DOUBLINGS = 3  # more uses say no more: a habit of misspelling recurs as a name does
_TITLE = re.compile(r"\b(?:(?:Mrs?|Ms|Mx|Dr|Prof|Rev|St)\.?|Miss|Professor|Sir|Lady|Lord)\s\Z")
_LONGEST_TITLE = len("Professor ")
_START_OF_NAME = re.compile(r"[^\W\d_a-z]\S")


class Cue(Enum):
    """What shows a term to be a name. It holds wherever the document has that term."""

    DEFINED = "#defined"
    CITED = "#cited"
    BESIDE_NAME = "#beside"
    TITLED = "#titled"

    def key(self, term: str) -> str:
        """Under which it is counted along with the terms, so that it adds up as they do."""
        return f"{self.value} {term}"


@dataclass(frozen=True, slots=True)
class Term:
    word: str
    count: int
    is_name: bool  # or else an error, unless the writer says otherwise
    variants: tuple["Term", ...] = ()


def term_of(word: str) -> str:
    """What a word is counted as: *Kaelith’s* is a use of *Kaelith*."""
    form = plain_form(word)
    return form[:-2] if form[-2:] in ("'s", "'S") else form


class DocumentTerms:
    """A snapshot of one document's counts, as `Session.count_terms` gives them."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self.counts = {term: count for term, count in counts.items() if count > 0}
        self._usual: dict[str, str | None] = {}

    @property
    def has_usual_names(self) -> bool:
        return bool(self._names_by_core)

    def doublings(self, term: str) -> int:
        """0 for one use, 1 for two or three, and so on: few edits of a document change it."""
        uses = self.counts.get(term, 1)
        if term.isupper():  # a heading or a speaker's label
            uses += self.counts.get(term.capitalize(), 0)
        return min(uses.bit_length() - 1, _MOST_DOUBLINGS)

    def rough_uses(self, term: str) -> int:
        """Midway between the powers of two around it, for the same reason."""
        return min(1 << self.counts.get(term, 1).bit_length() - 1, _MOST_USES) * 3 // 2

    def cue(self, term: str) -> Cue | None:
        """The strongest."""
        return self._cues.get(term)

    @cached_property
    def _cues(self) -> dict[str, Cue]:
        keys = [key.partition(" ") for key in self.counts if key[0] == "#"]
        return {term: cue for cue in reversed(Cue) for mark, _, term in keys if mark == cue.value}

    @cached_property
    def uses(self) -> dict[str, int]:
        """The counts of the terms themselves."""
        return {term: count for term, count in self.counts.items() if term[0] != "#"}

    @cached_property
    def frequent(self) -> list[str]:
        return [term for term, count in self.uses.items() if count >= FREQUENT]

    def usual_spelling(self, term: str) -> str | None:
        """The far commoner name that this is a near twin of. The same slip seldom recurs."""
        if term not in self._usual:
            least = ESTABLISHED * self.counts.get(term, 1) ** 2
            twins = [(self.counts[name], name) for name in self._twins(term, least)]
            self._usual[term] = max(twins)[1] if twins else None
        return self._usual[term]

    def changed_since(self, old: "DocumentTerms") -> set[str]:
        """The terms whose findings may differ from those under the old counts."""
        recounted = {term for term, _ in self.counts.items() ^ old.counts.items()}
        # Only these bear on other terms, and weighing all those of a book delays a key.
        has_name = not all(map(str.islower, recounted))
        bears = has_name or not recounted.isdisjoint(self.frequent + old.frequent)
        terms = self.uses.keys() if bears else self.uses.keys() & recounted
        return {term for term in terms if self._evidence(term) != old._evidence(term)}

    def grouped(self, is_name: Callable[[str], bool]) -> list[Term]:
        """The commonest first, each with its other casings and its near twins."""
        heads: dict[str, str] = {}
        variants: dict[str, list[Term]] = {}
        for term in sorted(self.counts, key=lambda term: (-self.counts[term], term)):
            usual = self.usual_spelling(term) or term
            head = heads.setdefault(term.lower(), heads.get(usual.lower(), term))
            variants.setdefault(head, []).append(Term(term, self.counts[term], is_name(term)))
        return [replace(head, variants=tuple(rest)) for head, *rest in variants.values()]

    def _evidence(self, term: str) -> tuple[object, ...]:
        usual = self.usual_spelling(term)
        own = ((self.doublings(t), self.rough_uses(t), self.cue(t)) for t in (term, usual) if t)
        return usual, *own

    def _twins(self, term: str, least: int) -> Iterator[str]:
        key = term.lower()
        if len(key) not in _LENGTHS or not self._names_by_core:
            return
        for name in set().union(*filter(None, map(self._names_by_core.get, cores(key)))):
            # In lower case a name is a slip of itself; in capitals it is not.
            if self.counts[name] >= least and (
                term == key == name.lower() != name or _is_slip_of(key, name.lower())
            ):
                yield name

    @cached_property
    def _names_by_core(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for term, count in self.uses.items():
            least = ESTABLISHED if is_capitalised(term) else FREQUENT
            if count >= least and len(term) in _LENGTHS:
                for core in cores(term.lower()):
                    names[core].append(term)
        return names


def may_have_twin(word: str, text: str) -> bool:
    """A quick test that spares counting the terms of most texts: one edit leaves an end whole."""
    term = term_of(word)
    half = (len(term) - 1) // 2
    if len(term) not in _LENGTHS or not term.isascii():
        return len(term) in _LENGTHS
    start, end = term[:half], term[-half:]
    ends = {start, start.capitalize(), end, end.lower()}
    if not any(text.count(each) >= ESTABLISHED for each in ends):
        return False
    # An established name repeats its first two letters, so a text without such repeats has none.
    starts = _START_OF_NAME.findall(text)
    return len(starts) - len(set(starts)) >= ESTABLISHED - 1


def follows_title(text: str, start: int) -> bool:
    return bool(_TITLE.search(text, max(start - _LONGEST_TITLE, 0), start))


def is_capitalised(word: str) -> bool:
    return word[:1].isupper() and not word.isupper()


def cores(key: str) -> set[str]:
    """Words within one edit meet when each drops at most one letter."""
    return {key[:place] + key[place + 1 :] for place in range(len(key) + 1)}


def _is_slip_of(typed: str, name: str) -> bool:
    """One letter wrong, lost, added or swapped, which does not make a plural or another name."""
    if typed.removesuffix("s") == name.removesuffix("s") and len(typed) >= len(name):
        return False
    at, _ = shared_ends(typed, name)
    if at == 0 and len(name) <= _SHORT:
        return False
    typed, name = typed[at:], name[at:]
    return typed[1:] in (name, name[1:]) or name in (
        name[:1] + typed,
        typed[1:2] + typed[:1] + typed[2:],
    )
