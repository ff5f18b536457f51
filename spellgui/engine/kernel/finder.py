"""Finds one string's candidates, scores them by letters and by sounds, and weighs that evidence.

engine/suggest/candidates.py has the method and its limits, and engine/weights.py the features.
"""

from typing import Any

import cython
from cython.cimports.cpython.buffer import PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cython.cimports.cpython.unicode import PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from cython.cimports.libc.stdlib import free
from cython.cimports.spellgui.engine.kernel.candidate_list import (
    CandidatePointer,
    Candidates,
    CandidatesPointer,
    add_candidate,
    close_candidates,
    open_candidates,
    sort_candidates,
)
from cython.cimports.spellgui.engine.kernel.finder import (
    HOPELESS,
    NAME,
    NEAR_MISSES,
    Beam,
    Limits,
    LimitsPointer,
    Weights,
    WeightsPointer,
)
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    BARRED,
    LONGEST,
    UNIT,
    Bits,
    Bytes,
    RuleNodes,
    Shorts,
    Symbols,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.one_edit import find_near
from cython.cimports.spellgui.engine.kernel.partition import Matches, PartitionScorer, open_matches
from cython.cimports.spellgui.engine.kernel.phone_beam import HypothesisPointer, PhoneBeam
from cython.cimports.spellgui.engine.kernel.phones import PhoneDecoder
from cython.cimports.spellgui.engine.kernel.search import TrieSearch
from cython.cimports.spellgui.engine.kernel.shortlist import Row
from cython.cimports.spellgui.engine.kernel.subsequence import SubsequenceFilter
from cython.cimports.spellgui.engine.kernel.typed import Typed


@cython.cfunc
def rules_of(errors: Any) -> RuleNodes:
    """A memoryview would take longer to make than `nearest` takes to run."""
    view = cython.declare(cython.Py_buffer)
    PyObject_GetBuffer(errors.trie, cython.address(view), PyBUF_SIMPLE)
    rules: RuleNodes = cython.cast(RuleNodes, view.buf)
    PyBuffer_Release(cython.address(view))
    return rules


@cython.cfunc
def beam_of(it: Any) -> Beam:
    return Beam(it.searched, it.width, it.margin * UNIT, it.filtered, it.aligned)


@cython.cfunc
def limits_of(it: Any) -> Limits:
    return Limits(
        it.kept, beam_of(it.letters), beam_of(it.sounds), it.easy, it.pronunciations, it.rescored
    )


@cython.cfunc
def weights_of(it: Any) -> Weights:
    return Weights(
        it.letters,
        it.letters_each,
        it.sounds,
        it.sounds_alike,
        it.rarity,
        it.grade,
        it.stray_letters,
    )


@cython.final
@cython.cclass
class Source:
    """The words by their letters, or by their phones."""

    search: TrieSearch
    scorer: PartitionScorer
    filter = cython.declare(SubsequenceFilter, visibility="public")  # None until it is needed

    def __init__(self, search: TrieSearch, scorer: PartitionScorer) -> None:
        self.search, self.scorer = search, scorer


@cython.final
@cython.cclass
class Finder:
    letters: Source
    sounds: Source
    decoder: PhoneDecoder
    rarity: Shorts
    grades: Bytes
    flags: Shorts
    tokens: Shorts
    alphabet: str
    lexicon: Any

    def __init__(
        self,
        letters: Source,
        sounds: Source | None,
        decoder: PhoneDecoder | None,
        lexicon: Any,
        alphabet: str,
    ) -> None:
        """`alphabet` has the letters that are one symbol each."""
        self.letters, self.decoder = letters, decoder
        self.sounds = sounds  # type: ignore[assignment]
        self.rarity, self.grades = lexicon.rarity, lexicon.grades
        self.flags, self.tokens = lexicon.flags, lexicon.tokens
        self.lexicon, self.alphabet = lexicon, alphabet

    def proposals(
        self, found: list[tuple[float, int]], kind: Any, first: str, bonus: cython.double
    ) -> dict[str, Any]:
        """A `Proposal` for each, by its key, with the bonus if that has this first letter."""
        word: cython.int
        score: cython.double
        for _, word in found:
            prefetch(cython.address(self.flags[word]))
            prefetch(cython.address(self.tokens[word]))
        proposals, new = {}, tuple.__new__
        for score, word in found:
            key: str = self.key(word)
            is_name: cython.bint = self.flags[word] & NAME != 0
            text = self.lexicon.spelling(word, key) if is_name else key
            score += bonus * key.startswith(first)
            rarity: cython.double = self.rarity[word] / cython.cast(cython.double, UNIT)
            proposals[key] = new(kind, (text, score, rarity, is_name, self.tokens[word], -1))
        return proposals

    @cython.ccall
    def key(self, word: cython.int) -> str:
        """From the symbols that were just scored: the lexicon's trie takes ten times as long."""
        codes: Row = cython.declare(Row)
        start: cython.int = self.letters.scorer.starts[word]
        length: cython.int = self.letters.scorer.starts[word + 1] - start
        place: cython.int
        for place in range(length):
            symbol: cython.int = self.letters.scorer.symbols[start + place]
            if symbol > len(self.alphabet) or length > LONGEST:
                return str(self.lexicon.words.restore_key(word))
            letter: cython.Py_UCS4 = self.alphabet[symbol - 1]
            codes[place] = letter
        key: str = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, codes, length)
        return key

    def find(
        self,
        typed: bytes,
        channel: Any,
        weights: Any,
        limits: Any,
        wanted: dict[int, int],
        kept: cython.int,
    ) -> list[tuple[float, int]]:
        """Scores and words, the best first. Each of `wanted` costs no more than is given.

        The searches by letters leave the first `kept` symbols as they are.
        """
        if not 0 < len(typed) <= LONGEST:
            return []
        own_weights: Weights = weights_of(weights)
        own_limits: Limits = limits_of(limits)
        letters: Typed = Typed.__new__(Typed)
        letters.read(rules_of(channel.letters), typed, len(typed))
        sounds: Typed = Typed.__new__(Typed)
        if channel.sounds is None or self.sounds is None or self.decoder is None:
            own_limits.pronunciations = 0
        else:
            sounds.rules = rules_of(channel.sounds)
        found: Candidates = cython.declare(Candidates)
        forced: Candidates = cython.declare(Candidates)
        open_candidates(cython.address(found))
        open_candidates(cython.address(forced))
        for word, cost in wanted.items():
            add_candidate(cython.address(forced), word, cost, False)
        with cython.nogil:
            self.gather(
                letters,
                min(kept, letters.length),
                sounds,
                cython.address(own_weights),
                cython.address(own_limits),
                cython.address(forced),
                cython.address(found),
            )
        best = [
            (found.items[index].score, found.items[index].word)
            for index in range(found.size)
            if index < own_limits.kept or found.items[index].is_wanted
        ]
        close_candidates(cython.address(forced))
        close_candidates(cython.address(found))
        return best

    def nearest(
        self,
        typed: bytes,
        channel: Any,
        weights: Any,
    ) -> tuple[float, int] | None:
        """By letters, the best word that is one edit away."""
        symbols: Symbols = typed
        if not 0 < len(typed) <= LONGEST:
            return None
        length: cython.int = len(typed)
        found: Candidates = cython.declare(Candidates)
        open_candidates(cython.address(found))
        self.add_near(symbols, length, 0, cython.address(found))
        best = None
        if found.size:
            own_weights: Weights = weights_of(weights)
            letters: Typed = Typed.__new__(Typed)
            letters.read(rules_of(channel.letters), symbols, length)
            self.score_letters(letters, cython.address(found))
            self.weigh(letters, cython.address(own_weights), cython.address(found))
            best = found.items[0].score, found.items[0].word
        close_candidates(cython.address(found))
        return best

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def gather(
        self,
        letters: Typed,
        kept: cython.int,
        sounds: Typed,
        weights: WeightsPointer,
        limits: LimitsPointer,
        wanted: CandidatesPointer,
        found: CandidatesPointer,
    ) -> cython.void:
        said: PhoneBeam = cython.declare(PhoneBeam)
        beam: Beam = limits.letters
        index: cython.int
        other: cython.int
        self.letters.search.find(letters, kept, beam.searched, beam.width, beam.margin, found)
        # Where some word is one likely slip away, a far-fetched one has no chance.
        is_hard: cython.bint = True
        for index in range(found.size):
            is_hard &= found.items[index].letter_cost > limits.easy
        if beam.filtered and self.letters.filter is not None:
            aligned: cython.int = beam.aligned if is_hard else beam.aligned // 4
            self.letters.filter.find(letters, beam.filtered, aligned, found)
        self.add_near(letters.symbols, letters.length, kept, found)
        said.size = 0
        if limits.pronunciations:
            self.decoder.guess(letters.symbols, letters.length, cython.address(said))
        heard: HypothesisPointer = said.hypotheses
        if said.size:
            beam, other = limits.sounds, found.size
            sounds.read(sounds.rules, heard.phones, heard.length)
            self.sounds.search.find(sounds, 0, beam.searched, beam.width, beam.margin, found)
            if is_hard and beam.filtered and self.sounds.filter is not None:
                self.sounds.filter.find(sounds, beam.filtered, beam.aligned, found)
            for index in range(other, found.size):
                found.items[index].is_scored = False
        for index in range(wanted.size):
            add_candidate(found, wanted.items[index].word, 0, False)
        self.score_letters(letters, found)
        for index in range(found.size):
            each: CandidatePointer = found.items + index
            each.sound_cost = HOPELESS if said.size else each.letter_cost
            for other in range(wanted.size):
                if wanted.items[other].word == each.word:
                    most: cython.int = wanted.items[other].letter_cost
                    each.is_wanted, each.letter_cost = True, min(each.letter_cost, most)
                    each.sound_cost = min(each.sound_cost, most)
        if said.size:
            self.score_sounds(sounds, 0, found, found.size)
        self.weigh(letters, weights, found)
        if min(said.size, limits.pronunciations) > 1:
            for index in range(1, min(said.size, limits.pronunciations)):
                sounds.read(sounds.rules, heard[index].phones, heard[index].length)
                extra: cython.int = heard[index].cost - heard.cost
                self.score_sounds(sounds, extra, found, min(limits.rescored, found.size))
            self.weigh(letters, weights, found)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def add_near(
        self,
        symbols: Symbols,
        length: cython.int,
        kept: cython.int,
        found: CandidatesPointer,
    ) -> cython.void:
        """The commonest few that are new."""
        near: Candidates = cython.declare(Candidates)
        added: cython.int = 0
        index: cython.int
        open_candidates(cython.address(near))
        find_near(self.letters.search.nodes, symbols, length, kept, cython.address(near))
        for index in range(near.size):
            near.items[index].score = -self.letters.search.word_costs[near.items[index].word]
        sort_candidates(cython.address(near))
        for index in range(near.size):
            if added < NEAR_MISSES and near.items[index].score > -BARRED:
                added += add_candidate(found, near.items[index].word, 0, False)
        found.has_failed |= near.has_failed
        free(near.items)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def score_letters(self, letters: Typed, found: CandidatesPointer) -> cython.void:
        matches: Matches = cython.declare(Matches)
        index: cython.int
        fetch_entries(self.letters.scorer, found)
        open_matches(cython.address(matches), letters)
        for index in range(found.size):
            each: CandidatePointer = found.items + index
            prefetch(cython.address(self.rarity[each.word]))
            prefetch(cython.address(self.grades[each.word]))
            if not each.is_scored:
                each.letter_cost = each.sound_cost = self.letters.scorer.cost(
                    cython.address(matches), letters, each.word, HOPELESS
                )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def score_sounds(
        self, sounds: Typed, extra: cython.int, found: CandidatesPointer, count: cython.int
    ) -> cython.void:
        matches: Matches = cython.declare(Matches)
        index: cython.int
        fetch_entries(self.sounds.scorer, found)
        open_matches(cython.address(matches), sounds)
        for index in range(count):
            each: CandidatePointer = found.items + index
            each.sound_cost = extra + self.sounds.scorer.cost(
                cython.address(matches), sounds, each.word, each.sound_cost - extra
            )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def weigh(self, typed: Typed, weights: WeightsPointer, found: CandidatesPointer) -> cython.void:
        """Gives each its score, and puts the best first."""
        one: Bits = 1
        typed_symbols: Bits = 0
        place: cython.int
        index: cython.int
        for place in range(typed.length):
            typed_symbols |= one << typed.symbols[place]
        for index in range(found.size):
            each: CandidatePointer = found.items + index
            start: cython.int = self.letters.scorer.starts[each.word]
            length: cython.int = self.letters.scorer.starts[each.word + 1] - start
            strays: Bits = typed_symbols
            for place in range(start, start + length):
                strays &= ~(one << self.letters.scorer.symbols[place])
            score: cython.double = weights.letters + weights.letters_each / length
            score *= each.letter_cost
            score += weights.sounds * each.sound_cost + weights.rarity * self.rarity[each.word]
            score = score / UNIT + weights.grade * self.grades[each.word]
            alike: cython.double = max(1 - each.sound_cost / (2.0 * UNIT), 0)
            score += alike * weights.sounds_alike * length
            # A cheap rule, such as ph→f, has paid for all the letters that it brings.
            stray_count: cython.int = min(count_bits(strays), each.letter_cost // (3 * UNIT) + 1)
            each.score = score + (1 - alike) * weights.stray_letters * stray_count
        sort_candidates(found)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def fetch_entries(scorer: PartitionScorer, found: CandidatesPointer) -> cython.void:
    """From memory, all at once."""
    index: cython.int
    for index in range(found.size):
        start: cython.int = scorer.starts[scorer.first_entries[found.items[index].word]]
        prefetch(cython.address(scorer.symbols[start]))
