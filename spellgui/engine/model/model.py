"""Everything that a model folder holds, as the engine's objects."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import marisa_trie

from spellgui.engine.model.confusion_sets import ConfusionSets, SplitTables
from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.error_model import ErrorModel
from spellgui.engine.model.files import arrays_of, open_model, trie_bytes, trie_from
from spellgui.engine.model.hunspell import HunspellLanguage, UnlistedWords
from spellgui.engine.model.language_model import LanguageModel, NetworkTables, TrigramTables
from spellgui.engine.model.lexicon import Definitions
from spellgui.engine.model.rare_words import RareWords
from spellgui.errors import ModelError
from spellgui.text.dialects import parse_dialect


@dataclass(frozen=True)
class Channel:
    """How words get garbled: the part of a model that adapts to a writer."""

    letters: ErrorModel
    sounds: ErrorModel | None

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Channel":
        letters = ErrorModel.from_arrays(arrays, "letter_rules")
        return cls(letters, ErrorModel.if_stored(arrays, "sound_rules"))

    def arrays(self) -> dict[str, Array]:
        return arrays_of(letter_rules=self.letters, sound_rules=self.sounds)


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
        manifest, arrays = open_model(folder)
        if "dialects" not in manifest:  # the thesaurus and the tagger are stored in the same way
            raise ModelError(f"The model in {folder} is not one for spelling.")
        return cls(
            tuple(manifest["dialects"]),
            Dictionary.from_arrays(arrays),
            Channel.from_arrays(arrays),
            TrigramTables.from_arrays(arrays, "trigrams"),
            NetworkTables.if_stored(arrays, "network"),
            trie_from(arrays["pairs"]),
            ConfusionSets.from_arrays(arrays, "rivals"),
            SplitTables.if_stored(arrays, "splits") or SplitTables.build({}, {}),
            Definitions.from_arrays(arrays, "definitions"),
            manifest["sha256"],
            tuple(manifest.get("predecessors", ())),
            RareWords.if_stored(arrays, "rare"),
            UnlistedWords.if_stored(arrays, "unlisted"),
        )

    def arrays(self) -> dict[str, Array]:
        arrays = self.dictionary.arrays() | self.channel.arrays()
        arrays["pairs"] = trie_bytes(self.pairs)
        arrays |= arrays_of(trigrams=self.trigrams, network=self.network, splits=self.splits)
        arrays |= arrays_of(rivals=self.confusion_sets, definitions=self.definitions)
        return arrays | arrays_of(rare=self.rare_words, unlisted=self.unlisted)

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
