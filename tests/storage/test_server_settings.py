import shutil

import pytest

from spellgui.errors import ProfileError
from spellgui.storage.server_settings import server_settings


def test_each_profile_has_a_key_of_its_own_and_is_off(tmp_path):
    first, again, other = (server_settings(tmp_path / name) for name in "aab")
    assert (first, first.is_on) == (again, False)
    assert first.key != other.key


def test_the_released_file_opens(tmp_path, repository):
    shutil.copy(repository / "tests" / "released" / "server-1.json", tmp_path / "server.json")
    assert server_settings(tmp_path) == ("0123456789abcdef" * 2, 8082, True)


@pytest.mark.parametrize("content", ["{", '{"version": 1, "key": "", "port": 1, "is_on": true}'])
def test_a_damaged_file_is_named_and_left(tmp_path, content):
    (tmp_path / "server.json").write_text(content)
    with pytest.raises(ProfileError, match=r"server\.json is damaged\. Delete it"):
        server_settings(tmp_path)
    assert (tmp_path / "server.json").read_text() == content
