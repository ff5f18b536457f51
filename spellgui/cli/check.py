"""List the misspellings in files, folders or standard input.

Prints file:line:column: word -> suggestions. Exits with 0 if there are none, 1 if there are some,
and 2 if a file, or most of one, could not be checked.
"""

import argparse
import json
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from spellgui.cli.options import (
    add_encoding_option,
    add_sentence_model_option,
    add_speller_options,
    calling,
    count,
)
from spellgui.cli.sources import (
    CheckedFile,
    describe_skipped,
    expand,
    given_words,
    read_source,
    source_for,
)
from spellgui.cli.terminal import (
    BOLD,
    GREEN,
    RED,
    YELLOW,
    Progress,
    is_capable_terminal,
    paint,
    printable,
    report,
    wants_colour,
)
from spellgui.documents.file_format import Contents
from spellgui.documents.formatted.prose import describe_unchecked, marks_of, prose_of
from spellgui.documents.formatted.review import without_deletions
from spellgui.engine.reasons import REASONS
from spellgui.engine.results import Finding
from spellgui.errors import SpellguiError
from spellgui.service.requests import CheckText, Shortlist, message_for
from spellgui.storage.formats.word_lists import PROJECT_WORDS
from spellgui.text.file_marks import FileMarks
from spellgui.text.masks import MARKUPS, mask, with_languages
from spellgui.text.plurals import counted

EXAMPLES = """\
  spellgui check README.md essay.docx docs
  spellgui check thesis.tex --dialect en-GB --words names.txt
  git log -1 --format=%B | spellgui check - --json"""
_LINE_END = re.compile(r"\r\n?|\n")


@dataclass(frozen=True)
class Misspelling:
    """Its fields are the keys of the JSON."""

    file: str
    line: int
    column: int
    word: str
    kind: str
    reason: str
    message: str
    suggestions: tuple[str, ...]


def locate(findings: Iterable[Finding], text: str) -> Iterator[tuple[Finding, int, int]]:
    """Each finding with its line and column, from 1."""
    line_starts = (line_end.end() for line_end in _LINE_END.finditer(text))
    line, start, following = 1, 0, next(line_starts, None)
    for finding in sorted(findings, key=lambda finding: finding.start):
        while following is not None and following <= finding.start:
            line, start, following = line + 1, following, next(line_starts, None)
        yield finding, line, finding.start - start + 1


class TextOutput:
    def __init__(self) -> None:
        self._in_colour = wants_colour(sys.stdout)

    def write(self, found: Misspelling) -> None:
        place = self._shown(f"{found.file}:{found.line}:{found.column}:", BOLD)
        # A repeated or split word can span a line end.
        word = self._shown(
            " ".join(found.word.split()), RED if REASONS[found.reason].is_about_the_word else YELLOW
        )
        best = ", ".join(self._shown(suggestion, GREEN) for suggestion in found.suggestions)
        print(f"{place} {word} -> {best or '(no suggestions)'}")

    def finish(self) -> None:
        sys.stdout.flush()

    def _shown(self, text: str, colour: str) -> str:
        return paint(printable(text), colour) if self._in_colour else printable(text)


class JsonOutput:
    def __init__(self) -> None:
        self._has_begun = False

    def write(self, found: Misspelling) -> None:
        # Written as ASCII, JSON holds no control character and suits any locale.
        print(",\n" if self._has_begun else "[\n", json.dumps(vars(found)), sep="  ", end="")
        self._has_begun = True

    def finish(self) -> None:
        print("\n]" if self._has_begun else "[]")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="+", help="a file, a folder, or - for standard input"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON array")
    parser.add_argument(
        "--names", action="store_true", help="also list unknown words that are probably names"
    )
    parser.add_argument("-n", type=count, default=5, help="most suggestions a word (default: 5)")
    add_checking_options(parser)


def add_checking_options(parser: argparse.ArgumentParser) -> None:
    """Those that `correct` has too."""
    parser.add_argument("--markup", choices=MARKUPS, help="default: from each file's ending")
    parser.add_argument(
        "--words",
        metavar="FILE",
        type=Path,
        action="append",
        default=[],
        help=f"a list of words to accept, besides the nearest {PROJECT_WORDS}",
    )
    parser.add_argument(
        "--no-real-words",
        dest="real_words",
        action="store_false",
        help="do not flag real words in the wrong place, or words that are split in two",
    )
    add_encoding_option(parser)
    add_speller_options(parser)
    add_sentence_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    own = given_words(arguments.words)
    sources = expand(arguments.files)
    names, errors = sources.names, sources.errors
    for error in errors:
        report(error)
    output = JsonOutput() if arguments.json else TextOutput()
    found, checked, is_unread = 0, 0, False
    with calling(arguments) as usual, Progress("Checking", in_logs=False) as progress:
        usual.own = own
        for index, name in enumerate(names):
            progress(index / len(names), name)
            try:
                contents = read_source(name, arguments.encoding)
                if contents.notice or contents.format.language:
                    progress.wipe()
                source = source_for(usual, name, contents, arguments)
            except SpellguiError as error:  # the other files can still be checked
                progress.wipe()
                report(str(error))
                errors.append(str(error))
                continue
            checked += 1
            for share, misspelling in _misspellings(source, contents, arguments):
                if sys.stdout.isatty():
                    progress.wipe()
                output.write(misspelling)
                found += 1
                progress((index + share) / len(names))
            if source.lacking:
                progress.wipe()
                source.report_lacking()
                is_unread |= 2 * sum(source.lacking.values()) > len(contents.text.strip())
    output.finish()
    if sources.skipped:
        report(describe_skipped(sources.skipped))
    if is_capable_terminal(sys.stdout) and not arguments.json:
        print(f"{counted(found, 'finding')} in {counted(checked, 'file')}.", file=sys.stderr)
    return 2 if errors or is_unread else 1 if found else 0


def _misspellings(
    source: CheckedFile, contents: Contents, arguments: argparse.Namespace
) -> Iterator[tuple[float, Misspelling]]:
    text, spacing, ask = contents.text, 1, source.caller.ask
    if contents.body is None:
        prose, languages = with_languages(text, arguments.markup or contents.markup)
        marks = FileMarks(languages)
    else:
        paragraphs = without_deletions(contents.body.paragraphs)
        # With a blank line after each paragraph, which is how a text ends one.
        text = prose = mask("\n\n".join(prose_of(each.pieces) for each in paragraphs))
        spacing, marks = 2, marks_of(paragraphs, contents.body.language, source.settled_tag)
        if notice := describe_unchecked(paragraphs, source.name):
            report(notice)
    findings = ask(CheckText(prose, "plain", arguments.real_words, arguments.names, marks))
    for found, line, column in locate(findings, text):
        best = ask(Shortlist.of(found, prose, arguments.n))
        message = message_for(found.word, REASONS[found.reason], best)
        place = source.name, (line - 1) // spacing + 1, column
        about = found.word, found.kind, found.reason, message
        yield found.end / len(text), Misspelling(*place, *about, tuple(s.text for s in best))
