"""What every client asks with: a request, the job that carries it, and the service that runs it.

A request is a dataclass of plain values, and so is its reply. So the same one runs in place
(`Caller`), on a thread (`Worker`) or in the helper process (`helper.py`).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from functools import cached_property, partial
from itertools import count
from queue import Empty, PriorityQueue
from threading import Event, Thread
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar, dataclass_transform

from spellgui.errors import SpellguiError
from spellgui.locations import shipped_languages
from spellgui.service.decisions import NO_OWN_WORDS, OwnWords
from spellgui.service.language import OtherLanguage, Setup
from spellgui.service.right_of_way import RightOfWay

if TYPE_CHECKING:
    from spellgui.engine.identifier import Identifier
    from spellgui.service.passages import Passages
    from spellgui.service.session import Session

Reply = TypeVar("Reply")


class JobCancelledError(Exception):
    """Ends a job with no reply and no message."""


class Priority(IntEnum):
    """The order of work. Changes to the profile come first, and are finished even when closing."""

    CHANGE = auto()
    STOP = auto()
    ASKED = auto()
    VISIBLE = auto()
    AHEAD = auto()
    REST = auto()
    WHOLE_TEXT = auto()


class Lane(Enum):
    """Where the editor has a request run."""

    WORKER = auto()
    ASIDE = auto()  # a second thread, for what needs no session and cannot give way to a menu
    HELPER = auto()  # the sentence model's process
    APART = auto()  # a process without a model, for what would hold the GIL for long


@dataclass_transform(frozen_default=True, eq_default=False)
class Request(Generic[Reply]):
    """Each subclass is a dataclass, and mypy sees to it that none is changed."""

    priority: ClassVar[Priority] = Priority.ASKED
    lane: ClassVar[Lane] = Lane.WORKER
    can_wait: ClassVar[bool] = False  # then its process gets only the time that no other wants
    seconds_to_clear_up: ClassVar[float] = 0  # once cancelled, before its process is killed

    def __init_subclass__(cls, *, eq: bool = False) -> None:
        super().__init_subclass__()
        # All that is made for each class delays the first window, even a docstring.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(repr=False, eq=eq, unsafe_hash=eq)(cls)

    def run(self, job: Job[Any]) -> Reply:
        raise NotImplementedError


@dataclass(eq=False)
class Job(Generic[Reply]):
    """A request on its way. One that has failed or was cancelled has no reply."""

    request: Request[Reply]
    setup: Setup
    own: OwnWords = NO_OWN_WORDS
    progress: Callable[[float], None] = lambda _: None
    meet: Callable[[OtherLanguage], None] = lambda _: None  # told of what a check came across
    give_way: Callable[[], None] = lambda: None  # to the more urgent jobs that are waiting
    is_cancelled: bool = False
    reply: Reply | None = None
    failure: str = ""
    done: Event = field(default_factory=Event)
    service: Service = field(init=False)

    @property
    def session(self) -> Session:
        session = self.service.session(self.setup)
        session.accept_only(self.own.accepted)
        return session

    @property
    def passages(self) -> Passages:
        from spellgui.service.passages import Passages  # with numpy

        return Passages(self)

    def session_in(self, dictionary: str) -> Session:
        """That of a passage in another language; with no dictionary, the job's own."""
        if not dictionary:
            return self.session
        # Where the job's own session has had to do without the profile, so does this one.
        profile = self.setup.profile if self.session.profile.folder else None
        setup = Setup(profile, self.setup.dialect, language=dictionary)
        session = self.service.opened(dictionary) or self.service.open(setup)
        session.accept_only(self.own.accepted)
        return session

    def ask_if_cancelled(self) -> bool:
        """In the helper process, a report of progress brings the news. Progress never falls."""
        self.progress(0)
        return self.is_cancelled

    def run_on(self, runner: Runner) -> None:
        try:
            self.reply = None if self.is_cancelled else runner.run(self)
        except JobCancelledError:
            pass
        except Exception as error:
            self.failure = describe_failure(error)
        self.done.set()


class Runner(Protocol):
    def run(self, job: Job[Any]) -> Any: ...
    def close(self) -> None: ...


class Service:
    """Keeps a session open for each language. Belongs to one thread at a time."""

    def __init__(
        self, notify: Callable[[str], None], on_build: Callable[[float, str], None] | None = None
    ) -> None:
        self.notify, self._on_build = notify, on_build
        self._sessions: dict[str | None, tuple[Setup, Session]] = {}
        self.switches: dict[int, dict[bool, Request[Any] | None]] = {}  # see `Switch`
        self.damaged: set[str] = set()  # dictionaries that a passage could not be checked with

    @cached_property
    def identifier(self) -> Identifier:
        from spellgui.engine.identifier import Identifier

        return Identifier(shipped_languages())

    def run(self, job: Job[Reply]) -> Reply:
        job.service = self
        try:
            return job.request.run(job)
        finally:
            self._pass_on_notices()

    def session(self, setup: Setup) -> Session:
        old, session = self._sessions.get(setup.language, (setup, None))
        if session and old is setup:
            return session
        if session is None or old._replace(dialect=setup.dialect) != setup:
            return self.open(setup)
        if old != setup:
            session.set_dialect(setup.dialect)
            self._sessions[setup.language] = setup, session
        return session

    def opened(self, language: str) -> Session | None:
        return self._sessions.get(language, (None, None))[1]

    def open(self, setup: Setup, *, has_profile: bool = True) -> Session:
        """Afresh, in place of the one that is open for its language."""
        from spellgui.service.session import Session  # with numpy, which would delay the window

        if old := self._sessions.pop(setup.language, None):
            old[1].close()
        options: dict[str, Any] = setup._asdict() | {
            "profile": setup.profile if has_profile else None
        }
        session = Session(**options, on_build=self._on_build)
        self._sessions[setup.language] = setup, session
        return session

    def close(self) -> None:
        self._pass_on_notices()
        while self._sessions:
            self._sessions.popitem()[1][1].close()

    def _pass_on_notices(self) -> None:
        for _, session in self._sessions.values():
            for notice in session.take_notices():
                self.notify(notice)


@dataclass
class Caller:
    """A client that has its requests run in place, and meets their errors as exceptions."""

    service: Service
    setup: Setup
    own: OwnWords = NO_OWN_WORDS
    meet: Callable[[OtherLanguage], None] = lambda _: None

    def __post_init__(self) -> None:
        self.session = self.service.session(self.setup)  # now, so that a bad setup is refused now

    def ask(
        self, request: Request[Reply], progress: Callable[[float], None] = lambda _: None
    ) -> Reply:
        return self.service.run(Job(request, self.setup, self.own, progress, self.meet))


class Worker(Thread):
    """Runs jobs, the most urgent first, and calls `answered` with each, also if it has failed."""

    def __init__(
        self,
        runner: Runner,
        answered: Callable[[Job[Any]], None],
        right_of_way: RightOfWay | None = None,
        idle_seconds: float | None = None,
    ) -> None:
        """After `idle_seconds` without a job the runner is closed, for the next to open again."""
        super().__init__(daemon=True)
        self._runner, self._answered = runner, answered
        self._right_of_way, self._idle_seconds = right_of_way or RightOfWay(), idle_seconds
        self._queue: PriorityQueue[tuple[Priority, int, Job[Any] | None]] = PriorityQueue()
        self._numbers = count()

    def submit(self, job: Job[Any], priority: Priority) -> None:
        job.give_way = partial(self._give_way, priority)
        self._queue.put((priority, next(self._numbers), job))

    def request_stop(self) -> None:
        """The changes that were asked for are finished; the rest is dropped."""
        self._queue.put((Priority.STOP, next(self._numbers), None))

    def run(self) -> None:
        while job := self._next_job():
            self._right_of_way.observe()
            job.run_on(self._runner)
            self._answered(job)
        self._runner.close()

    def _next_job(self) -> Job[Any] | None:
        try:
            return self._queue.get(timeout=self._idle_seconds)[2]
        except Empty:
            self._runner.close()
            return self._queue.get()[2]

    def _give_way(self, own: Priority) -> None:
        self._right_of_way.observe()
        while not self._queue.empty():
            priority, _, job = waiting = self._queue.get()
            if job is None or priority >= own:
                self._queue.put(waiting)
                if job is None:
                    raise JobCancelledError
                return
            job.run_on(self._runner)
            self._answered(job)


def describe_failure(error: BaseException) -> str:
    if isinstance(error, SpellguiError):
        return str(error)
    return f"Something went wrong in spellgui ({type(error).__name__}: {error}). Your text is safe."
