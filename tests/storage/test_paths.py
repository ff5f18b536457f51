import os
import stat
from pathlib import Path

import pytest

from spellgui.storage.paths import make_private_folder, profile_folder


def test_the_argument_comes_before_the_environment(scratch_profile, tmp_path):
    assert profile_folder(tmp_path) == tmp_path
    assert profile_folder() == scratch_profile
    assert profile_folder("~/spelling") == Path.home() / "spelling"


def test_the_default_is_the_platforms(monkeypatch):
    monkeypatch.setenv("SPELLGUI_PROFILE", "")
    assert profile_folder().name == "spellgui"


@pytest.mark.skipif(os.name != "posix", reason="permissions are POSIX's")
def test_a_folder_with_other_things_in_it_keeps_its_permissions(tmp_path):
    (tmp_path / "notes.txt").touch()
    tmp_path.chmod(0o755)
    make_private_folder(tmp_path)
    assert stat.S_IMODE(tmp_path.stat().st_mode) == 0o755
