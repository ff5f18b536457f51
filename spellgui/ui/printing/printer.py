"""The system's print dialog, and the pages that were chosen in it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QPageLayout, QTextDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from spellgui.errors import InputError
from spellgui.ui.printing.paper import usual_paper
from spellgui.ui.printing.printout import Printout, TextPrintout

_ROUNDING = 0.1  # in whichever unit


def print_document(parent: QWidget, document: QTextDocument, title: str) -> bool:
    """Ask for a printer, and print. False if cancelled; a failure is an `InputError`."""
    return ask_and_print(parent, TextPrintout(document, title), printer_with(usual_paper()))


def printer_with(paper: QPageLayout) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if not printer.setPageLayout(paper):  # it has no such paper
        printer.setPageMargins(paper.margins(), paper.units())
    printer.setFullPage(False)  # the paper may be from one that has printed
    return printer


def ask_and_print(parent: QWidget, printout: Printout, printer: QPrinter) -> bool:
    printer.setDocName(printout.title)
    wanted = QPageLayout(printer.pageLayout())
    dialog = QPrintDialog(printer, parent)
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    if is_accepted:
        _restore(printer, wanted)
        send(printout, printer)
    return is_accepted


def send(printout: Printout, printer: QPrinter) -> None:
    with waiting():
        count = printout.lay_out(printer.pageLayout())
        if not (numbers := _chosen_pages(printer, count)):
            raise InputError(f"Nothing was printed: “{printout.title}” ends at page {count}.")
        printer.setFullPage(True)  # it must stay so, or the preview adds the margins again
        printout.paint(printer, numbers)
    if printer.printerState() == QPrinter.PrinterState.Error:
        raise InputError(f"“{printout.title}” was not printed: the printer reports an error.")


@contextmanager
def waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()


def _restore(printer: QPrinter, wanted: QPageLayout) -> None:
    """With CUPS, the dialog goes over to the printer's own paper and its narrowest margins.

    That paper is likelier to be in the tray than the locale's, so it yields only to a chosen one.
    """
    got = printer.pageLayout()
    spare = got.margins() - got.minimumMargins()
    if max(spare.left(), spare.top(), spare.right(), spare.bottom()) < _ROUNDING:
        if not wanted.pageSize().isEquivalentTo(usual_paper().pageSize()):
            printer.setPageSize(wanted.pageSize())
        printer.setPageMargins(wanted.margins(), wanted.units())


def _chosen_pages(printer: QPrinter, count: int) -> list[int]:
    ranges = printer.pageRanges()
    # Qt's dialog has CUPS pick the pages. Before 6.10 it asks us as well, which would pick twice.
    is_cups = (
        sys.platform == "linux" and printer.outputFormat() == QPrinter.OutputFormat.NativeFormat
    )
    wants_all = is_cups or ranges.isEmpty()
    numbers = [n for n in range(1, count + 1) if wants_all or ranges.contains(n)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        numbers.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    if printer.collateCopies():
        return numbers * copies
    return [number for number in numbers for _ in range(copies)]
