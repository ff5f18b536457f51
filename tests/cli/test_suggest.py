import json
import re

from spellgui.locations import shipped_thesaurus


def test_one_line_a_word(spellgui):
    first, second = spellgui("suggest", "becuase", "Freind", "-n", 2).out.splitlines()
    assert re.fullmatch(r"becuase -> because \(>?\d+%\), [^,]+ \(<?\d+%\)", first)
    assert second.startswith("Freind -> Friend (")


def test_json_and_context(spellgui):
    outcome = spellgui("suggest", "acress", "--left", "we walked", "--right", "the road", "--json")
    (record,) = json.loads(outcome.out)
    chances = [each["probability"] for each in record["suggestions"]]
    assert (record["word"], record["suggestions"][0]["text"]) == ("acress", "across")
    assert chances == sorted(chances, reverse=True)


def test_the_dialect_follows_the_locale_unless_it_is_given(spellgui, monkeypatch):
    monkeypatch.setenv("LC_ALL", "en_GB.UTF-8")
    assert spellgui("suggest", "neighbuor").out.split()[2] == "neighbour"
    assert spellgui("suggest", "neighbuor", "--dialect", "en-US").out.split()[2] == "neighbor"


def test_personal_words_are_suggested(spellgui):
    spellgui("words", "add", "Zorblax")
    assert spellgui("suggest", "Zorblx").out.split()[2] == "Zorblax"


def test_a_model_of_another_kind_is_refused(spellgui):
    assert (
        "is not one for spelling" in spellgui("suggest", "teh", "--model", shipped_thesaurus()).err
    )
