"""The regular endings of English words, and how to tell a child what each of them does."""

from collections.abc import Iterator
from enum import Enum


class Inflection(Enum):
    PLURAL = "more than one"
    THIRD_PERSON = "after he, she or it"
    PAST = "in the past"
    PROGRESSIVE = "going on"
    COMPARATIVE = "more so"
    SUPERLATIVE = "most of all"

    @property
    def is_of_verb(self) -> bool:
        return self in (Inflection.THIRD_PERSON, Inflection.PAST, Inflection.PROGRESSIVE)


_TAKE_ES = ("s", "x", "z", "ch", "sh", "o")
# Each ending with what it may replace. The silent e comes first: hoping is hope, and not hop.
_ENDINGS = {
    Inflection.PLURAL: (("s", ""), ("ies", "y"), ("es", ""), ("ves", "f"), ("ves", "fe"),
                        ("men", "man")),
    Inflection.PAST: (("ed", "e"), ("ed", ""), ("ied", "y")),
    Inflection.PROGRESSIVE: (("ing", "e"), ("ing", ""), ("ying", "ie")),
    Inflection.COMPARATIVE: (("er", "e"), ("er", ""), ("ier", "y")),
    Inflection.SUPERLATIVE: (("est", "e"), ("est", ""), ("iest", "y")),
}  # fmt: skip
_ANY_ENDING = tuple(ending for endings in _ENDINGS.values() for ending, _ in endings)


def readings(key: str) -> Iterator[tuple[str, Inflection]]:
    """Each base that the spelling allows, word or not. An -s counts as a plural here."""
    for inflection, endings in _ENDINGS.items() if key.endswith(_ANY_ENDING) else ():
        for ending, replaced in endings:
            root = key.removesuffix(ending)
            if ending == "es" and not root.endswith(_TAKE_ES):
                continue
            if root != key and len(root + replaced) > 1:
                yield root + replaced, inflection
                if not replaced and ending != "s" and root[-1] == root[-2]:
                    yield root[:-1], inflection


def verb_forms(base: str) -> set[str]:
    """Every way in which -ed and -ing might be added."""
    roots = (base, base.removesuffix("e"), base + base[-1], base.removesuffix("y") + "i")
    return {root + ending for root in roots for ending in ("ed", "ing")}
