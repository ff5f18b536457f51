"""Suggestions fetched ahead for what is on screen, so that a menu opens already filled."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QObject, Signal

from spellgui.checking import jobs
from spellgui.checking.checker import Checker
from spellgui.checking.messages import Choices, Question
from spellgui.checking.worker import Priority

_KEPT = 2_000
_UNNOTICED_SECONDS = 0.08


class Suggestions(QObject):
    """Ranks depend on the context and the profile: both are part of what an answer is kept for."""

    arrived = Signal(object)

    def __init__(self, checker: Checker) -> None:
        super().__init__(checker)
        self._checker = checker
        self._known: dict[Question, Choices] = {}
        self._wanted: list[Question] = []
        self._generation = 0
        self._is_fetching_ahead = False
        checker.ranking_changed.connect(self.forget)

    def forget(self) -> None:
        self._known.clear()
        self._generation += 1

    def known(self, question: Question) -> Choices | None:
        return self._known.get(question)

    def get(self, question: Question) -> Choices | None:
        """The choices, unless the worker is slow; `arrived` then names the question later."""
        if question not in self._known:
            self._ask(question, Priority.ASKED, wait=_UNNOTICED_SECONDS)
        return self.known(question)

    def fetch_ahead(self, questions: Iterable[Question]) -> None:
        """Replace the list of what to fetch when the worker has nothing more pressing."""
        self._wanted = [question for question in questions if question not in self._known][::-1]
        self._fetch_next()

    def _fetch_next(self) -> None:
        if self._wanted and not self._is_fetching_ahead:
            self._is_fetching_ahead = True
            self._ask(self._wanted.pop(), Priority.AHEAD)

    def _ask(self, question: Question, priority: Priority, wait: float = 0) -> None:
        receiver = partial(self._keep, question, self._generation, priority)
        answer = self._checker.ask(priority, partial(jobs.suggest, question=question), receiver)
        if wait:
            self._checker.await_answer(answer, wait)

    def _keep(
        self, question: Question, generation: int, priority: Priority, choices: Choices | None
    ) -> None:
        if generation != self._generation:
            self._ask(question, priority)
            return
        if len(self._known) >= _KEPT:
            del self._known[next(iter(self._known))]
        self._known[question] = choices or ()
        self.arrived.emit(question)
        if priority is Priority.AHEAD:
            self._is_fetching_ahead = False
            self._fetch_next()
