import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellgui import Speller, Suggestion
from spellgui.engine.results import worth_showing


def texts(speller, *arguments, **options):
    return [suggestion.text for suggestion in speller.suggest(*arguments, **options)]


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("latecks", "latex"),
        ("fisikle", "physical"),
        ("Teh", "The"),
        ("TEH", "THE"),
        ("londn", "London"),
        ("london", "London"),
        ("THe", "The"),
        ("ipod", "iPod"),
        ("Shakspeer", "Shakespeare"),
        ("Tchaikovsy", "Tchaikovsky"),
        ("thisidea", "this idea"),
        ("inlaw", "in-law"),
        ("alot", "a lot"),
        ("some times", "sometimes"),
        ("Some\ntimes", "Sometimes"),
        ("The the", "The"),
        ("dont", "don't"),
        ("dosn’t", "doesn’t"),
        ("zylophonist", "xylophonist"),
        ("pmphleteer", "pamphleteer"),
        ("deﬁnately", "definitely"),
        ("edelvise", "edelweiss"),
        ("gardenr's", "gardener's"),
        ("teached", "taught"),
        pytest.param("bouncie", "bouncy", marks=pytest.mark.xfail(strict=True, reason="bounce")),
    ],
)
def test_first_suggestion(speller, typed, first):
    assert texts(speller, typed)[0] == first


def test_a_close_call_is_near_the_top(speller):
    assert "bouncy" in texts(speller, "bouncie")[:3]


@pytest.mark.parametrize(
    ("left", "right", "first"),
    [
        ("a stellar and versatile ", " whose combination of sass and glamour", "actress"),
        ("we walked ", " the road", "across"),
        ("we walked", "the road", "across"),
        ("a stellar and versatile ", "", "actress"),
        ("", " of farmland were sold", "acres"),
        ("an award for best suporting ", " in a movei", "actress"),
        ("word " * 100_000 + "we walked ", " the road" + " word" * 100_000, "across"),
    ],
    ids=lambda value: value[-30:],
)
def test_context_decides(speller, left, right, first):
    assert texts(speller, "acress", left, right)[0] == first


def test_a_new_apostrophe_is_of_the_writers_kind(speller):
    assert texts(speller, "dont", "I can’t and I ")[0] == "don’t"


@pytest.mark.parametrize(
    ("dialect", "first", "other"), [("en-US", "color", "colour"), ("en-GB", "colour", "color")]
)
def test_suggestions_follow_the_dialect(dialect, first, other):
    speller = Speller(dialect=dialect)
    assert texts(speller, other)[0] == texts(speller, "colourr")[0] == first
    assert other not in texts(speller, "colur", n=30)


@pytest.mark.parametrize("taboo", ["fuck", "fucking", "shit", "cunt", "nigger", "faggots", "kike"])
def test_taboo_words_are_accepted_and_never_suggested(speller, taboo):
    assert speller.check(taboo) == []
    for typed in taboo + taboo[-1], taboo[:-1], f"the{taboo}", taboo.upper() + "Z":
        assert taboo not in " ".join(texts(speller, typed, n=40)).lower().split()


@pytest.mark.parametrize("word", ["fairy", "taco", "sexual", "spade", "assess"])
def test_innocent_words_are_suggested(speller, word):
    assert word in texts(speller, word + "q")


@pytest.mark.parametrize("n", [0, 1, 10, 60])
def test_n_suggestions_come_back(speller, n):
    assert len(speller.suggest("wrod", n=n)) == n


@pytest.mark.parametrize("word", ["", "  ", "x" * 100_000])
def test_what_is_no_word_has_no_suggestions(speller, word):
    assert speller.suggest(word) == []


anything = st.text(st.characters(), max_size=20)


@given(st.text("abeht'S -", min_size=1, max_size=60) | anything, anything, anything)
def test_suggestions_are_distinct_sorted_and_never_the_word(speller, word, left, right):
    suggestions = speller.suggest(word, left, right)
    chances = [suggestion.probability for suggestion in suggestions]
    assert chances == sorted(chances, reverse=True)
    assert sum(chances) <= 1 + 1e-9
    assert len({word, *(suggestion.text for suggestion in suggestions)}) == len(suggestions) + 1


def test_the_hopeless_tail_is_dropped():
    suggestions = [Suggestion("a", 0.9), Suggestion("b", 0.05), Suggestion("c", 0.0001)]
    assert worth_showing(suggestions) == suggestions[:2]
    assert worth_showing([]) == []
