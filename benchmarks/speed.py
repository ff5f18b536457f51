"""The library's times, each beside something else that is timed in the same run."""

import gc
import logging
import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

from peers import ASPELL, OURS, SPELLERS, suggesting
from prose import MEGABYTE, misspelt, sized
from tables import Row
from word_lists import LISTS, SAMPLE, Misspelling, race, read_list

from spellgui import Speller
from spellgui.evaluation.passage_files import read_passages

REPEATS = 7
SENTENCE = {
    "left": "and after that we thought about the ",
    "right": " that we had seen there before",
}
# It loads what waits for its first use, such as the dictionary for a quotation, if there is one.
WARM_UP = (
    "It is warming upp in colour. Je ne sais pas pourquoi les enfants sont dans la maison. "
    "Ich weiß nicht, warum die Kinder heute nicht in der Schule sind."
)
ASPELL_LIST = "aspell", "list", "--lang=en_US", "--encoding=utf-8"
OUR_LIST = sys.executable, "-m", "spellgui", "-l", "-d", "en_US"

Job = Callable[[], float]  # does something, and says how many seconds it took


def timed(work: str, ours: float, beside: str, theirs: float, target: str) -> Row:
    def shown(took: float) -> str:
        return f"{1000 * took:.2f} ms" if took < 0.01 else f"{1000 * took:,.0f} ms"

    return Row(work, shown(ours), f"{beside}: {shown(theirs)}", f"{ours / theirs:.2f}×", target)


def suggestions(work: str, cases: list[Misspelling], speller: Speller, target: str) -> list[Row]:
    results = race(cases, {OURS: suggesting(speller), ASPELL: SPELLERS[ASPELL]()})
    ours, slowest = results[OURS].mean, statistics.quantiles(results[OURS].seconds, n=100)[-1]
    return [
        timed(f"ten suggestions, {work}", ours, ASPELL, results[ASPELL].mean, target),
        timed("– the 99th percentile", slowest, "our mean", ours, target and "10×"),
    ]


def in_own_sentences(path: Path) -> list[Misspelling]:
    """The labelled errors that are not words, with neighbours that may be misspelt too."""
    speller = Speller()
    return [
        Misspelling(error.typed, error.intended, each.text[: error.start], each.text[error.end :])
        for each in read_passages(path)
        for error in each.errors
        if error.typed.isalpha() and speller.check(error.typed, real_words=False)
    ]


def suggestion_rows(data: Path, sentence_model: Path | None) -> list[Row]:
    rows = []
    for name in LISTS[:2]:
        alone = read_list(data, name, SAMPLE)
        inside = [case._replace(**SENTENCE) for case in alone]
        rows += suggestions(name, alone, Speller(), "1×")
        rows += suggestions(f"{name}, inside a sentence", inside, Speller(), "0.9×")[:1]
    own = in_own_sentences(data / "jfleg.jsonl")
    rows += suggestions("jfleg, in the writers' own sentences", own, Speller(), "0.9×")
    if sentence_model:
        speller = Speller(sentence_model=sentence_model)
        rows += suggestions("jfleg, with the sentence model", own, speller, "")
    return rows


def medians(*jobs: Job, repeats: int = REPEATS) -> list[float]:
    rounds = [[job() for job in jobs] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def process(*command: str, text: str = "") -> Job:
    def run() -> float:
        with TemporaryDirectory() as profile:
            environment = os.environ | {"SPELLGUI_PROFILE": profile}
            environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has bytecode
            begun = time.perf_counter()
            subprocess.run(
                command, input=text.encode(), stdout=subprocess.DEVNULL, env=environment, check=True
            )
            return time.perf_counter() - begun

    return run


def started(real_words: bool = True, **options: Path) -> Speller:
    """A new one, which has met none of the words to come."""
    logging.getLogger("spellgui").setLevel(logging.ERROR)  # no news of missing dictionaries
    speller = Speller(**options)
    speller.check(WARM_UP, real_words=real_words)
    return speller


def seconds(work: Callable[[], object]) -> float:
    begun = time.perf_counter()
    work()
    return time.perf_counter() - begun


def checking(text: str, real_words: bool = True, **options: Path) -> Job:
    def run() -> float:
        speller = started(real_words, **options)
        gc.collect()  # the spellers of the turns before
        return seconds(lambda: speller.check(text, real_words=real_words))

    return run


def scan_rows(prose: str, sentence_model: Path | None) -> list[Row]:
    text = sized(prose, MEGABYTE)
    aspell, aspell_start, ours, unknown, every_check, spoilt = medians(
        process(*ASPELL_LIST, text=text),
        process(*ASPELL_LIST),
        process(*OUR_LIST, text=text),
        checking(text, real_words=False),
        checking(text),
        checking(misspelt(text)),
    )
    bare = "`aspell list` less its start", aspell - aspell_start
    rows = [
        timed("`spellgui -l` on 1 MB, with start-up", ours, "`aspell list`", aspell, ""),
        timed("unknown words in 1 MB, without start-up", unknown, *bare, "1.2×"),
        timed("– with every check", every_check, *bare, "4×"),
        timed("every check on 1 MB of misspellings", spoilt, "clean prose", every_check, "6×"),
    ]
    if sentence_model:
        page = sized(prose, MEGABYTE // 100)
        jobs = checking(page, sentence_model=sentence_model), checking(page)
        both, built_in = medians(*jobs, repeats=3)
        rows.append(timed("10 kB with the sentence model", both, "without", built_in, ""))
    return rows


def start_rows() -> list[Row]:
    numpy, first = medians(
        process(sys.executable, "-c", "import numpy"),
        process(sys.executable, "-c", "import spellgui; spellgui.Speller().suggest('fisikle')"),
    )
    return [timed("a new process to its first suggestion", first, "`import numpy`", numpy, "3×")]


def own_megabytes(field: str) -> float:
    """Less the model's files, which are mapped."""
    sizes = dict(re.findall(r"(\w+):\s*(\d+) kB", Path("/proc/self/status").read_text()))
    return (int(sizes[field]) - int(sizes["RssFile"])) / 1000


def time_and_memory(text: str, real_words: bool | None) -> tuple[float, float]:
    """Of a check; with None, of suggestions for a word in the middle of the text."""
    speller, sides = started(), (text[: len(text) // 2], text[len(text) // 2 :])
    Path("/proc/self/clear_refs").write_text("5")  # forgets the peak so far
    before = own_megabytes("VmRSS")
    if real_words is None:
        took = seconds(lambda: speller.suggest("fisikle", *sides))
    else:
        took = seconds(lambda: speller.check(text, real_words=real_words))
    return took, own_megabytes("VmHWM") - before


def growth_rows(prose: str) -> list[Row]:
    rows = []
    for work, spoil, real_words in (
        ("ten suggestions inside 10 MB", str, None),
        ("unknown words in 10 MB", str, False),
        ("every check on 10 MB", str, True),
        ("every check on 10 MB of misspellings", misspelt, True),
    ):
        small, large = (spoil(sized(prose, size * MEGABYTE)) for size in (1, 10))
        # Each in a process of its own, and the small one on both sides of the large one.
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
            first, (took, memory), last = pool.map(
                time_and_memory, (small, large, small), [real_words] * 3
            )
        small_time, small_memory = map(statistics.mean, zip(first, last, strict=True))
        rows.append(timed(work, took, "1 MB", small_time, "12×"))
        beside, ratio = f"1 MB: {small_memory:.0f} MB", f"{memory / small_memory:.2f}×"
        rows.append(Row("– the memory that it adds", f"{memory:.0f} MB", beside, ratio, "12×"))
    return rows
