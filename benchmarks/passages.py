"""Errors in running text: the share that each checker fixes, and its false alarms."""

import json
import re
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

from peers import ASPELL, OURS, Piped, suggesting
from tables import markdown

from spellgui import Finding, Speller
from spellgui.evaluation.edits import score_edits
from spellgui.evaluation.passage_files import read_corrected, read_passages
from spellgui.evaluation.scoring import PassageScores, score_passages

PASSAGES = ("holbrook", "learners", "web")
TOTALS = ("Found / fixed / alarms", *PASSAGES)
SENTENCES = {"children": "en-GB", "learners": "en-US", "web": "en-US"}
BY_KIND = "learners"
HARPER_FOLDER = Path("build/harper")
HARPER_INSTALL = f"npm install --prefix {HARPER_FOLDER} harper.js@2.10.0"

Mark = tuple[int, int, str | None]  # start, end and the first suggestion


class Peer:
    """Gives a checker that marks and suggests in one step the two steps of a `Speller`."""

    def __init__(self, mark: Callable[[str], list[Mark]]) -> None:
        self._mark = mark
        self._firsts: dict[tuple[int, int], str | None] = {}

    def check(self, text: str) -> list[Finding]:
        # Of several marks on one span the first counts.
        self._firsts = {(start, end): first for start, end, first in reversed(self._mark(text))}
        return [Finding(start, end, text[start:end], "unknown") for start, end in self._firsts]

    def suggest(self, word: str, left: str, right: str) -> list[str]:
        first = self._firsts[len(left), len(left) + len(word)]
        return [] if first is None else [first]

    def correct(self, text: str) -> str:
        """Takes each first suggestion once; of two that overlap, the later in the text."""
        done = len(text)
        for start, end, first in sorted(self._mark(text), key=lambda mark: -mark[0]):
            if first is not None and end <= done:
                text, done = text[:start] + first + text[end:], start
        return text


def aspell() -> Peer:
    pipe = Piped("aspell", "-a", "--lang=en_US", "--encoding=utf-8")

    def mark(text: str) -> list[Mark]:
        return [
            (start, start + len(word), suggestions[0] if suggestions else None)
            for start, word, suggestions in pipe.misspellings(re.sub(r"\s", " ", text))
        ]

    return Peer(mark)


def harper(dialect: str = "American", scope: str = "words") -> Peer:
    if not (HARPER_FOLDER / "node_modules" / "harper.js").is_dir():
        raise SystemExit(f"Harper is missing. Run `{HARPER_INSTALL}`.")
    # A script given as text finds its packages in the working folder.
    script = Path(__file__).with_name("harper.mjs").read_text("utf-8")
    node = subprocess.Popen(
        ["node", "--input-type=module", "--eval", script, dialect, scope],
        cwd=HARPER_FOLDER,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    )

    def mark(text: str) -> list[Mark]:
        print(json.dumps(text), file=node.stdin, flush=True)
        return json.loads(node.stdout.readline())

    return Peer(mark)


def ignore(*progress: object) -> None:
    pass


def totals_cell(scores: PassageScores) -> str:
    return f"{scores.found} / {scores.fixed} / {scores.alarms}"


def score(checker: Speller | Peer, path: Path) -> PassageScores:
    suggest = checker.suggest if isinstance(checker, Peer) else suggesting(checker)
    return score_passages(read_passages(path), checker.check, suggest, ignore)


def tables(data: Path, makers: dict[str, Callable[[], Speller | Peer]]) -> str:
    scores = {
        checker: {name: score(make(), data / f"{name}.jsonl") for name in PASSAGES}
        for checker, make in makers.items()
    }
    totals = ([checker, *map(totals_cell, own.values())] for checker, own in scores.items())
    kinds = {checker: own[BY_KIND].kinds for checker, own in scores.items()}
    header = [f"{kind} ({each.errors})" for kind, each in next(iter(kinds.values())).items()]
    fixed = ([checker, *(f"{e.fixed:.0f}" for e in own.values())] for checker, own in kinds.items())
    first = markdown(TOTALS, totals)
    return f"{first}\n\n{markdown([f'Fixed in {BY_KIND}', *header], fixed)}"


def our_spellers(sentence_model: Path | None) -> dict[str, Callable[[], Speller]]:
    makers = {OURS: Speller}
    if sentence_model:
        makers["with the sentence model"] = partial(Speller, sentence_model=sentence_model)
    return makers


def our_passages(data: Path, sentence_model: Path | None) -> str:
    return tables(data, our_spellers(sentence_model))


def peers_passages(data: Path) -> str:
    return tables(data, {"Harper": harper, ASPELL: aspell})


def sentences(data: Path, makers: dict[str, Callable[..., Speller | Peer]]) -> str:
    rows = []
    for checker, make in makers.items():
        rows.append([checker])
        for name, dialect in SENTENCES.items():
            passages = read_corrected(data.parent / "sentences" / f"{name}.jsonl")
            correct = make(dialect=dialect).correct
            scores = score_edits(passages, [correct(each.text) for each in passages])
            rows[-1].append(f"{scores.f05} / {scores.recall} / {scores.wrong}")
    return markdown(["F0.5 / recall / wrong", *SENTENCES], rows)


def peers_sentences(data: Path) -> str:
    dialects = {"en-GB": "British", "en-US": "American"}
    return sentences(data, {"Harper": lambda dialect: harper(dialects[dialect], "all")})
