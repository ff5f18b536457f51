"""Chooses and stores the cost of each kind of slip in a Hunspell language, by likelihood.

python benchmarks/slip_costs.py FOLDER

It uses LibreOffice's autocorrect lists of four languages that languages.py does not measure. Needs
hunspell-pt-pt, hunspell-cs, hunspell-da and hunspell-sl.
"""

import argparse
import os
from math import exp, log
from pathlib import Path

from languages import fetch, misspellings

from spellgui.engine.hunspell.proposals import hunspell_weights
from spellgui.engine.model.model import Channel
from spellgui.engine.suggest.candidates import Beam, CandidateFinder, SearchLimits
from spellgui.engine.weights import fitted
from spellgui.locations import shipped_weights
from spellgui.service.hunspell import Language
from spellgui.storage.dictionaries.catalogue import find
from spellgui.storage.dictionaries.files import DictionaryFiles
from spellgui.text.tokens import fold
from spellgui.training.fitting import store
from spellgui.training.hunspell.affix_file import AffixFile
from spellgui.training.hunspell.slip_rules import slip_rules

LANGUAGES = ("pt_PT", "cs_CZ", "da_DK", "sl_SI")
MOST_PAIRS = 300
STEADINESS = 4.0  # the lists are short and lopsided, so a cost needs evidence to move
LIMITS = SearchLimits(12, Beam(8, 20, 10))


class Trial:
    def __init__(self, root: Path, language: str) -> None:
        self._dictionary = dictionary = Language(language).build(lambda *_: None).dictionary
        self._affixes = AffixFile(DictionaryFiles.read(find(language)))
        self._finder = CandidateFinder(dictionary, dictionary.lexicon.search_costs(0))
        words = dictionary.lexicon.words
        pairs = {fold(typed): fold(meant) for typed, meant in misspellings(root, language)}
        usable = [(t, words[m]) for t, m in pairs.items() if m in words and t not in words]
        self.pairs = usable[:: -(-len(usable) // MOST_PAIRS)]

    def score(self, costs: dict[str, float]) -> tuple[float, int]:
        """The log likelihood, and how many first suggestions are wrong."""
        channel = Channel(slip_rules(self._dictionary.alphabet, self._affixes, costs), None)
        weights, total, wrong = hunspell_weights(), 0.0, 0
        for typed, meant in self.pairs:
            found = self._finder.find(typed, channel, weights, LIMITS, {meant: 1000})
            shares = {word: exp(score) for score, word in found}
            total += log(shares[meant] / sum(shares.values()))
            wrong += found[0][1] != meant
        return total, wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    os.environ.setdefault("SPELLGUI_CACHE", str(folder.resolve() / "cache"))
    os.environ["LC_ALL"] = "C.UTF-8"
    trials = [Trial(fetch(folder), language) for language in LANGUAGES]
    present = dict(fitted("slip costs"))

    def merit(costs: dict[str, float]) -> float:
        moved = sum((costs[name] - present[name]) ** 2 for name in present)
        return sum(trial.score(costs)[0] for trial in trials) - STEADINESS * moved

    best, best_merit = present, merit(present)
    for step in 1.0, 1.0, 0.5:
        for name in present:
            for change in step, -step:
                costs = best | {name: max(best[name] + change, 1)}
                if (own := merit(costs)) > best_merit:
                    best, best_merit = costs, own
                    break
    store(shipped_weights(), "slip costs", best)
    for language, trial in zip(LANGUAGES, trials, strict=True):
        wrong = (trial.score(costs)[1] for costs in (present, best))
        print("{}: of {} pairs {} wrong, then {}".format(language, len(trial.pairs), *wrong))


if __name__ == "__main__":
    main()
