"""Cuts made-up passages into sentences as the second pass does, and has the network read them.

Reading is nearly all the cost of training, so each lot's states are kept on disk under the hash of
its subwords. Tags are made anew each time.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.edits.tagger import states_of
from spellgui.engine.sentence.edits.tags import OUTPUTS, MarkTag, number_of
from spellgui.engine.sentence.network import END, START, MaskedLanguageModel
from spellgui.engine.sentence.sentences import MOST_WORDS, SubwordTable, sentence_spans
from spellgui.engine.tokenizer import Tokenizer
from spellgui.training.tagger.draft import Spoilt, Word
from spellgui.training.tagger.prose import Prose
from spellgui.training.tagger.usage import WordFacts
from spellgui.training.tagger.writers import WRITERS, write

UNTAGGED = -100
LOT = 50_000  # subwords
_AT_ONCE = 110  # subwords, from which the network's weights are fetched at little cost for each


@dataclass(frozen=True)
class Lot:
    """One row a subword."""

    states: Array
    tags: Array  # a column for each of OUTPUTS
    starts: Array  # of the sentences, and the end of the last


class Examples:
    def __init__(
        self, prose: Prose, usage: WordFacts, tokenizer: Tokenizer, network: MaskedLanguageModel
    ) -> None:
        self._prose, self._usage, self._tokenizer, self._network = prose, usage, tokenizer, network

    def lot(self, seed: int, cache: Path) -> Lot:
        random, sentences, tags, size = Random(seed), [], [], 0
        writer = WRITERS[seed % len(WRITERS)]
        while size < LOT:
            draft = write(writer, self._prose, self._usage, self._tokenizer, random)
            for subwords, rows in self.tagged(draft):
                sentences.append(subwords)
                tags.append(rows)
                size += len(subwords)
        path = cache / f"{hashlib.sha256(repr(sentences).encode()).hexdigest()[:16]}.npy"
        if not path.exists():
            np.save(unfinished := cache / "unfinished.npy", np.concatenate(self._read(sentences)))
            unfinished.replace(path)
        return Lot(np.load(path, "r"), np.concatenate(tags), np.cumsum([0, *map(len, sentences)]))

    def tagged(self, draft: Spoilt) -> Iterator[tuple[list[int], Array]]:
        """Each sentence's subwords. A word's tags are at its first, and the last mark's at END."""
        text, words = draft.text()
        passage = self._tokenizer.tokenize(text)
        if [*passage.starts.tolist(), len(text)] != list(words):
            return
        for start, end, indices in sentence_spans(passage):
            sentence = self._tokenizer.tokenize(text[start:end])
            if len(sentence) != len(indices):
                continue
            table = SubwordTable(self._network, sentence, {})
            rows = np.full((len(table.subwords) + 2, len(OUTPUTS)), UNTAGGED, np.int16)
            rows[np.add(table.starts, 1)] = [_tags(draft.words[at]) for at in indices]
            rows[table.starts[0] + 1, 1] = UNTAGGED
            if len(indices) < MOST_WORDS:
                last = draft.words[indices.stop].mark
                rows[-1, 1] = last if last in (MarkTag.STOP, MarkTag.QUESTION) else MarkTag.KEEP
            yield [START, *table.subwords, END], rows

    def _read(self, sentences: list[list[int]]) -> list[Array]:
        states, batch = [], []
        for sentence in sentences:
            batch.append(sentence)
            if sum(map(len, batch)) >= _AT_ONCE or sentence is sentences[-1]:
                owners = np.repeat(range(len(batch)), list(map(len, batch)))
                subwords = [subword for each in batch for subword in each]
                positions = [at for each in batch for at in range(len(each))]
                read = self._network.predict(subwords, positions, owners[:, None] == owners, [])
                states.append(states_of(read.memory).astype(np.float16))
                batch = []
        return states


def _tags(word: Word) -> list[int]:
    missing = number_of(word.missing) if word.missing else UNTAGGED
    meant = number_of(word.meant) if word.meant else UNTAGGED
    return [word.change, word.mark, word.case, bool(word.missing), missing, meant]
