"""Rebuilds the shipped edit tagger from a folder of edited prose. Needs the `models` extra.

It saves as it goes: run it again after a stop, and it goes on from the last lot or epoch.
"""

import argparse
import sys
from pathlib import Path

import torch

from spellgui.engine.model.files import file_hash
from spellgui.engine.model.model import Model
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.tokenizer import Tokenizer
from spellgui.errors import SpellguiError
from spellgui.locations import shipped_model, shipped_tagger
from spellgui.storage.sentence_model.install import sentence_model_folder
from spellgui.training.assembly import check_destination, write_arrays
from spellgui.training.tagger.examples import Examples
from spellgui.training.tagger.head import Training
from spellgui.training.tagger.prose import Prose
from spellgui.training.tagger.usage import WordFacts
from spellgui.training.tagger.writers import WRITERS

# By the name of its file: each text of the shipped tagger, and its terms.
_SOURCES = {
    "oanc-books": ("Open American National Corpus, anc.org", "free for any use"),
    "oanc-slate": ("Open American National Corpus, anc.org", "free for any use"),
    "onestopenglish": ("OneStopEnglish (Vajjala and Lučić 2018)", "CC-BY-SA-4.0"),
    "storybooks": ("Pratham Books and African Storybook", "CC-BY"),
    "tatoeba": ("Tatoeba's contributors", "CC-BY-2.0-FR"),
}


def main() -> int:
    parser = argparse.ArgumentParser("python -m spellgui.training.tagger", description=__doc__)
    parser.add_argument("text", type=Path, help="a folder of .txt or .txt.xz files")
    parser.add_argument("--output", type=Path, default=shipped_tagger())
    parser.add_argument("--cache", type=Path, default=Path("build/tagger"), help="230 MB a lot")
    parser.add_argument("--sentence-model", type=Path, default=sentence_model_folder())
    parser.add_argument("--lots", type=int, default=len(WRITERS), help="of 50,000 subwords")
    parser.add_argument("--epochs", type=int, default=3)
    arguments = parser.parse_args()
    if min(arguments.lots, arguments.epochs) < 1:
        parser.error("there must be at least one lot and one epoch")
    torch.set_flush_denormal(True)
    try:
        _build(arguments)
    except (SpellguiError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


def _build(arguments: argparse.Namespace) -> None:
    check_destination(arguments.output)
    network, model = MaskedLanguageModel(arguments.sentence_model), Model.load(shipped_model())
    prose = Prose(arguments.text)
    examples = Examples(prose, WordFacts(model, prose), Tokenizer(model.dictionary, 0), network)
    arguments.cache.mkdir(parents=True, exist_ok=True)
    lots = []
    for number in range(arguments.lots):
        lots.append(examples.lot(number, arguments.cache))
        print(f"Read lot {number + 1} of {arguments.lots}", file=sys.stderr, flush=True)
    training = Training(lots, arguments.epochs)
    for number, loss in training.run(arguments.cache):
        print(f"Epoch {number}: loss {loss:.4f}", file=sys.stderr, flush=True)
    sources = []
    for path in prose.paths:
        name, licence = _SOURCES.get(path.name.partition(".")[0], ("", ""))
        sources.append(
            {"file": path.name, "sha256": file_hash(path), "name": name, "licence": licence}
        )
    facts = {"reads": "FacebookAI/roberta-base", "lots": len(lots), "epochs": arguments.epochs}
    write_arrays(arguments.output, facts | {"sources": sources}, training.arrays())


if __name__ == "__main__":
    sys.exit(main())
