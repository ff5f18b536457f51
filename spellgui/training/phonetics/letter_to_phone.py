"""Trains Fisher's n-gram letter-to-phone model with Toutanova and Moore's extensions.

A rule gives a letter's phones from up to four letters on each side: in *ab.b.ot* the b is
silent. kernel/phones.py says how rules are combined.
"""

import numpy as np

from spellgui.engine.model.alphabet import Alphabet, Strings
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.dictionary import LetterToPhone
from spellgui.training.phonetics.alignment import align_phones
from spellgui.training.phonetics.pronunciations import PhoneSet, Pronunciations

_REACH = 4
_OUTPUTS = 4
_HASH = np.uint64(0x5851F42D4C957F2D)
_PHONES_WEIGHT, _VOWELS_WEIGHT, _SILENCES_WEIGHT = 0.15, 0.05, 0.2  # of the costs of sequences


def train_letter_to_phone(
    said: Pronunciations, alphabet: Alphabet, phone_set: PhoneSet
) -> LetterToPhone:
    words = alphabet.pack(word for word in said for _ in said[word])
    phones = [phone_set.encode(each) for word in said for each in said[word]]
    phone_pairs = align_phones(words, Strings.pack(phones))
    kinds, counts = np.unique(phone_pairs[phone_pairs >= 0], return_counts=True)
    kinds = np.sort(kinds[np.argsort(-counts, kind="stable")[:255]])
    labels = np.where(np.isin(phone_pairs, kinds), np.searchsorted(kinds, phone_pairs), -1)
    # More letters are more specific; among equals, the letters to the right say more.
    shapes = sorted(
        ((left, right) for left in range(_REACH + 1) for right in range(_REACH + 1)),
        key=lambda shape: (-sum(shape), abs(shape[1] - shape[0] - 0.5)),
    )
    slots, checks, outputs = _hash_table(*_context_rules(words, labels, shapes))
    vowel_ranks = np.zeros(64, np.uint8)
    ranked_vowels = sorted(phone_set.vowels)[:30]
    vowel_ranks[ranked_vowels] = np.arange(1, len(ranked_vowels) + 1)
    to_vowels = vowel_ranks.tobytes().ljust(256, b"\0")
    vowel_strings = [string.translate(to_vowels).replace(b"\0", b"") for string in phones]
    return LetterToPhone(
        np.array([slots]),
        checks,
        outputs,
        np.array(shapes, np.uint8).ravel(),
        np.column_stack(np.divmod(kinds, 64)).astype(np.uint8).ravel(),
        _sequence_costs(phones, 64, 3, _PHONES_WEIGHT),
        vowel_ranks,
        _sequence_costs(vowel_strings, len(ranked_vowels) + 1, 4, _VOWELS_WEIGHT),
        _silence_costs(words, phone_pairs, _SILENCES_WEIGHT),
    )


def _context_rules(
    words: Strings, labels: Array, shapes: list[tuple[int, int]]
) -> tuple[Array, Array]:
    """Each rule's key and outputs. A context is left out if a shorter one leaves no doubt."""
    owners = np.repeat(np.arange(len(words)), words.lengths)
    before = np.arange(len(owners)) - words.starts[owners]
    after = words.lengths[owners] - 1 - before
    settled: dict[tuple[int, int], Array] = {}
    all_keys, all_outputs = [], []
    for left, right in reversed(shapes):
        known = np.zeros(len(owners), bool)
        for shorter in (left - 1, right), (left, right - 1):
            known |= settled.get(shorter, False)
        places = np.flatnonzero((before >= left) & (after >= right) & (labels >= 0))
        keys = np.zeros(len(places), np.int64)
        for offset in range(-left, right + 1):
            keys = keys << 6 | words.symbols[places + offset]
        keys = keys << 5 | left << 2 | (before[places] == left) << 1 | (after[places] == right)
        keys, contexts = np.unique(keys, return_inverse=True)
        outputs, totals = _commonest_outputs(contexts, labels[places], len(keys))
        needed = np.bincount(contexts, ~known[places], len(keys)) > 0
        # One word is weak evidence: its rule gets half a vote, and is kept only if short.
        outputs[totals == 1, 0, 1] = 128
        known[places] |= (outputs[:, 0, 1] == 255)[contexts]
        needed &= (totals > 1) | (left + right <= 3)
        settled[left, right] = known
        all_keys.append(keys[needed])
        all_outputs.append(outputs[needed])
    return np.concatenate(all_keys), np.concatenate(all_outputs)


def _commonest_outputs(contexts: Array, labels: Array, count: int) -> tuple[Array, Array]:
    pairs, counts = np.unique(contexts * 256 + labels, return_counts=True)
    order = np.lexsort((-counts, pairs >> 8))
    owners, labels, counts = pairs[order] >> 8, pairs[order] & 255, counts[order]
    ranks = np.arange(len(owners)) - np.searchsorted(owners, owners)
    totals = np.bincount(owners, counts, count)
    kept = ranks < _OUTPUTS
    outputs = np.zeros((count, _OUTPUTS, 2), np.uint8)
    outputs[owners[kept], ranks[kept], 0] = labels[kept]
    outputs[owners[kept], ranks[kept], 1] = np.rint(255 * counts / totals[owners])[kept]
    return outputs, totals


def _hash_table(keys: Array, outputs: Array) -> tuple[int, Array, Array]:
    slots = len(keys) * 3 // 2 + 1
    hashes = keys.astype(np.uint64) * _HASH
    order = np.argsort(hashes)
    homes = ((hashes[order] >> np.uint64(32)) * np.uint64(slots) >> np.uint64(32)).astype(np.int64)
    # In order of their home slots, linear probing puts each key just behind the one before.
    steps = np.arange(len(keys))
    places = np.maximum.accumulate(homes - steps) + steps
    size = max(slots, int(places.max(initial=0)) + 1) + 1
    checks, table = np.zeros(size, np.uint32), np.zeros((size, _OUTPUTS, 2), np.uint8)
    checks[places] = (hashes[order] >> np.uint64(16)).astype(np.uint32) | 1
    table[places] = outputs[order]
    return slots, checks, table.ravel()


def _silence_costs(words: Strings, phone_pairs: Array, weight: float) -> Array:
    seconds = np.setdiff1d(np.flatnonzero(phone_pairs >= 0), words.starts)
    firsts, is_silent = seconds - 1, (phone_pairs == 0).astype(np.int64)
    is_last = np.isin(seconds + 1, words.starts).astype(np.int64)
    silences = 2 * is_silent[firsts] + is_silent[seconds]
    counts = np.full((64, 64, 2, 4), 0.2)
    np.add.at(counts, (words.symbols[firsts], words.symbols[seconds], is_last, silences), 1)
    costs = -UNIT * weight * np.log(counts / counts.sum(axis=-1, keepdims=True))
    return np.asarray(np.rint(costs).clip(0, 255), np.uint8).ravel()


def _sequence_costs(strings: list[bytes], base: int, order: int, weight: float) -> Array:
    """Weighted costs of every n-gram, each order smoothed towards the one below."""
    edge = bytes(order - 1)
    stream = np.frombuffer(edge + edge.join(strings) + edge, np.uint8).astype(np.int64)
    grams = np.lib.stride_tricks.sliding_window_view(stream, order)
    grams = grams[grams[:, -2:].any(axis=1)]
    probabilities = np.full(base, 1 / base)
    for size in range(1, order + 1):
        codes = grams[:, -size:] @ base ** np.arange(size)[::-1]
        counts = np.bincount(codes, minlength=base**size).reshape((base,) * size)
        probabilities = (counts + 5 * probabilities) / (counts.sum(axis=-1, keepdims=True) + 5)
    costs = np.rint(-UNIT * weight * np.log(probabilities)).clip(0, 255)
    return np.asarray(costs, np.uint8).ravel()
