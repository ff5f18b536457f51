"""The column, focus mode, full screen, the toolbar, the status bar and the first start."""

import json
import os

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QFontDatabase, QFontInfo

from spellgui.ui.panels.welcome import SAMPLE

PROSE = "We walked along the river until the light began to go, and then turned for home. " * 6


def line_lengths(writer):
    layout = writer.page.document.firstBlock().layout()
    writer.editor.block_area(writer.page.document.firstBlock())
    return [layout.lineAt(n).textLength() for n in range(layout.lineCount() - 1)]


def darkest(writer, word):
    area = writer.rectangle_of(word).translated(writer.editor.viewport().pos())
    image = writer.editor.grab(area.adjusted(3, 0, -3, 0)).toImage()
    spots = ((x, y) for x in range(image.width()) for y in range(image.height()))
    return min(image.pixelColor(x, y).lightness() for x, y in spots)


def test_the_text_stands_in_a_centred_column_of_a_shipped_font(open_text):
    writer = open_text(PROSE)
    writer.window.resize(1300, 700)
    view = writer.editor.viewport()
    writer.wait_until(lambda: view.x() > 200)
    assert view.geometry().center().x() == pytest.approx(writer.editor.width() / 2, abs=2)
    assert QFontInfo(writer.editor.font()).family() == "Atkinson Hyperlegible"
    assert 62 <= min(line_lengths(writer)) <= max(line_lengths(writer)) <= 76
    width = view.width()
    writer.window.resize(1300, 240)
    writer.wait_until(writer.editor.verticalScrollBar().isVisible)
    assert view.width() == width
    writer.window.services.prefer(column_width=40, letter_spacing=20, font_family="OpenDyslexic")
    assert QFontInfo(writer.editor.font()).family() == "OpenDyslexic"
    assert 30 <= min(line_lengths(writer)) <= max(line_lengths(writer)) <= 46


def test_a_text_opens_at_its_top_also_in_large_letters(open_text, writer):
    writer.window.services.prefer(font_size=30)
    assert open_text(f"Title\n\n{PROSE * 5}").editor.visible_positions()[0] == 0


def test_a_click_in_a_margin_or_between_lines_finds_the_nearest_place(open_text):
    writer = open_text(f"{PROSE}\nThe end.")
    view, word = writer.editor.viewport(), writer.rectangle_of("river")
    writer.click(view, QPoint(word.left(), word.bottom() + 3))
    assert writer.editor.textCursor().position() == PROSE.index("river")
    writer.click(view, QPoint(-20, writer.rectangle_of("The end").center().y()))
    assert writer.editor.textCursor().position() == len(PROSE) + 1
    assert writer.editor.grab().toImage().pixelColor(2, 2) == QColor(writer.editor.colours.page)


def test_what_the_release_stored_keeps_its_meaning(start, scratch_profile):
    scratch_profile.mkdir()
    stored = {"version": 1, "font_family": "", "font_size": 13, "line_spacing": 100}
    (scratch_profile / "settings.json").write_text(json.dumps(stored))
    writer = start()
    writer.window.welcome()
    writer.type("one\ntwo")
    font = writer.editor.font()
    system = QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont)
    assert (font.family(), font.pointSize()) == (system.family(), 13)
    assert writer.text == f"one{os.linesep}two"
    one, two = map(writer.rectangle_of, ("one", "two"))
    assert two.top() - one.top() == pytest.approx(one.height(), abs=1)


def test_focus_mode_dims_all_but_the_sentence(open_text):
    writer = open_text("Morning came. Birds sang. Wind blew.\nNight fell.")
    names = ("Morning", "Birds", "Wind", "Night")

    def lit():
        return [name for name in names if darkest(writer, name) < 100]

    writer.push(writer.window.toolbar, "Focus")
    assert lit() == ["Morning"]
    writer.click_word("sang")
    assert lit() == ["Birds"]
    writer.press("Ctrl+End")
    assert lit() == ["Night"]
    writer.window.services.speech.word_spoken.emit(28)
    assert lit() == ["Wind"]
    writer.window.services.speech.word_spoken.emit(-1)
    writer.type(" It")
    assert lit() == []
    writer.press("Shift+F11")
    assert lit() == list(names)


def test_full_screen_comes_and_goes(writer):
    writer.press("F11")
    writer.wait_until(writer.window.isFullScreen)
    assert writer.window.commands.full_screen.isChecked()
    writer.press("Esc")
    writer.wait_until(lambda: not writer.window.isFullScreen())
    assert not writer.window.commands.full_screen.isChecked()


def test_the_toolbar_by_mouse(writer, tmp_path, voice):
    path, toolbar = tmp_path / "essay.txt", writer.window.toolbar
    path.write_text("It is late becuase of you.")
    writer.window.resize(560, 400)
    writer.wait_until(lambda: toolbar.width() == 560)
    assert all(toolbar.widgetForAction(action).isVisible() for action in toolbar.actions())
    writer.will_answer(path)
    writer.push(toolbar, "Open")
    writer.settle()
    writer.push(toolbar, "Review")
    review = writer.window.panels.review
    writer.wait_until(review.suggestion_list.count)
    writer.push(review, "Change")
    writer.push(toolbar, "Save")
    assert path.read_text() == "It is late because of you."
    writer.click(review.close_button)
    writer.press("Ctrl+Home")
    writer.push(toolbar, "Listen")
    assert voice.hear() == "It is late because of you."


def test_the_status_bar_names_only_what_is_unusual(open_text):
    def shown(writer):
        status = writer.window.status
        parts = (status.markup, status.encoding, status.line_end)
        return [part.text() for part in parts if part.isVisible()]

    writer = open_text(f"All is well.{os.linesep}")
    assert shown(writer) == []
    writer.wait_until(lambda: writer.window.status.findings.text() == "Nothing marked")
    end, name = ("\n", "LF") if os.name == "nt" else ("\r\n", "CRLF")
    odd = open_text(f"\ufeffAll is well.{end}", name="notes.md")
    assert shown(odd) == ["Markdown", "UTF-8 with BOM", name]


def test_the_first_start_has_a_sample_to_try(writer, start):
    writer.window.welcome()
    welcome = writer.window.panels.welcome
    assert writer.marked() == ["freind", "butiful", "to"]
    assert writer.window.panels.download is None
    assert not writer.window.format_bar.isVisible()
    writer.correct("freind", "friend")
    assert writer.pairs() == [], "these mistakes are not the writer's"
    writer.press("Ctrl+End")
    writer.type("My own becuase ")
    writer.push(welcome, "Start Writing")
    assert writer.text == "My own becuase "
    assert not welcome.isVisible()
    assert writer.window.format_bar.isVisible()
    writer.settle()
    writer.correct("becuase", "because")
    assert writer.pairs() == [("becuase", "because")]
    writer.will_answer("Discard")
    writer.press("Ctrl+Q")
    again = start()
    again.window.welcome()
    assert again.text == ""


def test_an_opened_file_takes_the_place_of_the_sample(writer, tmp_path):
    writer.window.welcome()
    assert writer.text.startswith(SAMPLE)
    (tmp_path / "mine.txt").write_text("Mine.")
    writer.will_answer(tmp_path / "mine.txt")
    writer.press("Ctrl+O")
    assert [page.file.name for page in writer.window.tabs.pages()] == ["mine.txt"]
    assert not writer.window.panels.welcome.isVisible()


def test_the_first_window_fits_the_screen(writer):
    assert writer.window.screen().availableGeometry().width() < 1080
    assert writer.window.frameGeometry().width() <= writer.window.screen().availableSize().width()
    assert writer.window.frameGeometry().height() <= writer.window.screen().availableSize().height()


def test_the_preferences_preview_each_font(writer):
    writer.push(writer.window.toolbar, "Look")
    dialog = writer.window.panels.preferences
    writer.activate(dialog)
    writer.press("Alt+F", "Down", "Alt+E", "Up")
    assert dialog.controls["font_family"].currentData(Qt.FontRole).family() == "OpenDyslexic"
    for font in (dialog.preview.font(), writer.editor.font()):
        assert QFontInfo(font).family() == "OpenDyslexic"
        assert font.letterSpacing() > 0


def test_a_key_repaints_all_that_it_changes(open_text):
    writer = open_text(PROSE)
    writer.settle()
    writer.editor.place_caret(sum(line_lengths(writer)[:3]) + 1)
    screen, view = writer.window.screen(), writer.editor.viewport()
    area = view.rect().translated(view.mapTo(writer.window, QPoint()))
    writer.editor.setCursorWidth(0)
    for key in ("Space", "Backspace", "Ctrl+Backspace", "Ctrl+Backspace"):
        writer.press(key)
        writer.settle()
        shown = screen.grabWindow(writer.window.winId(), *area.getRect()).toImage()
        assert shown == view.grab().toImage().convertToFormat(shown.format()), key


def test_a_tab_that_was_behind_wraps_to_the_room_that_it_finds(start, tmp_path):
    for name in "ab":
        (tmp_path / name).write_text(PROSE * 8)
    writer = start(tmp_path / "a", tmp_path / "b")
    writer.press("F7", "Ctrl+PgUp", "Ctrl+H")
    writer.settle()
    widest = writer.page.document.firstBlock().layout().boundingRect().right()
    assert widest <= writer.editor.viewport().width()
    assert not writer.editor.horizontalScrollBar().isVisible()


@pytest.mark.parametrize("is_formatted", [False, True])
@pytest.mark.parametrize("lines", [1, 12, 200])
def test_the_last_line_can_be_scrolled_to_the_middle_and_stays_there(writer, is_formatted, lines):
    if is_formatted:
        writer.press("Ctrl+B")
    writer.editor.type_text("A line.\n" * (lines - 1))
    writer.settle()
    editor, bar = writer.editor, writer.editor.verticalScrollBar()
    bar.setValue(bar.maximum())
    top = editor.cursorRect().top()
    writer.type("The last one")
    writer.settle()
    assert editor.cursorRect().top() == top
    assert bar.maximum() == 0 if lines == 1 else 0.35 < top / editor.viewport().height() < 0.55


def test_the_toolbar_undoes_and_predicts(writer):
    writer.type("Word")
    writer.push(writer.window.toolbar, "Undo")
    assert writer.text == ""
    writer.click(writer.window.toolbar.widgetForAction(writer.window.commands.prediction))
    assert writer.window.services.preferences.prediction
