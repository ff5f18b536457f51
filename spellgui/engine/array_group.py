"""A part of a model that is nothing but arrays, each stored as `name.field`."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Self

from spellgui.engine.costs import Array


@dataclass(frozen=True)
class ArrayGroup:
    """A subclass's field names are part of the model format."""

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], name: str) -> Self:
        return cls(*(arrays[f"{name}.{field.name}"] for field in fields(cls)))

    def arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}.{field}": array for field, array in vars(self).items()}
