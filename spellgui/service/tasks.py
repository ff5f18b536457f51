"""The long requests, for each of which the editor starts a helper process.

This brings numpy and training, so the window imports it only once it is up.
"""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from spellgui.documents.document_file import DocumentFile
from spellgui.errors import SpellguiError
from spellgui.learning.retraining import RetrainReport
from spellgui.service.hunspell import Language
from spellgui.service.jobs import Job, Request
from spellgui.storage.sentence_model.install import install_sentence_model
from spellgui.text.entities import decoded
from spellgui.text.masks import mask
from spellgui.text.plurals import counted
from spellgui.text.terms import DocumentTerms, Term

_SECTION = 20_000  # characters that are judged together to be in the session's language
_MOST_PROBLEMS = 3


class BuildLanguage(Request[bool]):
    """Builds the model of the job's dictionary into the cache."""

    def run(self, job: Job[Any]) -> bool:
        Language(job.setup.language or "").build(lambda share, _: job.progress(share))
        return True


class InstallSentenceModel(Request[bool]):
    """False if it was cancelled."""

    seconds_to_clear_up = 10
    folder: Path

    def run(self, job: Job[Any]) -> bool:
        return install_sentence_model(self.folder, None, job.progress, job.ask_if_cancelled)


class Retrain(Request[RetrainReport]):
    """The new personal model lands in the profile in one transaction."""

    can_wait = True

    def run(self, job: Job[Any]) -> RetrainReport:
        return job.session.retrain(job.progress)


class FinishedDocuments(NamedTuple):
    """Files that have been read, and wait for the writer to say which unknown words are right."""

    texts: tuple[tuple[str, str], ...]  # each file's name, and its masked text
    unknown: list[Term]
    problems: tuple[str, ...]


class ReadDocuments(Request[FinishedDocuments]):
    """Changes nothing."""

    paths: tuple[Path, ...]

    def run(self, job: Job[Any]) -> FinishedDocuments:
        texts, problems, counts = [], [], Counter[str]()
        for file in map(DocumentFile, self.paths):
            try:
                contents = file.read()
            except SpellguiError as error:
                problems.append(str(error))
                continue
            text = decoded(mask(contents.text, contents.markup, hides_foreign=True))
            texts.append((file.name, text))
            for section in _sections(text):
                counts += job.session.unread_terms(section)
        unknown = job.session.group_terms(DocumentTerms(counts))
        return FinishedDocuments(tuple(texts), unknown, tuple(problems))


class LearnFromDocuments(Request[str]):
    documents: FinishedDocuments
    confirmed: tuple[str, ...]  # which become personal words

    def run(self, job: Job[Any]) -> str:
        session, words, problems = job.session, 0, list(self.documents.problems)
        added = session.profile.add_words(self.confirmed)
        for name, text in self.documents.texts:
            counts = list(map(session.learn_document, _sections(text)))
            words += sum(filter(None, counts))
            if None in counts:
                problems.append(f"Some or all of {name} is in another language, and was left out.")
        report = f"Learned from {counted(words, 'word')} of your writing."
        if not words:
            report = "Nothing was learned." if problems else "There was nothing new to learn from."
        if added:
            report += f" Added {counted(added, 'personal word')}."
        more = len(problems) - _MOST_PROBLEMS
        rest = [f"{counted(more, 'more file')} had problems."] * (more > 0)
        return " ".join([report, *problems[:_MOST_PROBLEMS], *rest])


def _sections(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = start + _SECTION
        if end < len(text):
            cuts = (text.rfind(space, start, end) + 1 for space in "\n ")
            end = next(filter(None, cuts), end)
        yield text[start:end]
        start = end
