from spellgui.training.error_model.baselines import pairs_from_text
from spellgui.training.indexing import WordTable, build_dictionary, build_lexicon


def test_plain_cases_teach_which_edit_explains_a_doubtful_one():
    frequencies = dict.fromkeys(["she", "when", "other", "cheese", "where", "the"], 0.01)
    frequencies["ten"] = 0.012
    lexicon = build_lexicon(WordTable(dict.fromkeys(frequencies, 1), frequencies), ())
    dictionary = build_dictionary(lexicon, {})

    def chance_of_the(*unknown):
        pairs, shares = pairs_from_text([*unknown, "zzzzz"], dictionary, lambda _: None)
        assert "zzzzz" not in dict(pairs)
        return shares[pairs.index(("teh", "the"))]

    assert (
        chance_of_the("teh") < 0.5 < chance_of_the("teh", "seh", "wehn", "otehr", "cehese", "wehre")
    )
