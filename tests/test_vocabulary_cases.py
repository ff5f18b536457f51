"""The shared cases on vocabulary and markup: each finding is replaced by its first suggestion."""

import json

import pytest

from spellgui import Speller
from spellgui.text.context import cut_context
from spellgui.text.masks import mask


def corrected(speller, text, markup):
    prose = mask(text, markup)
    for finding in reversed(speller.check(text, markup)):
        best = speller.suggest(finding.word, *cut_context(prose, finding.start, finding.end), 1)
        text = text[: finding.start] + (best[0].text if best else "?") + text[finding.end :]
    return text


@pytest.mark.parametrize("group", ["vocabulary", "markup"])
def test_cases(shared_data, group):
    lines = (shared_data / "cases.jsonl").read_text("utf-8").splitlines()
    cases = [case for case in map(json.loads, lines) if case["group"] == group]
    assert cases
    plain, results = Speller(), {}
    for case in cases:
        is_plain = case["dialect"] == "en-US" and not case.get("words")
        speller = plain if is_plain else Speller(dialect=case["dialect"])
        for word in case.get("words", ()):
            speller.add_word(word)
        results[case["kind"]] = corrected(speller, case["text"], case["markup"])
    assert results == {case["kind"]: case["wanted"] for case in cases}


MISSED_REPORTS = {"surname-after-title", "or-own", "effected-missed", "technical-word"}
ENGLISH_REPORTS = MISSED_REPORTS | {
    *("any-other-singular", "cleft-was-was", "its-missed", "affect-noun-missed"),
    *("article-missed-before-number", "article-missed-before-acronym"),
    *("cited-surname", "defined-acronym", "slip-before-note-number", "dialect-twin-not-first"),
    *("article-wrongly-marked-uni", "article-wrongly-marked-initials"),
    "right-word-marked-near-dialect-spelling",
}
_MISSED = pytest.mark.xfail(strict=True, reason="beyond the built-in models")


@pytest.mark.parametrize(
    "kind",
    [pytest.param(k, marks=[_MISSED] * (k in MISSED_REPORTS)) for k in sorted(ENGLISH_REPORTS)],
)
def test_reports(shared_data, kind):
    lines = (shared_data / "cases.jsonl").read_text("utf-8").splitlines()
    (case,) = (c for c in map(json.loads, lines) if (c["group"], c["kind"]) == ("reports", kind))
    assert corrected(Speller(), case["text"], case["markup"]) == case["wanted"]
