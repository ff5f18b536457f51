import json
import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.service.session import Session
from spellgui.text.context import cut_context


@pytest.fixture(scope="module")
def session(sentence_model):
    return Session(sentence_model=sentence_model)


@pytest.fixture
def runs(monkeypatch):
    """The number of subwords in each run of the network."""
    counts, predict = [], MaskedLanguageModel.predict

    def counted(self, subwords, *rest):
        counts.append(len(subwords))
        return predict(self, subwords, *rest)

    monkeypatch.setattr(MaskedLanguageModel, "predict", counted)
    return counts


def corrected(session, text):
    result = text
    for found in reversed(session.check(text)):
        sides = cut_context(text, found.start, found.end)
        (first,) = session.rank(found.word, *sides, found.evidence, 1)
        result = result[: found.start] + first.text + result[found.end :]
    return result


@pytest.mark.parametrize(
    ("text", "typed", "meant", "reason"),
    [
        ("We are not {} to run in the hall.", "aloud", "allowed", "sound-alike"),
        ("They must {} missed the train.", "of", "have", "sound-alike"),
        ("The letter came {} my aunt in Spain.", "form", "from", "look-alike"),
        ("My two {} live in the city.", "sister", "sisters", "ending"),
        ("The window was {} by the storm.", "break", "broken", "ending"),
        ("The dog wagged {} tail at me.", "it’s", "its", "apostrophe"),
        ("I think {} going to rain today.", "its", "it's", "apostrophe"),
        ("{} we go to the beach on Sundays.", "Some times", "Sometimes", "split"),
        ("Tomorrow {} will call the plumber.", "i", "I", "capital"),
        ("She has {} strong voice.", "an", "a", "article"),
        ("The farmer {} the field with his tractor.", "ploud", "plowed", "spelling"),
    ],
)
def test_each_kind_of_error_is_found_and_corrected(session, text, typed, meant, reason):
    assert [(each.word, each.reason) for each in session.check(text.format(typed))] == [
        (typed, reason)
    ]
    assert corrected(session, text.format(typed)) == text.format(meant)


@pytest.mark.parametrize(
    "text",
    [
        "List every vehicle that you lease or own.",
        "Squash the last three commits before you push.",
        "We added an API to the billing server.",
        "Denis and Phillis went for a walk.",
        "She read the poem aloud to the class.",
        "There may be some times when the road is closed.",
    ],
)
def test_right_sentences_are_left_alone(session, text):
    assert session.check(text) == []


def test_an_essay_is_left_with_nothing_wrong(session):
    typed = (
        "Their where many reasons for the war, and i will explain them. The people were not aloud "
        "to vote. The police tried to keep the piece, but it must of been danjrus. In 1914 the "
        "duke was kill buy a student how belong to a secret group."
    )
    assert corrected(session, typed) == (
        "There were many reasons for the war, and I will explain them. The people were not allowed "
        "to vote. The police tried to keep the peace, but it must have been dangerous. In 1914 the "
        "duke was killed by a student who belonged to a secret group."
    )


def test_the_public_cases(session, shared_data):
    cases = map(json.loads, (shared_data / "cases.jsonl").read_text("utf-8").splitlines())
    wanted = {case["text"]: case["wanted"] for case in cases if case["group"] == "sentence"}
    assert {text: corrected(session, text) for text in wanted} == wanted != {}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("The sea is is cold.", "The sea is cold."),
        ("We ran home. said nothing to Mom.", "We ran home. Said nothing to Mom."),
    ],
)
def test_the_model_does_not_overrule_a_rule(session, typed, meant):
    assert corrected(session, typed) == meant


def test_the_sentence_chooses_among_corrections(session):
    places = {
        "whale": ("The biggest animal in the whole ocean is surely the ", "."),
        "wall": ("He hung the picture of his mother high up on the ", "."),
    }
    for meant, sides in places.items():
        ranked = session.suggest("wahl", *sides)
        chances = [each.probability for each in ranked]
        assert ranked[0].text == meant
        assert chances == sorted(chances, reverse=True) and 0.5 < sum(chances) <= 1.0001


def test_a_word_without_a_sentence_gets_the_built_in_suggestions(session):
    assert session.suggest("fisikle") == Session().suggest("fisikle")


def test_the_writer_has_the_last_word(sentence_model):
    session = Session(sentence_model=sentence_model)
    left, right = "We are not ", " to run in the hall with my frend."
    assert len(session.check(f"{left}aloud{right}")) == 2
    session.learn("frend", "fiend", "with my ", ".")
    assert session.suggest("frend", "We ran with my ", ".")[0].text == "fiend"
    session.dismiss("aloud", left, right)
    session.add_word("frend")
    assert session.check(f"{left}aloud{right}") == []


def test_a_sentence_is_read_once_also_if_it_is_longer_than_the_context(session, runs):
    long = f"We walked {'over the hills and along the rivers and ' * 6}then we went two the shop."
    assert corrected(session, long).endswith("went to the shop.")
    runs.clear()
    session.check(f"{long}\n\n{long}")
    found = session.check(long)[-1]
    session.rank(found.word, *cut_context(long, found.start, found.end), found.evidence, 5)
    session.suggest(found.word, long[: found.start], long[found.end :])
    assert runs == []


def test_only_sentences_near_the_wanted_are_read_and_the_rest_keep_their_marks(session, runs):
    text = "I went their yesterday with my frend. Nobody was at home that day."
    assert session.check(text, cancelled=lambda: True) == Session().check(text)
    assert session.check(text, real_words=False) == Session().check(text, real_words=False)
    assert runs == []
    assert session.check(text, within=(40, 45)) == Session().check(text)
    assert 10 in runs  # six words between two stops, and the marks of start and end
    runs.clear()
    far = f"{text} {'Nobody was at home that day. ' * 15}This one is too far off to be read."
    assert session.check(far, within=(40, 45)) == Session().check(far)
    assert runs == []


@settings(max_examples=15)
@given(st.lists(st.sampled_from([*"  .\n'’-\ufffc\ud800é日😀", "teh ", "Its ", "a", "to "])))
def test_any_text_is_checked(session, parts):
    text = "".join(parts)
    for found in session.check(text):
        assert text[found.start : found.end] == found.word
        assert all(each.text for each in session.suggest(found.word, text[: found.start], ""))


def test_text_that_overflows_the_network_keeps_its_misspellings(session):
    text = "日本語日本語 😀😀😀 " * 58 + "my frend"
    assert [each.word for each in session.check(text)] == ["frend"]


def test_the_runtime_is_told_to_report_nothing_before_it_loads(sentence_model):
    code = f"""
import os, sys, spellgui
def note(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime":
        print(os.environ["ORT_DISABLE_TELEMETRY"], flush=True)
sys.addaudithook(note)
spellgui.Speller(sentence_model={str(sentence_model)!r}).check("a b")"""
    environment = {key: value for key, value in os.environ.items() if not key.startswith("ORT_")}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment).split() == [b"1"]
