"""Puts pictures, tables, links, notes and page breaks into a text, and changes them there."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QMenu

from spellgui.documents.formatted import tables
from spellgui.documents.formatted.model import (
    UNSTORABLE,
    Cell,
    InlineObject,
    Look,
    ObjectKind,
    Paragraph,
    Piece,
    RangeKind,
    Setting,
    new_key,
)
from spellgui.documents.formatted.notes import objects_in
from spellgui.documents.formatted.review import signed
from spellgui.errors import InputError
from spellgui.storage.file_names import shown_name
from spellgui.ui.editor.document import begin_edit
from spellgui.ui.formatted.importing import picture_piece
from spellgui.ui.formatted.pictures import LARGEST_PICTURE, picture_of
from spellgui.ui.formatted.restyling import is_locked
from spellgui.ui.formatted.selections import cursor_between
from spellgui.ui.formatted.view import FormattedEditor
from spellgui.ui.services import Services
from spellgui.ui.widgets import dialogs
from spellgui.ui.widgets.dialogs import Amount
from spellgui.ui.widgets.plain_text import without_mnemonics

_POINTS_IN_CM = 72 / 2.54
_PICTURES = "Pictures (*.png *.jpg *.jpeg *.gif *.bmp *.webp *.tif *.tiff);;All files (*)"
_Change = Callable[[Sequence[Paragraph], Cell], list[Paragraph]]
_TABLE_CHANGES: dict[str, _Change] = {
    "row above": partial(tables.with_row, is_below=False),
    "row below": partial(tables.with_row, is_below=True),
    "column before": partial(tables.with_column, is_after=False),
    "column after": partial(tables.with_column, is_after=True),
    "no row": lambda paragraphs, cell: tables.without_rows(paragraphs, {(cell.table, cell.row)}),
    "no column": tables.without_column,
    "no table": lambda paragraphs, cell: tables.without_table(paragraphs, cell.table),
}


class Inserting:
    """Serves for one command."""

    def __init__(self, editor: FormattedEditor, services: Services) -> None:
        self._editor, self._document, self._services = editor, editor.text, services
        self._caret = editor.textCursor()
        self._here = editor.text.formats.without_text(self._caret.block())

    def picture(self) -> None:
        """From a file, unless one is selected."""
        if not self.change_object(self._caret.selectionStart(), is_selected=True):
            self.pictures(dialogs.choose_files(self._editor, "Insert a Picture", None, _PICTURES))

    def pictures(self, paths: list[Path]) -> None:
        for path in paths:
            try:
                with path.open("rb") as file:
                    picture = picture_of(file.read(LARGEST_PICTURE + 1))
            except (OSError, InputError) as error:
                reason = f"{error.strerror}." if isinstance(error, OSError) else error
                self._services.notice.emit(f"“{shown_name(path.name)}” was not inserted. {reason}")
            else:
                self._insert(Paragraph((picture_piece(picture),)))
                self._services.status.emit(
                    "Double-click the picture to give it a size and a description."
                )

    def change_object(self, position: int, *, is_selected: bool = False) -> bool:
        """A picture's size and description, or a form's choice. Says whether there is one."""
        editing = self._document.editing
        if not (span := editing.object_at(position - (not is_selected), position + 1)):
            return False
        (piece,) = editing.pieces_between(*span)
        if not piece.object or (is_selected and not (piece.picture and self._caret.hasSelection())):
            return False
        if picture := piece.picture:
            fields: dict[str, str | Amount] = {
                "&Width in centimetres": Amount(
                    round(picture.width / _POINTS_IN_CM, 1) or 5.0, 0.5, 50
                ),
                "&Description, for those who cannot see it": picture.description,
            }
            if answer := dialogs.ask_for_fields(self._editor, "Picture", fields):
                width = float(answer[0]) * _POINTS_IN_CM
                height = width * (picture.height / picture.width if picture.width else 1)
                new = picture._replace(width=width, height=height, description=answer[1])
                self._replace(span, piece._replace(object=piece.object._replace(picture=new)))
        elif choices := piece.object.choices:
            self._choose(span, piece, choices)
        return bool(picture or piece.object.choices)

    def link(self) -> None:
        """An empty address removes it."""
        caret, placed = self._caret, list(self._document.formats.placed_pieces(self._caret.block()))
        near = (p.look.link for a, b, p in placed if a <= caret.position() <= b and p.look.link)
        old = next(near, "")
        if old and not caret.hasSelection():
            ends = [end for a, b, p in placed if p.look.link == old for end in (a, b)]
            caret = cursor_between(self._document, ends[0], ends[-1])
        fields = {"&Address": old} | ({} if caret.hasSelection() else {"&Text to show": ""})
        answer = dialogs.ask_for_fields(self._editor, "Link", fields)
        if answer is None or not self._document.may_edit():
            return
        address = answer[0] or None
        if (
            address
            and "." in address
            and not any(sign in address.partition("/")[0] for sign in ":#")
        ):
            address = ("mailto:" if "@" in address.partition("/")[0] else "https://") + address

        def linked(piece: Piece, _paragraph: Paragraph) -> Piece:
            ranges = tuple(each for each in piece.ranges if each.kind is not RangeKind.LINK)
            return piece._replace(look=piece.look._replace(link=address), ranges=ranges)

        if caret.hasSelection():
            self._document.restyling.change_pieces(caret, linked)
        elif address:
            self._insert(Paragraph((Piece(answer[1] or answer[0], look=Look(link=address)),)))

    def footnote(self) -> None:
        """From inside a note, back to its mark."""
        if owner := self._here.setting.owner:
            self._go_to(lambda each: any(own.key == owner for own in objects_in([each])))
            placed = self._document.formats.placed_pieces(self._editor.textCursor().block())
            self._editor.place_caret(
                next(b for _, b, p in placed if p.object and p.object.key == owner)
            )
            return
        if self._here.setting.story:
            self._services.status.emit("A footnote can only be made in the main text.")
            return
        key = new_key()
        mark = Piece("1", 0, Look(script=1), InlineObject(ObjectKind.FOOTNOTE, key))
        self._caret.clearSelection()
        self._insert(Paragraph((mark,)), Paragraph(flow=key, setting=Setting("Footnotes", key)))
        self._go_to(lambda paragraph: paragraph.flow == key)

    def page_break(self) -> None:
        if self._here.setting.story or self._here.setting.cells:
            self._services.status.emit("A page break can only be made in the main text.")
            return
        steps = self._document.availableUndoSteps()
        if (
            not self._caret.atBlockStart()
            or self._here.shape.starts_page
            or self._caret.hasSelection()
        ):
            self._editor.type_text("\n")
        is_split = steps != self._document.availableUndoSteps()
        begin_edit(self._caret, joins=is_split)
        self._editor.reshape(starts_page=True)
        self._caret.endEditBlock()

    def table(self) -> None:
        """Below the caret's paragraph, or above it if that is empty."""
        here = self._here
        self._caret.movePosition(QTextCursor.MoveOperation.EndOfBlock)
        if not (here.flow and self._document.editing.takes_tables(self._caret)):
            self._services.status.emit("A table cannot be made here.")
            return
        fields: dict[str, str | Amount] = {"&Rows": Amount(3, 1, 100), "&Columns": Amount(2, 1, 20)}
        answer = dialogs.ask_for_fields(self._editor, "Insert a Table", fields)
        if answer and self._document.is_tracking:  # with line ends around it, which record it
            before = self._document.contents()
            self._insert(*tables.new_table(int(answer[0]), int(answer[1]), Setting()))
            self._go_to_new_cell(before)
        elif answer and self._document.may_edit():
            cells = tables.new_table(int(answer[0]), int(answer[1]), here.setting)
            every, number = self._document.by_block(), self._caret.blockNumber() + 1
            # The file needs a paragraph of this flow on each side of it.
            if number > 1 and not every[number - 1].pieces and every[number - 2].flow == here.flow:
                number -= 1
            below = (
                []
                if [each.flow for each in every[number : number + 1]] == [here.flow]
                else [Paragraph(flow=here.flow, setting=here.setting)]
            )
            self._editor.become([*every[:number], *cells, *below, *every[number:]])
            self._go_to(lambda paragraph: paragraph.flow == cells[0].flow)

    def change_table(self, name: str) -> None:
        cells, tell = self._here.setting.cells, self._services.status.emit
        is_removal = name.startswith("no ")
        if not cells:
            tell("Put the caret in a table first.")
        elif is_locked(self._here):
            tell("This table is locked, and is kept as it is.")
        elif is_removal and self._document.is_tracking:
            tell("That cannot be recorded. Delete its words, or stop tracking your changes.")
        elif not (
            cells[-1].is_regular
            or name == "no table"
            or (name == "row below" and cells[-1].row + 1 == cells[-1].size[0])
        ):
            tell("A table with merged cells can only be given a last row, or be deleted.")
        elif self._document.may_edit():
            before = self._document.contents()
            after, flows = _TABLE_CHANGES[name](before, cells[-1]), {each.flow for each in before}
            if self._document.is_tracking and name.startswith("row"):
                ending = (signed(RangeKind.INSERTION, self._document.author()),)
                after = [e if e.flow in flows else replace(e, ending=ending) for e in after]
            self._editor.become(after)
            self._go_to_new_cell(before)

    def _go_to_new_cell(self, before: list[Paragraph]) -> None:
        flows = {each.flow for each in before}
        self._go_to(lambda paragraph: bool(paragraph.flow) and paragraph.flow not in flows)

    def _choose(self, span: tuple[int, int], piece: Piece, choices: tuple[str, ...]) -> None:
        if len(choices) == 2 and piece.text in choices and len(piece.text) == 1:  # a box to tick
            self._replace(span, piece._replace(text=choices[piece.text == choices[0]]))
            return
        menu = QMenu(self._editor)
        for text in filter(None, (UNSTORABLE.sub(" ", each) for each in choices)):
            menu.addAction(without_mnemonics(text)).triggered.connect(
                lambda _=False, text=text: self._replace(span, piece._replace(text=text))
            )
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self._editor.viewport().mapToGlobal(self._editor.cursorRect().bottomLeft()))

    def _replace(self, span: tuple[int, int], piece: Piece) -> None:
        cursor = cursor_between(self._document, *span)
        paragraph = self._document.formats.without_text(cursor.block())
        if not paragraph.flow or is_locked(paragraph) or is_locked(piece):
            self._services.status.emit("This is protected, and is kept as it is.")
        elif self._document.may_edit():
            cursor.insertText(piece.text, self._document.formats.of_piece(piece, paragraph))

    def _insert(self, *paragraphs: Paragraph) -> None:
        self._document.insert(self._caret, paragraphs)
        self._editor.setTextCursor(self._caret)

    def _go_to(self, is_wanted: Callable[[Paragraph], bool]) -> None:
        numbers = (n for n, each in enumerate(self._document.by_block()) if is_wanted(each))
        if (number := next(numbers, None)) is not None:
            self._editor.reveal(QTextCursor(self._document.findBlockByNumber(number)))
