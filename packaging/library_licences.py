"""Finds the licences of the shared libraries that a standalone build takes from its system.

Python's libraries bring their own, and licenses/ has those of Python and Qt.
"""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path


def licences_of(binaries: list[tuple[str, str, str]]) -> dict[str, Path]:
    """Each text, by the name that it gets in the build. `binaries` is PyInstaller's list."""
    wheels, conda = Path(sysconfig.get_path("platlib")).resolve(), _conda_files()
    found = {}
    for library in {Path(source).resolve() for _, source, kind in binaries if kind != "SYMLINK"}:
        if not library.is_relative_to(wheels):
            texts = conda.get(library) or _of_debian_package(library)
            if not texts and not library.is_relative_to(Path(sys.base_prefix).resolve()):
                print(f"WARNING: no licence was found for {library}", file=sys.stderr)
            found |= texts
    return {f"licenses/libraries/{name}": text for name, text in found.items()}


def _conda_files() -> dict[Path, dict[str, Path]]:
    files = {}
    for record in Path(sys.base_prefix).glob("conda-meta/*.json"):
        package = json.loads(record.read_bytes())
        folder = Path(package["extracted_package_dir"], "info", "licenses")
        texts = {
            f"{package['name']}/{text.name}": text for text in folder.rglob("*") if text.is_file()
        }
        files |= {Path(sys.base_prefix, name).resolve(): texts for name in package["files"]}
    return files


def _of_debian_package(library: Path) -> dict[str, Path]:
    # dpkg knows some files of /usr/lib as being in /lib.
    package = _dpkg("--search", str(library), str(library).removeprefix("/usr")).split(": ")[0]
    if not package:
        return {}
    source = _dpkg("--show", "--showformat=${source:Package}_${source:Version}", package)
    terms = Path("/usr/share/doc", package.split(":")[0], "copyright")
    cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", terms.read_text(errors="replace"))
    common = {f"common-licenses/{text.name}": text for text in map(Path, cited) if text.is_file()}
    return {f"{source.replace(':', '%3a')}/copyright": terms, **common}


def _dpkg(*words: str) -> str:
    if not shutil.which("dpkg-query"):
        return ""
    return subprocess.run(["dpkg-query", *words], capture_output=True, text=True).stdout
