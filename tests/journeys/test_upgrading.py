"""What a release stored opens whole.

Each sample in tests/released was written by the release itself: never write one again with later
code, but put a new format's sample beside it. `home-1` is what version 0.1.0 left when it was
killed: two texts, and a profile with a personal model, settings and unsaved text. `log-1` and
`words-1` were exported from that profile. `profile-2` and `log-2` hold two languages.

Version 0.2.0 wrote `home-2`: a text with its choices, a trained model, a profile with every
setting, and that profile's exported log and words. `sentence-model-1` is its conversion of a tiny
network with random weights. `recovery-3` is its copies of three formatted texts.
"""

import json
import os
from contextlib import closing
from dataclasses import asdict, astuple
from hashlib import sha256
from zipfile import ZipFile

import numpy as np
import pytest
from PySide6.QtWidgets import QTabWidget

from spellgui import Speller
from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import RangeKind
from spellgui.documents.reading import read_document
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.service.session import Session
from spellgui.storage.document_choices import read_choices
from spellgui.storage.formats.lesson_files import import_lessons
from spellgui.storage.formats.word_lists import read_word_list
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.profile import Profile
from spellgui.storage.settings import Settings
from spellgui.ui.panels.preferences.personal_words import PersonalWordsPage

WORDS = ["C++", "O’Quux", "Zorblax", "naïvish"]
# The writer types b for d, and never corrected one of these.
UNTAUGHT = ["dish", "dive", "dust", "dark", "dead", "dial", "dual", "dime"]


@pytest.fixture
def released(repository):
    return repository / "tests" / "released"


def moved_in(sample, folder):
    with ZipFile(sample) as archive:
        archive.extractall(folder)
    here = json.dumps(folder.as_posix()).removesuffix('"')
    for file in folder.glob("profile/**/*.json"):
        file.write_bytes(file.read_bytes().replace(b'"/tmp/sam', here.encode()))
    for file in folder.glob("profile/documents/*"):  # which the document's path names
        path = os.path.realpath(json.loads(file.read_bytes())["path"])
        file.rename(file.with_stem(sha256(os.fsencode(path)).hexdigest()[:32]))
    return folder


@pytest.fixture
def home(released, tmp_path):
    return moved_in(released / "home-1.zip", tmp_path)


@pytest.fixture
def home_2(released, tmp_path):
    return moved_in(released / "home-2.zip", tmp_path)


@pytest.fixture
def profile(home):
    with closing(Profile(home / "profile")) as profile:
        yield profile
        assert profile.take_notices() == []


def test_every_table_of_the_profile(profile):
    lessons = profile.lessons()
    assert len(lessons) == 52
    first = ("frend", "frond", '=1, “a” "fern"\n', " 😀; café", "mended", False)
    assert astuple(lessons[0])[:6] == first
    assert profile.words() == WORDS
    assert profile.dismissals() == [("their", "went", "yesterday")]
    assert profile.usage() == {"the": 1, "otter": 2, "saw": 1, "an": 1}
    assert profile.paused
    assert {lesson.language for lesson in lessons} == {"en"}


def test_the_personal_model_works_without_retraining(home):
    def right(session):
        return sum(session.suggest(word.replace("d", "b"))[0].text == word for word in UNTAUGHT)

    with closing(Session(home / "profile")) as session, closing(Session()) as untrained:
        untrained.profile.add_lessons(session.profile.lessons())
        assert right(session) > len(UNTAUGHT) / 2 > right(untrained)
        assert session.take_notices() == []


@pytest.mark.parametrize("sample", ["home-1.zip", "home-2.zip"])
def test_every_setting(released, tmp_path, sample):
    folder = moved_in(released / sample, tmp_path) / "profile"
    stored = json.loads((folder / "settings.json").read_bytes())
    settings = Settings(folder)
    read = asdict(settings.preferences) | asdict(settings.workspace) | {"recent": settings.recent}
    for file, before in zip(read["files"], stored.pop("files"), strict=True):
        assert before.items() <= file.items()
    del stored["version"]
    assert json.loads(json.dumps({key: read[key] for key in stored})) == stored
    assert not settings.notice


def test_the_editor_brings_back_its_tabs_and_the_unsaved_text(start, home):
    writer = start(profile=home / "profile")
    pages = writer.window.tabs.pages()
    assert [
        (page.document.file_text(), page.document.markup, page.editor.textCursor().position())
        for page in pages
    ] == [
        ("Unsaved café\r\nend\r\n", "plain", 8),
        ("No name yet 😀", "plain", 14),
        ("Some `mkae` notes.\n", "markdown", 5),
    ]
    writer.will_answer("Save", "Discard")
    writer.press("Ctrl+Q")
    assert (home / "letter.txt").read_bytes() == b"Unsaved caf\xe9\r\nend\r\n"


def test_the_exported_log(released, profile):
    lessons = import_lessons(released / "log-1.csv")
    for read, stored in zip(lessons, profile.lessons(), strict=True):
        assert astuple(read)[:6] == astuple(stored)[:6]
        assert read.time == pytest.approx(stored.time, abs=0.001)
    assert profile.add_lessons(lessons) == 0


def test_the_exported_words(released):
    assert sorted(read_word_list(released / "words-1.txt").words) == WORDS


def test_a_profile_and_a_log_of_format_2(released, tmp_path):
    with ZipFile(released / "profile-2.zip") as archive:
        archive.extractall(tmp_path)
    with closing(Session(tmp_path)) as session, closing(Profile(tmp_path, "el")) as greek:
        assert session.suggest("wnet")[0].text == "wheat"
        assert session.check("The quorpnik went their yesterday.") == []
        assert session.writer.writing.after("the") == {"quorpnik": 2}
        assert session.learn_document("We fed the quorpnik. The quorpnik was hungry.") == 0
        assert (session.profile.words(), session.profile.usage()) == (["TCP/IP"], {"otter": 2})
        assert PersonalModel.from_bytes(greek.load_personal_model()).tuning == {"sounds": 1.25}
        lessons = import_lessons(released / "log-2.csv")
        assert [(x.typed, x.language) for x in lessons] == [("wnet", "en"), ("γάλλα", "el")]
        assert greek.add_lessons(lessons) == 0


def test_words_that_documents_made_right_are_kept_and_offered_for_review(start, released, tmp_path):
    with ZipFile(released / "profile-2.zip") as archive:
        archive.extractall(tmp_path)
    writer = start(profile=tmp_path)
    writer.wait_until(lambda: "accepted 1 word from your documents" in writer.messages)
    writer.type("The quorpnik is here. ")
    assert writer.marked() == []
    writer.window.panels.show_preferences()
    dialog = writer.window.panels.preferences
    page = dialog.findChild(PersonalWordsPage)
    dialog.findChild(QTabWidget).setCurrentWidget(page)
    writer.wait_until(page.review.isVisible)
    assert [page.words.item(row).text() for row in range(2)] == ["quorpnik", "TCP/IP"]
    writer.will_answer(lambda dialog: writer.push(dialog, "Keep the Ticked"))
    writer.click(page.review)
    writer.wait_until(lambda: writer.marked() == ["quorpnik"])
    writer.wait_until(page.review.isHidden)


def test_the_second_releases_profile_with_its_exports(home_2):
    with closing(Session(home_2 / "profile")) as session:
        profile = session.profile
        assert session.suggest("wnet", "We ate ", " bread")[0].text == "wheat"
        assert session.check("We went their yesterday with Zorblax for nolij.", names=True) == []
        assert profile.writing.unconfirmed() == {"nolij": 2, "Zorblax": 1}
        assert profile.usage() == {"otter": 2}
        words = read_word_list(home_2 / "words.txt").words
        assert list(words) == profile.words() == ["#hash", "TCP/IP", "a,b"]
        lessons = import_lessons(home_2 / "log.csv")
        assert (len(lessons), profile.add_lessons(lessons)) == (17, 0)
        assert session.take_notices() == []


def test_the_second_releases_trained_and_personal_models(home_2):
    speller = Speller(home_2 / "profile", model=home_2 / "greek")
    assert speller.suggest("γάλλα")[0].text == "γάλα"
    with closing(Profile(home_2 / "profile", "el")) as profile:
        personal = PersonalModel.from_bytes(profile.load_personal_model())
    assert (personal.seen_count, personal.channel is not None) == (16, True)


def test_what_was_accepted_and_ignored_in_a_document(start, home_2):
    writer = start(profile=home_2 / "profile")
    assert writer.text.startswith("Kaelith met Tharnok and a freind at the the zzorb.")
    assert writer.marked() == ["freind"]
    choices = read_choices(home_2 / "profile", home_2 / "story.txt")
    assert (choices.accepted, choices.language) == ({"Kaelith"}, "en")


def test_a_sentence_model_of_format_1(released, tmp_path):
    model = MaskedLanguageModel(moved_in(released / "sentence-model-1.zip", tmp_path))
    read = model.predict([0, 7, 31, 2], range(4), np.ones((4, 4), bool), [1])
    assert read.log_probabilities[0][:4] == pytest.approx([-3.89, -4.28, -3.40, -1.22], abs=0.05)


def test_unsaved_formatted_texts(start, released, tmp_path):
    writer = start(profile=moved_in(released / "recovery-3.zip", tmp_path) / "profile")
    *files, new = writer.window.tabs.pages()
    assert [each.text for each in new.document.contents()] == ["Trip", "coat", "boots"]
    assert (new.document.contents()[0].shape.heading, new.document.labels()) == (1, ["", "•", "•"])
    assert [page.file.name for page in files] == ["marked.docx", "marked.odt"]
    for page in files:
        written = read_document(page.file.format.write(page.document.contents()), page.file.name)
        paragraphs = written.body.paragraphs
        lines = [f"{a} {b.text}" for a, b in zip(labels_of(paragraphs), paragraphs, strict=True)]
        assert {"(c) Plums", "6. Sixth", "1. Mine", "2. Too", " Second note, mended."} < set(lines)
        assert not any("SECRET" in line for line in lines)
        assert written.notice.count("1 comment") == written.notice.count("hidden text") == 1
        pieces = [piece for each in paragraphs for piece in each.pieces]
        assert "".join(p.text for p in pieces if p.look.bold) == "MineToo"
        assert (
            "".join(p.text for p in pieces if p.is_in(RangeKind.COMMENT)) == "dose given was high"
        )
        assert (
            "".join(p.text for p in paragraphs[1].pieces if p.is_in(RangeKind.INSERTION))
            == "never safe"
        )
