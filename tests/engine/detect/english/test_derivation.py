import pytest

from spellgui.engine.detect.english.unlisted import bases, singulars, stems


@pytest.mark.parametrize(
    ("word", "base"),
    [("untrusted", "trusted"), ("customizable", "customize"), ("clunkiness", "clunky")],
)
def test_regular_derivation(word, base):
    assert base in set(bases(word))


@pytest.mark.parametrize(("word", "base"), [("happyness", "happy"), ("makeing", "make")])
def test_a_base_that_should_have_changed_is_none(word, base):
    assert base not in {*bases(word), *stems(word)}


@pytest.mark.parametrize(
    ("singular", "right", "wrong"),
    [
        ("snarvel", "snarvels", "snarveles"),
        ("glorch", "glorches", "glorchs"),
        ("zibby", "zibbies", "zibbys"),
        ("Zibby", "Zibbys", "Zibbyes"),
        ("zey", "zeys", "zeies"),
    ],
)
def test_plurals(singular, right, wrong):
    assert singular in singulars(right)
    assert singular not in singulars(wrong)
