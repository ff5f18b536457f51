"""A small network that says which words suit three neighbours on each side.

Trigrams know only the word sequences that they have seen. This knows that *her husband* is like
*his wife*: the six neighbours' vectors pass through one hidden layer to give a context vector,
and a word fits as far as its own vector points the same way.
"""

import cython
from cython.cimports.spellgui.engine.kernel.lanes import add_hidden_layer, prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    REACH,
    UNIT,
    WIDTH,
    Around,
    AroundVector,
    ContextVector,
    FloatPointer,
    Floats,
    Ints,
    IntsOut,
    SignedBytes,
    SignedShorts,
    Tokens,
)


@cython.cclass
class Network:
    """The arrays are those of `NetworkTables` in engine/model/language_model.py."""

    def __init__(
        self,
        inputs: SignedBytes,
        first: SignedShorts,
        first_bias: Ints,
        second: Floats,
        second_bias: Floats,
        outputs: SignedBytes,
    ) -> None:
        self.inputs, self.first, self.first_bias = inputs, first, first_bias
        self.second, self.second_bias, self.outputs = second, second_bias, outputs
        self.blank = inputs.shape[0] // WIDTH - 1

    def context_costs(self, tokens: Ints, around: tuple[int, ...], costs: IntsOut) -> None:
        """For each token, the cost that the neighbours add to its own."""
        text: Around = cython.declare(Around)
        context_vector: ContextVector = cython.declare(ContextVector)
        index: cython.Py_ssize_t
        for index in range(REACH):
            text[index], text[REACH + 1 + index] = around[index], around[REACH + index]
        with cython.nogil:
            for index in range(min(tokens.shape[0], 32)):
                prefetch(cython.address(self.outputs[min(tokens[index], self.blank) * WIDTH]))
            self.context_vector(cython.address(text[REACH]), context_vector)
            for index in range(tokens.shape[0]):
                costs[index] = self.context_cost(context_vector, tokens[index])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def context_vector(self, place: Tokens, context_vector: FloatPointer) -> cython.void:
        """`place` points at the word in a run of tokens."""
        vector: AroundVector = cython.declare(AroundVector)
        side: cython.int
        step: cython.int
        index: cython.Py_ssize_t
        for side in range(-1, 2, 2):
            has_ended: cython.bint = False
            for step in range(1, REACH + 1):
                token: cython.int = -1 if has_ended else place[side * step]
                has_ended = token < 0 or token == 1
                token = self.blank if token < 0 else token if token < self.blank else 0
                slot: cython.int = REACH + side * step - (side > 0)
                for index in range(WIDTH):
                    vector[slot * WIDTH + index] = self.inputs[token * WIDTH + index]
        for index in range(WIDTH):
            context_vector[index] = self.second_bias[index]
        add_hidden_layer(
            vector,
            self.first_bias.shape[0],
            cython.address(self.first[0]),
            cython.address(self.first_bias[0]),
            cython.address(self.second[0]),
            context_vector,
        )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def context_cost(self, context_vector: FloatPointer, token: cython.int) -> cython.int:
        first: cython.Py_ssize_t = (token if token < self.blank else 0) * WIDTH
        total: cython.float = 0
        index: cython.Py_ssize_t
        for index in range(WIDTH):
            total += context_vector[index] * self.outputs[first + index]
        cost: cython.int = cython.cast(cython.int, -UNIT * total)
        return cost
