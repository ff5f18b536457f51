import pytest

from spellgui.training.english.glosses import shortened, usual_definition
from spellgui.training.english.sources.wordnet import WordNet

NOUNS = {
    "00000001 10 n 02 character_assassination 0 assassination 1 000": "an attack on a reputation",
    "00000002 04 n 01 assassination 0 000": "murder of a public figure",
    "00000003 06 n 02 depository 0 bank 0 000": 'a firm that keeps money; "the depository shut"; '
    '"damn that old bank"; "a bank loan"; "she went to two banks"',
    "00000004 17 n 01 bank 0 000": "sloping land",
    "00000005 05 n 01 bee 0 000": "an insect",
}
FILES = {
    "data.noun": "\n".join(f"{head} | {gloss}" for head, gloss in NOUNS.items()),
    "index.noun": "assassination n 2 0 2 0 00000001 00000002\n"
    "bank n 2 0 2 0 00000003 00000004\nbee n 1 0 1 0 00000005",
    "data.verb": "00000001 42 v 01 be 0 000 | exist",
    "index.verb": "be v 1 0 1 0 00000001",
    "cntlist.rev": "bank%1:06:00:: 1 20\nbe%2:42:00:: 1 900",
}


@pytest.fixture
def wordnet(tmp_path):
    folder = tmp_path / "usr/share/wordnet"
    folder.mkdir(parents=True)
    for part in "noun", "verb", "adj", "adv":
        for name in f"data.{part}", f"index.{part}", f"{part}.exc", "cntlist.rev":
            (folder / name).write_text(FILES.get(name, ""), "utf-8")
    return WordNet(tmp_path)


def test_without_counts_the_sense_that_the_word_heads_is_chosen(wordnet):
    assert usual_definition("assassination", False, wordnet) == "murder of a public figure"


def test_a_counted_sense_wins_and_loses_its_examples(wordnet):
    entry = "a firm that keeps money"
    assert usual_definition("bank", False, wordnet) == entry
    assert usual_definition("banks", False, wordnet) == entry


def test_a_verb_is_an_infinitive_and_takes_es_only_after_a_hiss(wordnet):
    assert usual_definition("be", False, wordnet) == "to exist"
    assert usual_definition("bees", False, wordnet) == "an insect"


@pytest.mark.parametrize(
    ("gloss", "short"),
    [
        ("(law) a body of (usually fresh) water; a pond", "a body of water"),
        ("inform (somebody) of something", "inform somebody of something"),
        (
            "a criminal who takes property belonging to someone else with the intention of keeping",
            "a criminal who takes property belonging to someone else",
        ),
    ],
)
def test_a_definition_loses_its_asides_and_afterthoughts(gloss, short):
    assert shortened(gloss) == short
