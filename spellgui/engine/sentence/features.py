"""Turns the evidence on a span into scores, whose softmax gives each outcome's probability.

The outcomes are each candidate, then a correction that nobody thought of (*unfound*), and, for a
real word, that it is right. That last one has the score 0. Log probabilities and costs are in nats.
A word's *fit* is its log probability under a mask.
"""

from math import exp

import numpy as np

from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.candidates import Candidate, CandidateSet
from spellgui.engine.sentence.edits.tags import (
    OTHER_WORD,
    REPLACING,
    ChangeTag,
    change_of,
    log_odds_of,
    number_of,
)
from spellgui.engine.weights import weighted_sum
from spellgui.text.tokens import fold

Features = dict[str, float]
LEAST_BUILT_IN = -7.0  # log odds
_LEAST_LOG_PROBABILITY = -25.0
_LEAST_TAGGED = -12.0
_FIRST_GAIN = 4.0  # nats
_RELATION_NAMES = tuple(relation.name.lower() for relation in Relation)


def scores(span: CandidateSet) -> Array:
    """To drop a negation turns the sense round, so that never beats one that fits better."""
    own = np.array([weighted_sum("sentence", row) for row in features(span)])
    if span.candidates:
        best, fittest = int(own[:-1].argmax()), int(np.argmax([*map(_fit, span.candidates)]))
        if span.keeps_negation(fittest) and not span.keeps_negation(best):
            own[[best, fittest]] = own[[fittest, best]]
    return own


def features(span: CandidateSet) -> list[Features]:
    if span.is_misspelt:
        unfound: Features = {"unfound_spelling": 1, "unfound_letters": len(span.typed)}
        return [*(_of_correction(candidate) for candidate in span.candidates), unfound]
    shared = span.traits | {
        "doubted": log_odds_of(np.logaddexp.reduce(span.tags.change[REPLACING]))
    }
    unfound = {"unfound": 1, "unfound_misfit": -_fit(span.current)}
    return [
        *(shared | _against(span, candidate) for candidate in span.candidates),
        shared | unfound,
    ]


def _fit(candidate: Candidate) -> float:
    """Where the model was not asked, a word is as likely as it is anywhere."""
    fit = -candidate.alternative.rarity if candidate.masked is None else candidate.masked
    return max(fit, _LEAST_LOG_PROBABILITY)


def _built_in(candidate: Candidate) -> float:
    """The built-in models' log odds, less their prior."""
    return max(candidate.built_in or LEAST_BUILT_IN, LEAST_BUILT_IN) - LEAST_BUILT_IN


def _tagged(span: CandidateSet, candidate: Candidate) -> float:
    """The tagger's log odds of this change, and of this word if it is a small one."""
    meant, changes = fold(candidate.text), span.tags.change
    change = change_of(span.typed, meant, candidate.alternative.relation)
    own = changes.item(change)
    if number_of(meant) != OTHER_WORD and change != ChangeTag.SMALL_WORD:
        own = np.logaddexp(own, changes.item(ChangeTag.SMALL_WORD))
    if change not in (ChangeTag.JOIN, ChangeTag.PART):
        own += span.tags.meant.item(number_of(meant))
    return max(log_odds_of(own), _LEAST_TAGGED)


def _of_correction(candidate: Candidate) -> Features:
    alternative = candidate.alternative
    return {
        "spelling_fit": _fit(candidate),
        "spelling_built_in": max(candidate.built_in or LEAST_BUILT_IN, LEAST_BUILT_IN),
        "spelling_proposed": candidate.built_in is None,  # only the sentence model thought of it
        "spelling_letters": alternative.letters,
        "spelling_sounds": alternative.sounds,
        "spelling_rarity": alternative.rarity,
    }


def _against(span: CandidateSet, candidate: Candidate) -> Features:
    current, alternative = span.current, candidate.alternative
    gain = _fit(candidate) - _fit(current)
    row = {
        "gain": gain,
        "fit": _fit(candidate),
        "tagged": _tagged(span, candidate),
        "built_in": _built_in(candidate),
        "first_gain": min(max(gain, 0), _FIRST_GAIN),
        "likely": exp(_fit(candidate) / 2),
        "longer": np.sign(len(candidate.text) - len(current.text)),
        "more_subwords": min(len(candidate.subwords), 2) - min(len(current.subwords), 2),
    }
    if span.first < span.last:
        return row | {"split": 1, "split_letters": alternative.letters}
    if " " in alternative.text:
        return row | {"run_together": 1}
    row[_RELATION_NAMES[alternative.relation]] = 1  # what it is to the typed word
    if alternative.relation >= Relation.WITH_S:
        return row | {"form_tagged": row["tagged"], "form_letters": alternative.letters}
    return row | {
        "letters": alternative.letters,
        "sounds": alternative.sounds,
        "cut_short": candidate.text.startswith(current.text),
    }
