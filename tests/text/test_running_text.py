import pytest

from spellgui.text.masks import mask
from spellgui.text.running_text import paragraphs, quotations

PROSE = "We went to the sea on Monday. It was far too cold to swim there, so we all came home."


def running(text, markup="plain"):
    return [text[each.start : each.end] for each in paragraphs(mask(text, markup))]


@pytest.mark.parametrize("gap", ["\n", "\n\n", "\r\n\r\n"])
@pytest.mark.parametrize(
    ("other", "markup"),
    [
        ("My holiday by the sea", "plain"),
        ("WHAT I DID LAST SUMMER.", "plain"),
        ("Dear Sam,", "plain"),
        ("- take a towel and a hat.\n- lock the door.", "plain"),
        ("1. Take a towel.\n2) Lock the door.\n(c) Go.", "plain"),
        ("eggs\nmilk\nloaf of bread", "plain"),
        ("I walked along the winter shore\nthe gulls were gone\nthe wind was sore.", "plain"),
        ("Name\tWhat it does.\nSam\tHe swims.", "plain"),
        ("## We go to the sea.", "markdown"),
        ("> We was going home.", "markdown"),
        ("| He swims. | She runs. |\n|---|---|\n| It is far. | We go. |", "markdown"),
    ],
)
def test_only_prose_is_running_text(other, markup, gap):
    assert running(f"{other}{gap}{PROSE}", markup) == [PROSE]


@pytest.mark.parametrize(("around", "markup"), [("<p>{}</p>", "html"), ("*{}*", "markdown")])
def test_a_paragraph_inside_markup_is_running_text(around, markup):
    assert running(around.format(PROSE), markup) == [around.format(PROSE)]


def test_wrapped_lines_are_one_paragraph():
    wrapped = PROSE.replace("there, ", "there,\n")
    assert running(f"{wrapped}\n\n{wrapped}") == [wrapped] * 2


@pytest.mark.parametrize("line", ["the car took wrong turn", "He shot them both they died"])
def test_a_short_line_without_a_stop_counts_if_it_starts_as_no_heading_would(line):
    assert [each.may_be_heading for each in paragraphs(f"{PROSE}\n\n{line}")] == [False, True]


def test_quotations_are_found_and_apostrophes_are_not():
    text = "“We was goin’,” he said. 'It ain't so,' said the boys' dad. The 5\" nail was \"lost\"."
    (paragraph,) = paragraphs(text)
    found = [text[start:end] for start, end in quotations(text, paragraph)]
    assert found == ["“We was goin’,”", "'It ain't so,'", '"lost"']
