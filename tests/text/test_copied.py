import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellgui.text.copied import CopiedHtml, carried_over

PAGE = """<html><head><title>Teh</title><style>p { color: red }</style></head><body>
<!--StartFragment--><p style='font-family: Arial'>My
   <a href="freind.html"><b>fr</b>eind</a> isn&rsquo;t&nbsp;here.<br/>AT&T &lt;3</p>
<table><tr><td>a <i>nife</i></td><td><img alt=teh>😀 two</td></tr></table></body></html>"""
TEXT = "My freind isn’t\xa0here.\nAT&T <3\n\na nife\n\n😀 two"


def test_the_text_is_what_a_reader_sees():
    assert CopiedHtml(PAGE).text == TEXT
    assert CopiedHtml(PAGE).corrected(TEXT) == PAGE


@pytest.mark.parametrize(
    ("old", "new", "old_html", "new_html"),
    [
        ("freind", "friend", "</b>eind", "</b>iend"),
        ("nife", "knife", "<i>nife", "<i>knife"),
        ("two", "two <b> & é", "two", "two &lt;b&gt; &amp; &#233;"),
        ("😀 two", "So 😀 two", "😀", "So 😀"),
        (" two", "\ntwo", " two", "<br>two"),
        ("isn’t", "isnt", "&rsquo;", ""),
    ],
)
def test_only_the_correction_changes(old, new, old_html, new_html):
    assert CopiedHtml(PAGE).corrected(TEXT.replace(old, new)) == PAGE.replace(old_html, new_html)


@given(st.integers(0, len(TEXT)), st.integers(0, 60), st.text("ab <&;é\n", max_size=8))
def test_no_edit_loses_a_letter_or_a_tag(start, length, new):
    text = TEXT[:start] + new + TEXT[start + length :]
    html = CopiedHtml(PAGE).corrected(text)
    assert "".join(CopiedHtml(html).text.split()) == "".join(text.split())
    assert all(tag in html for tag in ('<a href="freind.html"><b>', "</i></td><td><img alt=teh>"))


def test_the_plain_copy_keeps_its_own_layout():
    old, new = "a nife\n\nmy freind", "a knife\n\nmy friend"
    assert carried_over(old, new, "• a nife\tmy  freind\r\n") == "• a knife\tmy  friend\r\n"
    assert carried_over(old, new, "something else") == new
