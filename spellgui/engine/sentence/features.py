"""Turns the evidence on a span into scores, whose softmax gives each outcome's probability.

The outcomes are each candidate, then a correction that nobody thought of (*unfound*), and, for a
real word, that it is right. That last one has the score 0. Log probabilities and costs are in nats.
A word's *fit* is its log probability under a mask.
"""

from math import exp, log

import numpy as np

from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.candidates import Candidate, CandidateSet
from spellgui.engine.weights import weighted_sum

Features = dict[str, float]
LEAST_BUILT_IN = -7.0  # log odds
_LEAST_LOG_PROBABILITY = -25.0
_LEAST_SURPRISE = 1e-4
_FIRST_GAIN = 4.0  # nats
_RELATION_NAMES = tuple(relation.name.lower() for relation in Relation)


def scores(span: CandidateSet) -> Array:
    return np.array([weighted_sum("sentence", row) for row in features(span)])


def screening_scores(span: CandidateSet) -> Array:
    return np.array([weighted_sum("screening", row) for row in screening_features(span)])


def screening_features(span: CandidateSet) -> list[Features]:
    """Of a real word, before any mask. They decide whether it is examined."""
    current = span.current
    rows: list[Features] = [
        {
            "alternative": 1,
            "form": candidate.alternative.relation >= Relation.WITH_S,
            "pair": span.first < span.last,
            "letters": candidate.alternative.letters,
            "commoner": current.alternative.rarity - candidate.alternative.rarity,
            "built_in": _built_in(candidate),
            "unmasked_gain": (candidate.unmasked or 0) - (current.unmasked or 0),
        }
        for candidate in span.candidates
    ]
    return [*rows, {"unfound": 1, "unfound_surprise": _surprise(current)}]


def features(span: CandidateSet) -> list[Features]:
    if span.is_misspelt:
        unfound: Features = {"unfound_spelling": 1, "unfound_letters": len(span.typed)}
        return [*(_of_correction(candidate) for candidate in span.candidates), unfound]
    shared = span.traits | {"surprise": _surprise(span.current)}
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


def _surprise(current: Candidate) -> float:
    """The model sees the word, and all but copies it unless it suspects a swap."""
    return log(_LEAST_SURPRISE - min(current.unmasked or 0, 0))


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
        "unmasked_gain": (candidate.unmasked or 0) - (current.unmasked or 0),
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
        return row | {"form_letters": alternative.letters}
    return row | {
        "letters": alternative.letters,
        "sounds": alternative.sounds,
        "cut_short": candidate.text.startswith(current.text),
    }
