import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellgui.text.terms import DocumentTerms, Term, may_have_twin


@pytest.mark.parametrize("twin", ["Kealith", "Kaelit", "Kaellith", "Kaelyth", "Aelith", "kaelith"])
def test_one_edit_makes_a_twin(twin):
    assert DocumentTerms({"Kaelith": 5, twin: 1}).usual_spelling(twin) == "Kaelith"


@pytest.mark.parametrize(
    ("usual", "uses", "other", "other_uses"),
    [
        ("Kaelith", 2, "Kealith", 1),
        ("Kaelith", 40, "Kaelath", 20),
        ("Kaelith", 40, "Kaeliths", 1),
        ("Kaelith", 40, "KAELITH", 1),
        ("Kaelith", 40, "Kaelora", 1),
        ("Mirel", 40, "Kirel", 1),
        ("becuase", 7, "becuse", 1),
    ],
)
def test_what_is_no_twin(usual, uses, other, other_uses):
    assert DocumentTerms({usual: uses, other: other_uses}).usual_spelling(other) is None


def test_only_a_doubling_or_a_new_twin_is_a_change():
    old = DocumentTerms({"Kaelith": 2, "Kealith": 1, "Dorn": 4})
    new = DocumentTerms({"Kaelith": 3, "Kealith": 1, "Dorn": 7})
    assert new.changed_since(old) == {"Kealith"}
    assert DocumentTerms({**new.counts, "Dorn": 8}).changed_since(new) == {"Dorn"}


COUNTS = st.dictionaries(
    st.sampled_from(["Kaelith", "KAELITH", "kaelith", "Kealith", "kealith", "wrod"]),
    st.integers(1, 13),
)


@given(COUNTS, COUNTS)
def test_no_change_of_a_doubling_or_a_twin_is_missed(counts, recounted):
    old, new = DocumentTerms(counts), DocumentTerms(counts | recounted)
    assert new.changed_since(old) >= {
        term
        for term in new.counts
        if new.doublings(term) != old.doublings(term)
        or new.usual_spelling(term) != old.usual_spelling(term)
    }


def test_groups_come_by_count_with_their_variants():
    terms = DocumentTerms({"wrod": 2, "Kealith": 1, "KAELITH": 2, "Kaelith": 9, "gone": 0})
    assert terms.grouped(lambda term: term == "Kaelith") == [
        Term("Kaelith", 9, True, (Term("KAELITH", 2, False), Term("Kealith", 1, False))),
        Term("wrod", 2, False),
    ]


@given(st.text("abc", min_size=4, max_size=7), st.data())
def test_the_quick_test_misses_no_twin(name, data):
    at = data.draw(st.integers(0, len(name) - 1))
    middles = ["", "c", f"c{name[at : at + 2]}", name[at + 1 : at + 2], name[at : at + 2][::-1]]
    word = name[:at] + data.draw(st.sampled_from(middles)) + name[at + 2 :]
    word = data.draw(st.sampled_from([word, word.title(), word.upper()]))
    if DocumentTerms({name.title(): 3}).usual_spelling(word):
        assert may_have_twin(word, f"{name.title()} " * 3)
