"""Passages in other languages, as the library meets them."""

import json

import pytest

from spellgui import Speller
from spellgui.cli.main import main
from spellgui.service.language import choose_language

pytestmark = pytest.mark.usefixtures("toy_languages")

ENGLISH = "We all went to the house of my freind in the morning, and we had a good time."
GERMAN = "Die Tür ist gar nicht schön und das Fahrad ist groß."


def marked(text, **options):
    return [each.word for each in Speller(**options).check(text)]


@pytest.mark.parametrize(
    "run",
    ["fermé le lundi", "“nicht ohne meine Tochter”", "hasta luego, mis amigos", "non lo so più"],
)
def test_a_run_of_foreign_words_is_left_alone(run, caplog):
    text = f"The sign on the dooor said {run} in big lettres."
    assert marked(text) == ["dooor", "lettres"]
    assert len(marked(text, language="en")) > 2
    assert not caplog.messages


@pytest.mark.parametrize(
    "text",
    [
        "Wen dat dog sor me he ran awai and I sed cum bak.",
        "mi frend and mi muther wos gon to de shop",
        "Thay wer tu lat so thay cud not se enithing.",
        "capa\ncapure\ncaptored\nkard\ncardbord\ncarear\ncarreer\ncarrer\ncaroles\ncarret\n"
        "cartune\ncasses\ncach\ncatar\ncatle\ncattel\ncouse\ncas\nceace\ncens\ncentrel",
    ],
)
def test_a_poor_spellers_english_is_no_other_language(text):
    assert marked(text) == marked(text, language="en") != []


def test_nor_is_that_of_holbrooks_children(shared_data):
    lines = (shared_data / "holbrook.jsonl").read_text("utf-8").splitlines()
    mixed, english = Speller(), Speller(language="en")
    for text in (json.loads(line)["text"] for line in lines):
        assert mixed.check(text) == english.check(text)


def test_a_passage_has_its_own_suggestions_and_lessons_but_shares_personal_words():
    speller, text = Speller(), f"{ENGLISH} {GERMAN} {ENGLISH}"
    firsts = [each.suggestions[0].text for each in speller.check(text)]
    assert firsts == ["friend", "Fahrrad", "friend"]
    left, _, right = text.partition("Fahrad")
    assert speller.suggest("Fahrad", left, right)[0].text == "Fahrrad"
    assert speller.complete("Fahr", left)[0].text.startswith("Fahrrad")
    speller.learn("Fahrad", "Garten", left, right)
    assert "Garten" in [each.text for each in speller.suggest("Fahrad", left, right)]
    assert "Garten" not in [each.text for each in speller.suggest("Fahrad")]
    speller.add_word("Fahrad")
    assert [each.word for each in speller.check(text)] == ["freind", "freind"]


def test_a_language_without_a_dictionary_is_logged_once(caplog):
    speller = Speller()
    for _ in range(2):
        found = speller.check(f"{ENGLISH} No quiero que los niños vayan solos a la escuela.")
        assert [each.word for each in found] == ["freind"]
    (message,) = caplog.messages
    assert "Spanish, which is not checked" in message


@pytest.mark.parametrize("ending", ["docx", "odt"])
def test_the_shared_files_that_were_misread(shared_data, capsys, monkeypatch, ending):
    for module in "service.passages", "storage.dictionaries.catalogue":
        monkeypatch.setattr(f"spellgui.{module}.installed", dict)
    wanted = {
        "raised_citation": {"recieved", "seperate"} if ending == "docx" else {"recieved"},
        "partly_marked_english": {"recieve"},
        "english_abstract": {"recieve"},
        "stray_mark": {"Univeristy"},
    }
    named = {"hebrew": "Hebrew", "german_marked_english": "German", "english_abstract": "German"}
    paths = [p for p in (shared_data.parent / "faults").glob(f"*.{ending}") if p.stem != "reviewed"]
    assert paths
    for path in paths:
        main(["check", "--no-real-words", str(path)])
        out, err = capsys.readouterr()
        assert {line.split()[1] for line in out.splitlines()} == wanted.get(path.stem, set()), path
        assert named[path.stem] in err if path.stem in named else not err, path


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        *((each, "en") for each in ("The End", "Dear Rose", "My siter go to Tonbury.")),
        *((each, "de_DE") for each in ("", "Name", "Das Ende", "Liebe Rose", "Mein Fahrad")),
    ],
)
def test_a_few_words_from_a_german_computer(monkeypatch, text, wanted):
    monkeypatch.setattr("spellgui.storage.dictionaries.catalogue.installed", lambda: ["de_DE"])
    assert choose_language("", "de-DE", text).name == wanted


def test_a_passage_whose_letters_are_entities():
    german = "Sch&ouml;n ist die T&uuml;r gar nicht und das <b>Fahrad</b> ist gro&szlig;."
    text = f"<p>{ENGLISH}</p>\n<p>{german}</p>"
    assert [text[f.start : f.end] for f in Speller().check(text, "html")] == ["freind", "Fahrad"]


MARKED = [
    ("html", "<p>OWN</p>\n<div lang=TAG><p>OTHER</p></div>\n<p>OWN</p>"),
    ("latex", "OWN \\foreignlanguage{TAG}{OTHER} OWN"),
    ("latex", "OWN\n\\begin{otherlanguage}{TAG}\nOTHER\n\\end{otherlanguage}\nOWN"),
    ("latex", "OWN\n\\selectlanguage{TAG}OTHER\n\\selectlanguage{english}OWN"),
    ("markdown", "\ufeff---\r\na: b\r\n---\r\nOWN\r\n\r\n[OTHER]{lang=TAG} OWN"),
    ("markdown", "---\na: b\n---\nOWN\n\n::: {lang=TAG}\nOTHER\n:::\n\nOWN"),
    ("markdown", "{/* MDX */}\n\n" + " " * 90 + "OWN <q lang=TAG>OTHER</q> OWN"),
    ("typst", 'OWN #text(lang: "TAG")[OTHER] OWN'),
    ("subtitles", "WEBVTT\n\n00:01.000 --> 00:02.000\nOWN <lang TAG>OTHER</lang> OWN"),
]


@pytest.mark.parametrize(("markup", "form"), MARKED)
@pytest.mark.parametrize(
    ("tag", "passage", "wanted", "named"),
    [
        ("qa", GERMAN, ["Fahrad"], ""),
        ("qa", "You will recieve the letter before the end of the month.", ["recieve"], ""),
        ("es", "No quiero que los niños vayan solos a la escuela.", [], "Spanish"),
        ("cy", "Mae hen wlad fy nhadau yn annwyl i mi.", [], "“cy”"),
        ("ja", "tsundoku", [], ""),
    ],
)
def test_a_passage_that_markup_marks(checking, caplog, markup, form, tag, passage, wanted, named):
    text = form.replace("OWN", ENGLISH).replace("TAG", tag).replace("OTHER", passage)
    found = Speller(language="en").check(text, markup, real_words=False)
    assert [each.word for each in found] == ["freind", *wanted, "freind"]
    assert [named in each for each in caplog.messages] == [True] * bool(named)
    in_editor = checking(text.replace("\r", ""), markup).finish().found()
    assert [word for _, word, why in in_editor if why == "spelling"] == [f.word for f in found]


@pytest.mark.parametrize("name", ["spanish", "mexicanspanish"])
def test_latex_names_its_languages(caplog, name):
    Speller().check(f"\\foreignlanguage{{{name}}}{{No quiero que los niños vayan solos.}}", "latex")
    assert "text in Spanish" in caplog.text


@pytest.mark.parametrize("copies", [1, 700])
def test_the_editor_follows_a_marked_passage_through_edits(checking, copies):
    start = f"<p>{ENGLISH.replace('freind', 'friend')}</p>\n" * copies
    document = checking(f"{start}<p lang=qa>\n{GERMAN}\n{GERMAN}</p>", "html").finish()
    document.edit(0, 0, "\n\n")
    document.edit(document.text.rindex("schön"), 0, "groß\nund ")
    while deliver := document.send_batch():  # a long text is checked ahead of its masks
        deliver()
    assert document.words() == document.finish().words() == ["Fahrad", "Fahrad"]
    document.edit(document.text.index(" lang=qa"), len(" lang=qa"), "")
    assert document.finish().words().count("Tür") == 2


def test_a_language_without_a_list_is_found_by_its_dictionary():
    made_up = "Gartentür verkaufst Schulen Gartenmist verlaufst Arbeitsschulen Gartenhaus Fahrad."
    found = Speller().check(f"{ENGLISH} {made_up} {ENGLISH}")
    assert [each.suggestions[0].text for each in found] == ["friend", "Fahrrad", "friend"]


def test_a_damaged_dictionary_leaves_the_rest_checked(own_dictionary, monkeypatch, caplog):
    monkeypatch.setenv("DICPATH", str(own_dictionary.parent))
    monkeypatch.setattr("spellgui.service.passages.installed", lambda: ["qa_DE"])
    own_dictionary.write_bytes(b"\0")
    assert marked(f"{ENGLISH} {GERMAN} {ENGLISH} {GERMAN}") == ["freind", "freind"]
    assert ["is damaged" in each for each in caplog.messages] == [True, False]
