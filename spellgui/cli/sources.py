"""What `spellgui check` and `correct` read."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from spellgui.cli.terminal import report
from spellgui.documents.file_format import Contents
from spellgui.documents.reading import FORMATTED_ENDINGS, read_document
from spellgui.errors import InputError
from spellgui.service.decisions import Mixing, OwnWords, folder_words
from spellgui.service.jobs import Caller
from spellgui.service.language import SAMPLE, OtherLanguage, choose_language, describe_lacking
from spellgui.service.language_guess import GuessLanguage
from spellgui.storage.formats.word_lists import read_word_list
from spellgui.storage.text_file import LARGEST_FILE, read_bytes
from spellgui.text.dialects import ENGLISH, parse_dialect
from spellgui.text.masks import ENDINGS, mask
from spellgui.text.plurals import counted

STANDARD_INPUT = "-"
_PROSE_ENDINGS = sum(ENDINGS.values(), FORMATTED_ENDINGS)
_OTHER_PEOPLES_FOLDERS = frozenset({"node_modules", "site-packages"})
_MOST_NAMED = 5


def given_words(lists: list[Path]) -> OwnWords:
    """Those of the given lists and of the current folder's."""
    listed = (read_word_list(path).words for path in lists)
    return OwnWords(folder_words(Path.cwd()).union(*listed))


class CheckedFile(NamedTuple):
    """What checks one file, and what it has left unchecked."""

    name: str
    caller: Caller
    settled_tag: str
    lacking: dict[str, int]  # characters, by language

    def report_lacking(self) -> None:
        if self.lacking:
            report(describe_lacking(self.lacking, title_of(self.name)))


def source_for(usual: Caller, name: str, contents: Contents, arguments: Namespace) -> CheckedFile:
    """With the words of the file's folder, and in its own language unless another is named."""
    is_strict, tag = bool(arguments.language or arguments.model), contents.format.language
    is_named = is_strict or arguments.dialect
    choice = choose_language(ENGLISH if is_named else "", tag, contents.text)
    if contents.notice and contents.body is None:
        report(f"{contents.notice} --encoding chooses another encoding.")
    words = usual.own.accepted
    if name != STANDARD_INPUT:
        words |= folder_words(Path(name).parent.resolve())
    own = OwnWords(words, mixing=Mixing(languages=not is_strict, dialects=not is_named))
    declared = parse_dialect(choice.name)
    if not is_named and (declared or choice.name in ("", ENGLISH)):
        masked = mask(contents.text[:SAMPLE], arguments.markup or contents.markup)
        guesser = Caller(usual.service, usual.setup, own)
        guess = guesser.ask(GuessLanguage(masked, usual.setup.dialect, declared or ""))
        if guess.notice and not choice.lacking:
            report(f"{title_of(name)} {guess.notice}")
        choice = choice._replace(name=guess.name)
    lacking: dict[str, int] = {}

    def meet(other: OtherLanguage) -> None:
        if not other.dictionary:
            lacking[other.language] = other.characters

    caller = Caller(usual.service, usual.setup.in_language(choice.name), own, meet)
    return CheckedFile(name, caller, choice.settled_tag(tag), lacking)


@dataclass
class FilesToCheck:
    names: list[str] = field(default_factory=list)  # the files to check, each once
    skipped: list[str] = field(default_factory=list)  # those in folders with another ending
    errors: list[str] = field(default_factory=list)


def expand(arguments: list[str]) -> FilesToCheck:
    sources = FilesToCheck()
    for argument in arguments:
        # Path.is_dir would raise for what we may not see; reading it gives the better message.
        if argument == STANDARD_INPUT or not os.path.isdir(argument):  # noqa: PTH112
            sources.names.append(argument)
            continue
        count = len(sources.names)
        for path in _files_in(argument, sources.errors):
            is_prose = path.name.lower().endswith(_PROSE_ENDINGS)
            (sources.names if is_prose else sources.skipped).append(str(path))
        if len(sources.names) == count:
            sources.errors.append(f"{argument} holds no text or markup files.")
    names = dict.fromkeys(sources.names)
    named = set(map(Path, names))
    skipped = [name for name in dict.fromkeys(sources.skipped) if Path(name) not in named]
    return FilesToCheck(list(names), skipped, sources.errors)


def describe_skipped(names: list[str]) -> str:
    """A line for each ending, so that one chapter is not lost among a thousand pictures."""
    by_ending: dict[str, list[str]] = {}
    for name in names:
        by_ending.setdefault(Path(name).suffix.lower(), []).append(name)
    lines = [f"Skipped {counted(len(names), 'file')} of other kinds. Name a file to check it."]
    for _, alike in sorted(by_ending.items()):
        rest = len(alike) - _MOST_NAMED
        more = f" and {rest:,} more like them" if rest > 0 else ""
        lines.append(f"  {', '.join(alike[:_MOST_NAMED])}{more}")
    return "\n".join(lines)


def title_of(name: str) -> str:
    return "Standard input" if name == STANDARD_INPUT else name


def read_source(name: str, codec: str | None) -> Contents:
    if name != STANDARD_INPUT:
        return read_document(read_bytes(Path(name)), name, codec)
    if sys.stdin is None:
        raise InputError("Standard input is closed.")
    return read_document(sys.stdin.buffer.read(LARGEST_FILE + 1), title_of(name), codec)


def _files_in(top: str, errors: list[str]) -> Iterator[Path]:
    def note(error: OSError) -> None:
        errors.append(f"{error.filename} cannot be read: {error.strerror}.")

    for folder, folders, files in os.walk(top, onerror=note):
        folders[:] = sorted(set(filter(_is_visible, folders)) - _OTHER_PEOPLES_FOLDERS)
        for file in sorted(filter(_is_visible, files)):
            path = Path(folder, file)
            if not _would_block(path):
                yield path


def _is_visible(name: str) -> bool:
    return not name.startswith((".", "~$"))  # the second marks a document as open in Word


def _would_block(path: Path) -> bool:
    try:
        return path.is_fifo() or path.is_char_device()
    except OSError:
        return False
