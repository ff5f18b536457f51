"""Random keys and commands, after which the editor's books must still balance."""

import random

import pytest
from PySide6.QtWidgets import QApplication

from spellgui.storage.profile.profile import Profile

TEXT = (
    "We did not recieve 😀 it in the\r\nthe box.\n\nI went their becuase of some times.\r\n\r\nteh"
)
KEYS = (
    "Left Left Right Up Down Home End Ctrl+Home Ctrl+End Shift+Up Shift+Right Ctrl+Shift+Left "
    "Backspace Backspace Del Ctrl+Backspace Return Ctrl+Z Ctrl+Z Ctrl+Shift+Z Ctrl+X Ctrl+C Ctrl+V "
    "F8 F8 Shift+F8 Esc Ctrl+S F3"
)
REVIEW_KEYS = "1 2 E Down Return Alt+L Alt+I Alt+G Alt+A Alt+K Ctrl+Z Ctrl+Shift+Z"
WORDS = ["teh ", "becuase ", " ", "e", "😀", "the ", "it’s", ". ", "`", "```\n"]


def wander(writer, chance):
    roll = chance.random()
    if roll < 0.5:
        writer.press(chance.choice(KEYS.split()))
    elif roll < 0.75:
        writer.type(chance.choice(WORDS))
    elif roll < 0.83:
        writer.press("Menu", "Return")
        if QApplication.activePopupWidget():
            writer.press("Esc")
    elif roll < 0.92:
        writer.press("F7")
        writer.press(*chance.choices(REVIEW_KEYS.split(), k=3))
        writer.editor.setFocus()
    else:
        writer.settle()


@pytest.mark.parametrize("seed", range(3))
def test_the_copy_of_the_text_and_the_undo_history_stay_true(open_text, seed):
    chance = random.Random(seed)
    writer = open_text(TEXT, name=chance.choice(["text.txt", "text.md"]))
    writer.window.services.prefer(autocorrect=True, line_spacing=chance.choice([100, 150]))
    writer.settle()
    document = writer.page.document
    for _ in range(150):
        wander(writer, chance)
        assert document.paragraphs.texts == document.toRawText().split("\u2029")
    writer.window.services.prefer(autocorrect=False)
    writer.settle()
    writer.editor.setFocus()
    while document.isUndoAvailable() or writer.editor.decisions.is_next_to_undo:
        writer.press("Ctrl+Z")
    assert writer.text == TEXT
    assert writer.pairs() == []
    assert writer.stored(Profile.words) == writer.stored(Profile.dismissals) == []
    assert not writer.page.decisions.accepted
