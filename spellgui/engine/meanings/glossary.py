"""Finds a word's definition: a plain one if there is one, else the model's.

A form is explained by its base, behind a label that says how it differs:

    happen     to take place
    happened   in the past: to take place
    happens    after he, she or it: to take place

The spelling alone does not make a form: *seed* is not the past of *see*. The model's evidence is
that it gives both one definition, or lists them as forms in its confusion sets.
"""

import re
from collections.abc import Iterator
from functools import cache

from spellgui.engine.meanings.inflections import Inflection, readings, verb_forms
from spellgui.engine.meanings.relatives import Relatives
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.lexicon import BEFORE_EXAMPLE, NAME
from spellgui.engine.model.model import Model
from spellgui.engine.results import Meaning
from spellgui.locations import resource
from spellgui.text.tokens import fold

_SENSES = "; "
_VERB = "to "
_NOUN = ("a ", "an ", "the ", "one of ", "someone ", "something ", "what ", "how ")


class Glossary:
    def __init__(self, model: Model, relatives: Relatives) -> None:
        self._definitions, self._lexicon = model.definitions, model.dictionary.lexicon
        self._relatives, self._is_english = relatives, model.is_english

    def meaning(self, word: str) -> Meaning:
        """Its definition is empty if none is known."""
        if not self._is_english:
            return Meaning(word)
        key = fold(word)
        if plain := plain_meanings().get(key):
            return Meaning(word, plain.definition, plain.example)
        if key.endswith("'s") and not self.is_contraction(key):
            return Meaning(word, self._of_possessive(key[:-2]))
        own = self._stored(key)
        for base, inflection, source in self._sources(key, own):
            if definition := self._of_form(base, inflection, source, source is own):
                # An example of another form would teach the very slip.
                shows_it = key in re.findall(r"[\w']+", fold(source.example))
                return Meaning(word, definition, source.example if shows_it else "")
        return Meaning(word, own.definition)

    def _stored(self, key: str) -> Meaning:
        """Without WordNet's example, which nobody chose for a child to read."""
        word = self._lexicon.words.get(key)
        entry = "" if word is None else self._definitions.of(word)
        return Meaning(key, entry.partition(BEFORE_EXAMPLE)[0])

    def is_contraction(self, key: str) -> bool:
        """Of a word in 's."""
        if plain := plain_meanings().get(key):
            return plain.definition.startswith("short for")
        return self._stored(key).definition not in ("", self._stored(key[:-2]).definition)

    def _of_possessive(self, owner: str) -> str:
        word = self._lexicon.words.get(owner)
        if word is None:
            return ""
        name = self._lexicon.spelling(word, owner)
        one = "" if self._lexicon.flags.item(word) & NAME else "one "
        return f"belonging to {one}{name}, or short for “{name} is”"

    def _sources(self, key: str, own: Meaning) -> Iterator[tuple[str, Inflection, Meaning]]:
        """What the word is a form of, and a definition that may suit it; the surest first."""
        relatives = self._relatives.of(key)
        regular = [each for each in readings(key) if each[0] in self._lexicon.words]
        irregular = [
            (base, Inflection.PAST)
            for base in relatives
            if self._relatives.of(base).get(key) is Relation.PAST
        ]
        for base, inflection in regular + irregular:
            if own.definition and self._stored(base).definition == own.definition:
                yield base, inflection, plain_meanings().get(base, Meaning(base))
                yield base, inflection, own
        # The model may define the form as a verb and its base as a noun, or the form by itself.
        for place, (base, inflection) in enumerate(regular):
            is_listed = base in relatives and relatives[base].is_form
            # It has many a participle only as an adjective: *attempted*. The first reading is
            # the safe one, since *pined* is not *pin*; and any word in -eed looks like a past.
            is_participle = inflection.is_of_verb and not place and not key.endswith("eed")
            if is_listed or is_participle:
                yield base, inflection, plain_meanings().get(base, Meaning(base))
            if is_listed and self._is_verb(own.definition, base, apart_from=key):
                yield base, inflection, own

    def _is_verb(self, stored: str, base: str, apart_from: str = "") -> bool:
        """Whether a definition of the model's is that of the verb `base`."""
        others = verb_forms(base) - {apart_from}
        return stored.startswith(_VERB) or any(self._stored(f).definition == stored for f in others)

    def _of_form(self, base: str, inflection: Inflection, source: Meaning, is_stored: bool) -> str:
        """Those senses of the base that have this form, each behind its label."""
        by_label: dict[Inflection, list[str]] = {}
        for sense in filter(None, source.definition.split(_SENSES)):
            is_verb = sense.startswith(_VERB)
            if is_stored:
                is_verb = inflection.is_of_verb or self._is_verb(source.definition, base)
            if is_verb and inflection is Inflection.PLURAL:
                by_label.setdefault(Inflection.THIRD_PERSON, []).append(sense)
            elif is_verb == inflection.is_of_verb and (is_stored or _may_take(sense, inflection)):
                by_label.setdefault(inflection, []).append(sense)
        return _SENSES.join(
            f"{label.value}: {_SENSES.join(senses)}" for label, senses in by_label.items()
        )


def _may_take(sense: str, inflection: Inflection) -> bool:
    """Only its first word tells a noun's definition from an adjective's: *goods* is not *good*."""
    return sense.startswith(_NOUN) == (inflection is Inflection.PLURAL)


@cache
def plain_meanings() -> dict[str, Meaning]:
    """From resources/definitions, by folded word. A row is a word, a definition and an example."""
    meanings = {}
    for path in sorted(resource("definitions").glob("*.tsv")):
        for line in path.read_text("utf-8").splitlines():
            if "\t" in line and not line.startswith("#"):
                meaning = Meaning(*line.split("\t")[:3])
                meanings[fold(meaning.word)] = meaning
    return meanings
