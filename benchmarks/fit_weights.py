"""Fits the ranking weights by maximum likelihood and prints them, for engine/weights.py.

    python benchmarks/fit_weights.py DATA

A score is linear in the weights, so scoring with one weight at 1 and the rest at 0 reads off
that weight's feature. Only misspellings of half the intended words are used; the other half
shows whether the weights fit more than those.
"""

import argparse
import zlib
from dataclasses import dataclass, fields, replace
from pathlib import Path

import numpy as np

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.model import Model
from spellgui.engine.suggest.candidates import SearchLimits
from spellgui.engine.tokenizer import Context
from spellgui.engine.weights import Weights
from spellgui.evaluation.passage_files import read_passages
from spellgui.locations import shipped_model
from spellgui.storage.formats.pair_files import read_pairs
from spellgui.text.masks import mask
from spellgui.text.tokens import fold, plain_form

# Each file's share of the likelihood, and the most cases taken from it.
SHARES = {
    "birkbeck.tsv": (3, 3000),
    "toefl.tsv": (2, 1400),
    "aspell.tsv": (0.3, 240),
    "wikipedia.tsv": (0.7, 600),
    "holbrook.jsonl": (2, 1500),
    "jfleg.jsonl": (1.5, 1200),
}
# The test sets say too little about these; they are set by hand.
UNFITTED = ("used", "taught", "taught_overruled", "taught_again", "hyphenated", "made_possessive")
UNFITTED += ("two_words", "two_words_rarity", "two_words_listed")
STEADINESS = 0.3  # pulls a weight that the data hardly touches towards its present value


@dataclass(frozen=True)
class Case:
    source: str
    typed: str
    intended: str
    context: Context

    @property
    def is_for_fitting(self) -> bool:
        return zlib.crc32(self.intended.encode()) % 2 == 0


def read_cases(path: Path, corrector: Corrector) -> list[Case]:
    if path.suffix == ".tsv":
        return [Case(path.name, p.typed, fold(p.intended), Context()) for p in read_pairs(path)]
    cases = []
    for passage in read_passages(path):
        meant = {(error.start, error.end): error.intended for error in passage.errors}
        for found in corrector.check(mask(passage.text), names=True):
            # An unlabelled word with a capital is mostly a name, which nothing corrects.
            is_name = found.word.istitle() and found.kind == "unknown"
            intended = meant.get((found.start, found.end), found.word if is_name else "?")
            if intended != "?":
                sides = passage.text[: found.start], passage.text[found.end :]
                context = corrector.tokenizer.context(*sides, corrector.ranker.token_of)
                cases.append(Case(path.name, plain_form(found.word), fold(intended), context))
    return cases


def scores_under(model: Model, weights: Weights, cases: list[Case]) -> list[dict[str, float]]:
    """For each case, every candidate's score; the empty text stands for none of them."""
    ranker = Corrector(model, 0, weights, replace(SearchLimits(), kept=99, rescored=99)).ranker
    scored = (ranker.scores(case.typed, case.context, 10) for case in cases)
    return [{fold(text): s for text, s in scores.items()} | {"": none} for scores, none in scored]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder of test sets")
    data, model, present = parser.parse_args().data, Model.load(shipped_model()), Weights()
    cases, shares = [], []
    for name, (share, most) in SHARES.items():
        own = read_cases(data / name, Corrector(model))
        own = own[:: -(-len(own) // most)]
        cases += own
        shares += [1000 * share / len(own)] * len(own)
    names = [field.name for field in fields(Weights) if field.name not in UNFITTED]
    silent = replace(present, **dict.fromkeys(names, 0.0))
    tables = scores_under(model, silent, cases)
    texts = [list(table) for table in tables]

    def column(tables: list[dict[str, float]]) -> np.ndarray:
        return np.array([table[t] for table, own in zip(tables, texts, strict=True) for t in own])

    fixed = column(tables)
    probes = (scores_under(model, replace(silent, **{name: 1.0}), cases) for name in names)
    features = np.column_stack([column(probe) - fixed for probe in probes])
    starts = np.cumsum([0, *map(len, texts)])[:-1]
    owners = np.repeat(np.arange(len(cases)), list(map(len, texts)))
    right = starts + [
        own.index(case.intended if case.intended in own else "")
        for case, own in zip(cases, texts, strict=True)
    ]
    fitting = np.array([case.is_for_fitting for case in cases])
    mass = np.array(shares) * fitting
    first_guess = np.array([getattr(present, name) for name in names])
    weights = first_guess.copy()
    for _ in range(60):  # damped Newton steps
        scores = features @ weights + fixed
        chances = np.exp(scores - np.maximum.reduceat(scores, starts)[owners])
        chances /= np.add.reduceat(chances, starts)[owners]
        means = np.add.reduceat(features * chances[:, None], starts)
        slope = mass @ (features[right] - means) - STEADINESS * (weights - first_guess)
        spread = (features * (chances * mass[owners])[:, None]).T @ features
        spread += STEADINESS * np.eye(len(names)) - (means * mass[:, None]).T @ means
        weights += 0.3 * np.linalg.solve(spread, slope)
    for name, weight in zip(names, weights, strict=True):
        print(f"{name} = {weight:.2f}")
    scores[np.cumsum(list(map(len, texts))) - 1] = -np.inf
    is_first = (scores[right] == np.maximum.reduceat(scores, starts)) & (scores[right] > -np.inf)
    for name in SHARES:
        own = np.array([case.source == name for case in cases])
        halves = (100 * is_first[own & half].mean() for half in (fitting, ~fitting))
        print("{}: top 1 {:.1f} on the fitted half, {:.1f} on the other".format(name, *halves))


if __name__ == "__main__":
    main()
