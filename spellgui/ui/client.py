"""The window's one client of the service: it owns the threads and the helper processes."""

from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path
from threading import Thread
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from shiboken6 import isValid

from spellgui.service.changes import LookAtProfile, ProfileChange, Switch
from spellgui.service.decisions import NO_OWN_WORDS
from spellgui.service.document import OpenDocument
from spellgui.service.helper import Helper
from spellgui.service.jobs import Job, Lane, Priority, Reply, Request, Service, Worker
from spellgui.service.language import OtherLanguage, Setup
from spellgui.service.requests import Open, Opened
from spellgui.service.right_of_way import RightOfWay
from spellgui.text.dialects import parse_dialect

_POLL_MS = 2_000
_UNNOTICED_SECONDS = 0.08
IDLE_SECONDS = 180  # after which a helper process ends, and so gives its memory back


class Client(QObject):
    """A request is about the document in front: it gets that one's language and own words."""

    notice = Signal(str)
    opened = Signal()  # also when it has turned to a language that was open already
    findings_changed = Signal()
    ranking_changed = Signal()
    profile_changed = Signal()
    reading_changed = Signal()  # the sentence model has come or gone
    language_met = Signal()  # in a passage of some document
    _answered = Signal(object)
    _met = Signal(object, object)

    def __init__(self, usual: Setup, parent: QObject) -> None:
        super().__init__(parent)
        self.usual = self.setup = usual
        self._document: OpenDocument | None = None
        self._states: dict[str | None, Opened | None] = {}  # by language; None while it loads
        self._receivers: dict[Job[Any], Callable[[Any], None] | None] = {}
        self._numbers = count()
        self._stamps: tuple[int, int] | None = None
        self._sentence_model: Path | None = None
        self._unreadable: set[Path | None] = set()  # spelling models that it has failed with
        self.is_stopped = False
        self.helper = Helper(self.notice.emit)
        self._helpers = {Lane.HELPER: self.helper, Lane.APART: Helper(self.notice.emit)}
        self.right_of_way = RightOfWay()
        self._workers = {
            lane: Worker(
                self._helpers.get(lane) or Service(self.notice.emit),
                self._answered.emit,
                self.right_of_way,
                IDLE_SECONDS if lane in self._helpers else None,
            )
            for lane in Lane
        }
        self._painted = QTimer(self, singleShot=True, interval=0)  # Qt paints before it runs timers
        self._painted.timeout.connect(self._let_threads_go)
        self._answered.connect(self._hand_over, Qt.ConnectionType.QueuedConnection)
        self._met.connect(self._note_language, Qt.ConnectionType.QueuedConnection)
        # Another editor, or a command, may be changing the same profile.
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self.look_at_profile)
        self.open(usual)

    @property
    def is_loading(self) -> bool:
        return self._states[self.setup.language] is None

    @property
    def is_ready(self) -> bool:
        return bool(self._state.dialects) and not self.is_stopped

    @property
    def has_profile(self) -> bool:
        return self._state.has_profile

    @property
    def can_suggest(self) -> bool:
        return self._state.can_suggest

    def can_suggest_in(self, dictionary: str) -> bool:
        """That of a finding's passage, which is opened again once its model has been built."""
        if not (dictionary and self._document):
            return self.can_suggest
        met = self._document.other_languages.values()
        is_unbuilt = any(each.dictionary == dictionary and each.lacks_model for each in met)
        state = self._states.get(dictionary, Opened())
        return not is_unbuilt or state is None or state.can_suggest

    @property
    def dialect(self) -> str:
        """A model with one language has no use for the dialect that was asked for."""
        return self._state.dialects[0] if len(self._state.dialects) == 1 else self.usual.dialect

    @property
    def usual_dialects(self) -> tuple[str, ...]:
        return (self._states[None] or Opened()).dialects

    @property
    def is_english(self) -> bool:
        return self.setup.language is None or parse_dialect(self.setup.language) is not None

    @property
    def reads_sentences(self) -> bool:
        return self._sentence_model is not None and self.is_ready and self.is_english

    @property
    def _state(self) -> Opened:
        return self._states[self.setup.language] or Opened()

    def start(self) -> None:
        if not (self.is_stopped or self._poll.isActive()):
            self._poll.start()
            for worker in self._workers.values():
                worker.start()

    def stop(self) -> None:
        self.is_stopped = True
        self._poll.stop()
        self._receivers.clear()
        for worker in self._workers.values():
            worker.request_stop()
        for helper in self._helpers.values():
            helper.interrupt()
        for task in self.findChildren(Task):
            task.stop()
        for worker in filter(Worker.is_alive, self._workers.values()):
            worker.join()

    def ask(
        self,
        request: Request[Reply],
        receiver: Callable[[Reply | None], None] | None = None,
        priority: Priority | None = None,
    ) -> Job[Reply]:
        """`receiver`, a method, gets the reply on this thread: None if the request has failed."""
        setup = self.setup
        if request.lane is Lane.HELPER:
            # One session serves every dialect, since the sentence model is large.
            profile = setup.profile if self.has_profile else None
            setup = Setup(profile, self.dialect, setup.model, self._sentence_model)
        document = None if request.lane is Lane.APART else self._document
        job = Job(request, setup, document.own_words if document else NO_OWN_WORDS)
        job.meet = partial(self._met.emit, document)
        self._submit(job, receiver, priority)
        if isinstance(request, ProfileChange):
            self.look_at_profile()
        return job

    def make_way(self) -> None:
        """The threads stand still until what a key has done is painted."""
        self.right_of_way.take()
        self._painted.start()

    def wait_briefly(self, job: Job[Any]) -> None:
        """Hand the reply over now if it comes within a wait too short for anyone to notice."""
        self._let_threads_go()
        if job.done.wait(_UNNOTICED_SECONDS):
            self._hand_over(job)

    def switch_for(self, change: ProfileChange[Any]) -> Callable[[bool], object]:
        """What makes a change, takes it back, and makes it again."""
        number = next(self._numbers)
        return lambda is_on: self.ask(Switch(number, change, is_on))

    def turn_to(self, document: OpenDocument) -> None:
        """A language stays open for its tabs."""
        self._document, old = document, self.setup
        self.setup = self.usual.in_language(document.language.name)
        if self.setup.language not in self._states:
            self.open(self.setup)
        elif self.setup != old and not self.is_loading:
            self._show_state()
        self.ranking_changed.emit()

    def prefer(self, usual: Setup) -> None:
        """Go on with another dialect or model."""
        if usual != self.usual:
            for job in self._receivers:  # or they would open the old one again
                if job.request.lane is Lane.WORKER and job.request.priority is not Priority.CHANGE:
                    job.is_cancelled = True
            self.usual = usual
            self.open(usual)
            if self._document:
                self.turn_to(self._document)

    def open(self, setup: Setup) -> None:
        self._states[setup.language] = None
        self._submit(Job(Open(), setup), partial(self._on_opened, setup))

    def look_at_profile(self) -> None:
        if self.is_ready:
            self.ask(LookAtProfile(), self._compare)

    def look_for_sentence_model(self, *, is_new: bool = False) -> None:
        from spellgui.storage.sentence_model.install import is_installed, sentence_model_folder

        if is_new:  # the helper may hold one that could not be read
            self._unreadable.clear()
            self.helper.is_outdated = True
        folder = sentence_model_folder()
        is_usable = self.usual.model not in self._unreadable and is_installed(folder)
        self._sentence_model = folder if is_usable else None
        self.reading_changed.emit()

    def _let_threads_go(self) -> None:
        self.right_of_way.give_back()

    def _submit(
        self,
        job: Job[Any],
        receiver: Callable[[Any], None] | None,
        priority: Priority | None = None,
    ) -> None:
        self._receivers[job] = receiver
        self._workers[job.request.lane].submit(job, priority or job.request.priority)

    def _hand_over(self, job: Job[Any]) -> None:
        if job not in self._receivers:
            return
        receiver = self._receivers.pop(job)
        if job.request.lane is Lane.HELPER and job.reply is None and not job.is_cancelled:
            self._unreadable.add(job.setup.model)
            self.look_for_sentence_model()
            job.failure = job.failure and f"The sentence model is not used for now. {job.failure}"
        if job.failure and self._states[job.setup.language] != Opened():  # of which `Open` has told
            self.notice.emit(job.failure)
        # A tab or a dialog may have closed while its request was waiting.
        method = getattr(receiver, "func", receiver)
        if receiver is not None and isValid(getattr(method, "__self__", self)):
            receiver(job.reply)

    def _note_language(self, document: OpenDocument, met: OtherLanguage) -> None:
        old = document.other_languages.get(met.language)
        if old is None or met.lacks_model > old.lacks_model or met.dictionary > old.dictionary:
            document.other_languages[met.language] = met
            self.language_met.emit()

    def _on_opened(self, setup: Setup, opened: Opened | None) -> None:
        if setup.language is None and setup != self.usual:  # yet another has been chosen
            return
        self._states[setup.language] = opened
        if setup.language is None:
            self.look_for_sentence_model()
        if setup.language in (None, self.setup.language):
            self.findings_changed.emit()
        if setup.language == self.setup.language:
            self._show_state()
        else:  # passages may be in it
            self.ranking_changed.emit()
            self.language_met.emit()

    def _show_state(self) -> None:
        self._stamps = None
        self.look_at_profile()
        self.ranking_changed.emit()
        self.opened.emit()

    def _compare(self, new: tuple[int, int] | None) -> None:
        old, self._stamps = self._stamps, new or self._stamps
        if old and new and new != old:
            self.ranking_changed.emit()
            if new[1] != old[1]:
                self.findings_changed.emit()
            self.profile_changed.emit()


class Task(QObject):
    """One long request at a time, in a helper process that ends with it."""

    progressed = Signal()  # also when it begins and ends
    ended = Signal(object)  # its job
    _done = Signal()

    def __init__(self, client: Client) -> None:
        super().__init__(client)
        self._client = client
        self.job: Job[Any] | None = None  # the latest
        self.percent = 0
        self.helper = Helper(client.notice.emit)
        self._thread: Thread | None = None
        self._done.connect(self._end, Qt.ConnectionType.QueuedConnection)

    @property
    def is_running(self) -> bool:
        return self._thread is not None

    def run(self, request: Request[Any], setup: Setup | None = None) -> None:
        if not (self.is_running or self._client.is_stopped):
            self.job = Job(request, setup or self._client.setup, progress=self._report)
            self.percent, self.helper = 0, Helper(self._client.notice.emit)
            self._thread = Thread(target=self._work, args=[self.job], daemon=True)
            self._thread.start()
            self.progressed.emit()

    def cancel(self) -> None:
        if self.is_running and self.job:
            self.job.is_cancelled = True
            self.helper.interrupt()

    def stop(self) -> None:
        self.cancel()
        thread, self._thread = self._thread, None
        if thread is not None:
            thread.join()

    def _work(self, job: Job[Any]) -> None:
        job.run_on(self.helper)
        self.helper.close()
        self._done.emit()

    def _report(self, share: float) -> None:
        if (percent := round(100 * share)) > self.percent:
            self.percent = percent
            self.progressed.emit()

    def _end(self) -> None:
        if self.is_running:
            self._thread = None
            self._client.look_at_profile()
            self.progressed.emit()
            self.ended.emit(self.job)
