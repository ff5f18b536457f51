"""For each word, the other words that get typed as it: their and they're for there.

They are found by the ordinary search when the model is built, so that checking needs none.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Self

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.model.files import STORED_AS, ArrayGroup


class Relation(IntEnum):
    """What the word meant is to the word typed. The numbers are part of the model format."""

    LOOK_ALIKE = 0  # form → from
    SOUND_ALIKE = 1  # their → there
    APOSTROPHE = 2  # its → it's, dogs → dog's
    WITH_S = 3  # sister → sisters
    WITHOUT_S = 4
    PAST = 5  # stop → stopped, break → broken
    OTHER_FORM = 6  # saw → seen, have → has
    DERIVED = 7  # easy → easily, safe → safety

    @property
    def is_form(self) -> bool:
        return self >= Relation.WITH_S


@dataclass(frozen=True)
class ConfusionSets(ArrayGroup):
    starts: Array  # by word id
    tokens: Array
    # The log odds, as a cost, that context must make up; within a set the least comes first.
    log_odds_against: Array = field(metadata={STORED_AS: "handicaps"})
    relations: Array

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], name: str) -> Self:
        """In a model without relations, all count as look-alikes."""
        absent = {f"{name}.relations": np.zeros(len(arrays[f"{name}.tokens"]), np.uint8)}
        return super().from_arrays({**absent, **arrays}, name)

    @classmethod
    def build(cls, sets: list[list[tuple[int, int, Relation]]]) -> Self:
        """Each word's members: the log odds against, the token and the relation."""
        table = np.array([*(member for own in sets for member in sorted(own)), (0, 0, 0)])
        starts = np.cumsum([0, *map(len, sets)], dtype=np.int32)
        against, tokens, relations = table.T
        return cls(
            starts, tokens.astype(np.uint16), against.astype(np.int16), relations.astype(np.uint8)
        )


def pair_keys(firsts: Array, seconds: Array) -> Array:
    return np.asarray(firsts.astype(np.int64) << 32 | seconds.astype(np.int64) & 0xFFFFFFFF)


@dataclass(frozen=True)
class SplitTables(ArrayGroup):
    """Two words that get typed for one (*be for*), and one for two (*runaway*), all as word ids.

    A pair that makes a word as it stands, like *some times*, is not listed: the scan finds those.
    """

    pairs: Array = field(metadata={STORED_AS: "pieces"})  # their keys, sorted
    wholes: Array  # the word that each of those stands for
    compounds: Array  # sorted
    parts: Array  # the key of the pair that each of those stands for

    @classmethod
    def build(
        cls, wholes: Mapping[tuple[int, int], int], parts: Mapping[int, tuple[int, int]]
    ) -> Self:
        joined = np.array([(*pair, word) for pair, word in sorted(wholes.items())], np.int32)
        parted = np.array([(*pair, word) for word, pair in sorted(parts.items())], np.int32)
        joined, parted = joined.reshape(-1, 3).T, parted.reshape(-1, 3).T
        return cls(pair_keys(*joined[:2]), joined[2], parted[2], pair_keys(*parted[:2]))
