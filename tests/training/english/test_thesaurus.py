import pytest

from spellgui.engine.meanings.thesaurus import Synonyms
from spellgui.engine.model.model import Model
from spellgui.locations import shipped_model
from spellgui.training.english.sources.wordnet import WordNet
from spellgui.training.english.thesaurus import ThesaurusRecipe

FILES = {
    "data.verb": "00000001 30 v 03 begin 0 start 0 put 0 000 | take the first step\n"
    "00000002 30 v 03 fuck 0 come 0 know 0 000 | something coarse",
    "index.verb": "\n".join(
        f"{verb} v 1 0 1 0 0000000{number}"
        for number, verbs in enumerate(["begin start put", "fuck come know"], 1)
        for verb in verbs.split()
    ),
    "verb.exc": "began begin\nbegun begin\nbeginning begin\nputting put",
    "data.adj": "00000001 00 a 01 big 0 001 & 00000002 a 0000 | above average\n"
    "00000002 00 s 01 huge 0 001 & 00000001 a 0000 | unusually great\n"
    "00000003 00 a 02 blue 0 spicy 0 000 | of a sexual kind",
    "index.adj": "big a 1 0 1 0 00000001\nhuge a 1 0 1 0 00000002\n"
    "blue a 1 0 1 0 00000003\nspicy a 1 0 1 0 00000003",
}


@pytest.fixture(scope="module")
def sets(tmp_path_factory):
    package = tmp_path_factory.mktemp("wordnet")
    (folder := package / "usr/share/wordnet").mkdir(parents=True)
    for part in "noun", "verb", "adj", "adv":
        for name in f"data.{part}", f"index.{part}", f"{part}.exc", "cntlist.rev":
            (folder / name).write_text(FILES.get(name, ""), "utf-8")
    arrays = ThesaurusRecipe(WordNet(package), Model.load(shipped_model()), {"sexual"}).arrays()
    made = Synonyms.from_arrays(arrays, "synonyms")
    words = list(map(made.words.restore_key, made.members.tolist()))
    return [" ".join(words[a:b]) for a, b in zip(made.starts, made.starts[1:], strict=False)]


def test_each_inflection_has_its_own_set_and_a_coarse_sense_none(sets):
    assert sorted(sets) == [
        "began put started",
        "begin put start",
        "beginning putting starting",
        "begins puts starts",
        "begun put started",
        "big huge",
        "bigger huger",
        "biggest hugest",
    ]
