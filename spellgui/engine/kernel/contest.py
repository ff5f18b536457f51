"""Lets each word of a text compete with its rivals for its place."""

import cython
from cython.cimports.spellgui.engine.kernel.layout import UNREACHED, Ints, IntsOut, Shorts
from cython.cimports.spellgui.engine.kernel.trigrams import Trigrams


@cython.final
@cython.cclass
class Contest:
    """The arrays are those of engine/rivals.py."""

    language: Trigrams
    starts: Ints
    tokens: Shorts
    handicaps: Shorts
    best_fit: cython.int

    def __init__(
        self,
        language: Trigrams,
        starts: Ints,
        tokens: Shorts,
        handicaps: Shorts,
        best_fit: cython.int,
    ) -> None:
        self.language = language
        self.starts = starts
        self.tokens = tokens
        self.handicaps = handicaps
        self.best_fit = best_fit

    def leads(self, stream: Ints, places: Ints, words: Ints, needed: Ints, leads: IntsOut) -> None:
        """How far the best rival of the word at each place is ahead, if by more than is needed.

        A rival that could win only with a fit better than `best_fit` is not tried.
        """
        language: Trigrams = self.language
        index: cython.Py_ssize_t
        rival: cython.int
        with cython.nogil:
            for index in range(places.shape[0]):
                place: cython.int = places[index]
                last: cython.int = stream[place - 1]
                following: cython.int = stream[place + 1]
                beyond: cython.int = stream[place + 2]
                history: cython.int = language.pair(stream[place - 2], last)
                own: cython.int = language.fit(history, last, stream[place], following, beyond)
                best: cython.int = needed[index]
                for rival in range(self.starts[words[index]], self.starts[words[index] + 1]):
                    start: cython.int = own - self.handicaps[rival]
                    if start - self.best_fit <= best:
                        break
                    token: cython.int = self.tokens[rival]
                    best = max(best, start - language.fit(history, last, token, following, beyond))
                leads[index] = best if best > needed[index] else -UNREACHED
