from importlib import import_module

from spellgui import Speller

STORY = "Then Zorblax fed the quorpnik. We all like the quorpnik, becuase it is green, becuase yes."


def first(speller, *place):
    return speller.suggest(*place)[0].text


def test_no_unknown_word_becomes_right_or_is_predicted():
    speller = Speller()
    speller.learn_text(f"{STORY} I got a lot of nolij. My nolij is good.")
    found = speller.check("A quorpnik saw Zorblax’s nolij becuase it was there.", names=True)
    assert [finding.word for finding in found] == ["quorpnik", "Zorblax’s", "nolij", "becuase"]
    predicted = [each.text for each in speller.complete("nol", "I got a lot of ")]
    assert "knowledge" in predicted
    assert "nolij" not in predicted


def test_a_wrong_real_word_keeps_its_mark_however_often_it_stood():
    speller, text = Speller(), "I got a letter form my friend. "
    speller.learn_text(text * 20)
    assert [finding.word for finding in speller.check(text)] == ["form"]


def test_the_other_uses_of_a_marked_word_do_not_vouch_for_it(session):
    session.learn_text("I got a letter form my friend. Please fill in the form.")
    assert "form" not in session.writer.writing.counts
    assert session.writer.writing.after("fill") == {"in": 1}


def test_childrens_errors_keep_their_marks(shared_data, repository, monkeypatch):
    monkeypatch.syspath_prepend(repository / "benchmarks")
    counts = import_module("own_texts").measure(shared_data / "holbrook.jsonl", "en-GB")
    assert counts["Marked before"] > 950
    assert counts["Lose their marks"] <= 10


def test_a_typed_word_counts_only_where_it_is_not_marked(session):
    session.note_usage("letter form nolij", "I got a letter form my friend about nolij.")
    assert session.profile.usage() == {"letter": 1}


def test_a_phrase_ranks_its_words_only_in_its_place():
    speller = Speller()
    assert first(speller, "bareing", "the ", " order") != "barring"
    speller.learn_text("The judge signed the barring order. " * 2)
    assert first(speller, "bareing", "the ", " order") == "barring"
    assert first(speller, "bareing", "it has no ", " on the case") == "bearing"


def test_a_phrase_of_the_writers_is_not_called_a_slip():
    speller, text = Speller(), "I got a letter form my friend."
    assert [finding.word for finding in speller.check(text)] == ["form"]
    speller.learn_text("Fill in the short letter form. Please sign the form my office has. " * 5)
    assert speller.check(text) == []


def test_a_phrase_that_is_marked_counts_once_the_writer_has_confirmed_it(session):
    text = "Use the letter form my office has. " * 5
    session.learn_text(text)
    assert session.writer.writing.after("letter") == {}
    session.dismiss("form", "Use the letter ", " my office has.")
    session.learn_text(text)
    assert session.writer.writing.after("letter") == {"form": 5}


def test_only_counts_are_kept_and_forgetting_removes_them(session):
    file = session.profile.folder / "profile.sqlite"
    session.profile.add_words(["Zorblax", "quorpnik"])
    session.learn_text(STORY)
    assert session.writer.writing.after("the") == {"quorpnik": 2}
    assert b"Zorblax" in file.read_bytes()
    assert b"orblax fed" not in file.read_bytes()
    session.profile.forget_everything()
    assert b"orblax" not in file.read_bytes()
    assert not session.writer.writing
    assert not session.knows("quorpnik")


def test_nothing_is_counted_while_paused(session):
    session.profile.paused = True
    session.learn_text(STORY)
    assert not session.writer.writing


def test_a_later_draft_adds_only_what_is_new(session):
    assert session.learn_document("An otter swam.\nIt was cold.") == 6
    assert session.learn_document("An otter swam.\nIt was very cold.") == 4
    assert session.writer.writing.counts["otter"] == 1


def test_a_document_in_another_language_is_left_out(session):
    german = "Gestern waren wir zusammen schwimmen, obwohl draußen kaltes Wetter herrschte. "
    assert session.learn_document(german * 3) is None
    assert not session.writer.writing
