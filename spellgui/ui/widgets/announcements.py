"""What a screen reader is told, and a voice says, about a word."""

from PySide6.QtWidgets import QWidget

from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import MenuItem, MenuItems, advice_for, message_for

_MOST_NAMED = 3


def announce(widget: QWidget, message: str) -> None:
    """For news that does not move the keyboard, which a screen reader would otherwise miss."""
    from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent  # slow, so not at start

    if message and QAccessible.isActive():
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(widget, message))


def with_pauses(*parts: str) -> str:
    """A voice pauses at a semicolon, whereas a full stop may be an abbreviation's."""
    return "; ".join(part.removesuffix(".") for part in parts if part)


def spoken_item(item: MenuItem) -> str:
    return with_pauses(item.text, item.definition, item.example)


def spoken_finding(finding: LocatedFinding, items: MenuItems | None) -> str:
    """`items` is None while they are still being looked for."""
    named = ", ".join(item.text for item in (items or ())[:_MOST_NAMED])
    word, reason = finding.request.word, finding.mark.reason
    offer = f"Suggestions: {named}" if items else "" if items is None else advice_for(word, reason)
    return with_pauses(word, message_for(word, reason, items), offer)
