"""What the editor has learned about the writer, and their control over it."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QDialog,
    QProgressBar,
    QTreeView,
    QTreeWidgetItem,
    QWidget,
)

from spellgui.service.jobs import Job
from spellgui.service.language import Setup
from spellgui.service.profile_requests import (
    DeleteLessons,
    ExportLog,
    ForgetDocuments,
    ForgetEverything,
    ImportLog,
    Learned,
    PauseLearning,
    ReadLearned,
    Reported,
)
from spellgui.service.tasks import FinishedDocuments, LearnFromDocuments, ReadDocuments
from spellgui.storage.profile.profile import Lesson
from spellgui.text.plurals import counted
from spellgui.text.spans import first_words, last_words
from spellgui.ui.appearance.names import day_name
from spellgui.ui.client import Task
from spellgui.ui.panels.learning.practice import PracticePage
from spellgui.ui.panels.learning.progress_plot import ProgressPlot
from spellgui.ui.panels.terms.ticked_words import Confirmation
from spellgui.ui.services import Services
from spellgui.ui.widgets import dialogs
from spellgui.ui.widgets.controls import (
    button,
    column_of,
    named,
    resize_within_screen,
    row_of,
    stack,
    tabbed,
)
from spellgui.ui.widgets.plain_text import plain_label

_FORGET_DETAIL = (
    "Your corrections, your personal words and all that was learned from them and from your "
    "documents are erased from the disk, in every language. "
    "This cannot be undone. Your documents are not touched."
)
_FORGET_DOCUMENTS_DETAIL = (
    "The words and phrases that were counted in this language are erased, and the documents can "
    "be read again. Your corrections and your personal words stay."
)
_CONFIRM_DETAIL = (
    "These words are not in the dictionary. Tick those that you are sure of, and they become "
    "personal words. The others stay marked, and nothing is learned from them."
)
_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_HEADINGS = ("When", "You typed", "You meant", "How", "Where")
_SOURCES = {"accepted": "Suggestion", "mended": "By hand", "imported": "Imported"}
_CONTEXT = 30


class LearningPanel(QDialog):
    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._services = services
        self._retraining = services.retraining
        self._reading = Task(services.client)
        self._reading.ended.connect(self._on_read)
        self.setWindowTitle("Learning")
        resize_within_screen(self, 800, 540)
        self.summary = plain_label(wraps=True)
        self.message = plain_label(self._retraining.summary, wraps=True)
        self.progress = named(QProgressBar(), "Retraining")
        self.retrain = button("&Retrain Now", self._retraining.start)
        self.documents = button("Learn from &My Documents…", self.learn_from_documents)
        self.cancel = button("&Cancel Retraining", self._retraining.cancel)
        self.pause = QCheckBox("Pa&use learning")
        self.pause.clicked.connect(self._set_paused)
        headings = ["Pattern", "Times", "Looked for", "Examples"]
        self.patterns = dialogs.table("Your patterns", headings, 330, 60)
        self.practice = PracticePage()
        self.practice.failed.connect(self._report)
        self.plot, self._caption = ProgressPlot(), plain_label(wraps=True)
        pages = {
            "&Patterns": column_of(self.patterns),
            "&Words to Practise": self.practice,
            "Pr&ogress": column_of(self._caption, self.plot, stretched=self.plot),
            "&Log": self._log_page(),
        }
        self.pages = tabbed("What has been learned", pages)
        forget = button("&Forget Everything…", self._forget)
        self._unlearn = button("Forget My Documen&ts…", self._forget_documents)
        commands = (
            row_of(self.progress, self.cancel),
            row_of(self.documents, self.retrain, None, self.pause),
            row_of(forget, self._unlearn, None, button("Close", self.close)),
        )
        stack(self, self.summary, self.pages, self.message, *commands, stretched=self.pages)
        self._retraining.progressed.connect(self._show_retraining)
        self._retraining.reported.connect(self._report_retraining)
        services.client.profile_changed.connect(self._refresh)
        services.client.opened.connect(self._refresh)
        self._show_retraining()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def learn_from_documents(self) -> None:
        if not self.documents.isEnabled():
            return
        if paths := dialogs.choose_files(self, "Choose Finished Writing of Your Own", None):
            self.documents.setEnabled(False)
            self.message.setText(f"Reading {counted(len(paths), 'document')}…")
            self._reading.run(ReadDocuments(tuple(paths)))

    def _on_read(self, job: Job[Any]) -> None:
        if not isinstance(documents := job.reply, FinishedDocuments):
            self._report_documents(job.reply or job.failure)
        elif documents.unknown:
            question = Confirmation(self, _CONFIRM_DETAIL, documents.unknown, "&Learn")
            question.go_on.setDefault(True)
            question.rejected.connect(partial(self._report_documents, "Nothing was learned."))
            question.ask(partial(self._learn_from, documents, job.setup))
        else:
            self._learn_from(documents, job.setup, (), ())

    def _learn_from(
        self, documents: FinishedDocuments, setup: Setup, right: tuple[str, ...], _: object
    ) -> None:
        self._reading.run(LearnFromDocuments(documents, right), setup)

    def _report_documents(self, message: str) -> None:
        self.documents.setEnabled(True)
        self._report(message)

    def _log_page(self) -> QWidget:
        self.lessons = LessonTable(self)
        self.log = QTreeView(rootIsDecorated=False, uniformRowHeights=True)
        self.log.setAccessibleName("Your corrections")
        self.log.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.log.setModel(self.lessons)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.log)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self._delete)
        files = button("&Import…", self._import), button("&Export…", self._export)
        return column_of(self.log, row_of(button("&Delete", self._delete), None, *files))

    def _refresh(self) -> None:
        if self.isVisible():
            self._services.client.ask(ReadLearned(), self._show)

    def _show(self, learned: Learned | None) -> None:
        if learned is None:
            self.summary.setText("Nothing can be shown while spelling is not being checked.")
            return
        self.summary.setText(_summary(learned))
        self._unlearn.setEnabled(bool(learned.words_read))
        self.practice.show_words(learned.practice)
        self.pause.setChecked(learned.is_paused)
        self.lessons.show_lessons(learned.lessons)
        self.plot.show_stretches(learned.progress)
        self._caption.setText(self.plot.caption)
        self.patterns.clear()
        for pattern in learned.patterns:
            examples = ", ".join(f"{typed} → {intended}" for typed, intended in pattern.examples)
            cells = f"You {pattern.deed}", f"{pattern.count:,}", "Yes" * pattern.is_looked_for
            QTreeWidgetItem(self.patterns, [*cells, examples])

    def _show_retraining(self) -> None:
        is_running = self._retraining.is_running
        self.progress.setValue(self._retraining.percent)
        self.progress.setVisible(is_running)
        self.cancel.setVisible(is_running)
        self.retrain.setEnabled(not is_running)

    def _report_retraining(self) -> None:
        self.message.setText(self._retraining.summary)

    def _change(self, request: Reported) -> None:
        self._services.usage.flush()
        self._services.client.ask(request, self._report)

    def _report(self, message: str | None) -> None:
        self.message.setText(message or "That cannot be done while spelling is not being checked.")

    def _set_paused(self) -> None:
        self._change(PauseLearning(self.pause.isChecked()))

    def _delete(self) -> None:
        rows = self.log.selectionModel().selectedRows()
        if ids := tuple(self.lessons.lessons[index.row()].id for index in rows):
            self._change(DeleteLessons(ids))
        else:
            self._report("Select the corrections to delete first.")

    def _import(self) -> None:
        for path in dialogs.choose_files(self, "Import Corrections", None):
            self._change(ImportLog(path))

    def _export(self) -> None:
        if path := dialogs.choose_destination(self, "Export Corrections", Path("corrections.csv")):
            self._change(ExportLog(path))

    def _forget_documents(self) -> None:
        question = "Forget what was learned from your documents?"
        if dialogs.ask(self, question, _FORGET_DOCUMENTS_DETAIL, "&Forget", is_safe=False):
            self._change(ForgetDocuments())

    def _forget(self) -> None:
        question = "Forget everything that was learned?"
        if dialogs.ask(self, question, _FORGET_DETAIL, "&Forget Everything", is_safe=False):
            self._change(ForgetEverything())


def _summary(learned: Learned) -> str:
    log = f"Your log holds {counted(len(learned.lessons), 'correction')}."
    if learned.words_read:
        return f"{log} {counted(learned.words_read, 'word')} of your writing have been read."
    if learned.lessons:
        return log
    return (
        "Nothing learned yet. Each suggestion you accept, and each word that you mend by hand, "
        "teaches the editor how you spell."
    )


class LessonTable(QAbstractTableModel):
    """The log of corrections as a table, newest first."""

    lessons: tuple[Lesson, ...] = ()

    def show_lessons(self, oldest_first: tuple[Lesson, ...]) -> None:
        if oldest_first[::-1] != self.lessons:  # a reset would drop the selection
            self.beginResetModel()
            self.lessons = oldest_first[::-1]
            self.endResetModel()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.lessons)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(_HEADINGS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        is_heading = orientation == Qt.Orientation.Horizontal
        return _HEADINGS[section] if is_heading and role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: _Index, role: int = 0) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        lesson = self.lessons[index.row()]
        left, right = last_words(lesson.left, _CONTEXT), first_words(lesson.right, _CONTEXT)
        return (
            day_name(lesson.time),
            lesson.typed,
            lesson.intended,
            _SOURCES.get(lesson.source, lesson.source),
            " ".join(f"{left}{lesson.typed}{right}".split()) if left or right else "",
        )[index.column()]
