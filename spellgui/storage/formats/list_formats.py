"""The formats of word lists: our own, a spreadsheet's, and those that other programs keep."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from spellgui.errors import InputError
from spellgui.storage.encoding import Encoding, hunspell_codec
from spellgui.storage.formats.tables import Table
from spellgui.storage.text_file import TextFile, decode_text
from spellgui.text.tokens import is_personal_word

LITERAL_HEADING = "# spellgui words, format 1"
_MOST_WORDS_IN_A_NAME = 4
_ROWS_SNIFFED = 20
_HEADINGS = ("word", "term", "spelling", "name")  # of a spreadsheet's column, the likeliest first


@dataclass(frozen=True, slots=True)
class WordList:
    """`replacements` are (typed, intended) pairs; `skipped` are titles and other non-words.

    `notice` is for the writer, if the file's encoding is in doubt.
    """

    words: tuple[str, ...] = ()
    replacements: tuple[tuple[str, str], ...] = ()
    skipped: tuple[str, ...] = ()
    notice: str = field(default="", compare=False)

    @classmethod
    def of(cls, entries: Iterable[str]) -> "WordList":
        verdicts = {entry: is_personal_word(entry) for entry in entries}
        return cls(
            words=tuple(entry for entry, good in verdicts.items() if good),
            skipped=tuple(entry for entry, good in verdicts.items() if not good),
        )


def open_list(path: Path, data: bytes) -> "ListFile":
    file = decode_text(data, str(path))
    return _format_of(path, file.text)(path, data, file)


def _format_of(path: Path, text: str) -> type["ListFile"]:
    if text.startswith(LITERAL_HEADING[:-1]):
        return LiteralList
    if text.startswith("OOoUserDict"):
        return LibreOfficeList
    if text.startswith("personal_repl"):
        return AspellReplacements
    if text.startswith("personal_ws") or path.suffix == ".pws":
        return AspellWords
    if ChromeList.CHECKSUM.search(text):
        return ChromeList
    if path.name == "persdict.dat":
        return ListFile
    if re.match(r"[ \t]*\d+[ \t]*(?:#.*)?(?:[\r\n]|\Z)", text):
        return HunspellDictionary
    return TableList if _has_columns(path, text) else PlainList


class ListFile:
    """Firefox's, in which each line is a word as it stands. The others depart from that."""

    def __init__(self, path: Path, data: bytes, file: TextFile) -> None:
        self.path, self.text, self.encoding = path, file.text, file.encoding
        self.notice, self._data = file.notice, data

    def read(self) -> WordList:
        return WordList.of(word for line in self.lines() for word in line.split())

    def can_hold(self, word: str) -> bool:
        try:
            self.encoding.encode(word)
        except UnicodeEncodeError:
            return False
        return True

    def with_words(self, words: list[str]) -> bytes:
        """The file with these words added, in its own encoding and with its own line ends."""
        return self.encoding.encode(_appended(self.text, words))

    def lines(self) -> list[str]:
        return unicodedata.normalize("NFC", self.text).splitlines()

    def decode_as(self, codec: str) -> None:
        """An encoding that is declared beats one that was guessed, unless it is plainly wrong."""
        if self.encoding.bom or (self.encoding == Encoding() and not self.text.isascii()):
            return
        try:
            self.text = self._data.decode(codec)
        except (LookupError, UnicodeError):
            return
        self.encoding, self.notice = Encoding(codec), ""

    def words_of(self, name: str, line: int) -> list[str]:
        """An entry may be a name such as *New York*. Each of its words is then a word."""
        words = name.split()
        if len(words) > _MOST_WORDS_IN_A_NAME:
            raise InputError(
                f"{self.path}, line {line}: this is running text. A word list has one word a line."
            )
        return words


class LiteralList(ListFile):
    """Under this heading nothing is syntax, so that `#hash` and `a,b` come back as they went."""

    def read(self) -> WordList:
        heading, *lines = (line.strip() for line in self.lines())
        if heading != LITERAL_HEADING:
            raise InputError(
                f"{self.path} was exported by a newer version of spellgui. Upgrade to read it."
            )
        return WordList.of(filter(None, lines))


class PlainList(ListFile):
    """One word a line: as we write it, as people type it, and as Word, Vim and Hunspell keep it."""

    # Comments and Word's language id, Hunspell's and Vim's forbidden words, and Vim's options.
    _NOT_AN_ENTRY = re.compile(r"[#*!/]|.*/[=?\d]*![=?\d]*$")
    # A comment, Hunspell's description, and Vim's flags.
    _AFTER_THE_WORD = re.compile(r"\s(?:[a-z]{2}:|#).*|/[=?\d]*$")

    def read(self) -> WordList:
        lines = [line.strip() for line in self.lines()]
        is_hunspells = self.path.name.startswith(".hunspell") or _has_affix_syntax(lines)
        words: list[str] = []
        for number, line in enumerate(lines, 1):
            if not self._NOT_AN_ENTRY.match(line):
                for name in re.split("[,;\t]", self._AFTER_THE_WORD.sub("", line)):
                    words += self.words_of(name.strip('" '), number)
        return WordList.of(_without_affixes(word, is_hunspells) for word in words)


def _has_affix_syntax(lines: list[str]) -> bool:
    """A forbidden word, or more slashes than words have: `aspell dump` writes flags too."""
    slashes = sum("/" in line for line in lines)
    is_flagged = slashes >= max(10, len(lines) / 10)
    return is_flagged or any(line.startswith("*") for line in lines)


def _without_affixes(entry: str, is_hunspells: bool) -> str:
    """After a slash, Hunspell has flags or a word to inflect by: `Zorblax/SM`, `Zorblax/Max`.

    Elsewhere the slash is part of the word, as in *km/h*. It is so in *TCP/IP* even there.
    """
    stem, _, rest = entry.partition("/")
    if stem.endswith("\\") or (stem.isupper() and rest.isupper() and len(rest) > 1):
        return entry.replace("\\/", "/")
    is_word = rest.islower() or (rest.istitle() and len(rest) > 2)
    are_flags = len(stem) > 2 and rest.isalpha() and not is_word
    return stem if is_hunspells or are_flags else entry


class TableList(ListFile):
    """A spreadsheet's table, of which one column holds the words and the others notes."""

    def read(self) -> WordList:
        table = _table(self.path, self.text)
        column = _word_column(table.columns) or 0
        rows = ((line, row[column:]) for line, row in table.rows() if table.is_data(row))
        found = WordList.of(w for line, row in rows if row for w in self.words_of(row[0], line))
        return replace(found, skipped=(*table.titles, *found.skipped))

    def with_words(self, words: list[str]) -> bytes:
        table = _table(self.path, self.text)
        first = table.columns or next((row for _, row in table.rows() if table.is_data(row)), [""])
        column = _word_column(table.columns) or 0
        before, after = table.delimiter * column, table.delimiter * (len(first) - column - 1)
        return super().with_words([before + word + after for word in words])


def _has_columns(path: Path, text: str) -> bool:
    """`Zorblax, Quux` may also be two words, so something must speak for columns."""
    table = _table(path, re.sub(" #.*", "", text))
    try:
        rows = [row for _, row in islice(table.rows(), _ROWS_SNIFFED) if table.is_data(row)]
    except InputError:
        return False
    if len(rows) + bool(table.columns) > 1 and path.suffix.lower() in (".csv", ".tsv"):
        return True
    widths = {len(row) for row in [*rows, table.columns] if row}
    if not rows or len(widths) != 1 or len(rows[0]) < 2:
        return False
    has_notes = any(len(cell.split()) > 1 for row in rows for cell in row[1:])
    looks_exported = bool(table.columns) or (table.delimiter == "\t" and len(rows) > 1)
    return looks_exported or (has_notes and all(len(row[0].split()) == 1 for row in rows))


def _table(path: Path, text: str) -> Table:
    return Table(path, unicodedata.normalize("NFC", text), (",", "\t", ";"), _columns, "word")


def _columns(cells: list[str]) -> list[str]:
    """*Spelling words* and *Key terms* head the same columns as *word* and *term*."""
    names = [re.sub(r"^\w+ |s?:?$", "", cell.strip().lower()) for cell in cells]
    return [] if _word_column(names) is None else names


def _word_column(columns: list[str]) -> int | None:
    return next((columns.index(heading) for heading in _HEADINGS if heading in columns), None)


class ChromeList(ListFile):
    """It ends in the MD5 of all that comes before. Chrome discards a list whose sum is wrong."""

    CHECKSUM = re.compile(r"^checksum_v1 = \w*\s*", re.MULTILINE)

    def lines(self) -> list[str]:
        return [line for line in super().lines() if not self.CHECKSUM.match(line)]

    def with_words(self, words: list[str]) -> bytes:
        data = self.encoding.encode(_appended(self.CHECKSUM.sub("", self.text), words))
        checksum = hashlib.md5(data, usedforsecurity=False).hexdigest()
        return data + f"checksum_v1 = {checksum}".encode()


class LibreOfficeList(ListFile):
    """A user dictionary: of words, or of forbidden words with their replacements."""

    def read(self) -> WordList:
        lines = [line.strip() for line in self.lines()]
        if "---" not in lines:
            raise InputError(
                f"{self.path} starts as a LibreOffice dictionary, but its header has no end."
            )
        start = lines.index("---") + 1
        entries = [line.partition("==") for line in lines[start:] if not line.startswith("#")]
        if "type: negative" in lines[:start]:
            return WordList(replacements=tuple((a, b) for a, _, b in entries if a and b))
        names = (re.sub(r"=|\[[^\[\]]*\]", "", name) for name, _, _ in entries)  # hyphenation
        return WordList.of(word for name in names for word in name.split())


class AspellWords(ListFile):
    """A .pws, whose first line is `personal_ws-1.1 LANGUAGE COUNT ENCODING`.

    Without the encoding, Aspell uses the language's own 8-bit one. It refuses to start if it
    cannot take even one word of the list.
    """

    _HEADER = re.compile(r"(personal_\S+ +(?P<language>\S+) +\d+) *(?P<codec>\S*)")
    _LONGEST_WORD = 100

    def __init__(self, path: Path, data: bytes, file: TextFile) -> None:
        super().__init__(path, data, file)
        header = self._HEADER.match(self.text)
        named = re.match(r"\.aspell\.([a-z]{2,3})\.", path.name)
        self.language = header["language"] if header else named[1] if named else "en"
        if header and header["codec"]:
            self.decode_as(header["codec"])
        elif self.language == "en" and not self.text.isascii():
            self.decode_as("latin-1")

    def lines(self) -> list[str]:
        return super().lines()[self.text.startswith("personal_") :]

    def can_hold(self, word: str) -> bool:
        """Letters of the language, with apostrophes only between them."""
        parts = re.split("['’]", word)
        if self.language == "en" and not re.fullmatch("[A-Za-zÀ-ÿ]+", "".join(parts)):
            return False
        is_short = len(word) <= self._LONGEST_WORD
        return is_short and all(map(str.isalpha, parts)) and super().can_hold(word)

    def with_words(self, words: list[str]) -> bytes:
        text = _appended(self.text, words)
        is_utf8 = self.encoding == Encoding()
        if not text.startswith("personal_ws"):
            header = f"personal_ws-1.1 {self.language} {len(text.split())} utf-8"
            return f"{header}\n{text}".encode()
        if is_utf8 and not text.isascii() and (found := self._HEADER.match(text)):
            text = f"{found[1]} utf-8{text[found.end() :]}"
        return self.encoding.encode(text)


class AspellReplacements(AspellWords):
    def read(self) -> WordList:
        pairs = (line.strip().partition(" ") for line in self.lines())
        return WordList(replacements=tuple((a, b.strip()) for a, _, b in pairs if b))

    def can_hold(self, word: str) -> bool:
        return False


class HunspellDictionary(ListFile):
    """A count, then `stem/FLAGS` lines. The .aff beside it says how to read them."""

    _DESCRIPTION = re.compile(r"\t.*| (?:[a-z]{2}:|#).*")
    _FLAGS = re.compile(r"(?<!\\)/(\S*).*")
    _SETTING = re.compile(rb"^(?:\xef\xbb\xbf)?([A-Z]+)[ \t]+(\S+)", re.MULTILINE)
    # A stem with one of these flags is a misspelling, or only a part of a word.
    _NO_WORD_ALONE = ("FORBIDDENWORD", "NEEDAFFIX", "PSEUDOROOT", "ONLYINCOMPOUND")

    def __init__(self, path: Path, data: bytes, file: TextFile) -> None:
        super().__init__(path, data, file)
        self._affix_file = b""
        if path.suffix == ".dic":
            with suppress(OSError):
                self._affix_file = path.with_suffix(".aff").read_bytes()
        if self._affix_file or self.encoding.is_guess:
            self.decode_as(hunspell_codec(next(iter(self._settings("SET", "ascii")), "")))
        if not self._affix_file and file.encoding.is_guess:
            self.notice = f"{path} has no .aff, and was read as Latin-1, which is a guess."

    def read(self) -> WordList:
        codec = self.encoding.codec
        excluded = {flag for name in self._NO_WORD_ALONE for flag in self._settings(name, codec)}
        one_flag = {"long": "..", "num": r"\d+"}.get("".join(self._settings("FLAG", codec)), ".")
        # The first AF line is a count, which numbers the others from 1.
        aliases = {str(number): flags for number, flags in enumerate(self._settings("AF", codec))}
        words: list[str] = []
        for line in self.lines()[1:]:
            if line.startswith(("#", "*")):
                continue
            stem, flags, *_ = *self._FLAGS.split(self._DESCRIPTION.sub("", line), maxsplit=1), ""
            if excluded.isdisjoint(re.findall(one_flag, aliases.get(flags, flags))):
                words += stem.replace("\\/", "/").split()
        return WordList.of(words)

    def with_words(self, words: list[str]) -> bytes:
        return super().with_words([word.replace("/", "\\/") for word in words])

    def _settings(self, name: str, codec: str) -> list[str]:
        found = self._SETTING.findall(self._affix_file)
        return [value.decode(codec, "replace") for key, value in found if key.decode() == name]


def _appended(text: str, lines: list[str]) -> str:
    line_end = next((end for end in ("\r\n", "\n", "\r") if end in text), "\n")
    if text and not text.endswith(("\n", "\r")):
        text += line_end
    return text + "".join(line + line_end for line in lines)
