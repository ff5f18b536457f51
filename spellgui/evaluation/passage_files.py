"""Files of running text labelled or corrected: one JSON object a line, or one array of them."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from spellgui.errors import InputError
from spellgui.storage.text_file import read_text_file

_SHAPE = '{"text": ..., "errors": [{"start": ..., "end": ..., "intended": ...}]}'
_Passage = TypeVar("_Passage")
_BETWEEN_PASSAGES = re.compile(r"[\s,\[\]\ufeff]*")


@dataclass(frozen=True, slots=True)
class LabelledError:
    """`intended` is "?" where nobody could tell. `kind` is whatever the file calls it."""

    start: int
    end: int
    typed: str
    intended: str
    kind: str = ""


@dataclass(frozen=True, slots=True)
class LabelledPassage:
    writer: str
    text: str
    errors: tuple[LabelledError, ...]


@dataclass(frozen=True, slots=True)
class CorrectedPassage:
    writer: str
    text: str
    references: tuple[str, ...]  # the whole text, as each corrector left it


def read_passages(path: str | Path) -> list[LabelledPassage]:
    return _read(path, _passage)


def read_corrected(path: str | Path) -> list[CorrectedPassage]:
    return _read(path, _corrected)


def has_references(path: str | Path) -> bool:
    """Whether its first passage is corrected whole, rather than labelled."""
    first = next((record for _, record in _records(path)), None)
    return isinstance(first, dict) and "references" in first


def _read(path: str | Path, parse: Callable[[Any], _Passage]) -> list[_Passage]:
    passages = []
    for line, record in _records(path):
        try:
            passages.append(parse(record))
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from error
    if not passages:
        raise InputError(f"{path} holds no passages.")
    return passages


def _records(path: str | Path) -> Iterator[tuple[int, Any]]:
    text = re.sub(r"\r\n?", "\n", read_text_file(path).text)
    decoder = json.JSONDecoder()
    line, start, end = 1, 0, 0
    while (gap := _BETWEEN_PASSAGES.match(text, end)) and gap.end() < len(text):
        line += text.count("\n", start, gap.end())
        start = gap.end()
        try:
            record, end = decoder.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            cause = error.msg if isinstance(error, json.JSONDecodeError) else error
            raise InputError(f"{path}, line {line}: this is not JSON ({cause}).") from error
        yield line, record


def _passage(record: Any) -> LabelledPassage:
    match record:
        case {"text": str(text), "errors": list(errors)}:
            writer = record.get("writer")
            labelled = tuple(_labelled_error(error, text) for error in errors)
            return LabelledPassage("" if writer is None else str(writer), text, labelled)
    raise ValueError(f"a passage must look like {_SHAPE}.")


def _corrected(record: Any) -> CorrectedPassage:
    match record:
        case {"text": str(text), "references": [_, *_] as references}:
            if all(isinstance(each, str) for each in references):
                return CorrectedPassage(str(record.get("writer") or ""), text, tuple(references))
    raise ValueError('a passage must look like {"text": ..., "references": ["...", ...]}.')


def _labelled_error(record: Any, text: str) -> LabelledError:
    match record:
        case {"start": int(start), "end": int(end), "intended": str(intended)}:
            if not 0 <= start <= end <= len(text):
                raise ValueError(f"{start} to {end} is not within the {len(text)} characters.")
            typed = text[start:end]
            if record.get("typed", typed) != typed:
                raise ValueError(
                    f"{start} to {end} holds {typed!r}, not {record['typed']!r}. "
                    "Offsets count code points from 0."
                )
            return LabelledError(start, end, typed, intended, str(record.get("kind") or ""))
    raise ValueError(f"each error needs whole-number offsets and its correction, as in {_SHAPE}.")
