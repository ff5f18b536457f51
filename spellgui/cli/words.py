"""Manage your personal words, which are accepted and suggested like any other.

list            print them; the same as giving no action
add WORD...     add words
remove WORD...  remove words
import FILE...  add those of a plain list, a table, or of Hunspell, Firefox, Chrome,
                Aspell (.pws), LibreOffice or Word (.dic); Aspell's
                replacements (.prepl) become lessons
export FILE     write them to a file, one a line, or for Aspell if it
                ends in .pws; - is standard output
"""

import argparse
import unicodedata
from collections.abc import Sequence
from contextlib import closing

from spellgui.cli.options import add_profile_option
from spellgui.cli.terminal import printable, report
from spellgui.errors import InputError
from spellgui.storage.formats.lesson_files import lessons_from
from spellgui.storage.formats.word_lists import read_word_list, word_list_text, write_word_list
from spellgui.storage.paths import profile_folder
from spellgui.storage.profile.profile import Profile
from spellgui.text.plurals import counted
from spellgui.text.tokens import is_personal_word

EXAMPLES = """\
  spellgui words add Zorblax hobbitses
  spellgui words import ~/.aspell.en.pws ~/.aspell.en.prepl
  spellgui words export my-words.txt"""
_SKIPPED_SHOWN = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", nargs="?", choices=_ACTIONS, default="list")
    parser.add_argument("items", metavar="WORD_OR_FILE", nargs="*", default=[])
    add_profile_option(parser)


def run(arguments: argparse.Namespace) -> int:
    action, items = arguments.action, arguments.items
    if action == "list" and items:
        raise InputError("'words list' takes no words.")
    if action == "export" and len(items) != 1:
        raise InputError("'words export' needs one file name.")
    if action != "list" and not items:
        raise InputError(f"'words {action}' needs a {'file' if action == 'import' else 'word'}.")
    with closing(Profile(profile_folder(arguments.profile))) as profile:
        try:
            return _ACTIONS[action](profile, items)
        finally:
            for notice in profile.take_notices():
                report(notice)


def _list(profile: Profile, _: list[str]) -> int:
    for word in _in_order(profile):
        print(printable(word))
    if unconfirmed := sorted(profile.writing.unconfirmed(), key=str.casefold):
        words = ", ".join(unconfirmed)
        report(f"also accepted, from your documents: {words}. Add or remove each of them.")
    return 0


def _add(profile: Profile, words: list[str]) -> int:
    words = [unicodedata.normalize("NFC", word.strip()) for word in words]
    for word in words:
        if not is_personal_word(word):
            raise InputError(f"{word[:60]!r} is not one word, so nothing was added.")
    print(f"Added {counted(profile.add_words(words), 'word')}.")
    return 0


def _remove(profile: Profile, words: list[str]) -> int:
    accepted = *profile.words(), *profile.writing.unconfirmed()
    stored = {unicodedata.normalize("NFC", word): word for word in accepted}
    words = [unicodedata.normalize("NFC", word) for word in words]
    removed = profile.remove_words(stored[word] for word in words if word in stored)
    missing = [word for word in words if word not in stored]
    for word in missing:
        alike = [other for other in stored if other.casefold() == word.casefold()]
        report(f"{word} is not a personal word" + (f", but {alike[0]} is." if alike else "."))
    print(f"Removed {counted(removed, 'word')}.")
    return 1 if missing else 0


def _import(profile: Profile, paths: list[str]) -> int:
    status = 0
    for path in paths:
        try:
            found = read_word_list(path)
        except InputError as error:
            report(str(error))
            status = 2
            continue
        words = counted(profile.add_words(found.words), "new word")
        lessons = counted(profile.add_lessons(lessons_from(found.replacements)), "new lesson")
        print(printable(f"{path}: {words}, {lessons}."))
        if found.notice:
            report(found.notice)
        if found.skipped:
            report(f"{path}: skipped {_some(found.skipped, 'non-word')}")
    return status


def _export(profile: Profile, paths: list[str]) -> int:
    words, path = _in_order(profile), paths[0]
    if path == "-":
        for line in word_list_text(words).splitlines():
            print(printable(line))
        return 0
    left_out = write_word_list(words, path)
    print(printable(f"Wrote {counted(len(words) - len(left_out), 'word')} to {path}."))
    if left_out:
        report(f"{path}: its format cannot hold {_some(left_out, 'word')}")
    return 0


def _some(entries: Sequence[str], noun: str) -> str:
    shown = ", ".join(entry[:30] for entry in entries[:_SKIPPED_SHOWN])
    return f"{counted(len(entries), noun)}, such as {shown}"


def _in_order(profile: Profile) -> list[str]:
    return sorted(profile.words(), key=str.casefold)


_ACTIONS = {"list": _list, "add": _add, "remove": _remove, "import": _import, "export": _export}
