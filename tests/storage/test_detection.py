import pytest

from spellgui.storage.text_file import Encoding, decode_text

POLISH = (
    "Wczoraj poszliśmy z dziećmi do lasu, żeby zbierać grzyby. Było już późno, więc wracaliśmy."
)
RUSSIAN = "Вчера мы с детьми ходили в лес за грибами, а вечером пили чай на веранде."
JAPANESE = "昨日は子供たちと森へ行って、きのこを探しました。夕方にはお茶を飲みました。"
ENGLISH = "“It doesn’t work,” she said – and went to the café."
FRENCH = "Il a répondu : «\xa0C’est déjà terminé\xa0», puis il est allé à la fenêtre."


def misread(*values):
    reason = "chardet has too little to go by; Reopen with Encoding mends it"
    return pytest.param(*values, marks=pytest.mark.xfail(strict=True, reason=reason))


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        (POLISH, "latin2"),
        (POLISH, "cp1250"),
        (ENGLISH, "mac-roman"),
        (ENGLISH, "cp1252"),
        (FRENCH, "mac-roman"),
        (FRENCH, "cp1252"),  # é, a no-break space and » are valid UTF-8
        ("“See you at the café…”", "cp1252"),
        misread("It doesn’t", "cp1252"),
        ("It costs £5.", "cp1252"),
        misread("naïve", "cp1252"),
        ("Zorblax\nnaïvité\nQuëx\nSøren\n", "cp1252"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (RUSSIAN, "utf-16-le"),
        (RUSSIAN, "utf-16-be"),
        ("Нет файла README.txt", "utf-16-le"),
        misread("Привет", "utf-16-le"),  # valid UTF-8, and without a zero
        (JAPANESE, "shift_jis"),
        (JAPANESE, "euc-jp"),
        misread(JAPANESE + "\n", "utf-16-le"),
        (JAPANESE * 2_000, "shift_jis"),
        misread("Plain words. " * 30_000 + RUSSIAN + "\n" + RUSSIAN, "cp1251"),
    ],
    ids=lambda value: ascii(value[:10]),
)
def test_an_unmarked_encoding_is_found_and_called_a_guess(text, codec):
    file = decode_text(text.encode(codec), "a.txt")
    assert file.text == text
    assert file.notice == f"a.txt was read as {file.encoding.name}, which is a guess."


@pytest.mark.parametrize("strays", [b"\xe9", b"\xe2\x80", b"\x93caf\xe9\x94 and r\xe9sum\xe9"])
@pytest.mark.parametrize(
    ("mark", "codec"), [misread(b"", None), (b"", "utf-8"), (b"\xef\xbb\xbf", None)]
)
def test_stray_bytes_do_not_spoil_utf8(mark, codec, strays):
    data = mark + "It doesn’t work.\n".encode() + strays + b"\n"
    file = decode_text(data, "a.txt", codec)
    assert file.text.startswith("It doesn’t work.\n")
    assert f"0x{strays[0]:X} at line 2, column 1" in file.notice
    assert file.encoding.encode(file.text.replace("It", "Café")) == data.replace(
        b"It", "Café".encode()
    )


@pytest.mark.parametrize(
    "text", [RUSSIAN, "Hi", "One page.\fTwo", "An old file.\x1a", "Words. " * 99_000 + "é"], ids=len
)
def test_utf8_is_no_guess(text):
    assert decode_text(text.encode(), "a.txt") == (text, Encoding(), "")
