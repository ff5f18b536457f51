"""The edit tagger: a small network on the states of the sentence model, which stays frozen.

It reads the attention values of three layers. Each is a linear map of the states below it, and a
reading keeps them anyway for its masks, so the tagger needs no pass and no graph of its own.
training/tagger/head.py is the same network, for training.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from pathlib import Path

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.model.files import open_model
from spellgui.engine.sentence.edits.tags import OUTPUTS, Tags

LAYERS = (5, 8, 11)  # counted from 0, so the last is the top one
HEADS = 4
BLOCKS = ("convolution1", "attention", "convolution2")


def states_of(memory: Sequence[Array]) -> Array:
    """A row for each subword, from a reading's keys and values."""
    values = np.concatenate([memory[2 * layer + 1] for layer in LAYERS])
    return values.transpose(1, 0, 2).reshape(values.shape[1], -1)


class Tagger:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        """Each layer has a flat `.weight` and a `.bias`."""
        self._layers = {
            layer: (
                arrays[f"{layer}.weight"].astype(np.float32).reshape(len(bias), -1).T,
                bias.astype(np.float32),
            )
            for name, bias in arrays.items()
            if (layer := name.removesuffix(".bias")) != name
        }

    @classmethod
    def load(cls, folder: Path) -> "Tagger":
        return cls(open_model(folder)[1])

    def tag(self, states: Array, places: Sequence[int]) -> Tags:
        """Of the subwords at these places in one sentence."""
        hidden = self._linear("input", states)
        for name in BLOCKS:
            block = self._attend if name == "attention" else self._convolve
            hidden += block(name, _normalised(hidden))
        scores = self._linear("output", _normalised(hidden[list(places)]))
        parts = np.split(scores, list(accumulate(OUTPUTS.values()))[:-1], axis=1)
        return Tags(*map(_log_softmax, parts))

    def _linear(self, name: str, rows: Array) -> Array:
        weight, bias = self._layers[name]
        return np.asarray(rows @ weight + bias)

    def _convolve(self, name: str, rows: Array) -> Array:
        padded = np.pad(rows, ((1, 1), (0, 0)))
        wide = self._linear(f"{name}.first", np.hstack([padded[:-2], rows, padded[2:]]))
        return self._linear(f"{name}.second", np.maximum(wide, 0))

    def _attend(self, name: str, rows: Array) -> Array:
        parts = self._linear(f"{name}.first", rows).reshape(len(rows), 3, HEADS, -1)
        queries, keys, values = parts.transpose(1, 2, 0, 3)
        scores = queries @ keys.transpose(0, 2, 1) / keys.shape[-1] ** 0.5
        attended = (np.exp(_log_softmax(scores)) @ values).transpose(1, 0, 2)
        return self._linear(f"{name}.second", attended.reshape(len(rows), -1))


def _normalised(rows: Array) -> Array:
    centred = rows - rows.mean(-1, keepdims=True)
    return np.asarray(centred / np.sqrt(centred.var(-1, keepdims=True) + 1e-5))


def _log_softmax(scores: Array) -> Array:
    shifted = scores - scores.max(-1, keepdims=True)
    return np.asarray(shifted - np.log(np.exp(shifted).sum(-1, keepdims=True)))
