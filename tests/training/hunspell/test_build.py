import pytest

from spellgui import Speller
from spellgui.service.session import Session
from spellgui.storage.dictionaries.files import DictionaryFiles
from spellgui.training.hunspell import slip_rules, words
from spellgui.training.hunspell.affix_file import MOST_FORMS, AffixFile, Forms


def dictionary(folder, affixes, entries, name="qc_QC", codec="utf-8"):
    (folder / f"{name}.aff").write_text(affixes, codec)
    (folder / f"{name}.dic").write_text("\n".join([str(len(entries)), *entries, ""]), codec)
    return folder / f"{name}.dic"


def first(path, typed):
    return Speller(language=path).suggest(typed)[0].text


@pytest.mark.parametrize(
    ("affixes", "entry", "forms"),
    [
        ("SFX A Y 2\nSFX A y ies [^ao]y\nSFX A 0 s [ao]y", "city/A", "city cities"),
        ("PFX P Y 1\nPFX P 0 un .\nSFX A Y 1\nSFX A 0 s .", "do/AP", "do dos undo undos"),
        ("PFX P N 1\nPFX P 0 un .\nSFX A Y 1\nSFX A 0 s .", "do/AP", "do dos undo"),
        ("FLAG num\nSFX 1 Y 1\nSFX 1 0 er/12 .\nSFX 12 Y 1\nSFX 12 0 s .", "do/1", "do doer doers"),
        ("AF 1\nAF AN\nNEEDAFFIX N\nSFX A Y 1\nSFX A 0 o .", "gat/1\tpo:noun", "gato"),
        ("SET UTF-8\nFLAG UTF-8\nSFX ñ Y 1\nSFX ñ 0 s .", "año/ñ st:x", "año años"),
    ],
)
def test_forms(tmp_path, affixes, entry, forms):
    file = AffixFile(DictionaryFiles.read(dictionary(tmp_path, affixes, [entry])))
    assert Forms(file).of(next(file.entries())) == forms.split()


def test_forms_past_counting_give_a_bounded_model_that_still_reaches_them(tmp_path, monkeypatch):
    syllables = [a + b + c for a in "dklmnt" for b in "aeiou" for c in "klmnrs"]
    affixes = "".join(
        f"SFX {flag} Y {len(syllables)}\n"
        + "".join(f"SFX {flag} 0 {s}{more} .\n" for s in syllables)
        for flag, more in (("A", "/B"), ("B", ""))
    )
    path = dictionary(tmp_path, affixes, [f"{stem}/A" for stem in ("haz", "yurt", "bahce")])
    monkeypatch.setattr(words, "MOST_WORDS", 1500)
    session = Session(language=str(path), on_build=lambda *_: None)
    assert session.suggest("yurtmesdakk")[0].text == "yurtmesdak"
    listed = session.model.dictionary.lexicon.words
    assert "yurtmesdak" not in listed
    assert MOST_FORMS < len(listed) <= 1500
    session.close()


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("REP 1\nREP x w", "mawo"),
        ("REP 1\nREP x r", "maro"),
        ("MAP 1\nMAP xw", "mawo"),
        ("KEY xr", "maro"),
        ("PHONE 2\nPHONE X K\nPHONE W K", "mawo"),
    ],
)
def test_the_affix_file_says_which_slips_are_likely(tmp_path, line, meant):
    assert first(dictionary(tmp_path, line, ["mawo", "maro", "malo", "taxi"]), "maxo") == meant


def test_frequencies_come_from_wordfreq(tmp_path):
    entries = ["kissa", "kisa", "kirja", "kirjo", "ja", "jo"]
    path = dictionary(tmp_path, "SET UTF-8", entries, "lv_LV")
    assert first(path, "jx") == "ja"
    assert first(dictionary(tmp_path, "SET UTF-8", ["ir", "ar", "or"], "lv_QQ"), "yr") == "ir"


def test_an_encoding_that_python_names_otherwise(tmp_path):
    path = dictionary(tmp_path, "SET microsoft-cp1251", ["молоко", "хлеб"], codec="cp1251")
    assert [each.word for each in Speller(language=path).check("хлеб малако")] == ["малако"]
    assert first(path, "малако") == "молоко"


def test_bare_letters():
    assert slip_rules.bare_letters("aéłœßё") == {"é": "e", "ł": "l", "œ": "oe", "ß": "ss", "ё": "е"}
