"""A passage into which errors are being put, each with the tag that would undo it."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from spellgui.engine.sentence.edits.tags import CaseTag, ChangeTag, MarkTag
from spellgui.engine.tokenizer import Passage
from spellgui.training.tagger.usage import WordFacts


@dataclass(eq=False)
class Word:
    text: str  # empty for the end of the passage
    before: str = " "  # all that stands between it and the word before
    opens: bool = False  # a sentence of the edited text
    change: ChangeTag = ChangeTag.KEEP
    meant: str = ""
    mark: MarkTag = MarkTag.KEEP
    case: CaseTag = CaseTag.KEEP
    missing: str = ""
    is_spoilt: bool = False  # it is part of an error, and is given no other

    @property
    def key(self) -> str:
        return self.text.lower()


class Spoilt:
    """Capitals that only open a sentence are taken off, until `punctuation` puts them back."""

    def __init__(self, passage: Passage, usage: WordFacts, random: Random) -> None:
        self.usage, self.random = usage, random
        self.words: list[Word] = []
        done = 0
        for at in range(len(passage)):
            text, before = passage.span(at), passage.text[done : passage.starts[at]]
            has_stop = before.rstrip('" ').endswith((".", "!", "?")) and " " in before
            is_short = before == ". " and usage.is_abbreviation(self.words[-1].text)
            opens = not at or (has_stop and text[0].isupper() and not is_short)
            if opens and not usage.is_name(text) and text[1:] == text[1:].lower():
                text = text.lower()
            self.words.append(Word(text, before, opens))
            done = passage.ends.item(at)
        self.words.append(Word("", passage.text[done:], opens=True))

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def places(self, rate: float) -> Iterator[tuple[str, Word, Word]]:
        """At this rate, each unspoilt word, with the key before it and the word after it.

        That key is empty after punctuation.
        """
        for word in self.words[:-1]:
            if self.chance(rate) and not word.is_spoilt:
                at = self.words.index(word)
                after = self.words[at + 1]
                if "-" not in (word.before, after.before):
                    is_linked = at and word.before == " "
                    yield self.words[at - 1].key if is_linked else "", word, after

    def replace(self, word: Word, typed: str, change: ChangeTag) -> None:
        word.meant, word.change, word.is_spoilt = word.key, change, True
        is_capital = typed == "i" or (word.text[0].isupper() and word.key != "i")
        word.text = typed.capitalize() if is_capital else typed

    def drop(self, word: Word) -> None:
        at = self.words.index(word)
        after = self.words[at + 1]
        if after.before == " " and not after.missing and not word.missing:
            after.before, after.opens, after.missing = word.before, word.opens, word.key
            word.is_spoilt = True
            del self.words[at]

    def add(self, text: str, after: Word, change: ChangeTag = ChangeTag.REMOVE) -> None:
        """Puts a word before `after`."""
        if not after.missing:
            text = "I" if text == "i" else text
            word = Word(text, after.before, after.opens, change, is_spoilt=True)
            after.before, after.opens = " ", False
            self.words.insert(self.words.index(after), word)

    def text(self) -> tuple[str, dict[int, Word]]:
        """With the words by where they start."""
        text, starts = "", {}
        for word in self.words:
            text += word.before
            starts[len(text)] = word
            text += word.text
        return text, starts
