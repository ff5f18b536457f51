"""The server's switch in the preferences, and Check the Clipboard."""

import json
import shlex
import sys
from urllib.request import ProxyHandler, build_opener

import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from spellgui.server.listener import listen
from spellgui.ui.serving.switch import is_running, turn_off

HTML = '<p style="color:#c00">My <a href="freind.html"><font face=Arial>freind</font></a> came.</p>'
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it would change the real login")


@pytest.fixture
def clipboard(qapp):
    yield QApplication.clipboard()
    QApplication.clipboard().clear()


@pytest.fixture
def page(writer, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    writer.press("Ctrl+,")
    dialog = writer.window.panels.preferences
    dialog.pages.setCurrentWidget(dialog.other_programs)
    writer.activate(dialog)
    dialog.other_programs.switch.setFocus()
    yield dialog.other_programs
    turn_off(writer.profile)
    writer.wait_until(lambda: not is_running(writer.profile))


@linux_only
def test_the_switch_serves_beyond_the_editor_and_at_login(writer, page, tmp_path, clipboard):
    assert not (page.switch.isChecked() or page.address.text() or is_running(writer.profile))
    with listen(0) as free:
        page.port.setValue(free.getsockname()[1])
    writer.press("Space")
    writer.wait_until(lambda: "It is running" in page.state.text())
    writer.click(page.copy)
    writer.window.shut_down(keep_unsaved=False)
    form = b"language=en-US&text=My+freind"
    with build_opener(ProxyHandler({})).open(f"{clipboard.text()}/check", form) as response:
        assert json.load(response)["matches"][0]["offset"] == 3
    (entry,) = (tmp_path / "autostart").iterdir()
    command = shlex.split(entry.read_text().partition("Exec=")[2])
    assert command[-4:] == ["serve", "--tray", "--profile", str(writer.profile)]
    turn_off(writer.profile)
    writer.wait_until(lambda: not is_running(writer.profile))
    assert not entry.exists()


@linux_only
def test_a_port_in_use_leaves_the_switch_off(writer, page, tmp_path):
    with listen(0) as taken:
        page.port.setValue(port := taken.getsockname()[1])
        writer.press("Space")
    assert f"Port {port} is in use" in page.state.text()
    assert not (page.switch.isChecked() or (tmp_path / "autostart").exists())


@pytest.mark.parametrize("html", [HTML, ""])
def test_what_was_copied_goes_back_with_only_its_corrections(writer, clipboard, html):
    data = QMimeData()
    data.setText("My freind came.\r\n")
    if html:
        data.setHtml(html)
    clipboard.setMimeData(data)
    writer.press("Ctrl+Shift+B")
    writer.wait_until(lambda: writer.window.panels.review.replacement.text() == "friend")
    writer.press("Return", "Ctrl+Shift+C")
    assert clipboard.mimeData().html() == html.replace(">freind", ">friend")
    assert clipboard.text() == "My friend came.\r\n"
    assert writer.pairs() == [("freind", "friend")]
    writer.press("Ctrl+W")
    assert not (writer.asked or writer.window.panels.clipboard.isVisible())


def test_a_copy_that_was_formatted_here_still_goes_back(writer, clipboard):
    data = QMimeData()
    data.setHtml(HTML)
    clipboard.setMimeData(data)
    writer.press("Ctrl+Shift+B")
    writer.wait_until(lambda: writer.window.panels.review.replacement.text() == "friend")
    writer.press("Return", "Escape", "Ctrl+A", "Ctrl+B")
    assert writer.window.tabs.page.document.is_formatted
    assert writer.window.windowTitle().startswith("Clipboard")
    assert writer.window.panels.clipboard.isVisible()
    writer.press("Ctrl+Shift+C")
    assert clipboard.mimeData().html() == HTML.replace(">freind", ">friend")


def test_an_empty_clipboard_is_named_and_another_tab_is_not_copied(writer, clipboard):
    writer.press("Ctrl+Shift+B")
    assert "no text on the clipboard" in writer.messages
    writer.type("Mine")
    writer.press("Ctrl+Shift+C")
    assert clipboard.text() == ""
