"""The server's client of the service: it checks for one profile, and keeps the answers.

The built-in models' marks are always waited for. Suggestions and the sentence model's readings
follow one by one, so that clients take turns, and whatever is ready in time is the answer.
"""

import asyncio
from collections import OrderedDict
from collections.abc import Callable, Coroutine
from contextlib import closing
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from spellgui.engine.reasons import Reason
from spellgui.errors import SpellguiError
from spellgui.service.changes import IsRetrainingDue, LookAtProfile
from spellgui.service.document import REACH
from spellgui.service.helper import Helper
from spellgui.service.jobs import Job, Lane, Reply, Request, Service, Worker
from spellgui.service.language import Setup
from spellgui.service.marks import Mark, Pass, merge, unpack
from spellgui.service.requests import (
    CheckParagraphs,
    MenuItems,
    Open,
    Opened,
    Propose,
    ReadSentences,
)
from spellgui.storage.sentence_model.install import is_installed, sentence_model_folder
from spellgui.text.context import cut_context
from spellgui.text.dialects import parse_dialect
from spellgui.text.masks import mask
from spellgui.text.spans import first_words, last_words
from spellgui.text.utterances import utterances

PATIENCE_SECONDS = 2.0
_KEPT = {CheckParagraphs: 200, ReadSentences: 5_000, Propose: 5_000}  # replies of each kind


class Match(NamedTuple):
    start: int
    end: int
    reason: Reason
    suggestions: MenuItems = ()


@dataclass
class MarkedSentence:
    """Sentences adjoin: each has the space that follows it."""

    start: int
    end: int
    matches: list[Match]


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
        self._replies = {kind: OrderedDict[int, Any]() for kind in _KEPT}
        self._tasks: dict[object, asyncio.Task[object]] = {}
        self._is_unreadable = False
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

    async def ask(self, request: Request[Reply], setup: Setup) -> Reply:
        await self.open(setup)
        return await self._run(request, setup, self._fast)

    async def check(
        self, text: str, setup: Setup, unmarked: frozenset[str]
    ) -> tuple[list[MarkedSentence], bool]:
        """Also says whether that is all. If not, the work goes on for the next request."""
        deadline = self._loop.time() + PATIENCE_SECONDS
        opened = await self.open(setup)
        ranking, finding = await self.ask(LookAtProfile(), setup)
        if not opened.can_suggest and setup not in self._tasks:
            self._go_on(setup, self._build(setup))
        masked, starts = await asyncio.to_thread(_masked_and_split, text)
        packed = await self._recall(CheckParagraphs(masked, starts, unmarked), setup, finding)
        fast = [unpack(each) for each in packed or ()]
        sentences = [
            MarkedSentence(start, end, [Match(*mark.moved(start)[:3]) for mark in marks])
            for (start, end), marks in zip(pairwise(starts), fast, strict=True)
        ]

        async def suggest(start: int, mark: Mark) -> Match:
            start, end, reason, evidence, *_ = mark.moved(start)
            request = Propose(text[start:end], *cut_context(masked, start, end), evidence)
            items = await self._recall(request, setup, ranking) if opened.can_suggest else ()
            return Match(start, end, reason, items)

        async def complete() -> None:
            for sentence, marks in zip(sentences, fast, strict=True):
                sentence.matches = [await suggest(sentence.start, mark) for mark in marks]
            reading = self._reading_setup(setup, opened)
            for sentence, marks in zip(sentences, fast, strict=True):
                if reading and not self._is_unreadable:
                    request = _reading_of(masked, sentence, unmarked)
                    if (slow := await self._read(request, reading, finding)) is not None:
                        kept = (m for m in merge(Pass.SLOW, marks, slow) if not m.is_withdrawn)
                        sentence.matches = [await suggest(sentence.start, m) for m in kept]

        work = asyncio.create_task(complete())
        await asyncio.wait([work], timeout=deadline - self._loop.time())
        if work.done():
            work.result()
        else:
            self._go_on("the latest text", asyncio.wait_for(work, None))
        return sentences, work.done() and opened.can_suggest

    async def retrain_if_due(self, setup: Setup) -> None:
        from spellgui.service.tasks import Retrain  # with training, which most runs do without

        if await self.ask(IsRetrainingDue(), setup):
            self._go_on("retraining", self._run(Retrain(), setup, self._long))

    def _reading_setup(self, setup: Setup, opened: Opened) -> Setup | None:
        """One session serves every dialect, since the sentence model is large."""
        folder = sentence_model_folder()
        dialect = parse_dialect(setup.language) if setup.language else setup.dialect
        if dialect is None or setup.model or not is_installed(folder):
            return None
        return Setup(setup.profile if opened.has_profile else None, dialect, None, folder)

    async def _read(
        self, request: ReadSentences, setup: Setup, stamp: int
    ) -> tuple[Mark, ...] | None:
        try:
            packed = await self._recall(request, setup, stamp)
        except SpellguiError as error:
            self._notify(f"The sentence model is not used for now. {error}")
            packed = None
        self._is_unreadable = packed is None
        return unpack(packed[0]) if packed else None

    async def _build(self, setup: Setup) -> None:
        from spellgui.service.tasks import BuildLanguage

        await self._run(BuildLanguage(), setup, self._long)
        del self._opened[setup.language]

    def _go_on(self, name: object, work: Coroutine[Any, Any, object]) -> None:
        """In the background, in place of the earlier work of that name."""

        def report(task: asyncio.Task[object]) -> None:
            if not task.cancelled() and (error := task.exception()):
                self._notify(str(error))

        if earlier := self._tasks.get(name):
            earlier.cancel()
        self._tasks[name] = asyncio.create_task(work)
        self._tasks[name].add_done_callback(report)

    async def _recall(self, request: Request[Reply], setup: Setup, stamp: int) -> Reply:
        """Replies are kept by a hash, and so without the text that they are about."""
        kind: Any = type(request)
        replies, key = self._replies[kind], hash((*vars(request).values(), setup, stamp))
        if key in replies:
            reply: Reply = replies.pop(key)
        else:
            worker = self._slow if request.lane is Lane.HELPER else self._fast
            reply = await self._run(request, setup, worker)
        replies[key] = reply
        if len(replies) > _KEPT[kind]:
            replies.popitem(last=False)
        return reply

    async def _run(self, request: Request[Reply], setup: Setup, worker: Worker) -> Reply:
        job = Job(request, setup)
        answered = self._waiting[job] = asyncio.Event()
        worker.submit(job, request.priority)
        await answered.wait()
        if job.failure:
            raise SpellguiError(job.failure)
        return job.reply  # type: ignore[return-value]  # no job of ours is cancelled

    def _on_answered(self, job: Job[Any]) -> None:
        self._loop.call_soon_threadsafe(self._waiting.pop(job).set)


def _masked_and_split(text: str) -> tuple[str, tuple[int, ...]]:
    """Where each sentence starts, and then where one after the last would."""
    starts = [0]
    for last, following in pairwise(utterances(text)):
        gap = text[last[-1].end : following[0].start]
        opening = "" if gap[-1:].isspace() else "".join(gap.split()[1:][-1:])  # a quotation mark
        starts.append(following[0].start - len(opening))
    return mask(text), (*starts, len(text) + 1)


def _reading_of(masked: str, sentence: MarkedSentence, unmarked: frozenset[str]) -> ReadSentences:
    """With as much around it as a check may read. The helper keeps its own work by sentence."""
    start, end = sentence.start, sentence.end
    left = last_words(masked[max(start - REACH - 1, 0) : start], REACH)
    right = first_words(masked[end : end + REACH + 1], REACH)
    starts = len(left), len(left) + end - start
    return ReadSentences(left + masked[start:end] + right, starts, unmarked)
