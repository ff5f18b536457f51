"""Keeps the engine's picture of a writer in step with their profile, reading only what changed."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from spellgui.engine.model.model import Model
from spellgui.engine.personal.language_model import PersonalLanguageModel
from spellgui.engine.personal.lessons import Lessons
from spellgui.engine.personal.writer import Dismissals, Writer
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.profile import Profile
from spellgui.storage.profile.schema import Revisions
from spellgui.text.entities import decoded

HELD_IN_MEMORY = 1_000  # lessons, and personal words


class WriterFeed:
    def __init__(self, profile: Profile, model: Model, notify: Callable[[str], None]) -> None:
        self._profile, self._model, self._notify = profile, model, notify
        self._writer, self._read = Writer(), Revisions()
        self.accepted: frozenset[str] = frozenset()  # words that are right, but not stored
        self.personal = PersonalModel.untaught(model)
        self.personal_digest = self.personal.digest()
        self.is_personal_stale = False

    def accept_only(self, words: Iterable[str]) -> None:
        if (words := frozenset(words)) != self.accepted:
            self.accepted, self._read = words, replace(self._read, words=-1)

    def use_model(self, model: Model) -> None:
        self._model, self._read = model, Revisions()

    def current(self) -> Writer:
        """The same object, for as long as nothing has changed."""
        now = self._profile.revisions()
        if now != self._read:
            self._writer, self._read = self._updated(self._writer, self._read, now), now
        return self._writer

    def _updated(self, writer: Writer, read: Revisions, now: Revisions) -> Writer:
        profile = self._profile
        if now.words != read.words:
            writer = self._with_words(writer)
        if now.personal_model != read.personal_model:
            self._load_personal_model()
            if (digest := self.personal.digest()) != self.personal_digest:
                self.personal_digest = digest
                writer = replace(writer, channel=self.personal.channel, tuning=self.personal.tuning)
        if now.usage != read.usage:
            writer = replace(writer, usage=profile.usage())
        if now.writing != read.writing:
            tables = profile.writing
            writing = PersonalLanguageModel(tables.words(), tables.after, tables.before)
            writer = replace(writer, writing=writing)
        if now.dismissals != read.dismissals:
            writer = replace(writer, dismissals=Dismissals(profile.dismissals()))
        is_rewritten = now.lessons_changed != read.lessons_changed
        lessons = self._with_new_lessons(Lessons() if is_rewritten else writer.lessons)
        # What they have corrected is no term of theirs, though it slipped into a finished text.
        terms = writer.writing.terms
        kept = frozenset(terms[key] for key in terms if not lessons.corrections_of(key))
        return replace(writer, lessons=lessons, terms=kept)

    def _with_words(self, writer: Writer) -> Writer:
        # The boundary stays put while it can, since the older words' search index is slow to make.
        boundary = writer.older_words.last_id if writer.older_words else 0
        before_latest = self._profile.id_before_latest_words
        if not before_latest(2 * HELD_IN_MEMORY) <= boundary <= before_latest(HELD_IN_MEMORY // 2):
            boundary = before_latest(HELD_IN_MEMORY)
        older = self._profile.words_up_to(boundary)
        words = frozenset((*map(decoded, self.accepted), *older.newer()))
        return replace(writer, words=words, older_words=older if older.last_id else None)

    def _with_new_lessons(self, lessons: Lessons) -> Lessons:
        new = self._profile.lessons(lessons.last_id, latest=HELD_IN_MEMORY + 1)
        if len(new) > HELD_IN_MEMORY:
            lessons = Lessons(partial(self._profile.older_lessons, new.pop(0).id))
        for lesson in new:
            texts = lesson.typed, lesson.intended, lesson.left, lesson.right
            lessons.add(lesson.id, *texts, overruled=lesson.first_was_right is not True)
        return lessons

    def _load_personal_model(self) -> None:
        """One that is damaged, or older than the model, only makes retraining due."""
        untaught = PersonalModel.untaught(self._model)
        data = self._profile.load_personal_model((untaught.base, *self._model.predecessors))
        stored = untaught if data is None else PersonalModel.from_bytes(data)
        self.personal = stored or untaught
        self.is_personal_stale = stored is None or stored.base != untaught.base
        if stored is None:
            self._notify(
                "The personal model is damaged. Your corrections are safe, and retraining "
                "rebuilds it from them."
            )
