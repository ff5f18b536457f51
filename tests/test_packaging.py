"""The files that describe spellgui to other programs. packaging/try-install.sh tries the builds."""

import re
import shlex
import shutil
import subprocess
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
    titles = [(folder / name).read_text().strip().splitlines()[0] for name in names]
    assert titles == [f"GNU {kind}GENERAL PUBLIC LICENSE" for kind in ("LESSER ", "", "LESSER ")]


def test_the_hooks_example_has_a_fixed_revision(repository):
    page = (repository / "docs" / "other-editors.md").read_text(encoding="utf-8")
    assert re.search(r"^ +rev: [0-9a-f]{40}\b", page, re.MULTILINE)


def test_the_hook_checks_the_files_that_a_folder_would_give(repository):
    hook = dict(re.findall(r"(\w+): (.*)", (repository / ".pre-commit-hooks.yaml").read_text()))
    endings = [ending for endings in ENDINGS.values() for ending in endings]
    assert all(re.search(hook["files"], f"a{ending}") for ending in endings)
    _, arguments = parse_command_line([*shlex.split(hook["entry"])[1:], "a.md"])
    assert arguments.files == ["a.md"]
