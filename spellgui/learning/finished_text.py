"""Counts the words, names and pairs of words in finished writing.

Finished is not flawless, least of all for a poor speller. A word that the dictionary lacks is
counted only if it looks like a name, or is far from every word that it could be a slip for.
"""

from functools import cache, partial

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.costs import LONGEST
from spellgui.engine.personal.language_model import SENTENCE_START
from spellgui.engine.reasons import NAME
from spellgui.storage.profile.writing import TextCounts, WritingTables
from spellgui.text.terms import term_of
from spellgui.text.tokens import Role, fold

_LIKELY_SLIP = 0.3  # the summed probability of its corrections
_MOST_UNKNOWN = 0.3  # the share of its words, beyond which a text is in another language
_FEW = 3  # words, which say nothing of the language

Entry = tuple[str, bool]  # a word as it is stored, and whether the dictionary has it


def learn_new_paragraphs(corrector: Corrector, masked: str, tables: WritingTables) -> int | None:
    """A document that is read again, or in a later draft, adds only what has changed."""
    from hashlib import blake2b  # loads OpenSSL, which checking can do without

    lines = masked.split("\n")
    digests = [
        blake2b(fold(line).encode(errors="replace"), digest_size=8).digest() for line in lines
    ]
    new = "\n".join(
        "" if tables.has_counted(digest) else line
        for line, digest in zip(lines, digests, strict=True)
    )
    unknown = corrector.detector.look_up(new).unknown
    if unknown.sum() > _MOST_UNKNOWN * len(unknown) + _FEW:
        return None
    tables.add(count_text(corrector, new), digests)
    return len(unknown)


def count_text(corrector: Corrector, masked: str) -> TextCounts:
    text, counts = corrector.detector.look_up(masked), TextCounts()
    passage, links = text.passage, text.passage.links.tolist()
    names = {each.start for each in corrector.term_judge.find(text) if each.reason is NAME}
    entry_of = cache(partial(_entry, corrector))
    previous: str | None = None
    for index, (start, end, is_unknown) in enumerate(
        zip(passage.starts.tolist(), passage.ends.tolist(), text.unknown.tolist(), strict=True)
    ):
        opens = links[index] >= Role.STOP
        if opens:
            previous = SENTENCE_START
            counts.words[SENTENCE_START, True] += 1
        elif links[index] > Role.COMMA:
            previous = None
        entry = entry_of(masked[start:end], is_unknown, start in names, opens)
        key = fold(masked[start:end]) if entry else None
        if entry and key:
            counts.words[entry] += 1
            if previous:
                counts.pairs[previous, key] += 1
            if links[index + 1] >= Role.STOP:
                counts.pairs[key, SENTENCE_START] += 1
        previous = key
    return counts


def _entry(
    corrector: Corrector, word: str, is_unknown: bool, is_name: bool, opens_sentence: bool
) -> Entry | None:
    key, term = fold(word), term_of(word)
    if len(key) > LONGEST:
        return None
    if (spelling := corrector.writer.writing.terms.get(term.lower())) and not is_unknown:
        return spelling, False
    if not is_unknown:
        return key, True
    if corrector.writer.lessons.corrections_of(key):
        return None
    if not is_name:
        corrections = corrector.ranker.suggest(word, "" if opens_sentence else "- x ", "", 10)
        if sum(each.probability for each in corrections) >= _LIKELY_SLIP:
            return None
    return term.lower() if opens_sentence and not is_name else term, False
