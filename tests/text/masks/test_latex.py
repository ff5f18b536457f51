import pytest


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"\documentclass[oneside]{artcl}\usepackage{amsmth}\title{Titl}", "Titl"),
        (
            r"\section[Shrt]{Intrd}\label{sec:intr} see~\ref{figg} \emph{wrod}",
            "Shrt Intrd see wrod",
        ),
        (r"as \citep[see][pp]{smth,jons} and \parencite*{kk} say", "as see pp and say"),
        (r"a $xy \$ z$ b $$uv$$ c \(pq\) d \[rs\] e $n$th \$5 f \$", "a b c d e f"),
        ("a \\begin{align*}xy\n\nzz\\end{align*} b \\verb|q{| c", "a b c"),
        ("50\\% kept % gone\nnext\\\\line", "kept next line"),
        (
            r"caf\'e na\"{\i}ve Stra\ss e gar\c{c}on hy\-phen \textbf{W}ord ok",
            "café naïve garçon ok",
        ),
        (r"G{\"o}del \'{E}cole \label{caf\'e} \foo{\'e}te $\'e$ \'x \=Age % caf\'e", "Gödel École"),
        (r"wrod\footnote{Nte} \href{urll}{txt} \textcolor{redd}{hue}", "wrod Nte txt hue"),
        (r"\begin{tabular}{lcr}cel&two\end{tabular}\begin{figure}[htbp]", "cel two"),
        (r"\begin{frame}{Titl}\item[Trm] \mine{one}{two}", "Titl Trm one two"),
        (r"\newcommand{\foo}[1]{bdy{x}y} \def\bar#1{bdy} \newcommand\baz{bdy} a", "a"),
        ("costs $5 tday\n\nnext $x$", "costs tday next"),
        (
            r"\begin{center}{\Large one}\end{center}{\em two}\vspace{1em}{\Large three}",
            "one two three",
        ),
        (r"\label{kk}{\bf one} \color{redd}{two} \setlength{\xx}{1emm}{three}", "one two three"),
        (
            r"\begin{theorem}[wrnog]\begin{mine}[A titl]{Two wrods}\begin{mine}[optt]{keyy}",
            "wrnog A titl Two wrods",
        ),
        (
            r"\todo[inlne]{one} \mine[colr=Red]{two} \hyperref[Lbl]{three}\cite[Chaptr "
            "2]{kk}",
            "one two three Chaptr",
        ),
        (r"\begin{tabularx}{\linewidth}{l rr}{\bf one}", "one"),
        (
            r"\[ xx \text{for evrey $nn$ odd} y_{\text{eff}} \text{sgnn}(x) \] $a "
            r"\mbox{if $bb$ is}$",
            "for evrey odd if is",
        ),
        (r"\begin {align}xx \intertext{one} yy\end {align} two", "one two"),
        (
            r"\acrshort{kk} \Acp{kk} \GLS{kk} \figref{kk} \crefrange{aa}{bb} "
            r"\cites{aa}{bb} one",
            "one",
        ),
        (
            r"\textcquote[pagge]{kk}{one} \glslink{kk}{two} \newacronym{kk}{KK}{three}",
            "pagge one two three",
        ),
        (r"\Verb|cde| \Verb[a=b]!cde! \mintinline{py}|cde| \url|cde| one", "one"),
        ("\\begin{document}one\n\\iffalse\ngone\n\n\\fi two\\end{document}\n\nnotes", "one two"),
        (r"one |\end{document}| two |\begin{verbatim}| three", "one two three"),
        (
            r"\foreignlanguage{french}{le chien} \foreignlanguage{british}{one} "
            r"\textgerman{Hund}",
            "one",
        ),
        (
            r"\begin{otherlanguage*}{french}chien\end{otherlanguage*} one "
            r"\begin{german}Hund\end{german}",
            "one",
        ),
        (
            r"one \selectlanguage{french}chien \selectlanguage{english}two "
            r"\selectlanguage{dutch}hond",
            "one two hond",
        ),
        (r"\usepackage[english,french]{babel}\foreignlanguage{french}{chien}", "chien"),
        (r'\usepackage[ngerman]{babel} B"acker "offnen Stra"se Ur"-laub nie', "nie"),
        ('B"acker "and" "open"', "and open"),
        ("yy$ is wrnog, $zz$ too", "yy is wrnog too"),
        (
            "one $xx$ costs $5 for each wrnog\nitem and $yy$ two",
            "one costs for each wrnog item and two",
        ),
        ("one $xx +\nyy$ two", "one two"),
        (
            r"\newcommand{\fig}[1]{Fig.~\ref{f:#1}}\def\dfn#1{#1\index{#1}} \fig{kk} "
            r"\dfn{one}",
            "one",
        ),
        (
            r"\newcommand{\be}{\begin{equation}}\def\ee{\end{equation}} one \be xyy \ee "
            "two",
            "one two",
        ),
        (
            r"\lstnewenvironment{shell}{}{}\MakeShortVerb{\|}\begin{shell}cde\end{shell} "
            "|cde| one",
            "one",
        ),
        ("\\newcommand{\\xx}{bdy\n\nmre} one \\item[ two", "one two"),
        (r"\def\pkg  {naem} \newtcolorbox{kk}{colr} \newtheorem{kk}{Theorm}", "Theorm"),
        ("$5 (\\ref{kk}) wrnog\nand $yy \\mathrm{abc def} \\sin \\cos$ one", "wrnog and one"),
    ],
)
def test_only_prose_is_left(prose, text, words):
    assert prose(text, "latex") == words
