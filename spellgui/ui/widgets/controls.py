"""Short ways to build the dialogs' buttons, rows and pages."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLayout,
    QMenu,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from spellgui.ui.appearance.icons import set_icon
from spellgui.ui.widgets.plain_text import without_mnemonics

_Widget = TypeVar("_Widget", bound=QWidget)
NO_MARGINS = (0, 0, 0, 0)
_OWN_CHILDREN = Qt.FindChildOption.FindDirectChildrenOnly
_FRAME = QSize(20, 50)  # room for what the desktop draws around a window


def button(text: str, slot: Callable[[], object]) -> QPushButton:
    """Enter in a dialog's field does not press it."""
    made = QPushButton(text, autoDefault=False)
    made.clicked.connect(slot)
    return made


def quiet_button(text: str, slot: Callable[[], object]) -> QPushButton:
    return styled(focused_by_tab(button(text, slot)), "quiet")


def with_icon(command: QPushButton, icon: str) -> QPushButton:
    set_icon(command, icon)
    return command


def close_button(name: str, slot: Callable[[], object]) -> QPushButton:
    """A cross, for a corner."""
    made = named(quiet_button("", slot), name)
    made.setToolTip("Close (Esc)")
    return with_icon(made, "x")


def add_choice(menu: QMenu, title: str, value: object, is_chosen: bool) -> None:
    """One of several that exclude each other. The menu's `triggered` gives it, with its `value`."""
    group = menu.findChild(QActionGroup, options=_OWN_CHILDREN) or QActionGroup(menu)
    action = group.addAction(menu.addAction(without_mnemonics(title)))
    action.setData(value)
    action.setCheckable(True)
    action.setChecked(is_chosen)


def styled(widget: _Widget, role: str) -> _Widget:
    """Give a widget one of the roles that resources/window.qss knows."""
    widget.setProperty("role", role)
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    return widget


def named(widget: _Widget, name: str) -> _Widget:
    """Give a control the name by which screen readers know it."""
    widget.setAccessibleName(name)
    return widget


def focused_by_tab(widget: _Widget) -> _Widget:
    """A click on it leaves the keyboard where it is."""
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return widget


def has_keyboard(widget: QWidget) -> bool:
    """It or a part of it, also while another program is in front."""
    focus = widget.window().focusWidget()
    return focus is not None and widget.isAncestorOf(focus)


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    window.resize(QSize(width, height).boundedTo(window.screen().availableSize() - _FRAME))


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """None is a gap that takes up the spare width."""
    row = QHBoxLayout()
    for widget in widgets:
        if widget is None:
            row.addStretch()
        else:
            row.addWidget(widget)
    return row


def stack(
    page: QWidget,
    *parts: QWidget | QLayout,
    stretched: QWidget | None = None,
    margins: tuple[int, int, int, int] | None = None,
) -> QVBoxLayout:
    """Lay a page out from the top down."""
    column = QVBoxLayout(page)
    if margins:
        column.setContentsMargins(*margins)
    for part in parts:
        if isinstance(part, QLayout):
            column.addLayout(part)
        else:
            column.addWidget(part, int(part is stretched))
    return column


def column_of(*parts: QWidget | QLayout, stretched: QWidget | None = None) -> QWidget:
    stack(page := QWidget(), *parts, stretched=stretched)
    return page


def tabbed(name: str, pages: Mapping[str, QWidget], bar_name: str = "Pages") -> QTabWidget:
    made = named(QTabWidget(), name)
    made.tabBar().setAccessibleName(bar_name)
    for title, page in pages.items():
        made.addTab(page, title)
    return made
