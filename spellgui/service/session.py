"""A model and a profile at work together: what requests run on."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from spellgui.engine.corrector import Corrector
from spellgui.engine.correctors import corrector_for
from spellgui.engine.detect.dialects import departures
from spellgui.engine.meanings.glossary import Glossary
from spellgui.engine.meanings.relatives import Relatives
from spellgui.engine.meanings.spelling_rules import SpellingRules
from spellgui.engine.meanings.thesaurus import Thesaurus
from spellgui.engine.model.costs import LONGEST
from spellgui.engine.model.model import Model
from spellgui.engine.personal.writer import Writer, dismissal_key
from spellgui.engine.prediction import Predictor
from spellgui.engine.results import Evidence, Finding, Meaning, Suggestion
from spellgui.engine.tokenizer import Passage
from spellgui.errors import InputError
from spellgui.learning.finished_text import count_text, count_typed, is_foreign, unread_part
from spellgui.learning.unmarked_words import changed_words, is_mend, is_same_word, with_sound_alikes
from spellgui.learning.writer_feed import WriterFeed
from spellgui.locations import shipped_model, shipped_thesaurus
from spellgui.service.language import dialect_or_dictionary
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.profile import Lesson, Profile
from spellgui.text.dialects import DIALECTS, language_of
from spellgui.text.entities import DecodedText, decoded, spellings_near
from spellgui.text.masks import mask
from spellgui.text.terms import DocumentTerms, Term
from spellgui.text.tokens import fold, is_personal_word

if TYPE_CHECKING:
    from spellgui.engine.sentence.loader import SecondPassLoader
    from spellgui.engine.sentence.second_pass import SecondPass
    from spellgui.learning.retraining import RetrainReport
    from spellgui.service.hunspell import Language

_FIRST_RETRAINING = 10  # new lessons; a long log waits for a tenth more
_LIKELY = 0.25  # below this, a correction is too much of a guess to teach from


class Session:
    """Belongs to one thread at a time. Each call first takes in what anybody changed."""

    def __init__(
        self,
        profile: Path | None = None,
        dialect: str = "en-US",
        model: Path | None = None,
        *,
        sentence_model: Path | None = None,
        language: str | None = None,
        on_build: Callable[[float, str], None] | None = None,
    ) -> None:
        """Given `on_build` for its progress, a language's model is built when it is first needed.

        Without, a language that has no model yet is checked, but gets no suggestions.
        """
        self._language: Language | None = None
        self._on_build = on_build
        dialect, dictionary = dialect_or_dictionary(language, dialect, model)
        if dictionary is not None:
            from spellgui.service import hunspell  # with training, which English does without

            self._language = hunspell.Language(dictionary)
            self.model = self._language.open()
        else:
            self.model = Model.load(shipped_model() if model is None else Path(model))
        self.dialects = self.model.dialects
        self._correctors: dict[int, Corrector] = {}  # by dialect
        self._notices: list[str] = []
        self._thesaurus: Thesaurus | None = None
        self._sentence_loader: SecondPassLoader | None = None
        if sentence_model is not None:
            from spellgui.engine.sentence import loader

            self._sentence_loader = loader.SecondPassLoader(
                sentence_model, self.model, self._notices.append
            )
        self.set_dialect(dialect)
        self.profile = Profile(profile, language_of(self.dialects[0]))
        self._feed = WriterFeed(self.profile, self.model, self._notices.append)

    @property
    def reads_sentences(self) -> bool:
        """Whether a sentence model was asked for, and works."""
        return self._second_pass() is not None

    @property
    def can_suggest(self) -> bool:
        """False only while a Hunspell language lacks its model."""
        return self._language is None or self.model.unlisted is not None

    def build(self) -> None:
        """Builds the language's model now, if it lacks one and this session may."""
        if self._language and self._on_build and not self.can_suggest:
            self.model = self._language.build(self._on_build)
            self._correctors.clear()
            self.set_dialect(self.dialects[0])
            self._feed.use_model(self.model)

    @property
    def writer(self) -> Writer:
        return self._feed.current()

    @property
    def personal_digest(self) -> bytes:
        self._feed.current()
        return self._feed.personal_digest

    def set_dialect(self, dialect: str) -> None:
        """A model of one language ignores it."""
        names = [name.lower() for name in self.dialects]
        wanted = dialect.lower().replace("_", "-")
        if len(names) > 1 and wanted not in names:
            choices = ", ".join(self.dialects)
            raise InputError(f"{dialect!r} is not a dialect of this model. Choose from {choices}.")
        self.dialect = names.index(wanted) if wanted in names else 0
        if self.dialect not in self._correctors:
            self._correctors[self.dialect] = corrector_for(self.model, self.dialect)
        self._corrector = self._correctors[self.dialect]
        self._predictor: Predictor | None = None
        self._relatives = Relatives(self.model, self.dialect)
        self._glossary = Glossary(self.model, self._relatives)
        self.rules = SpellingRules(self.model, self.dialect, self._relatives, self._glossary)

    def check(
        self,
        text: str,
        markup: str | None = "plain",
        *,
        real_words: bool = True,
        names: bool = False,
        terms: DocumentTerms | None = None,
        within: tuple[int, int] | None = None,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> list[Finding]:
        """`terms` are those of the whole document, where the text is only a part of it.

        With no `markup`, the text is masked already.
        The sentence model reads only the sentences that overlap `within`, and none once
        `cancelled`. The others keep the built-in models' findings.
        """
        prose = DecodedText(text if markup is None else mask(text, markup, hides_foreign=True))
        first, last = within or (0, len(text))

        def is_wanted(start: int, end: int) -> bool:
            overlaps = first < prose.source_offset(end) and prose.source_offset(start) < last
            return overlaps and not cancelled()

        second_pass = self._second_pass() if real_words else None
        found = self._current().check(
            prose.text,
            real_words=real_words,
            names=names,
            terms=terms,
            second_pass=second_pass,
            is_wanted=is_wanted,
        )
        return [_in_source(each, prose, text) for each in found] if prose.entities else found

    def dialect_of(self, masked: str, usual: str, declared: str = "") -> str:
        """That from which the fewest words depart. A file's `declared` one counts as a word.

        Canadian and Australian must be usual or declared: they would excuse many a mixture.
        """
        names = [name for name in (declared, usual, *DIALECTS[:2]) if name in self.dialects]
        numbers = list(map(self.dialects.index, names))
        counts = departures(masked, self.model.dictionary.lexicon, numbers)
        against = {name: n - (name == declared) for name, n in zip(names, counts, strict=True)}
        return min(against, key=against.__getitem__, default=usual)

    def split(self, masked: str) -> Passage:
        return self._corrector.tokenizer.tokenize(masked)

    def unknown_spans(self, masked: str) -> list[tuple[int, int]]:
        text = self._current().detector.look_up(masked)
        starts, ends = text.passage.starts[text.unknown], text.passage.ends[text.unknown]
        return list(zip(starts.tolist(), ends.tolist(), strict=True))

    def glance_at(self, text: str) -> list[str]:
        """A short text's words. Those that are plainly right are empty."""
        return self._corrector.tokenizer.glance_at(text)

    def are_known(self, words: Iterable[str]) -> list[bool]:
        """In any dialect. What a model only lets pass, as rare or of another script, is not."""
        judge, lexicon = self._current().acceptance.judge, self.model.dictionary.lexicon

        def is_known(word: str) -> bool:
            is_right, number = judge(word)[:2]
            if self.model.hunspell or number < 0:
                return is_right and bool(self.model.hunspell or "'" in fold(word))
            return is_right or (word.islower() and bool(lexicon.dialects_of(number)))

        return list(map(is_known, words))

    def count_terms(self, text: str) -> Counter[str]:
        """Unknown words and names. The counts of a document's paragraphs add up to its own."""
        return self._current().count_terms(decoded(mask(text)))

    def group_terms(self, terms: DocumentTerms) -> list[Term]:
        """The unknown words, the commonest first, each with its variants."""
        return self._current().term_judge.grouped(terms)

    def suggest(self, word: str, left: str = "", right: str = "", n: int = 10) -> list[Suggestion]:
        if n < 0:
            raise InputError(f"Cannot give {n} suggestions: n must not be negative.")
        self.build()
        place = decoded(word), decoded(left), decoded(right)
        best = self._current().suggest(*place, n, self._second_pass())
        return _spelt_as(self._explained(word, best), word, left, right)

    def rank(
        self, word: str, left: str, right: str, evidence: Evidence, n: int
    ) -> list[Suggestion]:
        """For a finding, between its masked sides. Neither checks nor the sentence model run."""
        self.build()
        best = self._current().rank(decoded(word), decoded(left), decoded(right), evidence, n)
        return _spelt_as(self._explained(word, best), word, left, right)

    def complete(
        self, start: str, left: str = "", n: int = 5, terms: DocumentTerms | None = None
    ) -> list[Suggestion]:
        if n < 0:
            raise InputError(f"Cannot give {n} words: n must not be negative.")
        self.build()
        if not self.can_suggest:
            return []
        corrector = self._current()
        self._predictor = self._predictor or Predictor(self.model, corrector)
        return self._predictor.complete(decoded(start), left, n, terms)

    def learn(
        self, typed: str, intended: str, left: str = "", right: str = "", source: str = "accepted"
    ) -> int | None:
        """The lesson's id; None if learning is paused or there is nothing to learn."""
        typed, intended = decoded(typed).strip(), decoded(intended).strip()
        left, right = decoded(left), decoded(right)
        if not (typed and intended):
            raise InputError("A correction needs both the typed and the intended word.")
        if typed == intended:
            return None
        first = self.suggest(typed, left, right, 1)
        was_right = bool(first) and fold(decoded(first[0].text)) == fold(intended)
        return self.profile.add_lesson(Lesson(typed, intended, left, right, source, was_right))

    def learn_text(self, text: str) -> None:
        """Finished writing. Nothing is learnt while learning is paused."""
        if not self.profile.paused:
            corrector, prose = self._suggesting(), decoded(mask(text))
            self.profile.writing.add(count_text(corrector, prose, self.check(prose, names=True)))

    def unread_terms(self, masked: str) -> Counter[str]:
        """The terms that `learn_document` would meet, for the writer to confirm first."""
        unread, _ = unread_part(masked, self.profile.writing)
        is_other = is_foreign(self._current().detector.look_up(unread).unknown)
        return Counter() if is_other else self.count_terms(unread)

    def learn_document(self, masked: str) -> int | None:
        """Paused or not, but no paragraph twice. Counts the words; None in another language."""
        unread, digests = unread_part(masked, self.profile.writing)
        text = self._suggesting().detector.look_up(unread)
        if is_foreign(text.unknown):
            return None
        if len(text.passage):
            counts = count_text(self._current(), unread, self.check(masked, names=True))
            self.profile.writing.add(counts, digests)
        return len(text.passage)

    def look_alikes(self, word: str, left: str, right: str, n: int) -> list[Suggestion]:
        """For a word that is not marked: those that sound or look like it, the likeliest first."""
        ranked = self.suggest(word, left, right, n)
        return with_sound_alikes(word, ranked, self.sound_alikes(word), n)

    def learn_mend(
        self, typed: str, corrected: str, left: str, right: str, *, was_marked: bool
    ) -> int | None:
        """A lesson only if the writer arrived at a proper spelling of the same word."""
        if not was_marked:
            typed, corrected, left, right = changed_words(typed, corrected, left, right)
            if not (typed and corrected and self.is_mend(typed, corrected, left, right)):
                return None
        if not self.is_same_word(typed, corrected) or self.check(corrected, real_words=False):
            return None
        return self.learn(typed, corrected, left, right, "mended")

    def is_mend(self, typed: str, corrected: str, left: str, right: str) -> bool:
        """Whether a change to a word that was not marked is one of spelling, not of mind."""
        place = decoded(typed), decoded(corrected), decoded(left), decoded(right)
        return is_mend(self._current(), *place, self.sound_alikes(typed))

    def is_same_word(self, typed: str, corrected: str) -> bool:
        self.build()
        channel, dictionary = self._current().channel, self.model.dictionary
        return self.can_suggest and is_same_word(fold(typed), fold(corrected), dictionary, channel)

    def knows(self, word: str) -> bool:
        return self._current().acceptance.judge(decoded(word)).is_right

    def add_word(self, word: str) -> None:
        word = decoded(word)
        if not is_personal_word(word.strip()):
            raise InputError(f"{word[:LONGEST]!r} cannot be added: it is not one word.")
        self.profile.add_words([word.strip()])

    def accept_only(self, words: frozenset[str]) -> None:
        """Right, but not stored. Documents take turns at one session."""
        self._feed.accept_only(words)

    def dismiss(
        self, word: str, left: str = "", right: str = "", *, is_on: bool = True, reason: str = ""
    ) -> None:
        """`left` and `right` are masked, as `cut_context` gives them."""
        neighbours = self._corrector.tokenizer.neighbours(decoded(left), decoded(right))
        change = self.profile.dismiss if is_on else self.profile.retract_dismissal
        change(dismissal_key(decoded(word), reason), *neighbours)

    def note_usage(self, typed: str, around: str | None = None) -> None:
        """`around` is the masked text that the typed words stand in; by default they are all."""
        tokenizer, prose = self._corrector.tokenizer, decoded(mask(around or typed))
        words, marked = tokenizer.words_of(decoded(typed)), self.check(prose, names=True)
        self.profile.count_usage(count_typed(words, tokenizer.tokenize(prose), marked))

    def define(self, word: str) -> Meaning:
        return self._glossary.meaning(decoded(word))

    def sound_alikes(self, word: str) -> list[str]:
        return self._relatives.sound_alikes(decoded(word))

    def other_words(self, word: str, left: str, right: str) -> list[Meaning]:
        if not self.model.is_english:
            return []
        self._thesaurus = self._thesaurus or Thesaurus(shipped_thesaurus(), self.model)
        return self._thesaurus.other_words(word, decoded(left), decoded(right), self._current())

    def retrain_is_due(self) -> bool:
        is_new = self.writer.lessons.last_id > self._feed.personal.seen_id
        seen = self._feed.personal.seen_count
        needed = seen + max(_FIRST_RETRAINING, seen // 10)
        has_grown = is_new and self.profile.count_lessons() >= needed
        return self.can_suggest and (has_grown or self._feed.is_personal_stale)

    def retrain(self, progress: Callable[[float], None] = lambda _: None) -> "RetrainReport":
        self._suggesting()
        # Training is imported late to keep it out of every start-up.
        from spellgui.learning.retraining import RetrainReport, retrain

        self.profile.verify()
        changed, lessons = self.profile.revisions().lessons_changed, self.profile.lessons()
        feed = self._feed
        old = PersonalModel.untaught(self.model) if feed.is_personal_stale else feed.personal
        report, new = retrain(self.model, self.dialect, lessons, old, progress)
        if self.profile.save_personal_model(new.to_bytes(), changed, new.base):
            return report
        return RetrainReport(len(lessons), is_outdated=True)

    def take_notices(self) -> list[str]:
        notices = self._notices.copy()
        self._notices.clear()
        return self.profile.take_notices() + notices

    def close(self) -> None:
        self.profile.close()

    def _explained(self, word: str, best: list[Suggestion]) -> list[Suggestion]:
        if not best or " " in word:
            return best
        found = best[0].probability >= _LIKELY and self.rules.explain(decoded(word), best[0].text)
        why = self.rules.other_dialect(decoded(word)) or (found.sentence if found else "")
        if not why or self.knows(word):
            return best
        return [Suggestion(best[0].text, best[0].probability, why), *best[1:]]

    def _second_pass(self) -> "SecondPass | None":
        return self._sentence_loader.load(self._current()) if self._sentence_loader else None

    def _suggesting(self) -> Corrector:
        self.build()
        if not self.can_suggest:
            raise InputError("This language's suggestions have to be prepared first.")
        return self._current()

    def _current(self) -> Corrector:
        self._corrector.adapt_to(self._feed.current())
        return self._corrector


def _spelt_as(best: list[Suggestion], word: str, left: str, right: str) -> list[Suggestion]:
    spellings = spellings_near(word, left, right)
    return (
        [replace(each, text=each.text.translate(spellings)) for each in best] if spellings else best
    )


def _in_source(finding: Finding, prose: DecodedText, source: str) -> Finding:
    start, end = prose.source_offset(finding.start), prose.source_offset(finding.end)
    return replace(finding, start=start, end=end, word=source[start:end])
