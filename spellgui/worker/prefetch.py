"""Suggestions fetched ahead for what is on screen, so that a menu opens already filled."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from spellgui.service.messages import MenuItems, Request
from spellgui.worker import jobs
from spellgui.worker.client import WorkerClient
from spellgui.worker.reranking import Reranking
from spellgui.worker.sentence_client import SentenceClient
from spellgui.worker.thread import Priority

_KEPT = 2_000
_UNNOTICED_SECONDS = 0.08


class Prefetcher(QObject):
    """Ranks depend on the context and the profile: both are part of what an answer is kept for."""

    arrived = Signal(object)

    def __init__(self, worker: WorkerClient, reader: SentenceClient) -> None:
        super().__init__(worker)
        self._worker = worker
        self._known: dict[Request, MenuItems] = {}
        self._wanted: list[Request] = []
        self._generation = 0
        self._is_fetching_ahead = False
        self.reranking = Reranking(reader)
        worker.ranking_changed.connect(self.forget)
        worker.findings_changed.connect(self.reranking.forget)

    def forget(self) -> None:
        self._known.clear()
        self._generation += 1
        self.reranking.outdate()

    def known(self, request: Request) -> MenuItems | None:
        return self.reranking.known(request) or self._known.get(request)

    def get(self, request: Request) -> MenuItems | None:
        """The items, unless the worker is slow; `arrived` then names the request later."""
        if self.known(request) is None:
            self._ask(request, Priority.ASKED, wait=_UNNOTICED_SECONDS)
        return self.known(request)

    def fetch_ahead(self, requests: list[Request]) -> None:
        """Replace the list of what to fetch when the worker has nothing more pressing."""
        self._wanted = [request for request in requests if request not in self._known][::-1]
        self.reranking.fetch_ahead(requests)
        self._fetch_next()

    def _fetch_next(self) -> None:
        if self._wanted and not self._is_fetching_ahead:
            self._is_fetching_ahead = True
            self._ask(self._wanted.pop(), Priority.AHEAD)

    def _ask(self, request: Request, priority: Priority, wait: float = 0) -> None:
        receiver = partial(self._keep, request, self._generation, priority)
        answer = self._worker.ask(priority, partial(jobs.suggest, request=request), receiver)
        if wait:
            self._worker.await_answer(answer, wait)

    def _keep(
        self, request: Request, generation: int, priority: Priority, menu_items: MenuItems | None
    ) -> None:
        if generation != self._generation:
            self._ask(request, priority)
            return
        if len(self._known) >= _KEPT:
            del self._known[next(iter(self._known))]
        self._known[request] = menu_items or ()
        self.arrived.emit(request)
        if priority is Priority.AHEAD:
            self._is_fetching_ahead = False
            self._fetch_next()
