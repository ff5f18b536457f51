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
from cython.cimports.libc.string import memset
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import UNIT, Bits, Bytes, Codes, Symbols
from cython.cimports.spellgui.engine.kernel.phone_beam import (
    MOST_PHONES,
    MOST_SHAPES,
    OUTPUTS,
    RULES_MIXED,
    Contexts,
    Hypothesis,
    HypothesisPointer,
    PhoneBeam,
    PhoneBeamPointer,
    Voted,
    Votes,
    has_phones,
    offer,
)


@cython.cclass
class PhoneDecoder:
    """The arrays are those of engine/model/dictionary.py, which describes them."""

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
        best: PhoneBeam = cython.declare(PhoneBeam)
        index: cython.int
        with cython.nogil:
            self.guess(word, length, cython.address(best))
        found = []
        for index in range(min(count, best.size)):
            hypothesis: HypothesisPointer = cython.address(best.hypotheses[index])
            phones: bytes = hypothesis.phones[: hypothesis.length]
            found.append((phones, hypothesis.cost - best.hypotheses[0].cost))
        return found

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def guess(self, word: Symbols, length: cython.int, best: PhoneBeamPointer) -> cython.void:
        beam: PhoneBeam = cython.declare(PhoneBeam)
        index: cython.int
        beam.size = 1
        memset(beam.hypotheses, 0, cython.sizeof(Hypothesis))
        for index in range(length):
            extend_beam(self, word, length, index, cython.address(beam))
        best.size = 0
        for index in range(beam.size):
            hypothesis: HypothesisPointer = cython.address(beam.hypotheses[index])
            hypothesis.cost += self.trigrams[hypothesis.phone_history * 64]
            hypothesis.cost += self.vowel_fourgrams[hypothesis.vowel_history * self.vowels]
            # Equal phones end at equal costs, so the first of them is still the best.
            if hypothesis.length and not has_phones(best, hypothesis):
                offer(best, hypothesis)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def hash_contexts(
    model: PhoneDecoder, word: Symbols, length: cython.int, index: cython.int, keys: Contexts
) -> cython.int:
    """Those of this letter, in order of their shapes. Their rules are fetched all at once."""
    count: cython.int = 0
    shape: cython.int
    letter: cython.int
    for shape in range(min(model.shapes.shape[0] // 2, MOST_SHAPES)):
        left: cython.int = model.shapes[2 * shape]
        first: cython.int = index - left
        last: cython.int = index + model.shapes[2 * shape + 1]
        if first < 0 or last >= length:
            continue
        key: Bits = 0
        for letter in range(first, last + 1):
            key = key << 6 | word[letter]
        key = key << 5 | left << 2 | (first == 0) << 1 | (last == length - 1)
        keys[count] = key * cython.cast(Bits, 0x5851F42D4C957F2D)
        slot: cython.int = (keys[count] >> 32) * model.slots >> 32
        prefetch(cython.address(model.checks[slot]))
        prefetch(cython.address(model.outputs[2 * slot * OUTPUTS]))
        count += 1
    return count


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def extend_beam(
    model: PhoneDecoder,
    word: Symbols,
    length: cython.int,
    index: cython.int,
    beam: PhoneBeamPointer,
) -> cython.void:
    keys: Contexts = cython.declare(Contexts)
    contexts: cython.int = hash_contexts(model, word, length, index, keys)
    votes: Votes = cython.declare(Votes)
    voted: Voted = cython.declare(Voted)
    choices: cython.int = 0
    matched: cython.int = 0
    total: cython.double = 0
    shape: cython.int
    item: cython.int
    for item in range(256):
        votes[item] = 0
    for shape in range(contexts):
        slot: cython.int = (keys[shape] >> 32) * model.slots >> 32
        check: cython.uint = keys[shape] >> 16 | 1
        while model.checks[slot] and model.checks[slot] != check:
            slot += 1
        if not model.checks[slot]:
            continue
        # The longer forms of a rule that leaves no doubt are not stored, so it stands for
        # them. Of the other rules, each weighs half of the one before.
        is_sure: cython.bint = model.outputs[2 * slot * OUTPUTS + 1] == 255
        if matched == RULES_MIXED and not is_sure:
            continue
        for item in range(OUTPUTS):
            phone_pair: cython.int = model.outputs[2 * (slot * OUTPUTS + item)]
            vote: cython.int = model.outputs[2 * (slot * OUTPUTS + item) + 1]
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
            is_silent: cython.int = model.phone_pairs[2 * voted[item] + 1] == 0
            hypothesis.cost += (
                cost + model.silences[4 * letters + 2 * hypothesis.was_silent + is_silent]
            )
            hypothesis.was_silent = is_silent
            add_phone(model, cython.address(hypothesis), model.phone_pairs[2 * voted[item]])
            add_phone(model, cython.address(hypothesis), model.phone_pairs[2 * voted[item] + 1])
            offer(beam, cython.address(hypothesis))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_phone(model: PhoneDecoder, hypothesis: HypothesisPointer, phone: cython.int) -> cython.void:
    if phone == 0 or hypothesis.length == MOST_PHONES:
        return
    hypothesis.phones[hypothesis.length] = phone
    hypothesis.length += 1
    trigram: cython.int = hypothesis.phone_history * 64 + phone
    hypothesis.cost += model.trigrams[trigram]
    hypothesis.phone_history = trigram % (64 * 64)
    if model.vowel_ranks[phone]:
        fourgram: cython.int = hypothesis.vowel_history * model.vowels + model.vowel_ranks[phone]
        hypothesis.cost += model.vowel_fourgrams[fourgram]
        hypothesis.vowel_history = fourgram % (model.vowels * model.vowels * model.vowels)
