"""The writer's own words, as a small dictionary that is searched beside the large one."""

from collections.abc import Collection, Iterable
from functools import cached_property

import marisa_trie
import numpy as np

from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import LONGEST, UNIT
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.lexicon import LOWER, NAME, Lexicon
from spellgui.engine.model.word_index import WordIndex
from spellgui.engine.personal.writer import OlderWords
from spellgui.engine.suggest.candidates import CandidateFinder
from spellgui.text.casing import capitals_of, with_capitals
from spellgui.text.tokens import PLAIN_WORD, fold, plain_form

_MOST_PRONOUNCED = 10_000  # a longer list is searched by its letters alone
_RARITY = 11 * UNIT  # a word that someone troubled to add is as likely as *guitar*


class PersonalWords:
    def __init__(
        self,
        words: Iterable[str],
        shipped: Dictionary,
        older: OlderWords | None = None,
        replaced: "PersonalWords | None" = None,
    ) -> None:
        """The search index of the `older` words is taken over from `replaced`, if it still fits."""
        self._shipped, self._older = shipped, older
        self._forms = _by_key(words)
        self._older_id: int = older.last_id if older else 0
        self._older_finders: list[CandidateFinder] | None = None
        if replaced and replaced._older_id == self._older_id:
            self._older_finders = replaced._older_finders

    def __contains__(self, key: str) -> bool:
        return bool(self._forms_of(key))

    def accepts(self, form: str) -> bool:
        """As it was added, with a first capital, or all in capitals."""
        forms = self._forms_of(form.lower())
        return bool(forms) and any(
            form in (own, with_capitals(own, 1), own.upper()) for own in forms
        )

    def covers(self, text: str, start: int, end: int) -> bool:
        """Whether these letters are part of a word with punctuation inside, as in TCP/IP."""
        return any(
            before <= start and self.accepts(plain_form(text[start - before : end + after]))
            for before, after in self.parts.get(fold(text[start:end]), ())
        )

    @cached_property
    def parts(self) -> dict[str, set[tuple[int, int]]]:
        """For each run of letters in such words, the characters before and after it."""
        parts: dict[str, set[tuple[int, int]]] = {}
        for key in *self._forms, *map(fold, self._older.with_marks() if self._older else ()):
            for run in () if key.isalpha() else PLAIN_WORD.finditer(key):
                parts.setdefault(run[0], set()).add((run.start(), len(key) - run.end()))
        return parts

    @cached_property
    def finders(self) -> list[CandidateFinder]:
        """They may still find an older word that has been removed."""
        if self._older_finders is None:
            older = self._older.every() if self._older else ()
            self._older_finders = _finders(_by_key(older), self._shipped)
        return _finders(self._forms, self._shipped) + self._older_finders

    def _forms_of(self, key: str) -> Collection[str]:
        own: Collection[str] = self._forms.get(key, ())
        return [*own, *map(plain_form, self._older.spellings(key))] if self._older else own


def _by_key(words: Iterable[str]) -> dict[str, set[str]]:
    forms: dict[str, set[str]] = {}
    for word in words:
        forms.setdefault(fold(word), set()).add(plain_form(word))
    return forms


def _finders(forms: dict[str, set[str]], shipped: Dictionary) -> list[CandidateFinder]:
    """One, unless no word can be searched for."""
    alphabet = shipped.alphabet
    words = marisa_trie.Trie(k for k in forms if 0 < len(alphabet.encode(k)) <= LONGEST)
    keys = [words.restore_key(word) for word in range(len(words))]
    if not keys:
        return []
    capitals = np.array([min(map(capitals_of, forms[key])) for key in keys], np.uint32)
    lexicon = Lexicon(
        words,
        marisa_trie.Trie(),
        np.where(capitals, NAME, LOWER).astype(np.uint16),
        capitals,
        np.full(len(keys), _RARITY, np.uint16),
        np.zeros(len(keys), np.uint8),
        np.zeros(len(keys), np.uint16),
    )
    costs = lexicon.search_costs()
    letters = WordIndex.build(alphabet.pack(keys), np.arange(len(keys)), costs)
    sounds = None
    if shipped.sounds and len(keys) <= _MOST_PRONOUNCED:
        spoken = [
            (word, phones)
            for word, key in enumerate(keys)
            for phones in shipped.pronunciations(key)
        ]
        owners = np.array([word for word, _ in spoken], np.int32)
        sounds = WordIndex.build(Strings.pack([phones for _, phones in spoken]), owners, costs)
    dictionary = Dictionary(lexicon, alphabet, letters, shipped.letter_to_phone, sounds)
    return [CandidateFinder(dictionary, costs)]
