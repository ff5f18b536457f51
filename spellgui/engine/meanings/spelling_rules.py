"""Names the rule of English spelling that a correction applies, in one short sentence."""

import re
from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from spellgui.engine.meanings.glossary import Glossary
from spellgui.engine.meanings.inflections import Inflection, readings, verb_forms
from spellgui.engine.meanings.relatives import Relatives
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.lexicon import NAME, OWNS
from spellgui.engine.model.model import Model
from spellgui.text.dialects import DIALECT_NAMES
from spellgui.text.tokens import fold

_SUFFIXES = ("s", "ed", "ing", "er", "est", "en", "ly", "ful", "less", "ness", "ment", "able")
_DOUBLE = re.compile(r"(.)\1")
_OF_CALENDAR = re.compile(r"the (?:\w+ )?(?:day|month) ")  # how their definitions begin
_SHORTEST_BASE = 3


class Rule(Enum):
    """The value says how it is broken, after "You"."""

    CAPITAL = "leave out the capital of a name"
    CONTRACTION = "miss the apostrophe for left-out letters"
    POSSESSIVE = "miss the apostrophe that shows whose"
    TWO_WORDS = "write two words as one"
    DOUBLING = "forget to double a letter before an ending"
    SILENT_E = "keep or drop a silent e before an ending"
    Y_TO_I = "keep the y before an ending"
    ES = "add -s where -es belongs"
    IRREGULAR_PAST = "add -ed to irregular verbs"
    IRREGULAR_PLURAL = "add -s to plurals that take none"
    IE = "mix up ie and ei"
    DOUBLE_LETTER = "mix up single and double letters"


class Explanation(NamedTuple):
    rule: Rule
    sentence: str


class SpellingRules:
    def __init__(
        self, model: Model, dialect: int, relatives: Relatives, glossary: Glossary
    ) -> None:
        self._dialects, self._dialect = model.dialects, dialect
        self._lexicon, self._is_english = model.dictionary.lexicon, model.is_english
        self._relatives, self._glossary = relatives, glossary

    def explain(self, typed: str, meant: str) -> Explanation | None:
        """For a `typed` that is no word. None unless one rule is all the difference."""
        if not self._is_english:
            return None
        key, right = fold(typed), fold(meant)
        if key == right:
            return self._of_capitals(typed, meant)
        found = self._of_marks(key, right), self._of_suffix(key, right), self._of_form(key, right)
        return next((each for own in (*found, _of_letters(key, right)) for each in own), None)

    def other_dialect(self, typed: str) -> str:
        """Says whose spelling it is, if it is not this dialect's."""
        own = self._lexicon.dialects_of(self._lexicon.words.get(fold(typed), -1))
        names = [DIALECT_NAMES.get(name, name) for name in self._dialects]
        theirs = [name for number, name in enumerate(names) if own >> number & 1]
        ours = names[self._dialect]
        return f"{theirs[0]} spelling; this text is {ours}" if theirs and ours not in theirs else ""

    def _of_capitals(self, typed: str, meant: str) -> Explanation | None:
        if not meant.istitle():
            is_acronym = meant.isupper() and len(meant) > 1
            return Explanation(Rule.CAPITAL, "This is written in capitals") if is_acronym else None
        if not typed.islower():
            return None
        if _OF_CALENDAR.match(self._glossary.meaning(meant).definition):
            return Explanation(Rule.CAPITAL, "Days and months take a capital")
        return Explanation(Rule.CAPITAL, "Names of people, places and languages take a capital")

    def _of_marks(self, typed: str, meant: str) -> Iterator[Explanation]:
        if " " in meant and meant.replace(" ", "") == typed:
            yield Explanation(Rule.TWO_WORDS, "These are two words")
        if "'" in meant and meant.replace("'", "") == typed.replace("'", ""):
            if meant.endswith("'s") and not self._glossary.is_contraction(meant):
                yield Explanation(Rule.POSSESSIVE, "An apostrophe and s show whose it is")
            yield Explanation(Rule.CONTRACTION, "An apostrophe stands where letters are left out")

    def _of_suffix(self, typed: str, meant: str) -> Iterator[Explanation]:
        """The suffix was added to the base as it stands, or the base was changed for nothing."""
        for suffix in filter(typed.endswith, _SUFFIXES):
            base, before = typed.removesuffix(suffix), f"before -{suffix}"
            if meant == f"{base}e{suffix}" and suffix[0] not in "aei" and self._is_base(f"{base}e"):
                yield Explanation(Rule.SILENT_E, f"“{base}e” keeps its e {before}")
            if not self._is_base(base):
                continue
            if meant == base + base[-1] + suffix and suffix[0] in "aei":
                yield Explanation(Rule.DOUBLING, f"The {base[-1]} of “{base}” doubles {before}")
            elif re.search("[^e]e$", base) and meant == base[:-1] + suffix and suffix != "s":
                yield Explanation(Rule.SILENT_E, f"“{base}” drops its e {before}")
            elif base.endswith("y") and meant == f"{base[:-1]}ies" and suffix == "s":
                yield Explanation(Rule.Y_TO_I, f"The y of “{base}” changes to -ies")
            elif base.endswith("y") and meant == f"{base[:-1]}i{suffix}" and suffix != "s":
                yield Explanation(Rule.Y_TO_I, f"The y of “{base}” changes to i {before}")
            elif suffix == "s" and meant == f"{base}es" and not self._is_base(f"{base}e"):
                yield Explanation(Rule.ES, f"“{base}” takes -es, not -s")

    def _of_form(self, typed: str, meant: str) -> Iterator[Explanation]:
        """A regular ending on a word that does not take it."""
        for base, inflection in readings(typed):
            if base not in self._lexicon.words:
                continue
            forms = self._relatives.of(base)
            if inflection is Inflection.PAST and forms.get(meant) is Relation.PAST:
                if meant not in verb_forms(base):
                    yield Explanation(
                        Rule.IRREGULAR_PAST, f"“{base}” is irregular: it takes no -ed"
                    )
            elif inflection is Inflection.PLURAL and self._is_noun(base):
                if meant == base and Relation.WITH_S not in forms.values() and base[-1] != "s":
                    yield Explanation(Rule.IRREGULAR_PLURAL, f"“{base}” has no plural with -s")
                elif self._is_own_plural(meant, base):
                    yield Explanation(Rule.IRREGULAR_PLURAL, f"“{base}” has a plural of its own")

    def _is_own_plural(self, meant: str, base: str) -> bool:
        if (base, Inflection.PLURAL) in readings(meant):
            return meant.endswith(("ves", "men")) and not meant.startswith(base)
        return self._glossary.meaning(meant).definition == f"{Inflection.PLURAL.value} {base}"

    def _is_base(self, key: str) -> bool:
        return len(key) >= _SHORTEST_BASE and self._flags(key) & NAME == 0

    def _is_noun(self, key: str) -> bool:
        return self._is_base(key) and self._flags(key) & OWNS > 0

    def _flags(self, key: str) -> int:
        """What is no word counts as a name, from which no rule is taught either."""
        word = self._lexicon.words.get(key)
        return NAME if word is None else int(self._lexicon.flags.item(word))


def _of_letters(typed: str, meant: str) -> Iterator[Explanation]:
    if "cie" in typed and typed.replace("cie", "cei") == meant:
        yield Explanation(Rule.IE, "After c, it is ei, not ie")
    for wrong, right in ("ie", "ei"), ("ei", "ie"):
        if typed.replace(wrong, right) == meant:
            yield Explanation(Rule.IE, f"In this word {right[0]} comes before {right[1]}")
    for longer, shorter, count in (meant, typed, "a double"), (typed, meant, "a single"):
        for double in _DOUBLE.finditer(longer) if len(longer) == len(shorter) + 1 else ():
            if longer[: double.start()] + longer[double.start() + 1 :] == shorter:
                yield Explanation(Rule.DOUBLE_LETTER, f"This word needs {count} {double[1]}")
