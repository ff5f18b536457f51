"""The last steps of building any model: estimate the channel, then find the confusion sets."""

from collections.abc import Callable, Sequence

import marisa_trie

from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import NetworkTables
from spellgui.engine.model.lexicon import Definitions
from spellgui.engine.model.model import Channel, Model
from spellgui.training.confusion_sets import Forms, find_confusion_sets
from spellgui.training.error_model.evidence import PairEvidence
from spellgui.training.error_model.rules import Smoothing, estimate
from spellgui.training.ngrams import Ngrams, pack_ngrams
from spellgui.training.splits import find_splits


def estimate_channel(
    evidence: PairEvidence, dictionary: Dictionary, letters: Smoothing, sounds: Smoothing
) -> Channel:
    letter_rules = estimate(evidence.letters, dictionary.alphabet.size, letters)
    if not (evidence.sounds and dictionary.sounds):
        return Channel(letter_rules, None)
    phone_count = int(dictionary.sounds.symbols.max())
    return Channel(letter_rules, estimate(evidence.sounds, phone_count, sounds))


def assemble(
    dialects: Sequence[str],
    dictionary: Dictionary,
    channel: Channel,
    ngrams: Ngrams,
    real_pairs: Sequence[tuple[str, str]],
    progress: Callable[[float], None],
    network: NetworkTables | None = None,
    definitions: Sequence[str] = (),
    forms: Forms | None = None,
) -> Model:
    trigrams = pack_ngrams(ngrams)
    return Model(
        tuple(dialects),
        dictionary,
        channel,
        trigrams,
        network,
        marisa_trie.Trie(f"{typed}\t{intended}" for typed, intended in real_pairs),
        find_confusion_sets(dictionary, channel, forms or {}, progress),
        find_splits(dictionary, trigrams, real_pairs),
        Definitions.build(definitions),
    )
