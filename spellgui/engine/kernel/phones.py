"""Letters to phones: the decoder of Toutanova and Moore's model (their section 3).

Each letter says zero, one or two phones. Its distribution is the mean of the five most specific
context rules that match; a context also says whether each of its edges is the word's edge or its
interior. A beam over the letters adds a phone trigram and a vowel fourgram:

    score = Σ log P(phones | letter in context) + a · log P(phone trigrams) + b · log P(vowels)

One term is ours. The i and the e of *bouncie* can each be silent, but hardly both, so the beam
also asks how often each two neighbouring letters are silent like this.
"""

import cython
from cython.cimports.libc.math import log
from cython.cimports.spellgui.engine.kernel.layout import UNIT, Bits, Bytes, Codes, Symbols
from cython.cimports.spellgui.engine.kernel.phone_beam import (
    MOST_PHONES,
    OUTPUTS,
    RULES_MIXED,
    Hypothesis,
    HypothesisPointer,
    PhoneBeam,
    PhoneBeamPointer,
    Voted,
    Votes,
    offer,
)


@cython.final
@cython.cclass
class PhoneDecoder:
    """The arrays are those of engine/model/dictionary.py, which describes them."""

    checks: Codes
    outputs: Bytes
    shapes: Bytes
    phone_pairs: Bytes
    trigrams: Bytes
    vowel_ranks: Bytes
    vowel_fourgrams: Bytes
    silences: Bytes
    vowels: cython.int
    slots: Bits

    def __init__(
        self,
        slots: Bits,
        checks: Codes,
        outputs: Bytes,
        shapes: Bytes,
        phone_pairs: Bytes,
        trigrams: Bytes,
        vowel_ranks: Bytes,
        vowel_fourgrams: Bytes,
        silences: Bytes,
    ) -> None:
        self.slots = slots
        self.checks = checks
        self.outputs = outputs
        self.shapes = shapes
        self.phone_pairs = phone_pairs
        self.trigrams = trigrams
        self.vowel_ranks = vowel_ranks
        self.vowel_fourgrams = vowel_fourgrams
        self.silences = silences
        self.vowels = max(vowel_ranks) + 1

    def decode(self, letters: bytes, count: cython.int) -> list[tuple[bytes, int]]:
        """The likeliest pronunciations, each with its cost above that of the first."""
        length: cython.int = len(letters)
        word: Symbols = letters
        beam: PhoneBeam = cython.declare(PhoneBeam)
        index: cython.int
        beam.size = 1
        beam.hypotheses[0].cost = beam.hypotheses[0].length = beam.hypotheses[0].was_silent = 0
        beam.hypotheses[0].phone_history = beam.hypotheses[0].vowel_history = 0
        with cython.nogil:
            for index in range(length):
                self.extend_beam(word, length, index, cython.address(beam))
        found: dict[bytes, int] = {}
        for index in range(beam.size):
            hypothesis: HypothesisPointer = cython.address(beam.hypotheses[index])
            cost: cython.int = hypothesis.cost + self.trigrams[hypothesis.phone_history * 64]
            cost += self.vowel_fourgrams[hypothesis.vowel_history * self.vowels]
            if hypothesis.length:
                phones: bytes = hypothesis.phones[: hypothesis.length]
                found[phones] = min(cost, found.get(phones, cost))
        ranked = sorted([(found[phones], phones) for phones in found])[:count]
        return [(phones, total - ranked[0][0]) for total, phones in ranked]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_rule(
        self, word: Symbols, length: cython.int, index: cython.int, shape: cython.int
    ) -> cython.int:
        """The slot of the rule for this letter's context of this shape, or -1."""
        left: cython.int = self.shapes[2 * shape]
        first: cython.int = index - left
        last: cython.int = index + self.shapes[2 * shape + 1]
        if first < 0 or last >= length:
            return -1
        key: Bits = 0
        letter: cython.int
        for letter in range(first, last + 1):
            key = key << 6 | word[letter]
        key = key << 5 | left << 2 | (first == 0) << 1 | (last == length - 1)
        key *= cython.cast(Bits, 0x5851F42D4C957F2D)
        slot: cython.int = (key >> 32) * self.slots >> 32
        check: cython.uint = key >> 16 | 1
        while self.checks[slot] and self.checks[slot] != check:
            slot += 1
        return slot if self.checks[slot] else -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def extend_beam(
        self, word: Symbols, length: cython.int, index: cython.int, beam: PhoneBeamPointer
    ) -> cython.void:
        votes: Votes = cython.declare(Votes)
        voted: Voted = cython.declare(Voted)
        choices: cython.int = 0
        matched: cython.int = 0
        total: cython.double = 0
        shape: cython.int
        item: cython.int
        for item in range(256):
            votes[item] = 0
        for shape in range(self.shapes.shape[0] // 2):
            slot: cython.int = self.find_rule(word, length, index, shape)
            if slot < 0:
                continue
            # The longer forms of a rule that leaves no doubt are not stored, so it stands for
            # them. Of the other rules, each weighs half of the one before.
            is_sure: cython.bint = self.outputs[2 * slot * OUTPUTS + 1] == 255
            if matched == RULES_MIXED and not is_sure:
                continue
            for item in range(OUTPUTS):
                phone_pair: cython.int = self.outputs[2 * (slot * OUTPUTS + item)]
                vote: cython.int = self.outputs[2 * (slot * OUTPUTS + item) + 1]
                vote <<= RULES_MIXED + 1 if is_sure else RULES_MIXED - matched
                if vote and not votes[phone_pair]:
                    voted[choices] = phone_pair
                    choices += 1
                votes[phone_pair] += vote
                total += vote
            matched += not is_sure
        if not choices:
            return  # a letter that no pronounced word has is silent
        before: PhoneBeam = beam[0]
        beam.size = 0
        letters: cython.int = (word[index - 1] if index else 0) * 64 + word[index]
        letters = 2 * letters + (index == length - 1)
        for item in range(choices):
            cost: cython.int = cython.cast(cython.int, -UNIT * log(votes[voted[item]] / total))
            for shape in range(before.size):
                hypothesis: Hypothesis = before.hypotheses[shape]
                is_silent: cython.int = self.phone_pairs[2 * voted[item] + 1] == 0
                hypothesis.cost += (
                    cost + self.silences[4 * letters + 2 * hypothesis.was_silent + is_silent]
                )
                hypothesis.was_silent = is_silent
                self.add_phone(cython.address(hypothesis), self.phone_pairs[2 * voted[item]])
                self.add_phone(cython.address(hypothesis), self.phone_pairs[2 * voted[item] + 1])
                offer(beam, cython.address(hypothesis))

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def add_phone(self, hypothesis: HypothesisPointer, phone: cython.int) -> cython.void:
        if phone == 0 or hypothesis.length == MOST_PHONES:
            return
        hypothesis.phones[hypothesis.length] = phone
        hypothesis.length += 1
        trigram: cython.int = hypothesis.phone_history * 64 + phone
        hypothesis.cost += self.trigrams[trigram]
        hypothesis.phone_history = trigram % (64 * 64)
        if self.vowel_ranks[phone]:
            fourgram: cython.int = hypothesis.vowel_history * self.vowels + self.vowel_ranks[phone]
            hypothesis.cost += self.vowel_fourgrams[fourgram]
            hypothesis.vowel_history = fourgram % (self.vowels * self.vowels * self.vowels)
