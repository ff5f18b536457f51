"""A writer's own confusion sets: what each real word may stand for, before any context.

Its members are the words that they have corrected it to, and those that their habits would turn
into it. engine/personal/weights.py says what each piece of evidence is.
"""

from collections.abc import Callable
from functools import lru_cache
from math import exp, log
from typing import NamedTuple

from spellgui.engine.model.model import Model
from spellgui.engine.personal.familiarity import Familiarity
from spellgui.engine.weights import weighted_sum
from spellgui.engine.writer import Writer

_WORDS_A_LESSON = 10  # that a poor speller has written, whether or not we saw them
_UNSEEN_WORDS = 500  # that anybody has written
_LEAST_USES = 0.2  # of any word
_HOPELESS = -10.0  # log odds that no context makes up
_REMEMBERED = 50_000


class OwnMember(NamedTuple):
    meant: str
    token: int
    kind: str  # "taught" or "habit", with which the names of its weights begin
    evidence: dict[str, float]
    log_odds: float


class OwnConfusions:
    """Every word is folded."""

    def __init__(self, model: Model, writer: Writer, may_offer: Callable[[int], bool]) -> None:
        self._words, self._may_offer = model.dictionary.lexicon.words, may_offer
        self._writer, self.familiarity = writer, Familiarity(model, writer.writing)
        self.of = lru_cache(_REMEMBERED)(self._of)
        self.of_word = lru_cache(_REMEMBERED)(self._of_word)

    def _of_word(self, word: int) -> list[OwnMember]:
        return self._of(self._words.restore_key(word))

    def _of(self, typed: str) -> list[OwnMember]:
        lessons = self._writer.lessons
        taught = lessons.corrections_of(typed)
        members = [
            self._member(typed, meant, "taught", odds=log(own.count / self._right_uses(typed)))
            for meant, own in taught.items()
            if meant != typed  # or only its capitals were corrected
        ]
        for meant, rate in ({} if " " in typed else lessons.habits.sources_of(typed)).items():
            word = self._words.get(meant)
            if word is not None and meant not in taught and self._may_offer(word):
                members.append(self._member(typed, meant, "habit", rate=log(rate)))
        return [member for member in members if member.log_odds > _HOPELESS]

    def _member(self, typed: str, meant: str, kind: str, **features: float) -> OwnMember:
        token, rarity = self.familiarity.look_up(meant)
        if " " not in typed + meant:
            features["commoner"] = self.familiarity.look_up(typed)[1] - rarity
        evidence = {f"{kind}_{name}": value for name, value in features.items()} | {kind: 1.0}
        return OwnMember(meant, token, kind, evidence, weighted_sum("personal", evidence))

    def _right_uses(self, typed: str) -> float:
        """Those that were seen, and those to expect in the text that the lessons came from."""
        writer, words = self._writer, typed.split()
        unseen = max(_WORDS_A_LESSON * writer.lessons.count - writer.words_seen, 0) + _UNSEEN_WORDS
        rarity = sum(self.familiarity.look_up(word)[1] for word in words)
        seen = writer.right_uses(typed)
        if len(words) > 1:
            seen = writer.writing.after(words[0]).get(words[1], 0)
        return seen + unseen * exp(-rarity) + _LEAST_USES
