"""A part of a document reads as it does within the whole, and a save of parts is still checked."""

from dataclasses import replace

import pytest

from spellgui.documents.docx.writer import DocxWriter
from spellgui.documents.formatted import package as office
from spellgui.documents.formatted import reader
from spellgui.documents.formatted.archive import Archive
from spellgui.documents.formatted.model import Piece
from spellgui.documents.formatted.review import annotations, with_comments
from spellgui.documents.formatted.stretches import WHOLE
from spellgui.documents.reading import read_document
from spellgui.errors import InputError

PLAIN = "<w:p><w:r><w:t>Plain.</w:t></w:r></w:p>"


def in_paragraph(xml):
    return f"<w:p>{xml}</w:p>"


def bookmarked(text):
    return in_paragraph(
        f'<w:bookmarkStart w:id="1"/><w:r><w:t>{text}</w:t></w:r><w:bookmarkEnd w:id="1"/>'
    )


def corrected(paragraphs, number):
    old = paragraphs[number]
    new = replace(old, pieces=(*old.pieces, Piece("!")))
    return [*paragraphs[:number], new, *paragraphs[number + 1 :]]


def with_settings(paragraphs):
    return [(each, each.setting) for each in paragraphs]


def starts_of(data, name, monkeypatch):
    """Wherever it is cut."""
    monkeypatch.setattr(reader, "_LARGEST_START", 1)
    length = 0
    while True:
        monkeypatch.setattr(office, "FIRST_SCREEN", length + 1)
        start = read_document(data, name, is_start_enough=True)
        if not start.read_whole:
            return
        yield start.body.paragraphs
        length = max(length + 15, len(start.text) * 4 // 5)


@pytest.fixture
def extents(monkeypatch):
    """Of each attempt to write."""
    seen, write = [], office.OfficePackage._write
    monkeypatch.setattr(
        office.OfficePackage,
        "_write",
        lambda self, excerpt: seen.append(excerpt.extent) or write(self, excerpt),
    )
    return seen


@pytest.mark.parametrize("count", [0, 1])
def test_every_start_is_that_of_the_whole(any_document, padded, count, monkeypatch):
    data = padded(any_document.read_bytes(), count)
    whole = with_settings(read_document(data, any_document.name).body.paragraphs)
    starts = list(starts_of(data, any_document.name, monkeypatch))
    assert [with_settings(start) for start in starts] == [whole[: len(start)] for start in starts]
    assert starts or any_document.stem not in ("essay", "marked") or not count


def test_a_name_that_is_used_again_does_not_change_the_start(package, monkeypatch):
    data = package(".docx", f"<w:body>{bookmarked('One')}{PLAIN * 5}{bookmarked('Two')}</w:body>")
    whole = read_document(data, "a.docx").body.paragraphs
    start = next(starts_of(data, "a.docx", monkeypatch))
    assert start[0].pieces[0].ranges
    assert start == whole[: len(start)]


def test_a_correction_anywhere_is_saved_without_reading_the_whole(any_document, padded, extents):
    contents = read_document(padded(any_document.read_bytes(), 8), any_document.name)
    paragraphs = contents.body.paragraphs
    editable = [n for n, each in enumerate(paragraphs) if each.flow]
    for number in editable[:: len(editable) // 6 + 1]:
        text = corrected(paragraphs, number)
        saved = read_document(contents.format.write(text), "saved").body.paragraphs
        assert [each.text for each in saved] == [each.text for each in text]
    assert WHOLE not in extents or len(contents.format.stretches.seams) < 12


def test_harm_to_what_was_passed_over_is_refused(package, monkeypatch):
    contents = read_document(package(".docx", f"<w:body>{PLAIN * 30}</w:body>"), "a.docx")
    monkeypatch.setattr(DocxWriter, "_finish", lambda self: self.body[20][0].clear())
    with pytest.raises(InputError, match="would damage the text"):
        contents.format.write(corrected(contents.body.paragraphs, 0))


def test_a_text_that_no_reader_would_open_is_refused(package, monkeypatch):
    contents = read_document(package(".docx", f"<w:body>{PLAIN * 30}</w:body>"), "a.docx")
    monkeypatch.setattr(reader, "MOST_CHARACTERS", 30 * len("Plain."))
    with pytest.raises(InputError, match="too large"):
        contents.format.write(corrected(contents.body.paragraphs, 0))


def test_a_deleted_comment_leaves_the_file_though_its_mark_is_far_off(package):
    words = '<w:commentRangeStart w:id="1"/><w:r><w:t>This</w:t></w:r><w:commentRangeEnd w:id="1"/>'
    mark = '<w:r><w:t>End</w:t><w:commentReference w:id="1"/></w:r>'
    body = in_paragraph(words) + PLAIN * 9 + in_paragraph(mark) + PLAIN * 9
    comment = '<w:comment w:id="1"><w:p><w:r><w:t>Secret</w:t></w:r></w:p></w:comment>'
    data = package(".docx", f"<w:body>{body}</w:body><w:comments>{comment}</w:comments>")
    contents = read_document(data, "a.docx")
    paragraphs = contents.body.paragraphs
    text = with_comments(paragraphs, annotations(paragraphs)[0].keys, lambda _: ())
    assert b"Secret" not in Archive(contents.format.write(text), "").read("word/comments.xml")
