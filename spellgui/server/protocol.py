"""Reads LanguageTool's parameters, and writes its replies. Offsets there count UTF-16 units."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from functools import cache
from typing import Any
from urllib.parse import parse_qsl

from spellgui.engine.reasons import CAPITAL, REASONS, REPEATED, SPACING, Reason
from spellgui.errors import InputError
from spellgui.server.answers import MarkedSentence, Match
from spellgui.server.languages import ServedLanguage
from spellgui.text.dialects import language_of
from spellgui.text.spans import spliced
from spellgui.text.utf16 import Offsets, unit_length
from spellgui.version import VERSION

Parameters = Mapping[str, str]
Json = dict[str, Any]

_CONTEXT = 40  # characters on each side
_LONGEST_SENTENCE = 1_000  # characters; each match repeats its own
_INCOMPLETE = "Not all is ready yet. Ask again for the rest."
# LibreOffice 7.4 does not escape its text, so a &, + or % in it stands for itself.
_UNESCAPED = re.compile(r"text=(.*)&(language=[\w-]+(?:&username=\S*)?)", re.DOTALL)
_OPTION = re.compile(r"&(?:(?:enabled|disabled|preferred)[A-Z]\w+|level|motherTongue)=")


def parameters_of(body: bytes) -> dict[str, str]:
    form = body.decode(errors="replace")
    found = _UNESCAPED.fullmatch(form)
    if found and " " in found[1] and not _OPTION.search(found[1]):
        return dict(parse_qsl(found[2]), text=found[1])
    return dict(parse_qsl(form, keep_blank_values=True))


def listed_in(parameters: Parameters, name: str) -> list[str]:
    return parameters.get(name, "").replace(",", " ").split()


class AnnotatedText:
    """What a client sent as `source`, the `prose` without its markup, and the way back."""

    def __init__(self, parameters: Parameters) -> None:
        self._parts = [part for part in _parts_of(parameters) if part[0] or part[1]]
        self.source = "".join(source for source, _, _ in self._parts)
        self.prose = "".join(prose for _, prose, _ in self._parts)
        self._in_source, self._in_prose = [0], [0]
        for source, prose, _ in self._parts:
            self._in_source.append(self._in_source[-1] + len(source))
            self._in_prose.append(self._in_prose[-1] + len(prose))

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Markup that stands for something is taken whole."""
        return self._place(start)[0], self._place(end - 1)[1]

    def replacement(self, start: int, end: int, new: str) -> str:
        """A client replaces the whole span, so the markup inside it has to come back."""
        (first, last), old = self.span(start, end), self.prose[start:end]
        if self.source[first:last] == old:
            return new
        patches: list[tuple[int, int, str]] = []
        for kind, low, high, left, right in SequenceMatcher(None, old, new).get_opcodes():
            if kind != "equal":
                gone = dict.fromkeys(map(self._place, range(start + low, start + high)))
                at = self._place(start + low)[0] if low < len(old) else last
                patches += (at, at, new[left:right]), *((*place, "") for place in gone)
        return spliced(self.source[first:last], ((a - first, b - first, t) for a, b, t in patches))

    def is_markup(self, start: int, end: int) -> bool:
        part = bisect_right(self._in_prose, start) - 1
        return self._parts[part][2] and end <= self._in_prose[part + 1]

    def _place(self, offset: int) -> tuple[int, int]:
        part = bisect_right(self._in_prose, offset) - 1
        if self._parts[part][2]:
            return self._in_source[part], self._in_source[part + 1]
        start = self._in_source[part] + offset - self._in_prose[part]
        return start, start + 1


def _parts_of(parameters: Parameters) -> Iterator[tuple[str, str, bool]]:
    """Each part as it was sent, as it is read, and whether it is markup."""
    if ("text" in parameters) == ("data" in parameters):
        raise InputError("Give one of the parameters 'text' and 'data'.")
    try:
        data = json.loads(parameters["data"]) if "data" in parameters else dict(parameters)
    except (ValueError, RecursionError):
        raise InputError("The parameter 'data' is not JSON.") from None
    match data:
        case {"text": str(text)} if "annotation" not in data:
            parts: list[Any] = [{"text": text}]
        case {"annotation": list(parts)} if "text" not in data:
            pass
        case _:
            raise InputError("'data' needs either a string 'text' or a list 'annotation'.")
    for part in parts:
        match part:
            case {"text": str(text)} if "markup" not in part and "interpretAs" not in part:
                yield text, text, False
            case {"markup": str(markup)} if "text" not in part:
                yield markup, str(part.get("interpretAs") or ""), True
            case _:
                raise InputError("An annotation is a 'text', or a 'markup' with any 'interpretAs'.")


@cache
def rule_of(reason: Reason) -> Json:
    """Clients know a misspelling, which they offer to add, by an id that ends in SPELLING_RULE."""
    issue, category, name = "grammar", "GRAMMAR", "Grammar"
    if reason.is_about_the_word:
        issue, category, name = "misspelling", "TYPOS", "Spelling"
    elif reason.teaches:
        issue, category, name = "misspelling", "CONFUSED_WORDS", "Confused words"
    elif reason is REPEATED:
        issue, category, name = "duplication", "MISC", "Repeated words"
    elif reason is CAPITAL:
        issue, category, name = "typographical", "CASING", "Capital letters"
    elif reason is SPACING:
        issue, category, name = "whitespace", "TYPOGRAPHY", "Spacing"
    return {
        "id": f"SPELLGUI_{reason.name.upper().replace('-', '_')}_RULE",
        "description": reason.explanation,
        "issueType": issue,
        "category": {"id": category, "name": name},
    }


def unmarked_by(parameters: Parameters, usually_off: frozenset[str]) -> frozenset[str]:
    """The names of the reasons that are left out. Ids that are not ours are passed over."""
    on, off = (
        {*listed_in(parameters, f"{switch}Rules"), *listed_in(parameters, f"{switch}Categories")}
        for switch in ("enabled", "disabled")
    )
    is_only = parameters.get("enabledOnly") in ("true", "yes")
    if is_only and (off or not on):
        raise InputError("'enabledOnly' needs enabled rules or categories, and no disabled ones.")

    def is_marked(reason: Reason) -> bool:
        rule = rule_of(reason)
        if rule["id"] in on | off:
            return rule["id"] not in off
        if rule["category"]["id"] in on | off:
            return rule["category"]["id"] not in off and reason.is_error
        return not is_only and reason.is_error and reason.name not in usually_off

    return frozenset(name for name, reason in REASONS.items() if not is_marked(reason))


def describe_language(code: str) -> Json:
    return {"name": code, "code": language_of(code), "longCode": code}


def reply_of(
    text: AnnotatedText,
    language: ServedLanguage,
    sentences: list[MarkedSentence],
    is_complete: bool,
) -> Json:
    units, source = Offsets(text.source).to_units, text.source

    def describe(match: Match, sentence: str) -> Json:
        start, end = text.span(match.start, match.end)
        length, before = units(end) - units(start), source[max(start - _CONTEXT, 0) : start]
        return {
            "message": match.message,
            "shortMessage": match.message,
            "replacements": [
                {"value": text.replacement(match.start, match.end, item.text)}
                | ({"shortDescription": item.definition} if item.definition else {})
                for item in match.suggestions
            ],
            "offset": units(start),
            "length": length,
            "context": {
                "text": re.sub(r"[\r\n\t]", " ", before + source[start : end + _CONTEXT]),
                "offset": unit_length(before),
                "length": length,
            },
            "sentence": sentence[:_LONGEST_SENTENCE],
            "type": {"typeName": "UnknownWord" if match.reason.is_about_the_word else "Other"},
            "rule": rule_of(match.reason),
            "ignoreForIncompleteSentence": match.reason.is_real_word,
            "contextForSureMatch": -1 if match.reason.is_real_word else 0,
        }

    matches, ranges = list[Json](), []
    for each in sentences:
        if sentence := text.prose[each.start : each.end].rstrip():
            ranges.append([*map(units, text.span(each.start, each.start + len(sentence)))])
            own = (match for match in each.matches if not text.is_markup(match.start, match.end))
            matches += (describe(match, sentence.lstrip()) for match in own)
    named = {"name": language.code, "code": language.code}
    detected = [{"language": language_of(language.code), "rate": language.confidence}]
    return {
        "software": {
            "name": "spellgui",
            "version": VERSION,
            "buildDate": "",
            "apiVersion": 1,
            "premium": False,
            "status": "",
        },
        "warnings": {"incompleteResults": not is_complete}
        | ({} if is_complete else {"incompleteResultsReason": _INCOMPLETE}),
        "language": named
        | {"detectedLanguage": named | {"confidence": language.confidence, "source": "dictionary"}},
        "matches": matches,
        "sentenceRanges": ranges,
        "extendedSentenceRanges": [
            {"from": start, "to": end, "detectedLanguages": detected} for start, end in ranges
        ],
    }
