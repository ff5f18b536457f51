"""The pages as they will be printed. Qt's own dialog has a dozen icons and no words."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPageSetupDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QDialog, QGraphicsView, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from spellgui.errors import InputError
from spellgui.ui.printing.printer import send
from spellgui.ui.printing.printout import Printout
from spellgui.ui.widgets.plain_text import plain_label

_ZOOM_STEP = 1.25


class PreviewDialog(QDialog):
    PRINT, EXPORT, SET_UP = 1, 2, 3  # what `exec` answers, unless it was closed

    def __init__(self, printout: Printout, printer: QPrinter, parent: QWidget) -> None:
        super().__init__(parent)
        self._printout = printout
        self._printer = printer
        self._failure = ""
        self.setWindowTitle("Print Preview")
        self.pages = QPrintPreviewWidget(printer, self)
        self.pages.paintRequested.connect(self._paint)
        self.pages.previewChanged.connect(self._describe)
        self.place = plain_label(wraps=True)
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.place, 1)
        self._add(top, "S&maller", self._zoom_out)
        self._add(top, "&Larger", self._zoom_in)
        self._add(bottom, "Page Set&up…", self._set_up)
        bottom.addStretch()
        self._add(bottom, "&Export as PDF…", self._export)
        self._add(bottom, "&Print…", self.accept).setDefault(True)
        self._add(bottom, "Close", self.reject)
        column = QVBoxLayout(self)
        column.addLayout(top)
        if lack := printout.lack():
            column.addWidget(plain_label(lack, wraps=True))
        column.addWidget(self.pages, 1)
        column.addLayout(bottom)
        if view := self.pages.findChild(QGraphicsView):
            view.setAccessibleName("Pages")
            view.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            view.setFocus()  # so that the arrows and Page Down turn the pages
        self.resize(parent.window().size())

    def _add(self, row: QHBoxLayout, text: str, slot: Callable[[], object]) -> QPushButton:
        button = QPushButton(text)
        button.clicked.connect(slot)
        row.addWidget(button)
        return button

    def _paint(self, printer: QPrinter) -> None:
        self._failure = ""
        try:
            send(self._printout, printer)
        except InputError as error:
            self._failure = str(error)

    def _describe(self) -> None:
        paper = self._printer.pageLayout().pageSize().name()
        place = f"Page {self.pages.currentPage()} of {self.pages.pageCount()}, on {paper} paper"
        self.place.setText(self._failure or place)

    def _export(self) -> None:
        self.done(self.EXPORT)

    def _zoom_in(self) -> None:
        self.pages.zoomIn(_ZOOM_STEP)

    def _zoom_out(self) -> None:
        self.pages.zoomOut(1 / _ZOOM_STEP)

    def _set_up(self) -> None:
        if self._printout.own_paper is not None:
            self.done(self.SET_UP)
            return
        dialog = QPageSetupDialog(self._printer, self)
        if dialog.exec():
            self.pages.updatePreview()
        dialog.deleteLater()
