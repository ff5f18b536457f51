"""Tells English from other languages: a file's own mark is often only that of its computer."""

from spellgui.engine.model.model import Model
from spellgui.errors import SpellguiError
from spellgui.locations import shipped_model
from spellgui.text.tokens import fold

_SAMPLE = 5_000  # characters
_LEAST_WORDS = 20
_MOST_UNKNOWN = 0.25  # of the words of a poor speller's English; French has about half


def reads_as_english(text: str) -> bool:
    words = [fold(word) for word in text[:_SAMPLE].split() if word.isalpha()]
    if len(words) < _LEAST_WORDS:
        return False
    try:
        english = Model.load(shipped_model()).dictionary.lexicon.words
    except SpellguiError:  # whoever checks English reports it
        return False
    return sum(word not in english for word in words) <= _MOST_UNKNOWN * len(words)
