import pytest

from spellgui.ui.widgets.suggestion_list import shown_change


@pytest.mark.parametrize(
    ("typed", "suggestion", "drawn", "is_struck"),
    [
        ("freind", "friend", "frIend", False),
        ("went", "went to", "went TO", False),
        ("wrong", "the wrong", "THE wrong", False),
        ("shop it", "shop. It", "shop. It", False),
        ("can to", "can", "can TO", True),
        ("to home", "home", "TO home", True),
        ("the\nthe", "the", "the THE", True),
    ],
)
def test_only_what_differs_stands_out(typed, suggestion, drawn, is_struck):
    text, differing, struck = shown_change(typed, suggestion)
    assert "".join(c.upper() if n in differing else c for n, c in enumerate(text)) == drawn
    assert struck == is_struck
