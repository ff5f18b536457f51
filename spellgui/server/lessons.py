"""Learns from what a client changes. The protocol does not say that a suggestion was taken.

So the latest marked sentences wait in memory, until one comes again with a suggestion in the place
of a marked word. If it then comes back as it was, that was Undo.
"""

import re
from collections import OrderedDict
from typing import NamedTuple

from spellgui.server.answers import MarkedSentence, Match
from spellgui.server.checker import Checker
from spellgui.service.changes import Learn, SwitchLesson
from spellgui.service.language import Setup
from spellgui.text.masks import mask
from spellgui.text.spans import is_letter

_MOST_SENTENCES = 500
# Of a client's text, a lesson keeps only the neighbours that the trigrams read.
_TWO_WORDS = re.compile(r"\s*\S*\s*\S*")


class _Sent(NamedTuple):
    client: str
    setup: Setup
    sentence: str


class Watcher:
    def __init__(self, checker: Checker) -> None:
        self._checker = checker
        self._marked = OrderedDict[_Sent, list[Match]]()  # with offsets into the sentence
        self._undoing = OrderedDict[_Sent, list[SwitchLesson]]()

    async def follow(
        self, client: str, setup: Setup, text: str, sentences: list[MarkedSentence]
    ) -> None:
        now = {_Sent(client, setup, text[s.start : s.end].rstrip()): s for s in sentences}
        taught: dict[int, tuple[_Sent, Learn]] = {}  # by place: a sentence is sent as it grows
        new = [sentence.start for sent, sentence in now.items() if sent not in self._marked]
        for sent, matches in list(self._marked.items()):
            if sent[:2] == (client, setup) and sent not in now:
                head = sent.sentence[: matches[0].start]
                alike = (start for start in new if text.startswith(head, start))
                found = (_taken(sent.sentence, matches, text, start) for start in alike)
                if (
                    lessons := next((each for each in found if each is not None), None)
                ) is not None:
                    taught |= {place: (sent, lesson) for place, lesson in lessons.items()}
                    del self._marked[sent]
        undone = [step for sent in now for step in self._undoing.pop(sent, ())]
        for sent, sentence in now.items():
            self._marked.pop(sent, None)
            if any(match.reason.is_logged for match in sentence.matches):
                self._marked[sent] = [
                    match._replace(
                        start=match.start - sentence.start, end=match.end - sentence.start
                    )
                    for match in sentence.matches
                ]
        for step in undone:
            await self._checker.ask(step, setup)
        for sent, lesson in taught.values():
            if retraction := await self._checker.ask(lesson, setup):
                self._undoing.setdefault(sent, []).append(retraction)
        for kept in (self._marked, self._undoing):
            while len(kept) > _MOST_SENTENCES:
                kept.popitem(last=False)
        if taught:
            await self._checker.retrain_if_due(setup)


def _taken(old: str, matches: list[Match], text: str, at: int) -> dict[int, Learn] | None:
    """The lessons by their places, if what begins like `old` at `at` only took suggestions."""
    at += matches[0].start
    lessons = {}
    for match, stop in zip(matches, [*(m.start for m in matches[1:]), len(old)], strict=True):
        typed, gap = old[match.start : match.end], old[match.end : stop]
        choices = sorted([typed, *(item.text for item in match.suggestions)], key=len, reverse=True)
        word = next((each for each in choices if _stands_at(each + gap, text, at)), None)
        if word is None:
            return None
        # The last word of an unfinished sentence grows and shrinks as it is typed.
        is_typing = match.end == len(old) and (word.startswith(typed) or typed.startswith(word))
        if word != typed and match.reason.is_logged and not is_typing:
            left, right = mask(old[: match.start]), mask(old[match.end :])
            sides = _two_words(left[::-1])[::-1], _two_words(right)
            lessons[at] = Learn(typed, word, *sides, match.language)
        at += len(word + gap)
    return lessons


def _stands_at(part: str, text: str, at: int) -> bool:
    """And does not end inside a word."""
    edge = text[at + len(part) - 1 : at + len(part) + 1]
    return text.startswith(part, at) and not (len(edge) == 2 and all(map(is_letter, edge)))


def _two_words(text: str) -> str:
    return "".join(_TWO_WORDS.findall(text)[:1])
