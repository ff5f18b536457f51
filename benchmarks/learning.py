"""Measures what the speller gains from one writer, through the public interface, and at what cost.

python benchmarks/learning.py DATA [PART…] [--sentence-model DIR]
"""

import argparse
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from learning_speed import checking_time, retraining_time, size
from tables import markdown
from writers import HABITS, Pairs, corrected, habit_pairs, in_turn, real_word_slips, taught

from spellgui import Speller
from spellgui.evaluation.passage_files import LabelledPassage, read_passages
from spellgui.evaluation.scoring import judge_passage, judged_words
from spellgui.storage.formats.pair_files import read_pairs
from spellgui.text.tokens import fold

Maker = Callable[[], Speller]


def pairs_of(path: Path) -> Pairs:
    return [(pair.typed, pair.intended) for pair in read_pairs(path)]


def wrong_firsts(speller: Speller, pairs: Pairs) -> int:
    firsts = (speller.suggest(typed, n=1) for typed, _ in pairs)
    return sum(
        not first or fold(first[0].text) != fold(intended)
        for first, (_, intended) in zip(firsts, pairs, strict=True)
    )


def judge(speller: Speller, passage: LabelledPassage, has_capitals: bool = False):
    def suggest(word: str, left: str, right: str) -> list[str]:
        return [each.text for each in speller.suggest(word, left, right)]

    return judge_passage(passage, speller.check, suggest, has_capitals)


def words_in(passages: list[LabelledPassage]) -> int:
    return sum(map(judged_words, passages))


def alarm_rate(speller: Speller, passages: list[LabelledPassage]) -> float:
    """As the accuracy tables count them for web.jsonl, capitals and all."""
    alarms = sum(
        not any(found.start < error.end and error.start < found.end for error in passage.errors)
        for passage in passages
        for found in speller.check(passage.text)
    )
    return 1000 * alarms / words_in(passages)


def children(data: Path, make: Maker, ways: tuple[str, ...]) -> str:
    """A repeat is a slip that this child has been taught on an earlier line."""
    lines, rows = read_passages(data / "holbrook.jsonl"), []
    for way in "without learning", *ways:
        turns = in_turn(lines, make, learns_text=way == "with lessons and texts")
        if way == "without learning":
            turns = zip([make()] * len(lines), lines, strict=True)
        counts, mended = Counter(), defaultdict(set)
        for speller, line in turns:
            outcomes, alarms = judge(speller, line)
            slips = [(fold(e.typed), fold(e.intended)) for e in line.errors if e.intended != "?"]
            for slip, outcome in zip(slips, outcomes, strict=True):
                left = "repeats" if slip in mended[line.writer] else "first"
                counts.update(errors=1, found=outcome.is_found, fixed=outcome.is_fixed)
                counts[left] += not outcome.is_fixed
                counts[f"all {left}"] += 1
            counts["alarms"] += alarms
            mended[line.writer].update(slips)
        rows.append((way, counts))
    before = rows[0][1]
    header = ["Holbrook", "Found", "Fixed", "Alarms"]
    header += [f"Left of {before['all first']:,} first-time errors"]
    header += [f"Left of {before['all repeats']:,} repeats", "Fewer left"]
    return markdown(header, [_child_row(way, own, before, words_in(lines)) for way, own in rows])


def _child_row(way: str, own: Counter, before: Counter, words: int) -> list[str]:
    fewer = 1 - (own["errors"] - own["fixed"]) / (before["errors"] - before["fixed"])
    return [
        way,
        *(f"{100 * own[name] / own['errors']:.1f}" for name in ("found", "fixed")),
        f"{1000 * own['alarms'] / words:.1f}",
        *(f"{own[name]:,}" for name in ("first", "repeats")),
        "" if own is before else f"{fewer:.1%}",
    ]


def holbrook(data: Path, make: Maker) -> str:
    return children(data, make, ("with lessons and texts",))


def lessons_alone(data: Path, make: Maker) -> str:
    return children(data, make, ("with lessons alone",))


def habits(data: Path, make: Maker) -> str:
    """The weights were fitted on other habits, and on the even passages of web.jsonl."""
    toefl, fresh, rows = pairs_of(data / "toefl.tsv"), make(), []
    web = read_passages(data / "web.jsonl")[1::2]
    toefl_errors, alarms = wrong_firsts(fresh, toefl), alarm_rate(fresh, web)
    for name, habit in HABITS.items():
        pairs = habit_pairs(habit)
        speller, tests = taught(pairs[:50], make), pairs[50:1050]
        slips = [slip for passage in web for slip in real_word_slips(corrected(passage), habit)]
        slips = Random(0).sample(slips, min(len(slips), 200))
        errors = [wrong_firsts(each, tests) for each in (fresh, speller)]
        found = [sum(judge(each, x)[0][0].is_found for x in slips) for each in (fresh, speller)]
        rows.append(
            [
                name,
                f"{errors[0]} → {errors[1]} of {len(tests):,}",
                f"{found[0] / len(slips):.0%} → {found[1] / len(slips):.0%} of {len(slips)}",
                f"{100 * (toefl_errors - wrong_firsts(speller, toefl)) / len(toefl):+.1f}",
                f"{alarm_rate(speller, web) - alarms:+.1f}",
            ]
        )
    header = "Wrong first suggestions", "Real-word slips found", "Top 1 on toefl", "Alarms on web"
    return markdown(["Habit, after 50 lessons", *header], rows)


def wrong_picks(data: Path, make: Maker) -> str:
    """Each fifth lesson is another word from the menu. No word tested on toefl was taught."""
    random, fresh, web = Random(0), make(), read_passages(data / "web.jsonl")
    halves: tuple[Pairs, Pairs] = [], []
    for pair in pairs_of(data / "toefl.tsv"):
        halves[zlib.crc32(pair[1].lower().encode()) % 2].append(pair)
    children = [
        (error.typed, error.intended, line.text[: error.start], line.text[error.end :])
        for line in read_passages(data / "holbrook.jsonl")
        for error in line.errors
        if error.intended != "?" and error.typed.strip()
    ]
    logs = {
        "birkbeck": (pairs_of(data / "birkbeck.tsv"), halves[0] + halves[1]),
        "half of toefl": halves,
        "holbrook, real words too": (children, halves[0] + halves[1]),
    }
    alarms, rows = alarm_rate(fresh, web), []
    for name, (source, tests) in logs.items():
        lessons = random.sample(source, 200)
        for number, (typed, intended, *sides) in list(enumerate(lessons))[::5]:
            menu = [each.text for each in fresh.suggest(typed, *sides) if each.text != intended]
            lessons[number] = typed, random.choice(menu or [intended]), *sides
        speller = taught(lessons, make)
        change = 100 * (wrong_firsts(fresh, tests) - wrong_firsts(speller, tests)) / len(tests)
        rows.append([name, f"{change:+.1f}", f"{alarm_rate(speller, web) - alarms:+.1f}"])
    return markdown(["200 lessons, a fifth wrong", "Top 1 on toefl", "Alarms on web"], rows)


PARTS: dict[str, Callable[[Path, Maker], str]] = {
    "holbrook": holbrook,
    "lessons-alone": lessons_alone,
    "habits": habits,
    "wrong-picks": wrong_picks,
    "size": lambda data, _: size(pairs_of(data / "birkbeck.tsv")),
    "checking": lambda data, _: checking_time(data),
    "retraining": lambda data, _: retraining_time(pairs_of(data / "birkbeck.tsv")),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder of test sets")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; all by default")
    parser.add_argument("--sentence-model", type=Path, metavar="DIR")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part called {min(unknown)}")
    make = partial(Speller, sentence_model=arguments.sentence_model)
    for part in arguments.parts or PARTS:
        print(PARTS[part](arguments.data, make), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
