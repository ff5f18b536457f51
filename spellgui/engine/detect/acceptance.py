"""Whether a word is right, for the words that are not plainly in the dictionary.

Possessives, acronyms and their plurals, rare, derived and personal words, typographers'
characters and other scripts are settled here, once for each distinct word. One that is wrong alone
may still be right by the words around it.
"""

import re
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from spellgui.engine.detect.english.unlisted import MARKS, PREFIXES, WrittenSpeech, singulars
from spellgui.engine.detect.odds import Odds
from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.model.costs import LONGEST, UNIT, Array
from spellgui.engine.model.lexicon import LOWER, OWNS
from spellgui.engine.model.model import Model
from spellgui.engine.model.rare_words import IN_DICTIONARY
from spellgui.engine.personal.words import PersonalWords
from spellgui.engine.tokenizer import Passage
from spellgui.engine.weights import weighted_sum
from spellgui.text.casing import is_shouted
from spellgui.text.stray_bytes import has_stray_byte
from spellgui.text.tokens import (
    ZERO_WIDTH_SPACE,
    Role,
    fold,
    plain_form,
    script_of,
    without_accents,
)

_POSSESSIVE = "'s"
# Word lists give possessives to nouns, and forget plurals without s and compound pronouns.
_ALSO_OWN = ("men", "other", "ever")
_LONGEST_ACRONYM = 5
_ANY_LETTERS = 3  # so few are an acronym somewhere, whatever they are
_LONGEST_PHRASE = 3
_LONGEST_PARTICLE = 3
_EVERYDAY = 9 * UNIT  # the rarity of about the thousandth word
_REMEMBERED = 200_000
_INNER_CAPITAL = re.compile("[a-z]+[A-Z][a-z]*")  # getValue; tHe is for the check of capitals


class Verdict(NamedTuple):
    is_right: bool
    word: int  # the dictionary word that it stands for as context, or -1
    may_be_acronym: bool = False  # not right as a word, but it looks like one
    may_be_in_phrase: bool = False


class Acceptance:
    def __init__(self, model: Model, dialect: int, personal: PersonalWords, odds: Odds) -> None:
        self._model, self._dialect, self.personal = model, dialect, personal
        self.lexicon, self.odds = model.dictionary.lexicon, odds
        self.speech = WrittenSpeech(self.lexicon) if model.rare_words else None
        letters = model.dictionary.alphabet.letters
        self._scripts = {"", *(script_of(letter) for letter in letters if letter.isalpha())}
        self.judge = lru_cache(_REMEMBERED)(self._judge_written)
        self.log_odds_of_word = lru_cache(_REMEMBERED)(self._weigh_word)

    def unknown_in(self, passage: Passage) -> Array:
        """Which words are unknown. Also fills in the ids of those that turn out to be right."""
        unknown = np.zeros(len(passage), bool)
        doubtful = np.flatnonzero(passage.words < 0)
        text, speech, personal = passage.text, self.speech, self.personal
        for index, start, end in zip(
            doubtful.tolist(),
            passage.starts[doubtful].tolist(),
            passage.ends[doubtful].tolist(),
            strict=True,
        ):
            verdict = self.judge(text[start:end])
            if verdict.is_right:
                passage.words[index] = verdict.word
                continue
            has_mark = text[start - 1 : start] in MARKS or text[end : end + 1] in MARKS
            unknown[index] = not (
                (personal.parts and personal.covers(text, start, end))
                or (verdict.may_be_acronym and self._is_acronym(passage, index))
                or (has_mark and self._is_in_compound(passage, index))
                or (has_mark and speech and speech.is_cut_short(text, start, end))
                or (verdict.may_be_in_phrase and self._is_in_phrase(passage, index))
            )
        return unknown

    def departing(self, passage: Passage, unknown: Array) -> Array:
        """Which unknown words another dialect has, outside titles. Fills in their ids."""
        departs = np.zeros(len(passage), bool)
        may_depart = unknown & (~passage.is_capital | passage.may_open_sentence)
        for index in np.flatnonzero(may_depart).tolist() if self._model.dialects[1:] else ():
            word = self.judge(passage.span(index)).word
            if (own := self.lexicon.dialects_of(word)) and not own & LOWER << self._dialect:
                departs[index], passage.words[index] = True, word
        return departs

    def _is_in_phrase(self, passage: Passage, index: int) -> bool:
        if self._is_particle(passage, index):
            return True
        for size in range(2, _LONGEST_PHRASE + 1):
            for first in range(max(index - size + 1, 0), min(index, len(passage) - size) + 1):
                words = passage.span(first, first + size - 1)
                if len(words) <= LONGEST and self._is_compound(" ".join(words.split())):
                    return True
        return False

    def _is_particle(self, passage: Passage, index: int) -> bool:
        """A short word of known phrases may join any two names: Banco de Chile."""
        word, capitals = passage.span(index), passage.is_capital[max(index - 1, 0) : index + 2]
        if len(word) > _LONGEST_PARTICLE or capitals.tolist() != [True, False, True]:
            return False
        before = fold(passage.span(index - 1))
        return bool(
            passage.links[index : index + 2].max() <= Role.NEWLINE
            and not (passage.may_open_sentence[index - 1] and self.is_base(before))
            and not self._model.listed_corrections(word)
        )

    def _is_acronym(self, passage: Passage, index: int) -> bool:
        """A few capitals are, unless the writer is shouting.

        Those that spell a listed slip are only among small letters: the BSE crisis.
        """
        is_among_small = False
        for other, link in (index - 1, index), (index + 1, index + 1):
            if 0 <= other < len(passage) and passage.links.item(link) <= Role.NEWLINE:
                word = passage.span(other)
                if is_shouted(word) and self.judge(word.lower()).is_right:
                    return False
                is_among_small |= word.islower()
        return is_among_small or not self._model.listed_corrections(fold(passage.span(index)))

    def _is_in_compound(self, passage: Passage, index: int) -> bool:
        first = last = index
        while first > max(index - 4, 0) and passage.is_hyphenated(first):
            first -= 1
        while last < index + 4 and passage.is_hyphenated(last + 1):
            last += 1
        key = fold(passage.span(index))
        if last > index and (self._is_compound(f"{key}-") or (self.speech and key in PREFIXES)):
            return True
        if first < index == last and self._may_end_compound(passage.span(index)):
            return True
        if last == first + 1 and passage.joined[last] >= 0:  # Wi-Fi, as WiFi is a word
            return True
        compound = passage.span(first, last)
        return first < last and self._is_compound(compound)

    def _is_compound(self, words: str) -> bool:
        """Whether a phrase or a hyphenated word is right as a whole, though a part alone is not."""
        form, compounds = plain_form(words).removesuffix("'s"), self.lexicon.compounds
        casings = form, form.lower(), form.title() if form.isupper() else without_accents(form)
        return any(each in compounds for each in casings) or self.personal.accepts(form)

    def _may_end_compound(self, word: str) -> bool:
        """Any word takes the plural of a compound that it ends: five-year-olds, has-beens."""
        key = fold(word)
        is_plural = self.speech is not None and any(map(self.is_base, singulars(key)))
        return is_plural and not self._model.listed_corrections(key)

    def _judge_written(self, word: str) -> Verdict:
        verdict = self._judge(plain_form(word))
        if verdict.is_right:
            return verdict
        if ZERO_WIDTH_SPACE not in word:
            part = f" {fold(word).removesuffix(_POSSESSIVE)}"
            return Verdict(
                False, verdict.word, verdict.may_be_acronym, part in self.lexicon.compounds
            )
        parts = filter(None, word.split(ZERO_WIDTH_SPACE))  # it may be all that parts two words
        return Verdict(all(self.judge(part).is_right for part in parts), -1)

    def _judge(self, form: str) -> Verdict:
        key = form.lower()
        word = self.lexicon.words.get(key, -1)
        if self._is_listed(form, word) or self._is_foreign(form):
            return Verdict(True, word)
        if _INNER_CAPITAL.fullmatch(form):
            return Verdict(True, -1)
        if word < 0 and self.speech and self._is_unlisted_english(form, self.speech):
            return Verdict(True, -1)
        if "'" not in key and not form[:2].isupper():
            return Verdict(False, word)
        if self._model.listed_corrections(key):
            return Verdict(False, word, form.isupper() and len(form) <= _ANY_LETTERS)
        stem = form[:-2] if key.endswith("'s") else form.removesuffix("s")
        stem_word = self.lexicon.words.get(stem.lower(), -1)
        is_acronym = stem.isupper() and len(stem) > 1
        if stem != form and self._is_listed(stem, stem_word):
            owns = stem.lower() in self.personal or self.lexicon.flags.item(stem_word) & OWNS
            if is_acronym or (owns and key.endswith("'s") and self._model.is_english):
                return Verdict(True, -1)
        article, apostrophe, rest = form.partition("'")
        if apostrophe and f"{article.lower()}'" in self.lexicon.words:  # l'homme
            return self._judge(rest)
        is_acronym = is_acronym and len(stem) <= _LONGEST_ACRONYM
        return Verdict(False, word, is_acronym and not self._is_slip(form))

    def _is_unlisted_english(self, form: str, speech: WrittenSpeech) -> bool:
        if len(form) > LONGEST:
            return False
        if "'" in form:
            stem, _, clitic = form.rpartition("'")
            if self._model.listed_corrections(form.lower()):
                return False
            is_right = self.judge(stem).is_right
            if clitic.lower() == "s":
                key = stem.lower()
                return is_right and (key not in self.lexicon.words or key.endswith(_ALSO_OWN))
            return is_right and speech.takes(stem, clitic.lower())
        if any(map(self.personal.accepts, singulars(form))):
            return True
        key = form.lower()
        if speech.is_drawn_out(key):
            return not self._model.listed_corrections(key)
        return self.log_odds_of_word(key) > 0

    def _weigh_word(self, key: str) -> float:
        features = self.odds.of_word(key, self.is_base)
        return weighted_sum("rare word", features) if features else -inf

    def is_base(self, key: str) -> bool:
        """Whether other words may be derived from it."""
        word = self.lexicon.words.get(key)
        if word is None:
            rare = self._model.rare_words and self._model.rare_words.get(key)
            return bool(rare and rare.lists & IN_DICTIONARY) and self.judge(key).is_right
        return bool(self.lexicon.flags.item(word) & LOWER << self._dialect)

    def _is_slip(self, capitals: str) -> bool:
        """Whether they are one edit from an everyday word, as almost any three letters are."""
        if len(capitals) <= _ANY_LETTERS or not capitals.isupper():
            return False
        dictionary = self._model.dictionary
        near = one_edit_from(dictionary.alphabet.encode(capitals.lower()), dictionary.letters.nodes)
        return any(self.lexicon.rarity.item(word) < _EVERYDAY for word in near)

    def _is_listed(self, form: str, word: int) -> bool:
        if word >= 0 and self.lexicon.accepts(word, form, self._dialect):
            return True
        return self.personal.accepts(form)

    def _is_foreign(self, form: str) -> bool:
        if form.isascii():
            return "LATIN" not in self._scripts
        scripts = {script_of(letter) for letter in set(form) if letter.isalpha()}
        return not scripts or not scripts <= self._scripts or has_stray_byte(form)
