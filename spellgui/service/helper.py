"""Runs jobs in a process of their own, where they cannot keep the window waiting for the GIL.

The process is this same program, as `spellgui --helper`. Each line on its pipes is JSON, and the
type hints of a request and its reply say how to read it. It may be killed at any moment: whatever
it stores takes effect in one step. It ends when its standard input does, so it outlives nobody.

    >  ["tasks", "Retrain", [], setup, own words or null]
    <  ["progress", 0.4]
    >  false                            whether the job has been cancelled
    <  ["reply", [...]]                 or "failure"; a "notice" may come before
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import fields, is_dataclass
from importlib import import_module
from itertools import repeat
from pathlib import Path
from queue import SimpleQueue
from threading import Lock, Thread, Timer
from types import UnionType
from typing import IO, Any, Literal, NoReturn, Union, get_args, get_origin, get_type_hints

from spellgui.errors import SpellguiError
from spellgui.service.decisions import NO_OWN_WORDS, OwnWords
from spellgui.service.jobs import Job, JobCancelledError, Service, describe_failure
from spellgui.service.language import Setup
from spellgui.text.terms import DocumentTerms

RESTARTED = "Some work in the background ended early, and was started again. Your text is safe."
_SECONDS_ALONE = 2  # that the process may take to clear up once the editor has gone


def helper_command() -> list[str]:
    """In a standalone build, the program that has a console, and so standard streams."""
    if getattr(sys, "frozen", False):
        return [str(Path(sys.executable).with_stem("spellgui")), "--helper"]
    # -P, or a folder of documents could shadow our modules.
    return [sys.executable, "-P", "-m", "spellgui", "--helper"]


class Helper:
    """The near end. The process starts with the first job, and again if it has died."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        self._notify = notify
        self.process: subprocess.Popen[bytes] | None = None
        self.is_outdated = False  # then the next job gets a new process
        self._job: Job[Any] | None = None
        self._own: OwnWords | None = None  # sent only when they change: a book's are many
        self._is_interrupted = self._has_told = False

    def run(self, job: Job[Any]) -> Any:
        self._job = job
        if self.is_outdated:
            self.is_outdated = False
            self.close()
        try:
            for is_first in (True, False):  # a job that ends two processes would end a third
                with suppress(OSError, EOFError):
                    return self._converse(job)
                self.close()
                if self._is_interrupted:
                    raise JobCancelledError
                if is_first and not self._has_told:
                    self._has_told = True
                    self._notify(RESTARTED)
            raise SpellguiError("Its process ended early.")
        finally:
            self._job = None

    def interrupt(self) -> None:
        """From any thread, and for good."""
        self._is_interrupted = True
        if (job := self._job) and (process := self.process):
            job.is_cancelled = True
            killer = Timer(job.request.seconds_to_clear_up, process.kill)
            killer.daemon = True
            killer.start()

    def close(self) -> None:
        process, self.process, self._own = self.process, None, None
        if process is not None:
            process.communicate()  # which closes its standard input, and waits

    def _converse(self, job: Job[Any]) -> Any:
        process = self.process = self.process or _start(can_wait=job.request.can_wait)
        assert process.stdin and process.stdout
        if self._is_interrupted:
            process.kill()
        own, self._own = None if job.own is self._own else job.own, job.own
        module, name = job.request.__module__.rpartition(".")[2], type(job.request).__name__
        _send(process.stdin, [module, name, job.request, job.setup, own])
        while (line := process.stdout.readline()).endswith(b"\n"):
            match json.loads(line):
                case "progress", share:
                    job.progress(share)
                    _send(process.stdin, job.is_cancelled)
                case "notice", notice:
                    self._notify(notice)
                case "failure", failure:
                    raise SpellguiError(failure)
                case "reply", reply:
                    (kind,) = get_args(job.request.__orig_bases__[0])  # type: ignore[attr-defined]
                    return _restored(kind, reply)
        raise EOFError


def _start(*, can_wait: bool) -> subprocess.Popen[bytes]:
    path = os.pathsep.join(filter(None, sys.path))
    priority = getattr(subprocess, "IDLE_PRIORITY_CLASS", 0) if can_wait else 0
    try:
        process = subprocess.Popen(
            helper_command(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": path},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0) | priority,
        )
    except OSError as error:
        raise SpellguiError(f"Its process could not be started: {error.strerror}.") from error
    if can_wait and sys.platform == "linux":  # being nice, it would still finish its slice
        with suppress(OSError):
            os.sched_setscheduler(process.pid, os.SCHED_IDLE, os.sched_param(0))
    return process


def serve() -> NoReturn:
    """The far end."""
    # The pipes get new numbers. A library may print, and on Windows one that looks at standard
    # input as it loads would hang while our thread is reading it.
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for standard in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    lines: SimpleQueue[bytes] = SimpleQueue()
    turn = Lock()  # a download may report from several threads

    def listen() -> None:
        for line in source:
            lines.put(line)
        lines.put(b"")
        time.sleep(_SECONDS_ALONE)
        os._exit(0)

    def report(share: float) -> None:
        with turn:
            _send(sink, ["progress", share])
            job.is_cancelled = json.loads(lines.get() or "true")

    Thread(target=listen, daemon=True).start()
    own = NO_OWN_WORDS
    with closing(Service(lambda notice: _send(sink, ["notice", notice]))) as service:
        for module, name, *values in map(json.loads, iter(lines.get, b"")):
            kind = getattr(import_module(f"{__package__}.{module}"), name)
            request, setup, new = map(_restored, (kind, Setup, OwnWords), values)
            job: Job[Any] = Job(request, setup, own := new or own, report)
            try:
                _send(sink, ["reply", service.run(job)])
            except Exception as error:
                _send(sink, ["failure", describe_failure(error)])
    os._exit(0)  # Python would wait for the listening thread's stream


def _send(pipe: IO[bytes], value: object) -> None:
    pipe.write(json.dumps(value, default=_plain).encode() + b"\n")
    pipe.flush()


def _plain(value: Any) -> object:
    match value:
        case DocumentTerms():
            return value.counts
        case Path():
            return str(value)
        case frozenset() | bytes():
            return list(value)
    return [getattr(value, each.name) for each in fields(value)]


def _restored(hint: Any, data: Any) -> Any:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if data is None or kind is Literal:
        return data
    if kind in (Union, UnionType):  # only ever with None
        return _restored(parts[0], data)
    if kind in (tuple, list, frozenset):
        is_mixed = kind is tuple and parts[-1] is not ...
        return kind(map(_restored, parts if is_mixed else repeat(parts[0]), data))
    if is_dataclass(kind) or hasattr(kind, "_fields"):
        names, hints = getattr(kind, "_fields", None), get_type_hints(kind)
        names = names or [each.name for each in fields(kind)]
        return hint(**{n: _restored(hints[n], d) for n, d in zip(names, data, strict=True)})
    return kind(data)
