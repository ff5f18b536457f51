import pytest

from spellgui import Speller
from spellgui.storage.formats.pair_files import read_pairs


def flagged(speller, text, **options):
    return [finding.word for finding in speller.check(text, **options)]


@pytest.mark.parametrize(
    "text",
    [
        "The influencer began a livestream from her kitchen.",
        "The backend sends JSON to the frontend.",
        "We had ramen for lunch and biryani for dinner.",
        "Her doctor prescribed a statin last spring.",
        "The defense asked for the recusal of the judge.",
        "The dashboard is customizable and comes preconfigured.",
        "Most patients had two or more comorbidities.",
        "The chatbot's codebase is untrusted.",
        "The night train reaches Kyiv at dawn.",
        "The ship sailed from Sri Lanka to Abu Dhabi.",
        "Miller et al. found no such effect in vitro.",
        "The rule is not unfair per\nse.",
        "He became the de facto leader of the club.",
        "Guests get free Wi-Fi in every room.",
        "She bought a hi-fi.",
        "She writes sci-fi.",
        "The BSE crisis ended.",
        pytest.param(
            "The call was inlined.", marks=pytest.mark.xfail(strict=True, reason="inclined")
        ),
        "We tested it in silico.",
        pytest.param(
            "We tested it in silico, with a pretrained network.",
            marks=pytest.mark.xfail(strict=True, reason="retrained"),
        ),
        "The records were de-identified at the Banco de Crédito.",
        "Hypoproteinemia and hyperlipemia were found.",
        "The five-year-olds read one another's books.",
        "It was a gentlemen's agreement.",
        "It felt like déjà vu.",
        "“Yay, we won!” she shouted.",
        "The price does not in\u200bclude lunch.",
        "The price\u200bincludes lunch.",
    ],
)
def test_todays_english(speller, text):
    assert flagged(speller, text, names=True) == []


@pytest.mark.parametrize(
    "slip",
    [
        "untill",
        "buyed",
        "informations",
        "alot",
        "eachother",
        "definately",
        "happyness",
        "se",
        "ofcourse",
        "unpossible",
        "olds",
        "went's",
        "dont",
    ],
)
def test_a_slip_is_no_rare_or_derived_word(speller, slip):
    assert flagged(speller, f"We saw {slip} there.", real_words=False) == [slip]


def test_a_phrase_keeps_its_capitals(speller):
    assert "abu" in flagged(speller, "We flew to abu dhabi.")


def test_an_acronyms_plural_is_offered(speller):
    assert flagged(speller, "Both urls point to the same page.") == ["urls"]
    assert speller.suggest("urls", "Both ", " point to the same page.")[0].text == "URLs"


def test_a_personal_word_brings_its_plural():
    speller, text = Speller(), "Two snarvels met three snarveles."
    assert flagged(speller, text) == ["snarvels", "snarveles"]
    speller.add_word("snarvel")
    assert flagged(speller, text) == ["snarveles"]


@pytest.mark.parametrize("name", ["birkbeck", "toefl"])
def test_listed_misspellings_are_flagged(speller, shared_data, name):
    typed = [pair.typed for pair in read_pairs(shared_data / f"{name}.tsv")]
    found = sum(bool(speller.check(word, real_words=False)) for word in typed)
    assert found >= 0.995 * len(typed)


def test_a_compound_hides_no_wrong_plural(speller):
    text = "We saw the grand-childs and the low-citys."
    assert flagged(speller, text, real_words=False) == ["childs", "citys"]


def test_a_personal_word_may_hold_punctuation():
    speller = Speller()
    for word in "zorb/quux", "qqz&zzr", "blixx++":
        speller.add_word(word)
    text = "Use zorb/quux, Qqz&zzr or blixx++, not blixx or zorb."
    assert flagged(speller, text, real_words=False) == ["blixx", "zorb"]
