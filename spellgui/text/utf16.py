"""Offsets: Qt counts UTF-16 units, the engine counts code points.

In "😀 teh" the misspelling starts at code point 2, and at unit 3.
"""

from bisect import bisect_left


class Offsets:
    """Converts the offsets into one text, both ways."""

    __slots__ = ("_wide",)

    def __init__(self, text: str) -> None:
        is_narrow = text.isascii() or unit_length(text) == len(text)
        self._wide = [] if is_narrow else [i for i, c in enumerate(text) if c > "\uffff"]

    def to_units(self, code_points: int) -> int:
        return code_points + bisect_left(self._wide, code_points)

    def to_code_points(self, units: int) -> int:
        """An offset in the middle of a surrogate pair counts as the one after it."""
        wide = self._wide
        return units - bisect_left(range(len(wide)), units - 1, key=lambda n: wide[n] + n)


def unit_length(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2
