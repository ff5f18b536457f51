"""Estimates a trigram model from text (interpolated Kneser-Ney) and packs one for the engine."""

from dataclasses import dataclass

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.error_model import look_up
from spellgui.engine.model.language_model import EDGE, RARE, STEPS, TrigramTables
from spellgui.engine.tokenizer import Tokenizer
from spellgui.text.tokens import fold

_DISCOUNT = 0.8


@dataclass(frozen=True)
class Level:
    """Sorted n-grams, 16 bits a token, with natural logs of probabilities and back-off weights."""

    keys: Array
    logs: Array
    backoffs: Array


@dataclass(frozen=True)
class Ngrams:
    words: Level  # has every token
    pairs: Level
    triples: Level


def token_stream(text: str, dictionary: Dictionary) -> Array:
    tokenizer = Tokenizer(dictionary, dialect=0)
    passage = tokenizer.tokenize(text)
    words, lexicon = passage.words.copy(), dictionary.lexicon
    for index in np.flatnonzero(words < 0).tolist():
        words[index] = lexicon.words.get(fold(passage.span(index)), -1)
    return passage.stream(np.where(words < 0, RARE, lexicon.tokens[words]))[0]


def count_ngrams(stream: Array, token_count: int) -> Ngrams:
    """`stream` is the text's tokens, with EDGE between sentences and -1 where context breaks."""
    stream = stream.astype(np.int64)
    usable = stream > RARE
    pair_keys = (stream[:-1] << 16 | stream[1:])[usable[:-1] & usable[1:]]
    triple_keys = stream[:-2] << 32 | stream[1:-1] << 16 | stream[2:]
    triple_keys = triple_keys[usable[:-2] & (stream[1:-1] > EDGE) & usable[2:]]
    pair_keys, pair_counts = np.unique(pair_keys, return_counts=True)
    triple_keys, triple_counts = np.unique(triple_keys, return_counts=True)

    # Kneser and Ney: a shorter n-gram counts once for each token that it was seen after.
    endings, seen_after = np.unique(triple_keys & 0xFFFFFFFF, return_counts=True)
    seen_after = look_up(endings, seen_after, pair_keys, 1)
    pair_counts = np.where(pair_keys >> 16 == EDGE, pair_counts, seen_after)
    word_counts = np.bincount(pair_keys & 0xFFFF, minlength=token_count) + 0.5
    word_logs = np.log(word_counts / word_counts.sum())

    tokens = np.arange(token_count)
    pair_logs, word_backoffs = _discount(
        pair_keys, pair_counts, tokens, word_logs[pair_keys & 0xFFFF]
    )
    shorter = look_up(pair_keys, pair_logs, triple_keys & 0xFFFFFFFF, 0.0)
    triple_logs, pair_backoffs = _discount(triple_keys, triple_counts, pair_keys, shorter)
    return Ngrams(
        Level(tokens, word_logs, word_backoffs),
        Level(pair_keys, pair_logs, pair_backoffs),
        Level(triple_keys, triple_logs, np.zeros(len(triple_keys))),
    )


def _discount(keys: Array, counts: Array, histories: Array, shorter: Array) -> tuple[Array, Array]:
    owners = np.searchsorted(histories, keys >> 16)
    totals = np.bincount(owners, counts, len(histories))
    kinds = np.bincount(owners, minlength=len(histories))
    spare = np.where(totals > 0, _DISCOUNT * kinds / np.maximum(totals, 1), 1)
    probabilities = (counts - _DISCOUNT) / totals[owners] + spare[owners] * np.exp(shorter)
    return np.log(probabilities), np.log(spare)


def pruned(ngrams: Ngrams, tolerance: float) -> Ngrams:
    """Without the pairs that begin no triple and that backing off gets right within some nats."""
    words, pairs = ngrams.words, ngrams.pairs
    backed_off = words.backoffs[pairs.keys >> 16] + words.logs[pairs.keys & 0xFFFF]
    kept = (abs(pairs.logs - backed_off) > tolerance) | np.isin(
        pairs.keys, ngrams.triples.keys >> 16
    )
    return Ngrams(
        words, Level(pairs.keys[kept], pairs.logs[kept], pairs.backoffs[kept]), ngrams.triples
    )


def pack_ngrams(ngrams: Ngrams) -> TrigramTables:
    words, pairs, triples = ngrams.words, ngrams.pairs, ngrams.triples

    def steps(logs: Array) -> Array:
        # The spare item keeps the kernel's pointers valid in a model without n-grams.
        return np.append(np.rint(-STEPS * logs).clip(-128, 127), 0).astype(np.int8)

    def tokens(level: Level) -> Array:
        return np.append(level.keys & 0xFFFF, 0).astype(np.uint16)

    def starts(level: Level, below: Level) -> Array:
        firsts = np.searchsorted(below.keys >> 16, level.keys)
        return np.append(firsts, len(below.keys)).astype(np.int32)

    return TrigramTables(
        steps(words.backoffs),
        starts(words, pairs),
        tokens(pairs),
        steps(pairs.logs - words.logs[pairs.keys & 0xFFFF]),
        steps(pairs.backoffs),
        starts(pairs, triples),
        tokens(triples),
        steps(triples.logs - words.logs[triples.keys & 0xFFFF]),
    )
