"""A toy language in which c says S before e or i and K elsewhere, x says K S and h is silent."""

import re
from random import Random

import pytest

from spellgui.engine.model.alphabet import Alphabet
from spellgui.training.phonetics.letter_to_phone import train_letter_to_phone
from spellgui.training.phonetics.pronunciations import PhoneSet
from spellgui.training.phonetics.respelling import Respeller, split_into_sounds

ALPHABET = Alphabet("aeiocksxtnh")


def said(word):
    word = re.sub("c(?=[ei])", "s", word).replace("c", "k").replace("x", "ks").replace("h", "")
    return list(word.upper())


@pytest.fixture(scope="module")
def language():
    random = Random(0)
    onsets = ["c", "c", "k", "s", "x", "t", "n", "th"]
    words = {
        "".join(random.choice(onsets) + random.choice("aeio") for _ in range(random.randint(1, 4)))
        for _ in range(1500)
    }
    return {word: [said(word)] for word in random.sample(sorted(words), len(words))}


def test_unseen_words_are_read_by_their_context(language):
    words, phones = list(language), PhoneSet(language)
    taught = {word: language[word] for word in words[100:]}
    decoder = train_letter_to_phone(taught, ALPHABET, phones).decoder()
    pronunciations = [decoder.decode(ALPHABET.encode(word), 3)[0] for word in words[:100]]
    assert pronunciations == [(phones.encode(said(word)), 0) for word in words[:100]]


def test_respelling_draws_other_spellings_of_the_same_sounds(language):
    phones = PhoneSet(language)
    known = {word: phones.encode(said(word)) for word in [*language, "sethako"]}
    sounds = split_into_sounds(known, ALPHABET)
    assert "".join(sound.letters for sound in sounds["sethako"]) == "sethako"
    respeller, random = Respeller(sounds, dict.fromkeys(sounds, 1.0)), Random(0)
    spellings = {respeller.spell(sounds["sethako"], 0.9, random) for _ in range(200)}
    assert "cetaco" in spellings
    assert {tuple(said(spelling)) for spelling in spellings} == {tuple("SETAKO")}
    assert respeller.spell(sounds["sethako"], 0, random) == "sethako"
