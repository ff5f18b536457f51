"""The preferences. Each takes effect, and is stored, as soon as it is chosen."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QSpinBox,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from spellgui.storage.settings import RANGES
from spellgui.text.dialects import DIALECTS, system_dialect
from spellgui.ui.appearance.names import dialect_name
from spellgui.ui.appearance.theme import THEMES, TINTS
from spellgui.ui.panels.preferences.personal_words import PersonalWordsPage
from spellgui.ui.panels.preferences.preview import Preview, font_choices, show_in_own_faces
from spellgui.ui.panels.preferences.reason_switches import ReasonSwitches
from spellgui.ui.services import Services
from spellgui.ui.widgets.controls import button, named, resize_within_screen, row_of, styled
from spellgui.ui.widgets.plain_text import plain_label

_Control = QComboBox | QSpinBox | QCheckBox
_MODEL_HELP = "A folder made by “spellgui train”. Other languages are under Spelling ▸ Language."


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
        self.pages = named(QTabWidget(), "Preferences")
        self.pages.tabBar().setAccessibleName("Pages")
        self.pages.addTab(self._appearance_page(), "&Appearance")
        self.pages.addTab(self._spelling_page(), "&Spelling")
        reasons = named(styled(QScrollArea(widgetResizable=True), "bare"), "Underlines")
        reasons.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        reasons.setWidget(self.reasons)
        self.pages.addTab(reasons, "&Underlines")
        self.pages.addTab(self.personal_words, "Personal &Words")
        layout = QVBoxLayout(self)
        layout.addWidget(self.pages)
        layout.addLayout(row_of(None, button("Close", self.close)))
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
        dialects = {"": f"As the system ({dialect_name(system_dialect())})"}
        self._add_choice(
            form, "&Dialect", "dialect", dialects | {d: dialect_name(d) for d in DIALECTS}
        )
        self._add_switch(form, "Auto&correct when very sure (Esc takes it back)", "autocorrect")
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

    def _add_switch(self, form: QFormLayout, label: str, name: str) -> None:
        box = QCheckBox(label)
        box.toggled.connect(self._store)
        self._add(form, "", name, box)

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
