"""The preferences. Each takes effect, and is stored, as soon as it is chosen."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QFileDialog,
    QFormLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QListView,
    QPlainTextEdit,
    QScrollArea,
    QSpinBox,
    QWidget,
)

from spellgui.engine.reasons import REASONS
from spellgui.storage.settings import RANGES, Preferences
from spellgui.text.dialects import DIALECTS, system_dialect
from spellgui.ui.appearance.fonts import SHIPPED_FONTS, font_named, load_font, text_font
from spellgui.ui.appearance.line_spacing import layout_for
from spellgui.ui.appearance.names import dialect_name
from spellgui.ui.appearance.theme import THEMES, TINTS, colours_for, is_dark
from spellgui.ui.panels.preferences.personal_words import PersonalWordsPage
from spellgui.ui.services import Services
from spellgui.ui.serving.page import OtherProgramsPage
from spellgui.ui.widgets.controls import (
    button,
    named,
    resize_within_screen,
    row_of,
    stack,
    styled,
    tabbed,
)
from spellgui.ui.widgets.plain_text import plain_label, without_mnemonics

_Control = QComboBox | QSpinBox | QCheckBox
_MODEL_HELP = "A folder made by “spellgui train”. Other languages are under Spelling ▸ Language."
# It has the letters that are most often taken for each other.
_SAMPLE = "Choose what is easiest for you to read.\nb d p q   I l 1   O 0   rn m"


class PreferencesDialog(QDialog):
    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._services = services
        self.controls: dict[str, _Control] = {}
        self.setWindowTitle("Preferences")
        resize_within_screen(self, 680, 390)
        self.preview = Preview()
        self.personal_words = PersonalWordsPage(services)
        self.reasons = ReasonSwitches(services)
        self.other_programs = OtherProgramsPage(services.profile)
        reasons = named(styled(QScrollArea(widgetResizable=True), "bare"), "Underlines")
        reasons.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        reasons.setWidget(self.reasons)
        pages = {
            "&Appearance": self._appearance_page(),
            "&Spelling": self._spelling_page(),
            "&Underlines": reasons,
            "Personal &Words": self.personal_words,
            "Othe&r Programs": self.other_programs,
        }
        self.pages = tabbed("Preferences", pages)
        stack(self, self.pages, row_of(None, button("Close", self.close)))
        services.preferences_changed.connect(self._show)
        services.client.opened.connect(self._show)
        self._show()

    def _appearance_page(self) -> QWidget:
        page = QWidget()
        row, form = QHBoxLayout(page), QFormLayout()
        row.setSpacing(16)
        form.setVerticalSpacing(8)
        row.addLayout(form)
        fonts = font_choices(self._services.preferences.font_family)
        show_in_own_faces(self._add_choice(form, "&Font", "font_family", fonts))
        self._add_number(form, "Si&ze", "font_size", " pt", step=1)
        self._add_number(form, "&Line spacing", "line_spacing", "%", step=10)
        self._add_number(form, "L&etter spacing", "letter_spacing", "%", step=2)
        self._add_number(form, "&Column width", "column_width", " characters", step=5)
        self._add_choice(form, "&Theme", "theme", THEMES)
        self._add_choice(form, "&Page tint", "tint", {tint: tint.capitalize() for tint in TINTS})
        row.addWidget(self.preview, 1)
        return page

    def _spelling_page(self) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        dialects = {"": f"As each text, else {dialect_name(system_dialect())}"}
        self._add_choice(
            form, "&Dialect", "dialect", dialects | {d: dialect_name(d) for d in DIALECTS}
        )
        autocorrect = QCheckBox("Auto&correct when very sure (Esc takes it back)")
        autocorrect.toggled.connect(self._store)
        self._add(form, "", "autocorrect", autocorrect)
        self.model = named(QLineEdit(readOnly=True, placeholderText="English"), "Model")
        form.addRow("&Model", self.model)
        choose = button("Choose &Folder…", self._choose_model)
        form.addRow("", row_of(choose, button("Use &English", self._use_shipped_model), None))
        form.addRow("", plain_label(_MODEL_HELP, wraps=True))
        return page

    def _add_choice(
        self, form: QFormLayout, label: str, name: str, choices: dict[str, str]
    ) -> QComboBox:
        box = QComboBox()
        for value, text in choices.items():
            box.addItem(text, value)
        box.currentIndexChanged.connect(self._store)
        self._add(form, label, name, box)
        return box

    def _add_number(self, form: QFormLayout, label: str, name: str, unit: str, step: int) -> None:
        box = QSpinBox(suffix=unit, singleStep=step)
        box.setKeyboardTracking(False)
        box.setRange(*RANGES[name])
        box.valueChanged.connect(self._store)
        self._add(form, label, name, box)

    def _add(self, form: QFormLayout, label: str, name: str, control: _Control) -> None:
        control.setObjectName(name)
        control.setAccessibleName(label.replace("&", ""))
        form.addRow(label, control)
        self.controls[name] = control

    def _show(self) -> None:
        for name, control in self.controls.items():
            value = getattr(self._services.preferences, name)
            with QSignalBlocker(control):
                if isinstance(control, QComboBox):
                    control.setCurrentIndex(max(control.findData(value), 0))
                elif isinstance(control, QSpinBox):
                    control.setValue(value)
                else:
                    control.setChecked(value)
        self.preview.apply(self._services.preferences)
        client = self._services.client
        dialects = self.controls["dialect"]
        dialects.setEnabled(len(client.usual_dialects) != 1)
        if isinstance(dialects, QComboBox) and client.usual.dialect != system_dialect():
            with QSignalBlocker(dialects):  # it may have come from the command line
                dialects.setCurrentIndex(max(dialects.findData(client.usual.dialect), 0))
        self.model.setText(str(client.usual.model or ""))

    def _store(self) -> None:
        control = self.controls[self.sender().objectName()]
        if isinstance(control, QComboBox):
            value = control.currentData()
        else:
            value = control.value() if isinstance(control, QSpinBox) else control.isChecked()
        self._services.prefer(**{control.objectName(): value})

    def _choose_model(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "Choose a Model", self.model.text()):
            self._services.prefer(model=folder)

    def _use_shipped_model(self) -> None:
        self._services.prefer(model="")


class ReasonSwitches(QWidget):
    """The preferences' page that says which reasons are marked."""

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self.boxes: dict[str, QCheckBox] = {}
        self.real_words = QGroupBox("&Real words that look wrong where they stand", checkable=True)
        self.real_words.setAccessibleName("Real words")
        self.real_words.clicked.connect(self._store_group)
        column, group = stack(self, plain_label("Underline:")), stack(self.real_words)
        for reason in sorted(REASONS.values(), key=lambda reason: not reason.is_about_the_word):
            box = self.boxes[reason.name] = QCheckBox(without_mnemonics(reason.explanation))
            box.setAccessibleName(reason.explanation)
            box.clicked.connect(self._store)
            (group if reason.is_real_word else column).addWidget(box)
        column.addWidget(self.real_words)
        column.addStretch()
        services.preferences_changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        preferences = self._services.preferences
        self.real_words.setChecked(preferences.real_words)
        for name, box in self.boxes.items():
            box.setChecked(name not in preferences.reasons_off)

    def _store(self) -> None:
        unknown = (name for name in self._services.preferences.reasons_off if name not in REASONS)
        off = (name for name, box in self.boxes.items() if not box.isChecked())
        self._services.prefer(reasons_off=(*unknown, *off))

    def _store_group(self) -> None:
        self._services.prefer(real_words=self.real_words.isChecked())


class Preview(QPlainTextEdit):
    """Shows what the choices of font, spacing and colour look like, since the page may be empty."""

    def __init__(self) -> None:
        super().__init__(_SAMPLE, readOnly=True, tabChangesFocus=True)
        styled(self, "quote").setAccessibleName("Preview")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.document().setDocumentMargin(14)

    def apply(self, preferences: Preferences) -> None:
        colours = colours_for(is_dark(QApplication.palette()), preferences.tint)
        self.setStyleSheet(f"Preview {{ background: {colours.page}; color: {colours.ink}; }}")
        self.setFont(text_font(preferences))
        self.document().setDocumentLayout(layout_for(self.document(), preferences.line_spacing))
        # A new layout learns the width of the view only from a change of size or of wrapping.
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.WidgetWidth)
        self.verticalScrollBar().setValue(0)


def font_choices(chosen: str) -> dict[str, str]:
    """The shipped fonts come first. The chosen one is there even if it has been uninstalled."""
    for family in SHIPPED_FONTS:
        load_font(family)
    others = [f for f in QFontDatabase.families() if not QFontDatabase.isPrivateFamily(f)]
    return {f: f or "The system’s font" for f in (*SHIPPED_FONTS, "", *others, chosen)}


def show_in_own_faces(fonts: QComboBox) -> None:
    """But for fonts of other scripts and of symbols, whose names could not be read."""
    latin = {"", *QFontDatabase.families(QFontDatabase.WritingSystem.Latin), *SHIPPED_FONTS}
    for row in range(fonts.count()):
        if (family := fonts.itemData(row)) in latin:
            face = font_named(family)
            face.setPointSizeF(1.15 * fonts.font().pointSizeF())
            fonts.setItemData(row, face, Qt.ItemDataRole.FontRole)
    # Or each of a thousand fonts would be opened, just to be measured.
    fonts.setView(QListView(uniformItemSizes=True))
    fonts.view().setAccessibleName("Fonts")
    fonts.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    fonts.setMinimumContentsLength(18)
