"""The server's client of the service, for one profile: it owns the threads and the helpers.

The built-in models' marks and the first suggestions are always waited for. Of the rest, whatever is
ready in time is the answer. All is done in small steps, so that clients take turns.
"""

import asyncio
from collections.abc import Callable, Coroutine, Iterable
from contextlib import closing
from functools import partial
from itertools import chain
from typing import Any

from spellgui.errors import SpellguiError
from spellgui.server.answers import Answer, MarkedSentence, ReplyCache
from spellgui.service.changes import IsRetrainingDue
from spellgui.service.decisions import NO_OWN_WORDS, Mixing, OwnWords
from spellgui.service.helper import Helper
from spellgui.service.jobs import Job, Reply, Request, Service, Worker
from spellgui.service.language import OtherLanguage, Setup, describe_lacking
from spellgui.service.marks import Mark
from spellgui.service.requests import Open, Opened, ReadSentences
from spellgui.storage.sentence_model.install import is_installed, sentence_model_folder
from spellgui.text.dialects import parse_dialect

PATIENCE_SECONDS = 2.0


class _Turn(Request[Reply]):
    """Several requests in one turn of the worker: waking a thread costs as much as a check."""

    work: Callable[[Job[Any]], Reply]

    def run(self, job: Job[Any]) -> Reply:
        return self.work(job)


class _BriefHelper(Helper):
    """Its process ends with each job, and frees what training took."""

    def run(self, job: Job[Any]) -> Any:
        with closing(self):
            return super().run(job)


class Checker:
    def __init__(self, notify: Callable[[str], None]) -> None:
        self._notify, self._loop = notify, asyncio.get_running_loop()
        self._waiting: dict[Job[Any], asyncio.Event] = {}
        self._reader, self._builder = Helper(notify), _BriefHelper(notify)
        self._fast, self._slow, self._long = (
            Worker(runner, self._on_answered)
            for runner in (Service(notify), self._reader, self._builder)
        )
        self._opened: dict[str | None, tuple[Setup, Opened]] = {}  # by language, as sessions are
        self._opening = asyncio.Lock()
        self._cache = ReplyCache()
        self._tasks: dict[object, asyncio.Task[object]] = {}
        self._is_unreadable = False
        self._lacking: set[str] = set()  # languages that were said to have no dictionary
        for worker in (self._fast, self._slow, self._long):
            worker.start()

    def close(self) -> None:
        for task in self._tasks.values():
            task.cancel()
        self._reader.interrupt()
        self._builder.interrupt()
        for worker in (self._fast, self._slow, self._long):
            worker.request_stop()
            worker.join()

    async def open(self, setup: Setup) -> Opened:
        async with self._opening:  # or each of many first requests would open it afresh
            known, opened = self._opened.get(setup.language, (None, Opened()))
            if known != setup or not opened.dialects:
                opened = await self._run(Open(), setup, self._fast)
                self._opened[setup.language] = setup, opened
        return opened

    async def ask(
        self, request: Request[Reply], setup: Setup, own: OwnWords = NO_OWN_WORDS
    ) -> Reply:
        await self.open(setup)
        return await self._run(request, setup, self._fast, own)

    async def check(
        self, text: str, setup: Setup, unmarked: frozenset[str], mixing: Mixing
    ) -> tuple[list[MarkedSentence], bool]:
        """Also says whether that is all. If not, the work goes on for the next request."""
        deadline = self._loop.time() + PATIENCE_SECONDS
        opened, own = await self.open(setup), OwnWords(mixing=mixing)
        answer = await self.ask(_Turn(partial(Answer, text, unmarked, self._cache)), setup, own)
        while answer.unchecked:
            await self.ask(_Turn(answer.check_part), setup, own)
        rest = asyncio.create_task(self._complete(answer, setup, own, opened))
        await asyncio.wait([rest], timeout=deadline - self._loop.time())
        if rest.done():
            rest.result()
        else:
            self._go_on("the latest text", asyncio.wait_for(rest, None))
        for name in answer.unbuilt - self._tasks.keys():
            self._go_on(name, self._build(setup.in_language(name)))
        return answer.sentences(), rest.done() and not answer.unbuilt

    async def retrain_if_due(self, setup: Setup) -> None:
        if await self.ask(IsRetrainingDue(), setup):
            from spellgui.service.tasks import Retrain  # with training, which most runs do without

            self._go_on("retraining", self._run(Retrain(), setup, self._long))

    async def _complete(self, answer: Answer, setup: Setup, own: OwnWords, opened: Opened) -> None:
        async def suggest(marks: Iterable[Mark]) -> None:
            while batch := answer.lacking(marks):
                await self.ask(_Turn(partial(answer.suggest, batch)), setup, own)

        await suggest(chain(*answer.marks))
        folder = sentence_model_folder()
        dialect = parse_dialect(setup.language) if setup.language else setup.dialect
        if dialect is None or setup.model or not is_installed(folder):
            return
        # One session serves every dialect, since the sentence model is large.
        reading = Setup(setup.profile if opened.has_profile else None, dialect, None, folder)
        for number in range(len(answer.marks)):
            packed = await self._read(answer.reading_of(number), reading, own, answer.finding_stamp)
            if packed is None:
                return
            await suggest(marks := answer.merged_with(number, packed[0]))
            answer.marks[number] = marks

    async def _read(
        self, request: ReadSentences, setup: Setup, own: OwnWords, stamp: int
    ) -> tuple[str, ...] | None:
        packed = self._cache.get(request, setup, own, stamp)
        if packed is None and not self._is_unreadable:
            try:
                packed = await self._run(request, setup, self._slow, own)
            except SpellguiError as error:
                self._notify(f"The sentence model is not used for now. {error}")
            self._is_unreadable = packed is None
            self._cache.put(request, packed, setup, own, stamp)
        return packed

    async def _build(self, setup: Setup) -> None:
        from spellgui.service.tasks import BuildLanguage

        await self._run(BuildLanguage(), setup, self._long)
        self._opened.pop(setup.language, None)
        await self.open(setup)  # afresh, also where only passages have used it

    def _go_on(self, name: object, work: Coroutine[Any, Any, object]) -> None:
        """In the background, in place of the earlier work of that name."""

        def report(task: asyncio.Task[object]) -> None:
            if not task.cancelled() and (error := task.exception()):
                self._notify(str(error))

        if earlier := self._tasks.get(name):
            earlier.cancel()
        self._tasks[name] = asyncio.create_task(work)
        self._tasks[name].add_done_callback(report)

    def _on_met(self, other: OtherLanguage) -> None:
        if not other.dictionary and other.language not in self._lacking:
            self._lacking.add(other.language)
            self._notify(describe_lacking([other.language], "A request"))

    async def _run(
        self, request: Request[Reply], setup: Setup, worker: Worker, own: OwnWords = NO_OWN_WORDS
    ) -> Reply:
        job = Job(request, setup, own, meet=self._on_met)
        answered = self._waiting[job] = asyncio.Event()
        worker.submit(job, request.priority)
        await answered.wait()
        if job.failure:
            raise SpellguiError(job.failure)
        return job.reply  # type: ignore[return-value]  # no job of ours is cancelled

    def _on_answered(self, job: Job[Any]) -> None:
        self._loop.call_soon_threadsafe(self._waiting.pop(job).set)
