"""Other words for a word, in its own form, ranked by how they suit its sentence.

First the sentence decides the word's tag, such as "plural noun" or "past of a verb", by how well
that tag's typical words fit there. Then, among the synonyms that have this tag:

    score = log P(sense | word, tag) + log P(sense | other) + log P(other | neighbours)

The second term keeps out a word that the reader would take in another sense.
"""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from marisa_trie import Trie

from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.english.articles import Articles
from spellgui.engine.model.costs import UNIT, Array
from spellgui.engine.model.files import ArrayGroup, open_model
from spellgui.engine.model.language_model import RARE
from spellgui.engine.model.lexicon import Definitions
from spellgui.engine.model.model import Model
from spellgui.engine.results import Meaning
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.tokens import fold

NEVER = 255  # the cost of a tag that a word does not have
TYPICAL = 200  # words of each tag
_MOST = 6
# How far a score may lie below that of the word itself, and below the best.
_BELOW_OWN, _BELOW_BEST = 9.0, 4.0
_ARTICLE = re.compile(r"(?<![\w'’-])(an?) \Z", re.IGNORECASE)


@dataclass(frozen=True)
class Synonyms(ArrayGroup):
    """Sets of words that share a sense and a tag: *began, started*."""

    words: Trie
    tag_costs: Array  # -log P(tag | word), a row for each word
    typical: Array  # a row of words for each tag
    tags: Array  # of each set
    starts: Array  # of each set in the next two
    members: Array
    costs: Array  # -log P(sense and tag | member)


class Thesaurus:
    def __init__(self, folder: Path, model: Model) -> None:
        _, arrays = open_model(folder)
        self._sets = Synonyms.from_arrays(arrays, "synonyms")
        self._senses = Definitions.from_arrays(arrays, "senses")  # of each set
        self._articles = Articles(model)

    def other_words(self, word: str, left: str, right: str, corrector: Corrector) -> list[Meaning]:
        """The best first, each with the sense that it shares.

        One that needs the other of *a* and *an* comes with it, and replaces both words.
        """
        is_titled = word[:1].isupper() and not is_shouted(word)
        if (
            is_titled
            and not corrector.tokenizer.context(left, right, lambda _: RARE).opens_sentence
        ):
            return []  # a name
        article = _ARTICLE.search(left)
        meanings = []
        for key, sense in self._ranked(fold(word), _ARTICLE.sub("the ", left), right, corrector):
            (text,) = styled_like(word, [key])
            if article and self._articles.starts_with_vowel(key, True) == {len(article[1]) == 1}:
                n = "N" if is_shouted(word) else "n"
                text = f"{article[1][0]}{n * (len(article[1]) == 1)} {text}"
            meanings.append(Meaning(text, self._senses.of(sense)))
        return meanings

    def _ranked(
        self, key: str, left: str, right: str, corrector: Corrector
    ) -> list[tuple[str, int]]:
        """Each with the number of its set."""
        word = self._sets.words.get(key)
        if word is None or (tagged := self._tag(word, left, right, corrector)) is None:
            return []
        tag, tag_cost = tagged
        shared = self._shared(word, tag)
        others = [other for other in shared if _is_another(other, key, corrector)]
        own, *fits = corrector.ranker.fits([key, *others], left, right)
        scores = {it: fit + tag_cost - shared[it][0] for it, fit in zip(others, fits, strict=True)}
        best = sorted(scores, key=scores.__getitem__, reverse=True)[:_MOST]
        least = max([own - _BELOW_OWN, *(scores[it] - _BELOW_BEST for it in best)])
        return [(other, shared[other][1]) for other in best if scores[other] >= least]

    def _tag(
        self, word: int, left: str, right: str, corrector: Corrector
    ) -> tuple[int, float] | None:
        """The likeliest here, and its cost. None for a use that WordNet lacks: *I can go*."""
        sets, fits = self._sets, corrector.ranker.fits
        typical = sets.typical.reshape(-1, TYPICAL)
        costs = sets.tag_costs.reshape(-1, len(typical))[word]
        priors = np.exp(costs / -UNIT) * (costs < NEVER)
        chances = priors.copy()
        for tag in np.flatnonzero(priors):
            keys = list(map(sets.words.restore_key, typical[tag].tolist()))
            chances[tag] *= np.exp(fits(keys, left, right)).sum() / np.exp(fits(keys, "", "")).sum()
        best = int(chances.argmax())
        return (best, costs.item(best) / UNIT) if chances[best] > 1 - priors.sum() else None

    def _shared(self, word: int, tag: int) -> dict[str, tuple[float, int]]:
        """Each synonym's likeliest set, behind its cost."""
        sets, shared = self._sets, dict[str, tuple[float, int]]()
        for place in np.flatnonzero(sets.members == word).tolist():
            number = int(np.searchsorted(sets.starts, place, "right")) - 1
            if sets.tags[number] != tag:
                continue
            for other in range(*sets.starts[number : number + 2]):
                found = (sets.costs.item(place) + sets.costs.item(other)) / UNIT, number
                key = sets.words.restore_key(sets.members.item(other))
                shared[key] = min(found, shared.get(key, found))
        return shared


def _is_another(other: str, key: str, corrector: Corrector) -> bool:
    """Right in the writer's dialect, and not the word itself as another one spells it."""
    token = corrector.proposer.token(other)
    is_same = other == key or RARE != token == corrector.proposer.token(key)
    return not is_same and corrector.acceptance.judge(other).is_right
