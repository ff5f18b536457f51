"""What a text becomes in a file of another format, and what it would lose there."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from spellgui.documents.file_format import FileFormat, Text
from spellgui.documents.formatted.detaching import (
    KEPT_BY_MARKDOWN,
    KEPT_BY_TEXT,
    KEPT_BY_WORD_PROCESSORS,
    LONGEST_PARAGRAPH,
    ReadPart,
    detached,
    losses,
    paragraphs_of,
)
from spellgui.documents.formatted.model import NOTE_STORIES, ObjectKind, Paragraph, Piece
from spellgui.documents.formatted.review import without_deletions
from spellgui.documents.formatted.text import as_text
from spellgui.documents.plain_text import PlainText
from spellgui.documents.reading import new_package
from spellgui.text.masks import markup_for

_UNSEEN = "any other fonts and layout, and hidden text"
_WORDLESS = (*NOTE_STORIES, ObjectKind.PAGE_BREAK)
_MOST_WORDS_NAMED = 12


@dataclass(frozen=True, slots=True)
class Conversion:
    """If `is_another_text`, the tab would not show what the file holds, and has to read that."""

    text: Text
    format: FileFormat
    losses: Sequence[str] = ()
    is_another_text: bool = False


def unconverted(text: Text, file_format: FileFormat) -> Conversion:
    too_long = [] if isinstance(text, str) else _too_long(text)
    return Conversion(text, file_format, too_long, bool(too_long))


def from_plain(text: str, markup: str, package: FileFormat) -> Conversion:
    """Raises InputError."""
    paragraphs, lost = paragraphs_of(text), []
    if markup == "markdown":
        from spellgui.documents.formatted.markdown_reader import MarkdownReader, without_syntax

        reader, text = MarkdownReader(text), without_syntax(text)
        paragraphs, lost = reader.paragraphs, list(reader.losses)
    lost += _too_long(paragraphs) + _lost_words(text, _read_back(paragraphs, package))
    return Conversion(paragraphs, package, lost, True)


def from_formatted(
    paragraphs: Sequence[Paragraph], read_part: ReadPart, path: Path, source: FileFormat
) -> Conversion:
    """To the format that the name asks for. Raises InputError."""
    package, has_original = new_package(path.suffix.lower()), bool(source.original)
    setup, running = source.carried_setup(paragraphs)
    if package:
        package = package.with_page_setup(setup)
        if not has_original:  # nothing in it is one format's own
            return unconverted(paragraphs, package)
        paragraphs = [each for each in paragraphs if each.flow not in running]
    bare = detached(paragraphs, read_part)
    text: Text = bare
    if package:
        kept, written = KEPT_BY_WORD_PROCESSORS, _read_back(bare, package)
    elif markup_for(path) == "markdown":
        from spellgui.documents.formatted.markdown import as_markdown
        from spellgui.documents.formatted.markdown_reader import MarkdownReader

        text = as_markdown(bare)
        kept, written = KEPT_BY_MARKDOWN, _words_in(MarkdownReader(text).paragraphs)
    else:
        kept = KEPT_BY_TEXT
        text = written = as_text(bare) + "\n"
    too_long = _too_long(bare) if package else []
    lost = [
        *_lost_words(_words_in(without_deletions(paragraphs)), written),
        *too_long,
        *losses(paragraphs, kept),
    ]
    lost += [_UNSEEN] * has_original
    has_lines = any(line and not line.is_empty for line in (setup.header, setup.footer))
    lost += ["the header or footer"] * (has_lines and not (package or has_original))
    return Conversion(text, package or PlainText(), lost, True)


def _read_back(paragraphs: Sequence[Paragraph], package: FileFormat) -> str:
    body = package.read(package.write(paragraphs), "The document", None).body
    return _words_in(body.paragraphs if body else (), has_addresses=True)


def _words_in(paragraphs: Sequence[Paragraph], *, has_addresses: bool = False) -> str:
    def words(piece: Piece) -> str:
        if piece.object and piece.object.kind in _WORDLESS:
            return " "
        return f" {piece.text} " if piece.look.script else piece.text

    links = (piece.look.link or "" for each in paragraphs for piece in each.pieces if has_addresses)
    return " ".join([*("".join(map(words, each.pieces)) for each in paragraphs), *links])


def _lost_words(before: str, after: str) -> list[str]:
    before, after = (unicodedata.normalize("NFKC", text) for text in (before, after))
    had, has = (Counter(re.findall(r"[^\W\d_]+", text)) for text in (before, after))
    # Markup inside a word parts it on one side only. No word is longer than a paragraph.
    lost = [w for w in had - has if after.count(w) < had[w] and len(w) <= LONGEST_PARAGRAPH]
    named = ", ".join(f"“{word[:40]}”" for word in lost[:_MOST_WORDS_NAMED])
    more = f" and {len(lost) - _MOST_WORDS_NAMED:,} more" * (len(lost) > _MOST_WORDS_NAMED)
    return [f"the words {named}{more}"] * bool(lost)


def _too_long(paragraphs: Sequence[Paragraph]) -> list[str]:
    is_split = any(len(each.text) > LONGEST_PARAGRAPH for each in paragraphs)
    return [f"paragraphs of over {LONGEST_PARAGRAPH:,} characters, which are split"] * is_split
