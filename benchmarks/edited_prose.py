"""Writes the edited prose on which wrong marks are counted. Needs Debian 12 and micromamba.

    python benchmarks/edited_prose.py OUT --packages build/packages

No model is trained on any of it. OUT/fit is for choosing weights, and OUT/held-out for measuring.
OUT/references.txt, the literature that SciPy cites, is for the weights of names alone.
"""

import argparse
import html
import re
import subprocess
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import scipy

from spellgui.training.english.sources.packages import fetch

SIZE = 300_000  # characters of each text
MANUALS = {
    "fit/python": "python3.11-doc",
    "fit/git": "git-doc",
    "held-out/postgres": "postgresql-doc-15",
    "held-out/policy": "debian-policy",
}
LICENCES = {
    "fit/gpl": ("GPL-3", "GFDL-1.3"),
    "held-out/licences": ("Apache-2.0", "Artistic", "CC0-1.0", "MPL-1.1", "MPL-2.0"),
}
NEWS = {"fit/science": "science.txt", "held-out/rural": "rural.txt"}


def manual(package: str) -> Iterable[str]:
    """Paragraphs of running text, from all over the manual. Code stays as something to mask."""
    with TemporaryDirectory() as scratch:
        subprocess.run(["apt-get", "download", "-qq", package], cwd=scratch, check=True)
        subprocess.run(["dpkg-deb", "-x", *Path(scratch).iterdir(), scratch], check=True)
        pages = [path for path in sorted(Path(scratch).rglob("*.html")) if path.is_file()]
        source = "".join(page.read_text("utf-8", errors="replace") for page in pages)
    found = dict.fromkeys(re.findall(r"<p>(.*?)</p>", source, re.DOTALL))
    coded = (re.sub(r"<(code|tt)\b.*?</\1>", "code_1", each, flags=re.DOTALL) for each in found)
    plain = (html.unescape(re.sub(r"<[^>]*>", "", each)).strip() for each in coded)
    whole = [each for each in plain if len(each) > 80 and each[0].isupper() and each[-1] == "."]
    return whole[:: max(1, sum(map(len, whole)) // SIZE)]


def references() -> Iterable[str]:
    paths = sorted(Path(scipy.__file__).parent.rglob("*.py"))
    entry = re.compile(r"^ +\.\. \[\w+\] (.*(?:\n +(?!\.\. )[^\s\"].*)*)", re.MULTILINE)
    found = (each for path in paths for each in entry.findall(path.read_text("utf-8")))
    return dict.fromkeys(" ".join(each.split()) for each in found)


def write(path: Path, paragraphs: Iterable[str]) -> None:
    text = "\n\n".join(" ".join(paragraph.split()) for paragraph in paragraphs) + "\n\n"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text[:SIZE].rpartition("\n\n")[0] + "\n", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("--packages", type=Path, default=Path("build/packages"))
    arguments = parser.parse_args()
    for name, package in MANUALS.items():
        write(arguments.out / f"{name}.txt", manual(package))
    for name, files in LICENCES.items():
        texts = (Path("/usr/share/common-licenses", file).read_text("utf-8") for file in files)
        write(arguments.out / f"{name}.txt", re.split(r"\n\s*\n", "\n\n".join(texts)))
    write(arguments.out / "references.txt", references())
    abc = fetch(arguments.packages)["nltk_data"] / "lib/nltk_data/corpora/abc"
    for name, file in NEWS.items():
        write(arguments.out / f"{name}.txt", (abc / file).read_text("cp1252").split("\n\n"))


if __name__ == "__main__":
    main()
