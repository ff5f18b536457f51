"""Questions that stop the writer, and parts of dialogs. No text is read as rich text."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QMessageBox,
    QTreeWidget,
    QWidget,
)

from spellgui.documents.formatted.model import UNSTORABLE
from spellgui.storage.file_names import path_shown_as, shown_name

_ENDING = re.compile(r"\.\w*[A-Za-z]\w*")  # not as in "Essay 1.2" or "For Mr. Smith"


def ask(
    parent: QWidget, question: str, detail: str, *answers: str, is_safe: bool = True
) -> str | None:
    """The answer chosen, or None for Cancel. Enter gives the first answer only if it `is_safe`."""
    box = QMessageBox(QMessageBox.Icon.Warning, "spellgui", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{question}\n\n{detail}")
    roles = QMessageBox.ButtonRole
    buttons = [
        box.addButton(answer, roles.DestructiveRole if number else roles.AcceptRole)
        for number, answer in enumerate(answers)
    ]
    cancel = box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0] if is_safe else cancel)
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((a for a, button in zip(answers, buttons, strict=True) if button is clicked), None)


class Amount(NamedTuple):
    value: float
    least: float
    most: float


def ask_for_fields(
    parent: QWidget, title: str, fields: Mapping[str, str | Amount]
) -> list[str] | None:
    """What was given for each label, or None for Cancel."""
    dialog, boxes = QDialog(parent), list[QLineEdit | QDoubleSpinBox]()
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    form = QFormLayout(dialog)
    form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
    for label, value in fields.items():
        if isinstance(value, str):
            boxes.append(QLineEdit(value))
        else:
            boxes.append(box := QDoubleSpinBox(decimals=int(isinstance(value.value, float))))
            box.setRange(value.least, value.most)
            box.setValue(value.value)
        form.addRow(label, boxes[-1])
    buttons = QDialogButtonBox.StandardButton
    form.addRow(row := QDialogButtonBox(buttons.Ok | buttons.Cancel, dialog))
    row.accepted.connect(dialog.accept)
    row.rejected.connect(dialog.reject)
    boxes[0].selectAll()
    is_accepted = dialog.exec()
    dialog.deleteLater()
    given = (e.text() if isinstance(e, QLineEdit) else f"{e.value():g}" for e in boxes)
    return [UNSTORABLE.sub(" ", text).strip() for text in given] if is_accepted else None


def choose_files(parent: QWidget, title: str, folder: Path | None, kinds: str = "") -> list[Path]:
    start = _start_at(folder) if folder else QUrl()
    urls, _ = QFileDialog.getOpenFileUrls(parent, title, start, kinds, supportedSchemes=["file"])
    return [local_path(url) for url in urls]


def choose_destination(
    parent: QWidget, title: str, proposal: Path, kinds: Mapping[str, str] | None = None
) -> Path | None:
    """`kinds` has the dialog's filters by ending. A name without one gets that of the filter."""
    start, kinds = _start_at(proposal.parent, proposal.name), kinds or {}
    first = kinds.get(proposal.suffix, "")
    url, kind = QFileDialog.getSaveFileUrl(
        parent, title, start, ";;".join(kinds.values()), first, supportedSchemes=["file"]
    )
    if url.isEmpty():
        return None
    named = Path(url.toLocalFile())
    path = proposal if named == Path(shown_name(proposal)) else local_path(url)
    if kinds and not _ENDING.fullmatch(path.suffix):
        ending = next((ending for ending in kinds if kinds[ending] == kind), "") or proposal.suffix
        path = path.with_name(path.name + ending)
    # Qt asks before a file is replaced, but has not seen that ending, or a name that is not UTF-8.
    if path.exists() and not (named.exists() and named.samefile(path)):
        question = f"Replace “{shown_name(path)}”?"
        if not ask(parent, question, "It already exists.", "&Replace", is_safe=False):
            return None
    return path


def table(name: str, headings: list[str], *widths: int) -> QTreeWidget:
    """`widths` are those of the first columns."""
    made = QTreeWidget()
    made.setAccessibleName(name)
    made.setRootIsDecorated(False)
    made.setHeaderLabels(headings)
    for column, width in enumerate(widths):
        made.setColumnWidth(column, width)
    return made


def local_path(url: QUrl) -> Path:
    """Unlike `toLocalFile`, this also finds a file whose name is not UTF-8."""
    if os.name != "posix" or url.host():
        return Path(url.toLocalFile())
    from urllib.parse import unquote_to_bytes

    escaped = url.path(QUrl.ComponentFormattingOption.FullyEncoded)
    return path_shown_as(Path(os.fsdecode(unquote_to_bytes(escaped))))


def _start_at(folder: Path, name: str = "") -> QUrl:
    """Qt cannot show a folder whose name is not UTF-8, so the nearest that it can must do."""
    folder = folder.absolute()
    nearest = next(each for each in (folder, *folder.parents) if shown_name(each) == str(each))
    return QUrl.fromLocalFile(str(nearest / shown_name(name)))
