"""Lets each word of a text compete with its rivals for its place. See engine/real_words.py."""

import cython
import numpy as np
from cython.cimports.libc.math import exp
from cython.cimports.spellgui.engine.kernel.layout import (
    UNIT,
    Floats,
    FloatsOut,
    Ints,
    IntsOut,
    Shorts,
    SignedShorts,
    Tokens,
    Wish,
)
from cython.cimports.spellgui.engine.kernel.network import Network
from cython.cimports.spellgui.engine.kernel.trigrams import Trigrams


@cython.final
@cython.cclass
class Contest:
    """The arrays are those of engine/rivals.py."""

    trigrams: Trigrams
    network: Network
    starts: Ints
    tokens: Shorts
    handicaps: SignedShorts
    trigram_weight: cython.double
    network_weight: cython.double

    def __init__(
        self,
        trigrams: Trigrams,
        network: Network | None,
        starts: Ints,
        tokens: Shorts,
        handicaps: SignedShorts,
        trigram_weight: cython.double,
        network_weight: cython.double,
    ) -> None:
        self.trigrams, self.network = trigrams, network
        self.starts, self.tokens, self.handicaps = starts, tokens, handicaps
        self.trigram_weight, self.network_weight = trigram_weight, network_weight

    def odds(
        self, stream: Ints, places: Ints, words: Ints, priors: Floats, odds: FloatsOut
    ) -> None:
        """The odds that the word at each place is one of its rivals; 0 where they are far below 1.

        `priors` are the log odds for each place, before any word is considered.
        """
        pairs: IntsOut = np.empty(stream.shape[0], np.int32)  # that end in each token
        index: cython.Py_ssize_t
        with cython.nogil:
            for index in range(1, stream.shape[0]):
                pairs[index] = self.trigrams.pair(stream[index - 1], stream[index])
            for index in range(places.shape[0]):
                word: cython.int = words[index]
                odds[index] = 0
                if word >= 0 and self.starts[word] < self.starts[word + 1]:
                    place: Tokens = cython.address(stream[places[index]])
                    own_pairs: Tokens = cython.address(pairs[places[index] - 1])
                    odds[index] = self.weigh(place, own_pairs, word, priors[index] * UNIT)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def weigh(
        self, place: Tokens, pairs: Tokens, word: cython.int, prior: cython.double
    ) -> cython.double:
        """The network is slow, so the trigrams first guess what both models will say.

        `pairs` begins with the pair that ends just before the place.
        """
        best_fit: cython.int = -8 * UNIT  # few rivals fit better
        in_reach: cython.int = -5 * UNIT // 2
        both_weights: cython.double = self.trigram_weight + self.network_weight
        run: Tokens = place - 1
        own: cython.int = 0
        step: cython.int
        for step in range(3):
            own += self.trigrams.step(pairs[step], run[step], pairs[step + 1], run[step + 1])
        wish: Wish = cython.declare(Wish)
        has_wish: cython.bint = False
        own_by_network: cython.int = 0
        total: cython.double = 0
        rival: cython.int
        for rival in range(self.starts[word], self.starts[word + 1]):
            lead: cython.double = prior - self.handicaps[rival]
            if lead + both_weights * (own - best_fit) < 0:
                break
            token: cython.int = self.tokens[rival]
            gain: cython.int = own - self.trigrams.fit(place, token, pairs[0], pairs[3])
            if lead + both_weights * gain < in_reach:
                continue
            lead += self.trigram_weight * gain
            if self.network_weight:
                if not has_wish:
                    self.network.wish(place, wish)
                    has_wish, own_by_network = True, self.network.fit(wish, place[0])
                lead += self.network_weight * (own_by_network - self.network.fit(wish, token))
            total += exp(lead / UNIT)
        return total
