import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellgui.errors import InputError
from spellgui.storage.text_file import LARGEST_FILE, decode_text, read_text_file


@pytest.mark.parametrize(
    ("data", "text", "encoding"),
    [
        (b"", "", "UTF-8"),
        ("café\r\n".encode(), "café\r\n", "UTF-8"),
        ("café".encode("utf-8-sig"), "café", "UTF-8 with BOM"),
        ("\ufeff\ufeff😀".encode("utf-16-le"), "\ufeff😀", "UTF-16 LE"),
        ("\ufeffcafé".encode("utf-16-be"), "café", "UTF-16 BE"),
        ("no mark’s here".encode("utf-16-le"), "no mark’s here", "UTF-16 LE"),
        ("\ufeffcafé".encode("utf-32-le"), "café", "UTF-32 LE"),
        (b"the \x93caf\xe9\x94 is open", "the “café” is open", "Windows-1252"),
        pytest.param(
            *(b"\x93caf\xe9\x94", "“café”", "Windows-1252"),
            marks=pytest.mark.xfail(strict=True, reason="chardet has too little to go by"),
        ),
    ],
)
def test_each_encoding_is_recognised_and_comes_back(data, text, encoding):
    file = decode_text(data, "a.txt")
    assert (file.text, file.encoding.name) == (text, encoding)
    assert file.encoding.encode(file.text) == data


@given(st.sampled_from([b"", b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"]), st.binary(max_size=40))
def test_any_bytes_come_back_or_are_refused_by_name(mark, rest):
    try:
        file = decode_text(mark + rest, "a.txt")
    except InputError as error:
        assert "a.txt" in str(error)
    else:
        assert file.encoding.encode(file.text) == mark + rest


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x7fELF\x02\x01\x01\0\0\0", "binary"),
        (b"text, then " * 1_000 + b"\0", "binary"),
        (bytes(range(1, 256)), "binary"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\xff\xfea\0b", "damaged at byte 4"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_is_not_text_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        decode_text(data, "a.txt")


@pytest.mark.parametrize(
    ("member", "content", "cause"),
    [
        ("[Content_Types].xml", "", ".docx"),
        ("mimetype", "application/vnd.oasis.opendocument.text", ".odt"),
        ("a.txt", "", "zip archive"),
    ],
)
def test_a_word_processors_file_is_named_whatever_its_ending(tmp_path, member, content, cause):
    with zipfile.ZipFile(tmp_path / "essay.txt", "w") as archive:
        archive.writestr(member, content)
    with pytest.raises(InputError, match=cause):
        read_text_file(tmp_path / "essay.txt")


def test_a_missing_file_a_folder_and_a_huge_file(tmp_path):
    with (tmp_path / "huge").open("wb") as huge:
        huge.truncate(LARGEST_FILE + 1)
    for name, cause in (("none", "does not exist"), (".", "folder"), ("huge", "64 MB")):
        with pytest.raises(InputError, match=cause):
            read_text_file(tmp_path / name)


@pytest.mark.parametrize(
    ("codec", "name"), [("latin2", "Latin-2"), ("utf-16-be", "utf-16"), ("utf-32-le", "utf32")]
)
def test_a_named_encoding_is_no_guess(codec, name):
    file = decode_text("ż".encode(codec), "a.txt", name)
    assert (file.text, file.notice) == ("ż", "")


def test_a_byte_order_mark_counts_for_more_than_a_named_encoding():
    assert decode_text("é".encode("utf-8-sig"), "a.txt", "latin2").text == "é"


def test_a_named_encoding_does_not_garble_utf8_in_silence():
    assert "probably UTF-8" in decode_text("café".encode(), "a.txt", "latin2").notice
