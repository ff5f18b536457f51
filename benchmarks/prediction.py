"""Word prediction: the keys that it saves, the misspelt starts that it sees through, and its time.

    python benchmarks/prediction.py DATA [keys] [starts] [time]
    python benchmarks/prediction.py DATA fit

A perfect typist writes each passage, and takes a word, with one key that also gives the space, as
soon as it is among five offers with the right capitals. All other characters cost a key each.
"""

import argparse
import re
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from random import Random

from speed import SENTENCE, timed
from tables import as_table, markdown
from word_lists import SAMPLE, TURN, Misspelling, read_list

from spellgui import Speller, Suggestion
from spellgui.engine.corrector import Corrector
from spellgui.engine.model.model import Model
from spellgui.engine.prediction import Predictor
from spellgui.engine.weights import fitted
from spellgui.evaluation.passage_files import read_passages
from spellgui.locations import shipped_model, shipped_weights
from spellgui.training.fitting import store

OFFERS = 5
LETTERS = 5
WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
FIT_PASSAGES, FIT_PAIRS = 150, 1_500
STEPS = {"trigrams": 0.1, "network": 0.1, "grade": 0.1, "letters": 0.1, "sounds": 0.1}

Complete = Callable[[str, str, int], list[Suggestion]]


def texts_of(data: Path) -> list[str]:
    return [passage.text for passage in read_passages(data / "web.jsonl")]


def keys_for(word: str, left: str, complete: Complete) -> int:
    """With the space."""
    for typed in range(len(word)):
        if word in (offer.text for offer in complete(word[:typed], left, OFFERS)):
            return typed + 1
    return len(word) + 1


def keys_saved(texts: Sequence[str], complete: Complete) -> tuple[float, float]:
    """In percent: of the words with a space after each, and of every character of the texts."""
    words = [(word[0], text[: word.start()]) for text in texts for word in WORD.finditer(text)]
    saved = [len(word) + 1 - keys_for(word, left, complete) for word, left in words]
    # Before punctuation, the space that came with the word was no saving.
    ends = (text[word.end() :][:1] for text in texts for word in WORD.finditer(text))
    idle = sum(keys > 0 and end not in ("", " ") for keys, end in zip(saved, ends, strict=True))
    of_words = sum(saved) / sum(len(word) + 1 for word, _ in words)
    return 100 * of_words, 100 * (sum(saved) - idle) / sum(len(text) + 1 for text in texts)


def found(cases: Sequence[Misspelling], complete: Complete) -> float:
    def is_found(case: Misspelling) -> bool:
        offers = complete(case.typed[:LETTERS], "", OFFERS)
        return case.intended.lower() in (offer.text.lower() for offer in offers)

    return 100 * statistics.mean(map(is_found, cases))


def keys_table(data: Path) -> str:
    texts = texts_of(data)
    of_words, of_all = keys_saved(texts, Speller().complete)
    rows = [
        ("web, a space after each word", f"{of_words:.1f}%", "45%"),
        ("– also counting digits and punctuation", f"{of_all:.1f}%", ""),
    ]
    return markdown(("Keys saved with five offers", "Result", "Target"), rows)


def starts_table(data: Path) -> str:
    cases, complete = read_list(data, "birkbeck"), Speller().complete
    wrong = [c for c in cases if not c.intended.lower().startswith(c.typed[:LETTERS].lower())]
    right = sorted(set(cases) - set(wrong))
    of_wrong, of_right = found(wrong, complete), found(right, complete)
    of_all = (of_wrong * len(wrong) + of_right * len(right)) / (len(wrong) + len(right))
    rows = [
        ("all", f"{len(wrong) + len(right):,}", f"{of_all:.1f}%"),
        ("those with a mistake in these letters", f"{len(wrong):,}", f"{of_wrong:.1f}%"),
    ]
    return markdown(("Birkbeck, the first five letters", "Pairs", "Among five offers"), rows)


def seconds(calls: Sequence[tuple[str, ...]], answer: Callable[..., object]) -> Iterator[float]:
    for arguments in calls:
        begun = time.perf_counter()
        answer(*arguments)
        yield time.perf_counter() - begun


def time_table(data: Path) -> str:
    """No two calls in a row have the same text before them, so nothing is spared by a cache."""
    random, speller = Random(0), Speller()
    typed = list(dict.fromkeys(case.typed for case in read_list(data, "birkbeck", SAMPLE)))
    words = [
        (word[0], text[: word.start()]) for text in texts_of(data) for word in WORD.finditer(text)
    ]
    words = random.sample(words, len(typed))
    work = {
        "suggest": [(word, *SENTENCE.values()) for word in typed],
        "web, after any number of letters": [
            (word[: random.randrange(len(word))], left) for word, left in words
        ],
        "birkbeck's first five letters, inside a sentence": [
            (word[:LETTERS], left) for word, (_, left) in zip(typed, words, strict=True)
        ],
    }
    speller.complete("warm", "it is "), speller.suggest("upp", "it is ")
    times: dict[str, list[float]] = {name: [] for name in work}
    for first in range(0, len(typed), TURN):
        for name, calls in work.items():
            answer = speller.suggest if name == "suggest" else speller.complete
            times[name] += seconds(calls[first : first + TURN], answer)
    beside = "ten suggestions", statistics.mean(times.pop("suggest"))
    return as_table(
        timed(f"five offers: {name}", statistics.mean(own), *beside, "3×")
        for name, own in times.items()
    )


def fit(data: Path) -> str:
    """Steps along each weight in turn, for the sum of both figures on samples. Stores them."""
    model = Model.load(shipped_model())
    texts, cases = texts_of(data)[:FIT_PASSAGES], read_list(data, "birkbeck", FIT_PAIRS)

    def score(weights: dict[str, float]) -> float:
        complete = Predictor(model, Corrector(model), weights).complete
        return keys_saved(texts, complete)[0] + found(cases, complete) / 4

    best = dict(fitted("prediction"))
    best_score = score(best)
    for name in fitted("prediction"):
        for step in STEPS.get(name, 1), -STEPS.get(name, 1):
            while True:
                tried = best | {name: round(best[name] + step, 2)}
                if (tried_score := score(tried)) < best_score + 0.02:
                    break
                best, best_score = tried, tried_score
                print(name, best[name], f"{best_score:.2f}", flush=True)
    store(shipped_weights(), "prediction", best)
    return str(best)


def main() -> None:
    parts = {"keys": keys_table, "starts": starts_table, "time": time_table, "fit": fit}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of test sets")
    parser.add_argument("parts", nargs="*", default=["keys", "starts", "time"])
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - parts.keys():
        parser.error(f"there is no part called {min(unknown)}")
    for name in arguments.parts:
        print(parts[name](arguments.data), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
