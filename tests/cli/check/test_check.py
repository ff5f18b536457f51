import json
import os
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and file names")


def write(name, text, encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(text.encode(encoding))
    return name


def places(outcome):
    return [line.partition(" ->")[0] for line in outcome.out.splitlines()]


def test_a_clean_file_leaves_no_trace(spellgui, scratch_profile):
    outcome = spellgui("check", write("a.txt", "All is well.\n"))
    assert (outcome.status, outcome.out, outcome.err) == (0, "", "")
    assert spellgui("check", "a.txt", "--json").out == "[]\n"
    assert not scratch_profile.exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_lines_and_columns(spellgui, encoding):
    text = "Becuase it is.\r\n\r😀 My freind saw the\nthe sea."
    outcome = spellgui("check", write("a.txt", text, encoding), "-n", 1)
    assert outcome.status == 1
    assert outcome.out.splitlines() == [
        "a.txt:1:1: Becuase -> Because",
        "a.txt:3:6: freind -> friend",
        "a.txt:3:17: the the -> the",
    ]


def test_json_from_standard_input(spellgui):
    records = json.loads(spellgui("check", "-", "--json", "-n", 1, stdin="my freind\nbecuase").out)
    assert len(records) == 2
    assert records[0] == {
        "file": "-",
        "line": 1,
        "column": 4,
        "word": "freind",
        "kind": "unknown",
        "reason": "spelling",
        "message": "In this word i comes before e",
        "suggestions": ["friend"],
    }


def test_markup_follows_the_ending_unless_it_is_given(spellgui):
    write("a.md", "Run `freind` now.")
    assert spellgui("check", "a.md").status == 0
    assert places(spellgui("check", "a.md", "--markup", "plain")) == ["a.md:1:6: freind"]


def test_a_folder_gives_its_prose_in_order(spellgui):
    for name in ("b.txt", "a.md", "sub/c.tex", "code.py", ".git/d.txt", "node_modules/e.md"):
        write(f"book/{name}", "freind")
    records = json.loads(spellgui("check", "book", Path("book/a.md"), "--json").out)
    assert [Path(record["file"]).name for record in records] == ["a.md", "b.txt", "c.tex"]


def test_a_folder_says_which_files_it_skipped(spellgui):
    for name in ("a.rst", "named.log", "thesis.pdf", ".hidden", *(f"{n}.png" for n in range(7))):
        write(f"book/{name}", "All is well.")
    outcome = spellgui("check", "book", "./book/named.log", "--json")
    assert (outcome.status, outcome.out) == (0, "[]\n")
    assert outcome.err.replace(f"book{os.sep}", "").splitlines() == [
        "spellgui: Skipped 8 files of other kinds. Name a file to check it.",
        "  thesis.pdf",
        "  0.png, 1.png, 2.png, 3.png, 4.png and 2 more like them",
    ]


def test_a_file_that_cannot_be_read_does_not_stop_the_others(spellgui):
    Path("empty").mkdir()
    names = ["gone.txt", write("zeros.txt", "\0\0\0"), "empty", write("a.txt", "freind")]
    outcome = spellgui("check", *names)
    assert (outcome.status, places(outcome)) == (2, ["a.txt:1:1: freind"])
    assert all(name in outcome.err for name in names[:3])


def test_a_projects_words_are_accepted_and_not_stored(spellgui, monkeypatch):
    write(".spellgui-words", "Zorblax\n")
    write("docs/a.txt", "Zorblax's quuxly")
    monkeypatch.chdir("docs")
    assert places(spellgui("check", "a.txt")) == ["a.txt:1:11: quuxly"]
    assert spellgui("check", "a.txt", "--words", write("more", "quuxly")).status == 0
    assert spellgui("words").out == ""


def test_a_folders_words_hold_for_its_files_from_anywhere(spellgui):
    write("novel/.spellgui-words", "quuxly\n")
    names = write("novel/one/a.txt", "quuxly"), write("b.txt", "quuxly")
    assert places(spellgui("check", *names)) == ["b.txt:1:1: quuxly"]


def test_real_words_can_be_left_alone(spellgui):
    write("a.txt", "I went their yesterday. We some times go out.")
    records = json.loads(spellgui("check", "a.txt", "--json").out)
    assert [record["kind"] for record in records] == ["confused", "split"]
    assert spellgui("check", "a.txt", "--no-real-words").status == 0


def test_dialects(spellgui):
    write("a.txt", "The colour is nice.")
    statuses = [spellgui("check", "a.txt", "--dialect", name).status for name in ("en-GB", "en-US")]
    assert statuses == [0, 1]


@posix_only
def test_control_characters_never_reach_the_terminal(spellgui):
    name = write("a\x1b[2J\n\u202e.txt", "\x1b[2J my freind\x07 the\x0bthe")
    for options in ([], ["--json"]):
        outcome = spellgui("check", name, "gone\x1b[2J", *options)
        assert "freind" in outcome.out
        assert (outcome.out + outcome.err).replace("\n", "").isprintable()


@posix_only
@pytest.mark.parametrize("no_colour", ["", "1"])
def test_a_terminal_gets_colour_unless_it_is_turned_off(program, tmp_path, no_colour):
    ours, theirs = os.openpty()
    command = [*program, "check", write(tmp_path / "a.txt", "my freind")]
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": no_colour}
    shown = b""
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        with suppress(OSError):  # Linux's way to say that the other end has closed.
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    assert b"1 finding in 1 file." in shown
    assert (b"\x1b[" in shown) == (not no_colour)


@posix_only
def test_it_stops_quietly_when_the_reader_does(program, tmp_path):
    command = [*program, "check", write(tmp_path / "a.txt", "my freind.\n" * 20_000)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert b"freind" in process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
