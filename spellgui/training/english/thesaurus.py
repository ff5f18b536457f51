"""Makes the shipped thesaurus of WordNet's synsets, in the forms that the dictionary has."""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict
from math import exp, log
from pathlib import Path

import numpy as np
from marisa_trie import Trie

from spellgui.engine.meanings.inflections import Inflection, readings
from spellgui.engine.meanings.thesaurus import NEVER, TYPICAL, Synonyms
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.files import arrays_of
from spellgui.engine.model.language_model import NO_CONTEXT, RARE
from spellgui.engine.model.lexicon import OFFENSIVE, Definitions
from spellgui.engine.model.model import Model
from spellgui.locations import shipped_model, shipped_thesaurus
from spellgui.training.assembly import write_arrays
from spellgui.training.english.glosses import definition_of
from spellgui.training.english.sources.packages import PACKAGES, fetch
from spellgui.training.english.sources.wordnet import Sense, WordNet
from spellgui.training.english.taboo import naughty_words

_SAMPLE = 100_000  # words of prose in which WordNet has counted every sense, at the least
_EVERYDAY = 20  # counted uses of a sense that is harmless, whatever words define it: *child*
_LEAST_SHARE = 1e-3  # of a word's uses
# Of a plain adjective's uses, which a word for one of its shades could take over. Verbs have
# shades too, but those change the meaning: *use, waste*.
_SHADE = 0.5
# By part of speech: its inflections, and the ending that tells each among irregular forms.
_INFLECTIONS = {
    "noun": {Inflection.PLURAL: ""},
    "verb": {Inflection.PROGRESSIVE: "ing", Inflection.PLURAL: "s", Inflection.PAST: ""},
    "adj": {Inflection.SUPERLATIVE: "st", Inflection.COMPARATIVE: ""},
    "adv": {},
}

_Tag = tuple[str, str]  # part of speech and inflection


class ThesaurusRecipe:
    def __init__(self, wordnet: WordNet, model: Model, naughty: set[str]) -> None:
        self._lexicon = lexicon = model.dictionary.lexicon
        # A word that is nothing but a slur as a noun is no better as an adjective.
        slurs = (it for (it, _), each in wordnet.senses.items() if all(s.is_taboo for s in each))
        self._naughty = naughty.union(slurs)
        self._senses: dict[tuple[str, str], Sense] = {}  # by part of speech and synset
        self._uses: dict[tuple[_Tag, str], dict[str, float]] = defaultdict(dict)  # by synset too
        self._tag_uses: dict[str, dict[_Tag, float]] = defaultdict(lambda: defaultdict(float))
        self._coarse: set[tuple[str, str]] = set()
        forms = Inflector(wordnet, model)
        for (lemma, part), senses in wordnet.senses.items():
            if lemma in lexicon.words:
                self._count(lemma, part, senses, forms.of(lemma, part))

    def arrays(self) -> dict[str, Array]:
        tags = sorted({tag for tag, _ in self._uses})
        words = Trie(sorted(self._tag_uses))
        sets = list(self._sets())
        tag_costs = np.full((len(words), len(tags)), NEVER, np.uint8)
        for form, uses in self._tag_uses.items():
            for tag, count in uses.items():
                tag_costs[words[form], tags.index(tag)] = _cost(self._share(form, count))
        synonyms = Synonyms(
            words,
            tag_costs.ravel(),
            np.concatenate([self._typical(tag, words) for tag in tags]),
            np.array([tags.index(tag) for tag, _, _ in sets], np.uint8),
            np.cumsum([0, *(len(shares) for _, _, shares in sets)], dtype=np.int32),
            np.array([words[form] for _, _, shares in sets for form in shares], np.int32),
            np.array([_cost(it) for _, _, shares in sets for it in shares.values()], np.uint8),
        )
        definitions = [definition_of(sense, part) for (part, _), sense, _ in sets]
        return arrays_of(synonyms=synonyms, senses=Definitions.build(definitions))

    def _count(
        self, lemma: str, part: str, senses: list[Sense], forms: list[tuple[str, str]]
    ) -> None:
        is_offensive = self._lexicon.flags[self._lexicon.words[lemma]] & OFFENSIVE
        for rank, sense in enumerate(senses, 1):
            if sense.is_taboo or is_offensive or lemma in self._naughty:
                self._coarse.add((part, sense.synset))
            self._senses[part, sense.synset] = sense
            for inflection, form in () if sense.is_name else forms:
                count = sense.uses + 1 / rank  # most senses were never counted
                self._uses[(part, inflection), sense.synset][form] = count
                self._tag_uses[form][part, inflection] += count

    def _sets(self) -> Iterator[tuple[_Tag, Sense, dict[str, float]]]:
        """Each with the share that it has of its members' uses."""
        for (tag, synset), own in sorted(self._uses.items()):
            sense = self._senses[tag[0], synset]
            plain = self._uses.get((tag, sense.broader), {})
            if any(base in plain for form in own for base, _ in readings(form)):
                continue  # WordNet has *larger* as a shade of *large*
            if max(own.values()) < _EVERYDAY and self._is_for_adults(sense):
                continue
            uses = {form: _SHADE * count for form, count in plain.items()} | own
            shares = {form: self._share(form, count) for form, count in sorted(uses.items())}
            shares = {form: share for form, share in shares.items() if share >= _LEAST_SHARE}
            if len(shares) > 1 and not self._coarse & {(tag[0], synset), (tag[0], sense.broader)}:
                yield tag, sense, shares

    def _is_for_adults(self, sense: Sense) -> bool:
        """A child who looks up *naughty* is not to be offered *risqué*."""
        return not self._naughty.isdisjoint(re.findall(r"\w+", sense.gloss.partition('"')[0]))

    def _share(self, form: str, uses: float) -> float:
        """What WordNet has counted far too seldom is mostly a small word: *can* is rarely a tin."""
        return uses / max(sum(self._tag_uses[form].values()), _SAMPLE * self._frequency(form))

    def _frequency(self, form: str) -> float:
        return exp(-self._lexicon.rarity.item(self._lexicon.words[form]) / UNIT)

    def _typical(self, tag: _Tag, words: Trie) -> Array:
        """The commonest words that are seldom another part of speech."""

        def typicality(form: str) -> tuple[bool, float]:
            uses = self._tag_uses[form]
            share = self._share(form, sum(uses[it] for it in uses if it[0] == tag[0]))
            return share > 0.9, self._frequency(form)

        forms = sorted((it for it, uses in self._tag_uses.items() if tag in uses), key=typicality)
        return np.resize(np.array([words[form] for form in reversed(forms)], np.int32), TYPICAL)


def _cost(share: float) -> int:
    return min(round(-UNIT * log(share)), NEVER)


class Inflector:
    """WordNet lists irregular forms without saying which is which; the trigrams tell."""

    def __init__(self, wordnet: WordNet, model: Model) -> None:
        self._lexicon, self._trigrams = model.dictionary.lexicon, model.trigrams.model()
        self._irregular = wordnet.irregular
        self._spellings: dict[tuple[str, str, Inflection], list[str]] = defaultdict(list)
        for form, word in sorted(self._lexicon.words.items()):
            if self._lexicon.dialects_of(word) and not self._lexicon.flags[word] & OFFENSIVE:
                for reading in set(_readings(form, wordnet)):
                    self._spellings[reading].append(form)

    def of(self, lemma: str, part: str) -> list[tuple[str, str]]:
        """Each behind its inflection's name, in every dialect's spelling."""
        spellings = {it.name: self._spellings[lemma, part, it] for it in _INFLECTIONS[part]}
        if part == "verb" and (thirds := spellings["PLURAL"]):
            pasts = spellings["PAST"]
            # *He put* is commoner than *he puts*. So is *he found*, but that is another verb.
            is_unchanged = self._best([lemma, *thirds, *pasts], "he", "she") == [lemma]
            is_unchanged &= all(it == lemma for it, _ in self._irregular.get(lemma, []))
            pasts = [lemma] if is_unchanged or not pasts else pasts
            spellings["PAST"] = self._best(pasts, "he", "she")
            if not spellings["PAST"][0].endswith(("d", "t")):
                pasts = [*pasts, lemma]  # came, come
            spellings["PARTICIPLE"] = self._best(pasts, "has", "had", "been")
        forms = [(name, form) for name, each in spellings.items() for form in self._best(each)]
        return [("", lemma), *forms]

    def _best(self, forms: list[str], *befores: str) -> list[str]:
        """The likeliest after these words, and its spellings in other dialects."""
        lexicon = self._lexicon
        tokens = {it: lexicon.tokens.item(lexicon.words[it]) for it in (*forms, *befores)}

        def cost(form: str) -> float:
            pairs = ([NO_CONTEXT, tokens[before], tokens[form]] for before in befores)
            gain: int = sum(map(self._trigrams.chain, pairs)) if tokens[form] != RARE else 0
            return int(lexicon.rarity[lexicon.words[form]]) + gain / max(len(befores), 1)

        best = min(forms, key=cost, default="")
        return [form for form in forms if form == best or RARE != tokens[form] == tokens[best]]


def _readings(form: str, wordnet: WordNet) -> Iterator[tuple[str, str, Inflection]]:
    """The lemmas of which it is an inflected form."""
    for part, endings in _INFLECTIONS.items():
        regular = [
            (lemma, part, inflection)
            for lemma, inflection in readings(form)
            if inflection in endings and (lemma, part) in wordnet.senses
        ]
        listed = [it for it, of in wordnet.irregular.get(form, []) if of == part and it != form]
        by_ending = [inflection for inflection, end in endings.items() if form.endswith(end)]
        # Only the first reading is safe: *hoping* is not of *hop*.
        yield from [(it, part, each) for it in listed for each in by_ending[:1]] or regular[:1]


def main() -> None:
    parser = argparse.ArgumentParser(f"python -m {__spec__.name}", description=__doc__)
    parser.add_argument("--packages", type=Path, default=Path("build/packages"), help="a cache")
    sources = [each for each in PACKAGES if each.name in ("wordnet-base", "naughty-words")]
    packages = fetch(parser.parse_args().packages, sources)
    wordnet, model = WordNet(packages["wordnet-base"]), Model.load(shipped_model())
    arrays = ThesaurusRecipe(wordnet, model, naughty_words(packages)).arrays()
    write_arrays(shipped_thesaurus(), {"sources": list(map(asdict, sources))}, arrays)


if __name__ == "__main__":
    main()
