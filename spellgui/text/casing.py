"""Gives a correction the look of what was typed: Teh → The, TEH → THE, dosn’t → doesn’t."""

from spellgui.text.tokens import APOSTROPHES


def capitals_of(word: str) -> int:
    """One bit for each capital among the first 32 letters."""
    if word.islower():
        return 0
    return sum(1 << place for place, letter in enumerate(word[:32]) if letter.isupper())


def with_capitals(word: str, capitals: int) -> str:
    if capitals == 1:
        return word[:1].upper() + word[1:]
    return "".join(
        letter.upper() if capitals >> place & 1 else letter for place, letter in enumerate(word)
    )


def is_shouted(word: str) -> bool:
    return word.isupper() and sum(map(str.isalpha, word)) > 1


def styled_like(typed: str, corrections: list[str], nearby: str = "") -> list[str]:
    """`nearby` text decides the kind of apostrophe where the typed word has none."""
    if is_shouted(typed):
        corrections = [word.upper() for word in corrections]
    elif typed[:1].isupper():
        # A word with capitals of its own, like iPod, is left as it is.
        corrections = [with_capitals(w, 1) if w[:2].islower() else w for w in corrections]
    own = [letter for letter in typed if letter in APOSTROPHES]
    apostrophe = own[0] if own else "’" if nearby.count("’") > nearby.count("'") else "'"
    if apostrophe == "'":
        return corrections
    return [word.replace("'", apostrophe) for word in corrections]
