"""How far a check looks from a word: the context that a batch needs, and what an edit can affect.

The checks in `engine.detect` must stay within this, or the editor would not find what the library
finds.
"""

from spellgui.service.text_copy import TextCopy

CHARACTERS = 2_000  # the checks' own limit, and room for the neighbours of a word at that limit


def within_reach(text: TextCopy, span: range) -> range:
    """These paragraphs, and those on each side that a check on them may read."""
    above = _count_needed(text, range(span.start - 1, -1, -1))
    below = _count_needed(text, range(span.stop, len(text.texts)))
    return range(span.start - above, span.stop + below)


def _count_needed(text: TextCopy, outwards: range) -> int:
    characters = 0
    for count, paragraph in enumerate(outwards):
        if characters >= CHARACTERS:
            return count
        characters += len(text.texts[paragraph]) + 1
    return len(outwards)
