"""A document is given what school asks for, and comes back with comments and tracked changes."""

import re
import shutil
import subprocess
import zipfile

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage
from PySide6.QtWidgets import QApplication, QDoubleSpinBox, QLineEdit, QMenu

from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import RangeKind
from spellgui.documents.formatted.review import annotations, settled, without_deletions
from spellgui.documents.reading import read_document
from spellgui.storage.recovery import recovery_folder
from spellgui.ui.annotations.margin import Margin

ENDINGS = pytest.mark.parametrize("ending", [".docx", ".odt"])
HAS_PANDOC = pytest.mark.skipif(not shutil.which("pandoc"), reason="pandoc is not installed")


def saved(path):
    return read_document(path.read_bytes(), path.name).body.paragraphs


def texts(paragraphs):
    return [each.text for each in without_deletions(paragraphs)]


def listed(paragraphs):
    return [
        (each.about.kind.name, each.about.author, each.about.text or each.words)
        for each in annotations(paragraphs)
    ]


def margin(writer):
    return writer.page.findChild(Margin)


def fill_in(*values):
    def answer(dialog):
        boxes = [e for e in dialog.children() if isinstance(e, QLineEdit | QDoubleSpinBox)]
        for box, value in zip(boxes, values, strict=False):
            box.setText(value) if isinstance(value, str) else box.setValue(value)
        dialog.accept()

    return answer


def choose(writer, menu, text):
    # In PySide 6.8, the menu that QAction.menu gives dies with that action's wrapper.
    bar = writer.window.menuBar()
    menus = (
        each for each in writer.window.findChildren(QMenu) if each.menuAction() in bar.actions()
    )
    (own,) = (each for each in menus if each.title().replace("&", "") == menu)
    next(action for action in own.actions() if action.iconText().startswith(text)).trigger()


@pytest.fixture
def student(start, marked):
    writer = start(marked)
    writer.window.services.prefer(author="Sam <b>")
    return writer


def test_the_margin_is_there_from_the_start(start, marked):
    writer = start(marked)
    place, was_shown = writer.rectangle_of("patients"), margin(writer).isVisible()
    writer.wait_until(lambda: margin(writer).cards)
    assert (was_shown, writer.rectangle_of("patients")) == (True, place)


def test_one_key_walks_through_cards_that_stand_beside_their_text(student):
    seen = []
    for _ in range(3):
        student.press("F12")
        (card,) = (card for card in margin(student).cards if card.buttons)
        seen.append(card.accessibleName())
        assert card.buttons[0].hasFocus()
    assert [name.split(" · ")[0] for name in seen] == ["Ann", "Ann added", "Ann deleted"]
    assert [name.split("2024: ")[1] for name in seen] == [
        "SECRET remark",
        "never safe",
        "SECRET cut",
    ]
    first = margin(student).cards[0]
    assert abs(first.y() - student.rectangle_of("dose").top()) < 10
    choose(student, "Feedback", "Show Comments")
    student.wait_until(margin(student).isHidden)


def test_a_comment_is_answered_resolved_and_read_aloud(student, marked, monkeypatch):
    said = []
    monkeypatch.setattr(student.window.services.speech, "say", said.append)
    student.press("F12", "Return")
    student.type("I agre with <i>you</i> ")
    composer = margin(student).composer
    student.wait_until(lambda: composer.page.document.paragraphs.mark_count == 1)
    student.press("Ctrl+Return")
    student.push(margin(student), "Read Aloud")
    student.push(margin(student), "Resolve")
    student.press("Ctrl+S")
    thread = annotations(saved(marked))[0]
    assert said == ["Ann: SECRET remark Sam <b> replied: I agre with <i>you</i>"]
    assert thread.about.is_resolved
    assert [(each.author, each.text) for each in thread.replies] == [
        ("Sam <b>", "I agre with <i>you</i>")
    ]
    student.push(margin(student), "Delete")
    student.press("Ctrl+S")
    assert "COMMENT" not in str(listed(saved(marked)))
    student.press("Ctrl+Z")
    assert annotations(student.page.document.contents())[0].replies


@ENDINGS
def test_a_new_text_takes_a_comment_also_one_that_is_still_being_written(writer, tmp_path, ending):
    writer.type("Some words")
    writer.press("Ctrl+Alt+M")
    writer.type("Which?")
    writer.will_answer(path := tmp_path / f"a{ending}")
    writer.press("Ctrl+S")
    assert [(p.text, [r.text for r in p.ranges]) for p in saved(path)[0].pieces] == [
        ("Some ", []),
        ("words", ["Which?"]),
    ]


@pytest.mark.parametrize("subject", ["its words", "words that have gone", "a comment"])
def test_a_comment_that_is_being_written_survives_a_crash(start, marked, subject):
    writer = start(marked)
    if subject == "a comment":
        thread = next(each for each in margin(writer).answers.every() if each.about.text)
        margin(writer).compose(thread)
    else:
        writer.type("My own words ")
        writer.editor.setTextCursor(words := writer.page.document.find("own"))
        writer.press("Ctrl+Alt+M")
    writer.type("Half a tho")
    if subject == "words that have gone":
        words.removeSelectedText()
    folder = recovery_folder(writer.profile)
    writer.wait_until(lambda: any("Half a tho" in f.read_text() for f in folder.glob("*/*.json")))
    shutil.copytree(folder, recovery_folder(other := marked.with_name("other profile")))
    again = start(profile=other)
    again.press("Ctrl+S")
    paragraphs = read_document(marked.read_bytes(), marked.name).body.paragraphs
    (own,) = (
        each
        for each in annotations(paragraphs)
        if "Half a tho" in (each.about.text, *(reply.text for reply in each.replies))
    )
    assert bool(own.replies) == (subject == "a comment")
    assert subject != "its words" or (own.start, own.end) == ((0, 3), (0, 6))


def test_a_comment_that_is_given_up_leaves_no_recovery_copy(start, essay):
    writer = start(essay)
    writer.press("Ctrl+Alt+M")
    writer.type("No")
    writer.wait_until(lambda: any(recovery_folder(writer.profile).glob("*/*.json")))
    writer.push(margin(writer), "Cancel")
    writer.wait_until(lambda: not any(recovery_folder(writer.profile).glob("*/*.json")))


def test_changes_are_accepted_and_rejected_one_by_one_or_all(student, marked):
    student.press("F12", "F12")
    student.push(margin(student), "Accept")
    student.press("F12")
    student.push(margin(student), "Reject")
    student.press("Ctrl+S")
    assert saved(marked)[1].text == "The dose was high and never safe for SECRET cut all patients.1"
    choose(student, "Feedback", "Reject All")
    student.press("Ctrl+S")
    assert listed(saved(marked)) == [("COMMENT", "Ann", "SECRET remark")]
    assert "A whole new paragraph." not in texts(saved(marked))
    assert "New row" not in texts(saved(marked))
    student.press("Ctrl+Z")
    choose(student, "Feedback", "Accept All")
    student.press("Ctrl+S")
    assert len(listed(saved(marked))) == 1
    assert [each.text for each in saved(marked) if each.setting.cells] == ["Old row", "New row"]


def test_both_halves_of_a_move_are_settled_together(start, package, tmp_path):
    def half(tag, number):
        return (
            f'<w:{tag}RangeStart w:id="{number}" w:name="move1" w:author="Ann"/>'
            f'<w:{tag} w:id="{number + 1}" w:author="Ann"><w:r><w:t>this</w:t></w:r></w:{tag}>'
            f'<w:{tag}RangeEnd w:id="{number}"/>'
        )

    halves = "<w:r><w:t>-</w:t></w:r>".join([half("moveFrom", 1), half("moveTo", 3)])
    xml = f"<w:body><w:p>{halves}</w:p></w:body>"
    (path := tmp_path / "a.docx").write_bytes(package(".docx", xml))
    writer = start(path)
    writer.press("F12")
    assert [card.accessibleName() for card in margin(writer).cards] == [
        "Ann moved away: this",
        "Ann moved here: this",
    ]
    writer.push(margin(writer), "Reject")
    writer.press("Ctrl+S")
    assert saved(path)[0].text == "this-"
    assert b"move" not in zipfile.ZipFile(path).read("word/document.xml")


def test_the_writers_own_changes_are_recorded_with_their_corrections(start, essay):
    writer = start(essay)
    writer.window.services.prefer(author="Sam")
    writer.press("Ctrl+Shift+E")
    writer.settle()
    writer.correct("neccessary", "necessary")
    writer.go_after("The end")
    writer.press("Backspace", "Backspace")
    writer.type("ndd")
    writer.press("Home")
    assert writer.marked() == ["beutiful", "e\u00adndd"]  # a word is checked across a deletion
    writer.press("End", "Left", "Backspace", "Ctrl+S")
    assert [each for each in listed(saved(essay)) if each[1] == "Sam"] == [
        ("DELETION", "Sam", "neccessary"),
        ("INSERTION", "Sam", "necessary"),
        ("DELETION", "Sam", "nd"),
        ("INSERTION", "Sam", "nd"),
    ]
    again = start(essay, profile=essay.parent / "other")
    assert again.window.commands.annotations.tracking.isChecked()


@HAS_PANDOC
def test_another_program_sees_each_answer_under_its_name(start, samples, tmp_path):
    (path := tmp_path / "a.docx").write_bytes(samples["marked.docx"])
    writer = start(path)
    writer.window.services.prefer(author="Sam")
    writer.press("F12", "Return")
    writer.type("Done")
    writer.press("Ctrl+Return", "Ctrl+Shift+E")
    writer.editor.setTextCursor(writer.page.document.find("Report"))
    writer.type("Essay")
    writer.press("Ctrl+S")
    command = ["pandoc", "--track-changes=all", "--wrap=none", "-t", "markdown", path]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    for wanted in (
        '[Report]{.deletion author="Sam"',
        '[Essay]{.insertion author="Sam"',
        "[Done]{.comment-start",
    ):
        assert wanted in text


def test_changes_that_cannot_be_shown_are_counted_and_kept(start, package, tmp_path):
    change = '<w:rPrChange w:id="1" w:author="Ann"><w:rPr/></w:rPrChange>'
    run = f"<w:r><w:rPr><w:b/>{change}</w:rPr><w:t>Bold</w:t></w:r>"
    (path := tmp_path / "a.docx").write_bytes(
        package(".docx", f"<w:body><w:p>{run}</w:p></w:body>")
    )
    writer = start(path)
    assert "1 cannot be shown here" in writer.messages
    writer.press("End", "S", "Ctrl+S")
    assert zipfile.ZipFile(path).read("word/document.xml").count(b"<w:rPrChange") == 1


@pytest.fixture
def picture(tmp_path):
    (image := QImage(80, 40, QImage.Format.Format_RGB32)).fill(0xFF00FF)
    image.save(str(path := tmp_path / "map.png"))
    return path


@ENDINGS
def test_an_essay_is_given_all_that_can_be_inserted(writer, tmp_path, picture, ending):
    writer.type("It flows.")
    writer.press("Ctrl+Alt+N")
    writer.type("Mostly.")
    writer.press("Ctrl+Alt+N")
    writer.type("\nSo they say.")
    choose(writer, "Format", "Quotation")
    writer.type("\n\n")
    writer.will_answer(picture, fill_in(4.0, "A map"))
    choose(writer, "Insert", "Picture")
    writer.press("Shift+Left")
    choose(writer, "Insert", "Picture")
    writer.press("End", "Return")
    writer.will_answer(fill_in("example.org/a", "the site"), fill_in(1, 2))
    writer.press("Ctrl+K")
    choose(writer, "Insert", "Table")
    for text in "abc":
        writer.type(text)
        writer.press("Tab")
    writer.press("Down", "Ctrl+Shift+7")
    writer.type("one\n")
    writer.press("Tab")
    writer.type("two\n\n\n")
    writer.press("Ctrl+Return")
    choose(writer, "Format", "Reference")
    writer.type("Smith 2001")
    writer.will_answer(path := tmp_path / f"essay{ending}")
    writer.press("Ctrl+S")
    read = saved(path)
    assert texts(read) == [
        "It flows.1",
        "So they say.",
        "\ufffc",
        "the site",
        "a",
        "b",
        "c",
        "",
        "one",
        "two",
        "Smith 2001",
        "Mostly.",
    ]
    assert [each.shape.style for each in (read[1], read[2], read[10])] == [
        "quotation",
        "",
        "reference",
    ]
    shown = read[2].pieces[0].picture
    assert (round(shown.width), round(shown.height), shown.description) == (113, 57, "A map")
    assert read[3].pieces[0].look.link == "https://example.org/a"
    assert [each.setting.cells[0][1:4] for each in read[4:8:3]] == [((2, 2), 0, 0), ((2, 2), 1, 1)]
    assert (labels_of(read)[8:10], read[10].shape.starts_page) == (["1.", "a."], True)
    writer.press("Ctrl+A", "Delete", "Ctrl+S")
    assert texts(saved(path)) == [""]
    writer.press("Ctrl+Z", "Ctrl+S")
    assert texts(saved(path)) == texts(read)


def test_a_files_table_gains_and_loses_rows_and_columns(start, essay):
    writer = start(essay)
    writer.go_after("Water")
    for command, text in (("Row Above", "a"), ("Column After", "b")):
        choose(writer, "Insert", command)
        writer.type(text)
    writer.press("Ctrl+S")
    assert [e.text for e in saved(essay) if e.setting.cells] == [
        "a",
        "b",
        "",
        "Water",
        "",
        "Water is neccessary",
    ]
    choose(writer, "Insert", "Delete Column")
    writer.go_after("Water")
    choose(writer, "Insert", "Delete Row")
    writer.press("Ctrl+S")
    assert [each.text for each in saved(essay) if each.setting.cells] == ["a", ""]


def test_a_dropped_picture_is_inserted_and_a_bad_one_is_named(start, essay, picture, tmp_path):
    (damaged := tmp_path / "bad.png").write_bytes(picture.read_bytes()[:60])
    QImage(8_000, 8_000, QImage.Format.Format_Mono).save(str(huge := tmp_path / "huge.png"))
    writer, data = start(essay), QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in (damaged, huge, picture)])
    drop = QDropEvent(QPointF(1, 1), Qt.DropAction.CopyAction, data, Qt.LeftButton, Qt.NoModifier)
    writer.editor.dropEvent(drop)
    QApplication.processEvents()
    assert writer.page.document.contents()[0].text == "\ufffcThe river"
    assert "“bad.png” was not inserted. The picture is damaged" in writer.messages
    assert "50,000,000 pixels" in writer.messages


def control(properties, content):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def field(data, code, result):
    return (
        f'<w:r><w:fldChar w:fldCharType="begin"><w:ffData>{data}</w:ffData></w:fldChar></w:r>'
        f'<w:r><w:instrText>{code}</w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/>'
        f'</w:r><w:r><w:t>{result}</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>'
    )


PROMPT = "<w:r><w:t>Click here to enter text.</w:t></w:r>"


@pytest.mark.parametrize(
    ("ending", "xml", "kept"),
    [
        (".docx", f"<w:p>{control('<w:showingPlcHdr/><w:text/>', PROMPT)}</w:p>", "sdtContent"),
        (".docx", control("<w:showingPlcHdr/>", f"<w:p>{PROMPT}</w:p>"), "sdtContent"),
        (".docx", f"<w:p>{field('<w:textInput/>', 'FORMTEXT', chr(0x2002) * 5)}</w:p>", "FORMTEXT"),
        (".odt", "<text:p><text:placeholder>Your answer</text:placeholder></text:p>", "<text:p>"),
    ],
)
def test_an_answer_takes_the_place_of_a_prompt_and_is_checked(
    start, package, tmp_path, ending, xml, kept
):
    body = "w:body" if ending == ".docx" else "office:text"
    (path := tmp_path / f"a{ending}").write_bytes(package(ending, f"<{body}>{xml}</{body}>"))
    writer = start(path)
    writer.press("Right", "Right")
    writer.type("A freind of mine")
    assert writer.marked() == ["freind"]
    writer.press("Ctrl+S")
    (paragraph,) = saved(path)
    assert (paragraph.text, any(p.is_in(RangeKind.PROMPT) for p in paragraph.pieces)) == (
        "A freind of mine",
        False,
    )
    with zipfile.ZipFile(path) as archive:
        xml = archive.read("word/document.xml" if ending == ".docx" else "content.xml").decode()
    assert kept in xml.partition("A freind")[0]
    assert "showingPlcHdr" not in xml


@pytest.mark.parametrize("is_old", [True, False])
def test_a_box_is_ticked(start, package, tmp_path, is_old):
    box = (
        field("<w:checkBox/>", "FORMCHECKBOX", "")
        if is_old
        else control("<w:checkbox/>", "<w:r><w:t>☐</w:t></w:r>")
    )
    (path := tmp_path / "a.docx").write_bytes(
        package(".docx", f"<w:body><w:p>{box}</w:p></w:body>")
    )
    start(path).press("Shift+Right", "Space", "Ctrl+S")
    assert saved(path)[0].text == "☒"
    assert b'checked w:val="1"' in zipfile.ZipFile(path).read("word/document.xml")


def test_a_character_that_is_typed_with_altgr_wins_over_a_shortcut(writer):
    held = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    for key, text in ((Qt.Key.Key_2, "@"), (Qt.Key.Key_N, "ń"), (Qt.Key.Key_M, "µ")):
        writer.type_with(key, text, held)
    assert writer.text == "@ńµ"


def written(package, folder, ending, body, more=""):
    tag = "w:body" if ending == ".docx" else "office:text"
    (path := folder / f"a{ending}").write_bytes(package(ending, f"<{tag}>{body}</{tag}>{more}"))
    return path


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def tracked(tag, *runs):
    xml = f'<w:{tag} w:id="1" w:author="Ann">{"".join(runs)}</w:{tag}>'
    is_deleted = tag == "del"
    return (
        re.sub(r"w:t\b", "w:delText", xml.replace("w:instr", "w:delInstr")) if is_deleted else xml
    )


def field_parts(path):
    """What is left of fields and changes, in order."""
    xml = zipfile.ZipFile(path).read("word/document.xml").decode()
    return " ".join(re.findall(r'(?<=fldCharType=")\w+|(?<=<w:)(?:ins|del)\b', xml))


BEGIN, SEPARATE, END = (
    f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
)
CITE, LINK = (
    f"<w:r><w:instrText>{code}</w:instrText></w:r>"
    for code in ("CITATION Smi01", 'HYPERLINK "https://example.org"')
)
REMARK = f'<w:comments><w:comment w:id="7" w:author="Ann"><w:p>{run("Good")}</w:p></w:comment>'
REMARK += "</w:comments>"
REMARK_MARK = '<w:r><w:commentReference w:id="7"/></w:r>'
REMARKED = f'<w:commentRangeStart w:id="7"/>{{}}<w:commentRangeEnd w:id="7"/>{REMARK_MARK}'
ANNOTATION = (
    "<office:annotation><dc:creator>Ann</dc:creator><text:p>Good</text:p></office:annotation>"
)


@ENDINGS
@pytest.mark.parametrize("lines", [("One", None), (None, "Two"), ("One", "", None, "Two")])
def test_a_comment_on_an_empty_line_is_shown_and_answered(start, package, tmp_path, ending, lines):
    if ending == ".docx":
        body = "".join(f"<w:p>{REMARKED.format('') if e is None else run(e)}</w:p>" for e in lines)
    else:
        body = "".join(f"<text:p>{ANNOTATION if e is None else e}</text:p>" for e in lines)
    path = written(package, tmp_path, ending, body, REMARK * (ending == ".docx"))
    writer = start(path)
    writer.press("F12", "Return")
    writer.type("Thanks")
    writer.press("Ctrl+Return", "Ctrl+S")
    (thread,) = annotations(saved(path))
    assert (thread.about.text, [each.text for each in thread.replies]) == ("Good", ["Thanks"])
    assert texts(saved(path)) == [each or "" for each in lines]
    writer.push(margin(writer), "Delete")
    writer.press("Ctrl+S")
    assert read_document(path.read_bytes(), path.name).notice == ""


@pytest.mark.parametrize("code", [CITE, LINK], ids=["citation", "link"])
@pytest.mark.parametrize("tag", ["ins", "del"])
@pytest.mark.parametrize("answer", ["Accept All", "Reject All"])
def test_a_field_whose_parts_are_tracked_apart_is_settled_whole(
    start, package, tmp_path, code, tag, answer
):
    parts = "".join(tracked(tag, e) for e in (BEGIN, code, SEPARATE, run("Smith"), END))
    path = written(package, tmp_path, ".docx", f"<w:p>{run('See ')}{parts}{run('.')}</w:p>")
    writer = start(path)
    choose(writer, "Feedback", answer)
    writer.press("Ctrl+S")
    stays = (tag == "ins") == (answer == "Accept All")
    assert texts(saved(path)) == ["See Smith." if stays else "See ."]
    assert field_parts(path) == "begin separate end" * stays


@pytest.mark.parametrize(
    "xml",
    [
        BEGIN + CITE + SEPARATE + tracked("del", run("Old")) + tracked("ins", run("New")) + END,
        tracked("del", BEGIN, LINK, SEPARATE) + run("Unlinked") + tracked("del", END),
    ],
    ids=["within a field", "around plain text"],
)
def test_changes_to_some_of_a_field_are_counted_and_kept(start, package, tmp_path, xml):
    path = written(package, tmp_path, ".docx", f"<w:p>{xml}</w:p>")
    before, writer = field_parts(path), start(path)
    assert "2 cannot be shown here" in writer.messages
    writer.type("See ")
    choose(writer, "Feedback", "Reject All")
    writer.press("Ctrl+S")
    assert field_parts(path) == before


def test_a_comment_that_cannot_be_shown_is_counted(start, package, tmp_path):
    body = f"<w:p>{BEGIN}{CITE}{SEPARATE}{REMARKED.format(run('A'))}</w:p><w:p>{END}</w:p>"
    writer = start(written(package, tmp_path, ".docx", body, REMARK))
    assert "1 cannot be shown here" in writer.messages


def test_a_comment_whose_words_have_gone_is_still_saved(start, essay):
    writer = start(essay)
    writer.editor.setTextCursor(words := writer.page.document.find("river"))
    writer.press("Ctrl+Alt+M")
    writer.type("Which one?")
    words.removeSelectedText()
    writer.press("Ctrl+S")
    assert "Which one?" in str(listed(saved(essay)))


def region(name, *changes):
    info = "<office:change-info><dc:creator>{}</dc:creator></office:change-info>"
    inside = (f"<text:{kind}>{info.format(who)}{text}</text:{kind}>" for kind, who, text in changes)
    xml = f'<text:changed-region text:id="{name}">{"".join(inside)}</text:changed-region>'
    return f'<text:tracked-changes text:track-changes="false">{xml}</text:tracked-changes>'


def test_an_insertion_that_another_has_deleted_keeps_its_author(start, package, tmp_path):
    lines = "<text:p>not</text:p><text:p>ever </text:p>"
    changes = region("c", ("deletion", "Bob", lines), ("insertion", "Ann", ""))
    body = f'{changes}<text:p>Do <text:change text:change-id="c"/>go</text:p>'
    writer = start(path := written(package, tmp_path, ".odt", body))
    writer.press("F12")
    writer.push(margin(writer), "Reject")
    writer.press("Ctrl+S")
    assert listed(saved(path)) == [("INSERTION", "Ann", "not¶ever ")]


def test_a_recorded_deletion_leaves_the_insertions_in_it_to_their_author(student, marked):
    before = [each for each in listed(saved(marked)) if each[0] == "INSERTION"]
    student.press("Ctrl+Shift+E", "Ctrl+A", "Delete", "Ctrl+S")
    ours = [each for each in annotations(saved(marked)) if each.about.author == "Sam <b>"]
    after = listed(settled(saved(marked), ours, is_accepted=False))
    assert [each for each in after if each[0] == "INSERTION"] == before


@pytest.mark.parametrize("was_on", [False, True])
@pytest.mark.parametrize("way", ["crash", "reload"])
def test_a_text_comes_back_with_tracking_as_it_was(start, essay, was_on, way):
    writer = start(essay)
    if not was_on:
        writer.press("Ctrl+Shift+E")
    writer.type("Mine ")
    writer.window._recovery.copy_now()
    writer.press("Ctrl+Shift+E")
    if way == "crash":
        writer.window.shut_down(keep_unsaved=True)
        writer = start()
    else:
        writer.will_answer("Reload")
        writer.press("F5", "Ctrl+Z")
    assert writer.window.commands.annotations.tracking.isChecked() == was_on


@pytest.mark.parametrize("is_reopened", [False, True])
@pytest.mark.parametrize("words", ["The dose was high and", "dose was high", "was high and"])
def test_a_comment_on_words_that_are_recorded_as_deleted_is_answered(
    student, marked, words, is_reopened
):
    def thread():
        (own,) = (each for each in margin(student).answers.every() if each.about.text)
        return own

    student.press("Ctrl+Shift+E")
    student.editor.setTextCursor(student.page.document.find(words))
    student.press("Delete", "Ctrl+Home", "Ctrl+S", *["F5"] * is_reopened)
    changes = [each for each in listed(saved(marked)) if each[0] != "COMMENT"]
    margin(student).compose(thread())
    student.type("Cut it")
    student.press("Ctrl+Return", "Ctrl+S")
    (own,) = (each for each in annotations(saved(marked)) if each.about.text)
    assert (own.about.text, own.replies[0].text) == ("SECRET remark", "Cut it")
    margin(student).answers.delete(thread())
    student.press("Ctrl+S")
    assert listed(saved(marked)) == changes
    with zipfile.ZipFile(marked) as archive:
        assert not any(b"SECRET remark" in archive.read(name) for name in archive.namelist())


def _deleted(xml):
    return f'<w:del w:id="9" w:author="Bob">{xml}</w:del>'


START, STOP = '<w:commentRangeStart w:id="1"/>', '<w:commentRangeEnd w:id="1"/>'
MARK = '<w:r><w:commentReference w:id="1"/></w:r>'
STAYS, GOES = "<w:r><w:t>Stays</w:t></w:r>", "<w:r><w:delText>goes</w:delText></w:r>"
NOTE = '<office:annotation office:name="a"><text:p>Why?</text:p></office:annotation>'
NOTE_END, CHANGE = '<office:annotation-end office:name="a"/>', '<text:change text:change-id="c"/>'


@pytest.mark.parametrize("answer", ["Accept All", "Reject All", "delete the comment"])
@pytest.mark.parametrize(
    ("shown", "deleted"),
    [
        (START + STAYS + _deleted(GOES + STOP + MARK + GOES), ""),
        (START + STAYS + STOP + _deleted(MARK + GOES), ""),
        (START + STAYS + _deleted(GOES) + STOP + _deleted(MARK), ""),
        (_deleted(GOES + START + GOES) + STAYS + STOP + MARK, ""),
        (f"{NOTE}Stays{CHANGE}", f"goes{NOTE_END}goes"),
        (f"{CHANGE}Stays{NOTE_END}", f"goes{NOTE}goes"),
    ],
    ids=range(6),
)
def test_a_comment_reaches_into_a_deletion(start, package, tmp_path, shown, deleted, answer):
    xml = f"""<w:body><w:p>{shown}</w:p></w:body><w:comments><w:comment w:id="1"><w:p><w:r>
        <w:t>Why?</w:t></w:r></w:p></w:comment></w:comments>"""
    if deleted:
        xml = f"""<office:text><text:tracked-changes><text:changed-region text:id="c">
            <text:deletion><office:change-info/><text:p>{deleted}</text:p></text:deletion>
            </text:changed-region></text:tracked-changes><text:p>{shown}</text:p></office:text>"""
    path = tmp_path / ("a.odt" if deleted else "a.docx")
    path.write_bytes(package(path.suffix, xml))
    writer, is_kept = start(path), answer.endswith("All")
    if is_kept:
        choose(writer, "Feedback", answer)
    else:
        answers = margin(writer).answers
        answers.delete(next(each for each in answers.every() if each.about.text))
    writer.press("Ctrl+S")
    pieces = saved(path)[0].pieces
    assert any("Stays" in p.text and p.is_in(RangeKind.COMMENT) for p in pieces) == is_kept
    with zipfile.ZipFile(path) as archive:
        xml = "".join(archive.read(name).decode() for name in archive.namelist())
    words = 0 if answer == "Accept All" else (shown + deleted).count("goes")
    assert (xml.count("Why?"), xml.count("goes")) == (is_kept, words)


def test_an_accepted_insertion_does_not_come_back_with_a_deletion_in_it(start, package, tmp_path):
    xml = f'<w:body><w:p><w:ins w:id="1" w:author="Ann">{STAYS}{_deleted(GOES)}</w:ins></w:p>'
    (path := tmp_path / "a.docx").write_bytes(package(".docx", f"{xml}</w:body>"))
    answers = margin(start(path)).answers
    answers.settle(answers.every()[0], is_accepted=True)
    answers.settle(answers.every()[0], is_accepted=False)
    assert answers.every() == []


def test_comments_without_a_name_stay_apart_when_they_are_answered(start, package, tmp_path):
    lines = (f"<text:p>a<office:annotation><text:p>{n}</text:p></office:annotation>" for n in "123")
    xml = f"<office:text>{'</text:p>'.join(lines)}</text:p></office:text>"
    (path := tmp_path / "a.odt").write_bytes(package(".odt", xml))
    writer = start(path)
    answers = margin(writer).answers
    answers.reply(answers.every()[2], "So.")
    answers.comment_on(writer.page.document.find("a"), "Mine")
    writer.press("Ctrl+S")
    assert sorted(each[2] for each in listed(saved(path))) == ["1", "2", "3", "Mine"]


@pytest.mark.parametrize("is_accepted", [False, True])
@pytest.mark.parametrize(("first", "last"), [("Report", "patients."), ("Apples", "Pears")])
def test_paragraphs_that_are_recorded_as_deleted_keep_their_shapes(
    student, marked, first, last, is_accepted
):
    def shapes(paragraphs, is_accepted):
        ours = [each for each in annotations(paragraphs) if each.about.author == "Sam <b>"]
        own = settled(paragraphs, ours, is_accepted=is_accepted)
        return [(each.shape.heading, each.shape.listing, each.shape.depth) for each in own]

    document, before = student.page.document, saved(marked)
    caret = document.find(last)
    caret.setPosition(caret.selectionEnd())
    caret.setPosition(document.find(first).selectionStart(), caret.MoveMode.KeepAnchor)
    student.editor.setTextCursor(caret)
    student.press("Ctrl+Shift+E", "Delete", "Home")
    student.type("New")
    student.press("Ctrl+S")
    wanted = document.contents() if is_accepted else before
    assert shapes(saved(marked), is_accepted) == shapes(wanted, is_accepted)


def test_a_field_that_is_moved_with_tracking_is_saved(student, marked):
    student.editor.setTextCursor(student.page.document.find("since May."))
    student.press("Ctrl+Shift+E", "Ctrl+X")
    student.go_after("are good.")
    student.press("Ctrl+V", "Ctrl+S")
    assert "Our resltsb and resultsb are good.since May." in texts(saved(marked))


def test_the_switch_of_tracking_stays_unsaved_when_the_text_is_undone(student):
    student.type("So")
    student.press("Ctrl+Shift+E", "Ctrl+Z")
    assert student.window.isWindowModified()
