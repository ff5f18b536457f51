"""The letter-to-phone model, which guesses how a misspelling would be said.

*latecks* reads as L EY T EH K S, which is how *latex* is said. kernel/phones.py decodes, and
training/letter_to_phone.py makes the arrays.
"""

from dataclasses import dataclass

from spellgui.engine.array_group import ArrayGroup
from spellgui.engine.costs import Array
from spellgui.engine.kernel.phones import PhoneDecoder


@dataclass(frozen=True)
class LetterToPhone(ArrayGroup):
    slots: Array  # one number: how many slots a context can hash to
    checks: Array  # open addressing: 32 bits of each context's hash, 0 for a free slot
    outputs: Array  # for each slot, four times a saying and its probability in 255ths
    shapes: Array  # letters to the left and to the right, the most specific shape first
    sayings: Array  # two phones each, 0 for none
    trigrams: Array  # weighted costs, 64 x 64 x 64, where 0 is the word's edge
    vowel_ranks: Array  # for each phone its number among the vowels, or 0
    vowel_fourgrams: Array
    silences: Array  # costs by two letters, whether they end the word, and which is silent

    def decoder(self) -> PhoneDecoder:
        return PhoneDecoder(int(self.slots[0]), *list(vars(self).values())[1:])
