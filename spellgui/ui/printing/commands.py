"""Print, Print Preview and Export as PDF. Only the first two look for printers."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject

from spellgui.errors import InputError
from spellgui.storage.file_names import shown_name
from spellgui.storage.whole_file import ORDINARY, write_whole_file
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.printing.fair_copy import printout_of
from spellgui.ui.printing.formatted_copy import only_named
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
            printout, printer = self._printout(), printer_with(self._paper)
            if ask_and_print(self._tabs, printout, printer):
                self._paper = printer.pageLayout()
                file = printer.outputFileName()
                self._services.status.emit(f"Printed to {file or printer.printerName()}.")

    def preview(self) -> None:
        with self._reporting():
            printer = printer_with(self._paper)
            dialog = PreviewDialog(self._printout(), printer, self._tabs)
            answer = dialog.exec()
            self._paper = printer.pageLayout()
            dialog.deleteLater()
            if answer == dialog.PRINT:
                self.print()
            elif answer == dialog.EXPORT:
                self.export_pdf()

    def export_pdf(self) -> None:
        if (path := self._choose_pdf()) is not None:
            with self._reporting(), waiting():
                write_whole_file(path, self._printout().as_pdf(self._paper), new_mode=ORDINARY)
                self._services.status.emit(f"Exported “{shown_name(path.name)}”.")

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
        printout, missing = printout_of(self._tabs.page)
        if missing:
            others = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
            self._services.notice.emit(
                f"Left out of the pages: the picture “{missing[0][:_LONGEST_ADDRESS]}”{others}. "
                "Pictures are read only from this computer, by their path from the document."
            )
        document = self._tabs.page.document
        if isinstance(document, FormattedDocument) and (unshown := only_named(document)):
            self._services.notice.emit(
                f"The pages have only a label in place of {unshown[0]}, as the editor has. "
                "To have it printed, open the file in a word processor."
            )
        return printout

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._services.notice.emit(str(error))
