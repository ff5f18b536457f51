import gc
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from spellgui import Speller
from spellgui.errors import InputError, ModelError, SpellguiError
from spellgui.service.session import Session
from spellgui.storage.dictionaries.catalogue import best_match, installed


def cached():
    return sorted(Path(os.environ["SPELLGUI_CACHE"]).glob("languages/*/model"))


def first(language, typed, **options):
    return Speller(language=language, **options).suggest(typed)[0].text


def test_checking_needs_no_model_and_suggesting_builds_it_once(own_dictionary):
    speller = Speller(language=own_dictionary)
    assert [each.word for each in speller.check("das Fahrad")] == ["Fahrad"]
    assert cached() == []
    assert speller.suggest("Fahrad")[0].text == "Fahrrad"
    session = Session(language=str(own_dictionary))  # which may not build
    assert session.suggest("Fahrad")[0].text == "Fahrrad"
    session.close()


def test_a_changed_dictionary_gets_a_new_model_in_place_of_the_old(own_dictionary):
    first(own_dictionary, "Zebar")
    [old] = cached()
    own_dictionary.write_bytes(own_dictionary.read_bytes() + b"Zebra\n")
    assert first(own_dictionary, "Zebar") == "Zebra"
    [new] = cached()
    assert new != old


@pytest.mark.parametrize("file", ["model/letters.nodes.npy", "suggestible.dic"])
def test_a_damaged_cache_is_built_again(own_dictionary, file):
    first(own_dictionary, "Fahrad")
    gc.collect()  # Windows removes no file that the dropped Speller still has mapped.
    (cached()[0].parent / file).unlink()
    assert first(own_dictionary, "Fahrad") == "Fahrrad"
    assert (cached()[0].parent / file).exists()


def test_a_killed_build_leaves_no_model(own_dictionary):
    dying = (
        "import os, sys, numpy, spellgui\n"
        "numpy.save = lambda path, *_, **__: (path.touch(), os._exit(9))\n"
        "spellgui.Speller(language=sys.argv[1]).suggest('Fahrad')"
    )
    assert subprocess.run([sys.executable, "-c", dying, own_dictionary]).returncode == 9
    assert cached() == []
    assert first(own_dictionary, "Fahrad") == "Fahrrad"


def test_a_cache_that_cannot_be_written(own_dictionary, monkeypatch):
    monkeypatch.setenv("SPELLGUI_CACHE", str(own_dictionary / "cache"))
    with pytest.raises(ModelError, match="SPELLGUI_CACHE"):
        first(own_dictionary, "Fahrad")


@pytest.mark.parametrize(
    ("ending", "data", "cause"),
    [
        (".aff", None, r"qa_DE\.aff is missing"),
        (".dic", None, "does not exist"),
        (".dic", b"", "first line"),
        (".dic", b"Haus\nBaum\n", "first line"),
        (".dic", b"5\n", "no words"),
        (".dic", b"2000000000\nHaus\n", "ends after 1 of"),
        (".dic", b"2\n" + bytes(range(256)), "not text"),
        (".dic", b"2\nT\xfcr\nHaus\n", "not in utf-8"),
        (".aff", b"\0\1\2", "not an affix file"),
        (".aff", b"<html>Not found</html>", "not an affix file"),
        (".aff", b"SET UTF-8\nSFX E Y 9\nSFX E 0 n e\n", "lacks rules of SFX E"),
        (".aff", b"SET KLINGON\n", "KLINGON"),
    ],
)
def test_a_damaged_dictionary_is_refused_with_the_cause(own_dictionary, ending, data, cause):
    path = own_dictionary.with_suffix(ending)
    path.unlink() if data is None else path.write_bytes(data)
    with pytest.raises(SpellguiError, match=cause):
        Speller(language=own_dictionary)


def test_an_unknown_language_names_the_others(toy_languages):
    with pytest.raises(InputError, match=r"'zz_ZZ'.*en-GB.*qa_DE, qb_FR.*To get a language"):
        Speller(language="zz_ZZ")


@pytest.mark.parametrize("language", ["", ".", "/", "a" * 5000, "\0", "*", 5])
def test_what_is_no_language(language):
    with pytest.raises(InputError):
        Speller(language=language)


def test_english_stays_on_the_shipped_model():
    assert first("en_GB", "colur") == "colour"
    assert first("en", "colur", dialect="en-GB") == "colour"
    assert first("/usr/share/hunspell/en_US.dic", "fisikle") == "physical"
    assert cached() == []


@pytest.mark.parametrize(
    ("tag", "name"),
    [
        ("de-de", "de_DE_frami"),
        ("de", "de_DE_frami"),
        ("de_AT.UTF-8", "de_AT"),
        ("de-CH", None),
        ("fr-CA", "fr"),
        ("sv", "sv_FI"),
        ("d", None),
    ],
)
def test_names(tag, name):
    assert best_match(tag, ["de_AT", "de_DE_frami", "fr", "sv_FI"]) == name


def test_a_language_finds_its_own_region_and_script():
    assert best_match("sv", ["sv_FI", "sv_SE"]) == "sv_SE"
    assert best_match("sr-Latn-RS", ["sr", "sr-Latn"]) == "sr-Latn"


def test_a_stray_control_byte_is_no_damage(own_dictionary):
    own_dictionary.write_bytes(own_dictionary.read_bytes() + b"Zebra/B\x06\n")
    assert Speller(language=own_dictionary).check("das Zebra") == []


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("col·lecció col·leció", ["col·leció"]),
        ('המנכ"ל', []),
        ("молоко\u0301 und\u0301", ["und\u0301"]),
        ("GROẞE", []),
        ("10%ige 1980'lerde", []),
        ("be- und entladen, xy- und entladen", ["xy"]),
    ],
)
def test_words_are_split_as_the_dictionary_splits_them(tmp_path, text, marked):
    words = ["col·lecció", 'המנכ"ל', "молоко", "große", "und", "beladen", "entladen"]
    (tmp_path / "qc.aff").write_text('SET UTF-8\nCHECKSHARPS\nWORDCHARS ·"\n', "utf-8")
    (tmp_path / "qc.dic").write_text("\n".join(["7", *words]), "utf-8")
    assert [each.word for each in Speller(language=tmp_path / "qc.dic").check(text)] == marked


@pytest.mark.skipif(sys.platform != "linux", reason="the folder is Linux's")
def test_libreoffices_extensions_are_found(own_dictionary, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    folder = tmp_path / "libreoffice/4/user/uno_packages/cache/uno_packages/lu1.tmp_/qa.oxt/words"
    folder.mkdir(parents=True)
    for path in tmp_path.glob("qa_DE.*"):
        path.rename(folder / path.name)
    (folder / "hyph_qa_DE.dic").touch()
    assert [name for name in installed() if "qa" in name] == ["qa_DE"]


@pytest.mark.parametrize("name", ["both.oxt", "both.xpi"])
def test_extensions(toy_languages, tmp_path, name):
    with zipfile.ZipFile(tmp_path / name, "w") as archive:
        archive.writestr("hyph_qa.dic", "UTF-8\n")
        for path in sorted(toy_languages.iterdir()):
            archive.write(path, f"dictionaries/{path.name}")
    for language, wrong in (tmp_path / name, "maison"), (tmp_path / name / "qb_FR", "Haus"):
        assert [each.word for each in Speller(language=language).check("Haus maison")] == [wrong]
    with pytest.raises(InputError, match="It has qa_DE, qb_FR"):
        Speller(language=tmp_path / name / "other")
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:300])
    with pytest.raises(InputError, match="damaged"):
        Speller(language=tmp_path / name)


def test_each_language_learns_apart(toy_languages, scratch_profile):
    german = Speller(scratch_profile, language="qa_DE")
    german.learn("haus", "Garten")
    for word in "Schule Garten Fahrrad Straße gestern kaufen laufen Physik Fisch nicht".split():  # noqa: SIM905
        for wrong in word + "q", word + "qq":
            german.learn(wrong, word)
    assert german.retrain().lessons == 21
    assert first("qa_DE", "haus", profile=scratch_profile) == "Garten"
    for other in None, "qb_FR":
        assert first(other, "haus", profile=scratch_profile) != "Garten"
        assert Speller(scratch_profile, language=other).retrain().lessons == 0


def test_words_are_completed(toy_languages):
    assert Speller(language="qa_DE").complete("Fahr", "das ")[0].text == "Fahrrad"
