"""Markdown and LaTeX show their structure, and the outline leads through a document."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QApplication

BOOK = "".join(f"# Part {n}\n\n## Start {n}\n\n" + "Some *fine* words.\n\n" * 30 for n in range(9))


def look_of(writer, word):
    """The format with which the first letter of a word is painted."""
    writer.wait_until(lambda: not writer.page.highlighter.is_due)
    found, look = writer.page.document.find(word), QTextCharFormat()
    offset = found.selectionStart() - found.block().position()
    for each in found.block().layout().formats():
        if each.start <= offset < each.start + each.length:
            look.merge(each.format)
    return look


def titles(writer):
    tree = writer.window.panels.outline.tree
    return [tree.topLevelItem(n).text(0) for n in range(tree.topLevelItemCount())]


def test_markdown_is_styled_without_being_edited(open_text):
    text = "# Title\n\n😀😀 a *soft*, **loud** mistaek in `code`\n"
    writer = open_text(text, "a.md")
    assert writer.rectangle_of("Title").height() > 1.2 * writer.rectangle_of("soft").height()
    assert look_of(writer, "soft").fontItalic()
    assert not look_of(writer, ",").fontItalic()
    assert look_of(writer, "loud").font().bold()
    assert look_of(writer, "code").fontFamilies()
    assert writer.marked() == ["mistaek"]
    assert writer.underline("mistaek")
    assert writer.text == text
    assert not writer.page.document.isModified()
    assert not writer.page.document.isUndoAvailable()


def test_styles_follow_typing_and_undo(open_text):
    writer = open_text("one *two*\n", "a.md")
    block = writer.page.document.firstBlock()
    writer.type("and ")
    assert min(each.start for each in block.layout().formats()) == len("and one ")  # at once
    writer.press("Home")
    writer.type("```\n")
    assert look_of(writer, "two").fontFamilies()
    assert not look_of(writer, "two").fontItalic()
    while writer.page.document.isUndoAvailable():
        writer.press("Ctrl+Z")
    assert look_of(writer, "two").fontItalic()
    assert writer.page.document.paragraphs.texts == ["one *two*", ""]


def test_only_what_comes_into_view_is_styled(open_text):
    writer = open_text(BOOK + "A *last* word.", "a.md")
    assert not look_of(writer, "last").fontItalic()
    writer.press("Ctrl+End")
    assert look_of(writer, "last").fontItalic()
    assert writer.editor.viewport().rect().contains(writer.editor.cursorRect())


def test_styles_follow_the_markup_the_zoom_and_the_theme(open_text):
    writer = open_text("\\section{Title} and \\emph{more}")
    assert writer.page.highlighter is None
    writer.page.document.set_markup("latex")
    assert look_of(writer, "more").fontItalic()
    size, ink = look_of(writer, "Title").fontPointSize(), look_of(writer, "emph").foreground()
    writer.window.services.prefer(zoom=200, theme="dark")
    assert look_of(writer, "Title").fontPointSize() == 2 * size
    assert look_of(writer, "emph").foreground().color().lightness() > ink.color().lightness()
    writer.page.document.set_markup("plain")
    assert writer.page.document.firstBlock().layout().formats() == []


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # PySide 6.8 takes only a QPoint
def test_a_drop_that_scrolls_is_still_an_edit(open_text):
    writer = open_text(BOOK, "a.md")
    data, view = QMimeData(), writer.editor.viewport()
    data.setText("dropped " * 900)
    how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.NoModifier
    QApplication.sendEvent(view, QDragEnterEvent(view.rect().center(), *how))
    QApplication.sendEvent(view, QDropEvent(QPointF(view.rect().center()), *how))
    assert "dropped" in writer.text
    assert "\n".join(writer.page.document.paragraphs.texts) == writer.text


def test_the_outline_leads_through_the_text_by_keyboard(open_text):
    writer = open_text(BOOK, "a.md")
    writer.press("F6")
    assert titles(writer) == [f"Part {n}" for n in range(9)]
    writer.press("Down", "Down", "Down")
    line = BOOK.split("\n").index("## Start 1")
    assert writer.editor.visible_paragraphs().start == line
    writer.press("Return", "End")
    writer.type("!")
    assert "## Start 1!\n" in writer.text
    writer.press("F6")
    assert writer.window.panels.outline.tree.currentItem().text(0) == "Start 1!"
    writer.press("F6")
    assert not writer.window.panels.outline.isVisible()
    assert writer.editor.hasFocus()


def test_the_outline_follows_the_caret_the_edits_and_the_tab(open_text):
    writer = open_text(BOOK, "a.md")
    writer.press("F6", "Return", "Ctrl+End")
    panel = writer.window.panels.outline
    assert panel.tree.currentItem().text(0) == "Start 8"
    QTextCursor(writer.page.document).insertText("# New\n\n")
    row = panel.tree.topLevelItem(8)  # before the list has caught up
    writer.click(panel.tree.viewport(), panel.tree.visualItemRect(row).center())
    assert writer.editor.textCursor().block().text() == "# Part 8"
    writer.wait_until(lambda: titles(writer)[0] == "New")
    writer.press("Ctrl+T")
    assert titles(writer) == []
    assert panel.hint.isVisible()


def test_the_outline_has_the_headings_of_a_formatted_text(writer):
    writer.type("Trip")
    writer.press("Ctrl+Alt+1")
    writer.type("\n" + "Wet\n" * 40 + "Home")
    writer.press("F6", "Return")
    assert titles(writer) == ["Trip"]
    assert writer.editor.visible_paragraphs().start == 0
    writer.press("Ctrl+End", "Ctrl+Alt+1")
    writer.wait_until(lambda: titles(writer) == ["Trip", "Home"])
