"""Line icons in the colour of the window's text. Their names are those of resources/icons."""

from PySide6.QtCore import QObject, QRectF, QSize, Qt
from PySide6.QtGui import QAction, QColor, QGuiApplication, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton

from spellgui.locations import resource

ICON_SIZE = 18
GAP = 4  # Qt leaves next to none between an icon and its word
_NAME, _GAP = "icon_name", "icon_gap"


def icon_picture(name: str, colour: QColor, gap: int = 0) -> QPixmap:
    drawing = resource(f"icons/{name}.svg").read_bytes()
    ratio = max(screen.devicePixelRatio() for screen in QGuiApplication.screens())
    picture = QPixmap(QSize(ICON_SIZE + gap, ICON_SIZE) * ratio)
    picture.fill(Qt.GlobalColor.transparent)
    picture.setDevicePixelRatio(ratio)
    with QPainter(picture) as painter:
        renderer = QSvgRenderer(drawing.replace(b"currentColor", colour.name().encode()))
        renderer.render(painter, QRectF(0, 0, ICON_SIZE, ICON_SIZE))
    return picture


def set_icon(owner: QAction | QAbstractButton, name: str, gap: int = 0) -> None:
    """The icon is drawn again whenever the theme changes. A button with a word gets its gap."""
    palette = QGuiApplication.palette()
    ink = palette.highlightedText() if owner.property("role") == "primary" else palette.buttonText()
    if isinstance(owner, QAction):
        owner.setIconVisibleInMenu(False)
    else:
        gap = GAP if owner.text() else 0
        owner.setIconSize(QSize(ICON_SIZE + gap, ICON_SIZE))
    owner.setProperty(_NAME, name)
    owner.setProperty(_GAP, gap)
    owner.setIcon(QIcon(icon_picture(name, ink.color(), gap)))


def redraw_icons(window: QObject) -> None:
    owners: list[QAction | QAbstractButton] = [*window.findChildren(QAction)]
    owners += window.findChildren(QAbstractButton)
    for owner in owners:
        if name := owner.property(_NAME):
            set_icon(owner, name, owner.property(_GAP))
