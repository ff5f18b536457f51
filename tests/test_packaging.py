"""The files that describe spellgui to other programs. packaging/try-install.sh tries the builds."""

import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from xml.etree import ElementTree

import pytest

from spellgui.cli.main import parse_command_line
from spellgui.text.masks import ENDINGS
from spellgui.version import VERSION

DESKTOP_ENTRY = "packaging/org.spellgui.Spellgui.desktop"
METAINFO = "packaging/org.spellgui.Spellgui.metainfo.xml"


@pytest.mark.parametrize(
    "command",
    [["desktop-file-validate", DESKTOP_ENTRY], ["appstreamcli", "validate", "--no-net", METAINFO]],
)
def test_the_desktops_validators_pass(repository, command):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    done = subprocess.run(command, cwd=repository, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_the_metadata_names_this_version(repository):
    assert (
        ElementTree.parse(repository / METAINFO).find("releases/release").get("version") == VERSION
    )


def test_the_metadata_names_the_models_licence(repository):
    package = tomllib.loads((repository / "pyproject.toml").read_text())["project"]["license"]
    desktop = ElementTree.parse(repository / METAINFO).findtext("project_license")
    assert "CC-BY-SA-4.0" in set(package.split()) & set(desktop.split())


def test_the_standalone_build_has_the_licence_texts_that_its_notice_names(repository):
    folder = repository / "packaging"
    names = re.findall(r"licenses/\S+\.txt", (folder / "NOTICE.txt").read_text())
    assert set(names) == {f"licenses/{text.name}" for text in (folder / "licenses").iterdir()}


def test_the_hooks_example_has_a_fixed_revision(repository):
    page = (repository / "docs" / "other-editors.md").read_text(encoding="utf-8")
    assert re.search(r"^ +rev: [0-9a-f]{40}\b", page, re.MULTILINE)


def test_the_hook_checks_the_files_that_a_folder_would_give(repository):
    hook = dict(re.findall(r"(\w+): (.*)", (repository / ".pre-commit-hooks.yaml").read_text()))
    endings = [ending for endings in ENDINGS.values() for ending in endings]
    assert all(re.search(hook["files"], f"a{ending}") for ending in endings)
    _, arguments = parse_command_line([*shlex.split(hook["entry"])[1:], "a.md"])
    assert arguments.files == ["a.md"]


on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the one file is for Linux")


@pytest.fixture
def builds(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "my data"))
    return tmp_path / "my data" / "spellgui-application"


@pytest.fixture
def packed(repository, tmp_path, builds):
    """A version of the one file, with a shell in the place of the application."""

    def packed(version):
        (folder := tmp_path / version).mkdir()
        shutil.copy("/bin/sh", folder / "spellgui")
        (folder / "version").write_text(version)
        file = tmp_path / f"spellgui {version}.run"
        subprocess.run([repository / "packaging/linux/pack.sh", folder, file], check=True)
        return file

    return packed


def version_of(program):
    command = [program, "-c", 'cat "${0%/*}/version"']
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def unpacked(builds):
    folders = (folder for folder in builds.iterdir() if folder.is_dir() and not folder.is_symlink())
    return sorted((folder / "version").read_text() for folder in folders)


@on_linux
def test_a_newer_file_takes_the_place_of_the_older_also_at_login(packed, builds):
    old, new = packed("1"), packed("2")
    assert version_of(old) == "1"
    (started_at_login,) = builds.glob("[!.]*/spellgui")
    assert version_of(new) == version_of(started_at_login) == "2"
    assert unpacked(builds) == ["2"]
    assert version_of(old) == "1"


@on_linux
def test_a_version_that_is_running_is_not_removed(packed, builds):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([packed("1"), "-c", "echo; read line"], **pipes) as running:
        running.stdout.readline()
        assert version_of(packed("2")) == "2"
        assert unpacked(builds) == ["1", "2"]


@on_linux
def test_a_download_that_was_cut_short_says_so_and_leaves_the_old_version(packed, builds):
    version_of(packed("1"))
    (cut := packed("2")).write_bytes(cut.read_bytes()[:-4])
    done = subprocess.run([cut], capture_output=True, text=True)
    assert done.returncode == 2 and "its download has to be whole" in done.stderr
    assert unpacked(builds) == ["1"]
