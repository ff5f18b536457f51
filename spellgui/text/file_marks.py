"""What a word processor's file says about its text, that bears on checking it."""

from typing import NamedTuple


class LanguageMark(NamedTuple):
    start: int
    end: int
    tag: str


class FileMarks(NamedTuple):
    """For a text that has a blank line after each paragraph. Both are in order."""

    languages: tuple[LanguageMark, ...] = ()
    drop_caps: tuple[int, ...] = ()  # the ends of the paragraphs whose word goes on in the next


NO_MARKS = FileMarks()
