"""Says each word, or each sentence, as the writer finishes it."""

from PySide6.QtCore import QObject

from spellgui.service.paragraphs import Edit
from spellgui.text.masks import MASK, marked
from spellgui.text.spans import is_letter, is_word_character
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services

_REACH = 600  # characters before the caret


class Echo(QObject):
    def __init__(self, editor: Editor, services: Services) -> None:
        super().__init__(editor)
        self._editor, self._services = editor, services
        editor.text.edited.connect(self._on_edited)

    def _on_edited(self, edit: Edit) -> None:
        preferences, speech = self._services.preferences, self._services.speech
        is_wanted = preferences.echo_words or preferences.echo_sentences
        if not (is_wanted and self._editor.is_typing and edit.added == 1) or speech.has_failed:
            return
        from spellgui.text.utterances import closes_sentence, utterances

        document = self._editor.text
        before, key, _ = document.paragraphs.sides(edit.first, edit.start, edit.start + 1)
        hidden = document.paragraphs.sides(edit.first, edit.start, edit.start + 1, masked=True)[0]
        if not before or not is_letter(before[-1]) or hidden[-1] == MASK or is_word_character(key):
            return
        text = marked(before[-_REACH:] + key, document.markup)
        *_, sentence = [], *utterances(text)
        if not sentence or sentence[-1].end != len(text) - 1:
            return
        if preferences.echo_sentences and closes_sentence(sentence[-1]) and key != "\n":
            speech.say(" ".join(word.text for word in sentence))
        elif preferences.echo_words:
            speech.say(sentence[-1].text)
