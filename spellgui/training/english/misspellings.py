"""Makes up misspellings of each kind that children, dyslexic writers and learners produce."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from random import Random

from spellgui.engine.model.alphabet import Alphabet
from spellgui.training.english.sources.corpora import SCHWA
from spellgui.training.english.sources.wordnet import WordNet
from spellgui.training.error_model import slips
from spellgui.training.error_model.slips import place_in
from spellgui.training.phonetics.pronunciations import PhoneSet, Pronunciations
from spellgui.training.phonetics.respelling import Respeller, Sound, split_into_sounds

Pairs = list[tuple[str, str]]

KNOWN_SIZE = 35  # SCOWL's size of a small dictionary: the words that such writers attempt
# Sounds that differ in one feature, or that a common accent merges.
_ALIKE = (
    "P B, T D, K G, F V, S Z, TH DH, SH ZH, CH JH, M N, N NG, TH F, DH V, TH T, DH D, TH S, "
    "S SH, SH CH, CH T, JH D, JH G, K T, P T, B D, P F, B V, V W, L R, R W, L W, L N, K S, "
    "IY IH, IH EH, EH AE, AE AH, AH AA, AA AO, AO OW, UH UW, AH UH, EY EH, EY AE, AY IH, IY EH, "
    "OW AW, OW UW, OW AA, AY EY, OY AY, AW AA, ER AX, ER R, ER AO, ER EH, AX IH, AX IY, AX EH, "
    "AX AE, AX AA, AX OW, AX UW"
)
_WEAK_VOWELS = f"{SCHWA} IH ER IY"
_FAINT_CONSONANTS = "N M L R T D Y HH"
_DOUBT = 0.1  # a writer who mishears a word is unsure of its other letters too
_KEY_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_LOOK_ALIKES = ("bd", "bp", "pq", "gq", "mn", "nu", "mw", "uv", "hn", "nr", "ft", "il", "ao", "gj")
_VOWELS = "aaaeeeeiiioouuy"  # about as often as each is guessed
_ENDING = re.compile(r"(?<=...)(?:e|s|es|ed|d|ing|er|ly|y|al)$")
_Y_TO_I = re.compile(r"i(?=(ly|ness|ful|ment|less)$)")
_ENDINGS = ("", "", "", "e", "e", "s", "s", "es", "ed", "er", "ing", "ly", "y")


def made_pairs(
    sizes: Mapping[str, int],
    frequencies: Mapping[str, float],
    pronunciations: Pronunciations,
    wordnet: WordNet,
    alphabet: Alphabet,
    count: int,
) -> Iterator[tuple[str, Pairs]]:
    """Each kind's name and pairs. Where a kind cannot change a word, the pair is a plain copy."""
    phones = PhoneSet(pronunciations)
    known = {
        word: phones.encode(said[0])
        for word, said in pronunciations.items()
        if sizes[word] <= KNOWN_SIZE and len(word) > 1
    }
    sounds = split_into_sounds(known, alphabet)
    # Between every word once and every word as often as it is written.
    weights = {word: min(frequencies[word], 1e-3) ** 0.5 for word in sounds}
    hearing = Mishearing(sounds, phones, Respeller(sounds, weights))
    kinds: Mapping[str, Callable[[str, Random], str]] = {
        "by ear": hearing.by_ear,
        "lost sound": hearing.lose_sound,
        "added sound": hearing.add_sound,
        "misheard vowel": partial(hearing.change_sound, vowel=True),
        "misheard consonant": partial(hearing.change_sound, vowel=False),
        "regularised": partial(regularise, wordnet=wordnet),
        "ending": change_ending,
        "apostrophe": misplace_apostrophe,
        "guessed vowel": guess_vowel,
        "letter shape": mix_up_shapes,
        "next key": hit_next_key,
        "omission": slips.omit,
        "swap": slips.swap,
        "doubling": slips.double,
        "echo": slips.echo,
    }
    for name, misspell in kinds.items():
        random = Random(name)
        size = 3 * count if misspell == hearing.by_ear else count
        chosen = random.choices(list(weights), list(weights.values()), k=size)
        yield name, [(misspell(word, random) or word, word) for word in chosen]


class Mishearing:
    """How a word's sounds go wrong before it is spelt. Each public method makes one kind."""

    def __init__(self, words: dict[str, list[Sound]], phones: PhoneSet, speller: Respeller) -> None:
        self._words, self._speller = words, speller
        self._vowels = phones.vowels
        self._weak = phones.encode(_WEAK_VOWELS.split())
        self._faint = phones.encode(_FAINT_CONSONANTS.split())
        self._intruders = phones.encode(["R", "R", "N", "N", "L", "T", "D", "S"])
        self._alike: dict[int, list[int]] = {}
        for pair in _ALIKE.split(", "):
            first, second = phones.encode(pair.split())
            self._alike.setdefault(first, []).append(second)
            self._alike.setdefault(second, []).append(first)

    def by_ear(self, word: str, random: Random) -> str:
        """Heard well, spelt by guess: *sertain*."""
        return self._speller.spell(self._words[word], random.uniform(0.2, 0.9), random)

    def lose_sound(self, word: str, random: Random) -> str:
        """A weak vowel, a weak syllable or part of a cluster: *choclate*, *probly*, *goverment*."""
        sounds = list(self._words[word])
        losses = []
        for place in range(1, len(sounds)):
            phone = sounds[place].phones[0]
            if phone in self._weak and place < len(sounds) - 1:
                losses += [slice(place, place + 1)] * 2 + [slice(place, place + 2)]
                losses += [slice(place - 1, place + 1)] * (place > 1)
            elif phone not in self._vowels and self._in_cluster(sounds, place):
                losses += [slice(place, place + 1)] * (3 if phone in self._faint else 2)
        if losses:
            del sounds[random.choice(losses)]
        return self._speller.spell(sounds, _DOUBT, random)

    def add_sound(self, word: str, random: Random) -> str:
        """A vowel inside a cluster, or a consonant after a vowel: *athelete*, *farther*."""
        sounds = list(self._words[word])
        place = random.randrange(len(sounds))
        after_vowel = sounds[place].phones[-1] in self._vowels
        before_vowel = place + 1 < len(sounds) and sounds[place + 1].phones[0] in self._vowels
        phone = random.choice(self._intruders if after_vowel or before_vowel else self._weak)
        sounds.insert(place + 1, Sound(None, bytes([phone])))
        return self._speller.spell(sounds, _DOUBT, random)

    def change_sound(self, word: str, random: Random, *, vowel: bool) -> str:
        sounds = list(self._words[word])
        places = [
            place
            for place, (_, phones) in enumerate(sounds)
            if phones[0] in self._alike and (phones[0] in self._vowels) == vowel
        ]
        if places:
            place = random.choice(places)
            first, *rest = sounds[place].phones
            heard = [random.choice(self._alike[first]), *rest]
            sounds[place : place + 1] = [Sound(None, bytes([phone])) for phone in heard]
        return self._speller.spell(sounds, _DOUBT, random)

    def _in_cluster(self, sounds: list[Sound], place: int) -> bool:
        after = sounds[place + 1].phones[:1] if place + 1 < len(sounds) else b""
        return not self._vowels.issuperset(sounds[place - 1].phones[-1:] + after)


def hit_next_key(word: str, random: Random) -> str:
    """A neighbouring key is hit instead of the right one, or with it."""
    place = place_in(word, random)
    row = next((row for row, keys in enumerate(_KEY_ROWS) if word[place] in keys), None)
    if row is None:
        return word
    column = _KEY_ROWS[row].index(word[place])
    steps = [(0, -1), (0, 1)] * 3 + [(-1, 0), (-1, 1), (1, -1), (1, 0)]
    keys = [
        _KEY_ROWS[row + down][column + right]
        for down, right in steps
        if 0 <= row + down < len(_KEY_ROWS) and 0 <= column + right < len(_KEY_ROWS[row + down])
    ]
    key = random.choice(keys)
    typed = random.choice([key, key, key + word[place], word[place] + key])
    return word[:place] + typed + word[place + 1 :]


def mix_up_shapes(word: str, random: Random) -> str:
    """A letter is written as one that looks like it, or like its mirror image."""
    place = random.randrange(len(word))
    alike = [pair.replace(word[place], "") for pair in _LOOK_ALIKES if word[place] in pair]
    return word[:place] + random.choice(alike) + word[place + 1 :] if alike else word


def guess_vowel(word: str, random: Random) -> str:
    """A vowel letter is changed, lost or given a partner."""
    places = [place for place, letter in enumerate(word) if letter in _VOWELS]
    if not places:
        return word
    place, vowel = random.choice(places), random.choice(_VOWELS)
    typed = random.choices([vowel, "", vowel + word[place], word[place] + vowel], [5, 2, 1, 1])
    return word[:place] + typed[0] + word[place + 1 :]


def change_ending(word: str, random: Random) -> str:
    """An ending is lost, added or mistaken: *stop* for stopped, *alway*, *wante*."""
    stem = _ENDING.sub("", word)
    if stem != word and stem[-1] == stem[-2] and stem[-1] not in "lsf":
        stem = stem[:-1]
    ending = random.choice(_ENDINGS)
    return stem + ending if stem != word or len(ending) == 1 else word


def misplace_apostrophe(word: str, random: Random) -> str:
    """*dont*, *did'nt*, or the greengrocer's *apple's*."""
    if word[-1] == "s" and "'" not in word and random.random() < 0.05:
        return f"{word[:-1]}'s"
    place, bare = word.find("'"), word.replace("'", "")
    if place < 1 or random.random() < 0.85:
        return bare
    place += random.choice((-1, 1))
    return f"{bare[:place]}'{bare[place:]}"


def regularise(word: str, random: Random, wordnet: WordNet) -> str:
    """Inflects by the plain rule where English has another: *stoped*, *citys*, *buyed*."""
    return random.choice(_plain_forms(word, wordnet) or [_Y_TO_I.sub("y", word)])


def irregular_pairs(words: Iterable[str], wordnet: WordNet) -> Pairs:
    """No rule for letters leads from *teached* to taught, so such pairs are kept whole."""
    irregular = (word for word in words if word in wordnet.irregular)
    return [(typed, word) for word in irregular for typed in _plain_forms(word, wordnet)]


def _plain_forms(word: str, wordnet: WordNet) -> list[str]:
    forms = []
    for lemma, part in wordnet.lemmas(word):
        if lemma != word:
            endings = ("ing", "est", "er", "s") if part != "noun" else ()
            ending = next((end for end in endings if word.endswith(end)), None)
            ending = ending or {"noun": "s", "verb": "ed"}.get(part, "er")
            forms.append(lemma + (ending[1:] if lemma[-1] == ending[0] == "e" else ending))
    return forms
