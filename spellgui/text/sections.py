"""Masks a long document one section at a time.

A section may begin inside a code fence, a comment or a formula. It is therefore masked behind its
`opening`: the earlier text that opened that construct. Whether a section leaves one open in turn
shows in a word put after it, which is then masked too. So no markup's syntax is known here.
"""

import re

from spellgui.text.masks import mask

_PROBE = "\n\nword"
# Keeps a rule in the middle of a document from being read as the start of front matter.
_NOT_THE_START = "word\n\n"
_LONGEST_OPENING = 4_000
_UP_TO_LAST_LETTER = re.compile(r".*[^\W\d_]", re.DOTALL)


def mask_section(text: str, markup: str, opening: str, *, is_first: bool) -> tuple[str, str]:
    """The masked text, and the opening of the next section ("" if nothing is left open)."""
    lead = ("" if is_first else _NOT_THE_START) + (opening + "\n" if opening else "")
    whole = mask(lead + text + _PROBE, markup)
    masked = whole[len(lead) : len(lead) + len(text)]
    if whole.endswith(_PROBE):
        return masked, ""
    if prose := _UP_TO_LAST_LETTER.match(masked):
        return masked, text[prose.end() :]
    if len(opening) > _LONGEST_OPENING:
        return masked, opening
    return masked, f"{opening}\n{text}" if opening else text
