"""Edited paragraphs as JSON, for a recovery copy and for the clipboard.

Each of the model's values is a list of its fields, so a field can be added at the end of one.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from types import UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

from spellgui.documents.formatted.model import (
    ALIGNMENTS,
    DEEPEST_HEADING,
    LIST_LEVELS,
    QUOTATION,
    REFERENCE,
    STORIES,
    UNSTORABLE,
    Paragraph,
)


def encode_paragraphs(paragraphs: Sequence[Paragraph]) -> str:
    # One at a time, so that a book does not keep the other threads waiting.
    return f"[{','.join(json.dumps(each, default=_plain) for each in paragraphs)}]"


def decode_paragraphs(encoded: str) -> list[Paragraph]:
    """Raises ValueError for all that is not what was encoded."""
    _require(paragraphs := decoded(tuple[Paragraph, ...], encoded))
    return list(paragraphs)


def _plain(value: bytes | Paragraph) -> object:
    if isinstance(value, bytes):
        return b64encode(value).decode()
    return value.pieces, value.shape, value.flow, value.source, value.setting[:4], value.ending


def _check(paragraph: Paragraph) -> Paragraph:
    shape, setting = paragraph.shape, paragraph.setting
    levels = shape.numbering.levels if shape.numbering else range(LIST_LEVELS)
    _require(setting.story in STORIES and shape.align in ALIGNMENTS and len(levels) == LIST_LEVELS)
    _require(0 <= shape.heading <= DEEPEST_HEADING and 0 <= shape.depth < LIST_LEVELS)
    _require(shape.style in ("", QUOTATION, REFERENCE))
    _require(all(0 <= c.row < c.size[0] and 0 <= c.column < c.size[1] for c in setting.cells))
    for piece in paragraph.pieces:
        _require(piece.look.script in (None, 0, 1, -1) and not UNSTORABLE.search(piece.text))
    return paragraph


def decoded(kind: Any, encoded: str) -> Any:
    try:
        return _as(kind, json.loads(encoded))
    except (TypeError, RecursionError) as error:
        raise ValueError from error


def _as(kind: Any, value: Any) -> Any:
    if get_origin(kind) in (UnionType, Union):  # with None
        return None if value is None else _as(get_args(kind)[0], value)
    if get_origin(kind) is tuple:
        kinds = get_args(kind)
        kinds = kinds[:1] * len(value) if kinds[-1] is ... else kinds
        return tuple(_as(*each) for each in zip(kinds, value, strict=True))
    if kind is Paragraph or issubclass(kind, tuple):
        _require(len(value) <= len(_fields(kind)))
        made = kind(*map(_as, _fields(kind), value))
        return _check(made) if kind is Paragraph else made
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
