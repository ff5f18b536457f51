"""Suggestions fetched ahead for what is on screen, so that a menu opens already filled."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from spellgui.service.jobs import Job, Priority
from spellgui.service.requests import MenuItems, Propose
from spellgui.ui.client import Client

_KEPT = 2_000


class Suggestions(QObject):
    """Ranks depend on the context and the profile: both are part of what an answer is kept for."""

    arrived = Signal(object)

    def __init__(self, client: Client) -> None:
        super().__init__(client)
        self._client = client
        self._known: dict[Propose, MenuItems] = {}
        self._wanted: list[Propose] = []
        self._generation = 0
        self._is_fetching_ahead = False
        client.ranking_changed.connect(self.forget)

    def forget(self) -> None:
        self._known.clear()
        self._generation += 1

    def known(self, request: Propose) -> MenuItems | None:
        return self._known.get(request)

    def get(self, request: Propose) -> MenuItems | None:
        """The items, unless the worker is slow; `arrived` then names the request later."""
        if request not in self._known:
            self._client.wait_briefly(self._ask(request, Priority.ASKED))
        return self.known(request)

    def fetch_ahead(self, requests: list[Propose]) -> None:
        """Replace the list of what to fetch when the worker has nothing more pressing."""
        self._wanted = [request for request in requests if request not in self._known][::-1]
        self._fetch_next()

    def _fetch_next(self) -> None:
        if self._wanted and not self._is_fetching_ahead:
            self._is_fetching_ahead = True
            self._ask(self._wanted.pop(), Priority.AHEAD)

    def _ask(self, request: Propose, priority: Priority) -> Job[MenuItems]:
        receiver = partial(self._keep, request, self._generation, priority)
        return self._client.ask(request, receiver, priority)

    def _keep(
        self, request: Propose, generation: int, priority: Priority, menu_items: MenuItems | None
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
