import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from spellgui import Speller
from spellgui.cli import ispell
from spellgui.cli.ispell import BANNER
from spellgui.cli.main import parse_command_line
from spellgui.storage.profile.profile import Profile


@pytest.fixture
def talk(spellgui):
    """The answers to these lines, each cut after its first suggestion."""

    def talk(*lines, flags="", encoding="utf-8"):
        outcome = spellgui("-a", *flags.split(), stdin="\n".join(lines) + "\n", encoding=encoding)
        banner, *answers = outcome.out.splitlines()
        assert (outcome.status, banner, outcome.err) == (0, BANNER, "")
        return [re.sub(r"^(& \S+) \d+ ([^,]*).*", r"\1 \2", answer) for answer in answers]

    return talk


def test_the_banner(spellgui):
    assert spellgui("-vv").out.startswith("@(#) International Ispell Version 3.1.20 ")


def test_one_answer_a_word_and_the_caret_counts(talk):
    assert talk("my freind isn't", "^😀, my freind", "", "^* 21st") == [
        *("*", "& freind 3: friend", "*", ""),
        *("*", "& freind 7: friend", ""),
        "",
        *("*", ""),
    ]


@pytest.mark.parametrize("word", ["iPhone", "HTTPServer", "McDonald’s", "हिन्दी", "Ⅻ"])
def test_a_word_that_is_left_alone_still_gets_its_answer(talk, word):
    assert talk(f"^{word}") == ["*", ""]


def test_a_line_may_start_in_the_middle_of_a_sentence(talk):
    lines = "^and then we all went home.", "^  “and then we went home.”", "^home"
    assert talk("!", *lines) == ["", "", ""]
    assert talk("!", "^  becuase it was late.") == ["& becuase 3: because", ""]


def test_the_count_is_that_of_the_suggestions(spellgui):
    _, word, count, _, suggestions = (
        spellgui("-a", stdin="^wich\n").out.splitlines()[1].split(" ", 4)
    )
    assert (word, int(count)) == ("wich", len(suggestions.split(", ")))


def test_a_word_with_no_suggestion(talk):
    assert talk("^" + "qxz" * 50) == [f"# {'qxz' * 50} 1", ""]


def test_terse_mode(talk):
    assert talk("!", "my freind", "%", "my") == ["& freind 3: friend", "", "*", ""]


def test_the_line_is_the_context(talk):
    assert talk("!", "we walked acress the road")[0] == "& acress 10: across"
    assert talk("!", "I went their yesterday.") == ["& their 7: there", ""]


def test_no_answer_spans_two_words(talk):
    assert talk("the the", "freind freind") == [
        *("*", "*", ""),
        *("& freind 0: friend", "& freind 7: friend", ""),
    ]


def test_only_added_words_are_saved_and_only_when_asked(talk, scratch_profile):
    lines = "@quuxly", "*Zorblax", "&Frobnitz", "#", "*unsavd", "quuxly Zorblax frobnitz unsavd"
    assert talk(*lines) == ["*", "*", "*", "*", ""]
    assert Profile(scratch_profile).words() == ["Zorblax", "frobnitz"]


def test_a_word_list_is_read_and_saved_to(talk):
    Path("mine").write_text("quuxly\n")
    assert talk("quuxly", "*Zorblax", "#", flags="-p mine") == ["*", ""]
    assert Path("mine").read_text() == "quuxly\nZorblax\n"


def test_a_word_that_the_list_cannot_hold_goes_to_the_profile(spellgui, scratch_profile):
    outcome = spellgui("-a", "-p", "a.pws", stdin="*naïvish\n*x86\n#\n")
    assert Path("a.pws").read_text("utf-8") == "personal_ws-1.1 en 1 utf-8\nnaïvish\n"
    assert "a.pws cannot hold x86" in outcome.err
    assert Profile(scratch_profile).words() == ["x86"]


@pytest.mark.parametrize("intended", ["fr\nond", "fr\x1b[2Jond", "fr\u2028ond", "frond, fern"])
def test_no_lesson_breaks_an_answer(talk, scratch_profile, intended):
    speller = Speller(scratch_profile)
    speller.learn("frend", intended)
    assert speller.suggest("frend")[0].text == intended
    assert talk("frend") == ["& frend 0: friend", ""]


def test_capitals_and_articles_are_answered_but_teach_nothing(talk, scratch_profile):
    lines = "^Then i ate a apple.", "$$ra a,an", "$$ra i,I"
    assert talk("!", *lines) == ["& i 6: I", "& a 12: an", ""]
    assert Profile(scratch_profile).lessons() == []


def test_a_missing_space_has_no_answer_but_its_words_do(talk):
    assert talk("^We won as a team.We did.") == [*"*" * 7, ""]


def test_the_end_of_a_formula_from_the_line_before_hides_no_prose(talk):
    lines = "^Let $x +", "^y$ be wrnog and $z$ right."
    assert talk("!", "+", *lines) == ["", "& wrnog 7: wrong", ""]


def test_a_replacement_is_a_lesson(talk, scratch_profile):
    assert talk("!", "a frend here", "$$ra frend,frond", "$$cr x", "frend")[2] == "& frend 0: frond"
    (lesson,) = Profile(scratch_profile).lessons()
    assert (lesson.left, lesson.typed, lesson.intended) == ("a ", "frend", "frond")


@pytest.mark.parametrize(
    ("flags", "lines"),
    [
        ("-m -B -d british", ["~tex", "colour"]),
        ("-t", [r"\cite{freind}"]),
        ("", ["+", r"\cite{freind}"]),
        ("-H", ["-", "<p class=a freind>"]),
        ("--mode=tex", [r"\cite{freind}"]),
        ("--mode=markdown", ["-", "^`freind`"]),
        ("--lang=en_GB --sug-mode=ultra --encoding=utf-8", ["colour"]),
        ("-l en_GB", ["colour"]),
        ("-d /usr/share/hunspell/en_GB", ["colour"]),
        ("-d en_US,en_GB", ["color colour"]),
        ("--run-together", ["otterlamp"]),
        ("-C", ["otterlamp"]),
        ("-W 3", ["qxz"]),
    ],
)
def test_flags_and_modes_that_accept_more(talk, flags, lines):
    assert talk("!", *lines, flags=flags) == [""]
    assert talk("!", lines[-1]) != [""]


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1"])
def test_answers_come_in_the_encoding_of_the_questions(talk, encoding):
    assert talk("!", "^« becäuse", encoding=encoding) == ["& becäuse 3: because", ""]


def test_emacs_gets_accents_only_once_its_encoding_is_known(spellgui):
    spellgui("words", "add", "Zoëblax")
    assert "Zoëblax" not in spellgui("-a", "-m", stdin="Zoeblax\n").out
    assert "Zoëblax" in spellgui("-a", "-m", "--encoding=utf-8", stdin="Zoeblax\n").out


def test_listing(spellgui):
    text = "my freind\n\\begin{equation}\nxqz\n\\end{equation}\nbecuase freind"
    assert spellgui("-l", "-t", stdin=text).out == "freind\nbecuase\nfreind\n"


@pytest.mark.parametrize("after", [r"~\cite{a}", r"\footnote{Yes.}", r"\\ \emph{so}"])
def test_listing_sees_through_latex_unasked(spellgui, after):
    assert spellgui("-l", stdin=f"my freind is wrnog{after}").out == "freind\nwrnog\n"


@pytest.mark.parametrize("call", ["-am", "-ma", "pipe", "--lang en_US pipe", "pipe -l en", "-aden"])
def test_other_ways_to_ask_for_answers(spellgui, call):
    assert spellgui(*call.split(), stdin="my\n").out == f"{BANNER}\n*\n\n"


@pytest.mark.parametrize(
    "call",
    ["list", "-lt", "--mode=none list", "-l en list", "list --dialect en-GB", "-l -d en_US,en_GB"],
)
def test_other_ways_to_ask_for_a_list(spellgui, call):
    assert spellgui(*call.split(), stdin="my freind\n").out == "freind\n"


@pytest.mark.parametrize("call", ["list", "notes list", "list --dialect en-GB", "-- pipe"])
def test_a_file_called_list_can_still_be_edited(tmp_path, monkeypatch, call):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    Path("list").touch()
    assert parse_command_line(call.split())[0] is not ispell


def test_a_file_name_is_refused(spellgui):
    outcome = spellgui("-l", "essay.txt")
    assert (outcome.status, "standard input" in outcome.err) == (2, True)


def test_an_unknown_dictionary_is_refused(spellgui):
    outcome = spellgui("-a", "-d", "klingon")
    assert (outcome.status, outcome.out, "klingon" in outcome.err) == (2, "", True)


FLYSPELL = """
(defun flagged ()
  (sort (mapcar (lambda (overlay) (buffer-substring (overlay-start overlay) (overlay-end overlay)))
                (seq-filter #'flyspell-overlay-p (overlays-in (point-min) (point-max))))
        #'string<))
(require 'flyspell)
;; Emacs gives the banner six seconds, which a busy test machine can miss.
(advice-add 'ispell-accept-output :filter-args (lambda (given) (and given '(60))))
(dolist (filler '(1 200))
  (with-temp-buffer
    (text-mode)
    (insert "“Café” is a beautifull word.\\n")
    (dotimes (_ filler) (insert "This line is right.\\n"))
    (insert "Ask my freind.\\n")
    (flyspell-mode)
    (flyspell-buffer)
    (princ (format "%S " (flagged)))
    (goto-char (point-min))
    (search-forward "beauti")
    (flyspell-auto-correct-word)
    (princ (thing-at-point 'line t))))
(with-temp-buffer
  (latex-mode)
  (dotimes (_ 200) (insert "This line is right.\\n"))
  (insert "It is wrnog~\\\\cite{a} and odd becuase\\\\footnote{Yes.} it is.\\n")
  (flyspell-mode)
  (flyspell-buffer)
  (princ (format "%S\\n" (flagged))))
(with-temp-buffer
  (insert "iPhone")
  (ispell-word))
(with-temp-buffer
  (insert "We walked acress the road.\\n")
  (cl-letf (((symbol-function 'ispell-command-loop) (lambda (misses &rest _) (car misses))))
    (ispell-buffer))
  (insert (format "%S" (ispell-word)))
  (princ (buffer-substring 1 27)))
"""


@pytest.mark.skipif(not shutil.which("emacs"), reason="Emacs is not installed")
def test_emacs_with_the_lines_from_the_manual(repository, tmp_path, scratch_profile):
    manual = (repository / "docs" / "other-editors.md").read_text(encoding="utf-8")
    setup = "".join(re.findall(r"```elisp\n(.*?)```", manual, re.DOTALL))
    launcher = tmp_path / "spellgui"
    launcher.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m spellgui "$@"\n')
    launcher.chmod(0o755)
    script = tmp_path / "try.el"
    script.write_text(f'(push "{tmp_path}" exec-path)\n{setup}{FLYSPELL}', encoding="utf-8")
    command = ["emacs", "--batch", "--quick", "--load", script]
    done = subprocess.run(command, input="", capture_output=True, encoding="utf-8", timeout=200)
    assert done.stdout.splitlines() == [
        *['("beautifull" "freind") “Café” is a beautiful word.'] * 2,
        '("becuase" "wrnog")',
        "We walked across the road.",
    ], done.stderr
    assert [lesson.intended for lesson in Profile(scratch_profile).lessons()] == ["across"]
