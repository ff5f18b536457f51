"""A span of a sentence, what else it may have been meant as, and the evidence for each."""

from dataclasses import dataclass, field

from spellgui.engine.sentence.alternatives import Alternative
from spellgui.engine.sentence.cloze import Subwords


@dataclass(slots=True)
class Candidate:
    """One text for the span. The log probabilities are the sentence model's."""

    text: str  # as it would be written
    subwords: Subwords
    alternative: Alternative
    built_in: float | None = None  # the built-in models' log odds, if they thought of it
    unmasked: float | None = None  # of its first subword, with the sentence as it stands
    masked: float | None = None  # of the whole text


@dataclass(slots=True)
class CandidateSet:
    first: int  # the indices of its words in the sentence
    last: int
    typed: str  # folded
    current: Candidate  # what the sentence was read with
    is_misspelt: bool  # then it is wrong for sure, and `current` is only a guess
    traits: dict[str, float]  # the features that all its candidates share
    candidates: list[Candidate] = field(default_factory=list)
    is_examined: bool = False
    is_mended: bool = False  # its neighbours were judged with its best candidate in its place
