"""Chooses the English words: SCOWL's lists and CSpell's, with frequencies from wordfreq.

SCOWL's sizes up to 60 are what spelling checkers use. Rarer words and names join them only if
people really write them and they cannot hide a slip: no listed misspelling, and no small word
one edit from a far commoner one.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path

import wordfreq

from spellgui.text.terms import cores
from spellgui.text.tokens import without_accents
from spellgui.training.english.sources.word_lists import WordLists
from spellgui.training.english.sources.wordnet import WordNet
from spellgui.training.phonetics.pronunciations import Pronunciations

# A personal model's rules are written in its base model's symbols, which are numbered by these two
# orders. Whoever changes one must empty PREDECESSORS, the fingerprints of the released models.
LETTERS = "eisarntolcdumpghbyfvkwz'xjqéèñüöçáäóâêôàåíïûë"
PHONES = """
    AX N IH T S L R K D IY Z M ER EH P AE AA B EY F OW NG AY G V AO SH UW AH W JH HH Y CH AW TH UH
    OY ZH DH
""".split()  # noqa: SIM905
PREDECESSORS = (
    "dc1d637a1c790f66ed32cadf192bafcadd118101dabc65ea5b11b2c4f3e5937d",
    "3cd4011f1f7fbe92dddcd7968906116f7284b257b9a626b183c9cfeb4c242600",
)
US, _GB, _CA, _AU = 1, 2, 4, 8  # a bit for each of DIALECTS
EVERY_DIALECT = US | _GB | _CA | _AU
_LISTS = {
    "english": EVERY_DIALECT,
    "american": US,
    "british": _GB,
    "british_z": _GB,
    "canadian": _CA,
    "australian": _AU,
    "special": EVERY_DIALECT,  # of which only the Roman numerals are taken
    "variant_1": US,
    "british_variant_1": _GB,
    "australian_variant_1": _AU,
}
_USUAL_SIZE = 60
_RECENT_SIZE = 70
_RARE_SIZE = 80
_COMMON = 1e-6
_ATTESTED = 1e-7  # rarer possessives are accepted by rule and need no entry
# How often a contraction that SCOWL lacks (there'd, else's) must be written to count.
_CONTRACTIONS = {"d": 1e-7, "ll": 1e-7, "ve": 2e-7, "re": 2e-7, "s": 2e-6}
_RECENT = 6e-8  # the least frequency of a word from the newer lists
_RECENT_NAME = 4e-7
_APART = 10  # times as often as they are written together
_ONE_WORD = re.compile(r"(?!.*'s$)[^\W\d_](?:'?[^\W\d_]){3,}")
_AMONG_SMALL_WORDS = re.compile(r"\b[a-z]+,? (?=([A-Za-z]+)\b(?! [A-Z]))")
_RAREST = 3e-9  # the frequency of a word that nobody was seen to write


def read_frequencies(package: Path) -> dict[str, float]:
    bands = wordfreq.read_cBpack(str(package / "wordfreq/data/large_en.msgpack.gz"))
    return {word: 10 ** (-centibels / 100) for centibels, band in enumerate(bands) for word in band}


class EnglishWords:
    def __init__(
        self,
        scowl: Path,
        lists: WordLists,
        counted: Mapping[str, float],
        misspelt: Collection[str],
        wordnet: WordNet,
        prose: str,
    ) -> None:
        self.forms: dict[str, int] = {}  # each spelling's dialects
        self.sizes: dict[str, int] = {}  # by folded word, the smallest of SCOWL's lists to have it
        self._counted, self._misspelt = counted, misspelt
        self._pairs = Counter(pairwise(prose.lower().split()))
        self._pairs_total = self._pairs.total()
        entries = sorted(_entries(scowl / "usr/share/dict/scowl"))
        self._usual = {form.lower() for size, form, _, _ in entries if size <= _USUAL_SIZE}
        self._commonest: dict[str, float] = defaultdict(float)  # the frequency, by core
        for word in self._usual:
            for core in cores(word) if counted.get(word, 0) >= _COMMON else ():
                self._commonest[core] = max(counted[word], self._commonest[core])
        self._in_phrases = {
            part for lemma, _ in wordnet.senses if "_" in lemma for part in lemma.split("_")
        }
        for size, form, dialects, kind in entries:
            if self._is_wanted(size, form, kind):
                self._add(form, dialects, size)
                self._add(without_accents(form), dialects, size)
        self.large = {form for size, form, _, _ in entries if size <= _RARE_SIZE}
        self._add_recent(lists, entries)
        inside_sentences = Counter(_AMONG_SMALL_WORDS.findall(prose))
        self._add_names(inside_sentences)
        self._add_written_forms()
        # Words like john and china are right in lower case, but nearly always meant as names.
        self.names = {
            key
            for form in self.forms
            if (key := form.lower()) != form and key in self.forms and len(key) > 2
            if inside_sentences[form] > 6 * (inside_sentences[key] + 0.5)
        }
        self.owners = {form.lower() for form in self.forms if not form.islower()} | {
            form[:-2].lower()
            for size, form, _, _ in entries
            if form[-2:] == "'s" and size < _RARE_SIZE
        }
        self.owners |= {
            form[:-2].lower()
            for form in lists.british
            if form[-2:] == "'s" and self.sizes.get(form[:-2]) in (_RECENT_SIZE, _RARE_SIZE)
        }
        plain = {
            form.lower()
            for size, form, _, kind in entries
            if size <= 50 and kind != "abbreviations"
        }
        self.abbreviations = {
            form.lower()
            for _, form, _, kind in entries
            if kind == "abbreviations"
            and form in self.forms
            and form[1:].islower()
            and form.isalpha()
        } - plain

    def _add(self, form: str, dialects: int, size: int) -> None:
        if not set(form.lower()) <= set(LETTERS):
            return
        self.forms[form] = self.forms.get(form, 0) | dialects
        self.sizes.setdefault(form.lower(), size)

    def _near_frequency(self, key: str) -> float:
        """That of the commonest word within about one edit."""
        return max(self._commonest.get(core, 0) for core in cores(key))

    def _is_wanted(self, size: int, form: str, kind: str) -> bool:
        key = form.lower()
        frequency = self._counted.get(key, 0)
        if key.endswith("'s") and kind != "contractions" and size > 10:
            return size < _RARE_SIZE and frequency >= _ATTESTED and form[:-2] in self.forms
        if kind == "roman-numerals":
            return size <= 35 and frequency >= _COMMON
        if (size, kind) == (_USUAL_SIZE, "abbreviations") and form == key and len(key) > 3:
            return self._near_frequency(key) <= 100 * frequency  # mach is mostly much
        if size <= _USUAL_SIZE:
            return True
        if key in self._usual or self._is_slip(form) or kind == "abbreviations" or len(key) < 4:
            return False
        if form != key:
            is_written = frequency >= 2e-7 or (size <= 70 and frequency > 0)
            return is_written and (len(key) > 5 or self._near_frequency(key) < 300 * frequency)
        if key in self._in_phrases and frequency >= 3 * _COMMON:  # per capita, de facto
            return True
        is_written = size <= 70 or (size <= _RARE_SIZE and frequency >= 3e-8)
        return is_written and self._near_frequency(key) <= 10 * frequency

    def _is_slip(self, form: str) -> bool:
        """A listed one, or two words that are nearly always written apart: thankyou."""
        key = form.lower()
        if key in self._misspelt or form != key:
            return key in self._misspelt
        apart = max(self._pairs[key[:cut], key[cut:]] for cut in range(len(key)))
        return apart >= 10 and apart / self._pairs_total > _APART * self._counted.get(key, 0) > 0

    def _add_recent(self, lists: WordLists, entries: list[tuple[int, str, int, str]]) -> None:
        labelled: dict[str, int] = defaultdict(int)
        for size, form, dialects, _ in entries:
            labelled[form] |= dialects if size <= _RARE_SIZE else 0
        for form in sorted(filter(self._is_in_use, lists.candidates(self.large))):
            dialects = labelled[form] or (_GB | _AU if lists.is_british(form) else EVERY_DIALECT)
            self._add(form, dialects, _RECENT_SIZE if form.islower() else _RARE_SIZE)

    def _is_in_use(self, form: str) -> bool:
        key = form.lower()
        frequency = self._counted.get(key, 0)
        if key in self.sizes or self._is_slip(form) or not _ONE_WORD.fullmatch(key):
            return False
        if "'" in key:  # c'mon
            return frequency >= _RECENT_NAME
        if form == key:
            return frequency >= _RECENT and self._near_frequency(key) <= 30 * frequency
        # An acronym cannot hide a slip in lower case.
        is_safe = form[:2].isupper() or self._near_frequency(key) <= 30 * frequency
        return frequency >= _RECENT_NAME and is_safe

    def _add_names(self, inside_sentences: Counter[str]) -> None:
        for form, count in inside_sentences.items():
            key = form.lower()
            is_name = form.istitle() and count > 2 * inside_sentences[key] and len(key) > 3
            is_new = key not in self.sizes and key not in self._misspelt
            if is_name and is_new and self._counted.get(key, 0) >= 2 * _ATTESTED:
                self._add(form, EVERY_DIALECT, _RARE_SIZE)

    def _add_written_forms(self) -> None:
        """Contractions and accents that people use and SCOWL lacks: there'd, naïve."""
        for key, frequency in self._counted.items():
            if key in self.sizes or key in self._misspelt:
                continue
            stem, _, clitic = key.partition("'")
            if self.sizes.get(stem) == 10 and frequency >= _CONTRACTIONS.get(clitic, 1):
                self._add(key, EVERY_DIALECT, _USUAL_SIZE)
            elif (
                frequency >= 2 * _ATTESTED
                and len(key) > 3
                and (plain := without_accents(key)) in self.forms
            ):
                self._add(key, self.forms[plain], _RARE_SIZE)


def _entries(folder: Path) -> Iterator[tuple[int, str, int, str]]:
    for path in folder.iterdir():
        name, kind = path.stem.split("-", 1)
        # Rebecca is no less right for being listed as a variant of Rebekah.
        dialects = EVERY_DIALECT if (name, kind) == ("variant_2", "upper") else _LISTS.get(name)
        if dialects and kind != "hacker":
            for form in path.read_text("utf-8").split():
                yield int(path.suffix[1:]), form, dialects, kind


def american_spellings(words: EnglishWords, pronunciations: Pronunciations) -> dict[str, str]:
    """Ties colour to color, so that both share one frequency and the American n-grams."""

    def shelf(word: str) -> tuple[str, str]:
        return word[0], word[-1] if word[-1] in "sdg" else ""

    def may_match(word: str, other: str) -> bool:
        if abs(words.sizes[word] - words.sizes[other]) > 15:
            return False
        # Short words are alike by chance (matt, math), unless they also sound alike.
        return len(word) > 4 or any(
            said in pronunciations.get(other, ()) for said in pronunciations.get(word, ())
        )

    shelves = defaultdict(list)
    for form, dialects in words.forms.items():
        if form.islower() and dialects & US and dialects != EVERY_DIALECT:
            shelves[shelf(form)].append(form)
    variants = {}
    for form, dialects in words.forms.items():
        if form.islower() and not dialects & US:
            alike = [other for other in shelves[shelf(form)] if may_match(form, other)]
            for match in get_close_matches(form, alike, 1, 0.75):
                variants[form] = match
    return variants


def pooled_frequencies(
    words: EnglishWords, counted: Mapping[str, float], variants: Mapping[str, str]
) -> dict[str, float]:
    pooled: dict[str, float] = defaultdict(float)
    for key in words.sizes:
        pooled[variants.get(key, key)] += max(counted.get(key, 0), _RAREST)
    return {key: pooled[variants.get(key, key)] for key in words.sizes}
