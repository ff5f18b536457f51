import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from spellgui.errors import InputError
from spellgui.storage.encoding import LEGACY_CODECS, UNICODE_NAMES, Encoding, parse_codec


@pytest.mark.parametrize("codec", ["utf-8", *LEGACY_CODECS])
@given(st.binary(max_size=60))
@example(b"\xed\x40 and \xfa\x5c")  # one character of Shift-JIS, by both its codes
@example("\U0010fee9".encode())  # what stands for a stray byte
def test_any_bytes_come_back(codec, data):
    encoding = Encoding(codec)
    assert encoding.encode(encoding.decode(data)) == data


def test_only_the_rarer_code_of_a_character_is_kept_as_bytes():
    text = Encoding("cp932").decode("森".encode("cp932") + b"\xed\x40\xfa\x5c")
    assert (text[0], text.count("纊")) == ("森", 1)


def test_windows_1252_has_a_character_for_every_byte_as_it_has_on_windows():
    assert Encoding("cp1252").decode(b"\x93\x81") == "“\x81"


def test_every_encoding_is_known_by_the_name_that_is_shown():
    for codec, name in (UNICODE_NAMES | LEGACY_CODECS).items():
        assert parse_codec(name) == parse_codec(codec) == codec


@pytest.mark.parametrize("name", ["klingon", "", "base64", "rot13", "unicode_escape", "idna", "\0"])
def test_what_is_no_encoding_is_refused(name):
    with pytest.raises(InputError, match="not a known encoding"):
        parse_codec(name)
