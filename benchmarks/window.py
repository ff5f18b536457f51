"""Measures the editor beside a bare PySide6 text window, in the same run. Linux only.

    python benchmarks/window.py [--text BOOK.txt] [PART…]

Each window is a process of its own (window_probe.py) on the current display, or offscreen where
there is none. A key's delay runs from the moment that this process sends it to the end of its
paint, so it includes any wait for the event loop and for the GIL.
"""

import argparse
import json
import os
import random
import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import cycle, islice, pairwise
from pathlib import Path
from typing import Any, NamedTuple

from prose import MEGABYTE, as_markdown, default_prose, misspelt, sized
from tables import Row, as_table

from spellgui.storage.sentence_model.install import (
    FOLDER_VARIABLE,
    is_installed,
    sentence_model_folder,
)
from spellgui.ui import client

STARTS = 21
LESSONS = 2_000
KEYS, KEYS_IN_PARAGRAPH, KEYS_BETWEEN_THOUGHTS = 5_000, 100, 50
# From one key to the next. Only the letters of a word come faster than a writer's, to save time.
SECONDS_IN_WORD, SECONDS_BETWEEN_WORDS = (0.002, 0.004), (0.02, 0.06)
# The editor holds background work back during a burst of keys. Each pause ends just after some has
# begun: in a short one the rest of the text is checked, in a long one all is masked and counted.
SECONDS_OF_THOUGHT = [(0.5, 0.8)] * 4 + [(1.2, 1.5)]
GROWTH_ROUNDS = 4
IDLE_SECONDS = 20
TYPED = " The writer keeps on typing and somtimes makes a misteak while the check goes on."
SITUATIONS = {
    "keys": "being checked",
    "markup": "of Markdown",
    "prediction": "with word prediction",
    "sentences": "read by the sentence model",
    "retraining": "while retraining",
}


class Situation(NamedTuple):
    path: Path
    lessons: Path | None = None
    reads_sentences: bool = False
    predicts: bool = False


class Typed(NamedTuple):
    delays: list[tuple[float, float]]  # ours and the bare view's, in milliseconds
    collisions: int  # keys that met background work
    peak: float  # MB, like the rest
    bare_peak: float
    shared: float


class Window:
    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        self._commands, self._answers = process.stdin, process.stdout
        self._process = process

    def freeze(self, is_frozen: bool) -> None:
        """With its helper processes."""
        os.killpg(self._process.pid, signal.SIGSTOP if is_frozen else signal.SIGCONT)

    def ask(self, *command: object) -> Any:
        self._commands.write(" ".join(map(str, command)).encode() + b"\n")
        if not (answer := self._answers.readline()):
            raise SystemExit(f"The window ended during {command[0]!r}.")
        return json.loads(answer)

    def time_key(self, letter: str) -> tuple[float, bool]:
        """Milliseconds until it was painted, and whether it met background work."""
        sent = time.monotonic()
        painted, was_busy = self.ask("key", ord(letter))
        return 1000 * (painted - sent), was_busy


@contextmanager
def opened(kind: str, *files: Path, reads_sentences: bool = False) -> Iterator[Window]:
    with tempfile.TemporaryDirectory() as profile:
        environment = os.environ | {"SPELLGUI_PROFILE": profile}
        if not reads_sentences:
            environment[FOLDER_VARIABLE] = profile
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
        if not {"DISPLAY", "WAYLAND_DISPLAY"} & environment.keys():
            environment["QT_QPA_PLATFORM"] = "offscreen"
            environment["QT_LOGGING_RULES"] = "default.warning=false"
        probe = Path(__file__).with_name("window_probe.py")
        command: list[str | Path] = [sys.executable, probe, kind, *files]
        with subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            env=environment,
            process_group=0,
        ) as process:
            try:
                yield Window(process)
            finally:
                os.killpg(process.pid, signal.SIGKILL)


def written(folder: Path, text: str) -> Path:
    (folder / "text.txt").write_text(text, encoding="utf-8")
    return folder / "text.txt"


def compared(work: str, ours: float, bare: float, unit: str, target: str = "") -> Row:
    sides = (f"{each:{',.0f' if each >= 100 else '.3g'}} {unit}" for each in (ours, bare))
    return Row(work, *sides, f"{ours / bare:.2f}×", target)


def _start(kind: str, *files: Path) -> float:
    began = time.monotonic()
    with opened(kind, *files) as window:
        return 1000 * (float(window.ask("key", ord("a"))[0]) - began)


def measure_start(prose: str, folder: Path) -> list[Row]:
    times = [(_start("spellgui"), _start("bare")) for _ in range(STARTS)]
    ours, bare = map(statistics.median, zip(*times, strict=True))
    return [compared("start to a painted key, median", ours, bare, "ms", "1.4×")]


def situation_for(name: str, prose: str, folder: Path, megabytes: int = 1) -> Situation:
    text = sized(as_markdown(prose) if name == "markup" else prose, megabytes * MEGABYTE)
    path, lessons = written(folder, text), None
    if name == "markup":
        path = path.replace(path.with_suffix(".md"))
    if name == "retraining":
        words = (re.findall("[a-z]{4,}", version) for version in (misspelt(text), text))
        pairs = [
            f"{typed}\t{meant}\n" for typed, meant in zip(*words, strict=True) if typed != meant
        ]
        lessons = folder / "lessons.tsv"
        lessons.write_text("".join(pairs[: megabytes * LESSONS]), encoding="utf-8")
    if name == "sentences" and not is_installed(sentence_model_folder()):
        raise SystemExit(f"Set {FOLDER_VARIABLE} to the sentence model's folder.")
    return Situation(path, lessons, name == "sentences", name == "prediction")


def measure_keys(name: str, prose: str, folder: Path) -> list[Row]:
    return type_beside(f"1 MB {SITUATIONS[name]}", situation_for(name, prose, folder))


def measure_growth(prose: str, folder: Path) -> list[Row]:
    """Ten times the text and, for retraining, the lessons."""
    starts = (
        statistics.median(_start("spellgui", path) for _ in range(3))
        for path in (situation_for("keys", prose, folder, size).path for size in (10, 1))
    )
    rows = [
        compared(
            "10 MB beside 1 MB: start to a painted key", next(starts), next(starts), "ms", "12×"
        )
    ]
    for name, title in SITUATIONS.items():
        large, small = (
            _type(situation_for(name, prose, folder, size), GROWTH_ROUNDS) for size in (10, 1)
        )
        slowest = (percentiles(99, each.delays)[0] for each in (large, small))
        rows += [
            compared(
                f"– {title}: key to paint, 99th percentile",
                next(slowest),
                next(slowest),
                "ms",
                "12×",
            ),
            compared("– – peak memory", large.peak, small.peak, "MB", "12×"),
        ]
    return rows


def measure_structure(prose: str, folder: Path) -> list[Row]:
    """Styled Markdown beside the same text as a plain file, in the window thread's own time."""
    plain = written(folder, sized(as_markdown(prose), 10 * MEGABYTE))
    paths = Path(shutil.copy(plain, folder / "text.md")), plain
    times: dict[Path, list[list[float]]] = {path: [] for path in paths}
    for path in paths * 3:
        with opened("spellgui") as window:
            window.ask("settle")
            times[path].append(window.ask("structure", path))
    ours, bare = (map(statistics.median, zip(*times[path], strict=True)) for path in paths)
    works = (
        "10 MB of Markdown beside plain text: open",
        "– key to paint",
        "– a page down",
        "– opening the outline",
    )
    return [compared(*each, "ms") for each in zip(works, ours, bare, strict=True)]


def measure_idle(prose: str, folder: Path) -> list[Row]:
    """With the sentence model, if it is installed."""
    path = written(folder, sized(prose, 3_000))
    with opened("spellgui", path, reads_sentences=True) as ours, opened("bare", path) as bare:
        stall = ours.ask("read")
        before = [window.ask("processor") for window in (ours, bare)]
        time.sleep(IDLE_SECONDS)
        after = [window.ask("processor") for window in (ours, bare)]
        held = ours.ask("memory", "VmRSS")
        time.sleep(client.IDLE_SECONDS)
        rested = ours.ask("memory", "VmRSS")
        ours.ask("key", ord("a"))
        stall_again, held_again = ours.ask("read"), ours.ask("memory", "VmRSS")
    shares = [f"{(b - a) / IDLE_SECONDS:.2%}" for a, b in zip(before, after, strict=True)]
    return [
        Row("longest stall while the models load and read", f"{1000 * stall:.0f} ms", "", "", ""),
        Row("share of a core when idle", shares[0], shares[1], "", "none"),
        compared("memory after some idle minutes, beside before", rested, held, "MB"),
        compared("– after the next key", held_again, held, "MB"),
        Row("– longest stall meanwhile", f"{1000 * stall_again:.0f} ms", "", "", ""),
    ]


def percentiles(rank: int, delays: list[tuple[float, float]]) -> tuple[float, float]:
    ours, bare = (statistics.quantiles(side, n=100) for side in zip(*delays, strict=True))
    return ours[rank - 1], bare[rank - 1]


def type_beside(
    title: str, situation: Situation, rounds: int = KEYS // KEYS_IN_PARAGRAPH
) -> list[Row]:
    delays, collisions, peak, bare_peak, shared = _type(situation, rounds)
    work = f"key to paint in {title} ({collisions:,} of {len(delays):,} keys met background work)"
    memory = f"{peak:.0f} MB", f"{bare_peak:.0f} MB", f"+{peak - bare_peak:.0f} MB"
    limit = "450 MB" if situation.reads_sentences else ""
    after_thought = percentiles(50, delays[::KEYS_BETWEEN_THOUGHTS])
    rows = [
        compared(f"{work}, 99th percentile", *percentiles(99, delays), "ms", "1.5×"),
        compared("– median", *percentiles(50, delays), "ms"),
        compared("– median of the first keys after a pause", *after_thought, "ms"),
        Row("– peak memory, summed over the processes", *memory, limit),
    ]
    if shared:
        rows.append(
            Row("– with shared pages counted once", f"{peak - shared:.0f} MB", "", "", limit)
        )
    return rows


def _type(situation: Situation, rounds: int) -> Typed:
    """Each round is typed at the end of another paragraph.

    The bare window gets each key halfway between two of ours, so both have the same pauses and the
    same share of the machine's other work. Ours is frozen meanwhile, so as not to slow it.
    """
    path, lessons, reads_sentences, predicts = situation
    keys = rounds * KEYS_IN_PARAGRAPH
    delays: list[tuple[float, float]] = []
    collisions, chance, thoughts = 0, random.Random(0), cycle(SECONDS_OF_THOUGHT)
    editor = opened("spellgui", path, reads_sentences=reads_sentences)
    with editor as ours, opened("bare", path) as bare:
        if predicts:
            ours.ask("predict")
        ours.ask("settle")
        bare.ask("fit", *ours.ask("size"))
        if reads_sentences:
            ours.ask("await_reading")
        if lessons:
            ours.ask("teach", lessons)
        for number, (last, letter) in enumerate(islice(pairwise(cycle(TYPED)), keys)):
            pause = SECONDS_BETWEEN_WORDS if last == " " else SECONDS_IN_WORD
            if number % KEYS_IN_PARAGRAPH == 0:
                for window in (ours, bare):
                    window.ask("go", (number + KEYS_IN_PARAGRAPH / 2) / keys)
            if number % KEYS_BETWEEN_THOUGHTS == 0:
                pause = next(thoughts)
                ours.ask("find_work")
            time.sleep(half := chance.uniform(*pause) / 2)
            ours.freeze(True)
            beside, _ = bare.time_key(letter)
            ours.freeze(False)
            time.sleep(half)
            delay, was_busy = ours.time_key(letter)
            delays.append((delay, beside))
            collisions += was_busy
        peak, bare_peak = (window.ask("memory") for window in (ours, bare))
        shared = ours.ask("shared") if reads_sentences else 0
    return Typed(delays, collisions, peak, bare_peak, shared)


def measure_menus(prose: str, folder: Path) -> list[Row]:
    with opened("spellgui", written(folder, misspelt(sized(prose, MEGABYTE)))) as window:
        window.ask("settle")
        window.ask("go", 0.5)
        time.sleep(1)  # about what it takes to see a word and point at it
        menus = window.ask("menus")
    median = 1000 * statistics.median(seconds for _, seconds in menus)
    full = f"{sum(is_full for is_full, _ in menus)} of {len(menus)} full"
    return [Row("right-click on each visible finding", f"{median:.1f} ms", "", full, "all full")]


def measure_size(prose: str, folder: Path) -> list[Row]:
    rows = []
    for errors, spoil in (("few errors", str), ("full of errors", misspelt)):
        large, small = (
            _check_whole(written(folder, spoil(sized(prose, size * MEGABYTE)))) for size in (10, 1)
        )
        name = f"10 MB beside 1 MB, {errors} ({large['findings']:,} findings)"
        rows += [
            compared(f"{name}: open and check", large["all"], small["all"], "s", "12×"),
            compared("– until the last screen is checked", large["screen"], small["screen"], "s"),
            compared(
                "– memory above the empty editor", large["grown"], small["grown"], "MB", "12×"
            ),
            compared("– rechecked after an edit", large["edit"], small["edit"], "characters"),
        ]
    return rows


def _check_whole(path: Path) -> dict[str, float]:
    with opened("spellgui") as window:
        window.ask("settle")
        empty, began = window.ask("memory"), time.monotonic()
        was_first = window.ask("open", path)
        assert was_first, "the screen must be checked before the rest"
        screen = time.monotonic() - began
        findings = window.ask("settle")
        whole = time.monotonic() - began
        grown = window.ask("memory") - empty
        window.ask("go", 0.5)
        edit = window.ask("recheck")
    return {"screen": screen, "all": whole, "findings": findings, "grown": grown, "edit": edit}


PARTS: dict[str, Callable[[str, Path], list[Row]]] = {
    "start": measure_start,
    **{name: partial(measure_keys, name) for name in SITUATIONS},
    "growth": measure_growth,
    "structure": measure_structure,
    "idle": measure_idle,
    "menus": measure_menus,
    "size": measure_size,
}


def measure_window(prose: str | None = None, parts: tuple[str, ...] = tuple(PARTS)) -> list[Row]:
    """`prose` is repeated to make the documents."""
    with tempfile.TemporaryDirectory() as folder:
        return [
            row for part in parts for row in PARTS[part](prose or default_prose(), Path(folder))
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the editor beside a bare text window.")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; all by default")
    parser.add_argument("--text", type=Path, help="prose to make the documents from")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part called {min(unknown)}")
    prose = arguments.text.read_text(encoding="utf-8") if arguments.text else None
    print(as_table(measure_window(prose, tuple(arguments.parts or PARTS))))


if __name__ == "__main__":
    main()
