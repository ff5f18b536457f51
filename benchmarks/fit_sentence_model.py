"""Fits the weights in engine/sentence/weights.py by likelihood.

    python benchmarks/fit_sentence_model.py DATA PROSE... --cache DIR

DATA is the folder of public test sets. PROSE is edited text, in which every mark is a wrong one.
Reading takes minutes, so the evidence is kept in DIR and a refit takes seconds; delete it when the
models or the reading change. The weights also choose which words are examined, so after a large
change read and fit once more. The table is cross-validated: each fifth of each source is scored
by weights from the rest.
"""

import argparse
import pickle
import re
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from itertools import accumulate
from pathlib import Path

import numpy as np
from spellgui.engine.sentence.weights import ScreeningWeights, SentenceWeights

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.model import Model
from spellgui.engine.sentence.candidates import CandidateSet
from spellgui.engine.sentence.features import Features, features, screening_features
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.reading import priors_of
from spellgui.engine.sentence.second_pass import SecondPass
from spellgui.engine.sentence.sentences import sentence_spans
from spellgui.evaluation.passage_files import LabelledPassage, read_passages
from spellgui.locations import shipped_model
from spellgui.storage.sentence_model.install import sentence_model_folder
from spellgui.text.masks import markup_for, mask
from spellgui.text.tokens import fold

# What a wrong mark costs, and an error that is left in. Children follow a wrong mark.
COSTS = {"holbrook": (5.0, 2.0), "learners": (1.0, 4.0), "web": (1.0, 5.0), "prose": (8.0, 0)}
LABELLED = ("holbrook", "learners", "web")
LONE_SENTENCE_OF_PROSE = 0.05  # a manual is seldom checked a sentence at a time
FOLDS = 5
STRETCH = 12  # passages that are also taken as one text, for the prior
PROSE_WORDS = 5000  # from each file
SAMPLED = 10  # one in so many of the right words that the screening settled
STEADINESS = 0.5  # the pull of each weight towards 0
RIGHT, UNFOUND = -2, -1
IN_STRETCHES = " in stretches"


@dataclass(frozen=True)
class Case:
    span: CandidateSet
    meant: str | None  # folded; None if the span is right
    sentence: str
    place: float  # in its source, from 0 to 1
    mass: float
    prior_in_stretch: float

    @property
    def outcome(self) -> int:
        texts = [fold(candidate.text) for candidate in self.span.candidates]
        if self.meant is None:
            return RIGHT
        return texts.index(self.meant) if self.meant in texts else UNFOUND


def prose_of(path: Path) -> list[LabelledPassage]:
    """Paragraphs from the middle, away from title pages."""
    paragraphs = re.split(r"\n\s*\n", mask(path.read_text("utf-8"), markup_for(path)))
    middle = paragraphs[len(paragraphs) // 3 :]
    totals = accumulate(len(paragraph.split()) for paragraph in middle)
    kept = (each for each, total in zip(middle, totals, strict=True) if total <= PROSE_WORDS)
    return [LabelledPassage("", paragraph, ()) for paragraph in kept]


def meant_at(passage: LabelledPassage, start: int, end: int, span: CandidateSet) -> str | None:
    """None if the span is right as a whole, and "?" if the labels do not tell."""
    errors = [error for error in passage.errors if start < error.end and error.start < end]
    for error in errors:
        if error.intended == "?":
            return "?"
        if (error.start, error.end) == (start, end):
            is_settled = fold(error.intended) in (span.typed, fold(span.current.text))
            return "?" if is_settled and not span.is_misspelt else fold(error.intended)
    if span.is_misspelt or (errors and span.first == span.last):
        return "?"
    return None


def read(
    second: SecondPass, corrector: Corrector, passages: list[LabelledPassage]
) -> Iterator[Case]:
    settled = 0
    for first in range(0, len(passages), STRETCH):
        stretch = passages[first : first + STRETCH]
        whole = corrector.detector.look_up("\n\n".join(mask(each.text) for each in stretch))
        priors, before = priors_of(whole), 0
        for passage in stretch:
            words = corrector.tokenizer.tokenize(mask(passage.text))
            for offset, stop, indices in sentence_spans(words):
                reading = second.read(words.text[offset:stop])
                for span in reading.candidate_sets():
                    start, end = words.bounds(indices[span.first], indices[span.last])
                    meant = meant_at(passage, start, end, span)
                    is_settled = meant is None and not span.is_examined
                    settled += is_settled
                    if meant != "?" and not (is_settled and settled % SAMPLED):
                        prior = priors.item(before + indices[span.first])
                        mass = SAMPLED if is_settled else 1
                        sentence = reading.text.passage.text
                        yield Case(span, meant, sentence, first / len(passages), mass, prior)
            before += len(words)


def outcomes_in_stretch(case: Case) -> list[Features]:
    rows = features(case.span)
    return rows if case.span.is_misspelt else [r | {"prior": case.prior_in_stretch} for r in rows]


def cost_of(case: Case, source: str) -> float:
    if case.span.is_misspelt:
        return 1
    name = source.split()[0]
    return COSTS[name][case.meant is not None] * (
        LONE_SENTENCE_OF_PROSE if source == "prose" else 1
    )


class Table:
    """A row of features for each outcome of each case."""

    def __init__(
        self,
        sources: dict[str, list[Case]],
        weights: ScreeningWeights | SentenceWeights,
        outcomes: Callable[[Case, str], list[Features]],
    ) -> None:
        self.names, self.start = list(asdict(weights)), np.array(list(asdict(weights).values()))
        blocks, self.cases, names = [], [], []
        for source, cases in sources.items():
            for case in cases:
                rows = [*outcomes(case, source), *([] if case.span.is_misspelt else [{}])]
                blocks.append(
                    np.array([[r.get(n, 0) for n in self.names] for r in rows], "float32")
                )
                self.cases.append(case)
                names.append(source)
        self.sources, self.rows = np.array(names), np.concatenate(blocks)
        sizes = np.array([len(block) for block in blocks])
        self.starts, self.owners = sizes.cumsum() - sizes, np.repeat(np.arange(len(sizes)), sizes)
        self.is_real = np.array([not case.span.is_misspelt for case in self.cases])
        self.outcomes = np.array([case.outcome for case in self.cases])
        self.chosen = self.starts + np.select(
            [self.outcomes == RIGHT, self.outcomes == UNFOUND],
            [sizes - 1, sizes - 1 - self.is_real],
            self.outcomes,
        )
        self.folds = np.array([int(case.place * FOLDS) for case in self.cases])
        pairs = zip(self.cases, names, strict=True)
        self.masses = np.array([case.mass * cost_of(case, name) / 2 for case, name in pairs])

    def chances(self, scores: np.ndarray) -> np.ndarray:
        odds = np.exp(scores - np.maximum.reduceat(scores, self.starts)[self.owners])
        return odds / np.add.reduceat(odds, self.starts)[self.owners]

    def fit(self, masses: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """Newton's method, with each step halved until it helps."""

        def loss(weights: np.ndarray) -> float:
            found = self.chances(self.rows @ weights)[self.chosen]
            return STEADINESS * weights @ weights / 2 - masses @ np.log(found + 1e-300)

        for _ in range(30):
            chances = self.chances(self.rows @ weights)
            weighted = self.rows * chances[:, None].astype(np.float32)
            means = np.add.reduceat(weighted, self.starts)
            slope = masses @ (self.rows[self.chosen] - means) - STEADINESS * weights
            spread = (weighted * masses[self.owners, None].astype(np.float32)).T @ self.rows
            spread = (
                spread - (means * masses[:, None]).T @ means + STEADINESS * np.eye(len(weights))
            )
            step, before = np.linalg.solve(spread, slope), loss(weights)
            while (after := loss(weights + step)) > before:
                step /= 2
            weights = weights + step
            if before - after < 0.05:
                break
        return weights

    def cross_validated(self, weights: np.ndarray) -> np.ndarray:
        """Each row's score."""
        scores = np.empty(len(self.rows))
        for part in range(FOLDS):
            own = self.folds[self.owners] == part
            scores[own] = self.rows[own] @ self.fit(self.masses * (self.folds != part), weights)
        return scores

    def verdicts(self, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each case, the log odds that it is wrong and the index of its first suggestion."""
        own = [
            scores[start : start + len(case.span.candidates)]
            for start, case in zip(self.starts, self.cases, strict=True)
        ]
        log_odds = np.array([np.logaddexp.reduce(each) for each in own])
        return log_odds, np.array([each.argmax() for each in own])


def screening_table(sources: dict[str, list[Case]]) -> Table:
    real = {name: [c for c in own if not c.span.is_misspelt] for name, own in sources.items()}
    table = Table(real, ScreeningWeights(), lambda case, _: screening_features(case.span))
    table.masses = np.array([case.mass for case in table.cases])
    return table


def examined_table(sources: dict[str, list[Case]]) -> Table:
    """Each case is there twice: in its sentence alone, and in its stretch."""
    twice = {
        name + setting: [case for case in cases if case.span.is_examined]
        for name, cases in sources.items()
        for setting in ("", IN_STRETCHES)
    }

    def outcomes(case: Case, source: str) -> list[Features]:
        return outcomes_in_stretch(case) if source.endswith(IN_STRETCHES) else features(case.span)

    return Table(twice, SentenceWeights(), outcomes)


def report(table: Table, scores: np.ndarray, words: dict[str, int]) -> None:
    log_odds, firsts = table.verdicts(scores)
    is_marked, is_first = table.is_real & (log_odds > 0), firsts == table.outcomes
    print(f"{'':26}{'misspellings':>14}{'real words':>14}{'wrong marks in 1,000 words':>28}")
    for source in dict.fromkeys(table.sources):
        own = table.sources == source
        misspelt, real = own & ~table.is_real, own & table.is_real & (table.outcomes != RIGHT)
        wrong = (own & is_marked & (table.outcomes == RIGHT)).sum()
        print(
            f"{source:26}{(misspelt & is_first).sum():7} of{misspelt.sum():4}"
            f"{(real & is_marked & is_first).sum():7} of{real.sum():4}"
            f"{1000 * wrong / words[source.split()[0]]:28.2f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("prose", type=Path, nargs="+")
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--sentence-model", type=Path, default=sentence_model_folder())
    arguments = parser.parse_args()
    model, network = Model.load(shipped_model()), MaskedLanguageModel(arguments.sentence_model)
    sources = {name: read_passages(arguments.data / f"{name}.jsonl") for name in LABELLED}
    sources["prose"] = [passage for path in arguments.prose for passage in prose_of(path)]
    arguments.cache.mkdir(exist_ok=True)
    cases = {}
    for name, passages in sources.items():
        kept = arguments.cache / f"{name}.pickle"
        if not kept.exists():
            corrector = Corrector(model)
            second = SecondPass(model, corrector, network)
            kept.write_bytes(pickle.dumps(list(read(second, corrector, passages))))
        cases[name] = pickle.loads(kept.read_bytes())
    words = {name: sum(len(each.text.split()) for each in own) for name, own in sources.items()}
    screening, examined = screening_table(cases), examined_table(cases)
    for title, table in ("ScreeningWeights", screening), ("SentenceWeights", examined):
        weights = table.fit(table.masses, table.start)
        print(f"\n{title}")
        for name, weight in zip(table.names, weights, strict=True):
            print(f"{name} = {weight:.3f}")
    report(examined, examined.cross_validated(weights), words)


if __name__ == "__main__":
    main()
