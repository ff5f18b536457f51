"""The count of the main text, and that of each section."""

import pytest

from spellgui.documents.formatted.markdown_reader import MarkdownReader
from spellgui.documents.reading import new_package

ESSAY = """Rivers
======

One two three.[^1]

Deltas
------

Four five.

References
==========

Lee, Rivers, 2001.

Appendix
========

Six.

[^1]: A note
of two lines.
"""


@pytest.fixture(params=[".md", ".docx", ".odt"])
def writer(request, open_text):
    package = new_package(request.param)
    content = package.write(MarkdownReader(ESSAY).paragraphs) if package else ESSAY
    return open_text(content, f"essay{request.param}")


def test_the_count_can_leave_out_notes_and_references(writer):
    words, rules = writer.window.status.words, writer.path.suffix == ".md"
    assert words.text() == f"{18 + 5 * rules} words"
    writer.choose_in_menus("Alt+V", "Word Count", "Leave Out")
    assert words.text() == f"{9 + 3 * rules} words of main text"
    writer.editor.place_caret(writer.page.document.find("Four").selectionStart())
    writer.type("More ")
    writer.wait_until(lambda: words.text() == f"{10 + 3 * rules} words of main text")


def test_the_outline_counts_each_section_with_those_below_it(writer):
    writer.press("F6")
    tree, rules = writer.window.panels.outline.tree, writer.path.suffix == ".md"
    rows = [tree.topLevelItem(0), tree.topLevelItem(0).child(0), tree.topLevelItem(2)]
    assert [int(row.text(1)) for row in rows] == [7 + 2 * rules, 3 + rules, 2 + rules]


def test_a_paragraph_in_the_reference_style_is_left_out_under_any_heading(start):
    writer = start()
    writer.type("My own words.\nLee 2001")
    writer.choose_in_menus("Alt+O", "Reference")
    writer.choose_in_menus("Alt+V", "Word Count", "Leave Out")
    assert writer.window.status.words.text() == "3 words of main text"
