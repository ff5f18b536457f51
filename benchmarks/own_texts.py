"""What learning from a writer's uncorrected text does to the marks on that text.

    python benchmarks/own_texts.py ../shared/data

Each of Holbrook's children gets a fresh profile, which reads all that they wrote and is told of no
word that it is right. The same text is checked before and after.
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

from tables import markdown

from spellgui import Speller
from spellgui.evaluation.passage_files import LabelledPassage, read_passages


def marked_errors(speller: Speller, passages: list[LabelledPassage]) -> dict[tuple[int, int], str]:
    """The kind of the finding on each error, by its passage and its start."""
    return {
        (number, error.start): finding.kind
        for number, passage in enumerate(passages)
        for finding in speller.check(passage.text)
        for error in passage.errors
        if error.intended != "?" and finding.start < error.end and error.start < finding.end
    }


def measure(path: Path, dialect: str, sentence_model: Path | None = None) -> Counter[str]:
    by_writer, counts = defaultdict(list), Counter()
    for passage in read_passages(path):
        by_writer[passage.writer].append(passage)
    for passages in by_writer.values():
        speller = Speller(dialect=dialect, sentence_model=sentence_model)
        before = marked_errors(speller, passages)
        speller.learn_text("\n".join(passage.text for passage in passages))
        after = marked_errors(speller, passages)
        lost = [before[place] for place in before.keys() - after.keys()]
        counts.update(
            {
                "Marked before": len(before),
                "Lose their marks": len(lost),
                "– misspellings": lost.count("unknown"),
                "Gain one": len(after.keys() - before.keys()),
            }
        )
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--dialect", default="en-GB")
    parser.add_argument("--sentence-model", type=Path)
    arguments = parser.parse_args()
    counts = measure(arguments.data / "holbrook.jsonl", arguments.dialect, arguments.sentence_model)
    print(markdown(list(counts), [list(map(str, counts.values()))]))


if __name__ == "__main__":
    main()
