"""What `spellgui evaluate` does not say about the shipped model.

    python benchmarks/quality.py DATA [PART ...] [--clean PROSE.txt ...] [--packages DIR]

calibration   how often a first suggestion is right, by the probability that it was given
search        what a far wider search would score
prose         marks on real words in the edited prose that --clean names
unseen        the scores of a model whose training saw no test misspelling
context       what each language model adds
phones        letter to phone on held-out words

The last three need the model's sources: --packages names the rebuild's cache.
"""

import argparse
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from random import Random

import marisa_trie
import numpy as np
from passages import PASSAGES, TOTALS, ignore, totals_cell
from tables import markdown
from word_lists import LISTS, Misspelling, race, read_list, top_cells

from spellgui import Speller
from spellgui.engine.corrector import Corrector
from spellgui.engine.model.model import Model
from spellgui.engine.suggest.candidates import Beam, SearchLimits
from spellgui.evaluation.passage_files import read_passages
from spellgui.evaluation.scoring import Suggest, score_passages
from spellgui.locations import shipped_model
from spellgui.text.masks import mask
from spellgui.text.tokens import fold
from spellgui.training.english.recipe import English
from spellgui.training.english.sources.packages import fetch
from spellgui.training.ngrams import count_ngrams, pack_ngrams, token_stream
from spellgui.training.phonetics.letter_to_phone import train_letter_to_phone
from spellgui.training.phonetics.pronunciations import PhoneSet

BANDS = (0, 0.3, 0.5, 0.7, 0.85, 0.95, 1.01)
FEWEST = 20  # cases in a band for its share to be shown
UNTUNED = SearchLimits(30, Beam(30, 200, 16, 30, 1000), Beam(15, 60, 16, 15, 1000), 0, 3, 30)


def flagged_cases(path: Path, speller: Speller) -> list[Misspelling]:
    cases = []
    for passage in read_passages(path):
        text, flagged = passage.text, {(f.start, f.end) for f in speller.check(passage.text)}
        cases += [
            Misspelling(error.typed, error.intended, text[: error.start], text[error.end :])
            for error in passage.errors
            if error.intended != "?" and (error.start, error.end) in flagged
        ]
    return cases


def firsts(corrector: Corrector, cases: list[Misspelling]) -> np.ndarray:
    """Each first suggestion's probability, and whether it is right."""
    answers = (
        (corrector.ranker.suggest(typed, *sides, 1), meant) for typed, meant, *sides in cases
    )
    return np.array(
        [(s[0].probability, fold(s[0].text) == fold(meant)) for s, meant in answers if s]
    )


def calibration(model: Model, sets: dict[str, list[Misspelling]]) -> str:
    corrector = Corrector(model)
    return calibration_table({name: firsts(corrector, cases) for name, cases in sets.items()})


def calibration_table(sets: dict[str, np.ndarray]) -> str:
    rows = []
    for name, answers in sets.items():
        given, right = answers.T
        bands = [right[np.digitize(given, BANDS) == band] for band in range(1, len(BANDS))]
        rows.append([name, *(f"{100 * b.mean():.0f}" if len(b) >= FEWEST else "" for b in bands)])
    return markdown(["Given", *(f"to {limit}" for limit in BANDS[1:-1]), "above"], rows)


def score_lists(title: str, corrector: Corrector, data: Path) -> str:
    spellers = {title: suggester(corrector)}
    results = {name: race(read_list(data, name), spellers) for name in LISTS}
    return markdown(["Top 1 / 5 / 10", *LISTS], [[title, *top_cells(results, title)]])


def suggester(corrector: Corrector) -> Suggest:
    return lambda word, left, right: [s.text for s in corrector.suggest(word, left, right, 10)]


def clean_prose(paths: list[Path]) -> str:
    rows = []
    for path in paths:
        text = path.read_text("utf-8")
        words = len(text.split())
        marks = sum(finding.kind in ("confused", "split") for finding in Speller().check(text))
        rows.append([path.stem, f"{words:,}", f"{10_000 * marks / words:.1f}"])
    return markdown(["Text", "Words", "Marks in 10,000 words"], rows)


def unseen(english: English, model: Model, data: Path) -> str:
    """Estimates the error models again. The confusion sets stay as they were built."""
    files = {name: read_passages(data / f"{name}.jsonl") for name in PASSAGES}
    banned = {fold(pair.typed) for name in LISTS for pair in read_list(data, name)}
    banned |= {fold(error.typed) for own in files.values() for each in own for error in each.errors}
    english.real_pairs = [pair for pair in english.real_pairs if pair[0] not in banned]
    kept = marisa_trie.Trie(pair for pair in model.pairs if pair.split("\t")[0] not in banned)
    corrector = Corrector(replace(model, channel=english.channel, pairs=kept))
    scores = (
        score_passages(own, lambda text: corrector.check(mask(text)), suggester(corrector), ignore)
        for own in files.values()
    )
    title = "trained on no test misspelling"
    running_text = markdown(TOTALS, [[title, *map(totals_cell, scores)]])
    return f"{running_text}\n\n{score_lists(title, corrector, data)}"


def context(english: English, model: Model, in_context: list[Misspelling]) -> str:
    stream = token_stream(english.prose, model.dictionary)
    counted = pack_ngrams(count_ngrams(stream, len(model.trigrams.word_backoffs) - 1))
    without = [Misspelling(typed, meant) for typed, meant, *_ in in_context]
    variants = (
        ("none", model, without),
        ("trigrams of our own prose", replace(model, trigrams=counted, network=None), in_context),
        ("PocketSphinx's trigrams", replace(model, network=None), in_context),
        ("those and the context network, as shipped", model, in_context),
    )
    rows = (
        [name, f"{100 * firsts(Corrector(variant), cases)[:, 1].mean():.1f}"]
        for name, variant, cases in variants
    )
    return markdown(["Language model", f"Percent of {len(in_context):,}"], rows)


def letter_to_phone(english: English, model: Model) -> str:
    words = Random(0).sample(english.regular_words, len(english.regular_words))
    tests, said = words[: len(words) // 5], english.pronunciations
    alphabet, phones = model.dictionary.alphabet, PhoneSet(said)
    taught = {word: said[word] for word in words[len(tests) :]}
    decoder = train_letter_to_phone(taught, alphabet, phones).decoder()
    hits = [
        [
            guess in map(phones.encode, said[word])
            for guess, _ in decoder.decode(alphabet.encode(word), 3)
        ]
        for word in tests
    ]
    first, among = np.mean([any(hit[:1]) for hit in hits]), np.mean([any(hit) for hit in hits])
    return f"Of {len(tests):,} held-out words, {first:.1%} are right first, {among:.1%} in three."


def parts(arguments: argparse.Namespace) -> dict[str, Callable[[], str]]:
    data, model = arguments.data, Model.load(shipped_model())
    alone = {name: read_list(data, name) for name in LISTS}
    inside = {
        name: flagged_cases(data / f"{name}.jsonl", Speller()) for name in ("holbrook", "jfleg")
    }
    wide = Corrector(model, limits=UNTUNED)
    found = {
        "calibration": lambda: calibration(model, alone | inside),
        "search": lambda: score_lists("with a search too wide to be fast", wide, data),
        "prose": lambda: clean_prose(arguments.clean),
    }
    if not arguments.packages:
        return found
    english = English(fetch(arguments.packages), ignore)
    return found | {
        "unseen": lambda: unseen(english, model, data),
        "context": lambda: context(english, model, inside["holbrook"] + inside["jfleg"]),
        "phones": lambda: letter_to_phone(english, model),
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of test sets")
    parser.add_argument("parts", nargs="*", help="by default, all that the options allow")
    parser.add_argument("--clean", type=Path, nargs="+", default=[], help="well-edited prose")
    parser.add_argument("--packages", type=Path, help="where the rebuild keeps its packages")
    arguments = parser.parse_intermixed_args()
    known = parts(arguments)
    if unknown := set(arguments.parts) - known.keys():
        parser.error(f"there is no part called {min(unknown)}, or it needs --packages")
    for name in arguments.parts or known:
        print(known[name](), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
