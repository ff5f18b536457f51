"""Chooses each word's definition from WordNet: the sense that people mean, briefly."""

import re
from math import log

from spellgui.training.english.sources.wordnet import Sense, WordNet

_ENOUGH_USES = 3
_LONGEST_DEFINITION = 80
_SHORTEST_CUT = 30  # a definition that is cut sooner says too little
_OBJECT = re.compile(r"(?<=\w )\(((?:an? |the )?\w+(?<!ly))\)(?= [a-z])")  # inform (somebody) of
_ASIDE = re.compile(r"\s*\([^()]*\)")
_AFTERTHOUGHT = re.compile(
    r",? (?=(?:especially|usually|typically|often|used|such as|including|as|having|with|that|which"
    r"|characterized|consisting|in order|so as|but|where|when|and)\b)|[,:] | -- "
)
_LOOSE_END = re.compile(r"\b(?:a|an|the|or|and|of|to|is|are|such|same|well|\w+ly|\w+ed)$")


def usual_definition(word: str, is_name: bool, wordnet: WordNet) -> str:
    """As the model stores it. A word's inflections get the same."""
    for lemma in wordnet.lemmas(word):
        senses = wordnet.senses[lemma]
        if fitting := [it for it in senses if it.is_name == is_name and not it.is_taboo]:
            return definition_of(fitting[0] if is_name else _usual(fitting), lemma[1])
    return ""


def definition_of(sense: Sense, part: str) -> str:
    definition = shortened(sense.gloss)
    return "to " + definition.removeprefix("to ") if part == "verb" and definition else definition


def _usual(senses: list[Sense]) -> Sense:
    """WordNet orders senses by their counted uses. Most words have few, and then chance rules."""

    def familiarity(sense: Sense) -> float:
        is_unusual = sense.is_technical + sense.is_person
        is_first = sense is senses[0]
        return sense.uses + sense.is_head + (log(1 + sense.relations) + is_first - is_unusual) / 2

    return senses[0] if senses[0].uses >= _ENOUGH_USES else max(senses, key=familiarity)


def shortened(gloss: str) -> str:
    """The first definition, without its asides, and cut where a clause ends if it is long."""
    plain = _ASIDE.sub("", _ASIDE.sub("", _OBJECT.sub(r"\1", gloss)))
    text = re.split(r';|[:,] ?"', plain)[0].strip(" :,").replace("`", "'")
    if len(text) <= _LONGEST_DEFINITION:
        return text
    heads = (text[: cut.start()] for cut in _AFTERTHOUGHT.finditer(text, _SHORTEST_CUT))
    whole = [it for it in heads if len(it) <= _LONGEST_DEFINITION and not _LOOSE_END.search(it)]
    return whole[-1] if whole else text[:_LONGEST_DEFINITION].rsplit(" ", 1)[0] + "…"
