import pytest

from spellgui import Speller
from spellgui.engine.reasons import EDITS
from spellgui.service.session import Session

NEW = {reason.name for reason in EDITS}
CHILD = "On saterday I went to the farm with my frend and we fed the piggs. "
LEARNER = "Many peoples thinks that technology make our life more easy, but it have a problems. "
PROSE = "We went to the sea on Monday. It was far too cold to swim there, so we all came home."


def missed(*case):
    return pytest.param(*case, marks=pytest.mark.xfail(strict=True, reason="the tagger misses it"))


@pytest.fixture(scope="module")
def speller(sentence_model):
    return Speller(sentence_model=sentence_model)


def edits(speller, text, markup="plain", start=0):
    found = (each for each in speller.check(text, markup) if each.start >= start)
    return [(it.reason, it.word, it.suggestions[0].text) for it in found if it.reason in NEW]


@pytest.mark.parametrize(
    ("before", "sentence", "reason", "typed", "meant"),
    [
        (CHILD, "He shot them both they died quickly.", "run-on", "both they", "both. They"),
        missed(CHILD, "We went to the shop, it was shut.", "run-on", "shop, it", "shop. It"),
        (CHILD, "I got home at 6 it was dark.", "run-on", "at 6 it", "at 6. It"),
        (CHILD, "Then we all went home for tea", "full-stop", "tea", "tea."),
        (CHILD, "Where are you going today.", "question-mark", "today.", "today?"),
        (CHILD, "We saw cows sheep and goats.", "comma", "cows", "cows,"),
        (CHILD, "The car took wrong turn.", "missing-word", "took", "took a"),
        (CHILD, "Then we saw a big Dog in the road.", "stray-capital", "Dog", "dog"),
        (CHILD, "Then we went to see Mr brown.", "name-capital", "brown", "Brown"),
        (LEARNER, "However it is not always true.", "comma", "However", "However,"),
        (LEARNER, "I think, that it is true.", "spare-comma", "think,", "think"),
        (LEARNER, "I am agree with this opinion.", "spare-word", "I am", "I"),
        (LEARNER, "We can to learn a lot from them.", "spare-word", "can to", "can"),
        (LEARNER, "I want go to the university.", "missing-word", "want", "want to"),
        (LEARNER, "Is very important to learn English.", "missing-word", "Is", "It is"),
        missed(LEARNER, "She is responsible of the whole team.", "small-word", "of", "for"),
        (LEARNER, "The train is more fast than the bus.", "comparison", "more fast", "faster"),
        (LEARNER, "I not do like this idea.", "word-order", "not do", "do not"),
    ],
)
def test_each_kind_of_edit_is_found_and_made(speller, before, sentence, reason, typed, meant):
    assert edits(speller, before + sentence, start=len(before)) == [(reason, typed, meant)]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("he shot them both they died quickly", "He shot them both. They died quickly."),
        ("The car took wrong turn.", "The car took a wrong turn."),
        ("I am agree with you.", "I agree with you."),
        (
            "I am agree about the plan of the goverment.",
            "I agree about the plan of the government.",
        ),
        missed("I am agree about the goverment.", "I agree about the government."),
        ("I look forward to hear from you.", "I look forward to hearing from you."),
        ("All of this skills are useful.", "All of these skills are useful."),
        ("All the emperors was cruel.", "All the emperors were cruel."),
    ],
)
def test_a_sentence_alone_is_corrected(speller, typed, meant):
    assert speller.correct(typed) == meant


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("They isn't here today.", "They aren't here today."),
        ("I no have a car.", "I don't have a car."),
        ("We no understand the question.", "We don't understand the question."),
        ("I no that you are right.", "I know that you are right."),
        ("He was poor but he no has a big house.", "He was poor but he now has a big house."),
        missed("I no can swim.", "I cannot swim."),
    ],
)
def test_a_negation_stays_unless_it_stands_for_another_word(speller, typed, meant):
    assert speller.correct(typed).replace("poor,", "poor") == meant


@pytest.mark.parametrize(
    "typed", ["There wasn't many people.", "I hasn't washed my hands.", "We doesn't like it."]
)
@pytest.mark.parametrize("before", ["", CHILD, LEARNER])
def test_mending_agreement_never_turns_the_sense_round(speller, before, typed):
    assert "n't" in speller.correct(before + typed)


@pytest.mark.parametrize(
    ("text", "markup"),
    [
        ("Car takes wrong turn near school", "plain"),
        ("- take towel and hat\n- lock door it is late", "plain"),
        ("I walked along the shore\nthe gulls were gone\nwind was sore", "plain"),
        ("Name\twent to shop it was shut", "plain"),
        ('"We was going down shop it were shut," he said.', "plain"),
        ("# He went to shop it was shut", "markdown"),
        ("| he went to shop it was shut | car took wrong turn |\n|---|---|", "markdown"),
        ("Then we gave `it` to $x$ and went to `home`.", "markdown"),
    ],
)
def test_what_is_not_running_text_is_left_alone(speller, text, markup):
    before = f"{CHILD}\n\n"
    assert edits(speller, f"{before}{text}\n\n{PROSE}", markup, len(before)) == []


def test_a_comma_of_taste_is_neither_added_nor_removed(speller):
    for comma in "", ",":
        text = f"{CHILD}On Monday{comma} we saw cows, sheep{comma} and goats{comma} but no hens."
        assert edits(speller, text) == []


def test_an_edit_beside_a_misspelling_is_marked_with_it(speller):
    found = speller.check(f"{CHILD}We went to the shop evrybody was there.")[-2:]
    assert [(it.word, it.suggestions[0].text) for it in found] == [
        ("shop", "shop."),
        ("evrybody", "everybody"),
    ]


@pytest.mark.parametrize("after", ["", " We can go too."])
def test_an_edit_of_punctuation_keeps_its_span_once_the_writer_has_lessons(sentence_model, after):
    speller = Speller(sentence_model=sentence_model)
    speller.learn("whent", "went", "We ", " home.")
    found = edits(speller, f"{CHILD}Where are you going today.{after}", start=len(CHILD))
    assert found == [("question-mark", "today.", "today?")]


def test_suggest_knows_an_edit_by_its_span(speller):
    left = f"{CHILD}He shot them "
    assert speller.suggest("both they", left, " died quickly.")[0].text == "both. They"


def test_the_edits_are_real_word_findings(speller):
    text = "He shot them both they died quickly."
    (found,) = speller.check(text)
    assert (found.kind, found.message) == ("confused", "Two sentences run together here")
    assert speller.check(text, real_words=False) == []


def test_a_writer_who_keeps_ignoring_commas_stops_seeing_them(sentence_model):
    session = Session(sentence_model=sentence_model)
    text = f"{CHILD}We saw cows sheep and goats it was fun."

    def reasons():
        return [each.reason for each in session.check(text) if each.reason in NEW]

    assert reasons() == ["comma", "run-on"]
    for word in "abcdefghijklmnopqrst":
        session.dismiss(word, "one ", " two", reason="comma")
    assert reasons() == ["run-on"]


def test_a_writer_who_keeps_taking_stops_gets_more_of_them(sentence_model):
    speller = Speller(sentence_model=sentence_model)
    subjects = ["it was late", "we were tired", "the bus had gone", "nobody came", "rain fell"]
    openings = ["We went home", "They left early", "I stayed inside", "She shut the door"]
    texts = [f"{PROSE} {one}, {other}. {PROSE}" for one in openings for other in subjects]
    before = sum(len(edits(speller, text)) for text in texts)
    for _ in range(20):
        speller.learn("park we", "park. We")
    assert sum(len(edits(speller, text)) for text in texts) > before


def test_lessons_in_spelling_change_no_edit(speller, sentence_model):
    taught, text = Speller(sentence_model=sentence_model), f"{LEARNER}I want go to the shop."
    taught.learn("becuase", "because")
    found = [each.check(text)[-1] for each in (speller, taught)]
    assert found[0].reason == "missing-word" and found[0].suggestions == found[1].suggestions


def test_a_long_misspelling_does_not_become_any_word_that_fits(speller):
    (found,) = speller.check("The carebendiocside is very bad for the people.")
    assert not {"situation", "weather", "economy"} & {each.text for each in found.suggestions}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("I was very un happy about it.", "I was very unhappy about it."),
        ("He ran quick ly away.", "He ran quickly away."),
        ("I might loose my keys.", "I might lose my keys."),
        ("I am defiantly going.", "I am definitely going."),
        missed("She could have went home.", "She could have gone home."),
        missed("She said we can't go to the park.", "She said we can't go to the park."),
        missed("Now a days people drive.", "Nowadays people drive."),
    ],
)
def test_a_childs_slip_is_corrected_and_nothing_beside_it(speller, typed, meant):
    assert speller.correct(CHILD + typed).endswith(f". {meant}")
