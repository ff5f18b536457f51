import pytest

from spellgui.storage.profile.profile import Profile

FRIEND, BEAUTIFUL = ("freind", "friend"), ("butiful", "beautiful")


@pytest.mark.parametrize(
    ("texts", "pairs"),
    [
        (["My freind came.", "My friend came.", "My friend came."], [FRIEND]),
        (["My freind came.", "Another paragraph.", "Hello. My friend came. Then"], [FRIEND]),
        (["My freind is butiful.", "My friend is beautiful."], [FRIEND, BEAUTIFUL]),
        (["My freind is butiful.", "My freind is beautiful."], [BEAUTIFUL]),
        (["My freind", "My freind is", "My freind is here.", "My friend is here."], [FRIEND]),
        (["My freind came.", "My friend came.", "My freind came."], []),
        (["My freind came.", "My sister came."], []),
        (["My freind came.", "My freind came. My friend came."], []),
        (["I saw my freind", "I saw my friendships end"], []),
        (["I saw my frien", "I saw my friend"], []),
        (["It ate a apple.", "It ate an apple."], []),
    ],
)
def test_a_suggestion_that_was_taken_is_one_lesson(server, texts, pairs):
    for text in texts:
        server.check(text)
    assert server.pairs() == pairs


def test_a_sentence_edit_is_a_lesson_as_in_the_editor(server, sentence_model, monkeypatch):
    monkeypatch.setenv("SPELLGUI_SENTENCE_MODEL", str(sentence_model))
    text = "He shot them both they died quickly."
    assert server.marked(text) == {"both they": "both. They"}
    server.check(text.replace("both they", "both. They"))
    assert server.pairs() == [("both they", "both. They")]


def test_a_lesson_changes_the_next_answer(server):
    second = server.check("I saw the bote.")["matches"][0]["replacements"][1]["value"]
    server.check(f"I saw the {second}.")
    assert server.pairs() == [("bote", second)]
    assert server.marked("We saw the bote.") == {"bote": second}
    assert server.marked("We saw the bote.", under="/v2") != {"bote": second}


def test_enough_lessons_retrain_the_personal_model(server):
    for number in range(10):
        for word in FRIEND:
            server.check(f"My {word} is {number}.")
    server.wait_until(lambda: server.stored(Profile.load_personal_model))
    assert server.pairs() == [FRIEND] * 10


def test_nothing_is_learned_from_strangers_or_while_paused(server):
    for text in ("My freind came.", "My friend came."):
        server.check(text, under="/v2")
    assert [path.name for path in server.profile.iterdir()] == ["server.json"]
    server.stored(lambda profile: setattr(profile, "paused", True))
    for text in ("My freind came.", "My friend came."):
        server.check(text)
    assert server.pairs() == []


def test_no_other_text_is_stored_or_logged(server, capfd, caplog):
    for word in FRIEND:
        server.check(f"The walrus said that my {word} had a walrus.")
    server.send("/KEY/v2/check?text=walrus", headers={"Content-Length": "walrus"})
    (lesson,) = server.stored(Profile.lessons)
    assert (lesson.left, lesson.right) == ("that my ", " had a")
    files = [path.read_bytes() for path in server.profile.rglob("*") if path.is_file()]
    assert not any(b"walrus" in content for content in files)
    assert "walrus" not in "".join(capfd.readouterr()) + caplog.text
