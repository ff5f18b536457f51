"""The dialog for how a document looks when it is handed in, and what its answer changes."""

from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtGui import QFontDatabase, QTextCursor
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from spellgui.documents.docx.package import Docx
from spellgui.documents.formatted.model import storable_lines
from spellgui.documents.formatted.package import OfficePackage
from spellgui.documents.formatted.page_setup import (
    AREAS,
    AS_IT_IS,
    Margins,
    PageSetup,
    RunningLine,
    decode_setup,
    encode_setup,
)
from spellgui.documents.formatted.pages import PageReader
from spellgui.errors import InputError
from spellgui.ui.format_bar.promotion import promote
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.formats import flow_of
from spellgui.ui.formatted.selections import blocks_between, cursor_between
from spellgui.ui.printing.paper import PAPERS, is_letter, new_page_setup, page_layout
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import button, named, row_of, styled
from spellgui.ui.widgets.plain_text import plain_label

_PRESETS = {
    "Essay: Times 12, double spaced": PageSetup("Times New Roman", 12, 200, None, Margins()),
    "Report: Arial 11, spacing 1.15": PageSetup("Arial", 11, 115, None, Margins()),
    "Thesis: Times 12, spacing 1.5, room to bind": PageSetup(
        "Times New Roman", 12, 150, None, Margins(left=108)
    ),
    "Easy to read: Arial 14, spacing 1.5": PageSetup("Arial", 14, 150, None, Margins()),
}
# Those that teachers ask for. The file can name one that this computer lacks.
_ASKED_FOR = ("Times New Roman", "Arial", "Calibri")
_SIZES = (9, 10, 10.5, 11, 12, 13, 14, 16, 18, 20, 24)
_SPACINGS = {"Single": 100, "1.15": 115, "1.5": 150, "Double": 200}
_PLACES = {"Left": "left", "Centre": "center", "Right": "right"}
_WIDEST_MARGIN = 180  # points: two of them leave some of the smallest paper
_LONGEST_LINE = 300


def set_up_page(tabs: Tabs, services: Services) -> None:
    page = tabs.page
    document, package = page.document, page.file.format
    try:
        if isinstance(package, OfficePackage):
            pages = package.with_page_setup(document.page_setup).pages(document.contents())
        else:
            pages = Docx().with_page_setup(new_page_setup(services.preferences)).pages("")
    except InputError as error:
        services.notice.emit(str(error))
        return
    dialog = PageSetupDialog(pages.setup(), tabs)
    before, is_accepted, chosen = dialog.chosen(), dialog.exec(), dialog.chosen()
    dialog.deleteLater()
    if not is_accepted:
        return
    if not page.document.is_formatted:
        page = promote(page, tabs, services.preferences)
    document, package = page.document, page.file.format
    assert isinstance(document, FormattedDocument)
    assert isinstance(package, OfficePackage)
    changes = chosen.without(before)
    if changes != AS_IT_IS and document.may_edit():
        caret = page.editor.textCursor()
        caret.setKeepPositionOnInsert(True)  # or a new header would take it along
        _change(document, changes, package.pages())
        page.editor.place_caret(caret.position())
        services.status.emit("The page is set up. Print Preview shows it.")
    # A header that came with the file may have another person's name.
    own = chosen._replace(header=changes.header, footer=changes.footer)
    last = decode_setup(services.preferences.page_setup)
    services.prefer(page_setup=encode_setup(own.over(last)))


def _change(document: FormattedDocument, changes: PageSetup, original: PageReader) -> None:
    """A header or a footer that the editor shows is changed there, as the writer could."""
    step = QTextCursor(document)
    step.beginEditBlock()
    for area in AREAS:
        flows = {each.flow for each in original.running_paragraphs(area)}
        if flows and (line := getattr(changes, area)):
            every = blocks_between(document, 0, document.characterCount() - 1)
            own = [block for block in every if flow_of(block) in flows]
            end = own[-1].position() + own[-1].length() - 1
            cursor = cursor_between(document, own[0].position(), end)
            document.editing.insert(cursor, [line.as_paragraph()])
            document.restyling.change(cursor.block(), {"align": line.align})
            changes = changes._replace(**{area: None})
    document.set_page_setup(changes.over(document.page_setup))
    step.endEditBlock()
    if changes.header or changes.footer:
        document.become(document.contents(), is_part_of_edit=True)  # which shows the new one


class _Options(QComboBox):
    """Keeps its values itself, since Qt would turn a tuple into a list."""

    def __init__(self, options: dict[str, object], value: object, title: str) -> None:
        """`title` is for a `value` that is none of the options."""
        super().__init__()
        if value not in options.values():
            options = {"Several, as they are" if value is None else title: value} | options
        self._values = list(options.values())
        self.addItems(list(options))
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.choose(value)

    def choose(self, value: object) -> None:
        self.setCurrentIndex(self._values.index(value))

    def value(self) -> Any:
        return self._values[self.currentIndex()]


class _RunningRow(QHBoxLayout):
    def __init__(self, area: str, line: RunningLine) -> None:
        super().__init__()
        self.text = QLineEdit(line.text, placeholderText="Your name" * (area == "header"))
        self.text.setMaxLength(max(_LONGEST_LINE, len(line.text)))
        self.number = named(QCheckBox("Page number"), f"Page number in the {area}")
        self.number.setChecked(line.has_number)
        self.place = named(_Options({**_PLACES}, line.align, "Justified"), f"Place of the {area}")
        self.addWidget(self.text, 1)
        self.addWidget(self.number)
        self.addWidget(self.place)

    def value(self) -> RunningLine:
        text = " ".join(storable_lines(self.text.text())).strip()
        return RunningLine(text, self.number.isChecked(), self.place.value())


class PageSetupDialog(QDialog):
    def __init__(self, setup: PageSetup, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Page Setup for Handing In")
        self.presets = QComboBox(placeholderText="Choose one, or set your own below")
        self.presets.addItems(list(_PRESETS))
        self.presets.currentTextChanged.connect(self._use_preset)
        fonts = dict.fromkeys((*_ASKED_FOR, *QFontDatabase.families()))
        self.family = _Options({name: name for name in fonts}, setup.font, setup.font or "")
        sizes: dict[str, object] = {f"{size:g} points": size for size in _SIZES}
        self.points = _Options(sizes, setup.size, f"{setup.size or 0:g} points")
        self.spacing = _Options({**_SPACINGS}, setup.spacing, f"{(setup.spacing or 0) / 100:g}")
        self.paper = _paper_choice(setup.paper)
        self._unit = (" in", 72.0) if is_letter() else (" cm", 72 / 2.54)
        self.margins = [self._margin_box(length) for length in setup.margins or Margins()]
        margins = QGridLayout()
        for number, (side, box) in enumerate(zip(Margins._fields, self.margins, strict=True)):
            row, column = divmod(2 * number, 4)
            margins.addWidget(QLabel(side.title()), row, column)
            margins.addWidget(named(box, f"{side.title()} margin"), row, column + 1)
            margins.setColumnStretch(column + 1, 1)
        form = QFormLayout(self)
        purpose = "This is for the file and for paper. On the screen you keep your own font."
        form.addRow(plain_label(purpose, wraps=True))
        form.addRow("P&reset", self.presets)
        form.addRow("&Font", self.family)
        form.addRow("&Size", self.points)
        form.addRow("&Line spacing", self.spacing)
        form.addRow("&Paper", self.paper)
        form.addRow(_label("&Margins", self.margins[0]), margins)
        self.lines: dict[str, _RunningRow] = {}
        for area, title in zip(AREAS, ("&Header", "Foo&ter"), strict=True):
            if line := getattr(setup, area):
                self.lines[area] = own = _RunningRow(area, line)
                form.addRow(_label(title, named(own.text, area.title())), own)
            else:
                hint = f"The document has its own. Edit it below the text, under “{area.title()}s”."
                form.addRow(area.title(), plain_label(hint, wraps=True))
        done = styled(button("OK", self.accept), "primary")
        form.addRow(row_of(None, done, button("Cancel", self.reject)))
        done.setDefault(True)
        self.resize(self.sizeHint().expandedTo(QSize(36 * self.fontMetrics().height(), 0)))

    def chosen(self) -> PageSetup:
        return PageSetup(
            self.family.value(),
            self.points.value(),
            self.spacing.value(),
            self.paper.value(),
            Margins(*(round(box.value() * self._unit[1], 1) for box in self.margins)),
            *(self.lines[area].value() if area in self.lines else None for area in AREAS),
        )

    def _margin_box(self, length: float) -> QDoubleSpinBox:
        suffix, unit = self._unit
        box = QDoubleSpinBox(suffix=suffix, singleStep=0.25)
        box.setMaximum(max(length, _WIDEST_MARGIN) / unit)
        box.setValue(length / unit)
        return box

    def _use_preset(self, name: str) -> None:
        preset = _PRESETS[name]
        for choice, value in zip((self.family, self.points, self.spacing), preset, strict=False):
            choice.choose(value)
        for box, length in zip(self.margins, preset.margins or (), strict=True):
            box.setValue(length / self._unit[1])


def _paper_choice(paper: tuple[float, float] | None) -> _Options:
    """Each program rounds the same paper in its own way."""
    options: dict[str, object] = {**PAPERS}
    options |= {f"{name}, sideways": size[::-1] for name, size in PAPERS.items()}
    if paper is None:
        return _Options({"That of whoever opens it": None} | options, None, "")
    layout = page_layout(paper)
    name = layout.pageSize().key() + ", sideways" * (paper[0] > paper[1])
    return _Options(options, options.get(name, paper), layout.pageSize().name())


def _label(text: str, buddy: QWidget) -> QLabel:
    label = QLabel(text)
    label.setBuddy(buddy)
    return label
