"""What the English model takes from WordNet: senses, compounds, inflections and slurs."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_PARTS = {"noun": "1", "verb": "2", "adj": "35", "adv": "4"}  # and their numbers in sense keys
_TABOO_USAGES = {"06717170", "06718862", "07124340"}  # disparagement, ethnic slur, obscenity
# Each ending with what it replaces. Of two readings the first that exists is taken, so hoping
# is hope and not hop.
_TAKE_ES = ("s", "x", "z", "ch", "sh", "o")
_PLURAL = (("s", ""), ("ies", "y"), *((f"{end}es", end) for end in _TAKE_ES))
_ENDINGS = {
    "noun": (*_PLURAL, ("men", "man")),
    "verb": (*_PLURAL, ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", "")),
    "adj": (("er", "e"), ("er", ""), ("est", "e"), ("est", "")),
}
_PEOPLE = "18"  # the number of the file of nouns for people
_POINTED_PARTS = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
# The pointers from one word to another: "derivationally related" and "pertains to".
_POINTER = re.compile(r" [+\\] (\d{8}) ([nvar]) (\w\w)(\w\w)")
_LEAST_ROOT = 3  # letters


@dataclass(frozen=True)
class Sense:
    synset: str  # its number within the part of speech
    broader: str  # the synset of which an adjective is a shade: *big* for *huge*
    gloss: str
    is_taboo: bool
    is_name: bool
    is_person: bool
    is_head: bool  # the first of the words that have this sense
    is_technical: bool
    relations: int  # to other senses; a central one has many
    uses: int  # in WordNet's sample of edited prose


class WordNet:
    def __init__(self, package: Path) -> None:
        folder = package / "usr/share/wordnet"
        self.senses: dict[tuple[str, str], list[Sense]] = {}  # by lemma and part of speech
        self.spellings: set[str] = set()  # the lemmas with their capitals and spaces
        self.irregular: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self._uses: Counter[tuple[str, str]] = Counter()
        self._sense_uses: Counter[tuple[str, str, int]] = Counter()
        for line in _lines(folder / "cntlist.rev"):
            key, number, count = line.split()
            lemma, _, kind = key.partition("%")
            part = next(part for part in _PARTS if kind[0] in _PARTS[part])
            self._uses[lemma, part] += int(count)
            self._sense_uses[lemma, part, int(number)] += int(count)
        self._synsets: dict[str, dict[str, str]] = {}  # by part of speech and offset
        for part in _PARTS:
            self._read_part(folder, part)

    def lemmas(self, word: str) -> list[tuple[str, str]]:
        """The lemmas that the word is, or is a form of; the likeliest first."""
        own = [(word, part) for part in _PARTS if (word, part) in self.senses]
        found = own + [lemma for lemma in self.irregular.get(word, []) if lemma in self.senses]
        # A word that is in use as it stands is no inflection: seed is not a form of see.
        is_in_use = any(self._uses[lemma] for lemma in own) and not word.endswith(("s", "ing"))
        for part, endings in () if is_in_use else _ENDINGS.items():
            stems = (
                (word.removesuffix(ending) + plain, part)
                for ending, plain in endings
                if word.endswith(ending) and len(word) > len(ending.removeprefix(plain)) + 1
            )
            found += [stem for stem in stems if stem in self.senses][:1]
        return sorted(
            dict.fromkeys(found), key=lambda it: -(self._uses[it] + 1) * (5 if it in own else 1)
        )

    def is_attested(self, word: str) -> bool:
        """Whether WordNet's sample of edited prose uses the word."""
        return any(self._uses[lemma] for lemma in self.lemmas(word))

    def derived_pairs(self) -> Iterator[tuple[str, str]]:
        """Words of one root in different parts of speech, which learners mix up: easy, easily."""
        for part, synsets in self._synsets.items():
            for synset in synsets.values():
                for offset, letter, own, other in _POINTER.findall(synset.split("|")[0]):
                    if (other_part := _POINTED_PARTS[letter]) != part and own != "00":
                        word = _members(synset)[int(own, 16) - 1]
                        derived = _members(self._synsets[other_part][offset])[int(other, 16) - 1]
                        if word != derived and word[:_LEAST_ROOT] == derived[:_LEAST_ROOT]:
                            yield word, derived

    def _read_part(self, folder: Path, part: str) -> None:
        synsets = self._synsets[part] = {line[:8]: line for line in _lines(folder / f"data.{part}")}
        members = (member for line in synsets.values() for member in _members(line))
        self.spellings |= {member.replace("_", " ") for member in members}
        for line in _lines(folder / f"index.{part}"):
            lemma, _, count, *rest = line.split()
            self.senses[lemma, part] = [
                _sense(lemma, synsets[offset], self._sense_uses[lemma, part, number])
                for number, offset in enumerate(rest[-int(count) :], 1)
            ]
        for line in _lines(folder / f"{part}.exc"):
            form, *lemmas = line.split()
            self.irregular[form] += [(lemma, part) for lemma in lemmas]


def _lines(path: Path) -> Iterator[str]:
    return (line for line in path.read_text("utf-8").splitlines() if not line.startswith(" "))


def _members(synset: str) -> list[str]:
    fields = synset.split()
    return [word.split("(")[0] for word in fields[4 : 4 + 2 * int(fields[3], 16) : 2]]


def _sense(lemma: str, synset: str, uses: int) -> Sense:
    head, gloss = synset.split("|", 1)
    fields = head.split()
    members = _members(head)
    number = [member.lower() for member in members].index(lemma) + 1
    is_taboo = any(
        usage in _TABOO_USAGES and int(member, 16) in (0, number)
        for usage, member in re.findall(r";u (\d{8}) n (\w\w)", head)
    ) or bool(
        re.match(r"[^;]*\b(offensive|obscene|vulgar|derogatory) (term|name|word|slang)", gloss)
    )
    return Sense(
        fields[0],
        fields[fields.index("&") + 1] if fields[2] == "s" else "",
        gloss.strip(),
        is_taboo,
        is_name=lemma not in members,
        is_person=fields[1] == _PEOPLE,
        is_head=number == 1,
        is_technical=";c" in fields,
        relations=int(fields[4 + 2 * len(members)]),
        uses=uses,
    )
