"""Suggestions in the sentence model's order. They are only ever fetched ahead, never waited for."""

from functools import partial

from PySide6.QtCore import QObject

from spellgui.service.messages import MenuItems, Request
from spellgui.text.context import place_of
from spellgui.text.tokens import fold
from spellgui.worker import jobs
from spellgui.worker.sentence_client import SentenceClient
from spellgui.worker.thread import Priority

_KEPT = 2_000


class Reranking(QObject):
    """An answer serves a word for as long as its two neighbours stay, until a newer one comes.

    Otherwise Review would never see one: each correction teaches, and changes the next context.
    """

    def __init__(self, reader: SentenceClient) -> None:
        super().__init__(reader)
        self._reader = reader
        self._known: dict[str, tuple[str, MenuItems]] = {}  # by place: the folded word, its menu
        self._fresh: set[Request] = set()
        self._wanted: list[Request] = []
        self._is_waiting = False
        reader.readiness_changed.connect(self.forget)

    def known(self, request: Request) -> MenuItems | None:
        found = self._known.get(_place(request)) if self._known else None
        return found[1] if found else None

    def outdate(self) -> None:
        self._fresh = set()

    def forget(self, word: str | None = None) -> None:
        """All answers, or those for one word."""
        key = word and fold(word)
        self._known = {at: kept for at, kept in self._known.items() if key and kept[0] != key}
        self.outdate()

    def fetch_ahead(self, requests: list[Request]) -> None:
        self._wanted = [request for request in reversed(requests) if request not in self._fresh]
        self._fetch_next()

    def _fetch_next(self) -> None:
        if self._wanted and self._reader.is_ready and not self._is_waiting:
            self._is_waiting, request = True, self._wanted.pop()
            receiver = partial(self._keep, request, self._fresh)
            self._reader.read(Priority.AHEAD, partial(jobs.suggest, request=request), receiver)

    def _keep(self, request: Request, fresh: set[Request], menu_items: MenuItems | None) -> None:
        self._is_waiting = False
        if menu_items and fresh is self._fresh:
            if len(self._known) >= _KEPT:
                self.forget()
            self._known[_place(request)] = fold(request.word), menu_items
            self._fresh.add(request)
        self._fetch_next()


def _place(request: Request) -> str:
    """With the word as it is written, since its suggestions take its case."""
    return request.word + place_of("", request.left, request.right)
