"""Runs the masked language model, which storage/sentence_model/conversion.py built.

The caller gives each subword's position and what it may attend to. A run can also attend to the
keys and values of an earlier run, so asking about one word need not compute its sentence again.
"""

import os
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.files import GRAPH, TOKENIZER, lacking, verify
from spellgui.errors import ModelError

START, END, MASK_SUBWORD = 0, 2, 50264
_HIDDEN = np.float32(-1e4)  # added to an attention score
_REMEMBERED = 5000


class Prediction(NamedTuple):
    log_probabilities: Array  # of every subword of the vocabulary, at each wanted place
    memory: list[Array]  # each layer's keys and values


class MaskedLanguageModel:
    def __init__(self, folder: Path) -> None:
        verify(folder)
        # ONNX Runtime reports to its makers unless this is set before it loads.
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        try:
            import onnxruntime
            from tokenizers import Tokenizer

            onnxruntime.disable_telemetry_events()
            options = onnxruntime.SessionOptions()
            options.intra_op_num_threads = 1
            options.enable_mem_pattern = options.enable_cpu_mem_arena = False
            options.log_severity_level = 4
            self._tokenizer = Tokenizer.from_file(str(folder / TOKENIZER)).compile()
            self._runtime = onnxruntime.InferenceSession(
                str(folder / GRAPH), options, ["CPUExecutionProvider"]
            )
        except ModuleNotFoundError as error:
            raise ModelError(lacking(error.name)) from None
        except Exception as error:  # Both libraries raise plain Exceptions.
            raise ModelError(f"The sentence model in {folder} cannot be run: {error}.") from error
        inputs = self._runtime.get_inputs()
        self._input_names = [each.name for each in inputs]
        self._no_memory = [
            np.zeros([size if isinstance(size, int) else 0 for size in each.shape], np.float32)
            for each in inputs[4:]
        ]
        self.subwords_of = lru_cache(_REMEMBERED)(self._subwords_of)

    def text_of(self, subword: int) -> str:
        return self._tokenizer.decode([subword])

    def predict(
        self,
        subwords: Sequence[int],
        positions: Sequence[int],
        visible: Array,
        wanted: Sequence[int],
        memory: list[Array] | None = None,
    ) -> Prediction:
        """`visible` has a row for each subword, and a column for those in `memory`, then these."""
        numbers = (np.array(each, np.int64) for each in (subwords, positions, wanted))
        inputs = [*numbers, ~visible * _HIDDEN, *(memory or self._no_memory)]
        outputs = self._runtime.run(None, dict(zip(self._input_names, inputs, strict=True)))
        return Prediction(outputs[0], outputs[1:])

    def _subwords_of(self, text: str) -> tuple[int, ...]:
        whole = text.encode(errors="replace").decode()  # Half a surrogate pair is no text.
        # A writer's own "<mask>" is plain text.
        found = self._tokenizer.encode(whole, add_special_tokens=False, encode_special_tokens=True)
        return tuple(found.ids)
