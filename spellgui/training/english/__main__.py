"""Rebuilds the shipped English model from its pinned packages."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path

from spellgui.errors import SpellguiError
from spellgui.locations import shipped_model
from spellgui.training.assembly import check_destination, write_model
from spellgui.training.english.recipe import English
from spellgui.training.english.sources.packages import PACKAGES, fetch


def main() -> int:
    parser = argparse.ArgumentParser("python -m spellgui.training.english", description=__doc__)
    parser.add_argument("--output", type=Path, default=shipped_model())
    parser.add_argument("--packages", type=Path, default=Path("build/packages"), help="a cache")
    arguments = parser.parse_args()
    shown = set()

    def progress(done: float, stage: str) -> None:
        if (line := f"{done:4.0%} {stage}") not in shown:
            shown.add(line)
            print(line, file=sys.stderr, flush=True)

    try:
        check_destination(arguments.output)
        progress(0, "Fetching packages")
        model = English(fetch(arguments.packages), progress).model()
        write_model(arguments.output, model, [asdict(package) for package in PACKAGES])
    except SpellguiError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
