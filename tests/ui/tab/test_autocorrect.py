import pytest

from spellgui.service.requests import Propose
from spellgui.ui.tab.autocorrect import is_safe


@pytest.mark.parametrize(
    ("text", "correction", "expected"),
    [
        ("It is |becuase| ", "because", True),
        ("Yes. |Becuase|, ", "Because", True),
        ("(I |recieve|.) ", "receive", True),
        ("to |london| ", "London", True),
        ("on |teh| ", "the", True),
        ("We met |Becuase| ", "Because", False),
        ("He was |talkin|’ ", "talking", False),
        ("just '|cept| ", "except", False),
        ("It is |impossibl|— ", "impossible", False),
        ("the |behavio|(u)r ", "behavior", False),
        ("the |internationa|. ", "international", False),
        ("Smith et |al|. ", "Al", False),
        ("Ponce |de| ", "DE", False),
    ],
)
def test_only_a_whole_plain_word_is_changed_unasked(text, correction, expected):
    left, word, right = text.split("|")
    assert is_safe(Propose(word, left, right), correction) is expected
