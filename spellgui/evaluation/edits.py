"""Scores whole corrected passages against those of correctors, edit by edit.

Each token that is replaced, added or removed is one edit, and case counts. A passage is held
against the reference that agrees with it most.

precision   percent of our edits that the reference makes too
recall      percent of the reference's edits that we make
F0.5        their harmonic mean, in which precision counts double
wrong       our other edits, in 1,000 words
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from spellgui.evaluation.passage_files import CorrectedPassage
from spellgui.evaluation.scoring import per

KINDS = ("punctuation", "capital", "missing", "spare", "word")
_TOKEN = re.compile(r"\w+(?:'\w+)*|[^\w\s]")
_STRAIGHT = str.maketrans("“”‘’", "\"\"''")
_UNLIKE = 1.9  # the cost of replacing a token by one with nothing in common; adding one costs 1


class TokenEdit(NamedTuple):
    place: int  # among the tokens of the text
    old: str
    new: str

    @property
    def kind(self) -> str:
        if not (self.old or self.new)[0].isalnum():
            return "punctuation"
        if not (self.old and self.new):
            return "missing" if self.new else "spare"
        return "capital" if self.old.lower() == self.new.lower() else "word"


@dataclass(frozen=True)
class KindScores:
    edits: int  # of the references
    precision: float
    recall: float


@dataclass(frozen=True)
class EditScores:
    words: int
    edits: int
    precision: float
    recall: float
    f05: float
    wrong: float
    kinds: dict[str, KindScores]


def score_edits(passages: Sequence[CorrectedPassage], corrected: Sequence[str]) -> EditScores:
    shared, ours, theirs = Counter[str](), Counter[str](), Counter[str]()
    for passage, text in zip(passages, corrected, strict=True):
        made = edits_between(passage.text, text)
        references = (edits_between(passage.text, each) for each in passage.references)
        wanted = min(references, key=lambda edits: (-len(edits & made), len(edits)))
        shared.update(edit.kind for edit in made & wanted)
        ours.update(edit.kind for edit in made)
        theirs.update(edit.kind for edit in wanted)
    words, right = sum(len(each.text.split()) for each in passages), shared.total()
    return EditScores(
        words,
        theirs.total(),
        per(100, right, ours.total()),
        per(100, right, theirs.total()),
        per(125, right, ours.total() + theirs.total() / 4),
        per(1000, ours.total() - right, words),
        {
            kind: KindScores(
                theirs[kind],
                per(100, shared[kind], ours[kind]),
                per(100, shared[kind], theirs[kind]),
            )
            for kind in KINDS
        },
    )


def edits_between(text: str, corrected: str) -> set[TokenEdit]:
    """Runs of tokens that differ at most in case are matched first, and the rest then aligned."""
    old, new = (_TOKEN.findall(each.translate(_STRAIGHT)) for each in (text, corrected))
    matcher = SequenceMatcher(None, [*map(str.lower, old)], [*map(str.lower, new)], autojunk=False)
    edits: set[TokenEdit] = set()
    for tag, start, end, first, last in matcher.get_opcodes():
        if tag == "equal":
            edits.update(map(TokenEdit, range(start, end), old[start:end], new[first:last]))
        else:
            edits.update(_aligned(old[start:end], new[first:last], start))
    return {edit for edit in edits if edit.old != edit.new}


def _aligned(old: list[str], new: list[str], start: int) -> Iterator[TokenEdit]:
    """By least cost. Each cell has that of the rest, and the tokens that its first step takes."""
    cells: dict[tuple[int, int], tuple[float, int, int]] = {(len(old), len(new)): (0, 0, 0)}
    for row in range(len(old), -1, -1):
        for column in range(len(new), -1, -1):
            steps = [
                (cost + cells[row + down, column + across][0], down, across)
                for down, across in ((1, 1), (1, 0), (0, 1))
                if (row + down, column + across) in cells
                for cost in [_cost(old[row], new[column]) if down and across else 1]
            ]
            if steps:
                cells[row, column] = min(steps, key=lambda step: step[0])
    row = column = 0
    while (row, column) != (len(old), len(new)):
        _, down, across = cells[row, column]
        yield TokenEdit(start + row, old[row] if down else "", new[column] if across else "")
        row, column = row + down, column + across


def _cost(old: str, new: str) -> float:
    """A word is never replaced by a mark: that costs more than to remove one and add the other."""
    if old[0].isalnum() != new[0].isalnum():
        return 3
    return _UNLIKE - SequenceMatcher(None, old.lower(), new.lower()).ratio()
