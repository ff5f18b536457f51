"""Reads an .aff file and its entries far enough to list likely forms. Hunspell then judges them.

Flags stay bytes, since a file in UTF-8 may have flags that are not.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from spellgui.storage.dictionaries.files import DictionaryFiles
from spellgui.text.tokens import plain_form

Flags = tuple[bytes, ...]

_ONE_FLAG = {b"long": rb"..", b"num": rb"\d+", b"UTF-8": rb"[^\x80-\xbf][\x80-\xbf]*"}
_ENTRY = re.compile(rb"(/?(?:\\/|[^/\t])*?)(?:/(\S*).*|\t.*| +[a-z]{2}:.*| *)")
_SPELT_AS = re.compile(rb"\sph:(\S+)")
_ELEMENT = re.compile(r"\[\^?[^\]]*\]|.")
_REMEMBERED_LETTERS = 3
MOST_FORMS = 600  # of one entry; a Hungarian noun has many thousands


class Affix(NamedTuple):
    strip: int
    add: str
    flags: Flags  # that the new form has


class Entry(NamedTuple):
    line: bytes
    stem: str
    flags: Flags


class AffixClass:
    """The rules of one flag. A prefix's are kept as a suffix's: both start at the word's edge."""

    def __init__(self, is_suffix: bool, combines: bool) -> None:
        self.is_suffix, self.combines = is_suffix, combines
        self._rules: dict[tuple[str, str], list[Affix]] = defaultdict(list)
        self._tests: list[tuple[re.Pattern[str], re.Pattern[str], list[Affix]]] = []
        self._possible: dict[str, list[tuple[re.Pattern[str], list[Affix]]]] = {}

    def add(self, strip: str, condition: str, affix: Affix) -> None:
        self._rules[strip, condition].append(affix)

    @property
    def affixes(self) -> Iterator[Affix]:
        return (affix for alike in self._rules.values() for affix in alike)

    def forms_of(self, word: str) -> Iterator[tuple[str, Flags]]:
        inwards = word[::-1] if self.is_suffix else word
        edge = inwards[:_REMEMBERED_LETTERS]
        if edge not in self._possible:
            self._tests = self._tests or [self._test(*key) for key in self._rules]
            self._possible[edge] = [test[1:] for test in self._tests if test[0].match(edge)]
        for condition, affixes in self._possible[edge]:
            for strip, add, flags in affixes if condition.match(inwards) else ():
                yield (
                    word[: len(word) - strip] + add if self.is_suffix else add + word[strip:],
                    flags,
                )

    def _test(
        self, strip: str, condition: str
    ) -> tuple[re.Pattern[str], re.Pattern[str], list[Affix]]:
        step = -1 if self.is_suffix else 1
        elements = [_as_pattern(element) for element in _ELEMENT.findall(condition)[::step]]
        near, whole = (
            re.compile(f"(?={re.escape(strip[::step][:count])}){''.join(elements[:count])}")
            for count in (_REMEMBERED_LETTERS, None)
        )
        return near, whole, self._rules[strip, condition]


def _as_pattern(element: str) -> str:
    if len(element) == 1:
        return element if element == "." else re.escape(element)
    letters = element[1:-1].removeprefix("^")
    return f"[{'^' * (element[1] == '^')}{re.escape(letters)}]" if letters else "."


class AffixFile:
    def __init__(self, files: DictionaryFiles) -> None:
        self._files = files
        self._lines: dict[bytes, list[list[bytes]]] = defaultdict(list)
        for fields in filter(None, map(bytes.split, files.affixes.splitlines())):
            self._lines[fields[0]].append(fields[1:])
        self._one_flag = re.compile(_ONE_FLAG.get(files.setting("FLAG"), b"."), re.DOTALL)
        self._parsed = {
            b"%d" % number: tuple(self._one_flag.findall(b"".join(fields[:1])))
            for number, fields in enumerate(self._lines[b"AF"])
            if number
        }
        self.keyboard, self.has_compounds = files.text_of("KEY"), files.has_compounds
        self._ignored = dict.fromkeys(map(ord, files.text_of("IGNORE")))
        self.prefixes, self.suffixes = self._classes(b"PFX"), self._classes(b"SFX")

    def table(self, name: str) -> list[list[str]]:
        """The rows of REP, MAP and the like, without the count that heads them."""
        return [list(map(self._text, row)) for row in self._lines[name.encode()][1:] if row]

    def pairs(self, name: str) -> list[list[str]]:
        return [row[:2] for row in self.table(name) if len(row) > 1]

    def flags_named(self, *settings: str) -> frozenset[bytes]:
        values = (self._files.setting(name) for name in settings)
        return frozenset(flag for value in values for flag in self._one_flag.findall(value)[:1])

    def entries(self) -> Iterator[Entry]:
        for line in self._files.entries.splitlines()[1:]:
            if (found := _ENTRY.fullmatch(line)) and found[1]:
                stem = self._text(found[1]).replace("\\/", "/")
                yield Entry(line, stem, self._flags(found[2] or b""))

    def misspellings_of(self, entry: Entry) -> list[str]:
        return list(map(self._text, _SPELT_AS.findall(entry.line)))

    def _classes(self, keyword: bytes) -> dict[bytes, AffixClass]:
        classes: dict[bytes, AffixClass] = {}
        left = 0
        for flag, first, second, *rest in (row for row in self._lines[keyword] if len(row) > 2):
            if not left and second.isdigit():
                classes.setdefault(flag, AffixClass(keyword == b"SFX", first == b"Y"))
                left = int(second[:9])
            elif left and flag in classes:
                left -= 1
                written, _, flags = second.partition(b"/")
                strip, add = ("" if part == b"0" else self._text(part) for part in (first, written))
                condition = self._text(rest[0]) if rest else "."
                classes[flag].add(strip, condition, Affix(len(strip), add, self._flags(flags)))
        return classes

    def _flags(self, written: bytes) -> Flags:
        if written not in self._parsed:
            self._parsed[written] = tuple(self._one_flag.findall(written))
        return self._parsed[written]

    def _text(self, field: bytes) -> str:
        text = field.decode(self._files.codec, "replace")
        return text.translate(self._ignored) if self._ignored else text


class Forms:
    """An entry's forms: its stem with up to two suffixes and a prefix, the simplest first."""

    def __init__(self, affixes: AffixFile) -> None:
        self._suffixes = affixes.suffixes
        # l' stands before thousands of words, and is put there when it is asked for.
        eliding = {flag for flag, rules in affixes.prefixes.items() if _elisions_of(rules)}
        self.elisions = {each for flag in eliding for each in _elisions_of(affixes.prefixes[flag])}
        self._prefixes = {f: rules for f, rules in affixes.prefixes.items() if f not in eliding}
        self.has_compounds = affixes.has_compounds
        self._never = affixes.flags_named("FORBIDDENWORD", "ONLYINCOMPOUND")
        self._not_alone = affixes.flags_named("NEEDAFFIX", "PSEUDOROOT", "ONLYINCOMPOUND")
        self._conversions = affixes.pairs("OCONV")

    def of(self, entry: Entry) -> list[str]:
        """A few may be wrong, as where a circumfix lacks its other half."""
        if not self._never.isdisjoint(entry.flags):
            return []
        made = islice(self._affixed(entry), MOST_FORMS)
        forms = {form: None for form, flags in made if self._not_alone.isdisjoint(flags)}
        return self.as_written(list(forms))

    def marks_of(self, entry: Entry) -> Flags:
        """The flags that matter to its stem alone."""
        return tuple((self._never | self._not_alone).intersection(entry.flags))

    def as_written(self, forms: list[str]) -> list[str]:
        lines = "\n".join(forms)
        for inner, outer in self._conversions:
            lines = lines.replace(inner, outer)
        return plain_form(lines).split("\n") if forms else []

    def _affixed(self, entry: Entry) -> Iterator[tuple[str, Flags]]:
        yield entry.stem, entry.flags
        suffixed = []
        for rules in _among(self._suffixes, entry.flags):
            for form, flags in self._apply(rules, entry.stem):
                yield form, flags
                suffixed.append((form, flags, rules.combines))
        prefixes = _among(self._prefixes, entry.flags)
        for rules in prefixes:
            for form, flags in self._apply(rules, entry.stem):
                yield form, flags
                for after in _among(self._suffixes, flags):
                    yield from after.forms_of(form)
        for form, flags, combines in suffixed:
            if not (prefixes or flags):
                continue
            for rules in prefixes + _among(self._prefixes, flags) if combines else ():
                yield from rules.forms_of(form) if rules.combines else ()
            for rules in _among(self._suffixes, flags):
                yield from rules.forms_of(form)

    def _apply(self, rules: AffixClass, word: str) -> Iterator[tuple[str, Flags]]:
        return (made for made in rules.forms_of(word) if self._never.isdisjoint(made[1]))


def _among(classes: dict[bytes, AffixClass], flags: Flags) -> list[AffixClass]:
    return [classes[flag] for flag in flags if flag in classes]


def _elisions_of(rules: AffixClass) -> set[str]:
    """Empty unless most of its prefixes have an apostrophe."""
    added = [plain_form(affix.add).lower() for affix in rules.affixes if affix.add]
    elided = [each[: each.rindex("'") + 1] for each in added if "'" in each[1:]]
    return set(elided) if 2 * len(elided) > len(added) else set()
