"""Counts the words and the pairs of words in a writer's own text.

Finished is not flawless, least of all for a poor speller. So whatever a check marks, faintly or
not, is left out with the pairs that it stands in, until the writer has said that it is right.
So is every other use of that word in the text: who writes *see* for *sea* where a check notices
also does where none can, and those uses would vouch for the marked one.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.costs import LONGEST, Array
from spellgui.engine.personal.language_model import SENTENCE_START
from spellgui.engine.reasons import REASONS
from spellgui.engine.results import Finding
from spellgui.engine.tokenizer import Passage
from spellgui.storage.profile.writing import TextCounts, WritingTables
from spellgui.text.tokens import Role, fold

_NEARLY_MARKED = -1.0  # log odds; amid other paragraphs, such a word may well be marked
_MOST_UNKNOWN = 0.3  # the share of its words, beyond which a text is in another language
_FEW = 3  # words, which say nothing of the language


def unread_part(masked: str, tables: WritingTables) -> tuple[str, list[bytes]]:
    """The text with the paragraphs that were counted before blanked, and the digests of all.

    So a document that is read again, or in a later draft, adds only what has changed.
    """
    lines = masked.split("\n")
    digests = [
        blake2b(fold(line).encode(errors="replace"), digest_size=8).digest() for line in lines
    ]
    unread = "\n".join(
        " " * len(line) if tables.has_counted(digest) else line
        for line, digest in zip(lines, digests, strict=True)
    )
    return unread, digests


def is_foreign(unknown: Array) -> bool:
    """`unknown` is true for each word of a text that the dictionary lacks."""
    return bool(unknown.sum() > _MOST_UNKNOWN * len(unknown) + _FEW)


def count_text(corrector: Corrector, masked: str, findings: Sequence[Finding]) -> TextCounts:
    text = corrector.detector.look_up(masked, _NEARLY_MARKED)
    passage, counts, links = text.passage, TextCounts(), text.passage.links.tolist()
    if not len(passage):
        return counts
    spans = [(each.start, each.end) for each in findings] + [
        (each.start, each.end)
        for check in corrector.checks.in_context
        for each in check.find(text)
        if fold(masked[each.start : each.end]) not in corrector.writer.dismissals
    ]
    previous: str | None = None
    # A missing capital or a doubled word says nothing of the word's other uses.
    misspelt = (each.word for each in findings if REASONS[each.reason].teaches)
    doubted = {key for word in misspelt for key in fold(word).split()}
    for index, unmarked in enumerate(_unmarked_keys(passage, spans)):
        key = None if unmarked in doubted else unmarked
        if links[index] >= Role.STOP:
            previous = SENTENCE_START
            counts.words[SENTENCE_START] += 1
        elif links[index] > Role.COMMA:
            previous = None
        if key:
            counts.words[key] += 1
            if previous:
                counts.pairs[previous, key] += 1
            if links[index + 1] >= Role.STOP:
                counts.pairs[key, SENTENCE_START] += 1
        previous = key
    return counts


def count_typed(
    typed: Iterable[str], passage: Passage, findings: Iterable[Finding]
) -> Counter[str]:
    """The typed words that stand unmarked in the passage around them.

    Nothing says which use of a word was the typed one, so each marked use takes one away.
    """
    keys = map(fold, map(passage.span, range(len(passage))))
    spans = [(each.start, each.end) for each in findings]
    unmarked = Counter(filter(None, _unmarked_keys(passage, spans)))
    marked = Counter(keys) - unmarked
    return (Counter(map(fold, typed)) - marked) & unmarked


def _unmarked_keys(passage: Passage, marked: Iterable[tuple[int, int]]) -> Iterator[str | None]:
    """Each word folded, or None where it must not be counted."""
    is_marked = bytearray(len(passage.text))
    for start, end in marked:
        is_marked[start:end] = b"\1" * (end - start)
    for start, end in zip(passage.starts.tolist(), passage.ends.tolist(), strict=True):
        key = fold(passage.text[start:end])
        yield None if 1 in is_marked[start:end] or len(key) > LONGEST else key
