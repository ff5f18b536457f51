"""Checks each passage of a text in its own language, told by its marks and its words together.

The text is checked in the job's language first, and only what that leaves unknown can show another
one. So a text in one language costs next to nothing more.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from heapq import merge
from itertools import compress, pairwise
from operator import attrgetter, not_
from typing import Any, NamedTuple

from spellgui.engine.detect.check import FURTHEST
from spellgui.engine.identifier import ForeignWords, Span, around, in_other_scripts
from spellgui.engine.reasons import DIALECT, NAME, REASONS, SPELLING
from spellgui.engine.results import MOST_SUGGESTIONS, Evidence, Finding
from spellgui.errors import SpellguiError
from spellgui.service.jobs import Job
from spellgui.service.language import MOST_UNKNOWN, OtherLanguage
from spellgui.service.session import Session
from spellgui.storage.dictionaries.catalogue import best_match, installed, name_of
from spellgui.text.context import CONTEXT_LENGTH, cut_context
from spellgui.text.dialects import ENGLISH, language_of, parse_dialect
from spellgui.text.entities import DecodedText
from spellgui.text.file_marks import FileMarks, LanguageMark
from spellgui.text.masks import LONGEST_PHRASE, mask, with_languages
from spellgui.text.masks.marks import MASK, is_foreign, overwrite
from spellgui.text.tokens import script_of

_SHORTEST_TOLD = 12  # characters of a passage that is not checked
_LEAST_KNOWN = 0.5  # of a passage's words, by the dictionary of a less likely language
_LEAST_KNOWN_UNLISTED = 0.65  # by one that is only tried
_MOST_ASKED = 200  # words
_NEAREST = 50  # characters
_UNKNOWN = (SPELLING.name, NAME.name)
_DROPPED = "\u034f\u2060"  # for the blank line after a drop cap: joiners, which take no room


class ForeignPassage(NamedTuple):
    start: int
    end: int
    language: str  # a code or a script's name; empty for a phrase that is only left alone
    dictionary: str = ""  # or a dialect of English


class Passages:
    def __init__(self, job: Job[Any]) -> None:
        self._job, self._session = job, job.session

    @property
    def _own(self) -> str:
        return language_of(self._session.dialects[0])

    def check(
        self,
        text: str,
        markup: str,
        marks: FileMarks,
        *,
        real_words: bool,
        names: bool,
        checks_others: bool = True,
        **options: Any,
    ) -> list[Finding]:
        """As `Session.check`. A finding's evidence names its dictionary, if that is another."""
        session, (prose, in_markup) = self._session, with_languages(text, markup)
        marks = marks._replace(languages=marks.languages or in_markup)
        if not (self._job.own.mixing.languages or any(marks)):
            return session.check(prose, None, real_words=real_words, names=names, **options)
        for end in marks.drop_caps:
            if prose[end - 1 : end].isalpha() and prose[end + 2 : end + 3].isalpha():
                prose = prose[:end] + _DROPPED + prose[end + 2 :]
        options |= {"markup": None, "names": True, "real_words": real_words}
        if real_words and session.reads_sentences:  # too slow for what may then prove foreign
            passages = self.find(prose, marks.languages)
            found = session.check(_without(prose, passages), **options)
        else:
            found = session.check(prose, **options)
            unknown = [(each.start, each.end) for each in found if each.reason in _UNKNOWN]
            if passages := self._find(prose, unknown, marks.languages):
                recheck = partial(session.check, real_words=real_words, terms=options.get("terms"))
                found = _beside(_without(prose, passages), found, passages, recheck)
        found = self._without_marked_dialects(found, marks.languages)
        if checks_others and passages:
            found += self._check_others(prose, passages, real_words)
            found.sort(key=lambda finding: finding.start)
        if marks.drop_caps:
            found = [part for each in found for part in self._after_drop_cap(each, prose)]
        return found if names else [each for each in found if REASONS[each.reason].is_error]

    def find(self, masked: str, marks: Sequence[LanguageMark] = ()) -> list[ForeignPassage]:
        return self._find(masked, self._session.unknown_spans(masked), marks)

    def dictionary_at(self, left: str, word: str, right: str) -> str:
        """For a word that comes without a finding. Empty in the job's own language."""
        if not (self._job.own.mixing.languages and (left or right)):
            return ""
        # Each key and each suggestion asks, so the nearest words have to give a reason to go on.
        near = self._session.glance_at(f"{left[-_NEAREST:]} {right[:_NEAREST]}")[
            len(left) > _NEAREST : -1 if len(right) > _NEAREST else None
        ]
        if not (doubtful := list(filter(None, near))):
            return ""
        unknown = list(compress(doubtful, map(not_, self._session.are_known(doubtful))))
        is_common = unknown and any(map(self._job.service.identifier.homes_of, unknown))
        if not is_common and 2 * len(unknown) <= len(near):
            return ""
        left, right = left[-CONTEXT_LENGTH:], right[:CONTEXT_LENGTH]
        # A word that is being typed goes on in the language of the one before it.
        place, word = (len(left), word) if right.strip() else (len(left.rstrip(" ,")), word + " ")
        passages = self.find(mask(left + word + right))
        return next((each.dictionary for each in passages if each.start <= place <= each.end), "")

    def session_at(self, left: str, word: str, right: str = "") -> Session:
        dictionary = self.dictionary_at(left, word, right)
        return self._job.session_in(dictionary) if dictionary else self._session

    def count_terms(self, text: str) -> Counter[str]:
        """A foreign passage's words are no terms of the document."""
        job, counts = self._job, self._session.count_terms(text)
        is_doubtful = job.own.mixing.languages and job.service.identifier.may_be_foreign(counts)
        if is_doubtful and (passages := self.find(prose := mask(text))):
            return self._session.count_terms(_without(prose, passages))
        return counts

    def _check_others(
        self, prose: str, passages: list[ForeignPassage], real_words: bool
    ) -> Iterator[Finding]:
        groups = defaultdict(list)
        for passage in filter(attrgetter("language"), passages):
            groups[passage.language, passage.dictionary].append(passage)
        for (language, dictionary), own in groups.items():
            found, other = [], self._job.session_in(dictionary)
            if dictionary:
                first, only = _only(prose, own)
                found = [
                    _in_language(each, dictionary, first)
                    for each in other.check(only, None, real_words=real_words, names=True)
                    # Too little is read at once to tell a passage's dialect.
                    if each.reason != DIALECT.name and not self._session.profile.has_word(each.word)
                ]
            length, lacks_model = sum(e.end - e.start for e in own), not other.can_suggest
            self._job.meet(OtherLanguage(language, dictionary, length, lacks_model and bool(found)))
            yield from found

    def _after_drop_cap(self, finding: Finding, prose: str) -> Iterator[Finding]:
        """The cap stays as it is, so only the rest of its word is marked, and corrected."""
        cap, is_dropped, rest = finding.word.partition(_DROPPED)
        if not is_dropped:
            yield finding
            return
        evidence, sides = finding.evidence, cut_context(prose, finding.start, finding.end)
        session = self._job.session_in(evidence.language)
        corrections = tuple(
            replace(each, text=each.text.removeprefix(cap).removeprefix(_DROPPED))
            for each in session.rank(cap + rest, *sides, evidence, MOST_SUGGESTIONS)
            if each.text.startswith(cap) and each.text != cap
        )
        if corrections or finding.kind == "unknown":
            evidence = Evidence(corrections, 0, language=evidence.language)
            yield replace(finding, start=finding.end - len(rest), word=rest, evidence=evidence)

    def _find(
        self, prose: str, unknown: list[Span], marks: Sequence[LanguageMark]
    ) -> list[ForeignPassage]:
        is_named = len(self._own) in (2, 3)  # a model of the writer's own may name no language
        # A model lets the words of other scripts pass, and a dictionary refuses them.
        strange = in_other_scripts(prose) if self._own == ENGLISH else []
        passages, done = list[ForeignPassage](), 0
        others = [mark for mark in marks if _code(mark.tag) != self._own]
        others = [mark for mark in others if is_named or is_foreign(mark.tag)]
        for start, end, tag in (*others, (len(prose), len(prose), "")):
            if is_named and self._job.own.mixing.languages:
                for span in self._doubtful(prose, unknown, strange, done, start):
                    passages += self._passages(prose, *span)
            if _between(unknown, start, end) or _between(strange, start, end):
                passages += self._passages(prose, start, end, tag)
            done = end
        return passages

    def _without_marked_dialects(
        self, found: list[Finding], marks: Sequence[LanguageMark]
    ) -> list[Finding]:
        """A quotation that is marked as British may be spelt so, and likewise a Swiss one."""
        own = [mark for mark in marks if _code(mark.tag) == self._own]
        if not (own and self._job.own.mixing.dialects):
            return found

        def is_excused(finding: Finding) -> bool:
            start, end, tag = own[bisect_left(own, (finding.end,)) - 1]
            if finding.kind != "unknown" or not start <= finding.start < end:
                return False
            name = self._dictionary_for(tag)
            is_other = name not in ("", self._session.dialects[self._session.dialect])
            return is_other and self._known([finding.word], name) > 0

        return [each for each in found if not is_excused(each)]

    def _doubtful(
        self, prose: str, unknown: list[Span], strange: list[Span], first: int, end: int
    ) -> list[Span]:
        own, doubts = _between(unknown, first, end), _between(strange, first, end)
        if own:
            more = self._job.service.identifier.doubts(
                prose, own, self._own, lambda: self._unlisted
            )
            doubts = list(merge(more, doubts))
        return around(prose, doubts, first, end)

    def _passages(
        self, prose: str, first: int, end: int, tag: str = ""
    ) -> Iterator[ForeignPassage]:
        text = DecodedText(prose[first:end])
        words, judges = self._session.split(text.text), {self._own: self._session.are_known}
        if (dictionary := tag and self._dictionary_for(tag)) and (own := self._opened(dictionary)):
            judges[_code(tag)] = own.are_known
        identifier = self._job.service.identifier
        for stretch in identifier.stretches(words, judges, self._own, _code(tag)):
            span = (
                first + text.source_offset(stretch.start),
                first + text.source_offset(stretch.end),
            )
            if tag and stretch.languages == (_code(tag),):
                yield ForeignPassage(*span, _code(tag), dictionary if len(judges) > 1 else "")
            elif place := self._placed(stretch):
                yield ForeignPassage(*span, *place)

    def _placed(self, stretch: ForeignWords) -> tuple[str, str] | None:
        """Its language and its dictionary. None leaves it to the job's."""
        languages, words = stretch.languages, stretch.words
        is_phrase = len(words) <= LONGEST_PHRASE and not stretch.is_sentence
        if is_phrase and ENGLISH not in languages[:1]:
            return ("", "") if self._own == ENGLISH and len(words) > 1 and languages else None
        if dictionary := self._fitting(languages, words) if len(words) > 1 else "":
            return language_of(name_of(dictionary)), dictionary
        script = script_of(max(words, key=len)[0])
        if not ((languages and len(words) > 1) or (self._own == ENGLISH and script != "LATIN")):
            return None
        is_told = stretch.end - stretch.start >= _SHORTEST_TOLD
        return (*languages, script.title())[0] if is_told else "", ""

    def _fitting(self, languages: Sequence[str], words: Sequence[str]) -> str:
        """The dictionaries of languages without a list are opened only if no other will do."""
        words, best = words[:: len(words) // _MOST_ASKED + 1], (_LEAST_KNOWN, "")
        for name in filter(None, map(self._dictionary_for, languages)):
            if (known := self._known(words, name)) >= 1 - MOST_UNKNOWN:
                return name
            # However badly a language is spelt, it is checked if its dictionary is here.
            is_likeliest = name == self._dictionary_for(languages[0])
            best = max(best, (max(known, _LEAST_KNOWN * is_likeliest), name))
        for name in filter(None, map(self._dictionary_for, self._unlisted)):
            if (known := self._known(words, name)) >= _LEAST_KNOWN_UNLISTED:
                best = max(best, (known, name))
        return best[1]

    def _known(self, words: Sequence[str], dictionary: str) -> float:
        session = self._opened(dictionary)
        return sum(session.are_known(words)) / len(words) if session else 0

    def _opened(self, dictionary: str) -> Session | None:
        """A damaged dictionary is no reason not to check the rest."""
        service = self._job.service
        try:
            if dictionary not in service.damaged:
                (session := self._job.session_in(dictionary)).knows("a")
                return session
        except SpellguiError as error:
            service.damaged.add(dictionary)
            service.notify(str(error))
        return None

    def _dictionary_for(self, tag: str) -> str:
        if _code(tag) == ENGLISH:
            return self._job.setup.dialect if tag == ENGLISH else parse_dialect(tag) or "en-GB"
        name = best_match(tag, list(self._installed), any_region=True)
        return self._installed[name] if name else ""

    @cached_property
    def _unlisted(self) -> list[str]:
        """The installed languages that have no list of common words."""
        listed = self._job.service.identifier.languages
        return sorted(set(map(language_of, self._installed)) - {*listed, self._own})

    @cached_property
    def _installed(self) -> dict[str, str]:
        """By its name, what opens each dictionary."""
        files = self._job.own.mixing.dictionary_files
        return {name_of(each): each for each in (*reversed(files), *installed())}


def _code(tag: str) -> str:
    return tag.replace("_", "-").partition("-")[0].lower()


def _between(spans: list[Span], first: int, end: int) -> list[Span]:
    return spans[bisect_left(spans, (first,)) : bisect_left(spans, (end,))]


def _without(prose: str, passages: Iterable[ForeignPassage]) -> str:
    return overwrite(prose, ((each.start, each.end, MASK) for each in passages))


def _beside(
    masked: str,
    found: list[Finding],
    passages: list[ForeignPassage],
    check: Callable[..., list[Finding]],
) -> list[Finding]:
    """The findings outside the passages, whose words made their neighbours look wrong.

    So each finding that depends on its neighbours, and is within their reach, is sought again.
    """
    ends = [each.end for each in passages]

    def is_within(reach: int, finding: Finding) -> bool:
        after = bisect_right(ends, finding.start - reach)
        return after < len(ends) and passages[after].start < finding.end + reach

    outside = [each for each in found if not is_within(0, each)]
    doubted = [each for each in outside if each.kind != "unknown" and is_within(FURTHEST, each)]
    spans: list[Span] = []
    for each in doubted:
        first = max(each.start - FURTHEST, 0)
        spans.append(
            (spans.pop()[0] if spans and first <= spans[-1][1] else first, each.end + FURTHEST)
        )
    again = {
        first + each.start
        for first, end in spans
        for each in check(masked[first:end], None)
        if each.kind != "unknown"
    }
    gone = {each.start for each in doubted} - again
    return [each for each in outside if each.start not in gone]


def _only(prose: str, passages: list[ForeignPassage]) -> tuple[int, str]:
    """From the first to the last, with the stops or hyphens that may belong to their words."""
    first, text = passages[0].start, prose[passages[0].start : passages[-1].end + 1]
    gaps = pairwise(passages)
    return first, overwrite(text, ((a.end + 1 - first, b.start - first, MASK) for a, b in gaps))


def _in_language(finding: Finding, dictionary: str, shift: int) -> Finding:
    evidence = replace(finding.evidence, language=dictionary)
    return replace(finding, start=finding.start + shift, end=finding.end + shift, evidence=evidence)
