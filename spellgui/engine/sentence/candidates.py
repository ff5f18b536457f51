"""A span of a sentence, what else it may have been meant as, and the evidence for each."""

from dataclasses import dataclass, field

from spellgui.engine.sentence.alternatives import Alternative
from spellgui.engine.sentence.cloze import Subwords
from spellgui.engine.sentence.edits.tags import Tags
from spellgui.text.small_words import is_negation
from spellgui.text.tokens import fold


@dataclass(slots=True)
class Candidate:
    """One text for the span. The log probabilities are the sentence model's."""

    text: str  # as it would be written
    subwords: Subwords
    alternative: Alternative
    built_in: float | None = None  # the built-in models' log odds, if they thought of it
    masked: float | None = None  # of the whole text


@dataclass(slots=True)
class CandidateSet:
    first: int  # the indices of its words in the sentence
    last: int
    typed: str  # folded
    current: Candidate  # what the sentence was read with
    is_misspelt: bool  # then it is wrong for sure, and `current` is only a guess
    traits: dict[str, float]  # the features that all its candidates share
    tags: Tags  # of its first word
    candidates: list[Candidate] = field(default_factory=list)

    def keeps_negation(self, candidate: int) -> bool:
        return is_negation(self.typed) and is_negation(fold(self.candidates[candidate].text))
