"""What the writer can do about a comment or a tracked change. Each is one step of Undo."""

from collections.abc import Callable, Iterable

from PySide6.QtGui import QTextCursor

from spellgui.documents.formatted.model import CHANGES, Paragraph, Range, RangeKind, storable_lines
from spellgui.documents.formatted.review import (
    Annotation,
    annotations,
    has_annotations,
    settled,
    signed,
    with_comments,
    with_range,
)
from spellgui.text.plurals import counted
from spellgui.ui.formatted.view import FormattedEditor


class Answers:
    def __init__(self, editor: FormattedEditor, tell: Callable[[str], object]) -> None:
        self._editor, self._document, self._tell = editor, editor.text, tell

    def every(self) -> list[Annotation]:
        return annotations(self._document.by_block())

    def has_any(self) -> bool:
        return has_annotations(self._document.by_block())

    def settle(self, change: Annotation, *, is_accepted: bool) -> None:
        """The margin may have seen only some of it."""
        self._settle([each for each in self.every() if each.keys & change.keys], is_accepted)

    def settle_all(self, *, is_accepted: bool) -> None:
        self._settle(_changes_in(self._document.contents()), is_accepted, is_all=True)

    def comment_on(self, cursor: QTextCursor, text: str) -> bool:
        own = self._comment(text)
        return self._document.may_edit() and self._document.restyling.change_pieces(
            cursor, lambda piece, _: piece._replace(ranges=(*piece.ranges, own)), has_objects=True
        )

    def reply(self, thread: Annotation, text: str) -> None:
        self._change(thread, self._replying(thread, text))

    def add(self, text: str, subject: QTextCursor, thread: Annotation | None) -> bool:
        """Says whether the document has any text for it to belong to."""
        if thread and self._keys_of(thread):
            self.reply(thread, text)
        elif not self.comment_on(subject, text):
            if (made := self.as_if_added(text, subject, None)) == self._document.contents():
                return False
            self._editor.become(made)
        return True

    def as_if_added(
        self, text: str, subject: QTextCursor, thread: Annotation | None
    ) -> list[Paragraph]:
        """The document with a comment that is not finished. Its words may have gone meanwhile."""
        document = self._document
        if thread and (keys := self._keys_of(thread)):
            return with_comments(document.contents(), keys, self._replying(thread, text))
        blocks, own = document.by_block(), self._comment(text)
        start, end = map(document.locate, (subject.selectionStart(), subject.selectionEnd()))
        if (made := with_range(blocks, start, end, own)) == blocks:
            near = min(
                (n for n, each in enumerate(blocks) if each.flow and each.pieces),
                key=lambda n: abs(n - start[0]),
                default=0,
            )
            made = with_range(blocks, (near, 0), (near, len(blocks[near].text)), own)
        return [each for each in made if each.flow or each.source]

    def resolve(self, thread: Annotation) -> None:
        """Or open it again."""
        self._change(thread, lambda own: [own._replace(is_resolved=not thread.about.is_resolved)])

    def delete(self, thread: Annotation) -> None:
        self._change(thread, lambda _: ())

    def _comment(self, text: str) -> Range:
        own = signed(RangeKind.COMMENT, self._document.author())
        return own._replace(name=str(own.key // 4), text="\n".join(storable_lines(text)))

    def _replying(self, thread: Annotation, text: str) -> Callable[[Range], Iterable[Range]]:
        reply = self._comment(text)._replace(parent=thread.about.name)
        return lambda own: (own, reply._replace(side=own.side))

    def _keys_of(self, thread: Annotation) -> set[int]:
        return {key for each in self.every() if each.keys & thread.keys for key in each.keys}

    def _change(self, thread: Annotation, change: Callable[[Range], Iterable[Range]]) -> None:
        if self._document.may_edit():
            keys = self._keys_of(thread)
            self._editor.become(with_comments(self._document.contents(), keys, change))

    def _settle(
        self, changes: list[Annotation], is_accepted: bool, *, is_all: bool = False
    ) -> None:
        if not changes:
            self._tell("There are no tracked changes.")
        elif self._document.may_edit():
            first = [e for e in changes if e.about.kind is RangeKind.DELETION or not is_all]
            paragraphs = settled(self._document.contents(), first, is_accepted=is_accepted)
            if is_all:  # what comes back may hold another person's changes
                paragraphs = settled(paragraphs, _changes_in(paragraphs), is_accepted=is_accepted)
            self._editor.become(paragraphs)
            self._tell(
                f"{'Accepted' if is_accepted else 'Rejected'} {counted(len(changes), 'change')}."
            )


def _changes_in(paragraphs: Iterable[Paragraph]) -> list[Annotation]:
    return [each for each in annotations(paragraphs) if each.about.kind in CHANGES]
