"""What the sentence model costs, and how far its marks and probabilities can be trusted.

    python benchmarks/sentence_model.py DATA [PART ...] [--clean PROSE.txt ...]

cost          processor time beside one bare forward pass over the same text, and memory
calibration   how often a first suggestion is right, by the probability that it was given
prose         marks on real words in a sample of each file that --clean names
writers       the tagger's marks for each child, as a stranger and after their earlier passages

`compare.py DATA passages --sentence-model DIR` gives the share of errors that are fixed.
"""

import argparse
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, groupby
from pathlib import Path

import numpy as np
from passages import PASSAGES
from prose import default_prose
from quality import calibration_table
from tables import Row, as_table, markdown

from spellgui import Speller
from spellgui.engine.reasons import EDITS, REASONS
from spellgui.engine.sentence.cloze import MOST_SUBWORDS
from spellgui.engine.sentence.network import END, START, MaskedLanguageModel
from spellgui.evaluation.edits import edits_between
from spellgui.evaluation.passage_files import read_corrected, read_passages
from spellgui.storage.sentence_model.install import sentence_model_folder
from spellgui.text.tokens import fold

TIMED_WORDS = 1000
PEAK = """
import re, sys, spellgui
spellgui.Speller(sentence_model=sys.argv[1] or None).check(sys.stdin.read())
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])"""


def sample(prose: str, words: int) -> list[str]:
    """Whole paragraphs in a row, away from the title page."""
    paragraphs = re.split(r"\n\s*\n", prose)
    sizes = [len(paragraph.split()) for paragraph in paragraphs]
    skipped = max(sum(sizes) - words, 0) // 2
    ends = zip(paragraphs, accumulate(sizes), strict=True)
    return [paragraph for paragraph, end in ends if skipped < end <= skipped + words]


def cost(data: Path, folder: Path) -> str:
    """The two take turns, a paragraph at a time, so that both meet the same load."""
    texts = {"Python's manual": sample(default_prose(), TIMED_WORDS)}
    for name in PASSAGES:
        whole = [each.text for each in read_passages(data / f"{name}.jsonl")]
        texts[name] = whole[:: sum(len(each.split()) for each in whole) // TIMED_WORDS]
    network, speller, rows = MaskedLanguageModel(folder), Speller(sentence_model=folder), []
    speller.check("It is warming upp.")
    for name, paragraphs in texts.items():
        ours = bare = 0.0
        for paragraph in paragraphs:
            begun = time.process_time()
            speller.check(paragraph)
            between = time.process_time()
            for sentence in re.split(r"(?<=[.!?])\s+(?=[A-Z])", paragraph):
                subwords = network.subwords_of(sentence)[:MOST_SUBWORDS]
                places = range(len(subwords) + 2)
                visible = np.ones((len(places), len(places)), bool)
                network.predict([START, *subwords, END], places, visible, places[1:-1])
            ours, bare = ours + between - begun, bare + time.process_time() - between
        each = 1000 / sum(len(paragraph.split()) for paragraph in paragraphs)
        times = f"{ours * each:.1f} ms", f"a bare pass: {bare * each:.1f} ms"
        rows.append(
            Row(
                f"a word of {name}",
                *times,
                f"{ours / bare:.1f}×",
                "3.5×" if name in PASSAGES[:2] else "2×",
            )
        )
    text = "\n\n".join(texts["learners"])
    with_it, without = (peak_megabytes(text, option) for option in (str(folder), ""))
    sizes = f"{with_it:.0f} MB", f"without the model: {without:.0f} MB"
    return as_table([*rows, Row("peak memory", *sizes, f"+{with_it - without:.0f} MB", "+300 MB")])


def peak_megabytes(text: str, folder: str) -> float:
    kibibytes = subprocess.check_output([sys.executable, "-c", PEAK, folder], input=text.encode())
    return int(kibibytes) * 1024 / 1e6


def calibration(data: Path, folder: Path) -> str:
    speller = Speller(sentence_model=folder)

    def firsts(name: str) -> Iterator[tuple[float, bool]]:
        for passage in read_passages(data / f"{name}.jsonl"):
            text, meant = passage.text, {(e.start, e.end): e.intended for e in passage.errors}
            for found in speller.check(text):
                if (intended := meant.get((found.start, found.end), "?")) != "?":
                    sides = text[: found.start], text[found.end :]
                    for first in speller.suggest(found.word, *sides, 1):
                        yield first.probability, fold(first.text) == fold(intended)

    return calibration_table({name: np.array(list(firsts(name))) for name in PASSAGES[:2]})


def prose(paths: list[Path], words: int, folder: Path) -> str:
    spellers, rows = (Speller(), Speller(sentence_model=folder)), []
    for path in paths:
        text = "\n\n".join(sample(path.read_text("utf-8"), words))
        built_in, both = (
            [REASONS[each.reason] for each in speller.check(text)] for speller in spellers
        )
        edits = sum(reason in EDITS for reason in both)
        marks = [sum(reason.is_real_word for reason in own) for own in (built_in, both)]
        rows.append([path.stem, f"{len(text.split()):,}", marks[0], marks[1] - edits, edits])
    return markdown(["Marks on real words", "Words", "built-in", "second pass", "its edits"], rows)


def writers(data: Path, folder: Path) -> str:
    """A child takes each edit that the reference has, and ignores the others.

    An edit that they have met before, in the same words, is not counted.
    """
    stranger, rows = Speller(dialect="en-GB", sentence_model=folder), []
    passages = read_corrected(data.parent / "sentences" / "children.jsonl")
    for child, own in groupby(passages, lambda each: each.writer):
        known, met, counts = Speller(dialect="en-GB", sentence_model=folder), set(), Counter()
        for passage in own:
            text, wanted = passage.text, edits_between(passage.text, passage.references[0])
            for speller in stranger, known:
                marks = []
                for found in speller.check(text):
                    if REASONS[found.reason] in EDITS:
                        sides, new = (text[: found.start], text[found.end :]), found.suggestions[0]
                        is_right = bool(edits_between(text, new.text.join(sides)) & wanted)
                        counts[speller is known, is_right] += (found.word, new.text) not in met
                        marks.append((found, new.text, sides, is_right))
            for found, new, sides, is_right in marks:
                met.add((found.word, new))
                if is_right:
                    known.learn(found.word, new, *sides)
                else:
                    known._caller.session.dismiss(found.word, *sides, reason=found.reason)
        rows.append([child, *(counts[way, right] for right in (True, False) for way in (0, 1))])
    rows.append(["all", *(sum(column) for column in list(zip(*rows, strict=True))[1:])])
    cells = ([row[0], "{} → {}".format(*row[1:3]), "{} → {}".format(*row[3:])] for row in rows)
    return markdown(["Child: as a stranger → with a profile", "Right", "Wrong"], cells)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of test sets")
    parser.add_argument("parts", nargs="*", help="all by default")
    parser.add_argument("--clean", type=Path, nargs="+", default=[], help="well-edited prose")
    parser.add_argument("--words", type=int, default=5000, help="from each file of prose")
    parser.add_argument("--sentence-model", type=Path, default=sentence_model_folder())
    arguments = parser.parse_intermixed_args()
    data, folder = arguments.data, arguments.sentence_model
    known = {
        "cost": lambda: cost(data, folder),
        "calibration": lambda: calibration(data, folder),
        "writers": lambda: writers(data, folder),
        "prose": lambda: prose(arguments.clean, arguments.words, folder),
    }
    if unknown := set(arguments.parts) - known.keys():
        parser.error(f"there is no part called {min(unknown)}")
    for name in arguments.parts or known:
        print(known[name](), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
