"""Names, and the words that a document or its folder accepts."""

from spellgui.service.decisions import Scope
from spellgui.service.profile_requests import ForgetEverything
from spellgui.service.requests import GroupTerms

FILLER = "We sat in a house and looked at the rain.\n\n" * 300


def test_a_name_is_faint_and_uncounted_but_has_a_menu(open_text):
    writer = open_text("We met Zyxthorqal after a mistaek.")
    assert writer.marked() == ["mistaek"]
    assert writer.page.live.count == 1
    writer.press("F8", "F8")
    assert writer.editor.textCursor().selectedText() == "mistaek"
    writer.press("Home")
    drawn = writer.editor.viewport().grab(writer.rectangle_of("Zyxthorqal")).toImage()
    writer.correct("Zyxthorqal", "Ignore")
    writer.settle()
    assert writer.editor.viewport().grab(writer.rectangle_of("Zyxthorqal")).toImage() != drawn


def test_a_slip_of_a_name_that_stands_far_below_is_offered_that_name(open_text):
    writer = open_text("We met Kealith there.\n\n" + FILLER + "We saw Kaelith ride.\n" * 20)
    assert writer.marked() == ["Kealith"]
    writer.right_click("Kealith")
    assert writer.items()[0] == "Kaelith"
    writer.press("Esc")
    job = writer.window.services.client.ask(GroupTerms())
    (term,) = writer.wait_until(lambda: job.reply)
    assert (term.word, term.count, term.variants[0].word) == ("Kaelith", 20, "Kealith")


def test_ignoring_outlasts_a_restart_in_that_document_only(open_text, start):
    text = "A xqzt sat on the the mat. We saw the the dog."
    writer = open_text(text)
    writer.settle()
    writer.correct("xqzt", "Ignore")
    writer.correct("the the", "Ignore")
    assert writer.marked() == ["the the"]
    again = start(writer.path)
    assert again.marked() == ["the the"]
    assert open_text(text, "other.txt").marked() == ["xqzt", "the the", "the the"]
    again.window.services.client.ask(ForgetEverything())
    again.settle()
    assert start(writer.path).marked() == ["xqzt", "the the", "the the"]


def test_what_was_ignored_before_the_first_save_is_kept(writer, start, tmp_path):
    writer.type("A xqzt sat. ")
    writer.settle()
    writer.correct("xqzt", "Ignore")
    writer.will_answer(tmp_path / "new.txt")
    writer.press("Ctrl+S")
    writer.wait_until(lambda: writer.page.file.path)
    assert start(tmp_path / "new.txt").marked() == []


def test_words_accepted_for_a_document_stay_out_of_the_other_tabs(open_text, tmp_path):
    writer = open_text("A florbix and a florbx.")
    first = writer.page
    assert first.decisions.accept(["florbix"], Scope.DOCUMENT) == ["florbix"]
    assert writer.marked() == ["florbx"]
    writer.right_click("florbx")
    assert writer.items()[0] == "florbix"
    writer.press("Esc")
    (tmp_path / "other.txt").write_text("A florbix.")
    writer.window.files.open(tmp_path / "other.txt")
    assert writer.marked() == ["florbix"]
    writer.window.tabs.setCurrentWidget(first)
    first.decisions.withdraw(["florbix"])
    assert writer.marked() == ["florbix", "florbx"]


def test_the_nearest_word_list_is_honoured_extended_and_restored(open_text, tmp_path):
    listed = tmp_path / ".spellgui-words"
    listed.write_bytes(b"# ours\r\nflorbix\r\n")
    (tmp_path / "below").mkdir()
    writer = open_text("A florbix and a xqzt.", "below/text.txt")
    assert writer.marked() == ["xqzt"]
    assert writer.page.decisions.accept(["florbix", "xqzt"], Scope.FOLDER) == ["xqzt"]
    assert writer.marked() == []
    writer.page.decisions.withdraw(["xqzt"], Scope.FOLDER)
    assert writer.marked() == ["xqzt"]
    assert listed.read_bytes() == b"# ours\r\nflorbix\r\n"


def test_a_word_list_that_is_none_gives_a_message(open_text, tmp_path):
    (tmp_path / ".spellgui-words").write_text("This is a whole sentence of running text.")
    writer = open_text("A xqzt.")
    assert writer.marked() == ["xqzt"]
    assert ".spellgui-words" in writer.messages
