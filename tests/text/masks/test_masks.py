import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellgui.errors import InputError
from spellgui.text.masks import MARKUPS, MASK, markup_for, mask


def prose(text, markup="plain"):
    return " ".join(re.findall(r"[^\W\d_]+(?:['’][^\W\d_]+)*", mask(text, markup)))


THINGS = r"""
https://exampel.org/a-wrod?q=teh#frag (http://a.org/wiki/Foo_(bar)) www.exampel.org/wrod
exampel.co.uk/wrod?x=teh jo.smyth+tag@exampel.org mailto:jo@exampel.org @handl #hashtg
/usr/lcoal ~/documnts ../srcs ./confgure srcs/main.py src/utls/foo C:\Usrs\jo srcs/
\\servr\shre host:/srv/dta notes.txt README.TXT .gitignre os.pth.join java.utl.List
21st 3rd 5km 3.5GHz 1990s 1990's 10px mp3 H2O utf-8 0xdeadbeef v1.2.3 a3f9c0e 1,000th
snake_cse camelCse HTTPServr __init__ MAX_LEN foo() std::vectr --verbse -rf $HOEM key=valu
e.g. Ph.D. U.S.A. naïve_café Node.js's
"""
MEASURES = ["5 km", "20\u00a0mmol", "3.5 kPa", "90 km/h", "12 µm", "7 m²"]


@pytest.mark.parametrize("thing", THINGS.split() + MEASURES)
def test_left_alone_in_any_text(thing):
    assert prose(f"befor {thing} aftr") == "befor aftr"


@pytest.mark.parametrize(
    "text",
    [
        "his/her recieve/send",
        "the hous.Then we left.I think",
        "wel...mabye not--or so—yes - no",
        "_emphasised wrods_ and *starrd* ones",
        "“Quotd,” she said; 'tis the dogs' well-knwon URLs (and freind(s)).",
        "THe END: in 1990 we had 3 dgos, 5% or $6.50, at 10:30",
        "a 10-yeer-old with `ticks`",
    ],
)
def test_prose_is_untouched(text):
    assert mask(text) == text


def test_the_words_around_an_address_stay():
    assert mask("(see http://a.org/b), thn") == f"(see {MASK * 14}), thn"
    assert prose("3D-prnted—a_b—wrod,x1") == "prnted wrod"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("---\ntitel: x\n\ntgs: y\n---\n# Headng {#idd}", "Headng"),
        ("+++\r\ntitel = 1\r\n+++\r\nbody", "body"),
        ("one\n\n---\ntwo\n---\nthree", "one two three"),
        ("é😀 `cde` a ``b ` c`` d `x`ing", "é a d"),
        ("a\n```pyton\ncde\n\nmre\n```\nb\n\n    indnted\n\nc", "a b c"),
        ("a\r~~~\rcde\r~~~\rb", "a b"),
        ("- a\n\n    stil prose\n> quotd\n> on", "a stil prose quotd on"),
        ('[txt](trgt "titl") ![altt](imge) [more][reff] <ftp:trgt/a/b>', "txt altt more"),
        ("[lbl]: trgt\n\nnote[^fnn] and[^gon]\n\n[^fnn]: foot", "note and foot"),
        ("**bld** _itl_ __undr__ un**believ**able snake\\_cse", "bld itl undr"),
        ("|cel|two|\n|-|-|\n|thre|for|", "cel two thre for"),
        ("$\\alpa$ costs $5 or $6\n\n$$\nxyy\n$$", "costs or"),
        ('<div clas="x">\ninnr\n</div>\n\na <kbd>Ctl</kbd> b <!-- hid --> caf&eacute;', "innr a b"),
        ("a <b, and c> d {{ ste }} :smle:", "a b and c d"),
    ],
)
def test_markdown(text, words):
    assert prose(text, "markdown") == words


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"\documentclass[oneside]{artcl}\usepackage{amsmth}\title{Titl}", "Titl"),
        (
            r"\section[Shrt]{Intrd}\label{sec:intr} see~\ref{figg} \emph{wrod}",
            "Shrt Intrd see wrod",
        ),
        (r"as \citep[see][pp]{smth,jons} and \parencite*{kk} say", "as and say"),
        (r"a $xy \$ z$ b $$uv$$ c \(pq\) d \[rs\] e $n$th \$5 f \$", "a b c d e f"),
        ("a \\begin{align*}xy\n\nzz\\end{align*} b \\verb|q{| c", "a b c"),
        ("50\\% kept % gone\nnext\\\\line", "kept next line"),
        (r"caf\'e na\"{\i}ve Stra\ss e gar\c{c}on hy\-phen \textbf{W}ord ok", "ok"),
        (r"wrod\footnote{Nte} \href{urll}{txt} \textcolor{redd}{hue}", "wrod Nte txt hue"),
        (r"\begin{tabular}{lcr}cel&two\end{tabular}\begin{figure}[htbp]", "cel two"),
        (r"\begin{frame}{Titl}\item[Trm] \mine{one}{two}", "Titl Trm one two"),
        (r"\newcommand{\foo}[1]{bdy{x}y} \def\bar#1{bdy} \newcommand\baz{bdy} a", "a"),
        ("costs $5 tday\n\nnext $x$", "costs tday next"),
    ],
)
def test_latex(text, words):
    assert prose(text, "latex") == words


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('<!DOCTYPE html><?pi x?><title>Titl</title><p clas="a>b"\nid=c>wrod</p>', "Titl wrod"),
        ("<script>if (a<b) '<p>cde'</script>a<STYLE>p{clr}</STYLE>b<!-- <p>hid -->c", "a b c"),
        ("<td>one</td><td>two<br>three</td><b>W</b>ord <i>itl</i>", "one two three itl"),
        (
            "caf&eacute; isn&rsquo;t &ldquo;wrod&rdquo; a&nbsp;b&mdash;c &lsquo;d&rsquo;",
            "wrod a b c d",
        ),
        ("<pre>cde\n\n<b>mre</b></pre>a <code>x<i>y</i></code> b", "a b"),
        ("1 < 2 &# and <![if x]>more R&D", "and more R D"),
    ],
)
def test_html(text, words):
    assert prose(text, "html") == words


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
    ],
)
def test_how_far_an_open_construct_reaches(markup, opening, reaches_the_end):
    assert mask(f"{opening}\n\nword", markup).endswith(MASK * 4 if reaches_the_end else "word")


PIECES = [
    *"ab Z5é😀\ud800\0\n\r\t.-_/\\@:=#$%&;'`*~[](){}<>!^|\"",
    *["\n\n", "word", "km", "```", "---", "http://", "<b>", "<code>", "<!--", "&amp;", "\\cite"],
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.sampled_from(MARKUPS))
def test_nothing_moves_and_masking_again_changes_nothing(text, markup):
    masked = mask(text, markup)
    assert len(masked) == len(text)
    for before, after in zip(text, masked, strict=True):
        assert after == before or (after == MASK and before not in "\r\n")
    assert mask(masked) == masked


@pytest.mark.parametrize("markup", MARKUPS)
def test_one_huge_word_or_line_comes_through(markup):
    assert prose("a" * 100_000 + "_b end", markup) == "end"
    assert prose("a1 wrod " * 20_000, markup).split() == ["wrod"] * 20_000


def test_markup_follows_the_ending():
    names = ["a.MD", "b.tex", "c.htm", "d.txt", "README"]
    assert list(map(markup_for, names)) == ["markdown", "latex", "html", "plain", "plain"]


def test_an_unknown_markup_is_refused():
    with pytest.raises(InputError, match="markdown"):
        mask("text", "rtf")
