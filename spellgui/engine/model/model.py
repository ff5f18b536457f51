"""Everything that a model folder holds, as the engine's objects."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import marisa_trie

from spellgui.engine.model.confusion_sets import ConfusionSets
from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.error_model import ErrorModel
from spellgui.engine.model.files import open_model
from spellgui.engine.model.language_model import LanguageModel, NetworkTables, TrigramTables
from spellgui.engine.model.lexicon import trie_bytes, trie_from
from spellgui.engine.model.lookups.definitions import Definitions
from spellgui.engine.model.lookups.hunspell import HunspellLanguage, UnlistedWords
from spellgui.engine.model.lookups.rare_words import RareWords
from spellgui.engine.model.splits import SplitTables
from spellgui.text.dialects import parse_dialect


@dataclass(frozen=True)
class Channel:
    """How words get garbled: the part of a model that adapts to a writer."""

    letters: ErrorModel
    sounds: ErrorModel | None

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Channel":
        spoken = "sound_rules.trie" in arrays
        return cls(
            ErrorModel.from_arrays(arrays, "letter_rules"),
            ErrorModel.from_arrays(arrays, "sound_rules") if spoken else None,
        )

    def arrays(self) -> dict[str, Array]:
        sounds = self.sounds.arrays("sound_rules") if self.sounds else {}
        return self.letters.arrays("letter_rules") | sounds


@dataclass(frozen=True)
class Model:
    dialects: tuple[str, ...]
    dictionary: Dictionary
    channel: Channel
    trigrams: TrigramTables
    network: NetworkTables | None
    pairs: marisa_trie.Trie  # "typed\tintended" for the pairs that are remembered whole
    confusion_sets: ConfusionSets
    splits: SplitTables
    definitions: Definitions
    fingerprint: str = ""
    predecessors: tuple[str, ...] = ()  # fingerprints of earlier models with the same symbols
    rare_words: RareWords | None = None
    unlisted: UnlistedWords | None = None  # in the model of a Hunspell dictionary
    hunspell: HunspellLanguage | None = None  # not stored: whoever opens the dictionary adds it

    @classmethod
    def load(cls, folder: Path) -> "Model":
        files = open_model(folder)
        return cls(
            tuple(files.manifest["dialects"]),
            Dictionary.from_arrays(files.arrays),
            Channel.from_arrays(files.arrays),
            TrigramTables.from_arrays(files.arrays, "trigrams"),
            NetworkTables.from_arrays(files.arrays, "network")
            if "network.first" in files.arrays
            else None,
            trie_from(files.arrays["pairs"]),
            ConfusionSets.from_arrays(files.arrays, "rivals"),
            SplitTables.from_arrays(files.arrays, "splits")
            if "splits.pieces" in files.arrays
            else SplitTables.build({}, {}),
            Definitions.from_arrays(files.arrays, "definitions"),
            files.fingerprint,
            tuple(files.manifest.get("predecessors", ())),
            RareWords.from_arrays(files.arrays) if "rare.words" in files.arrays else None,
            unlisted=UnlistedWords.from_arrays(files.arrays)
            if "unlisted.letters" in files.arrays
            else None,
        )

    def arrays(self) -> dict[str, Array]:
        arrays = {"pairs": trie_bytes(self.pairs)}
        arrays |= self.dictionary.arrays() | self.channel.arrays()
        arrays |= self.trigrams.arrays("trigrams") | self.confusion_sets.arrays("rivals")
        arrays |= self.definitions.arrays("definitions") | self.splits.arrays("splits")
        arrays |= self.rare_words.arrays() if self.rare_words else {}
        arrays |= self.unlisted.arrays() if self.unlisted else {}
        return arrays | (self.network.arrays("network") if self.network else {})

    @property
    def is_english(self) -> bool:
        words = self.dictionary.lexicon.words
        is_named_so = parse_dialect(self.dialects[0]) is not None
        return is_named_so and all(word in words for word in ("a", "an", "i"))

    def language_models(self) -> dict[str, LanguageModel]:
        """By the name of their weights."""
        tables = ("trigrams", self.trigrams), ("network", self.network)
        return {name: each.model() for name, each in tables if each}

    def spelling(self, key: str) -> str:
        """How a word of the dictionary is written when nothing typed says otherwise."""
        lexicon = self.dictionary.lexicon
        # The lexicon has the pronoun as a letter, which may be small.
        return "I" if key == "i" and self.is_english else lexicon.spelling(lexicon.words[key], key)

    def listed_corrections(self, typed: str) -> list[str]:
        return [pair[len(typed) + 1 :] for pair in self.pairs.keys(f"{typed}\t")]
