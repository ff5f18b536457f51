"""Slurs and obscenities, which are accepted when typed and never suggested.

Each public list also holds innocent words (taco, fairy), so most words need two sources to agree.
"""

import json
import re
from collections.abc import Mapping
from pathlib import Path

from spellgui.training.english.sources.wordnet import WordNet

_INFLECTION = re.compile(r"(?:'s|s|es|ed|ing|er|ers|y|ies)$")
_EVERYDAY_SIZE = 20
_OBSCURE_SIZE = 70


def naughty_words(packages: Mapping[str, Path]) -> set[str]:
    return set(json.loads((packages["naughty-words"] / "package/en.json").read_bytes()))


def taboo_words(
    sizes: Mapping[str, int], packages: Mapping[str, Path], wordnet: WordNet
) -> set[str]:
    dictionary = (packages["hunspell-en-us"] / "usr/share/hunspell/en_US.dic").read_text("utf-8")
    certain = set(re.findall(r"^(\w+)/\w*!", dictionary, re.MULTILINE))
    script = (packages["cuss"] / "package/index.js").read_text("utf-8")
    ratings = {word: int(rating) for word, rating in re.findall(r"(\w+): (\d)", script)}
    naughty = naughty_words(packages)
    roots = tuple(word for word in certain if len(word) > 3)

    def is_taboo(word: str) -> bool:
        lemmas = wordnet.lemmas(word)
        senses = [sense for lemma in lemmas for sense in wordnet.senses[lemma]]
        forms = {word, *(lemma for lemma, _ in lemmas[:1])}
        rating = max(ratings.get(form, -1) for form in forms)
        listed = bool(forms & naughty)
        if forms & certain or (senses and all(sense.is_taboo for sense in senses)):
            return True
        if not senses:
            if sizes[word] >= _OBSCURE_SIZE and (
                listed or word.startswith(roots) or word.endswith(roots)
            ):
                return True  # too new for a second source to know
            return rating == 2 or (listed and rating > 0)
        if any(sense.is_taboo for sense in senses):
            everyday = sizes[word] <= _EVERYDAY_SIZE or wordnet.is_attested(word)
            return listed or rating == 2 or (rating >= 0 and senses[0].is_taboo and not everyday)
        if sizes[word] <= _EVERYDAY_SIZE:
            return False
        if rating == 2:
            is_plain_insult = senses[0].is_person and wordnet.is_attested(word)
            return listed or (any(sense.is_person for sense in senses) and not is_plain_insult)
        # The plain name of a part of the body heads its sense; the coarse ones follow it.
        return listed and rating > 0 and not (senses[0].is_head and senses[-1].is_head)

    taboo = {word for word in sizes if is_taboo(word)}
    return taboo | {
        word
        for word in sizes
        if len(stem := _INFLECTION.sub("", word)) > 2
        and (stem in taboo or (stem[:-1] in taboo and stem[-1] == stem[-2]))
        and (not wordnet.lemmas(word) or word.endswith("'s"))
    }
