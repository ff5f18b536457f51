import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from spellgui.errors import InputError
from spellgui.text.masks import MARKUPS, MASK, markup_for, mask, with_languages


@pytest.mark.parametrize(
    ("markup", "opening", "reaches_the_end"),
    [
        ("markdown", "```", True),
        ("markdown", "<!-- a", True),
        ("markdown", "a `b", False),
        ("markdown", "a <code>b", False),
        ("latex", r"\begin{verbatim}", True),
        ("latex", r"\cite{a", False),
        ("latex", r"\[ a", False),
        ("html", "<script>", True),
        ("html", "<pre>", True),
        ("html", "<!-- a", True),
        ("html", "<a href", False),
        ("html", "<i lang=fr>a", False),
        ("rst", "``a", False),
        ("asciidoc", "a\n\n----", True),
        ("asciidoc", "`a", False),
        ("org", "#+begin_src", True),
        ("org", "=a", False),
        ("typst", "```", True),
        ("typst", "$a", False),
    ],
)
def test_how_far_an_open_construct_reaches(markup, opening, reaches_the_end):
    assert mask(f"{opening}\n\nword", markup).endswith(MASK * 4 if reaches_the_end else "word")


PIECES = [
    *"ab Z5é😀\ud800\0\n\r\t.-_/\\@:=#$%&;'`*~[](){}<>!^|\"",
    *["\n\n", "word", "km", "```", "---", "http://", "<b>", "<code>", "<!--", "&amp;", "\\cite"],
    *["&rsquo;", "&#233;", "\r\n", "\ufeff", "!!! a", ":::", "</Tab>", ".. ", "::", "#let", "-->"],
    *['<a title="', "<i lang=fr>", "\\text{", "\\begin{a}", "#if ", "    "],
    *["a b c d e f", "<p lang=de>", "\\textgreek{", "::: {lang=de}\n", '#text(lang: "de")['],
    *["\\'e", '\\"{o}', '{\\"u}', '[a](b "c")'],
]


@settings(max_examples=400)
@example("<div>\n!!! note", "markdown")
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.sampled_from(MARKUPS))
def test_nothing_moves_and_masking_again_changes_nothing(text, markup):
    masked, languages = with_languages(text, markup)
    assert len(masked) == len(text)
    edges = [0, *(edge for mark in languages for edge in mark[:2]), len(text)]
    assert edges == sorted(edges)
    for before, after in zip(text, masked, strict=True):
        assert after == before or (after == MASK and before not in "\r\n")
    assert mask(masked) == masked


@pytest.mark.parametrize("markup", MARKUPS)
def test_one_huge_word_or_line_comes_through(prose, markup):
    assert prose("a" * 100_000 + "_b end", markup) == "end"
    assert prose("a1 wrod " * 20_000, markup).split() == ["wrod"] * 20_000


# Each would take minutes if a pattern read on to the end from every start.
@pytest.mark.parametrize(
    ("markup", "lead", "unit"),
    [
        ("latex", "\\", "cite"),
        ("latex", "", "\\cite["),
        ("latex", "", "\\begin{french}"),
        ("html", "", "<a "),
        ("html", "", "<p lang=de>a <i lang=fr>b "),
        ("html", "", '<a " x="'),
        ("markdown", "", "\\("),
        ("rst", "", "`a "),
        ("asciidoc", "", "<<a"),
        ("org", "", "/a "),
        ("typst", "", "#a("),
        ("typst", "#a(", "\\$ "),
    ],
)
def test_an_endless_run_of_openings_comes_through(markup, lead, unit):
    text = lead + unit * 40_000 + "@"
    assert len(mask(text, markup)) == len(text)


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_the_kind_of_line_end_changes_nothing(prose, line_end):
    text = "\ufeff.. a commnt\n\none::\n\n  cde\n\ntwo\n".replace("\n", line_end)
    assert prose(text, "rst") == "one two"


def test_markup_follows_the_ending():
    names = ["a.MD", "b.tex", "c.htm", "d.txt", "README", "e.rst", "f.srt"]
    assert list(map(markup_for, names)) == [
        "markdown",
        "latex",
        "html",
        "plain",
        "plain",
        "rst",
        "subtitles",
    ]


def test_an_unknown_markup_is_refused():
    with pytest.raises(InputError, match="markdown"):
        mask("text", "rtf")
