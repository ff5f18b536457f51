import pytest

from spellgui import Speller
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
        ("Corven and Smith (2017) measured it twice.", "Corven"),
        ("It is in Corven AB, Smith J. Twice measured.", "Corven"),
        ("We met A. B. Kearbey there.", "Kearbey"),
        ("We met Dr. Brzezicki there.", "Brzezicki"),
        ("We met James Kearbey there.", "Kearbey"),
        pytest.param("We met Mrs. Patsavas.", "Patsavas", marks=pytest.mark.xfail(strict=True)),
        ("The electronic health record (EHR) is shared.", "EHR"),
        ("The EHR (electronic health record) is shared.", "EHR"),
        ("The workload of rural clinics (WORC) is high.", "WORC"),
        pytest.param("Dr. Wenlow is here.", "Wenlow", marks=pytest.mark.xfail(strict=True)),
    ],
)
def test_a_cue_makes_a_name_throughout_the_document(speller, cued, word):
    bare = f"{word}, we said, was right."
    assert errors(speller, bare) == [word]
    assert errors(speller, f"{cued}\n\n{bare}") == []


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("We met Mr. Becuase there.", "Becuase"),
        ("We met Mr Tomorow there.", "Tomorow"),
        ("We read William Shakespere there.", "Shakespere"),
        ("We flew to North Amercia.", "Amercia"),
        ("It was in Febuary (2017).", "Febuary"),
        ("The record of the clinic (EHR) is shared.", "EHR"),
    ],
)
def test_a_slip_is_still_one(speller, text, word):
    assert errors(speller, text) == [word]


WELL_SPELT = (
    "The committee met on Monday to review the evidence that had been gathered during the previous "
    "winter, and its members agreed that further measurements would be needed before any decision. "
)
BADLY_SPELT = "We whent to the shopp and bort sum swetes and then we came bak home for owr tea. "


@pytest.mark.parametrize(
    ("sentence", "word"),
    [
        ("Dr. Wenlow was there.", "Wenlow"),
        ("Mrs. Patsavas was there.", "Patsavas"),
        ("Kearbey was there.", "Kearbey"),
        ("The call was inlined.", "inlined"),
        ("It is a pretrained network.", "pretrained"),
        pytest.param(
            "The upper tertile was large.", "tertile", marks=pytest.mark.xfail(strict=True)
        ),
    ],
)
def test_a_writer_who_spells_well_is_trusted_with_a_strange_word(speller, sentence, word):
    assert errors(speller, WELL_SPELT * 2 + sentence) == []
    assert word in errors(speller, BADLY_SPELT * 4 + sentence)


@pytest.mark.parametrize("slip", ["Howevr", "Chrismas", "Tomorow", "recieved", "desicion"])
def test_a_writer_who_spells_well_may_still_slip(speller, slip):
    assert errors(speller, f"{WELL_SPELT * 2}It was so. {slip} it was.")[:1] == [slip]


def test_corrected_words_still_show_who_is_writing():
    speller, end = Speller(), "Kearbey was there."
    text = "We went to the shop and got some sweets and then we came back home for our tea. "
    assert errors(speller, text + end) == []
    for typed, word in ("shopp", "shop"), ("bak", "back"):
        speller.learn(typed, word, *text.split(word))
    assert errors(speller, text + end) == ["Kearbey"]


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


@pytest.mark.parametrize(
    ("term", "slip"),
    [
        ("pretrained", "pretraiend"),
        ("inlined", "inliend"),
        ("Kaelith", "kealith"),
        ("CRISPR", "crispr"),
        pytest.param("miRNA", "mirna", marks=pytest.mark.xfail(strict=True, reason="it is masked")),
    ],
)
def test_a_term_is_offered_in_its_own_casing(speller, term, slip):
    text, session = f"We saw that the {term} was large. " * 43, Session()
    assert speller.check(f"{text}Then the {slip} was small.")[-1].suggestions[0].text == term
    terms = DocumentTerms(session.count_terms(text))
    assert session.complete(slip[0] + term[1:5].lower(), "the ", 1, terms)[0].text == term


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
