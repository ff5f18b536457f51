import pytest

from spellgui.text.dialects import parse_dialect, system_dialect


@pytest.mark.parametrize(
    ("name", "dialect"),
    [
        ("en-GB", "en-GB"),
        ("en_au", "en-AU"),
        ("en_NZ.UTF-8", "en-GB"),
        ("en_GB-ise", "en-GB"),
        ("Canadian", "en-CA"),
        ("de_DE", None),
    ],
)
def test_names(name, dialect):
    assert parse_dialect(name) == dialect


@pytest.mark.parametrize(
    ("variables", "dialect"),
    [
        ({"LANG": "en_AU.UTF-8"}, "en-AU"),
        ({"LANG": "en_AU.UTF-8", "LC_ALL": "en_CA"}, "en-CA"),
        ({"LANG": "de_DE.UTF-8", "LANGUAGE": "de:en_GB:en"}, "en-GB"),
        ({"LANG": "en_GB.UTF-8", "LANGUAGE": "en"}, "en-GB"),
        ({"LANG": "fr_CA.UTF-8"}, "en-US"),
    ],
)
def test_the_system_dialect_follows_the_locale(monkeypatch, variables, dialect):
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert system_dialect() == dialect
