import pytest

from spellgui.engine.reasons import SPELLING
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.service.requests import Propose, message_for
from spellgui.service.session import Session
from spellgui.text.terms import DocumentTerms


def errors(speller, text):
    return [finding.word for finding in speller.check(text)]


@pytest.mark.parametrize(
    ("cued", "word"),
    [
        ("Corven et al. measured it twice.", "Corven"),
        ("Corven (2017) measured it twice.", "Corven"),
        ("It was measured twice (Corven, 2017).", "Corven"),
        ("Corven, A. B. and others measured it.", "Corven"),
        ("We met James Kearbey there.", "Kearbey"),
        pytest.param("We met Mrs. Patsavas.", "Patsavas", marks=pytest.mark.xfail(strict=True)),
        ("The electronic health record (EHR) is shared.", "EHR"),
        ("The EHR (electronic health record) is shared.", "EHR"),
        pytest.param("Dr. Wenlow is here.", "Wenlow", marks=pytest.mark.xfail(strict=True)),
    ],
)
def test_a_cue_makes_a_name_throughout_the_document(speller, cued, word):
    bare = f"{word} was right."
    assert errors(speller, bare) == [word]
    assert errors(speller, f"{cued}\n\n{bare}") == []


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("We met Mr. Becuase there.", "Becuase"),
        ("We flew to North Amercia.", "Amercia"),
        ("It was in Febuary (2017).", "Febuary"),
        ("The record of the clinic (EHR) is shared.", "EHR"),
    ],
)
def test_a_slip_is_still_one(speller, text, word):
    assert errors(speller, text) == [word]


def test_with_no_credible_suggestion_the_writer_is_asked():
    ask = Caller(Service(pytest.fail), Setup()).ask
    items = ask(Propose("Wenlow", "We met Dr. ", " there."))
    assert (items, message_for("Wenlow", SPELLING, items)) == ((), "Is “Wenlow” a name?")
    assert ask(Propose("Wendsday", "We met on ", "."))[0].text == "Wednesday"


def test_a_term_that_the_document_keeps_using_is_suggested_and_predicted(speller):
    text = "The upper tertile was large. It was so becuase of that. " * 43
    found = speller.check(text + "The tertlie was small.")
    assert {each.word for each in found} == {"becuase", "tertlie"}
    assert found[-1].suggestions[0].text == "tertile"
    assert speller.check(text + "It is becuse.")[-1].suggestions[0].text == "because"
    session = Session()
    terms = DocumentTerms(session.count_terms(text + "We ran it on Kaelith. " * 43))
    assert session.complete("tert", "the ", 1, terms)[0].text == "tertile"
    assert session.complete("kae", "on ", 1, terms)[0].text == "Kaelith"
    assert "becuase" not in [each.text for each in session.complete("becu", "so ", 5, terms)]


def test_another_language_takes_no_cue_from_the_english_counts(own_dictionary):
    text, german = "Das Fahrad et al.", Session(language=str(own_dictionary))
    terms = DocumentTerms(Session().count_terms(text))
    assert german.check(text, terms=terms)[0].word == "Fahrad"


def test_the_counts_of_a_cue_are_no_terms():
    session = Session()
    before = DocumentTerms(session.count_terms("Corven was right."))
    after = DocumentTerms(session.count_terms("Corven et al. were right."))
    assert [term.word for term in session.group_terms(after)] == ["Corven"]
    assert after.changed_since(before) == {"Corven"}
