"""List the misspellings in files, folders or standard input.

Prints file:line:column: word -> suggestions. Exits with 0 if there are none, 1 if there are some,
and 2 if something could not be checked.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from spellgui.cli.check.languages import Sessions
from spellgui.cli.check.output import JsonOutput, Misspelling, TextOutput, locate
from spellgui.cli.check.sources import (
    AcceptedWords,
    describe_skipped,
    expand,
    read_source,
)
from spellgui.cli.options import (
    add_encoding_option,
    add_sentence_model_option,
    add_speller_options,
    count,
)
from spellgui.cli.progress import Progress
from spellgui.cli.terminal import is_capable_terminal, report
from spellgui.documents.file_format import Contents
from spellgui.documents.formatted.prose import checked_languages, describe_unchecked, prose_of
from spellgui.engine.results import worth_showing
from spellgui.errors import InputError
from spellgui.service.session import Session
from spellgui.storage.formats.word_lists import PROJECT_WORDS
from spellgui.text.context import cut_context
from spellgui.text.masks import MARKUPS, mask
from spellgui.text.plurals import counted
from spellgui.text.terms import DocumentTerms

EXAMPLES = """\
  spellgui check README.md essay.docx docs
  spellgui check thesis.tex --dialect en-GB --words names.txt
  git log -1 --format=%B | spellgui check - --json"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="+", help="a file, a folder, or - for standard input"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON array")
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
    parser.add_argument(
        "--names", action="store_true", help="also list unknown words that are probably names"
    )
    parser.add_argument("-n", type=count, default=5, help="most suggestions a word (default: 5)")
    add_encoding_option(parser)
    add_speller_options(parser)
    add_sentence_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    accepted = AcceptedWords(arguments.words)
    sources = expand(arguments.files)
    names, errors = sources.names, sources.errors
    for error in errors:
        report(error)
    output = JsonOutput() if arguments.json else TextOutput()
    found = checked = 0
    with Sessions(arguments) as sessions, Progress("Checking", in_logs=False) as progress:
        for index, name in enumerate(names):
            progress(index / len(names), name)
            try:
                contents = read_source(name, arguments.encoding)
                session = sessions.session_for(contents, name)
                session.accept_only(accepted.of(name))
            except InputError as error:
                progress.wipe()
                report(str(error))
                errors.append(str(error))
                continue
            if contents.notice and contents.body is None:
                progress.wipe()
                report(f"{contents.notice} --encoding chooses another encoding.")
            checked += 1
            for share, misspelling in _misspellings(session, name, contents, arguments):
                if sys.stdout.isatty():
                    progress.wipe()
                output.write(misspelling)
                found += 1
                progress((index + share) / len(names))
    output.finish()
    if sources.skipped:
        report(describe_skipped(sources.skipped))
    if is_capable_terminal(sys.stdout) and not arguments.json:
        print(f"{counted(found, 'finding')} in {counted(checked, 'file')}.", file=sys.stderr)
    return 2 if errors else 1 if found else 0


def _misspellings(
    session: Session, name: str, contents: Contents, arguments: argparse.Namespace
) -> Iterator[tuple[float, Misspelling]]:
    text, spacing = contents.text, 1
    if contents.body is None:
        prose = mask(text, arguments.markup or contents.markup)
    else:  # with a blank line after each paragraph, which is how a text ends one
        paragraphs, dialect = contents.body.paragraphs, session.dialects[session.dialect]
        languages = checked_languages(paragraphs, contents.body.language, dialect)
        if notice := describe_unchecked(paragraphs, languages, name):
            report(notice)
        text = prose = mask("\n\n".join(prose_of(each.pieces, languages) for each in paragraphs))
        spacing = 2
    terms = DocumentTerms(session.count_terms(prose))
    findings = session.check(
        prose, real_words=arguments.real_words, names=arguments.names, terms=terms
    )
    for finding, line, column in locate(findings, text):
        line = (line - 1) // spacing + 1
        left, right = cut_context(prose, finding.start, finding.end)
        best = worth_showing(session.rank(finding.word, left, right, finding.evidence, arguments.n))
        texts = tuple(suggestion.text for suggestion in best)
        yield (
            finding.end / len(text),
            Misspelling(name, line, column, finding.word, finding.kind, finding.reason, texts),
        )
