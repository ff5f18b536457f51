"""The other forms of each word, which compete with it: stop, stops, stopped, stopping."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import permutations, product

from spellgui.engine.model.confusion_sets import Relation
from spellgui.training.english.sources.wordnet import WordNet

# What is said for *must've* is heard as *of*; CMUdict has no such weak forms.
_WEAK_FORMS = {"of": "have"}
# Most languages put their negation straight before the verb, where English needs *do*.
_BARE_NEGATIONS, _WITH_DO = ("no", "not"), ("don't", "doesn't", "didn't")
_MOST_FORMS = 6  # of a verb whose irregular forms are all past; *be* has more
_S_ENDINGS = (("", "s"), ("", "es"), ("y", "ies"))


def word_forms(
    words: Collection[str], wordnet: WordNet, derived: Iterable[tuple[str, str]] = ()
) -> dict[str, dict[str, Relation]]:
    """By typed word, each word that may be meant."""
    families = defaultdict(set)
    for word in words:
        for lemma, part in wordnet.lemmas(word):
            # A bare letter or two is no stem: *as* is not the plural of *a*.
            if part == "verb" or (part == "noun" and len(lemma) > 2):
                families[lemma, part].add(word)
    forms: dict[str, dict[str, Relation]] = defaultdict(dict)
    for (lemma, part), family in sorted(families.items()):
        for typed, meant in permutations(sorted(family), 2):
            has_past = part == "verb" and len(family) <= _MOST_FORMS
            forms[typed].setdefault(meant, _relation(typed, meant, has_past and typed == lemma))
        if part == "verb" and lemma in words and (doubled := f"{lemma}{lemma[-1]}ed") in words:
            forms[doubled].setdefault(lemma, Relation.OTHER_FORM)  # putted is seldom about golf
        if part == "noun" and f"{lemma}'s" in words:
            for form in sorted(family):
                forms[form][f"{lemma}'s"] = forms[f"{lemma}'s"][form] = Relation.OTHER_FORM
    for pair in derived:
        if all(word in words for word in pair):
            for typed, meant in permutations(pair):
                forms[typed].setdefault(meant, Relation.DERIVED)
    for typed, meant in _WEAK_FORMS.items():
        forms[typed][meant] = Relation.SOUND_ALIKE
    for typed, meant in product(_BARE_NEGATIONS, _WITH_DO):
        forms[typed][meant] = Relation.OTHER_FORM
    return forms


def _relation(typed: str, meant: str, is_bare_verb: bool) -> Relation:
    if _adds_s(typed, meant):
        return Relation.WITH_S
    if _adds_s(meant, typed):
        return Relation.WITHOUT_S
    is_past = is_bare_verb and not meant.endswith(("ing", "s"))
    return Relation.PAST if is_past else Relation.OTHER_FORM


def _adds_s(stem: str, form: str) -> bool:
    return any(
        stem.endswith(old) and stem.removesuffix(old) + new == form for old, new in _S_ENDINGS
    )
