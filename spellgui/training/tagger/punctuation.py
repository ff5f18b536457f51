"""Errors of punctuation and capitals. They come after those in words.

What is a matter of taste is changed too, but with no tag, so that the tagger takes both ways as
right: a comma before *and*, a sentence that starts with *But*, speech without quotation marks.
"""

import re

from spellgui.engine.sentence.edits.tags import CaseTag, MarkTag
from spellgui.text.small_words import ARTICLES, PREPOSITIONS, SMALL_WORDS
from spellgui.training.tagger.draft import Spoilt, Word
from spellgui.training.tagger.usage import OWNERS, SUBJECTS

_JOINING = frozenset(["and", "but", "or", "so", "because", "yet", "nor"])
_SUBORDINATING = frozenset(["if", "when", "although", "though", "because", "since", "while", "as"])
_SUBORDINATING |= {"after", "before", "once", "unless", "whenever", "until", "even", "whereas"}
_LOOSELY_ATTACHED = _JOINING | _SUBORDINATING | {*PREPOSITIONS, "too", "then", "where", "either"}
_FLOWING = SUBJECTS | OWNERS | {"then", "the", "there", "this", "that", "when", "one"}
_CONNECTIVES = [
    "however",
    "however",
    "for example",
    "for example",
    "for instance",
    "therefore",
    "in addition",
    "moreover",
    "furthermore",
    "firstly",
    "secondly",
    "finally",
    "in conclusion",
    "in my opinion",
    "on the other hand",
    "as a result",
    "in fact",
    "first of all",
    "unfortunately",
    "nevertheless",
    "to sum up",
    "of course",
]
_SPEAKERS = ("he", "she", "I", "they", "the man", "my mum", "Dad", "the teacher", "Sam", "Anna")
_OPEN_ENDS = _JOINING | OWNERS | {*ARTICLES, *PREPOSITIONS[:8], "is", "was", "that", "very"}
_STOP = re.compile(r'[.!?](?="? ?"?\Z)')
_COMMA = re.compile(r',(?="? "?\Z)')


def _sentences(draft: Spoilt) -> list[list[Word]]:
    sentences: list[list[Word]] = []
    for word in draft.words[:-1]:
        if word.opens or not sentences:
            sentences.append([])
        sentences[-1].append(word)
    return sentences


def _lead_in(draft: Spoilt, opening: str, marks: str, word: Word) -> None:
    (first, *others), at = opening.split(), draft.words.index(word)
    draft.words[at:at] = [Word(first, word.before, opens=True), *map(Word, others)]
    word.before, word.opens = marks, False


def connect_sentences(draft: Spoilt, rate: float) -> None:
    """No error: essays use these openings far more than the prose does."""
    for word in draft.words[:-1]:
        is_free = word.opens and '"' not in word.before and word.key in _FLOWING | {"people", "if"}
        if is_free and draft.chance(rate):
            _lead_in(draft, draft.random.choice(_CONNECTIVES), ", ", word)


def report_speech(draft: Spoilt, rate: float) -> None:
    """No error: children put the speaker first, far more often than the prose does."""
    for word in draft.words[1:-1]:
        is_spoken = word.key in ("i", "you", "we", "what", "can", "do", "will", "come", "let's")
        if word.opens and word.before in (". ", "? ") and is_spoken and draft.chance(rate):
            speaker = draft.random.choice(_SPEAKERS)
            verb = draft.random.choice(["said", "said", "said", "said to him", "shouted", "says"])
            _lead_in(draft, f"{speaker} {verb}", ', "', word)
            word.text = word.text.capitalize()
            after = next(each for each in draft.words[draft.words.index(word) :] if each.opens)
            after.before = _STOP.sub(r'\g<0>"', after.before.replace('"', ""))


def break_off(draft: Spoilt, rate: float) -> None:
    """No error: a sentence that is still being typed lacks no stop."""
    last = _sentences(draft)[-1]
    open_ends = [word for word in last[:-1] if word.key in _OPEN_ENDS]
    if open_ends and draft.chance(rate):
        del draft.words[draft.words.index(draft.random.choice(open_ends)) + 1 : -1]
        draft.words[-1].before = ""


def drop_commas(draft: Spoilt, rate: float) -> None:
    for words in _sentences(draft):
        commas = [at for at, word in enumerate(words) if at and _COMMA.search(word.before)]
        marks = [_kind_of_comma(draft, words, at, at == commas[0]) for at in commas]
        # Whoever leaves out one comma of a sentence mostly leaves out the others.
        own = (0.9 if draft.chance(rate) else 0.1 * rate) if len(commas) > 1 else rate
        for at, mark in zip(commas, marks, strict=True):
            if draft.chance(own):
                words[at].before, words[at].mark = _COMMA.sub("", words[at].before), mark


def _kind_of_comma(draft: Spoilt, words: list[Word], at: int, is_first: bool) -> MarkTag:
    """KEEP for one that may as well be left out."""
    word, first = words[at], words[0].key
    if word.before.endswith('"') and word.text[0].isupper():
        return MarkTag.SAID_COMMA
    if '"' in word.before:
        return MarkTag.SPEECH_COMMA
    if word.key in _JOINING:
        return MarkTag.KEEP
    if is_first:
        opening = " ".join(each.text for each in words[:at])
        is_needed = draft.usage.needs_comma(opening[0].upper() + opening[1:])
        if is_needed or opening in _CONNECTIVES:
            return MarkTag.OPENING_COMMA
        if at > 2 and _SUBORDINATING & {first, words[1].key if first in _JOINING else ""}:
            return MarkTag.CLAUSE_COMMA
        is_time = at < 4 and word.key in _FLOWING and not words[at - 1].text.istitle()
        if first in PREPOSITIONS or first in _JOINING or is_time:
            return MarkTag.KEEP
    for later in words[at + 1 : at + 5]:
        if later.key in ("and", "or") or later.before == ", ":
            is_closed = any(each.key in ("and", "or") for each in words[at + 1 : at + 12])
            if is_closed and word.key not in SUBJECTS | {"which", "who"}:
                return MarkTag.LIST_COMMA
            break
    return MarkTag.KEEP if word.key in _LOOSELY_ATTACHED else MarkTag.OTHER_COMMA


def spare_commas(draft: Spoilt, rate: float) -> None:
    """*I think, that*; *because, it*; and between a subject and its verb."""
    for before, word, _ in draft.places(rate):
        if not before or word.mark or word.key in _LOOSELY_ATTACHED - {"of", "to"}:
            continue
        is_verb = word.key in ("is", "are", "was", "were", "has", "have", "can", "will")
        is_usual = (
            word.key in ("that", "what")
            or before in ("that", "because", "although", "but", "as", "is", "are")
            or (is_verb and draft.usage.is_noun(before))
        )
        if is_usual or draft.chance(0.04):
            word.before, word.mark = ", ", MarkTag.NONE


def drop_hyphens(draft: Spoilt, rate: float) -> None:
    for word in draft.words:
        if word.before == "-" and word.text.islower() and draft.chance(rate):
            word.before, word.mark = " ", MarkTag.HYPHEN


def drop_quotes(draft: Spoilt, rate: float) -> None:
    if draft.chance(rate):
        for word in draft.words:
            if word.mark == MarkTag.SAID_COMMA and not draft.usage.is_name(word.text):
                word.text = word.text.lower() if draft.chance(0.7) else word.text
                word.is_spoilt = True
            word.before = word.before.replace('"', "")


def chain_sentences(draft: Spoilt, rate: float) -> None:
    """No error: *we went home and we had tea and then we went to bed*."""
    for word in draft.words[1:-1]:
        if word.opens and word.before == ". " and not word.missing and draft.chance(rate):
            if word.key in _JOINING:
                word.before, word.opens = " ", False
            elif word.key in _FLOWING:
                joining = draft.random.choice(["and", "and", "and", "and", "so", "but"])
                draft.words.insert(draft.words.index(word), Word(joining, is_spoilt=True))
                word.before, word.opens = " ", False


def drop_question_marks(draft: Spoilt, rate: float) -> None:
    for word in draft.words:
        stop = _STOP.search(word.before)
        if word.opens and stop and stop[0] == "?" and draft.chance(rate):
            word.before, word.mark = _STOP.sub(".", word.before), MarkTag.QUESTION


def run_on(draft: Spoilt, rate: float, instead: str = "") -> None:
    """Most of all before a pronoun or *then*, where the thought runs on."""
    for word in draft.words[1:]:
        stop = _STOP.search(word.before)
        if not (word.opens and stop) or (instead and (not word.text or '"' in word.before)):
            continue
        if draft.chance(rate if word.key in _FLOWING or not word.text else 0.6 * rate):
            word.before = _STOP.sub(instead, word.before)
            word.mark = MarkTag.QUESTION if stop[0] == "?" else word.mark or MarkTag.STOP
            word.opens = word.key not in _JOINING and draft.chance(0.08 if instead else 0.25)
            if word.key in _JOINING and word.mark == MarkTag.STOP:
                word.mark = MarkTag.KEEP


def splice(draft: Spoilt, rate: float) -> None:
    run_on(draft, rate, instead=",")


def small_names(draft: Spoilt, rate: float) -> None:
    is_small = was_name = False
    for word in draft.words:
        is_name = word.text.istitle() and len(word.text) > 1 and not word.key.startswith("i'")
        if word.mark == MarkTag.SAID_COMMA or word.before.endswith('"'):
            is_name = is_name and draft.usage.is_name(word.text)
        if is_name and not (was_name and word.before == " " and draft.chance(0.6)):
            is_small = draft.chance(rate)
        if is_name and is_small and not word.opens:
            word.text, word.case = word.key, CaseTag.UPPER
        was_name = is_name


def stray_capitals(draft: Spoilt, rate: float) -> None:
    for _, word, _ in draft.places(rate):
        is_likely = draft.usage.is_noun(word.key) or draft.chance(
            0.15 if word.key in SMALL_WORDS else 0.4
        )
        if word.text.islower() and is_likely and not (word.opens or word.case or word.mark):
            word.text, word.case = word.text.capitalize(), CaseTag.LOWER


def open_sentences(draft: Spoilt, rate: float) -> None:
    """Comes last. At this rate a sentence is left without its capital, which a rule finds."""
    for word in draft.words[:-1]:
        if word.opens and not draft.chance(rate):
            word.text = word.text[0].upper() + word.text[1:]
