"""A page setup in files that other programs wrote."""

import pytest

from spellgui.documents.formatted.page_setup import (
    AS_IT_IS,
    Margins,
    PageSetup,
    RunningLine,
    decode_setup,
    encode_setup,
)
from spellgui.documents.reading import read_document

WANTED = PageSetup(
    "Liberation Mono", 13, 150, (612, 1008), Margins(50, 60, 108, 80), RunningLine("Lee", True)
)


def set_up(data, name, setup):
    contents = read_document(data, name)
    written = contents.format.with_page_setup(setup).write(contents.body.paragraphs)
    return contents, read_document(written, name)


def test_any_file_gets_what_was_asked_for_and_keeps_its_text(any_document):
    before, after = set_up(any_document.read_bytes(), any_document.name, WANTED)
    got, had_header = (
        after.format.pages().setup(),
        before.format.pages().running_paragraphs("header"),
    )
    assert got[:5] == WANTED[:5]
    assert had_header or got.header == WANTED.header
    texts = [each.text for each in after.body.paragraphs if each.text != "Lee 1"]
    assert texts == [each.text for each in before.body.paragraphs]


def test_runs_lose_their_own_fonts_but_symbols_and_headings_stay_what_they_are(package):
    run = '<w:r><w:rPr><w:rFonts w:ascii="{}"/><w:sz w:val="{}"/></w:rPr><w:t>a</w:t></w:r>'.format
    data = package(
        ".docx",
        f'<w:body><w:p><w:pPr><w:outlineLvl w:val="0"/></w:pPr>{run("Impact", 40)}</w:p>'
        '<w:p><w:pPr><w:spacing w:after="100" w:line="200" w:lineRule="exact"/></w:pPr>'
        f"{run('Impact', 30)}{run('Wingdings', 20)}</w:p></w:body>",
    )
    before, after = set_up(data, "a.docx", WANTED)
    pages = after.format.pages()
    faces = [pages.face(each, piece)[:2] for each in pages.body for piece in each.pieces]
    assert faces == [(WANTED.font, 20), (WANTED.font, 13), ("Wingdings", 13)]
    assert pages.measures(pages.body[1]).after == 5
    assert before.format.pages().setup().spacing is None


def test_a_section_that_lies_sideways_still_does(package):
    section = '<w:sectPr><w:pgSz w:w="{}" w:h="{}"/></w:sectPr>'.format
    body = f"<w:p><w:pPr>{section(100, 200)}</w:pPr></w:p><w:p/>{section(200, 100)}"
    _, after = set_up(package(".docx", f"<w:body>{body}</w:body>"), "a.docx", WANTED)
    assert [each.paper for each in after.format.pages().sections] == [(612, 1008), (1008, 612)]


@pytest.mark.parametrize("damaged", ["", "{", "3", '["\\u0000"]', "[null, NaN]", '[null, "a"]'])
def test_a_damaged_setup_changes_nothing(damaged):
    assert decode_setup(encode_setup(WANTED)) == WANTED
    assert decode_setup(damaged) == AS_IT_IS
