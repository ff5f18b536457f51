"""Text is never misread in silence, and what cannot be read is kept."""

import pytest

STRAY = "It doesn’t work, my freind.\n".encode() + b"\xe9\n"
POLISH = "Zażółć gęślą jaźń"


def reopen(writer, encoding):
    writer.choose_in_menus("Alt+F", "Reopen with Encoding", encoding)


def described(writer):
    status = writer.window.status
    return writer.text, status.encoding.text(), status.line_end.text()


def test_a_stray_byte_is_located_and_outlasts_a_correction_and_a_move(open_text):
    writer = open_text(STRAY)
    assert "which is a guess" in writer.messages
    reopen(writer, "Unicode (UTF-8)")
    assert "0xE9 at line 2, column 1" in writer.messages
    assert writer.marked() == ["freind"]
    writer.correct("freind", "friend")
    writer.press("Ctrl+A", "Ctrl+X", "Ctrl+V", "Ctrl+S")
    assert writer.path.read_bytes() == STRAY.replace(b"freind", b"friend")


def test_a_guess_is_called_one_and_can_be_overruled_for_good(open_text, start):
    writer = open_text("żal".encode("latin2"))
    assert "Windows-1250, which is a guess" in writer.messages
    assert described(writer)[1] == "Windows-1250 (guessed)"
    reopen(writer, "Central European (Latin-2)")
    assert described(writer)[:2] == ("żal", "Latin-2")
    assert not writer.window.isWindowModified()
    writer.type("ś")
    writer.press("Ctrl+S", "F5")
    assert writer.path.read_bytes() == "śżal".encode("latin2")
    assert described(writer)[:2] == ("śżal", "Latin-2")
    writer.press("Ctrl+Q")
    again = start()
    assert (*described(again)[:2], again.messages) == ("śżal", "Latin-2", "")


def test_reopening_asks_about_unsaved_text_and_survives_a_wrong_choice(open_text):
    writer = open_text(POLISH.encode("latin2"), codec="latin2")
    assert writer.messages == ""
    writer.type("My ")
    writer.will_answer("Cancel", "Reload")
    reopen(writer, "Western (Windows-1252)")
    reopen(writer, "Unicode (UTF-32 LE)")
    assert "damaged at byte" in writer.messages
    assert described(writer)[:2] == (f"My {POLISH}", "Latin-2")


def test_a_byte_order_mark_is_not_overruled_in_silence(open_text):
    writer = open_text("café".encode("utf-8-sig"))
    reopen(writer, "Western (Mac Roman)")
    assert writer.text == "café"
    assert "itself says that it is UTF-8 with BOM" in writer.messages


@pytest.mark.parametrize("newer", ["new\ntext", "café\nau lait", ""])
def test_undo_and_redo_of_a_reload_bring_their_encoding_and_line_ends(open_text, newer):
    old = "café\r\nau lait".encode("cp1252")
    writer = open_text(old)
    before = described(writer)
    writer.path.write_bytes(newer.encode("utf-16"))
    writer.press("F5")
    after = described(writer)
    assert after[0] == newer
    assert after[1].startswith("UTF-16")
    writer.press("Ctrl+Z")
    assert (described(writer), writer.window.isWindowModified()) == (before, True)
    writer.press("Ctrl+Shift+Z")
    assert (described(writer), writer.window.isWindowModified()) == (after, False)
    writer.press("Ctrl+Z", "Ctrl+End")
    writer.type("!")
    writer.press("Ctrl+S")
    assert writer.path.read_bytes() == old + b"!"


@pytest.mark.parametrize("name", ["text.txt", "other.txt"])
def test_a_choice_outlasts_its_tab_until_the_file_needs_no_guess(open_text, name):
    writer = open_text("żal".encode("latin2"))
    reopen(writer, "Central European (Latin-2)")
    if (path := writer.path.with_name(name)) != writer.path:
        writer.will_answer(path)
        writer.press("Ctrl+Shift+S")
    for codec, label in (("latin2", "Latin-2"), ("utf-8", "UTF-8")):
        writer.press("Ctrl+W")
        path.write_bytes("śżal".encode(codec))
        assert (writer.window.files.open(path).file.format.label, writer.text) == (label, "śżal")
