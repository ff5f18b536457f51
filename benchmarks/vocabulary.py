"""What is flagged as unknown: right words that should not be, and misspellings that should."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from passages import aspell, ignore
from peers import ASPELL, OURS
from tables import markdown

from spellgui import Finding, Speller
from spellgui.engine.model.model import Model
from spellgui.evaluation.passage_files import read_passages
from spellgui.evaluation.scoring import score_passages
from spellgui.locations import shipped_model
from spellgui.storage.formats.pair_files import read_pairs

MISSPELLINGS = ("birkbeck", "toefl")
HEADER = (
    "Flagged",
    "Of 150 modern words and names",
    "Alarms in 1,000 words of web",
    *(f"Percent of {name}" for name in MISSPELLINGS),
)
COMMON = 3000  # words
PLACES = (
    "We met Dr. {} there.",
    "We met {} there.",
    "{} was there.",
    "{} was the subject that the committee had been asked to discuss at its annual meeting.",
)

Check = Callable[[str], list[Finding]]


def modern_words() -> list[str]:
    _comment, *lines = Path(__file__).with_name("modern_words.txt").read_text("utf-8").splitlines()
    return [word for line in lines for word in line.partition(":")[2].split()]


def flagged(check: Check, words: list[str]) -> list[str]:
    """Each inside a sentence, where a capital suggests a name."""
    return [word for word in words if check(f"We saw {word} there.")]


def cells(check: Check, data: Path) -> list[object]:
    web = score_passages(read_passages(data / "web.jsonl"), check, lambda *_: [], ignore)
    lists = ([pair.typed for pair in read_pairs(data / f"{name}.tsv")] for name in MISSPELLINGS)
    shares = (sum(bool(check(word)) for word in typed) / len(typed) for typed in lists)
    return [len(flagged(check, modern_words())), web.alarms, *(f"{100 * it:.2f}" for it in shares)]


def capitalised_table(check: Check, data: Path) -> str:
    """Misspellings of common words. With a capital some spell a name: Hugh for huge."""
    lexicon = Model.load(shipped_model()).dictionary.lexicon
    most, columns = sorted(lexicon.rarity)[COMMON], {}
    for name in MISSPELLINGS:
        typed = [
            pair.typed
            for pair in read_pairs(data / f"{name}.tsv")
            if pair.intended.islower() and pair.intended in lexicon.words
            if lexicon.rarity[lexicon.words[pair.intended]] <= most
        ]
        columns[name] = typed
        columns[f"{name}, no listed name"] = [it for it in typed if it.lower() not in lexicon.words]

    def percent(place: str, words: list[str]) -> str:
        count = sum(bool(check(place.format(word.capitalize()))) for word in words)
        return f"{100 * count / len(words):.1f}"

    rows = ([place, *(percent(place, own) for own in columns.values())] for place in PLACES)
    return markdown(["Percent flagged", *columns], rows)


def vocabulary_table(data: Path) -> str:
    ours = partial(Speller().check, real_words=False)
    checks = {OURS: ours, "with names": partial(ours, names=True), ASPELL: aspell().check}
    table = markdown(HEADER, ([name, *cells(check, data)] for name, check in checks.items()))
    modern = f"Flagged by {OURS}: {', '.join(flagged(ours, modern_words()))}"
    return f"{table}\n\n{modern}\n\n{capitalised_table(ours, data)}"
