from contextlib import closing
from dataclasses import replace

import pytest

from spellgui.learning import retraining as personal
from spellgui.service.session import Session
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.profile import Lesson

WORDS = [
    "dinner", "window", "garden", "under", "ready", "today", "idea", "middle", "shadow",
    "ladder", "order", "modern",
]  # fmt: skip


@pytest.fixture
def session(tmp_path):
    with closing(Session(tmp_path / "profile")) as opened:
        yield opened


@pytest.fixture
def taught(session):
    session.profile.add_lessons([Lesson(word.replace("d", "b"), word) for word in WORDS])
    return session


def first(session, *arguments):
    return session.suggest(*arguments)[0].text


def stored_model(session):
    return session.profile.load_personal_model()


def chance_of_dust(session):
    return {each.text: each.probability for each in session.suggest("bust", n=30)}["dust"]


def test_undo_takes_a_lesson_back_and_redo_restores_it(session):
    lesson = session.learn("teh", "tea")
    session.profile.retract_lesson(lesson)
    assert first(session, "teh") == "the"
    session.profile.restore_lesson(lesson)
    assert first(session, "teh") == "tea"


def test_the_log_says_whether_the_first_suggestion_was_right(session):
    for pair in ("teh", "the"), ("wrod", "wrote"), ("same", "same"):
        session.learn(*pair)
    assert [lesson.first_was_right for lesson in session.profile.lessons()] == [True, False]


def test_words_that_the_writer_uses_rank_higher(session):
    assert first(session, "bareing") == "bearing"
    session.note_usage("The barring qqzx. " * 20)
    assert first(session, "bareing") == "barring"
    assert "qqzx" not in session.profile.usage()


def test_a_dismissed_finding_stops_in_its_place_and_then_everywhere(session):
    here, there = "I went their yesterday.", "Is their a problem?"
    session.dismiss("their", "I went ", " yesterday.")
    assert (len(session.check(here)), len(session.check(there))) == (0, 1)
    session.dismiss("their", "over ", " now")
    session.dismiss("Their", "", " was")
    assert session.check(there) == []


def test_a_personal_word_is_never_confused(session):
    session.add_word("loose")
    assert session.check("We will loose the game.") == []


@pytest.mark.parametrize(
    "pair",
    ["nife knife", "teh the", "fisikle physical", "enuf enough", "sed said", "yoosd used",
     "sikolagee psychology", "zorblx zorblax", "alot a lot"],
)  # fmt: skip
def test_a_mend_is_the_same_word(session, pair):
    assert session.is_same_word(*pair.split(maxsplit=1))


@pytest.mark.parametrize(
    "pair",
    ["nife blade", "teh a", "beutiful lovely", "enuf plenty", "sed told", "hapy glad",
     "recieve obtain", "definately certainly", "wierd strange", "teh the end"],
)  # fmt: skip
def test_a_rewording_is_not(session, pair):
    assert not session.is_same_word(*pair.split(maxsplit=1))


def test_definitions(session):
    assert session.define("Rhinoceroses").definition.startswith("more than one: ")
    assert "they are" in session.define("They’re").definition
    assert session.define("qqzx").definition == ""


def test_retraining_falls_due_as_lessons_gather(taught):
    assert taught.retrain_is_due()
    taught.retrain()
    taught.learn("teh", "the")
    assert not taught.retrain_is_due()


def test_another_session_swaps_the_new_model_in(taught, tmp_path):
    before, done = chance_of_dust(taught), []
    with closing(Session(tmp_path / "profile")) as other:
        assert other.retrain(done.append).adopted
    assert done == sorted(done)
    assert done[-1] == 1
    assert chance_of_dust(taught) > 2 * before


def test_a_worse_model_is_not_adopted(session):
    # Every word that is trained on says b is for d, which misleads on the one held out.
    session.profile.add_lessons([Lesson(word.replace("d", "b"), word) for word in WORDS] * 20)
    session.profile.add_lessons([Lesson("bown", "brown")])
    before = chance_of_dust(session)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(personal, "_words_to_hold_out", lambda _: {"brown"})
        report = session.retrain()
    assert (report.before, report.after, report.adopted) == (1, 0, False)
    assert "nothing has changed" in report.summary()
    assert chance_of_dust(session) == before


def test_too_few_lessons_are_said_to_be(session):
    session.learn("teh", "the")
    assert "Nothing to learn from yet" in session.retrain().summary()


def test_a_damaged_personal_model_waits_for_retraining(taught):
    taught.retrain()
    adapted, data = chance_of_dust(taught), bytearray(stored_model(taught))
    data[len(data) // 2] ^= 1
    taught.profile.save_personal_model(bytes(data), base=taught.model.fingerprint)
    taught.check("A chek.")
    assert "damaged" in taught.take_notices()[0]
    assert stored_model(taught) == data
    assert taught.retrain_is_due()
    taught.retrain()
    assert chance_of_dust(taught) == adapted
    assert not taught.retrain_is_due()


def test_forgetting_everything_forgets_the_model_too(taught):
    with closing(Session()) as stranger:
        taught.retrain()
        taught.profile.forget_everything()
        assert taught.suggest("binner") == stranger.suggest("binner")


def test_a_personal_model_is_not_applied_to_another_language(taught, tmp_path, greek_model):
    taught.retrain()
    with closing(Session(tmp_path / "profile", model=greek_model)) as greek:
        assert first(greek, "γάλλα") == "γάλα"
        assert greek.take_notices() == []
        assert not greek.retrain_is_due()
        adapted = stored_model(taught)
        greek.learn("γάλλα", "γάλα")
        assert greek.retrain().lessons == 1
        assert stored_model(taught) == adapted
        assert not taught.retrain_is_due()


def test_an_upgrade_of_the_model_makes_retraining_due(taught, tmp_path):
    taught.retrain()
    adapted = chance_of_dust(taught)
    stored, lessons = PersonalModel.from_bytes(stored_model(taught)), taught.profile.lessons()
    taught.profile.forget_everything()
    taught.profile.add_lessons(lessons)
    older = taught.model.predecessors[0]
    taught.profile.save_personal_model(replace(stored, base=older).to_bytes(), base=older)
    with closing(Session(tmp_path / "profile")) as restarted:
        before = restarted.profile.revisions()
        restarted.check("A chek.")
        assert restarted.profile.revisions() == before
        assert restarted.retrain_is_due()
        restarted.retrain()
        assert chance_of_dust(restarted) == adapted
        assert not restarted.retrain_is_due()


@pytest.mark.parametrize(
    ("form", "lookalike"), [("sites", "sit"), ("hoping", "hop"), ("seed", "see")]
)
def test_a_word_is_not_defined_by_a_false_stem(session, form, lookalike):
    assert session.define(form) not in ("", session.define(lookalike))
