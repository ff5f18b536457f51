"""Whatever keys are pressed, the file takes what the view shows, and Undo leads back."""

import random
import re
import zipfile
from collections import defaultdict
from dataclasses import replace
from functools import partial
from io import BytesIO
from unittest.mock import Mock, patch

import pytest
from lxml import etree
from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QInputMethodEvent, QKeySequence, QTextCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from spellgui.documents.docx.package import Docx
from spellgui.documents.file_format import Body
from spellgui.documents.formatted.drafts import decode_paragraphs, encode_paragraphs
from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import (
    ALIGNMENTS,
    BULLETS,
    EMPHASES,
    NUMBERS,
    QUOTATION,
    REFERENCE,
    RangeKind,
)
from spellgui.documents.formatted.notes import arranged
from spellgui.documents.formatted.review import annotations, settled
from spellgui.documents.formatted.stretches import Stretches
from spellgui.documents.odt.package import Odt
from spellgui.documents.reading import read_document
from spellgui.storage.settings import Preferences
from spellgui.ui.annotations.answers import Answers
from spellgui.ui.format_bar.inserting import Inserting
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.selections import blocks_between
from spellgui.ui.formatted.view import FormattedEditor
from spellgui.ui.widgets import dialogs

KEYS = """q q Space Space Return Return Shift+Return Tab Backspace Backspace Delete Delete
    Ctrl+Backspace Ctrl+Delete Ctrl+K Ctrl+X Ctrl+C Ctrl+V Ctrl+Z Ctrl+Shift+Z Home End Shift+Down
    Shift+Right""".split()  # noqa: SIM905
SERVICES = Mock()
TABLE_CHANGES = [
    "row above",
    "row below",
    "column before",
    "column after",
    "no row",
    "no column",
    "no table",
]
HTML = "<h2>A</h2><p>b <b>c</b> <i>😀</i></p><ol><li>d<li><u>e</u></ol><p align=right>f"
HTML += '<sup>1</sup> <s>g</s> <a href="https://example.org/b">h</a>'
TABLE = "<table><tr><td>i<td><p>j<ul><li>k</ul><tr><td><td>l</table>"


@pytest.fixture
def view_of(qtbot):
    def view_of(body):
        document = FormattedDocument(body)
        editor = FormattedEditor(document, Preferences(), None)
        document.is_tracking = False
        document.setParent(editor)
        qtbot.addWidget(editor)
        return editor

    yield view_of
    QApplication.clipboard().clear()


def press(editor, key):
    if len(key) == 1:
        QTest.keyClicks(editor, key)
    else:
        combination = QKeySequence(key)[0]
        QTest.keyClick(editor, combination.key(), combination.keyboardModifiers())


def act_at_random(editor, chance):
    kind = chance.choice(["place", "select", "key", "key", "key", "other", "other", "move"])
    if kind == "move":
        for step in ("place", "select", "Ctrl+X", "place", "Ctrl+V"):
            act(editor, chance, step)
    else:
        act(editor, chance, chance.choice(KEYS) if kind == "key" else kind)


def act(editor, chance, kind):
    document, caret = editor.text, editor.textCursor()
    if kind in ("place", "select"):
        texts = document.paragraphs.texts
        near = caret.blockNumber() + chance.choice([-1, 0, 0, 1, 4])
        paragraph = (near if kind == "select" else chance.randrange(len(texts))) % len(texts)
        length = len(texts[paragraph])
        position = document.position_of(
            paragraph, chance.choice([0, length, chance.randint(0, length)])
        )
        caret.setPosition(position, QTextCursor.MoveMode(kind == "select"))
        editor.setTextCursor(caret)
    elif kind != "other":
        press(editor, kind)
    else:
        html, composed = QMimeData(), QInputMethodEvent()
        html.setHtml(chance.choice([HTML, HTML, TABLE, HTML + TABLE]))
        composed.setCommitString("é😀")
        paragraph, offset = document.locate(caret.position())
        chance.choice(
            [
                lambda: editor.toggle_emphasis(chance.choice(EMPHASES)),
                lambda: editor.reshape(heading=chance.randrange(3)),
                lambda: editor.reshape(listing=chance.choice(["", BULLETS, NUMBERS])),
                lambda: editor.reshape(align=chance.choice(ALIGNMENTS)),
                lambda: editor.insertFromMimeData(html),
                lambda: editor.reshape(style=chance.choice(["", QUOTATION, REFERENCE])),
                lambda: editor.reshape(depth=chance.choice([-1, 1])),
                lambda: Inserting(editor, SERVICES).footnote(),
                lambda: Inserting(editor, SERVICES).page_break(),
                lambda: Answers(editor, print).comment_on(caret, "Why\nnot?"),
                lambda: answer_at_random(editor, chance),
                lambda: change_a_table(editor, chance),
                lambda: editor.inputMethodEvent(composed),
                lambda: document.replace_spans([(paragraph, max(offset - 4, 0), offset, "new")]),
            ]
        )()


def answer_at_random(editor, chance):
    answers = Answers(editor, print)
    for own in (
        [] if editor.text.is_tracking else chance.sample(every := answers.every(), bool(every))
    ):
        if own.about.kind is RangeKind.COMMENT:
            chance.choice([answers.delete, answers.resolve, partial(answers.reply, text="So.")])(
                own
            )
        else:
            answers.settle(own, is_accepted=chance.random() < 0.5)


def change_a_table(editor, chance):
    inserting = Inserting(editor, SERVICES)
    if editor.textCursor().currentTable() and chance.random() < 0.9 and not editor.text.is_tracking:
        inserting.change_table(chance.choice(TABLE_CHANGES))
    else:
        with patch.object(dialogs, "ask_for_fields", return_value=["2", "2"]):
            inserting.table()


def threads(paragraphs):
    found = (each for each in annotations(paragraphs) if each.about.kind is RangeKind.COMMENT)
    return sorted((e.about.text, e.about.is_resolved, len(e.replies)) for e in found)


def text_if(paragraphs, author=None, *, is_accepted):
    chosen = (each for each in annotations(paragraphs) if author in (None, each.about.author))
    paragraphs = arranged(settled(paragraphs, chosen, is_accepted=is_accepted))
    return [
        "".join("·" if p.object else p.text for p in e.pieces if not p.deletion) for e in paragraphs
    ]


def shapes_if_accepted(paragraphs):
    accepted = arranged(settled(paragraphs, annotations(paragraphs), is_accepted=True))
    return [(e.shape.heading, e.shape.align, e.shape.listing, e.shape.style) for e in accepted]


def as_seen(paragraphs):
    """With each letter's look, and whose insertion or comment it is part of."""

    def seen(piece):
        authors = {each.author for each in piece.ranges if each.kind is RangeKind.INSERTION}
        if piece.object:
            return authors
        link = None if piece.look.link == "#top" else piece.look.link
        look = piece.look._replace(underline=piece.look.underline or piece.look.link)
        return *map(bool, look[:5]), link, authors

    return [
        (
            label,
            each.shape[:2],
            each.shape[4:],
            [c[2:4] for c in each.setting.cells],
            [(c, seen(p)) for p in each.pieces for c in p.text],
        )
        for each, label in zip(paragraphs, labels_of(paragraphs), strict=True)
    ]


def xml_parts(data):
    with zipfile.ZipFile(BytesIO(data)) as archive:
        names = (name for name in archive.namelist() if name.endswith(".xml"))
        return [etree.fromstring(xml) for name in names if (xml := archive.read(name))]


def elements_of(data):
    """But for the line ends between them."""
    elements = (each for root in xml_parts(data) for each in root.iter())
    return [(e.tag, e.items(), e.text, (e.tail or "").strip("\n")) for e in elements]


def left_by_others(data):
    """The text that stays whether their changes are accepted or rejected, read by other means."""
    left, inserting = [], set()

    def walk(element):
        name = etree.QName(element).localname
        if name in ("ins", "del", "moveTo", "tracked-changes", "Fallback", "instrText"):
            return
        if name == "tr" and element.xpath(
            "*[local-name()='trPr']/*[contains('ins del', local-name())]"
        ):
            return
        if name.startswith("change-"):
            inserting.symmetric_difference_update(element.values())
        left.append("" if inserting else element.text or "")
        for child in element.iterchildren("{*}*"):
            walk(child)
            left.append("" if inserting else child.tail or "")

    for root in xml_parts(data):
        walk(root)
        assert not inserting
    return "".join(left)


def assert_well_made(data):
    """Each range opens once and then closes, and each comment and note has one place."""
    elements = [each for root in xml_parts(data) for each in root.iter("{*}*")]
    found, depth = defaultdict(list), 0
    for each in elements:
        name, values = (
            etree.QName(each).localname,
            {etree.QName(k).localname: v for k, v in each.items()},
        )
        key = values.get("change-id") or values.get("id") or values.get("name")
        if stem := re.match("(bookmark|comment|change|annotation|footnote)", name):
            found[stem[1], key] += [name] if key and "type" not in values else []
        depth += {"begin": 1, "end": -1}.get(values.get("fldCharType"), 0)
        assert depth >= 0
    assert depth == 0
    assert {" ".join(sorted(names, key="comment".__eq__)) for names in found.values()} <= {
        "",
        "bookmark",
        "bookmarkStart bookmarkEnd",
        "bookmark-start bookmark-end",
        "commentRangeStart commentRangeEnd commentReference comment",
        "footnoteReference footnote",
        "footnote footnoteReference",
        "annotation",
        "annotation annotation-end",
        "changed-region change",
        "changed-region change-start change-end",
    }


def in_qt(document):
    """Past what the document remembers of its paragraphs."""
    blocks = blocks_between(document, 0, document.characterCount())
    return [document.formats.paragraph(block) for block in blocks]


def edit_save_and_undo(editor, file_format, seed, count, is_marked=False):
    document, chance = editor.text, random.Random(seed)
    at_first = in_qt(document)
    for _ in range(count):
        act_at_random(editor, chance)
    shown = in_qt(document)
    assert document.paragraphs.texts == [each.text for each in shown]
    assert list(map(len, document.paragraphs.masked)) == [len(each.text) for each in shown]
    assert document.contents() == [each for each in shown if each.flow or each.source]
    written = file_format.write(document.contents())
    assert as_seen(read_document(written, "saved").body.paragraphs) == as_seen(document.contents())
    if is_marked:
        assert threads(read_document(written, "saved").body.paragraphs) == threads(shown)
        assert_well_made(written)
        assert left_by_others(written).count("q") == sum(each.text.count("q") for each in shown)
    while document.isUndoAvailable():
        editor.undo()
    assert in_qt(document) == at_first


def test_random_keys_in_a_file(view_of, any_document):
    data = any_document.read_bytes()
    contents = read_document(data, any_document.name)
    editor = view_of(contents.body)
    for seed in range({"essay": 12, "marked": 30}.get(any_document.stem, 2)):
        name, is_marked = any_document.name, any_document.stem == "marked"
        edit_save_and_undo(
            editor, contents.format, f"{name}{seed}", 10 + 20 * (seed % 3), is_marked
        )
        assert contents.format.write(editor.text.contents()) == data


def test_a_save_of_only_the_edited_stretches_gives_the_same_file(view_of, any_document, padded):
    contents = read_document(padded(any_document.read_bytes(), 5), any_document.name)
    editor, in_part = view_of(contents.body), contents.format
    document, in_whole = editor.text, replace(in_part, stretches=Stretches())
    for seed in range({"essay": 8, "marked": 24}.get(any_document.stem, 2)):
        chance = random.Random(f"{any_document.name}{seed}")
        document.is_tracking = seed % 4 == 3
        for _ in range(4 + 12 * (seed % 3)):
            if chance.random() < 0.3:  # most places are in the padding
                own = [n for n, text in enumerate(document.paragraphs.texts) if "plain" not in text]
                editor.place_caret(document.position_of(chance.choice(own or [0]), 0))
            act_at_random(editor, chance)
        files = []
        for file_format in (in_part, in_whole):
            random.seed(0)  # for the ids of comments
            files.append(file_format.write(document.contents()))
        ours, other = (read_document(each, "saved").body.paragraphs for each in files)
        assert as_seen(ours) == as_seen(other)
        assert elements_of(files[0]) == elements_of(files[1])
        while document.isUndoAvailable():
            editor.undo()


def test_with_tracking_rejecting_gives_the_old_text_and_accepting_the_new(view_of, any_document):
    contents = read_document(any_document.read_bytes(), any_document.name)
    editor = view_of(contents.body)
    document = editor.text
    document.is_tracking, document.author = True, lambda: "Me"
    for seed in range({"essay": 10, "marked": 20}.get(any_document.stem, 1)):
        chance = random.Random(f"{any_document.name}{seed}")
        for _ in range(5 + 15 * (seed % 3)):
            act_at_random(editor, chance)
        written = contents.format.write(document.contents())
        for paragraphs in document.contents(), read_document(written, "saved").body.paragraphs:
            assert text_if(paragraphs, "Me", is_accepted=False) == text_if(
                contents.body.paragraphs, "Me", is_accepted=False
            )
            assert text_if(paragraphs, is_accepted=True) == text_if(
                document.contents(), is_accepted=True
            )
            assert shapes_if_accepted(paragraphs) == shapes_if_accepted(document.contents())
        while document.isUndoAvailable():
            editor.undo()


@pytest.mark.parametrize("name", ["marked.docx", "marked.odt"])
def test_random_keys_in_a_file_that_we_have_written_with_tracking(view_of, samples, name):
    for seed in range(6):
        contents, chance = read_document(samples[name], name), random.Random(seed)
        editor = view_of(contents.body)
        editor.text.is_tracking = True
        for _ in range(25):
            act_at_random(editor, chance)
        recovered = decode_paragraphs(encode_paragraphs(editor.text.contents()))
        assert recovered == editor.text.contents()
        again = read_document(contents.format.write(recovered), name)
        edit_save_and_undo(view_of(again.body), again.format, seed, 25)


@pytest.mark.parametrize("kind", [Docx, Odt])
def test_random_keys_in_a_new_text(view_of, kind):
    for seed in range(6):
        edit_save_and_undo(view_of(Body()), kind(), seed, 80)


@pytest.mark.parametrize("name", ["essay.docx", "essay.odt"])
def test_moved_text_keeps_its_link_and_joins_the_bookmark_around_it(view_of, samples, name):
    contents = read_document(samples[name], name)
    editor = view_of(contents.body)
    editor.setTextCursor(editor.text.find("the top"))
    for key in ("Ctrl+X", "Ctrl+Home", "Right", "Ctrl+V"):
        press(editor, key)
    written = contents.format.write(editor.text.contents())
    pieces = read_document(written, name).body.paragraphs[0].pieces
    assert [(p.text, p.look.link) for p in pieces] == [
        ("T", None),
        ("the top", "#top"),
        ("he river", None),
    ]
    with zipfile.ZipFile(BytesIO(written)) as archive:
        xml = "".join(archive.read(part).decode() for part in archive.namelist())
    assert re.search("bookmark.?start.*the top.*he river.*bookmark.?end", xml, re.IGNORECASE)


@pytest.mark.parametrize("kind", [Docx, Odt])
def test_a_new_list_is_numbered_as_it_will_be_in_the_file(view_of, kind):
    editor = view_of(Body())
    editor.reshape(listing=NUMBERS)
    for key in ("a", "Return", "b", "Return", "c", "Up", "Return", "Return"):
        press(editor, key)
    reopened = view_of(read_document(kind().write(editor.text.contents()), "saved").body)
    assert editor.text.labels() == reopened.text.labels() == ["1.", "2.", "", "3."]
    press(editor, "Backspace")
    assert editor.text.labels() == ["1.", "2.", "3."]


def test_a_recorded_join_brings_no_space_out_of_the_layout_of_the_xml(view_of, package):
    xml = "<office:text><text:p>One</text:p><text:p>\n  two</text:p></office:text>"
    contents = read_document(package(".odt", xml), "a.odt")
    editor = view_of(contents.body)
    editor.text.is_tracking = True
    editor.place_caret(len("One"))
    press(editor, "Delete")
    assert read_document(contents.format.write(editor.text.contents()), "a.odt").text == "Onetwo"


def test_a_list_that_is_copied_into_another_flow_has_its_own_id(samples):
    contents = read_document(samples["essay.odt"], "essay.odt")
    paragraphs = contents.body.paragraphs
    item, last = next(each for each in paragraphs if each.shape.numbering), paragraphs[-1]
    copy = replace(item, source=-item.source, flow=last.flow)
    assert copy.flow != item.flow
    written = contents.format.write([*paragraphs, copy])
    assert zipfile.ZipFile(BytesIO(written)).read("content.xml").count(b'xml:id="list1"') == 1


def test_deleting_a_column_of_cells_leaves_the_others(view_of, samples):
    body = read_document(samples["essay.docx"], "essay.docx").body
    cells = [each for each in body.paragraphs if each.setting.cells]
    rows = [
        type(cell)(
            cell.pieces,
            cell.shape,
            100 + n,
            100 + n,
            cell.setting._replace(cells=(cell.setting.cells[0]._replace(size=(2, 2), row=n // 2),)),
        )
        for n, cell in enumerate(cells * 2)
    ]
    editor = view_of(Body(rows))
    editor.place_caret(1)
    caret = editor.textCursor()
    caret.setPosition(editor.text.position_of(3, 2), QTextCursor.MoveMode.KeepAnchor)
    editor.setTextCursor(caret)
    QTest.keyClick(editor, Qt.Key.Key_Delete)
    assert [each.text for each in editor.text.contents()] == ["", "Water is neccessary"] * 2
