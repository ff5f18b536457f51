"""Accuracy, time and memory beside other spellers. Linux only.

    python benchmarks/compare.py DATA [PART ...] [--sentence-model DIR] [--text BOOK.txt]

passages        our share of errors fixed in running text, and our false alarms
peer-passages   the same for Harper and Aspell
sentences       our F0.5, recall and wrong edits on whole corrections, which lie beside DATA
peer-sentences  the same for Harper
vocabulary      right words and listed misspellings that are flagged, beside Aspell
lists           top 1, 5 and 10 on the whole word lists, beside Aspell and two baselines
peer-lists      the same on samples, with time and memory, for the slow spellers too
suggestions     the time of ten suggestions beside Aspell's, alone and inside a sentence
scan            the time to check 1 MB beside `aspell list`, and misspellings beside prose
start           the time to a first suggestion
growth          time and memory for 10 MB beside 1 MB
window          the editor beside a bare window; window.py runs its parts singly
"""

import argparse
from collections.abc import Callable
from pathlib import Path

from passages import our_passages, our_spellers, peers_passages, peers_sentences, sentences
from prose import default_prose
from speed import growth_rows, scan_rows, start_rows, suggestion_rows
from tables import as_table
from vocabulary import vocabulary_table
from window import measure_window
from word_lists import every_peer, whole_lists


def parts(arguments: argparse.Namespace) -> dict[str, Callable[[], str]]:
    data, sentence_model = arguments.data, arguments.sentence_model
    prose = arguments.text.read_text("utf-8") if arguments.text else default_prose()
    return {
        "passages": lambda: our_passages(data, sentence_model),
        "peer-passages": lambda: peers_passages(data),
        "sentences": lambda: sentences(data, our_spellers(sentence_model)),
        "peer-sentences": lambda: peers_sentences(data),
        "vocabulary": lambda: vocabulary_table(data),
        "lists": lambda: whole_lists(data),
        "peer-lists": lambda: every_peer(data, arguments.plot),
        "suggestions": lambda: as_table(suggestion_rows(data, sentence_model)),
        "scan": lambda: as_table(scan_rows(prose, sentence_model)),
        "start": lambda: as_table(start_rows()),
        "growth": lambda: as_table(growth_rows(prose)),
        "window": lambda: as_table(measure_window(prose)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of test sets")
    parser.add_argument("parts", nargs="*", help="all by default")
    parser.add_argument("--sentence-model", type=Path, metavar="DIR", help="adds rows that use it")
    parser.add_argument("--text", type=Path, help="prose to check; 1 MB or more is best")
    parser.add_argument("--plot", type=Path, help="where peer-lists draws accuracy against time")
    parser.add_argument("--no-window", action="store_true", help="leave out that part")
    arguments = parser.parse_intermixed_args()
    if not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a folder")
    known = parts(arguments)
    if unknown := set(arguments.parts) - known.keys():
        parser.error(f"there is no part called {min(unknown)}")
    for name in arguments.parts or known:
        if not (name == "window" and arguments.no_window):
            print(known[name](), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
