"""Opening, saving and closing: the writer's text is never lost or altered."""

import os
import stat
import sys
import zipfile

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QWidget

from spellgui.storage.text_file import LARGEST_FILE

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


def come_back_to(writer):
    other = QWidget()
    other.show()
    writer.activate(other)
    writer.activate()
    other.close()


def names(writer):
    return [page.file.name for page in writer.window.tabs.pages()]


@pytest.mark.parametrize(
    ("data", "codec", "encoding", "line_end"),
    [
        (b"one\ntwo", "utf-8", "UTF-8", "LF"),
        ("\ufeffone\xa0\u2028\r\ntwo\r\n".encode(), "utf-8", "UTF-8 with BOM", "CRLF"),
        ("\ufeffone 😀\rtwo".encode("utf-16-be"), "utf-16-be", "UTF-16 BE", "CR"),
        (b"one caf\xe9 \x93\r\nx\ntwo\ny\r", "cp1252", "Windows-1252 (guessed)", "Mixed (LF)"),
    ],
)
def test_an_edit_changes_only_what_was_edited(open_text, data, codec, encoding, line_end):
    writer = open_text(data)
    status = writer.window.status
    assert (status.encoding.text(), status.line_end.text()) == (encoding, line_end)
    writer.press("Ctrl+S")
    assert writer.path.read_bytes() == data
    writer.type("No ")
    writer.press("Ctrl+S")
    assert writer.path.read_bytes() == data.replace("one".encode(codec), "No one".encode(codec))
    assert not writer.window.isWindowModified()


def test_new_lines_get_the_files_usual_end(open_text):
    writer = open_text(b"a\r\nb\r\nc\nd")
    writer.press("Ctrl+End", "Return", "Shift+Return")
    QApplication.clipboard().setText("e\nf\xa0g")
    writer.press("Ctrl+V", "Ctrl+S")
    assert writer.path.read_bytes() == "a\r\nb\r\nc\nd\r\n\r\ne\r\nf\xa0g".encode()


def test_cut_and_paste_keep_odd_spaces(open_text):
    writer = open_text("a\xa0b\u2028c\nd")
    writer.press("Ctrl+A", "Ctrl+X")
    assert (writer.text, QApplication.clipboard().text()) == ("", "a\xa0b\u2028c\nd")
    writer.press("Ctrl+V")
    assert writer.text == "a\xa0b\u2028c\nd"


def test_utf8_is_offered_for_a_character_that_the_encoding_lacks(open_text):
    writer = open_text(b"caf\xe9")
    writer.type("Ω")
    writer.will_answer("Cancel", "Save as UTF-8")
    writer.press("Ctrl+S")
    assert "Ω" in writer.asked[0]
    assert writer.path.read_bytes() == b"caf\xe9"
    writer.press("Ctrl+S")
    assert writer.path.read_bytes() == "Ωcafé".encode()
    assert writer.window.status.encoding.text() == "UTF-8"


def test_new_save_close_and_open_again(writer, tmp_path):
    path = tmp_path / "notes.md"
    writer.type("first")
    writer.press("Ctrl+N")
    writer.type("second")
    assert names(writer) == ["Untitled", "Untitled 2"]
    writer.will_answer(path)
    writer.press("Ctrl+S", "Ctrl+W")
    assert (path.read_text(), writer.text) == ("second", "first")
    writer.will_answer(path, path)
    writer.press("Ctrl+O", "Ctrl+O")
    assert names(writer) == ["Untitled", "notes.md"]
    assert writer.window.status.markup.text() == "Markdown"
    writer.press("Ctrl+Tab")
    writer.type("!")
    writer.press("Ctrl+Z", "Ctrl+Shift+Z")
    assert writer.text == "first!"


@pytest.mark.parametrize("key", ["Ctrl+W", "Ctrl+Q"])
@pytest.mark.parametrize(
    ("answer", "on_disk", "stays"),
    [("Save", "new old", False), ("Discard", "old", False), ("Cancel", "old", True)],
)
def test_it_asks_before_dropping_unsaved_text(open_text, key, answer, on_disk, stays):
    writer = open_text("old")
    writer.type("new ")
    writer.will_answer(answer)
    writer.press(key)
    assert "text.txt" in writer.asked[0]
    assert writer.path.read_text() == on_disk
    assert (writer.window.isVisible() and writer.text == "new old") == stays


@posix_only
def test_saving_keeps_links_and_permissions(start, tmp_path):
    target, link = tmp_path / "target.txt", tmp_path / "link.txt"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    writer = start(link)
    writer.type("new ")
    writer.press("Ctrl+S")
    assert link.is_symlink()
    assert target.read_text() == "new old"
    assert stat.S_IMODE(target.stat().st_mode) == 0o640


def test_a_read_only_file_is_left_alone_and_another_name_offered(open_text, tmp_path):
    writer = open_text("old")
    writer.path.chmod(0o444)
    writer.type("new ")
    writer.will_answer("Save As…", tmp_path / "copy.txt")
    writer.press("Ctrl+S")
    assert "read-only" in writer.asked[0]
    assert writer.path.read_text() == "old"
    assert (tmp_path / "copy.txt").read_text() == "new old"


@posix_only
@pytest.mark.parametrize("lines", [1_000, 100_000])  # within Qt's buffer, and beyond it
def test_a_disk_that_fills_up_leaves_file_and_window_whole(open_text, tmp_path, lines):
    import resource

    old = "A line.\n" * lines
    writer = open_text(old)
    writer.settle()
    writer.type("!")
    writer.will_answer("Cancel")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (4_096, limits[1]))
    try:
        writer.press("Ctrl+S")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "could not be saved" in writer.asked[0]
    assert "too large" in writer.asked[0]
    assert (writer.path.read_text(), writer.text) == (old, "!" + old)
    assert writer.window.isWindowModified()
    assert list(tmp_path.iterdir()) == [writer.path]


def test_another_programs_change_is_noticed_before_it_is_overwritten(open_text):
    writer = open_text("old")
    writer.type("my ")
    times = writer.path.stat()
    writer.path.write_text("OLD")
    os.utime(writer.path, ns=(times.st_atime_ns, times.st_mtime_ns))
    writer.will_answer("Cancel", "Overwrite")
    writer.press("Ctrl+S")
    assert writer.path.read_text() == "OLD"
    writer.press("Ctrl+S")
    assert writer.path.read_text() == "my old"


def test_coming_back_reloads_an_unedited_file_and_warns_of_an_edited_one(open_text):
    writer = open_text("old")
    writer.path.write_text("newer")
    come_back_to(writer)
    assert (writer.text, writer.window.isWindowModified()) == ("newer", False)
    writer.press("Ctrl+Z")
    assert writer.text == "old"
    writer.path.write_text("the newest")
    come_back_to(writer)
    assert writer.text == "old"
    assert "Another program has changed" in writer.messages
    writer.will_answer("Reload")
    writer.press("F5")
    assert writer.text == "the newest"


def test_a_file_deleted_meanwhile_counts_as_unsaved(open_text):
    writer = open_text("the only copy")
    writer.path.unlink()
    come_back_to(writer)
    assert writer.window.isWindowModified()
    writer.press("Ctrl+S")
    assert writer.path.read_text() == "the only copy"


def test_what_is_not_text_is_refused_by_name(start, tmp_path):
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    with zipfile.ZipFile(tmp_path / "essay.docx", "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
    with (tmp_path / "huge.txt").open("wb") as huge:
        huge.truncate(LARGEST_FILE + 1)
    writer = start(*(tmp_path / name for name in ("photo.png", "essay.docx", "huge.txt", "no.txt")))
    for cause in ("png is a binary", "docx is damaged", "64 MB", "no.txt does not exist"):
        assert cause in writer.messages
    writer.type("still here")
    writer.press("Esc")
    assert (writer.text, writer.window.banner.isVisible()) == ("still here", False)


@pytest.mark.parametrize("text", ["It is a line. " * 71_000 + "recieve", "ab" * 50_000], ids=len)
def test_a_huge_line_is_checked_to_its_end_and_saved_as_one_line(open_text, text):
    writer = open_text(text)
    assert max(map(len, writer.page.document.paragraphs.texts)) < 10_000
    assert ("recieve" in writer.marked()) == text.endswith("recieve")
    writer.press("Ctrl+A", "Ctrl+C", "Ctrl+End", "Return", "Ctrl+V", "Ctrl+S")
    assert writer.path.read_text() == f"{text}\n{text}"


@pytest.mark.parametrize("on_text", [True, False])
@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # PySide 6.8 takes only a QPoint
def test_a_dropped_file_opens_in_a_tab(open_text, tmp_path, on_text):
    writer = open_text("first")
    (tmp_path / "dropped.txt").write_text("second")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "dropped.txt")])
    target = writer.editor.viewport() if on_text else writer.window
    how = (Qt.DropAction.CopyAction | Qt.DropAction.MoveAction, data, Qt.LeftButton, Qt.NoModifier)
    QApplication.sendEvent(target, QDragEnterEvent(target.rect().center(), *how))
    drop = QDropEvent(QPointF(target.rect().center()), *how)
    QApplication.sendEvent(target, drop)
    assert [page.document.file_text() for page in writer.window.tabs.pages()] == ["first", "second"]
    assert drop.dropAction() == Qt.DropAction.CopyAction


def test_the_last_documents_window_and_recent_files_come_back(start, tmp_path):
    paths = [tmp_path / name for name in ("a.txt", "b.txt", "c.txt")]
    for path in paths:
        path.write_text(f"This is {path.name}")
    first = start(*paths)
    first.window.resize(640, 430)
    first.press("Ctrl+W", "Ctrl+PgUp", "Right", "Right")
    first.choose_in_menus("Alt+S", "Markup", "LaTeX")
    first.press("Ctrl+Q")

    second = start()
    assert names(second) == ["a.txt", "b.txt"]
    assert second.window.size().toTuple() == (640, 430)
    assert (second.page.document.markup, second.editor.textCursor().position()) == ("latex", 2)
    second.choose_in_menus("Alt+F", "Open Recent", "c.txt")
    assert second.text == "This is c.txt"


@posix_only
def test_a_file_name_is_never_markup_or_a_mnemonic(open_text):
    writer = open_text("text", name="<b>R&D [*].txt")
    tabs = writer.window.tabs
    assert tabs.tabText(0) == "<b>R&&D [*].txt"
    assert "&lt;b>R&amp;D" in tabs.tabToolTip(0)
    assert writer.window.windowHandle().title().startswith("<b>R&D [*].txt ")
    writer.press("Alt+F")
    writer.choose("Open Recent")
    assert writer.menu().actions()[0].text().startswith("<b>R&&D")
    writer.press("Esc", "Esc")
