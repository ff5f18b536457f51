"""The last steps of building any model: estimate the channel, then find every word's rivals."""

from collections.abc import Callable, Iterable, Sequence

import marisa_trie

from spellgui.engine.definitions import Definitions
from spellgui.engine.dictionary import Dictionary
from spellgui.engine.language_model import NetworkTables
from spellgui.engine.model import Channel, Model
from spellgui.training.evidence import PairEvidence
from spellgui.training.ngrams import Ngrams, pack_ngrams
from spellgui.training.rivalry import find_rivals
from spellgui.training.rules import Smoothing, estimate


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
    real_pairs: Iterable[tuple[str, str]],
    progress: Callable[[float], None],
    network: NetworkTables | None = None,
    definitions: Sequence[str] = (),
) -> Model:
    return Model(
        tuple(dialects),
        dictionary,
        channel,
        pack_ngrams(ngrams),
        network,
        marisa_trie.Trie(f"{typed}\t{intended}" for typed, intended in real_pairs),
        find_rivals(dictionary, channel, progress),
        Definitions.build(definitions),
    )
