"""Reads, writes and extends word lists, whichever program's they are."""

import os
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from spellgui.errors import InputError
from spellgui.storage.formats.list_formats import (
    LITERAL_HEADING,
    AspellWords,
    ListFile,
    WordList,
    open_list,
)
from spellgui.storage.text_file import read_bytes, read_text_file
from spellgui.storage.whole_file import write_whole_file

PROJECT_WORDS = ".spellgui-words"  # the list that a folder keeps for the documents in and below it


def nearest_word_list(folder: Path) -> Path | None:
    candidates = (each / PROJECT_WORDS for each in (folder, *folder.parents))
    return next(filter(os.path.isfile, candidates), None)


def remove_from_word_list(words: Collection[str], path: Path) -> None:
    """Drop the lines that hold just one of these words. The rest stays byte for byte."""
    file = read_text_file(path)
    kept = (line for line in file.text.splitlines(keepends=True) if line.strip() not in words)
    write_whole_file(path, file.encoding.encode("".join(kept)))


def read_word_list(path: str | Path) -> WordList:
    file = open_list(Path(path), read_bytes(Path(path)))
    return replace(file.read(), notice=file.notice)


def word_list_text(words: Iterable[str], path: Path = Path()) -> str:
    """One word a line, under a heading only if some word would be misread without it."""
    words = tuple(dict.fromkeys(unicodedata.normalize("NFC", word) for word in words))
    text = "".join(f"{word}\n" for word in words)
    return text if _words_in(text.encode(), path) == words else f"{LITERAL_HEADING}\n{text}"


def write_word_list(words: Iterable[str], path: str | Path) -> list[str]:
    """Returns the words left out, since Aspell's format, which .pws asks for, cannot hold all."""
    empty = open_list(Path(path), b"")
    if isinstance(empty, AspellWords):
        data, left_out = _extended(empty, words)
    else:
        data, left_out = word_list_text(words, empty.path).encode(), []
    write_whole_file(empty.path, data)
    return left_out


def extend_word_list(words: Iterable[str], path: Path) -> list[str]:
    """Adds to a list that another program may own. Returns the words that it cannot hold."""
    words = list(words)
    data, left_out = _extended(open_list(path, read_bytes(path) if path.exists() else b""), words)
    if len(left_out) < len(words):
        write_whole_file(path, data)
    return left_out


def _extended(file: ListFile, words: Iterable[str]) -> tuple[bytes, list[str]]:
    """A word goes in only if it comes out again as itself, and disturbs no other."""
    words = [unicodedata.normalize("NFC", word) for word in words]
    held = set(file.read().words)
    new = [word for word in dict.fromkeys(words) if word not in held and file.can_hold(word)]

    def fit(words: list[str]) -> bool:
        return set(_words_in(file.with_words(words), file.path)) == held.union(words)

    if not fit(new):
        new = [word for word in new if fit([word])]
    held.update(new)
    return file.with_words(new), [word for word in words if word not in held]


def _words_in(data: bytes, path: Path) -> tuple[str, ...]:
    try:
        return open_list(path, data).read().words
    except InputError:
        return ()
