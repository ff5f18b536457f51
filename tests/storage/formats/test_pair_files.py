import pytest

from spellgui.errors import InputError
from spellgui.storage.formats.pair_files import Pair, read_pairs

PAIRS = [Pair("teh", "the"), Pair("cafee", "café"), Pair("alot", "a lot")]


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "pairs.txt"
    path.write_bytes(text.encode(encoding))
    return read_pairs(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "teh\tthe\ncafee\tcafé\nalot\ta lot",
        "typed,intended\r\nteh,the\r\n,\r\ncafee, café\r\n\r\nalot,a lot\r\n",
        'sep=;\r"teh";"the"\r"cafee";"café"\r"alot";"a lot"\r',
        "# mine\nteh->the\ncafee -> café, coffee,\nalot->a lot\n",
        "My list, 2020\n\nid;Correct word;Misspelling\n1;the;teh\n2;café;cafee\n3;a lot;alot\n",
        "wrong,right\nteh,the\nwrong,right\ncafee,café\nalot,a lot,,\n",
        "| typed | intended |\n|---|---|\n| teh | the |\n| cafee | café |\n| alot | a lot |\n",
    ],
)
def test_files_as_people_save_them(tmp_path, text, encoding, request):
    if encoding == "cp1252" and text.startswith(("sep=", "wrong,")):
        reason = "chardet takes the one accent for Mac Roman's, and the guess is called one"
        request.applymarker(pytest.mark.xfail(strict=True, reason=reason))
    assert read(tmp_path, text, encoding) == PAIRS


def test_a_guessed_encoding_is_called_one(tmp_path, caplog):
    read(tmp_path, "cafee,café\n", "cp1252")
    assert "which is a guess" in caplog.text


def test_what_stands_above_the_header_is_not_dropped_in_silence(tmp_path, caplog):
    assert read(tmp_path, "adn,and\ntyped,intended\nteh,the\n") == [Pair("teh", "the")]
    assert "skipped above the header: adn,and" in caplog.text


def test_a_third_column_is_the_writer(tmp_path):
    assert read(tmp_path, "teh\tthe\t7\n") == [Pair("teh", "the", "7")]


def test_a_pair_that_looks_like_a_header_drops_nothing(tmp_path):
    assert read(tmp_path, "teh,the\nbad,good\n") == [Pair("teh", "the"), Pair("bad", "good")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("teh\tthe\n\nwich which\n", "line 3: 'wich which' is not a pair"),
        ("typed,intended\nteh,\n", "line 2"),
        ("teh,the\na,b,c,d\n", "line 2: .* more than 3 columns"),
        ('teh,the\nadn,"and\nwich,which\n', "line 2: .* quotation mark"),
        ("intended,writer\nthe,ann\n", "line 1: .* lacks one of the columns"),
        ("\x1b[1mteh,the\n", "line 1"),
        ("1,teh,the\n", "line 1"),
        ("typed\tintended\n", "no pairs"),
        ("", "no pairs"),
    ],
)
def test_anything_else_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_the_public_lists_are_read_whole(shared_data):
    for path in shared_data.glob("*.tsv"):
        rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()[1:]]
        assert read_pairs(path) == [Pair(*row) for row in rows]
