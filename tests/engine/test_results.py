import copy
import json
import pickle
from dataclasses import asdict, replace

import pytest

from spellgui import Finding, Speller, Suggestion
from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.check import Suspect
from spellgui.engine.model.model import Model
from spellgui.engine.reasons import CAPITAL, SPELLING
from spellgui.engine.results import Evidence, merged
from spellgui.locations import shipped_model

ESSAY = (
    "Yesterday i went their with my frend.We ate a apple and and some times we playd. "
    "Kaelith ran. Kaelith hid. Kaelith won. Then Kealith slept."
)


def test_each_finding_has_the_suggestions_that_suggest_gives(speller):
    findings = speller.check(ESSAY)
    assert len({each.reason for each in findings}) >= 5
    for each in findings:
        asked = speller.suggest(each.word, ESSAY[: each.start], ESSAY[each.end :])
        assert list(each.suggestions) == asked != []


def test_a_finding_far_from_its_evidence_keeps_its_correction(speller):
    text = "Kaelith ran. Kaelith hid. Kaelith won. " + "The sun set. " * 400 + "Then Kealith slept."
    assert speller.check(text)[-1].suggestions[0].text == "Kaelith"


def test_markup_is_no_part_of_a_findings_context(speller):
    (plain,) = speller.check("We walked acress the road.")
    (marked,) = speller.check("We walked <b>acress</b> the road.", "html")
    assert marked.suggestions[0].text == plain.suggestions[0].text == "across"


def test_equality_repr_and_fields_ignore_the_corrections(speller):
    (finding,) = speller.check("My freind")
    assert finding.message == "In this word i comes before e"
    assert {finding} == {Finding(3, 9, "freind", "unknown")}
    assert repr(finding) == "Finding(start=3, end=9, word='freind', kind='unknown')"
    assert json.loads(json.dumps(asdict(finding)))["word"] == "freind"


@pytest.mark.parametrize(
    "copied",
    [
        lambda finding: pickle.loads(pickle.dumps(finding)),
        copy.deepcopy,
        lambda finding: replace(finding, start=finding.start + 50, end=finding.end + 50),
    ],
)
def test_a_copy_keeps_the_suggestions(copied):
    findings = Speller().check("I went their with my frend.")
    assert [copied(each).suggestions[0].text for each in findings] == ["there", "friend"]


@pytest.mark.parametrize(
    ("text", "span", "correction"),
    [("We went school.", (3, 7), "went to"), ("We can to swim.", (3, 9), "can")],
)
def test_a_check_can_add_or_remove_a_word(text, span, correction):
    class Rule:
        def find(self, checked):
            yield Suspect(*span, CAPITAL, {correction: 1.0})

    corrector = Corrector(Model.load(shipped_model()))
    (finding,) = corrector.check(text, second_pass=Rule())
    assert finding.suggestions == (Suggestion(correction, 1.0),)
    sides = text[: finding.start], text[finding.end :]
    assert corrector.suggest(finding.word, *sides, 5, Rule()) == list(finding.suggestions)


def test_of_overlapping_findings_the_higher_reason_stays_and_then_the_one_with_corrections():
    capital = Finding(0, 3, "teh", "confused", CAPITAL.name)
    bare = Finding(0, 3, "teh", "unknown", SPELLING.name)
    corrected = replace(bare, evidence=Evidence((Suggestion("the", 0.9),), 0.1))
    later = Finding(4, 7, "ned", "unknown")
    kept = merged([later, capital, bare], [corrected])
    assert kept == [bare, later]
    assert kept[0].suggestions[0].text == "the"
