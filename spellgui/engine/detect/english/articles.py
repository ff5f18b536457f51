"""*A* or *an*, by the sound that follows: *an hour*, *a university*, *an 8-foot fence*."""

import re
from collections.abc import Iterator

import numpy as np

from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.detect.english.unlisted import singulars
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.language_model import EDGE, NO_CONTEXT, RARE
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import ARTICLE, ENDING
from spellgui.engine.results import Finding
from spellgui.text.tokens import Role, fold

# The costs that an article adds to the next word.
_NO_ARTICLE = 2 * UNIT  # above this even the right one is out of place: "a or b", "plan a is"
_IN_USE = -1 * UNIT  # below this people do write it: "an historic"
# The letters do not tell: unimodal and unimportant, or npm, which is said letter by letter.
_HARD_TO_GUESS = re.compile(r"uni|eu|[^aeiouy]+$")
# Capitals that cannot be said as a word: no syllable starts so (MRI), or too little follows (USB).
_SPELT_OUT = re.compile(r"(?!F[LR]|RH|S[CHKLMNPQTW])[FHLMNRSX][^AEIOUY]|U[A-Z]{1,2}$|U[^AEIOUY]+$")
# A number that describes what follows, so that *a* is no label: a 6-foot, a 6%, a $6 fee.
_NUMBER = re.compile(r" [$£€]?([1-9]\d*(?:,\d{3})*)(?:\.\d+)?(?:-[a-z]|%| (?P<word>[a-z]))")
_ANY = re.compile(r"\b[Aa]ny\s(?:(?:other|such)\s)?\Z")


def is_needless_plural(finding: Finding, masked: str) -> bool:
    """After *any* one is as right as many, whichever is commoner: any other matter."""
    meant = finding.evidence.corrections
    return bool(
        finding.reason == ENDING.name
        and meant
        and finding.word in singulars(meant[0].text)
        and _ANY.search(masked, max(finding.start - len("many other "), 0), finding.start)
    )


class Articles:
    def __init__(self, model: Model) -> None:
        self._dictionary, self._trigrams = model.dictionary, model.trigrams.model()
        lexicon = model.dictionary.lexicon
        self._a, self._an = (lexicon.words[article] for article in ("a", "an"))
        self._token = lexicon.tokens.item

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage, words = text.passage, text.words
        is_article = (words[:-1] == self._a) | (words[:-1] == self._an)
        is_free = (passage.links[1:-1] <= Role.NEWLINE) & (passage.links[:-2] != Role.HYPHEN)
        sounds: dict[str, set[bool]] = {}
        wrong = list(self._before_numbers(text, is_article))
        for index in self._unusual(text, np.flatnonzero(is_article & is_free)).tolist():
            following = passage.span(index + 1)
            if following not in sounds:
                sounds[following] = self.starts_with_vowel(following, words[index + 1] >= 0)
            if sounds[following] == {words[index] == self._a} and self._is_article(text, index):
                wrong.append(index)
        for index in wrong:
            typed = passage.span(index)
            meant = typed[0] if len(typed) > 1 else f"{typed}n"
            yield Suspect(*passage.bounds(index), ARTICLE, {meant: 1.0})

    def _before_numbers(self, text: CheckedText, is_article: Array) -> Iterator[int]:
        passage = text.passage
        is_free = np.where(
            passage.is_capital, passage.may_open_sentence, passage.links[:-1] <= Role.NEWLINE
        )
        for index in np.flatnonzero(
            is_article & is_free[:-1] & (passage.links[1:-1] == Role.OTHER)
        ).tolist():
            number = _NUMBER.match(passage.text, passage.ends[index])
            if (
                number
                and _number_starts_with_vowel(number[1]) == {text.words[index] == self._a}
                and (not number["word"] or self._follows_well(text, index))
            ):
                yield index

    def _follows_well(self, text: CheckedText, index: int) -> bool:
        """If not, it may be a label: play exercise a 8 times."""
        before = text.tokens.item(index - 1) if index else EDGE
        before = EDGE if text.passage.may_open_sentence[index] else before
        return bool(self._trigrams.chain([NO_CONTEXT, before, self._token(self._a)]) < 0)

    def _unusual(self, text: CheckedText, places: Array) -> Array:
        """Without the articles that people do write before that word, which are most."""
        following, costs = text.tokens[places + 1], np.empty(len(places), np.int32)
        runs = np.column_stack([np.full_like(costs, NO_CONTEXT), text.tokens[places], following])
        self._trigrams.chains(runs.ravel(), costs)
        # The trigrams have no capitals, and their own text has "an usb".
        passage = text.passage
        second_letters = passage.codes.take(passage.starts[places + 1] + 1, mode="clip")
        in_capitals = (second_letters >= ord("A")) & (second_letters <= ord("Z"))
        return np.asarray(places[(costs > _IN_USE) | (following <= RARE) | in_capitals])

    def starts_with_vowel(self, word: str, is_known: bool) -> set[bool]:
        """The answer of each way to say it. Capitals may be said as a word or letter by letter."""
        dictionary = self._dictionary
        if word.isupper() and _SPELT_OUT.match(word) and not self._is_plain_word(word):
            return {word[0] != "U"}
        if dictionary.letter_to_phone is None or not (is_known or word.islower()):
            return set()
        if fold(word) not in dictionary.lexicon.words and _HARD_TO_GUESS.match(fold(word)):
            return set()
        keys = [fold(word), fold(word[0])] if word[:2].isupper() else [fold(word)]
        is_vowel = dictionary.letter_to_phone.vowel_ranks
        return {bool(is_vowel[said[0]]) for key in keys for said in dictionary.pronunciations(key)}

    def _is_plain_word(self, word: str) -> bool:
        lexicon = self._dictionary.lexicon
        return bool(lexicon.dialects_of(lexicon.words.get(fold(word), -1)))

    def _is_article(self, text: CheckedText, index: int) -> bool:
        passage, token = text.passage, text.tokens.item(index + 1)
        if passage.is_capital[index] and passage.links[index] < Role.STOP:  # vitamin A
            return False
        if token <= RARE:
            return not text.unknown[index + 1]  # nobody can tell how jargon is said
        other = self._token(self._a + self._an - text.words[index])
        return bool(self._trigrams.chain([NO_CONTEXT, other, token]) < _NO_ARTICLE)


def _number_starts_with_vowel(digits: str) -> set[bool]:
    """Eight, eleven and eighteen do. 1,800 may be said as eighteen hundred, and 1800 mostly is."""
    plain = digits.replace(",", "")
    is_teen = plain.startswith(("11", "18"))
    if is_teen and len(plain) == 4:
        return {False, True}
    return {plain[0] == "8" or (is_teen and len(plain) % 3 == 2)}
