import pytest

from spellgui import Speller
from spellgui.service.session import Session
from spellgui.text.terms import DocumentTerms

STORY = "Kaelith rode on, and the wind followed Kaelith. " * 400


def reasons(speller, text, **options):
    findings = speller.check(text, real_words=False, names=True, **options)
    return {finding.word: finding.reason for finding in findings}


@pytest.mark.parametrize("name", ["Oluwaseun", "Szczepański", "Thiruvengadam", "Zyxtrel's"])
def test_a_name_is_given_only_on_request(speller, name):
    text = f"We asked {name} about it."
    assert speller.check(text, real_words=False) == []
    (finding,) = speller.check(text, real_words=False, names=True)
    assert (finding.word, finding.kind, finding.reason) == (name, "unknown", "name")


@pytest.mark.parametrize(
    "slip", ["Wendsday", "Britian", "Becuase", "Febuary", "Amercia", "Londn", "Chrismas"]
)
@pytest.mark.parametrize(
    "text", ["{} is next.", "We wrote {} there.", "We wrote {0} there. " * 800]
)
def test_a_slip_with_a_capital_stays_an_error(speller, slip, text):
    assert reasons(speller, text.format(slip)) == {slip: "spelling"}


def test_only_an_acronym_that_is_said_as_a_word_may_be_written_as_one(speller):
    found = reasons(speller, "We saw Nato, Unesco, Usa and Html there.")
    assert found == {"Nato": "name", "Unesco": "name", "Usa": "spelling", "Html": "spelling"}


@pytest.mark.parametrize("slip", ["Ofcourse", "Atfirst", "Forexample", "Inaddition"])
def test_a_phrase_run_together_at_a_sentences_start_is_no_name(speller, slip):
    assert reasons(speller, f"{slip} we can go.") == {slip: "spelling"}


def test_a_name_that_stands_throughout_is_right_and_its_twin_is_not(speller):
    left, right = f"{STORY}Then ", " slept."
    assert reasons(speller, f"{left}Kealith{right}") == {"Kaelith": "name", "Kealith": "spelling"}
    assert speller.suggest("Kealith", left, right)[0].text == "Kaelith"
    assert speller.suggest("Kealith’s", left, right)[0].text == "Kaelith’s"
    assert speller.suggest("kaelith", left, right)[0].text == "Kaelith"


def test_a_known_or_personal_name_has_twins_too():
    speller = Speller()
    speller.add_word("Kaelith")
    text = "We met Kaelith and Nakamura. " * 5 + "Then Kealith met Nakamuro."
    assert reasons(speller, text) == {"Kealith": "spelling", "Nakamuro": "spelling"}


def test_a_repeated_misspelling_is_not_offered(speller):
    left = "We went to Britian. " * 9 + "We left "
    assert speller.suggest("Britan", left, ".")[0].text == "Britain"


def test_another_dialects_spelling_may_stand_in_a_title(speller):
    text = "Labour is hard, says the Labour Party."
    findings = speller.check(text, real_words=False, names=True)
    assert [finding.reason for finding in findings] == ["dialect", "name"]


def test_a_piece_is_checked_with_its_documents_terms():
    session, piece = Session(), "Then Kealith slept."
    counts = session.count_terms(STORY) + session.count_terms(piece)
    assert counts == session.count_terms(f"{STORY}\n{piece}")
    terms = DocumentTerms(counts)
    (found,) = session.check(piece, terms=terms)
    assert found.word == "Kealith"
    assert session.rank("Kealith", "Then ", " slept.", found.evidence, 1)[0].text == "Kaelith"
    (term,) = session.group_terms(terms)
    assert (term.word, term.count, term.is_name) == ("Kaelith", 800, True)
    assert [(each.word, each.is_name) for each in term.variants] == [("Kealith", False)]


def test_a_trained_model_takes_no_single_capital_for_a_name(repository):
    speller = Speller(model=repository / "tests/released/model-1")
    assert reasons(speller, "Ξενοφών") == {"Ξενοφών": "spelling"}
    assert reasons(speller, "Ξενοφών, " * 20) == {"Ξενοφών": "name"}
