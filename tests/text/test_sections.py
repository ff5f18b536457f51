import pytest

from spellgui.text.masks import mask
from spellgui.text.sections import mask_section

DOCUMENTS = {
    "markdown": "One.|---\ntwo\n---|```py\ncode|more code|~~~\n```\nthree `x`\n<!-- a|b|c -->|four",
    "latex": "One $x$.|\\begin{verbatim}\ncode|$ more|\\end{verbatim} two \\begin{equation}|"
    "x|\\end{equation}|three",
    "html": "<p>One</p><script>a|b <!-- c|</script> two <!--|<p>hidden|--><pre>|code</pre>|three",
}


@pytest.mark.parametrize("markup", DOCUMENTS)
def test_sections_mask_as_the_whole_does(markup):
    sections = [f"{section}\n" for section in DOCUMENTS[markup].split("|")]
    opening, masked = "", []
    for number, section in enumerate(sections):
        text, opening = mask_section(section, markup, opening, is_first=number == 0)
        masked.append(text)
    assert "\n".join(masked) == mask("\n".join(sections), markup)
    assert opening == ""


def test_the_opening_of_an_endless_construct_stops_growing():
    _, opening = mask_section("Text.\n\n```", "markdown", "", is_first=True)
    for _ in range(200):
        masked, opening = mask_section("code\n" * 100, "markdown", opening, is_first=False)
    assert "code" not in masked
    assert len(opening) < 5_000
