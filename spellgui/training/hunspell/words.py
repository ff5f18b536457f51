"""Chooses the words that the model lists, within fixed bounds, and says how common each is.

First come the forms that wordfreq has seen, compounds among them. What room is left goes to the
other forms of the commonest entries. The open search reaches the rest.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import nlargest
from itertools import islice

from spellgui.engine.model.costs import LONGEST
from spellgui.text.casing import with_capitals
from spellgui.text.dialects import language_of
from spellgui.training.hunspell.affix_file import MOST_FORMS, Entry, Forms
from spellgui.training.indexing import WordTable

MOST_WORDS = 400_000
_MOST_MADE = 1_500_000  # forms that are looked at
_MOST_TRIED = 70_000  # of wordfreq's other words; to refuse one, Hunspell tries every compound
_UNCOUNTED = 1e-6  # the frequency of a word, where none is known
_UNSEEN_SHARE = 0.01  # of an entry's uses, for all its forms that were never seen
_UNSEEN_GRADE = 2
_ONE_LETTER_WORD = 1e-3
_WORD = re.compile(rf"(?!-)[^\d\s./_\ufffd]{{1,{LONGEST}}}(?<!-)")
_FILED_UNDER = {"no": "nb", "nn": "nb", "hr": "sh", "bs": "sh", "sr": "sh", "tl": "fil"}


def choose_words(
    entries: Sequence[Entry],
    forms: Forms,
    counted: Mapping[str, float],
    accepts: Callable[[str], bool],
    progress: Callable[[float], None],
) -> WordTable:
    least = min(counted.values(), default=_UNCOUNTED)
    seen: dict[str, float] = {}
    unseen: dict[str, float] = {}
    made, is_complete = 0, not forms.has_compounds
    # An entry with more flags is likelier an everyday word than a name.
    order = sorted(entries, key=lambda e: (-counted.get(e.stem.casefold(), 0), -len(e.flags)))
    for index, entry in enumerate(order):
        if not index % 1000:
            progress(0.6 * max(index / len(order), min(made / _MOST_MADE, 1)))
        own = forms.of(entry if made < _MOST_MADE else entry._replace(flags=forms.marks_of(entry)))
        made += len(own)
        is_complete &= made < _MOST_MADE and len(own) < MOST_FORMS // 2
        counts = [counted.get(form.casefold(), 0.0) for form in own]
        guess = min(least / 2, (least / 4 + _UNSEEN_SHARE * sum(counts)) / max(len(own), 1))
        for place, (form, count) in enumerate(zip(own, counts, strict=True)):
            if count:
                seen[form] = count
            elif "-" in form:  # which wordfreq counts as its parts
                rarest = min(counted.get(part, 0) for part in form.casefold().split("-"))
                unseen[form] = max(guess, _UNSEEN_SHARE * rarest)
            else:
                unseen[form] = max(guess, unseen.get(form, 0), 0 if place else least / 4)
    found = {form.casefold() for form in seen}
    others = (word for word in counted if word not in found and word.replace("'", "").isalpha())
    for index, word in enumerate(islice(others, 0 if is_complete else _MOST_TRIED)):
        if not index % 1000:
            progress(0.6 + 0.4 * index / _MOST_TRIED)
        if spelling := next(filter(accepts, _unfolded(word)), None):
            seen[spelling] = counted[word]
    likeliest = nlargest(max(MOST_WORDS - len(seen), 0), unseen, key=unseen.__getitem__)
    return _table({form: unseen[form] for form in likeliest} | seen, least if counted else 0)


def _unfolded(word: str) -> Iterator[str]:
    """The spellings that case-folding may have made this one of."""
    if word.endswith("σ"):
        word = f"{word[:-1]}ς"
    for form in dict.fromkeys([word, word.replace("ss", "ß")]):
        yield form
        yield with_capitals(form, 1)


def _table(by_form: Mapping[str, float], least_seen: float) -> WordTable:
    forms = {form: 1 for form in by_form if _WORD.fullmatch(form)}
    frequencies = {form.lower(): by_form[form] for form in forms}
    # Every letter is in a dictionary, but few are words.
    obscure = (
        key
        for key, frequency in frequencies.items()
        if frequency < (least_seen if len(key) > 1 else _ONE_LETTER_WORD)
    )
    return WordTable(forms, frequencies, grades=dict.fromkeys(obscure, _UNSEEN_GRADE))


def read_frequencies(dictionary_name: str) -> dict[str, float]:
    """wordfreq's case-folded words, slips among them. Empty where it lacks the language."""
    import wordfreq  # slow to import, and only building a language needs it

    language = language_of(dictionary_name).replace("-", "_").partition("_")[0]
    file = wordfreq.available_languages().get(_FILED_UNDER.get(language, language))
    bands = wordfreq.read_cBpack(file) if file else []
    return {word: 10 ** (-index / 100) for index, band in enumerate(bands) for word in band}
