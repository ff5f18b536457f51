import re
import shutil
import subprocess
from pathlib import Path

import pytest

from spellgui import Speller

pytestmark = pytest.mark.usefixtures("toy_languages")


def marked(language, text, *words):
    speller = Speller(language=language)
    for word in words:
        speller.add_word(word)
    return [finding.word for finding in speller.check(text)]


@pytest.mark.parametrize(
    ("language", "right", "wrong"),
    [
        ("qa_DE", "Hauses Schulen verkaufst", "Schulees verschule"),
        ("qa_DE", "Gartentür Arbeitsschulen Gartenmist", "Arbeits gartentür Physikhaus"),
        ("qa_DE", "Garten-Tür", "Gartenfahrrad Haus-Tür"),
        ("qa_DE", "Der HAUS STRASSE kHz", "haus hAus KHZ Khz"),
        ("qa_DE", "usw. Haus", "usw"),
        ("qa_DE", "Garten\u00adtür scho\u0308n", "XYZ Привет"),
        ("qb_FR", "l'homme L’école d'hommes l'Europe aujourd’hui", "l'maison l'europe"),
        ("qb_FR", "cœur CŒURS peut-être", "coeur être żółw"),
    ],
)
def test_a_word_is_right_when_hunspell_says_so(language, right, wrong):
    assert marked(language, f"{right}, {wrong}") == wrong.split()


def test_english_rules_do_not_apply():
    assert marked("qa_DE", "i und a und das. das ist,das") == []
    assert marked("qb_FR", "maison's") == ["maison's"]
    speller = Speller(language="qa_DE")
    speller.add_word("Kaelith")
    assert "Kaelith's" not in [each.text for each in speller.suggest("Kaeliths")]


def test_a_misspelling_that_recurs_does_not_become_a_name():
    assert marked("qa_DE", "das Fahrad, " * 9) == ["Fahrad"] * 9


def test_only_longer_words_are_marked_as_repeated():
    assert marked("qa_DE", "die die Schule gestern gestern") == ["gestern gestern"]
    assert Speller(language="qa_DE").suggest("gestern gestern")[0].text == "gestern"


def test_personal_words_are_right_and_may_be_elided():
    assert marked("qa_DE", "Kaelith Haus-Tür Kaelith-Haus", "Kaelith", "Haus-Tür") == []
    assert marked("qb_FR", "Ysolde maison'Ysolde", "Ysolde") == ["maison'Ysolde"]
    assert marked("qb_FR", "d'Ysolde", "Ysolde") == []


def test_odd_text_is_no_command_to_hunspell():
    assert marked("qa_DE", "Haus\0xq " + "a" * 5000 + " \ud800") == ["xq", "a" * 5000]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("de_DE", "Donaudampfschifffahrt Haustürschlüssel Arbeitzimmer daß STRASSE strasse ging"),
        ("pl_PL", "najpiękniejszymi żółwiom nieprzeczytany zolwiom Warszawie warszawie wziąść"),
    ],
)
def test_debians_dictionaries_beside_its_hunspell(language, text):
    if not (shutil.which("hunspell") and Path(f"/usr/share/hunspell/{language}.dic").exists()):
        pytest.skip(f"needs hunspell and its {language}")
    command = ["hunspell", "-d", language, "-i", "UTF-8", "-l"]
    theirs = subprocess.run(command, input=text, capture_output=True, encoding="utf-8").stdout
    assert marked(language, text) == re.findall(r"\S+", theirs) != []


def dictionary(folder, affixes, *words):
    (folder / "qc_XX.aff").write_text(f"SET UTF-8\n{affixes}\n", "utf-8")
    (folder / "qc_XX.dic").write_text("\n".join([str(len(words)), *words, ""]), "utf-8")
    return folder / "qc_XX.dic"


ENDINGS = "TRY '\nSFX A Y 1\nSFX A 0 'da ."


@pytest.mark.parametrize(
    ("affixes", "words", "right", "wrong"),
    [
        ("WORDCHARS ·-", "col·lar mal la lo", "col·lar, col·lar-lo", "col·lra mal·la"),
        ("WORDCHARS \"'", 'צה"ל כן', 'צה"ל צה״ל "כן"', 'צה"כ'),
        ("WORDCHARS :\nBREAK 1\nBREAK :", "TV:n hej hopp", "TV:n hej:hopp", "hej:hpop"),
        ("WORDCHARS -\nBREAK 0", "auto fiets e-mail", "e-mail", "auto-fiets"),
        ("WORDCHARS /", r"a\/d hij zij", "a/d hij/zij", "hij/zji"),
        ("BREAK 1\nBREAK ^ex-", "chefe", "ex-chefe", "ex"),
        ("IGNORE ()\u064e", "almak كتب", "alma(k) كَتَبَ", "alma(t كَبَ"),
        (ENDINGS, "Ankara/A tamam a de", "Ankara'da Tamam'a", "Ankara'de Tamam'x"),
        (f"{ENDINGS}\nPFX B Y 1\nPFX B 0 l' .", "un amico/B", "l'amico", "Un'amico"),
    ],
)
def test_words_are_split_as_the_dictionary_does(tmp_path, affixes, words, right, wrong):
    language = dictionary(tmp_path, affixes, *words.split())
    assert marked(language, f"{right}, {wrong}") == wrong.split()


def test_what_the_dictionary_ignores_is_no_slip(tmp_path):
    speller = Speller(language=dictionary(tmp_path, "IGNORE \u064e", "مكتبة", "كتاب"))
    assert speller.suggest("مَكَتَبَبَةَ") == speller.suggest("مكتببة") != []


def test_control_bytes_in_a_list_are_no_damage(tmp_path):
    assert marked(dictionary(tmp_path, "", "casa", "a\x01b"), "casa cassa") == ["cassa"]


def test_a_noun_may_follow_itself():
    assert marked("qa_DE", "das Schulen Schulen") == []


def test_a_part_that_hangs_keeps_its_link(tmp_path):
    speller = Speller(language=dictionary(tmp_path, "WORDCHARS -", "Forschung", "Forschungs-"))
    assert speller.correct("Forschugns-, Forschugns") == "Forschungs-, Forschung"
