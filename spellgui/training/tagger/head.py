"""Trains the network that engine/sentence/edits/tagger.py runs."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from random import Random

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.edits.tagger import BLOCKS, HEADS, LAYERS
from spellgui.engine.sentence.edits.tags import OUTPUTS
from spellgui.training.tagger.examples import UNTAGGED, Lot

_WIDTH = 256
_GROUP, _GROUPS = 320, 3  # subwords in sentences of one length, and such groups in a step
_RATE, _DECAY = 1.5e-3, 0.1
_DROPOUT = 0.15
_WHITENING = 0.35  # 0.5 would make every direction as strong as any other
_STEPS_IN_ONE = 24  # whitened states are kept in 8 bits
_NAMING = 0.5  # the weight in the loss of which word is missing or meant


class _Block(nn.Module):
    def __init__(self, attends: bool) -> None:
        super().__init__()
        self.attends = attends
        self.first = nn.Linear(_WIDTH, 3 * _WIDTH) if attends else nn.Linear(3 * _WIDTH, _WIDTH)
        self.second = nn.Linear(_WIDTH, _WIDTH)

    def forward(self, rows: Tensor) -> Tensor:
        if self.attends:
            parts = self.first(rows).unflatten(2, (3, HEADS, -1)).permute(2, 0, 3, 1, 4)
            mixed = functional.scaled_dot_product_attention(*parts).transpose(1, 2).flatten(2)
        else:
            padded = functional.pad(rows, (0, 0, 1, 1))
            mixed = self.first(torch.cat([padded[:, :-2], rows, padded[:, 2:]], 2)).relu()
        changes: Tensor = self.second(mixed)
        return changes


class Head(nn.Module):
    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.input = nn.Linear(inputs, _WIDTH)
        for name in BLOCKS:
            self.add_module(name, _Block(name == "attention"))
        self.output = nn.Linear(_WIDTH, sum(OUTPUTS.values()))

    def forward(self, states: Tensor) -> Tensor:
        hidden = self.input(states)
        for name in BLOCKS:
            hidden = hidden + self.get_submodule(name)(functional.layer_norm(hidden, (_WIDTH,)))
        scores: Tensor = self.output(functional.layer_norm(hidden, (_WIDTH,)))
        return scores


class _Whitening:
    """Values are stretched very unevenly, and the weak directions would be learned too slowly."""

    def __init__(self, sample: Array) -> None:
        rows = torch.from_numpy(sample.astype(np.float32))
        self.mean, self.matrices = rows.mean(0), []
        for layer in (rows - self.mean).chunk(len(LAYERS), 1):
            variances, axes = torch.linalg.eigh(layer.T @ layer / len(layer))
            scales = (variances + 0.01 * variances.mean()) ** -_WHITENING
            scales /= (variances * scales**2).mean().sqrt()
            self.matrices.append(axes * scales @ axes.T)

    def packed(self, states: Array) -> Tensor:
        layers = (torch.from_numpy(np.array(states)).float() - self.mean).chunk(len(LAYERS), 1)
        white = torch.cat([rows @ own for rows, own in zip(layers, self.matrices, strict=True)], 1)
        return (white * _STEPS_IN_ONE).round().clamp(-127, 127).to(torch.int8)


class Training:
    def __init__(self, lots: Sequence[Lot], epochs: int) -> None:
        torch.manual_seed(0)
        self._whitening = _Whitening(np.concatenate([lot.states[:: len(lots)] for lot in lots]))
        self._by_length: dict[int, list[tuple[Tensor, Tensor]]] = defaultdict(list)
        for lot in lots:
            states, tags = self._whitening.packed(lot.states), torch.from_numpy(lot.tags).long()
            for start, end in pairwise(lot.starts.tolist()):
                self._by_length[end - start].append((states[start:end], tags[start:end]))
        self.head = Head(lots[0].states.shape[1])
        self.optimiser = torch.optim.AdamW(
            self.head.parameters(), betas=(0.9, 0.98), weight_decay=_DECAY, fused=True
        )
        self._epochs = epochs
        content = b"".join(lot.tags.tobytes() for lot in lots) + Path(__file__).read_bytes()
        self._name = f"{epochs}-epochs-{hashlib.sha256(content).hexdigest()[:16]}.pt"
        # Drawing a new mask for each step would take a fifth of the time.
        self._masks = functional.dropout(torch.ones(4096, self.head.input.in_features), _DROPOUT)
        self._masks /= _STEPS_IN_ONE

    def run(self, cache: Path) -> Iterator[tuple[int, float]]:
        """Each epoch's number and loss. It goes on from the last that the cache has."""
        path, done = cache / self._name, 0
        if path.exists():
            done, head, optimiser = torch.load(path, weights_only=True)
            self.head.load_state_dict(head)
            self.optimiser.load_state_dict(optimiser)
        for number in range(done, self._epochs):
            loss = self.epoch(number)
            saved = [number + 1, self.head.state_dict(), self.optimiser.state_dict()]
            torch.save(saved, cache / "unfinished.pt")
            (cache / "unfinished.pt").replace(path)
            yield number + 1, loss

    def epoch(self, number: int) -> float:
        """The mean loss for each subword."""
        random, total, count = Random(number), 0.0, 0
        groups = list(self._groups(random))
        random.shuffle(groups)
        for first in range(0, len(groups), _GROUPS):
            done = (number + first / len(groups)) / self._epochs
            self.optimiser.param_groups[0]["lr"] = _RATE * min(30 * done + 0.01, 1 - done)
            self.optimiser.zero_grad()
            for group in groups[first : first + _GROUPS]:
                states, tags = (torch.stack(each) for each in zip(*group, strict=True))
                size = states.shape[0] * states.shape[1]
                at = random.randrange(len(self._masks) - size)
                scores = self.head(states * self._masks[at : at + size].view(states.shape))
                loss = _loss(scores.flatten(0, 1), tags.flatten(0, 1))
                torch.autograd.backward(loss / (_GROUP * _GROUPS))
                total, count = total + loss.item(), count + size
            nn.utils.clip_grad_norm_(self.head.parameters(), 1)
            self.optimiser.step()
        return total / count

    def arrays(self) -> dict[str, Array]:
        """For `Tagger`, with the whitening folded into the first layer."""
        weights = dict(self.head.state_dict())
        parts = zip(
            weights["input.weight"].chunk(len(LAYERS), 1), self._whitening.matrices, strict=True
        )
        first = torch.cat([own @ matrix.T for own, matrix in parts], 1)
        weights["input.weight"] = first = first.half().float()
        weights["input.bias"] = weights["input.bias"] - first @ self._whitening.mean
        return {
            name: array.numpy().astype(np.float16 if array.ndim > 1 else np.float32).ravel()
            for name, array in weights.items()
        }

    def _groups(self, random: Random) -> Iterator[list[tuple[Tensor, Tensor]]]:
        """Sentences of one length need no padding."""
        for length, own in sorted(self._by_length.items()):
            sentences, size = random.sample(own, len(own)), max(round(_GROUP / length), 1)
            yield from (sentences[at : at + size] for at in range(0, len(sentences), size))


def _loss(scores: Tensor, tags: Tensor) -> Tensor:
    parts = zip(OUTPUTS, torch.split(scores, list(OUTPUTS.values()), 1), tags.T, strict=True)
    losses = [
        functional.cross_entropy(own, wanted, ignore_index=UNTAGGED, reduction="sum")
        * (_NAMING if name in ("missing", "meant") else 1)
        for name, own, wanted in parts
    ]
    return torch.stack(losses).sum()
