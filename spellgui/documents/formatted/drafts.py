"""Edited paragraphs as JSON, for a recovery copy and for the clipboard.

Each of the model's tuples is a list of its fields, so a field can be added at the end of one.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

from spellgui.documents.formatted.model import (
    ALIGNMENTS,
    DEEPEST_HEADING,
    LIST_LEVELS,
    STORIES,
    UNSTORABLE,
    Paragraph,
    Piece,
    Setting,
    Shape,
)

_Row = tuple[int, int, str, int, Shape, tuple[Piece, ...]]


def encode_paragraphs(paragraphs: Sequence[Paragraph]) -> str:
    rows = ([p.flow, p.source, *p.setting[:2], p.shape, p.pieces] for p in paragraphs)
    # One at a time, so that a book does not keep the other threads waiting.
    encoded = (json.dumps(row, default=lambda data: b64encode(data).decode()) for row in rows)
    return f"[{','.join(encoded)}]"


def decode_paragraphs(encoded: str) -> list[Paragraph]:
    """Raises ValueError for all that is not what was encoded."""
    paragraphs = []
    for flow, source, story, owner, shape, pieces in decoded(tuple[_Row, ...], encoded):
        levels = shape.numbering.levels if shape.numbering else range(LIST_LEVELS)
        _require(story in STORIES and shape.align in ALIGNMENTS and len(levels) == LIST_LEVELS)
        _require(0 <= shape.heading <= DEEPEST_HEADING and 0 <= shape.depth < LIST_LEVELS)
        _require(
            all(p.look.script in (None, 0, 1, -1) and not UNSTORABLE.search(p.text) for p in pieces)
        )
        paragraphs.append(Paragraph(pieces, shape, flow, source, Setting(story, owner)))
    _require(paragraphs)
    return paragraphs


def decoded(kind: Any, encoded: str) -> Any:
    try:
        return _as(kind, json.loads(encoded))
    except (TypeError, RecursionError) as error:
        raise ValueError from error


def _as(kind: Any, value: Any) -> Any:
    if isinstance(kind, UnionType):  # with None
        return None if value is None else _as(get_args(kind)[0], value)
    if get_origin(kind) is tuple:
        kinds = get_args(kind)
        kinds = kinds[:1] * len(value) if kinds[-1] is ... else kinds
        return tuple(_as(*each) for each in zip(kinds, value, strict=True))
    if issubclass(kind, tuple):
        _require(len(value) <= len(_fields(kind)))
        return kind(*map(_as, _fields(kind), value))
    if kind is bytes:
        return b64decode(value)
    if kind is float or issubclass(kind, StrEnum):
        return kind(value)
    _require(isinstance(value, kind) and (kind is not int or abs(value) < 2**31))
    return value


@cache
def _fields(kind: type) -> list[Any]:
    return list(get_type_hints(kind).values())


def _require(condition: object) -> None:
    if not condition:
        raise ValueError
