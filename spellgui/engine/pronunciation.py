"""The letter-to-phone model, which guesses how a misspelling would be said.

*latecks* reads as L EY T EH K S, which is how *latex* is said. kernel/phones.py decodes, and
training/letter_to_phone.py makes the arrays.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from spellgui.engine.costs import Array
from spellgui.engine.kernel.phones import PhoneDecoder


@dataclass(frozen=True)
class LetterToPhone:
    slots: Array  # one number: how many slots a context can hash to
    checks: Array  # open addressing: 32 bits of each context's hash, 0 for a free slot
    outputs: Array  # for each slot, four times a saying and its probability in 255ths
    shapes: Array  # letters to the left and to the right, the most specific shape first
    sayings: Array  # two phones each, 0 for none
    trigrams: Array  # weighted costs, 64 x 64 x 64, where 0 is the word's edge
    vowel_ranks: Array  # for each phone its number among the vowels, or 0
    vowel_fourgrams: Array
    silences: Array  # costs by two letters, whether they end the word, and which is silent

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "LetterToPhone":
        return cls(*(arrays[f"reading.{field.name}"] for field in fields(cls)))

    def arrays(self) -> dict[str, Array]:
        return {f"reading.{field.name}": getattr(self, field.name) for field in fields(self)}

    def decoder(self) -> PhoneDecoder:
        return PhoneDecoder(int(self.slots[0]), *list(self.arrays().values())[1:])
