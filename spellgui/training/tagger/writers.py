"""The made-up writers: what each one reads like, and how often they make each kind of error."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from random import Random

from spellgui.engine.tokenizer import Tokenizer
from spellgui.training.tagger import grammar, punctuation
from spellgui.training.tagger.draft import Spoilt
from spellgui.training.tagger.prose import Prose
from spellgui.training.tagger.usage import WordFacts

Error = Callable[[Spoilt, float], None]

# In the order in which they are made. The rates of a child, a learner and a fluent writer.
_RATES: Mapping[Error, tuple[float, float, float]] = {
    punctuation.connect_sentences: (0.01, 0.16, 0.05),
    punctuation.report_speech: (0.1, 0, 0),
    punctuation.break_off: (0.03, 0.04, 0.06),
    grammar.markup: (0, 0, 0.02),
    grammar.wrong_degrees: (0.2, 0.5, 0.04),
    grammar.wrong_order: (0.02, 0.1, 0.01),
    grammar.disagreements: (0.06, 0.12, 0.015),
    grammar.wrong_prepositions: (0.012, 0.06, 0.01),
    grammar.wrong_auxiliaries: (0.02, 0.025, 0.003),
    grammar.wrong_pronouns: (0.006, 0.018, 0.002),
    grammar.drop_s: (0.1, 0.14, 0.015),
    grammar.spare_s: (0.012, 0.04, 0.005),
    grammar.drop_past: (0.15, 0.1, 0.012),
    grammar.wrong_forms: (0.05, 0.1, 0.01),
    grammar.wrong_apostrophes: (0.35, 0.15, 0.04),
    grammar.wrong_derivations: (0.02, 0.06, 0.006),
    grammar.confusions: (0.028, 0.008, 0.003),
    grammar.wrong_spaces: (0.2, 0.1, 0.03),
    grammar.misspellings: (0.012, 0.006, 0.001),
    grammar.drop_articles: (0.05, 0.16, 0.025),
    grammar.drop_prepositions: (0.03, 0.055, 0.01),
    grammar.drop_auxiliaries: (0.035, 0.08, 0.008),
    grammar.drop_pronouns: (0.025, 0.05, 0.006),
    grammar.drop_ands: (0.03, 0.06, 0.01),
    grammar.drop_any: (0.006, 0.003, 0.001),
    grammar.spare_articles: (0.01, 0.12, 0.012),
    grammar.spare_prepositions: (0.006, 0.07, 0.006),
    grammar.spare_auxiliaries: (0.004, 0.03, 0.002),
    grammar.spare_pronouns: (0.02, 0.04, 0.002),
    grammar.spare_any: (0.003, 0.005, 0.001),
    punctuation.drop_commas: (0.85, 0.45, 0.15),
    punctuation.spare_commas: (0.01, 0.06, 0.01),
    punctuation.drop_hyphens: (0.6, 0.5, 0.25),
    punctuation.drop_quotes: (0.8, 0.3, 0),
    punctuation.chain_sentences: (0.25, 0.08, 0.03),
    punctuation.drop_question_marks: (0.4, 0.25, 0.1),
    punctuation.splice: (0.12, 0.14, 0.03),
    punctuation.run_on: (0.55, 0.08, 0.015),
    punctuation.small_names: (0.25, 0.12, 0.03),
    punctuation.stray_capitals: (0.04, 0.015, 0.004),
    punctuation.open_sentences: (0.05, 0.02, 0),
}
_GOVERNING = re.compile(r"(?:ed|ble|nt|ful|ous|nds?|en|id) (?:of|for|on|in|with|at|about|from) ")
_RARE = re.compile(r" to \w{3,}(?<!th)ing |er than |\b[Ii]t is \w+ (?:to|that) ")
_SPREAD = 0.5  # of the log of a rate, among writers; and as much again among one writer's kinds


@dataclass(frozen=True)
class MadeUpWriter:
    column: int  # of the rates
    flawless: float  # the share of their passages that have no error
    draws: int = 1  # the passage is the one of so many that has the least `unlikeness`
    unlikeness: Callable[[str], float] = len
    most_words: int = 70  # after which no further sentence is taken
    habits: tuple[tuple[Error, float], ...] = ()  # errors at a rate of their own, made first


def _word_length(text: str) -> float:
    return len(text) / (text.count(" ") + 1)


def _names_and_symbols(text: str) -> float:
    return sum(not (each.islower() or each in " ,") for each in text) / len(text)


def _commonness(text: str) -> float:
    rare = len(_GOVERNING.findall(text)) + 4 * len(_RARE.findall(text))
    return -rare / (text.count(" ") + 10)


_CHILD = MadeUpWriter(0, 0.04, 3, _word_length)
_LEARNER = MadeUpWriter(1, 0.04, 3, _names_and_symbols)
_FLUENT = MadeUpWriter(2, 0.2)
# A learner who keeps to the constructions that are too rare in the prose to be learned there.
_DRILLED = MadeUpWriter(
    2,
    0,
    12,
    _commonness,
    9,
    (
        (grammar.bare_gerunds, 0.5),
        (grammar.wrong_collocations, 0.4),
        (grammar.wrong_degrees, 0.3),
        (grammar.drop_pronouns, 0.2),
        (grammar.spare_auxiliaries, 0.06),
        (grammar.disagreements, 0.1),
    ),
)
# They take turns to write a lot, so a change to one of them leaves the others' lots as they were.
_TURNS = (_CHILD, _LEARNER, _FLUENT, _LEARNER, _CHILD, _LEARNER, _FLUENT)
WRITERS = (*(_TURNS * 3)[:17], _DRILLED, _DRILLED)


def write(
    writer: MadeUpWriter, prose: Prose, usage: WordFacts, tokenizer: Tokenizer, random: Random
) -> Spoilt:
    words = random.randint(min(20, writer.most_words), writer.most_words)
    text = min((prose.passage(random, words) for _ in range(writer.draws)), key=writer.unlikeness)
    draft = Spoilt(tokenizer.tokenize(text), usage, random)
    carelessness = 0 if draft.chance(writer.flawless) else random.lognormvariate(0, _SPREAD)
    for error, rate in writer.habits:
        error(draft, rate)
    for error, rates in _RATES.items():
        rate = rates[writer.column]
        odds = rate / (1 - rate) * carelessness * random.lognormvariate(0, _SPREAD)
        error(draft, odds / (1 + odds))
    return draft
