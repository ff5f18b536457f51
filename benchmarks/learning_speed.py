"""What a long log costs in time. learning.py runs these."""

import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import closing
from itertools import cycle, islice, product
from pathlib import Path
from random import Random
from string import ascii_lowercase

from tables import Row, as_table, markdown
from writers import FITTED_HABITS, Pairs, corrected, habit_pairs, taught

from spellgui import Speller
from spellgui.evaluation.passage_files import read_passages
from spellgui.service.session import Session
from spellgui.storage.profile.profile import Lesson, Profile

SIZES = 100_000, 1_000
RUNS = 9
LEFT, RIGHT = "When the rain had stopped we all went down to see the ", " by the old mill."
TEXT = f"{LEFT}rivver{RIGHT} Their was a man called Zorblax, and he did not recieve us kindly."


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def filled(folder: Path, kind: str, count: int, pairs: Pairs) -> Path:
    with closing(Profile(folder)) as profile:
        if kind == "lessons":
            shuffled = Random(0).sample(pairs, len(pairs))
            profile.add_lessons(Lesson(*x, LEFT, RIGHT) for x in islice(cycle(shuffled), count))
        else:
            random = Random(0)
            profile.add_words("".join(random.choices(ascii_lowercase, k=9)) for _ in range(count))
    return folder


def one_sitting(folder: Path, word: str) -> dict[str, float]:
    """Each time runs until the text has been checked with the change."""
    start = time.perf_counter()
    with closing(Session(folder)) as session:
        session.check(TEXT)
        times = {"opening and the first check": time.perf_counter() - start}
        lesson = session.learn("recieve", "receive")
        session.check(TEXT)
        undo = session.profile.retract_lesson
        times["an undo"] = seconds(lambda: (undo(lesson), session.check(TEXT)))
        times["adding a word"] = seconds(lambda: (session.add_word(word), session.check(TEXT)))
    return times


def size(pairs: Pairs) -> str:
    rows = []
    for kind in "lessons", "personal words":
        times = defaultdict(lambda: defaultdict(list))
        with tempfile.TemporaryDirectory() as top:
            folders = {n: filled(Path(top, str(n)), kind, n, pairs) for n in SIZES}
            for letter, count in product(ascii_lowercase[:RUNS], SIZES):
                for work, taken in one_sitting(folders[count], f"zorbl{letter}x").items():
                    times[work][count].append(1000 * taken)
        for work, by_size in times.items():
            large, small = (statistics.median(by_size[count]) for count in SIZES)
            cells = f"{large:.3g} ms", f"1,000: {small:.3g} ms", f"{large / small:.2f}×"
            rows.append(Row(f"{work}, with 100,000 {kind}", *cells, "2×"))
    return as_table(rows)


def checking_time(data: Path) -> str:
    """The second time, when every word has been looked up."""
    text = "\n\n".join(passage.text for passage in read_passages(data / "web.jsonl"))
    lines = read_passages(data / "holbrook.jsonl")
    children, reader = Speller(), Speller()
    for line in lines:
        for error in line.errors:
            if error.intended != "?" and error.typed.strip():
                children.learn(error.typed, error.intended)
    reader.learn_text("\n".join(map(corrected, read_passages(data / "learners.jsonl"))))
    spellers = {
        "a habit": taught(habit_pairs(FITTED_HABITS["b for d"])[:50]),
        "all of Holbrook's lessons": children,
        "14,000 words of writing": reader,
        "": Speller(),
    }
    times = defaultdict(list)
    for _, (name, speller) in product(range(5), spellers.items()):
        times[name].append(1000 * seconds(lambda speller=speller: speller.check(text)))
    fresh = statistics.median(times.pop(""))
    return as_table(
        Row(
            f"`check` on web.jsonl, after {name}",
            f"{(own := statistics.median(taken)):.0f} ms",
            f"a new profile: {fresh:.0f} ms",
            f"{own / fresh:.2f}×",
            "",
        )
        for name, taken in times.items()
    )


def retraining_time(pairs: Pairs) -> str:
    rows = []
    for count in 1000, 10_000:
        lessons = Random(0).sample(pairs, count)
        with closing(Session()) as session:
            suggesting = sum(seconds(lambda x=typed: session.suggest(x)) for typed, _ in lessons)
            session.profile.add_lessons(Lesson(*pair) for pair in lessons)
            rows.append([f"{count:,}", f"{seconds(session.retrain):.1f} s", f"{suggesting:.1f} s"])
    return markdown(["Lessons", "Retraining", "As many suggestions"], rows)
