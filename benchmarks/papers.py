"""Repeats the experiments of Brill and Moore (2000) and of Toutanova and Moore (2002).

    python benchmarks/papers.py DATA

Throwaway error models are trained on 80% of some real pairs and tried on the rest. Every word of
the shipped dictionary is equally likely. Listed pairs are split at random, as the papers' were;
the test sets are split so that no intended word is on both sides.
"""

import argparse
import zlib
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path
from random import Random

import numpy as np

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import BARRED, UNREACHED
from spellgui.engine.model.error_model import ErrorModel
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.model.word_index import WordIndex
from spellgui.evaluation.passage_files import read_passages
from spellgui.locations import shipped_model
from spellgui.storage.formats.pair_files import read_pairs
from spellgui.text.tokens import fold
from spellgui.training.error_model.baselines import church_gale
from spellgui.training.error_model.evidence import estimate_channel, gather_evidence
from spellgui.training.error_model.rules import PairCounts, Smoothing, estimate

Pairs = list[tuple[str, str]]

CORPORA = {"common errors": ("toefl", "wikipedia", "aspell"), "birkbeck": ("birkbeck",)}
SMOOTHING = Smoothing()
BEST, WIDTH = 10, 200
THEIR_PAIRS, THEIR_TESTS = 10_000, 2_000
BASELINE, FULL = "Church and Gale", "window 4, position"


def fifth(word: str) -> int:
    return zlib.crc32(word.encode()) % 5


class Laboratory:
    def __init__(self, model: Model) -> None:
        self.model, self.dictionary = model, model.dictionary
        self.words = self.dictionary.lexicon.words
        self._is_barred = self.dictionary.lexicon.search_costs(0) == BARRED
        uniform = np.where(self._is_barred, BARRED, 0).astype(np.uint16)
        self._searches, self._scorers = [], []
        for shipped in self.dictionary.letters, self.dictionary.sounds:
            entries = Strings(shipped.symbols, shipped.starts)
            index = WordIndex.build(entries, shipped.owners, uniform)
            self._searches.append(index.search(uniform))
            self._scorers.append(index.scorer())

    def is_fair(self, typed: str, intended: str) -> bool:
        """As in the papers: a non-word, typed for a word that the search may return."""
        is_offered = intended in self.words and not self._is_barred[self.words[intended]]
        return is_offered and typed not in self.words

    def by_letters(self, errors: ErrorModel, typed: str) -> dict[int, int]:
        explained = errors.explain(self.dictionary.alphabet.encode(typed))
        return self._searches[0].best(explained, BEST, WIDTH, UNREACHED)

    def by_both(self, channel: Channel, typed: str) -> tuple[np.ndarray, ...]:
        """The union of both searches: words, letter costs and sound costs."""
        guesses = self.dictionary.guess_pronunciations(typed, 3)
        pronunciations = [(channel.sounds.explain(phones), cost) for phones, cost in guesses]
        found = set(self.by_letters(channel.letters, typed))
        for pronunciation, _ in pronunciations:
            found.update(self._searches[1].best(pronunciation, BEST, WIDTH, UNREACHED))
        words = np.array(sorted(found), np.int32)
        letters, sounds = np.full((2, len(words)), UNREACHED, np.int32)
        explained = channel.letters.explain(self.dictionary.alphabet.encode(typed))
        self._scorers[0].lower(explained, words, 0, letters)
        for pronunciation, cost in pronunciations:
            self._scorers[1].lower(pronunciation, words, cost, sounds)
        return words, letters, sounds

    def accuracy(self, tests: Pairs, costs: list[dict[int, float]], depths: int = 3) -> np.ndarray:
        """1-best, 2-best and so on. Word ids break ties, as a coin would."""
        ranks = []
        for (_, intended), own in zip(tests, costs, strict=True):
            ranked = sorted(own, key=lambda word, own=own: (own[word], zlib.crc32(b"%d" % word)))
            meant = self.words[intended]
            ranks.append(ranked.index(meant) if meant in own else UNREACHED)
        return np.array([100 * np.mean(np.array(ranks) <= depth) for depth in range(depths)])

    def letter_models(self, training: Pairs, windows: Iterable[int]) -> dict[str, ErrorModel]:
        alphabet, models = self.dictionary.alphabet, {}
        typed, words = (alphabet.pack(side) for side in zip(*training, strict=True))
        single_edits = PairCounts.of(words, typed, window=1)
        models[BASELINE] = church_gale(single_edits, alphabet.size, SMOOTHING)
        for window in windows:
            evidence = PairCounts.of(words, typed, window=window)
            for name, own in ("", evidence.without_position()), (", position", evidence):
                models[f"window {window}{name}"] = estimate(own, alphabet.size, SMOOTHING)
        return models

    def channel(self, training: Pairs) -> Channel:
        evidence = gather_evidence(training, self.dictionary)
        return estimate_channel(evidence, self.dictionary, SMOOTHING, SMOOTHING)


def show(results: dict[str, np.ndarray], baseline: str) -> None:
    for name, figures in results.items():
        fewer = 1 - (100 - figures[0]) / (100 - results[baseline][0])
        shown = " / ".join(f"{figure:.1f}" for figure in figures)
        print(f"  {name:22}{shown}   {fewer:4.0%} fewer errors than {baseline}")


def sounds_table(lab: Laboratory, training: Pairs, tests: Pairs) -> None:
    def mixing(train: Pairs, test: Pairs) -> Callable[[float], np.ndarray]:
        channel = lab.channel(train)
        found = [lab.by_both(channel, typed) for typed, _ in test]
        return lambda share: lab.accuracy(
            test,
            [dict(zip(w.tolist(), (1 - share) * a + share * b, strict=True)) for w, a, b in found],
        )

    tuning = [pair for pair in training if fifth(pair[1]) == 1]
    trial = mixing([pair for pair in training if fifth(pair[1]) != 1], tuning)
    share = max(np.arange(0.1, 1, 0.1), key=lambda share: trial(share)[0])
    final = mixing(training, tests)
    show(
        {"letters": final(0), "sounds": final(1), f"both, {share:.1f} sounds": final(share)},
        "letters",
    )


def letters_table(
    lab: Laboratory, title: str, training: Pairs, tests: Pairs, windows: Iterable[int] = range(5)
) -> None:
    taught = {intended for _, intended in training}
    seen = np.mean([intended in taught for _, intended in tests])
    print(f"{title}: {len(training):,} pairs to train, {len(tests):,} to test; 1, 2, 3-best")
    print(f"  training has the intended word of {seen:.0%} of the tests")
    results = {
        name: lab.accuracy(tests, [lab.by_letters(errors, typed) for typed, _ in tests])
        for name, errors in lab.letter_models(training, windows).items()
    }
    show(results, BASELINE)


def their_conditions(lab: Laboratory) -> None:
    """10,000 listed pairs split at random. Then more pairs, and as many pairs of fewer words."""
    listed = sorted(tuple(pair.split("\t")) for pair in lab.model.pairs)
    corrections = Counter(typed for typed, _ in listed)
    pairs = [(a, b) for a, b in listed if corrections[a] == 1 and a.isalpha() and lab.is_fair(a, b)]
    Random(0).shuffle(pairs)
    tests, training = pairs[:THEIR_TESTS], pairs[THEIR_TESTS:THEIR_PAIRS]
    letters_table(lab, "listed pairs", training, tests)
    sounds_table(lab, training, tests)
    letters_table(lab, "all listed pairs", pairs[THEIR_TESTS:], tests, [4])
    by_word = sorted(pairs, key=lambda pair: zlib.crc32(pair[1].encode()))
    few = Random(0).sample(by_word[:THEIR_PAIRS], THEIR_PAIRS)
    letters_table(lab, "every listed pair of some words", few[THEIR_TESTS:], few[:THEIR_TESTS], [4])


def trigram_table(lab: Laboratory, pairs: Pairs, data: Path) -> None:
    """Real misspellings in their sentences, rescored by the trigram with left context only."""
    corrector, lexicon = Corrector(lab.model), lab.dictionary.lexicon
    tests, contexts = [], []
    for name in "holbrook", "jfleg":
        for passage in read_passages(data / f"{name}.jsonl"):
            for error in passage.errors:
                typed, intended = fold(error.typed), fold(error.intended)
                if typed.isalpha() and lab.is_fair(typed, intended):
                    tests.append((typed, intended))
                    left = passage.text[: error.start]
                    contexts.append(
                        corrector.tokenizer.context(left, "", corrector.ranker.token_of)
                    )
    meant = {intended for _, intended in tests}
    models = lab.letter_models([pair for pair in pairs if pair[1] not in meant], [4])
    trigrams, results = lab.model.trigrams.model(), {}
    for name in BASELINE, FULL:
        rescored = []
        for (typed, _), context in zip(tests, contexts, strict=True):
            costs = lab.by_letters(models[name], typed)
            words = np.array(list(costs), np.int32)
            fits = np.empty_like(words)
            trigrams.context_costs(lexicon.tokens[words].astype(np.int32), context.around, fits)
            totals = fits + lexicon.rarity[words] + list(costs.values())
            rescored.append(dict(zip(costs, totals, strict=True)))
        results[name] = lab.accuracy(tests, rescored)
    print(f"with a trigram: {len(tests):,} misspellings in their sentences")
    show(results, BASELINE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder of test sets")
    data, lab = parser.parse_args().data, Laboratory(Model.load(shipped_model()))
    their_conditions(lab)
    everything = []
    for corpus, names in CORPORA.items():
        read = (pair for name in names for pair in read_pairs(data / f"{name}.tsv"))
        folded = sorted({(fold(pair.typed), fold(pair.intended)) for pair in read})
        pairs = [pair for pair in folded if lab.is_fair(*pair)]
        everything += pairs
        training = [pair for pair in pairs if fifth(pair[1])]
        tests = [pair for pair in pairs if not fifth(pair[1])]
        letters_table(lab, corpus, training, tests)
        sounds_table(lab, training, tests)
    trigram_table(lab, everything, data)


if __name__ == "__main__":
    main()
