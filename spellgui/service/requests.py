"""What the service is asked about a text. `changes.py` has what it is taught."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from spellgui.engine.correcting import correct
from spellgui.engine.reasons import NAME, REASONS, SPELLING, Reason
from spellgui.engine.results import (
    LEAST_FIRST,
    MOST_SUGGESTIONS,
    NO_EVIDENCE,
    Evidence,
    Finding,
    Meaning,
    Suggestion,
    least_first,
    worth_showing,
)
from spellgui.errors import ProfileError
from spellgui.service.held_marks import with_held
from spellgui.service.jobs import Job, Lane, Priority, Request, describe_failure
from spellgui.service.marks import Mark, by_paragraph
from spellgui.text.context import cut_context
from spellgui.text.file_marks import NO_MARKS, FileMarks
from spellgui.text.masks import marked, mask
from spellgui.text.masks.link_names import link_names
from spellgui.text.terms import DocumentTerms, Term
from spellgui.text.tokens import fold

if TYPE_CHECKING:
    from spellgui.service.session import Session

MOST_ITEMS = 9  # one for each digit key


class Opened(NamedTuple):
    """With no dialects, spelling cannot be checked."""

    dialects: tuple[str, ...] = ()
    can_suggest: bool = False
    has_profile: bool = True


class Open(Request[Opened]):
    """For the editor, which goes on with whatever can be opened."""

    priority = Priority.CHANGE

    def run(self, job: Job[Any]) -> Opened:
        service, setup, has_profile = job.service, job.setup, True
        try:
            try:
                session = service.open(setup)
            except ProfileError as error:
                service.notify(f"{error} Spelling is checked, but nothing learned will be kept.")
                session = service.open(setup, has_profile=(has_profile := False))
        except Exception as error:
            way_back = " Another model can be chosen in the preferences." if setup.model else ""
            if setup.language:
                way_back = " Another language can be chosen under Spelling ▸ Language."
            service.notify(f"Spelling is not being checked. {describe_failure(error)}{way_back}")
            return Opened()
        dialects = (session.dialects[session.dialect],) if setup.language else session.dialects
        return Opened(dialects, session.can_suggest, has_profile)


class CheckText(Request[list[Finding]]):
    """`Rank` or `Propose` makes suggestions of a finding's evidence."""

    text: str
    markup: str = "plain"
    real_words: bool = True
    names: bool = False
    marks: FileMarks = NO_MARKS

    def run(self, job: Job[Any]) -> list[Finding]:
        options = {"real_words": self.real_words, "names": self.names}
        return job.passages.check(self.text, self.markup, self.marks, **options)


class CorrectText(Request[str]):
    text: str
    markup: str = "plain"
    real_words: bool = True

    def run(self, job: Job[Any]) -> str:
        def check(text: str) -> list[Finding]:
            masked, found = mask(text, self.markup), CheckText(text, self.markup, self.real_words)
            kept = {at for span in link_names(text, self.markup) for at in range(*span)}
            free = (each for each in found.run(job) if each.start not in kept)
            return [each.ranked_by(lambda f: Rank.of(f, masked).run(job)) for each in free]

        return correct(self.text, check)


class CheckParagraphs(Request[tuple[str, ...] | None]):
    """Whole paragraphs inside their context, with markup hidden. Gives each one's packed marks."""

    text: str
    starts: tuple[int, ...]  # of each paragraph to check, and of what follows the last
    unmarked_reasons: frozenset[str]
    marks: FileMarks = NO_MARKS

    def run(self, job: Job[Any]) -> tuple[str, ...] | None:
        findings = job.passages.check(
            self.text,
            "plain",
            self.marks,
            checks_others=self.lane is Lane.WORKER,  # the sentence model adds nothing to those
            real_words=has_real_words(self.unmarked_reasons),
            names=True,
            terms=job.own.terms,
            within=(self.starts[0], self.starts[-1] - 1),
            cancelled=job.ask_if_cancelled,
        )
        found = [Mark(f.start, f.end, REASONS[f.reason], f.evidence) for f in findings]
        marks = (
            each
            for each in with_held(found, self.text, job.own.held)
            if each.reason.name not in self.unmarked_reasons
            and not job.own.ignores(self.text, each.start, each.end)
        )
        return tuple(by_paragraph(marks, self.starts))


class ReadSentences(CheckParagraphs):
    """The same with the sentence model. None if that cannot be used; the session says why."""

    lane = Lane.HELPER

    def run(self, job: Job[Any]) -> tuple[str, ...] | None:
        return super().run(job) if job.session.reads_sentences else None


def has_real_words(unmarked_reasons: frozenset[str]) -> bool:
    return any(r.is_real_word and r.name not in unmarked_reasons for r in REASONS.values())


class CountKnown(Request[int]):
    """For guessing a language."""

    words: tuple[str, ...]

    def run(self, job: Job[Any]) -> int:
        return sum(job.session.are_known(self.words))


class FindDialect(Request[str]):
    text: str
    usual: str

    def run(self, job: Job[Any]) -> str:
        return job.session.dialect_of(mask(self.text), self.usual)


class GroupTerms(Request[list[Term]]):
    """The document's unknown words that the writer has not settled, the commonest first."""

    priority = Priority.REST

    def run(self, job: Job[Any]) -> list[Term]:
        terms = job.session.group_terms(job.own.terms or DocumentTerms({}))
        settled = set(map(fold, job.own.accepted | job.own.ignored))
        return [term for term in terms if fold(term.word) not in settled]


class HideMarkup(Request[str]):
    """For reading aloud."""

    lane = Lane.ASIDE
    text: str
    markup: str

    def run(self, job: Job[Any]) -> str:
        return marked(self.text, self.markup)


class Rank(Request[list[Suggestion]]):
    """The suggestions of a finding, between its masked sides."""

    word: str
    left: str
    right: str
    evidence: Evidence
    count: int

    @classmethod
    def of(cls, finding: Finding, masked: str, count: int = MOST_SUGGESTIONS) -> Self:
        sides = cut_context(masked, finding.start, finding.end)
        return cls(finding.word, *sides, finding.evidence, count)

    def run(self, job: Job[Any]) -> list[Suggestion]:
        session = job.session_in(self.evidence.language)
        return session.rank(self.word, self.left, self.right, self.evidence, self.count)


class Shortlist(Rank):
    """Only those that a person is shown."""

    def run(self, job: Job[Any]) -> list[Suggestion]:
        session = job.session_in(self.evidence.language)
        return _shortlist(super().run(job), self.word, self.left, session)


def _shortlist(best: list[Suggestion], word: str, left: str, session: Session) -> list[Suggestion]:
    """What a capital says of a name was fitted on English. German gives one to every noun."""
    return worth_showing(best, least_first(word, left) if session.model.is_english else LEAST_FIRST)


class Suggest(Request[list[Suggestion]]):
    """For a word that comes without a finding."""

    word: str
    left: str
    right: str
    count: int

    def run(self, job: Job[Any]) -> list[Suggestion]:
        session = job.passages.session_at(self.left, self.word, self.right)
        return session.suggest(self.word, self.left, self.right, self.count)


class Complete(Request[list[Suggestion]]):
    start: str
    left: str
    count: int

    def run(self, job: Job[Any]) -> list[Suggestion]:
        session = job.passages.session_at(self.left, self.start)
        return session.complete(self.start, self.left, self.count, job.own.terms)


class MenuItem(NamedTuple):
    text: str
    probability: float
    definition: str
    example: str = ""
    why: str = ""
    is_rewording: bool = False  # another word altogether, and no other spelling


MenuItems = tuple[MenuItem, ...]
NO_ITEM = MenuItem("", 0, "")


def message_for(word: str, reason: Reason, items: Sequence[MenuItem | Suggestion] | None) -> str:
    """By what is shown. `items` is None while they are still being looked for."""
    if items is not None and not items and reason is SPELLING and _may_be_name(word, reason):
        return f"Is “{word}” a name?"
    if reason is NAME and word.islower():
        return "Probably a term of this text"
    return (reason.is_about_the_word and items and items[0].why) or reason.explanation


def advice_for(word: str, reason: Reason) -> str:
    """What follows the message, where there is no suggestion."""
    if _may_be_name(word, reason):
        return "If it is, add it to the dictionary. If not, try spelling it as it sounds."
    return "No suggestions. Try spelling it as it sounds."


def _may_be_name(word: str, reason: Reason) -> bool:
    return reason is NAME or (reason is SPELLING and word[:1].isupper())


class Propose(Request[MenuItems], eq=True):
    """What `Rank` gives, as the card, the menu and Review show it: with meanings."""

    word: str
    left: str
    right: str
    evidence: Evidence = NO_EVIDENCE

    def run(self, job: Job[Any]) -> MenuItems:
        session = self._session(job)
        shown = _shortlist(self._ranked(session), self.word, self.left, session)

        def item_for(each: Suggestion) -> MenuItem:
            """A word that only stays, or changes its case, is not defined: *I* is no letter."""
            stays = fold(each.text) in (fold(self.word), *fold(self.word).split())
            meaning = Meaning(each.text) if stays else session.define(each.text)
            example = "" if each.why and len(shown) == 1 else meaning.example  # nothing to choose
            return MenuItem(each.text, each.probability, meaning.definition, example, each.why)

        return tuple(map(item_for, shown))

    def _session(self, job: Job[Any]) -> Session:
        return job.session_in(self.evidence.language)

    def _ranked(self, session: Session) -> list[Suggestion]:
        return session.rank(self.word, self.left, self.right, self.evidence, MOST_ITEMS)


class ProposeLookAlikes(Propose, eq=True):
    """For a word that is not marked."""

    def _session(self, job: Job[Any]) -> Session:
        return job.passages.session_at(self.left, self.word, self.right)

    def _ranked(self, session: Session) -> list[Suggestion]:
        return session.look_alikes(self.word, self.left, self.right, MOST_ITEMS)


class FirstSuggestions(Request[tuple[MenuItem, ...]]):
    """Of each finding. Where it has none, an item without text."""

    findings: tuple[Propose, ...]

    def run(self, job: Job[Any]) -> tuple[MenuItem, ...]:
        return tuple(next(iter(each.run(job)), NO_ITEM) for each in self.findings)


class LookUp(Request[tuple[Meaning, ...]]):
    """The word itself, and then its sound-alikes."""

    word: str
    left: str = ""
    right: str = ""
    language: str = ""  # as a finding's evidence has it

    def run(self, job: Job[Any]) -> tuple[Meaning, ...]:
        language = self.language or job.passages.dictionary_at(self.left, self.word, self.right)
        session = job.session_in(language)
        return tuple(map(session.define, (self.word, *session.sound_alikes(self.word))))


class FindOtherWords(Request[tuple[Meaning, ...]]):
    word: str
    left: str
    right: str

    def run(self, job: Job[Any]) -> tuple[Meaning, ...]:
        session = job.passages.session_at(self.left, self.word, self.right)
        return tuple(session.other_words(self.word, self.left, self.right))
