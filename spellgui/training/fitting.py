"""Fits a set of weights for models/weights.json, as a conditional logit model.

    P(option) = exp(w · features) / Σ exp(w · features) over the options of the same choice

An option without features scores 0, so a logistic regression is a choice between one option and
that. benchmarks/fit.py gathers the choices. This needs SciPy, from the `models` extra.
"""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from spellgui.engine.model.costs import Array

OFFSET = "offset"  # a feature whose weight is always 1


class Choice(NamedTuple):
    options: Sequence[Mapping[str, float]]  # the features of each
    chosen: int
    mass: float = 1.0  # its share of the likelihood


def fit(
    choices: Sequence[Choice], steadiness: float, towards: Mapping[str, float] | None = None
) -> dict[str, float]:
    """The likeliest weights. All but "bias" have a normal prior around `towards`, or 0."""
    rows = [option for choice in choices for option in choice.options]
    names = sorted({name for row in rows for name in row} - {OFFSET})
    table = np.array([[row.get(name, 0) for name in (OFFSET, *names)] for row in rows], float)
    # The optimiser converges far sooner where the features are of one size.
    sizes = table[:, 1:].std(axis=0) + 1e-3
    offsets, features = table[:, 0], table[:, 1:] / sizes
    counts = np.array([len(choice.options) for choice in choices])
    starts, masses = counts.cumsum() - counts, np.array([choice.mass for choice in choices])
    chosen = starts + [choice.chosen for choice in choices]
    centre = np.array([(towards or {}).get(name, 0.0) for name in names])

    precisions = steadiness * (np.array(names) != "bias")

    def loss(scaled: Array) -> tuple[float, Array]:
        scores, away = features @ scaled + offsets, scaled / sizes - centre
        scores -= np.logaddexp.reduceat(scores, starts).repeat(counts)
        excess = np.exp(scores) * masses.repeat(counts)
        excess[chosen] -= masses
        slope = excess @ features + precisions * away / sizes
        return precisions @ away**2 / 2 - masses @ scores[chosen], slope

    best = minimize(loss, centre * sizes, jac=True, method="BFGS", options={"gtol": 1e-2})
    return dict(zip(names, (best.x / sizes).round(3).tolist(), strict=True))


def store(path: Path, name: str, weights: Mapping[str, float]) -> None:
    """A feature that these choices never had keeps its weight."""
    content = json.loads(path.read_bytes())
    content["weights"].setdefault(name, {}).update(weights)
    path.write_text(json.dumps(content, indent=2) + "\n", "utf-8")
