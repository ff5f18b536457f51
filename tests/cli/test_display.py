import os
import subprocess
import sys

import pytest

from spellgui.cli.edit import missing_library_advice

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems have what Qt needs")


def message_from(program, **variables):
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in names}
    done = subprocess.run(
        program, env=environment | variables, capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 2
    assert done.stderr.startswith("spellgui: ")
    return done.stderr


def test_no_display(program):
    assert "no display" in message_from(program)


def test_a_platform_that_does_not_start(program):
    assert "QT_QPA_PLATFORM=none" in message_from(program, QT_QPA_PLATFORM="none")


def test_a_library_that_qt_cannot_load(program, tmp_path):
    (tmp_path / "libEGL.so.1").touch()
    message = message_from(program, QT_QPA_PLATFORM="offscreen", LD_LIBRARY_PATH=str(tmp_path))
    assert "apt install libegl1\n" in message


def test_a_library_that_only_the_x11_plugin_needs(program, tmp_path):
    (tmp_path / "libxcb-cursor.so.0").touch()
    message = message_from(program, DISPLAY="never reached", LD_LIBRARY_PATH=str(tmp_path))
    assert "apt install libx" in message


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libxcb-cursor.so.0", "libxcb-cursor0"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
        ("libglib-2.0.so.0", "libglib2.0-0"),
    ],
)
def test_the_package_is_named(library, package):
    error = f"{library}: cannot open shared object file: No such file or directory"
    assert f"apt install {package}\n" in missing_library_advice(error)
