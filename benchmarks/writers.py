"""Writers to learn from: Holbrook's children, and made-up ones with a steady habit."""

import re
from collections.abc import Iterator
from functools import cache
from random import Random

from spellgui import Speller
from spellgui.engine.model.lexicon import LOWER, OFFENSIVE
from spellgui.engine.model.model import Model
from spellgui.evaluation.passage_files import LabelledError, LabelledPassage
from spellgui.locations import shipped_model

Pairs = list[tuple[str, str]]  # typed and intended
Habit = list[tuple[str, str]]  # intended and typed letters

# The personal weights are fitted on the first five, and measured on the second.
FITTED_HABITS = {
    "b for d": [("d", "b")],
    "v for w": [("w", "v")],
    "l for r": [("r", "l")],
    "p for f, b for v": [("f", "p"), ("v", "b")],
    "d for th, ee for i": [("th", "d"), ("i", "ee")],
}
HABITS = {
    "m for n": [("n", "m")],
    "k for g": [("g", "k")],
    "s for sh": [("sh", "s")],
    "t for d, p for b": [("d", "t"), ("b", "p")],
    "f for th, a for u": [("th", "f"), ("u", "a")],
}
RETRAIN_EVERY = 25  # lessons


def taught(lessons: Pairs, make=Speller) -> Speller:
    speller = make()
    for lesson in lessons:
        speller.learn(*lesson)
    speller.retrain()
    return speller


def corrected(passage: LabelledPassage) -> str:
    text = passage.text
    for error in sorted(passage.errors, key=lambda error: -error.start):
        if error.intended != "?":
            text = text[: error.start] + error.intended + text[error.end :]
    return text


def in_turn(
    passages: list[LabelledPassage], make=Speller, learns_text=True, retrains=True
) -> Iterator[tuple[Speller, LabelledPassage]]:
    """Each line with its writer's speller, which is taught that line only afterwards."""
    writer, speller, lessons = None, None, 0
    for passage in sorted(passages, key=lambda passage: passage.writer):
        if passage.writer != writer:
            writer, speller, lessons = passage.writer, make(), 0
        yield speller, passage
        text = passage.text
        for error in passage.errors:
            if error.intended != "?" and error.typed.strip():
                speller.learn(error.typed, error.intended, text[: error.start], text[error.end :])
                lessons += 1
                if retrains and lessons % RETRAIN_EVERY == 0:
                    speller.retrain()
        if learns_text:
            speller.learn_text(corrected(passage))


@cache
def lexicon():
    return Model.load(shipped_model()).dictionary.lexicon


def with_habit(word: str, habit: Habit) -> str:
    for meant, written in habit:
        word = word.replace(meant, written)
    return word


def habit_pairs(habit: Habit) -> Pairs:
    """Common words that the habit makes into no word, shuffled."""
    flags, words = lexicon().flags, lexicon().words
    plain = (word for word, own in enumerate(flags) if own & LOWER and not own & OFFENSIVE)
    common = sorted(plain, key=lexicon().rarity.item)[:8000]
    keys = [key for key in map(words.restore_key, common) if len(key) > 2]
    Random(0).shuffle(keys)
    return [(typed, key) for key in keys if (typed := with_habit(key, habit)) not in words]


def real_word_slips(text: str, habit: Habit) -> list[LabelledPassage]:
    """The text once for each word that the habit makes into another, with only that slip."""
    slips = []
    for word in re.finditer(r"(?<![\w'’-])[a-z]+(?![\w'’-])", text):
        typed = with_habit(word[0], habit)
        other = lexicon().words.get(typed)
        if typed != word[0] and other is not None and lexicon().accepts(other, typed, 0):
            error = LabelledError(word.start(), word.start() + len(typed), typed, word[0])
            slipped = text[: word.start()] + typed + text[word.end() :]
            slips.append(LabelledPassage("", slipped, (error,)))
    return slips
