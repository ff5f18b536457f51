"""The spellers to compare, behind one interface. Needs Debian's aspell-en and hunspell-en-us.

python benchmarks/peers.py NAME    prints the peak memory of that speller after some work
"""

import re
import subprocess
import sys
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

Suggest = Callable[[str], list[str]]


class Piped:
    """A speller that speaks the ispell protocol."""

    def __init__(self, *command: str) -> None:
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
        )
        self.process.stdout.readline()

    def __call__(self, word: str) -> list[str]:
        self.process.stdin.write(f"^{word}\n")
        self.process.stdin.flush()
        found: list[str] = []
        while line := self.process.stdout.readline().strip():
            found = found or (line.partition(": ")[2].split(", ") if line[0] == "&" else [])
        return found[:10]


def spellgui() -> Suggest:
    from spellgui import Speller

    speller = Speller()
    return lambda word: [suggestion.text for suggestion in speller.suggest(word)]


def symspell() -> Suggest:
    from symspellpy import SymSpell, Verbosity

    speller = SymSpell(max_dictionary_edit_distance=3)
    speller.load_dictionary(str(files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1)
    return lambda word: [each.term for each in speller.lookup(word.lower(), Verbosity.ALL)[:10]]


SPELLERS: dict[str, Callable[[], Suggest]] = {
    "spellgui": spellgui,
    "Aspell": lambda: Piped("aspell", "-a", "-l", "en_US"),
    "Aspell, bad spellers": lambda: Piped("aspell", "-a", "-l", "en_US", "--sug-mode=bad-spellers"),
    "Hunspell": lambda: Piped("hunspell", "-a", "-d", "en_US"),
    "SymSpell": symspell,
}


def peak_megabytes(name: str) -> float:
    """In a process of its own; with the Python that runs it, unless it is a program."""
    return float(subprocess.check_output([sys.executable, __file__, name]))


def main() -> None:
    suggest = SPELLERS[sys.argv[1]]()
    for word in ["recieve", "fisikle", "anfisiasm", "Enstein", "thisidea"]:
        suggest(word)
    process = suggest.process.pid if isinstance(suggest, Piped) else "self"
    status = Path(f"/proc/{process}/status").read_text()
    print(int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1000)


if __name__ == "__main__":
    main()
