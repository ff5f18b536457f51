"""The shared cases that name a language, with the system's dictionaries."""

import json

import pytest

from spellgui import Speller
from spellgui.storage.dictionaries.catalogue import dictionary_for

KINDS = """
    catalan-middle-dot hebrew-abbreviation ending-after-number turkish-ending-after-number
    stress-mark capital-sharp-s german-repeated-but-grammatical german-hanging-prefix
    german-hanging-part-correction latex-babel-shorthand
""".split()  # noqa: SIM905


@pytest.mark.parametrize("kind", KINDS)
def test_case(shared_data, kind):
    lines = (shared_data / "cases.jsonl").read_text("utf-8").splitlines()
    (case,) = (each for each in map(json.loads, lines) if each["kind"] == kind)
    if not dictionary_for(case["language"]):
        pytest.skip(f"needs Hunspell's {case['language']}")
    speller = Speller(language=case["language"])
    assert speller.correct(case["text"], case["markup"]) == case["wanted"]
    assert speller.check(case["wanted"], case["markup"]) == []
