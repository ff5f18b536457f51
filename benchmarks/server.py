"""`spellgui serve` beside LanguageTool, and under twenty clients at once. For Linux.

micromamba create -p build/ltex -c conda-forge ltex-ls
python benchmarks/server.py build/ltex SENTENCES/*.jsonl
"""

import argparse
import compileall
import json
import os
import random
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from timeit import timeit
from typing import Any
from urllib.parse import urlencode, urlsplit

from tables import Row, as_table

PARAGRAPHS = 200  # to warm up with, and as many again to time
TURN = 20  # texts in a row
STARTS = 3
LONG = 50  # words
CLIENTS, SECONDS = 20, 60


class Running:
    def __init__(self, process: subprocess.Popen[str]) -> None:
        self._status = Path(f"/proc/{process.pid}/status")
        self._address = urlsplit(process.stdout.readline().strip())

    def check(self, text: str) -> Any:
        with closing(HTTPConnection(self._address.netloc, timeout=120)) as connection:
            form = urlencode({"language": "en-US", "text": text})
            connection.request("POST", f"{self._address.path}/check", form.encode())
            return json.load(connection.getresponse())

    def seconds(self, texts: list[str]) -> list[float]:
        time.sleep(1)  # Java goes on compiling and collecting after its turn
        return [timeit(partial(self.check, text), number=1) for text in texts]

    def megabytes(self) -> float:
        return int(re.search(r"VmRSS:\s*(\d+)", self._status.read_text())[1]) / 1024


@contextmanager
def started(command: list[Any], text: str) -> Iterator[tuple[Running, float]]:
    """With the seconds until its first answer."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            (server := Running(process)).check(text)
            yield server, time.perf_counter() - start
        finally:
            process.terminate()


def shape(value: Any, path: str = "") -> set[str]:
    if isinstance(value, dict):
        return {each for key in value for each in shape(value[key], f"{path}.{key}")}
    if isinstance(value, list):
        return {each for item in value for each in shape(item, f"{path}[]")}
    return {f"{path}: {type(value).__name__}"}


def medians(pairs: list[tuple[float, float]]) -> list[float]:
    return [1000 * median(each) for each in zip(*pairs, strict=True)]


def side_by_side(ours: list[Any], theirs: list[Any], texts: list[str]) -> None:
    warming, timed = texts[:PARAGRAPHS], texts[PARAGRAPHS : 2 * PARAGRAPHS]
    starts = []
    for _ in range(STARTS):  # ours first, since Java goes on compiling after its answer
        with started(ours, texts[0]) as (_, start), started(theirs, texts[0]) as (_, its_start):
            starts.append((start, its_start))
    with started(ours, texts[0]) as (own, _), started(theirs, texts[0]) as (peer, _):
        shapes = [shape([server.check(text) for text in warming]) for server in (own, peer)]
        times: list[tuple[float, float]] = []
        for first in range(0, len(timed), TURN):
            turn = timed[first : first + TURN]
            times += zip(own.seconds(turn), peer.seconds(turn), strict=True)
        long = [pair for pair, text in zip(times, timed, strict=True) if len(text.split()) >= LONG]
        figures = (
            ("a new text, median", *medians(times), "ms", "0.5×"),
            (f"– the {len(long)} of at least {LONG} words", *medians(long), "ms", ""),
            ("from the start to the first answer", *medians(starts), "ms", "0.1×"),
            ("resident memory", own.megabytes(), peer.megabytes(), "MB", "0.33×"),
        )
    rows = (
        Row(work, f"{a:,.0f} {unit}", f"LanguageTool: {b:,.0f} {unit}", f"{a / b:.2f}×", target)
        for work, a, b, unit, target in figures
    )
    print(as_table(rows))
    print("\nOnly in LanguageTool's replies:", *sorted(shapes[1] - shapes[0]), sep="\n  ")


def crowd(ours: list[Any], texts: list[str]) -> None:
    """The right answers are another process's."""
    with started(ours, "") as (alone, _):
        right = {text: alone.check(text) for text in texts}
    with started(ours, "") as (server, _), ThreadPoolExecutor(CLIENTS) as pool:
        end = time.monotonic() + SECONDS

        def client(seed: int) -> list[str]:
            chance, outcomes = random.Random(seed), []
            while time.monotonic() < end:
                text = chance.choice(texts)
                try:
                    reply = server.check(text)
                    fault = "incomplete" if reply["warnings"]["incompleteResults"] else "wrong"
                    outcomes.append("right" if reply == right[text] else fault)
                except (OSError, ValueError, HTTPException):
                    outcomes.append("lost")
            return outcomes

        clients, memory = pool.map(client, range(CLIENTS)), []
        for _ in range(6):
            time.sleep(SECONDS / 6)
            memory.append(f"{server.megabytes():.0f}")
        outcomes = [outcome for each in clients for outcome in each]
    kinds = "right", "incomplete", "wrong", "lost"
    counts = ", ".join(f"{outcomes.count(kind):,} {kind}" for kind in kinds)
    print(f"\n{CLIENTS} clients for {SECONDS} s: {counts}. MB meanwhile: {', '.join(memory)}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("ltex", type=Path, help="a conda prefix that has ltex-ls")
    parser.add_argument("passages", type=Path, nargs="+", help="JSON lines, each with a text")
    arguments = parser.parse_args()
    lines = (line for path in arguments.passages for line in path.read_bytes().splitlines())
    texts = list(dict.fromkeys(json.loads(line)["text"] for line in lines))
    random.Random(0).shuffle(texts)
    words = median(len(text.split()) for text in texts)
    print(f"{len(texts):,} texts, with a median of {words:.0f} words.\n")
    compileall.compile_dir(Path(__file__).parent.parent / "spellgui", quiet=1)  # as pip does
    with TemporaryDirectory() as folder:
        os.environ["SPELLGUI_SENTENCE_MODEL"] = f"{folder}/none"
        java, jars = arguments.ltex / "bin", arguments.ltex / "libexec/ltex-ls/lib/*"
        source = Path(__file__).with_name("LanguageToolPeer.java")
        subprocess.run([java / "javac", "-cp", jars, "-d", folder, source], check=True)
        options = "-Dsun.net.httpserver.nodelay=true", "-Djdk.xml.totalEntitySizeLimit=0"
        theirs = [java / "java", *options, "-cp", f"{jars}:{folder}", source.stem]
        ours = [sys.executable, "-m", "spellgui", "serve", "--port=0", f"--profile={folder}/own"]
        side_by_side(ours, theirs, texts)
        crowd(ours, texts)


if __name__ == "__main__":
    main()
