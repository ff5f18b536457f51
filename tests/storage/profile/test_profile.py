import os
import shutil
import sqlite3
import stat
from contextlib import closing
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellgui.errors import ProfileError
from spellgui.storage.profile.profile import Lesson, Profile
from spellgui.text.context import CONTEXT_LENGTH


@pytest.fixture
def folder(tmp_path):
    return tmp_path / ("a profile#%" if os.name == "nt" else "a profile?#%")


def pairs(profile):
    return [(lesson.typed, lesson.intended) for lesson in profile.lessons()]


def everything_on_disk(folder):
    return b"".join(path.read_bytes() for path in sorted(folder.iterdir()))


def test_a_lesson_survives_a_restart(folder):
    lesson = Lesson("fone", "phone", "on the ", " now", "mended", False, 1_700_000_000.5)
    number = Profile(folder).add_lesson(lesson)
    assert Profile(folder).lessons() == [replace(lesson, id=number, language="en")]


def test_a_profile_without_a_folder_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    profile = Profile(None)
    profile.add_lesson(Lesson("teh", "the"))
    assert pairs(profile) == [("teh", "the")]
    profile.forget_everything()
    assert list(tmp_path.iterdir()) == []


def test_odd_and_long_context_is_stored():
    profile = Profile(None)
    profile.add_lesson(Lesson("teh", "the", "x" * 5000 + "\0\ud83d ", " y" * 5000))
    (lesson,) = profile.lessons()
    assert lesson.left.endswith("x\0? ")
    assert len(lesson.left) == len(lesson.right) == CONTEXT_LENGTH


def test_undo_redo_and_delete():
    profile = Profile(None)
    first = profile.add_lesson(Lesson("teh", "the"))
    second = profile.add_lesson(Lesson("wich", "which"))
    profile.save_personal_model(b"model")
    profile.retract_lesson(first)
    assert pairs(profile) == [("wich", "which")]
    profile.restore_lesson(first)
    assert [lesson.id for lesson in profile.lessons(after_id=first)] == [second]
    profile.delete_lesson(second)
    profile.restore_lesson(second)
    assert pairs(profile) == [("teh", "the")]
    assert profile.load_personal_model() is None
    assert profile.add_lesson(Lesson("adn", "and")) > second


@pytest.mark.parametrize(
    ("change", "counter"),
    [
        (lambda profile: profile.add_lesson(Lesson("adn", "and")), "lessons_added"),
        (lambda profile: profile.retract_lesson(1), "lessons_changed"),
        (lambda profile: profile.add_words(["Zorblax"]), "words"),
        (lambda profile: profile.dismiss("form", "the", "is"), "dismissals"),
        (lambda profile: profile.count_usage({"otter": 2}), "usage"),
        (lambda profile: profile.save_personal_model(b"model"), "personal_model"),
    ],
)
def test_a_change_moves_its_own_counter_for_others_too(folder, change, counter):
    ours, theirs = Profile(folder), Profile(folder)
    ours.add_lesson(Lesson("teh", "the"))
    before = ours.revisions()
    change(theirs)
    assert ours.revisions() == replace(before, **{counter: getattr(before, counter) + 1})


@pytest.mark.skipif(os.name != "posix", reason="elsewhere an open file cannot be deleted")
def test_a_profile_that_was_deleted_meanwhile_starts_again(folder):
    profile = Profile(folder)
    profile.add_lesson(Lesson("teh", "the"))
    before = profile.revisions()
    shutil.rmtree(folder)
    profile.add_lesson(Lesson("adn", "and"))
    assert pairs(Profile(folder)) == [("adn", "and")]
    assert profile.revisions().lessons_changed != before.lessons_changed


def test_all_but_the_words_belongs_to_a_language(folder):
    english, german = Profile(folder), Profile(folder, "de")
    german.add_lesson(Lesson("Hant", "Hand"))
    german.dismiss("das", "so", "er")
    german.count_usage({"hand": 1})
    german.save_personal_model(b"model")
    german.add_words(["Zorblax"])
    assert (english.lessons(), english.dismissals(), english.usage()) == ([], [], {})
    assert (english.load_personal_model(), english.words()) == (None, ["Zorblax"])
    english.delete_lesson(english.add_lesson(Lesson("teh", "the")))
    assert german.load_personal_model() == b"model"
    restored = Profile(None)
    restored.add_lessons(english.lessons_of_every_language())
    assert [lesson.language for lesson in restored.lessons_of_every_language()] == ["de"]


def test_words_and_usage_add_up():
    profile = Profile(None)
    assert profile.add_words(["b", "a", "b"]) == 2
    assert profile.remove_words(["b", "c"]) == 1
    profile.count_usage({"otter": 2})
    profile.count_usage({"otter": 3, "vole": 1})
    assert (profile.words(), profile.usage()) == (["a"], {"otter": 5, "vole": 1})


def test_pausing_is_stored_and_stops_all_but_what_is_asked_for(folder):
    Profile(folder).paused = True
    profile = Profile(folder)
    assert profile.add_lesson(Lesson("teh", "the")) is None
    profile.count_usage({"otter": 1})
    profile.dismiss("form", "the", "is")
    assert (profile.lessons(), profile.usage(), profile.dismissals()) == ([], {}, [])
    assert profile.add_words(["Zorblax"]) == profile.add_lessons([Lesson("adn", "and")]) == 1


def test_importing_twice_adds_nothing():
    profile = Profile(None)
    lessons = [Lesson("teh", "the", time=100.0), Lesson("adn", "and", source="imported")]
    assert [profile.add_lessons(lessons), profile.add_lessons(lessons)] == [2, 0]
    assert profile.add_lessons([Lesson("teh", "the", time=200.0)]) == 1


def test_a_retrain_cannot_bring_back_what_was_forgotten():
    profile = Profile(None)
    seen = profile.revisions().lessons_changed
    assert profile.save_personal_model(b"first", seen)
    profile.forget_everything()
    assert not profile.save_personal_model(b"second", seen)
    assert profile.load_personal_model() is None


def test_forgetting_removes_the_text_from_the_disk(folder):
    folder.mkdir()
    (folder / "profile.sqlite").write_bytes(b"an old log with a secret" * 50)
    profile, still_open = Profile(folder), Profile(folder)
    profile.add_lessons([Lesson(f"secret{n}", "secret", "a secret " * 20) for n in range(300)])
    profile.retract_lesson(1)
    profile.add_words(["secretword"])
    profile.dismiss("secret", "a", "b")
    profile.count_usage({"secret": 1})
    profile.save_personal_model(b"secret" * 9000)
    assert len(still_open.lessons()) == 299
    profile.forget_everything()
    assert b"secret" not in everything_on_disk(folder)
    assert still_open.lessons() == []


@pytest.mark.parametrize("remove", [Profile.delete_lesson, Profile.retract_lesson])
def test_a_deleted_or_undone_lesson_leaves_the_disk(folder, remove):
    profile = Profile(folder)
    profile.add_lesson(Lesson("teh", "the"))
    number = profile.add_lesson(Lesson("sekret", "secret"))
    assert b"sekret" in everything_on_disk(folder)
    remove(profile, number)
    assert b"sekret" not in everything_on_disk(folder)


def test_a_newer_profile_is_refused_and_left_untouched(folder):
    opened_earlier = Profile(folder)
    with closing(sqlite3.connect(folder / "profile.sqlite")) as connection:
        connection.execute("PRAGMA user_version = 3")
    before = everything_on_disk(folder)
    with pytest.raises(ProfileError, match="newer version"):
        Profile(folder)
    with pytest.raises(ProfileError, match="newer version"):
        opened_earlier.add_words(["Zorblax"])
    assert everything_on_disk(folder) == before


def test_a_file_that_is_no_log_is_set_aside_each_time(folder):
    folder.mkdir()
    for rubbish in (b"first" * 100, b"second" * 100):
        (folder / "profile.sqlite").write_bytes(rubbish)
        profile = Profile(folder)
        (notice,) = profile.take_notices()
        assert any(p.read_bytes() == rubbish and str(p) in notice for p in folder.iterdir())
        assert profile.add_lesson(Lesson("teh", "the")) == 1
        assert profile.take_notices() == []
        profile.close()
    assert len(list(folder.glob("damaged-*"))) == 2


def full_log(folder):
    with closing(Profile(folder)) as profile:
        profile.add_words(["Zorblax"])
        profile.add_lessons(
            [Lesson(f"typed{n}", "word", "context " * 10, time=1) for n in range(500)]
        )
    return (folder / "profile.sqlite").read_bytes()


def with_a_page_overwritten(data):
    start = data.index(b"typed250word") // 4096 * 4096
    return data[:start] + b"\xff" * 4096 + data[start + 4096 :]


@pytest.mark.parametrize(
    "damage",
    [with_a_page_overwritten, lambda data: data[:-4096]],
    ids=["a page overwritten", "cut short"],
)
def test_what_can_be_read_is_rescued_and_others_follow(folder, damage):
    damaged = damage(full_log(folder))
    other = Profile(folder)
    before = other.revisions()
    (folder / "profile.sqlite").write_bytes(damaged)
    profile = Profile(folder)
    assert 450 < len(profile.lessons()) < 500
    assert profile.words() == ["Zorblax"]
    assert "set aside" in profile.take_notices()[0]
    assert other.revisions().lessons_changed != before.lessons_changed
    other.add_lesson(Lesson("teh", "the"))
    assert pairs(profile)[-1] == ("teh", "the")
    assert [path.read_bytes() for path in folder.glob("damaged-*")] == [damaged]


@settings(max_examples=20)
@given(st.randoms(use_true_random=True))
def test_no_damage_gives_a_traceback(tmp_path_factory, random):
    folder = tmp_path_factory.mktemp("damaged")
    data = bytearray(full_log(folder))
    for _ in range(random.choice([1, 5, 50])):
        data[random.randrange(100, len(data))] = random.randrange(256)
    (folder / "profile.sqlite").write_bytes(data)
    with closing(Profile(folder)) as profile:
        profile.revisions(), profile.lessons(), profile.words(), profile.usage()
        profile.add_lesson(Lesson("teh", "the"))
        assert ("teh", "the") in pairs(profile)


@pytest.mark.skipif(os.name != "posix", reason="permissions are POSIX's")
@pytest.mark.parametrize("made_beforehand", [False, True])
def test_only_the_owner_can_read_it(folder, made_beforehand):
    if made_beforehand:
        folder.mkdir()
        folder.chmod(0o755)
    Profile(folder).add_words(["Zorblax"])
    modes = [stat.S_IMODE(path.stat().st_mode) for path in (folder, *folder.iterdir())]
    assert modes == [0o700, 0o600]


def test_a_file_in_the_way_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(ProfileError, match="a file is in the way"):
        Profile(tmp_path / "file" / "profile")
