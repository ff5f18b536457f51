"""Print, Print Preview and Export as PDF. Only the first two look for printers."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtPrintSupport import QPrinter

from spellgui.errors import InputError
from spellgui.storage.file_names import shown_name
from spellgui.storage.whole_file import ORDINARY, write_whole_file
from spellgui.ui.printing.fair_copy import printout_of
from spellgui.ui.printing.page_setup import set_up_page
from spellgui.ui.printing.paper import usual_paper
from spellgui.ui.printing.preview import PreviewDialog
from spellgui.ui.printing.printer import ask_and_print, printer_with, waiting
from spellgui.ui.printing.printout import Printout
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets import dialogs

_LONGEST_ADDRESS = 80


class PrintCommands(QObject):
    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._services = services
        self._paper = usual_paper()

    def print(self) -> None:
        with self._reporting():
            if self._is_good_enough(printout := self._printout()):
                self._print(printout)

    def preview(self) -> None:
        with self._reporting():
            printout = self._printout()
            printer = printer_with(printout.own_paper or self._paper)
            dialog = PreviewDialog(printout, printer, self._tabs)
            answer = dialog.exec()
            self._keep_paper(printout, printer)
            dialog.deleteLater()
            if answer == dialog.PRINT:
                self._print(printout)
            elif answer == dialog.EXPORT:
                self._export(printout)
            elif answer == dialog.SET_UP:
                set_up_page(self._tabs, self._services)
                self.preview()

    def export_pdf(self) -> None:
        with self._reporting():
            if self._is_good_enough(printout := self._printout()):
                self._export(printout)

    def _print(self, printout: Printout) -> None:
        printer = printer_with(printout.own_paper or self._paper)
        if ask_and_print(self._tabs, printout, printer):
            self._keep_paper(printout, printer)
            file = printer.outputFileName()
            self._services.status.emit(f"Printed to {file or printer.printerName()}.")

    def _export(self, printout: Printout) -> None:
        if (path := self._choose_pdf()) is not None:
            with waiting():
                write_whole_file(path, printout.as_pdf(self._paper), new_mode=ORDINARY)
            self._services.status.emit(f"Exported “{shown_name(path.name)}”.")

    def _keep_paper(self, printout: Printout, printer: QPrinter) -> None:
        if printout.own_paper is None:
            self._paper = printer.pageLayout()

    def _is_good_enough(self, printout: Printout) -> bool:
        question = "The pages cannot show everything."
        lack = printout.lack()
        return not lack or bool(dialogs.ask(self._tabs, question, lack, "&Go On"))

    def _choose_pdf(self) -> Path | None:
        file = self._tabs.page.file
        recent = [Path(name).parent for name in self._services.settings.recent[:1]]
        source = file.path or next(iter(recent), Path()) / file.name
        path = dialogs.choose_destination(self._tabs, "Export as PDF", source.with_suffix(".pdf"))
        if path is None or path.suffix.lower() == ".pdf":
            return path
        # Also after another ending, so that a slip cannot put a PDF in the place of the text.
        path = path.with_name(f"{path.name}.pdf")
        question, detail = f"Replace “{shown_name(path.name)}”?", "It already exists."
        is_taken = os.path.lexists(path)
        if is_taken and not dialogs.ask(self._tabs, question, detail, "&Replace", is_safe=False):
            return None
        return path

    def _printout(self) -> Printout:
        with waiting():
            printout, missing = printout_of(self._tabs.page)
        if missing:
            others = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
            self._services.notice.emit(
                f"Left out of the pages: the picture “{missing[0][:_LONGEST_ADDRESS]}”{others}. "
                "Pictures are read only from this computer, by their path from the document."
            )
        return printout

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._services.notice.emit(str(error))
