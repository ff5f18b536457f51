"""Reading aloud, against a stand-in for the speech server. test_sound.py uses the real one."""

import sys

import pytest

from spellgui.ui.speech import dispatcher

STORY = "We went to the sea. It was cold. We came home."


def lit(writer):
    """The word that the highlight lies on."""
    reader = writer.window.commands.listening.reader
    if reader is None or not reader.highlight.isVisible():
        return ""
    word = reader.highlight.word.selectedText()
    return word if reader.highlight.geometry().contains(writer.rectangle_of(word)) else "misplaced"


def reach(writer, voice, word):
    voice.reach(word)
    writer.wait_until(lambda: lit(writer) == word.strip("."))


def bar(writer):
    return writer.window.commands.listening.bar


def test_the_text_is_read_from_the_caret_with_each_word_lit(open_text, voice):
    writer = open_text(f"😀 {STORY}")
    writer.click_word("was")
    caret = writer.editor.textCursor().position()
    writer.press("F9")
    assert voice.hear() == "was cold."
    cold = writer.rectangle_of("cold")
    before = writer.editor.viewport().grab(cold).toImage()
    reach(writer, voice, "cold.")
    assert writer.editor.viewport().grab(cold).toImage() != before
    voice.finish()
    assert voice.hear() == "We came home."
    reach(writer, voice, "home.")
    voice.finish()
    writer.wait_until(lambda: not bar(writer).isVisible())
    assert lit(writer) == ""
    assert writer.editor.textCursor().position() == caret
    assert not writer.page.document.isModified()


def test_at_the_end_of_the_text_it_is_read_from_the_top(writer, voice):
    writer.press("F9")
    writer.wait_until(lambda: "no words" in writer.window.status.currentMessage())
    writer.type("One day. It rained. ")
    writer.press("F9")
    assert voice.hear() == "One day."


@pytest.mark.parametrize("key", ["F9", "Shift+F9"])
def test_a_selection_or_a_sentence_is_read_alone(open_text, voice, key):
    writer = open_text(STORY)
    writer.press(*["Right"] * STORY.index("was"), *["Shift+Right"] * 6 * (key == "F9"), key)
    assert voice.hear() == ("was cold." if key == "F9" else "It was cold.")
    voice.finish()
    writer.wait_until(lambda: not bar(writer).isVisible())
    assert len(voice.texts) == 1


def test_markup_is_not_read(open_text, voice):
    writer = open_text("```\ncode\n```\nA **big** [dog](x.html) & 2 <b>cats</b>.", "a.md")
    writer.press("Ctrl+F9")
    assert voice.hear() == "A big dog & 2 cats."
    reach(writer, voice, "dog")


def test_pause_resume_and_stop_by_mouse(open_text, voice):
    writer = open_text(STORY)
    writer.press("F9")
    voice.hear()
    reach(writer, voice, "the")
    writer.push(bar(writer), "Pause")
    writer.wait_until(lambda: not voice.is_speaking)
    assert lit(writer) == "the"
    writer.push(bar(writer), "Resume")
    assert voice.hear() == "the sea."
    writer.push(bar(writer), "Stop")
    writer.wait_until(lambda: not voice.is_speaking)
    assert not bar(writer).isVisible()
    assert writer.editor.hasFocus()


def test_a_slip_that_is_heard_is_mended_and_its_sentence_read_again(open_text, voice):
    writer = open_text("It was hot. We swim in the sea. It was fun.")
    writer.press("F9")
    voice.hear()
    voice.finish()
    voice.hear()
    reach(writer, voice, "swim")
    writer.press("F9", "Backspace", "Backspace")
    writer.type("am")
    writer.press("F9")
    assert voice.hear() == "We swam in the sea."
    writer.type("!")  # typing pauses it, and lands at the caret
    writer.wait_until(lambda: not voice.is_speaking)
    assert writer.text == "It was hot. We swam! in the sea. It was fun."
    writer.press("Esc")
    assert not bar(writer).isVisible()


def test_the_view_follows_the_voice_and_the_caret_stays(open_text, voice):
    writer = open_text("Top." + "\n" * 300 + "Bottom.")
    writer.press("F9")
    voice.hear()
    voice.finish()
    voice.hear()
    reach(writer, voice, "Bottom.")
    assert writer.editor.viewport().rect().contains(writer.rectangle_of("Bottom"))
    assert writer.editor.textCursor().position() == 0


def test_speed_and_voice_take_hold_at_once_and_are_kept(open_text, start, voice):
    writer = open_text(STORY)
    writer.press("F9")
    voice.hear()
    assert voice.settings["SYNTHESIS_VOICE"] == "Sam"
    reach(writer, voice, "to")
    writer.choose_in_menus("Alt+D", "Speed", "Slow")
    assert voice.hear() == "to the sea."
    writer.press("Alt+D")
    writer.choose("Voice")
    assert writer.items() == ["Sam", "Sam, female 2", "Ann"]
    writer.choose("Ann")
    voice.hear()
    assert (voice.settings["SYNTHESIS_VOICE"], voice.settings["RATE"]) == ("Ann", "-40")
    preferences = start().window.services.preferences
    assert (preferences.voice, preferences.speech_rate) == ("Ann", -40)


def test_the_voice_follows_the_dialect(open_text, voice):
    open_text(STORY, dialect="en-AU").press("F9")
    voice.hear()
    assert voice.settings["SYNTHESIS_VOICE"] == "Ann"


def test_another_language_is_read_by_a_voice_of_its_own(open_text, voice, toy_languages):
    voice.voices.append("Qa\tqa\tnone")
    writer = open_text("Das Fahrrad")
    writer.choose_in_menus("Alt+S", "Language", "qa_DE")
    writer.settle()
    writer.press("F9")
    assert voice.hear() == "Das Fahrrad"
    assert voice.settings["SYNTHESIS_VOICE"] == "Qa"


def test_a_formatted_text_is_read_a_paragraph_at_a_time(writer, voice):
    writer.press("Ctrl+Alt+1")
    writer.type("Trip" + "\n" * 60 + "we had fun")
    writer.press("F9")
    assert voice.hear() == "Trip"
    reach(writer, voice, "Trip")
    assert writer.editor.viewport().rect().contains(writer.rectangle_of("Trip"))
    voice.finish()
    assert voice.hear() == "we had fun"


@pytest.mark.parametrize("key", ["Ctrl+N", "Ctrl+W", "Ctrl+Q"])
def test_leaving_the_text_ends_the_reading(open_text, voice, key):
    writer = open_text(STORY)
    writer.press("F9")
    voice.hear()
    writer.press(key)
    writer.wait_until(lambda: not voice.is_speaking)


def test_words_and_sentences_are_said_as_they_are_finished(writer, voice):
    writer.choose_in_menus("Alt+D", "Say Each Sentence")
    writer.type("Hello. ")
    assert voice.hear() == "Hello."
    writer.type("Mr. Li isn't here!")
    assert voice.hear() == "Mr Li isn't here!"
    writer.choose_in_menus("Alt+D", "Say Each Word")
    writer.type(" Don't ")
    assert voice.hear() == "Don't"
    writer.type("go\n")
    assert voice.hear() == "go"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux speaks through speech-dispatcher")
@pytest.mark.parametrize(
    ("lack", "message"),
    [("program", dispatcher.NO_SERVER), ("network", dispatcher.NOT_LOCAL)],
)
def test_one_line_says_what_the_system_lacks(open_text, monkeypatch, tmp_path, lack, message):
    monkeypatch.setenv("PATH", str(tmp_path))
    if lack == "network":
        monkeypatch.setenv("SPEECHD_ADDRESS", "inet_socket")
    writer = open_text(STORY)
    writer.press("F9")
    writer.wait_until(lambda: message in writer.messages)
    assert not bar(writer).isVisible()


@pytest.mark.parametrize(
    ("voices", "message"), [([], dispatcher.NO_VOICE), (["Ute\tde\tnone"], "a voice for English")]
)
def test_it_works_once_the_missing_voice_is_installed(open_text, voice, voices, message):
    installed, voice.voices = voice.voices, voices
    writer = open_text(STORY)
    writer.press("F9")
    writer.wait_until(lambda: message in writer.messages)
    voice.voices = installed
    writer.press("F9")
    assert voice.hear() == "We went to the sea."


def test_a_server_that_dies_or_stays_silent_is_reported(open_text, voice, monkeypatch):
    writer = open_text(STORY)
    writer.press("F9")
    voice.hear()
    voice.hang_up()
    writer.wait_until(lambda: dispatcher.NO_ANSWER in writer.messages)
    writer.press("F9")
    voice.hear()
    monkeypatch.setattr(dispatcher, "_SILENCE_MS", 0)
    monkeypatch.setattr(dispatcher, "_SILENCE_FOR_A_LETTER_MS", 0)
    voice.reach("We")
    writer.wait_until(lambda: dispatcher.NO_SOUND in writer.messages)
