import pytest
from PySide6.QtCore import QObject

from spellgui.ui.speech.qt_speech import QtSpeech, qt_rate


@pytest.mark.qt_log_ignore(".*pipewire")
def test_words_are_reported_by_their_place(qtbot):
    pytest.importorskip("PySide6.QtTextToSpeech", reason="installed only on Windows and macOS")
    owner, reached = QObject(), []
    speech = QtSpeech(owner, "mock")
    speech.open()
    speech.word_reached.connect(reached.append)
    speech.speak(["not", "this"], speech.voices[0], 0)
    with qtbot.waitSignal(speech.finished, timeout=20_000):
        speech.speak(["One,", "two", "three."], speech.voices[0], 100)
    assert reached[-3:] == [0, 1, 2]


def test_windows_voices_are_not_raced():
    assert [1 + 5 * qt_rate(rate, "winrt") for rate in (20, 45)] == pytest.approx([1.2, 1.45])
    assert (qt_rate(-40, "winrt"), qt_rate(20, "darwin")) == (-0.4, 0.2)
