"""Shows a markup's structure in the plain view.

QSyntaxHighlighter would go through the whole document when it opens, and parse at every key. Here
only the paragraphs on the screen are styled. A key merely moves their styles along, and they are
parsed again once it has been painted. Styles lie in the blocks' layouts, so they are no edits.
"""

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QColor, QFont, QFontDatabase, QTextCharFormat, QTextLayout

from spellgui.service.paragraphs import Edit
from spellgui.text.structure.styler import Styler
from spellgui.text.structure.styles import Style, Styled
from spellgui.text.utf16 import Offsets
from spellgui.ui.appearance.theme import Colours
from spellgui.ui.editor.view import Editor

_AFTER_A_KEY_MS = 15
_MOST_ROUNDS = 3
_INKS = {  # light, dark
    Style.SYNTAX: ("#62656b", "#a0a4ab"),
    Style.COMMAND: ("#6f36b3", "#cfa9f9"),
    Style.LINK: ("#08636f", "#6fd0dc"),
    Style.CODE: ("#1a6635", "#8fd6a0"),
    Style.MATHS: ("#8a4b00", "#eab873"),
}
_SIZES = {Style.HEADING_1: 1.4, Style.HEADING_2: 1.2, Style.MINOR_HEADING: 1}
_DARK_BELOW = 128


class Highlighter(QObject):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.text
        self._markup = ""
        self._styler: Styler | None = None
        self._look = editor.font(), editor.colours
        self._formats = formats_for(*self._look)
        self._shown: dict[int, list[Styled]] = {}  # by paragraph, where that is known
        self._is_styling = False
        self._revision = 0
        self._timer = QTimer(self, singleShot=True, interval=_AFTER_A_KEY_MS)
        self._timer.timeout.connect(self._refresh)
        editor.view_changed.connect(self._on_view_changed)
        self._document.edited.connect(self._on_edited)
        self._document.reloaded.connect(self._start_afresh)

    @property
    def is_due(self) -> bool:
        return self._timer.isActive()

    def set_markup(self, markup: str) -> None:
        """With an empty one, the styles are taken off as their paragraphs come into view."""
        if markup != self._markup:
            self._markup = markup
            self._start_afresh()

    def _start_afresh(self) -> None:
        self._styler = Styler(self._markup) if self._markup else None
        self._shown = {}
        self._refresh()

    def _on_edited(self, edit: Edit) -> None:
        if self._styler:
            self._styler.follow_edit(edit.first)
        if edit.old_count == edit.new_count == 1:
            spans = self._shown.get(edit.first, [])
            if any(span.end >= edit.start for span in spans):
                self._show(edit.first, [_moved(span, edit) for span in spans])
        else:
            self._shown = {}
        self._timer.start()

    def _on_view_changed(self) -> None:
        # A drop scrolls amid its edit. Styled then, Qt would forget to report that edit.
        if self._document.revision() == self._revision:
            self._refresh()
        elif not self._timer.isActive():
            self._timer.start()

    def _refresh(self) -> None:
        if self._is_styling:
            return
        lines, self._revision = self._document.paragraphs.texts, self._document.revision()
        if (look := (self._editor.font(), self._editor.colours)) != self._look:
            self._look, self._formats, self._shown = look, formats_for(*look), {}
        self._is_styling = True
        try:
            for _ in range(_MOST_ROUNDS):  # styled text takes other room, so more may come in view
                visible = self._editor.visible_paragraphs()
                self._style(lines, visible)
                if self._editor.visible_paragraphs() == visible:
                    break
        finally:
            self._is_styling = False

    def _style(self, lines: list[str], visible: range) -> None:
        rows = self._styler.styles(lines, visible) if self._styler else [[] for _ in visible]
        known, self._shown = self._shown, {}
        caret = self._editor.textCursor().blockNumber()  # an input method replaces its formats
        for paragraph, spans in zip(visible, rows, strict=True):
            self._shown[paragraph] = spans
            if known.get(paragraph) != spans or (spans and paragraph == caret):
                self._show(paragraph, spans)

    def _show(self, paragraph: int, spans: list[Styled]) -> None:
        block = self._document.findBlockByNumber(paragraph)
        layout = block.layout()
        self._shown[paragraph] = spans
        if layout.preeditAreaText():
            del self._shown[paragraph]
            return
        units = Offsets(self._document.paragraphs.texts[paragraph]).to_units
        ranges = []
        for start, end, style in spans:
            each = QTextLayout.FormatRange()
            each.start, each.length = units(start), units(end) - units(start)
            each.format = self._formats[style]
            ranges.append(each)
        if ranges != layout.formats():
            layout.setFormats(ranges)
            self._document.markContentsDirty(block.position(), block.length())


def _moved(span: Styled, edit: Edit) -> Styled:
    """What is typed at the end of a span joins it."""

    def moved(offset: int) -> int:
        is_after = offset >= edit.start
        return max(offset - edit.removed, edit.start) + edit.added if is_after else offset

    return Styled(span.start and moved(span.start), moved(span.end), span.style)


def formats_for(font: QFont, colours: Colours) -> dict[Style, QTextCharFormat]:
    """Red, blue and underlines are left to the findings."""
    formats = {style: QTextCharFormat() for style in Style}
    is_dark = QColor(colours.page).lightness() < _DARK_BELOW
    for style, inks in _INKS.items():
        formats[style].setForeground(QColor(inks[is_dark]))
    for style, share in _SIZES.items():
        formats[style].setFontPointSize(share * font.pointSizeF())
    for style in (*_SIZES, Style.STRONG):
        formats[style].setFontWeight(QFont.Weight.Bold)
    formats[Style.EMPHASIS].setFontItalic(True)
    formats[Style.STRUCK].setFontStrikeOut(True)
    fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    formats[Style.CODE].setFontFamilies([fixed.family()])
    formats[Style.CODE].setFontPointSize(0.9 * font.pointSizeF())  # its letters are wider
    return formats
