"""Which language a text is checked in, and so with which session. Every client asks here."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from spellgui.errors import InputError, SpellguiError
from spellgui.locations import shipped_languages
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, dictionary_for, english_dialect
from spellgui.text.dialects import (
    DEFAULT_DIALECT,
    ENGLISH,
    LANGUAGE_NAMES,
    language_of,
    parse_dialect,
)

SAMPLE = 50_000  # characters
_MOST_WORDS = 300
_WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f\u0591-\u0dff]){2,}")  # with vowel signs
MOST_UNKNOWN = 0.25  # of the words of a poor speller's English; French has about half


class Setup(NamedTuple):
    """What a session is opened with. A `profile` of None is kept in memory."""

    profile: Path | None = None
    dialect: str = DEFAULT_DIALECT
    model: Path | None = None
    sentence_model: Path | None = None
    language: str | None = None  # in place of `dialect` and `model`

    def in_language(self, name: str) -> "Setup":
        """ENGLISH and "" stand for this one's own dialect or model."""
        dialect = parse_dialect(name)
        if name in ("", ENGLISH) or (dialect == self.dialect and self.model is None):
            return self
        if dialect:
            return Setup(self.profile, sentence_model=self.sentence_model, language=name)
        return Setup(self.profile, self.dialect, language=name)  # for its English passages


class OtherLanguage(NamedTuple):
    """That of some passages of a text. Without a dictionary they were not checked."""

    language: str  # a code, or the name of a script
    dictionary: str
    characters: int
    lacks_model: bool  # there are findings, which cannot have suggestions yet


def describe_lacking(languages: Iterable[str], name: str) -> str:
    """What was not checked in the text of this name, and how to get it."""
    *most, last = sorted(
        f"{each} letters" if each.istitle() else LANGUAGE_NAMES.get(each, f"the language “{each}”")
        for each in languages
    )
    listed = f"{', '.join(most)} and {last}" if most else last
    lacking = f"{name} has text in {listed}, which is not checked: no dictionary here fits it."
    return f"{lacking} {HOW_TO_GET_MORE}"


class LanguageChoice(NamedTuple):
    name: str = ""  # as `Setup.in_language` takes it
    is_declared: bool = False  # by the file, and not by the writer
    lacking: str = ""  # the declared language, where it has no dictionary
    is_guessed: bool = False  # from the text's own words

    def settled_tag(self, declared: str) -> str:
        """The file's main mark has had its say, unless there was no dictionary to follow it."""
        return "" if self.lacking else declared


def choose_language(
    chosen: str, declared: str, text: str, usual: str = "", *, is_dialect_given: bool = False
) -> LanguageChoice:
    """The writer's choice, or else the file's own language, or else the usual one."""
    if chosen or not declared:
        return LanguageChoice(chosen or usual)
    if dialect := parse_dialect(declared):
        return LanguageChoice(ENGLISH if is_dialect_given else dialect, is_declared=True)
    name = ENGLISH if _reads_as_english(text, declared) else dictionary_for(declared)
    return LanguageChoice(name or usual, is_declared=True, lacking="" if name else declared)


def dialect_or_dictionary(
    language: str | None, dialect: str, model: Path | None
) -> tuple[str, str | None]:
    """English is the shipped model's, also where it is named like a dictionary."""
    if language is None:
        return dialect, None
    if model is not None:
        raise InputError("A model has its own language: give either a model or a language.")
    if english := english_dialect(language):
        return dialect if language.lower() in (ENGLISH, "english") else english, None
    return dialect, language


def sample_of(prose: str) -> list[str]:
    """Spread over its start, so that an abstract does not speak for a thesis."""
    words = _WORD.findall(prose[:SAMPLE])
    return words[:: len(words) // _MOST_WORDS + 1]


def _reads_as_english(text: str, declared: str) -> bool:
    """A file's own mark is often only that of the computer that made it."""
    from spellgui.engine.identifier import Identifier  # with numpy, which would delay the window

    try:
        identifier = Identifier(shipped_languages())
    except SpellguiError:  # whoever checks the text reports it
        return False
    return identifier.prefers(sample_of(text), ENGLISH, language_of(declared))
