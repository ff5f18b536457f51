"""A book takes keys while the rest of it loads and while it is saved, and nothing goes wrong."""

import threading
import zipfile
from io import BytesIO

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from spellgui.documents import document_file
from spellgui.documents.formatted import reader
from spellgui.documents.formatted.package import OfficePackage
from spellgui.documents.reading import new_package, read_document
from spellgui.errors import InputError
from spellgui.storage.recovery import read_drafts, recovery_folder
from spellgui.ui.annotations.margin import Margin
from spellgui.ui.files import loading
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.printing.fair_copy import printout_of

LINES = 1_500
FILLED = "The river runs on past the mill, the farm and the old stone bridge to the sea. " * 2
in_both_formats = pytest.mark.parametrize("book", [".docx", ".odt"], indirect=True)


def texts_in(path):
    return [each.text for each in read_document(path.read_bytes(), path.name).body.paragraphs]


def shown(writer):
    return [each.text for each in writer.page.document.contents()]


def drafts(writer):
    folders = (each for each in recovery_folder(writer.profile).glob("*") if each.is_dir())
    return [draft for folder in folders for draft in read_drafts(folder)[0].values()]


def typed_into(texts, words):
    return [words + texts[0], *texts[1:]]


@pytest.fixture
def book(request, tmp_path):
    ending = getattr(request, "param", ".docx")
    lines = [FILLED * (n < 60) + f"Line {n} of the long book." for n in range(LINES)]
    path = tmp_path / f"book{ending}"
    path.write_bytes(new_package(ending).write("\n".join([*lines, "A beutiful end."])))
    return path


@pytest.fixture
def held_back(monkeypatch):
    """No more is loaded by itself, until the test undoes this."""
    with monkeypatch.context() as patch:
        patch.setattr(loading.Loading, "_load", _only_if_forced(loading.Loading._load))
        yield patch


def _only_if_forced(load):
    return lambda self, portion_count=None: portion_count or load(self)


@pytest.fixture
def early(start, book, held_back):
    """A writer who has typed into the first screen, and has no more than that."""
    writer = start(book)
    writer.before = texts_in(book)
    writer.type("So ")
    assert writer.page.document.is_loading
    assert writer.page.document.paragraphs.texts[0].startswith("So The river")
    assert writer.page.document.blockCount() < LINES / 10
    return writer


@pytest.fixture
def slow_disk(monkeypatch, hold):
    """Each save waits for this event, or for whoever waits for the save."""
    write = document_file.write_whole_file

    def slowly(*arguments, **options):
        if threading.current_thread() is not threading.main_thread():
            hold.wait()
        write(*arguments, **options)

    monkeypatch.setattr(document_file, "write_whole_file", slowly)
    return hold


@pytest.fixture
def saving(start, book, slow_disk):
    """A writer whose save of "So " is running."""
    writer = start(book)
    writer.before = texts_in(book)
    wait_for_the_rest(writer)
    writer.type("So ")
    writer.press("Ctrl+S")
    assert writer.window.status.currentMessage().startswith("Saving")
    assert writer.page.document.isModified()
    return writer


def wait_for_the_rest(writer):
    writer.wait_until(lambda: not writer.page.document.is_loading)


def wait_for_the_save(writer):
    writer.wait_until(lambda: writer.window.status.currentMessage().startswith("Saved"))


def soon(event):
    threading.Timer(0.2, event.set).start()


@in_both_formats
def test_a_book_that_is_left_alone_comes_whole_unchanged_and_checked(start, book):
    writer = start(book)
    assert writer.marked() == ["beutiful"]
    document = writer.page.document
    assert document.paragraphs.texts == document.toPlainText().split("\n") == texts_in(book)
    assert document.paragraphs.word_count == len(" ".join(texts_in(book)).split())
    assert not (document.isModified() or writer.editor.can_undo)
    assert writer.editor.textCursor().position() == 0


def test_a_loaded_document_is_like_one_that_was_built_at_once(start, marked, padded, monkeypatch):
    monkeypatch.setattr("spellgui.documents.formatted.package.FIRST_SCREEN", 1)
    marked.write_bytes(padded(marked.read_bytes(), 60))
    writer = start()
    document = writer.window.files.open(marked).document
    assert document.is_loading
    wait_for_the_rest(writer)
    contents = read_document(marked.read_bytes(), str(marked))
    whole = FormattedDocument(contents.body)
    assert document.toRawText() == whole.toRawText()
    assert (document.by_block(), document.labels()) == (whole.by_block(), whole.labels())
    assert document.paragraphs.masked == whole.paragraphs.masked != whole.paragraphs.texts
    assert document.paragraphs.word_count == whole.paragraphs.word_count
    assert contents.notice in writer.messages
    assert writer.page.findChild(Margin).isVisible()


def test_keys_between_the_portions_land_where_the_caret_is(early, held_back):
    held_back.undo()
    words = "So "
    while early.page.document.is_loading:
        early.type("a")
        early.press("Right", "Left")
        words += "a"
    assert shown(early) == typed_into(early.before, words)
    assert early.marked()[-1] == "beutiful"


def test_the_caret_stays_at_the_end_of_the_start(early, held_back):
    early.editor.place_caret(end := early.page.document.characterCount() - 1)
    held_back.undo()
    wait_for_the_rest(early)
    assert early.editor.textCursor().position() == end


def test_delete_at_the_end_of_the_start_joins_the_next_paragraph(early):
    early.editor.place_caret(early.page.document.characterCount() - 1)
    early.press("Delete")
    assert len(shown(early)) == len(early.before) - 1


@pytest.mark.parametrize("has_loaded", [False, True])
def test_undo_takes_back_early_keys_and_never_the_rest(early, held_back, has_loaded):
    if has_loaded:
        held_back.undo()
        wait_for_the_rest(early)
    early.press("Ctrl+Z", "Ctrl+Z")
    assert shown(early) == early.before
    assert not early.page.document.isModified()
    early.press("Ctrl+Shift+Z")
    assert shown(early) == typed_into(early.before, "So ")
    assert early.page.document.isModified()


def test_undo_of_early_keys_stays_with_the_file_that_was_saved_since(early, book):
    early.will_answer(other := book.with_stem("other"))
    early.press("Ctrl+Shift+S")
    wait_for_the_save(early)
    early.press("Ctrl+Z")
    assert (early.page.file.path, shown(early)) == (other, early.before)
    assert early.page.document.isModified()


@in_both_formats
def test_an_early_save_waits_for_the_rest_without_stopping_the_keys(early, held_back, book):
    early.press("Ctrl+S")
    early.type("now ")
    status = early.window.status
    assert status.currentMessage().startswith("Saving")
    assert (status.findings.text(), status.words.text()[-12:]) == ("Loading…", "words so far")
    held_back.undo()
    wait_for_the_save(early)
    assert texts_in(book) == typed_into(early.before, "So now ")


@pytest.mark.parametrize("key", ["Ctrl+W", "Ctrl+Q"])
def test_closing_early_saves_the_whole(early, book, key):
    early.will_answer("Save")
    early.press(key)
    assert texts_in(book) == typed_into(early.before, "So ")


def test_an_untouched_book_closes_while_it_loads(start, book):
    writer = start()
    assert writer.window.files.open(book).document.is_loading
    writer.press("Ctrl+W")
    assert writer.page.is_blank
    assert writer.marked() == []


def test_an_early_search_finds_the_last_line(early):
    early.press("Ctrl+F")
    early.type("beutiful")
    assert early.editor.textCursor().selectedText() == "beutiful"


def test_a_bar_that_was_open_replaces_in_the_whole(start, book, held_back):
    writer = start()
    writer.press("Ctrl+H")
    writer.type("long book")
    bar = QApplication.focusWidget().parentWidget()
    assert writer.window.files.open(book).document.is_loading
    writer.push(bar, "Replace All")
    assert "long book" not in " ".join(shown(writer))


def test_an_early_print_has_the_last_line(early, monkeypatch):
    printed = []
    monkeypatch.setattr(OfficePackage, "pages", lambda _, text: printed.append(text) or 1 / 0)
    with pytest.raises(ZeroDivisionError):
        printout_of(early.page)
    assert [each.text for each in printed[0]] == typed_into(early.before, "So ")


def test_select_all_and_the_key_for_the_end_reach_the_end(start, book, held_back):
    writer = start(book)
    writer.press("Ctrl+A")
    assert writer.editor.textCursor().selectedText().split("\u2029") == texts_in(book)
    writer.press("Ctrl+W")
    assert writer.window.files.open(book).document.is_loading
    writer.press("Ctrl+End")
    writer.type("!")
    assert shown(writer)[-1] == "A beutiful end.!"


def test_the_caret_of_the_last_session_is_found_again(start, book):
    writer = start(book)
    writer.press("Ctrl+End", "Ctrl+Q")
    assert start().editor.textCursor().block().text() == "A beutiful end."


def test_an_early_reload_can_be_undone(early):
    early.will_answer("Reload")
    early.press("F5")
    assert shown(early) == early.before
    early.press("Ctrl+Z")
    assert shown(early) == typed_into(early.before, "So ")


@pytest.mark.parametrize("is_terminated", [False, True])
def test_a_recovery_copy_of_early_keys_has_the_whole(early, held_back, start, is_terminated):
    if not is_terminated:
        early.window._recovery.copy_now()
        assert early.page.document.is_loading
        held_back.undo()
        (draft,) = early.wait_until(lambda: drafts(early))
        assert draft.text.split("\n") == typed_into(early.before, "So ")
    early.window.shut_down(keep_unsaved=True)
    assert shown(start()) == typed_into(early.before, "So ")


@in_both_formats
def test_broken_xml_past_the_first_screen_is_refused_at_once(start, book):
    with zipfile.ZipFile(BytesIO(book.read_bytes())) as old, zipfile.ZipFile(book, "w") as new:
        for entry in old.infolist():
            new.writestr(entry, old.read(entry).replace(b"A beutiful", b"<A beutiful"))
    writer = start(book)
    assert "not well-formed XML" in writer.messages
    assert writer.page.is_blank


def test_a_limit_that_is_passed_later_on_closes_the_tab_and_is_told(start, book, monkeypatch):
    monkeypatch.setattr(reader, "MOST_CHARACTERS", 20_000)
    writer = start()
    assert writer.window.files.open(book).document.is_loading
    writer.wait_until(lambda: "too large: the limit is 20,000 characters" in writer.messages)
    assert writer.page.document.isEmpty()


@in_both_formats
def test_early_keys_outlive_a_refusal_and_are_not_saved_over_the_file(
    start, book, held_back, monkeypatch
):
    data = book.read_bytes()
    monkeypatch.setattr(reader, "MOST_CHARACTERS", 20_000)
    writer = start(book)
    writer.type("So ")
    writer.will_answer("Save", other := book.with_stem("other"))
    writer.press("Ctrl+W")
    assert "too large" in writer.messages
    assert "What you typed is in “book (start)”." in writer.messages
    assert book.read_bytes() == data
    assert texts_in(other)[0].startswith("So The river")


def test_a_start_that_does_not_fit_the_whole_is_kept_apart(early, book, monkeypatch):
    monkeypatch.setattr(loading, "_begins_with", lambda *_: False)
    early.page.document.finish_loading()
    first, second = early.window.tabs.pages()
    assert first.file.path is None
    assert first.document.toPlainText().startswith("So The river")
    assert (second.file.path, shown(early)) == (book, early.before)


def test_a_fault_while_loading_never_leaves_the_start_in_the_files_place(early, monkeypatch):
    monkeypatch.setattr(FormattedDocument, "append", lambda *_: 1 / 0)
    early.page.document.finish_loading()
    assert early.page.file.path is None
    assert "went wrong" in early.messages
    early.window.banner.dismiss()


@in_both_formats
def test_a_save_ends_by_itself_and_changes_one_paragraph(saving, slow_disk, book):
    slow_disk.set()
    wait_for_the_save(saving)
    assert texts_in(book) == typed_into(saving.before, "So ")
    assert not saving.page.document.isModified()


def test_keys_during_a_save_stay_unsaved_and_are_copied_for_recovery(saving, slow_disk, book):
    saving.type("now ")
    saving.wait_until(lambda: drafts(saving))
    slow_disk.set()
    wait_for_the_save(saving)
    assert texts_in(book) == typed_into(saving.before, "So ")
    assert saving.page.document.isModified()
    saving.wait_until(lambda: [d.digest for d in drafts(saving)] == [saving.page.file.digest])
    assert drafts(saving)[0].text.startswith("So now The")


def test_undo_during_a_save_does_not_pass_for_saved(saving, slow_disk):
    saving.press("Ctrl+Z")
    slow_disk.set()
    wait_for_the_save(saving)
    assert shown(saving) == saving.before
    assert saving.page.document.isModified()


@in_both_formats
def test_a_second_save_follows_the_first(saving, slow_disk, book):
    saving.type("now ")
    saving.press("Ctrl+S")
    slow_disk.set()
    saving.wait_until(lambda: not saving.page.document.isModified())
    assert texts_in(book) == typed_into(saving.before, "So now ")


@pytest.mark.parametrize("key", ["Ctrl+W", "Ctrl+Q"])
def test_closing_waits_for_every_save_and_asks_nothing(saving, slow_disk, book, key):
    saving.type("now ")
    saving.press("Ctrl+S")
    soon(slow_disk)
    saving.press(key)
    assert texts_in(book) == typed_into(saving.before, "So now ")
    assert saving.asked == []


def test_a_request_to_terminate_waits_for_the_save(saving, slow_disk, book):
    soon(slow_disk)
    saving.window.shut_down(keep_unsaved=True)
    assert texts_in(book) == typed_into(saving.before, "So ")
    assert drafts(saving) == []


def test_a_reload_during_a_save_shows_what_was_saved(saving, slow_disk):
    soon(slow_disk)
    saving.press("F5")
    assert shown(saving) == typed_into(saving.before, "So ")
    assert saving.asked == []


def test_find_select_all_and_print_do_not_wait_for_a_save(saving):
    saving.press("Ctrl+A")
    assert saving.editor.textCursor().selectedText().endswith("A beutiful end.")
    saving.press("Left", "Ctrl+F")
    saving.type("beutiful")
    assert saving.editor.textCursor().selectedText() == "beutiful"
    assert printout_of(saving.page)[0]
    assert saving.page.document.isModified()


def test_our_own_save_is_not_taken_for_another_programs(saving, slow_disk, book):
    data, page = book.read_bytes(), saving.page
    slow_disk.set()
    while book.read_bytes() == data:
        pass
    QApplication.sendEvent(saving.window, QEvent(QEvent.Type.ActivationChange))
    wait_for_the_save(saving)
    assert (saving.page, saving.messages) == (page, "")


@pytest.mark.parametrize("is_closed", [False, True])
def test_a_failed_save_is_told_and_leaves_the_tab_unsaved(start, book, monkeypatch, is_closed):
    def fail(*_, **__):
        raise InputError("The disk is full.")

    data, writer = book.read_bytes(), start(book)
    wait_for_the_rest(writer)
    monkeypatch.setattr(document_file, "write_whole_file", fail)
    writer.type("So ")
    writer.press("Ctrl+S")
    if is_closed:
        writer.will_answer("Cancel")
        writer.press("Ctrl+W")
        assert writer.asked[0].startswith("Save the changes")
    writer.wait_until(lambda: "could not be saved. The disk is full." in writer.messages)
    assert writer.page.document.isModified()
    assert book.read_bytes() == data
    assert writer.wait_until(lambda: drafts(writer))
