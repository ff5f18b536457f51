"""The paper that is usual where the writer lives."""

import os

from PySide6.QtCore import QLocale, QMarginsF, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize

from spellgui.documents.formatted.page_setup import Margins, PageSetup, decode_setup
from spellgui.storage.settings import Preferences

PAPERS = {
    "A4": (595.3, 841.9),
    "Letter": (612.0, 792.0),
    "Legal": (612.0, 1008.0),
    "A5": (419.55, 595.3),
}
# From Unicode's CLDR. Everywhere else it is A4.
_LETTER_TERRITORIES = "BZ CA CL CO CR GT MX NI PA PH PR SV US VE"
_MARGIN = 72  # points


def locale_paper() -> tuple[float, float]:
    return PAPERS["Letter" if is_letter() else "A4"]


def usual_paper() -> QPageLayout:
    size = page_layout(locale_paper()).pageSize()
    margins = QMarginsF(_MARGIN, _MARGIN, _MARGIN, _MARGIN)
    return QPageLayout(size, QPageLayout.Orientation.Portrait, margins)


def new_page_setup(preferences: Preferences) -> PageSetup:
    """The one that the writer chose last."""
    usual = PageSetup(paper=locale_paper(), margins=Margins())
    return decode_setup(preferences.page_setup).over(usual)


def page_layout(paper: tuple[float, float]) -> QPageLayout:
    """Without margins. `paper` is a width and a height in points."""
    size = QPageSize(QSizeF(min(paper), max(paper)), QPageSize.Unit.Point)
    ways = QPageLayout.Orientation
    return QPageLayout(size, ways.Landscape if paper[0] > paper[1] else ways.Portrait, QMarginsF())


def is_letter() -> bool:
    return _territory() in _LETTER_TERRITORIES.split()


def _territory() -> str:
    """Qt does not read LC_PAPER, with which many keep an American desktop on their own paper."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_PAPER", "LANG"))), "")
    locale = QLocale(name) if name else QLocale.system()
    return QLocale.territoryToCode(locale.territory())
