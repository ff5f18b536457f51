"""Build a model of any language from a word list and a text.

Misspelling pairs and pronunciations make it better. Without pairs, the error model is learned
from the misspellings in the text. An older model in the folder is replaced only on success.
"""

import argparse
from pathlib import Path

from spellgui.cli.terminal import Progress, printable, report
from spellgui.engine.model.files import file_hash
from spellgui.storage.formats.pair_files import read_pairs
from spellgui.storage.formats.word_lists import read_word_list
from spellgui.storage.text_file import read_text_file
from spellgui.text.masks import markup_for, mask
from spellgui.training.assembly import check_destination, write_model
from spellgui.training.language import Sources, train_language
from spellgui.training.phonetics.pronunciations import read_pronunciation_file

EXAMPLES = """\
  spellgui train german --words words.txt --text novels.txt news.txt --language de
  spellgui train mine --words words.txt --text text.txt --pairs slips.csv
  spellgui --model german letter.txt"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("output", metavar="DIR", type=Path, help="the folder to write the model to")
    for name, is_required, help_text in (
        ("words", True, "every right form, one a line"),
        ("text", True, "running text, for frequencies and context"),
        ("pairs", False, "misspellings, each with its correction"),
        ("pronunciations", False, "a word and its phones a line, as in CMUdict"),
    ):
        parser.add_argument(
            f"--{name}",
            metavar="FILE",
            type=Path,
            nargs="+",
            action="extend",
            default=[],
            required=is_required,
            help=help_text,
        )
    parser.add_argument("--language", help="the name that the editor shows (default: the folder's)")


def run(arguments: argparse.Namespace) -> int:
    check_destination(arguments.output)
    with Progress("Reading") as progress:
        pronunciations: dict[str, list[list[str]]] = {}
        for path in arguments.pronunciations:
            pronunciations |= read_pronunciation_file(path)
        texts = (_read_prose(path) for path in arguments.text)
        sources = Sources(
            arguments.language or arguments.output.resolve().name,
            [word for path in arguments.words for word in read_word_list(path).words],
            "\n\n".join(texts),
            [(pair.typed, pair.intended) for path in arguments.pairs for pair in read_pairs(path)],
            pronunciations,
        )
        model = train_language(sources, progress)
    files = [
        {"name": path.name, "gives": role, "sha256": file_hash(path)}
        for role in ("words", "text", "pairs", "pronunciations")
        for path in getattr(arguments, role)
    ]
    write_model(arguments.output, model, files)
    words = len(model.dictionary.lexicon.words)
    print(printable(f"Wrote a model of {words:,} words to {arguments.output}."))
    return 0


def _read_prose(path: Path) -> str:
    file = read_text_file(path)
    if file.notice:
        report(file.notice)
    return mask(file.text, markup_for(path), hides_foreign=True)
