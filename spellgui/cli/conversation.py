"""The lines of the ispell protocol, and their answers.

    ^a fisikle exam     *
                        & fisikle 2 3: physical, fiscal
                        *
                        (an empty line)

An offset counts characters from the start of the line as it was sent, so the `^` counts.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from spellgui.cli.terminal import printable, report
from spellgui.engine.reasons import REASONS
from spellgui.engine.results import Finding, worth_showing
from spellgui.errors import SpellguiError
from spellgui.service.changes import AddWord, Learn
from spellgui.service.decisions import OwnWords
from spellgui.service.jobs import Caller
from spellgui.service.requests import CheckText, Rank
from spellgui.storage.formats.word_lists import extend_word_list, read_word_list
from spellgui.text.masks import MARKUPS, MASK, mask
from spellgui.text.tokens import Role, is_personal_word, role_of

_COMMANDS = tuple("*&@#!%+-~`")
_MARKUP_NAMES = {"": "latex", "tex": "latex", "context": "latex", "sgml": "html", "xml": "html"}
_LATEX_COMMAND = re.compile(r"\\[A-Za-z]++[{\[]")
# Put before a line that may be the middle of a sentence, so that it need not start with a capital.
_EARLIER_TEXT = f"{MASK} "
_SHORTEST_PART = 3
_LONGEST_COMPOUND = 100
_WORD = re.compile(r"w+(?:'+w+)*")
_SHAPES = {Role.LETTER: "w", Role.CAPITAL: "w", Role.JOINER: "'"}


class WordJudge:
    """Turns findings into what the protocol can say: a verdict on one word at a time."""

    def __init__(
        self,
        caller: Caller,
        others: Sequence[Caller],
        accepts_compounds: bool,
        longest_accepted: int,
    ) -> None:
        self._caller, self._others = caller, others  # whose words are right too
        self._accepts_compounds, self._longest_accepted = accepts_compounds, longest_accepted

    def suspects(self, prose: str, *, real_words: bool) -> Iterator[Finding]:
        """Each is one word. Of a finding that is more, only the unknown words in it are left."""
        for finding in self._caller.ask(CheckText(prose, real_words=real_words)):
            words = list(word_spans(finding.word))
            if REASONS[finding.reason].is_about_the_word or words == [(0, len(finding.word))]:
                yield finding
                continue
            for start, end in words:
                shift = finding.start + start
                for inner in self._unknown(self._caller, finding.word[start:end]):
                    yield replace(inner, start=inner.start + shift, end=inner.end + shift)

    def is_wrong(self, suspect: Finding) -> bool:
        if len(suspect.word) <= self._longest_accepted or self.is_compound(suspect):
            return False
        if not REASONS[suspect.reason].is_about_the_word:
            return True
        return all(self._unknown(other, suspect.word) for other in self._others)

    def is_compound(self, suspect: Finding) -> bool:
        word = suspect.word
        if not (self._accepts_compounds and REASONS[suspect.reason].is_about_the_word):
            return False
        cuts = range(_SHORTEST_PART, min(len(word), _LONGEST_COMPOUND) - _SHORTEST_PART + 1)
        return any(
            not any(self._unknown(self._caller, part) for part in (word[:cut], word[cut:]))
            for cut in cuts
        )

    @staticmethod
    def _unknown(caller: Caller, word: str) -> list[Finding]:
        findings = caller.ask(CheckText(word, real_words=False))
        return [finding for finding in findings if REASONS[finding.reason].is_about_the_word]


def word_spans(text: str) -> Iterator[tuple[int, int]]:
    shapes = {ord(character): _shape(character) for character in set(text)}
    return (word.span() for word in _WORD.finditer(text.translate(shapes)))


def _shape(character: str) -> str:
    # Emacs takes a numeral such as Ⅻ for a word, and waits for its answer.
    return "w" if unicodedata.category(character) == "Nl" else _SHAPES.get(role_of(character), " ")


class _Miss(NamedTuple):
    left: str = ""
    right: str = ""
    teaches: bool = True


class Conversation:
    def __init__(self, caller: Caller, judge: WordJudge, mode: str, word_list: Path | None) -> None:
        self._caller, self._judge, self._word_list = caller, judge, word_list
        self._markup = self._first_markup = _markup_named(mode)
        self._is_terse = False
        self._unsaved: list[str] = []
        self._misses: dict[str, _Miss] = {}  # those of the last line, by their words
        if word_list and word_list.exists():
            caller.own = OwnWords(frozenset(read_word_list(word_list).words))

    def unknown_words(self, text: str) -> list[str]:
        markups = [self._markup]
        if self._markup == "plain" and _LATEX_COMMAND.search(text):
            # Flyspell never says that a buffer is LaTeX, and `word\footnote` looks like a path.
            markups.append("latex")
        found = {
            finding.start: finding.word
            for markup in markups
            for finding in self._judge.suspects(
                mask(text, markup, hides_foreign=True), real_words=False
            )
            if REASONS[finding.reason].is_about_the_word and self._judge.is_wrong(finding)
        }
        return [found[start] for start in sorted(found)]

    def answer(self, line: str, encoding: str | None = None) -> list[str]:
        """Suggestions that `encoding` cannot hold are left out."""
        if not line.startswith(("$$", *_COMMANDS)):
            return [*self._verdicts(line, encoding or "utf-8"), ""]
        try:
            if line.startswith("$$"):
                self._obey_extension(line)
            else:
                self._obey(line[0], line[1:].strip())
        except SpellguiError as error:
            # A lesson that cannot be stored is no reason to stop checking.
            report(str(error))
        return []

    def _obey(self, command: str, argument: str) -> None:
        if command in "*&@" and is_personal_word(argument):
            word = argument.lower() if command == "&" else argument
            self._caller.own = OwnWords(self._caller.own.accepted | {word})
            if command != "@":
                self._unsaved.append(word)
        elif command == "#":
            self._save()
        elif command in "!%":
            self._is_terse = command == "!"
        elif command == "+":
            self._markup = _markup_named(argument)
        elif command == "-":
            # Emacs sends this for every buffer that is not TeX, also when it has passed -H.
            self._markup = "plain" if self._first_markup == "latex" else self._first_markup

    def _obey_extension(self, line: str) -> None:
        """Of Aspell's additions, only `$$ra typed,intended` means anything here."""
        if found := re.fullmatch(r"\$\$ra\s([^,]+),(.+)", line):
            typed, intended = found[1].strip(), found[2].strip()
            miss = self._misses.get(typed, _Miss())
            if typed and intended and typed != intended and miss.teaches:
                self._caller.ask(Learn(typed, intended, miss.left, miss.right))

    def _save(self) -> None:
        words = self._unsaved
        if self._word_list and words:
            words = extend_word_list(words, self._word_list)
        for word in words:
            self._caller.ask(AddWord(word))
        if self._word_list and words:
            report(f"{self._word_list} cannot hold {', '.join(words)}. Your profile has it now.")
        self._unsaved = []

    def _verdicts(self, line: str, encoding: str) -> Iterator[str]:
        """Every word gets one, also a masked word: a client that sent just one waits for it."""
        text = line.removeprefix("^")
        # Alone, a line's indentation would make Markdown take it for code.
        text = text.lstrip()
        prose = mask(text, self._markup, hides_foreign=True)
        if next(filter(str.isalpha, prose), "").islower():
            text, prose = _EARLIER_TEXT + text, _EARLIER_TEXT + prose
        shift = len(line) - len(text)
        suspects = {each.start: each for each in self._judge.suspects(prose, real_words=True)}
        words = dict(word_spans(text)) | {start: each.end for start, each in suspects.items()}
        self._misses = {}
        answered = 0
        for start in sorted(words):
            suspect = suspects.get(start)
            if suspect is None and start < answered:
                continue
            answered = words[start]
            if suspect and self._judge.is_wrong(suspect):
                yield self._miss(suspect, prose, shift, encoding)
            elif not self._is_terse:
                yield "-" if suspect and self._judge.is_compound(suspect) else "*"

    def _miss(self, finding: Finding, prose: str, shift: int, encoding: str) -> str:
        rank, teaches = Rank.of(finding, prose), REASONS[finding.reason].teaches
        self._misses[finding.word] = _Miss(
            rank.left.removeprefix(_EARLIER_TEXT), rank.right, teaches
        )
        ranked = worth_showing(self._caller.ask(rank))
        texts = [each.text for each in ranked if _fits(each.text, encoding)]
        offset = finding.start + shift
        if not texts:
            return f"# {finding.word} {offset}"
        return f"& {finding.word} {len(texts)} {offset}: {', '.join(texts)}"


def _markup_named(mode: str) -> str:
    """Aspell's other modes, such as `email` and `nroff`, are read as plain text."""
    markup = _MARKUP_NAMES.get(mode, mode)
    return markup if markup in MARKUPS else "plain"


def _fits(text: str, encoding: str) -> bool:
    """A lesson may hold anything, but an answer is one line with commas between suggestions."""
    is_one_item = printable(text) == text and "," not in text
    return is_one_item and text.encode(encoding, errors="ignore").decode(encoding) == text
