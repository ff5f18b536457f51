"""Score a model on misspellings whose corrections are known.

A file of pairs gets top 1, 5 and 10: the percent of pairs whose intended word is among that many
suggestions. They are given again for the pairs that the model's training did not see. A file of
passages (.jsonl or .json) gets the percent of errors found, the percent that the first suggestion
fixed, and false alarms in 1,000 words; where its errors have a "kind", found and fixed for each
kind too. Passages with "references", which are whole corrections, are corrected as by `spellgui
correct`, and get F0.5, precision, recall, and wrong edits in 1,000 words. No profile is used
unless one is named.
"""

import argparse
import json
from contextlib import closing
from dataclasses import asdict
from pathlib import Path
from typing import Any

from spellgui.cli.options import add_dialect_option, add_model_option, add_sentence_model_option
from spellgui.cli.terminal import Progress, printable, report
from spellgui.errors import InputError
from spellgui.evaluation.edits import score_edits
from spellgui.evaluation.passage_files import has_references, read_corrected, read_passages
from spellgui.evaluation.scoring import PairScores, Suggest, rank_pairs, score_passages
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.service.requests import CorrectText
from spellgui.service.session import Session
from spellgui.storage.formats.pair_files import read_pairs
from spellgui.text.dialects import DEFAULT_DIALECT
from spellgui.text.tokens import fold
from spellgui.training.error_model.baselines import Baseline

EXAMPLES = """\
  spellgui evaluate pairs.tsv essays.jsonl
  spellgui evaluate pairs.csv --method church-gale --json"""

_BASELINES = {"damerau-levenshtein": Baseline.by_distance, "church-gale": Baseline.by_confusion}
_SUGGESTIONS = 10
_EDITS = "{edits:,} edits, precision {precision}, recall {recall}"
_ERRORS = "{errors:,} errors, found {found}, fixed {fixed}"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path)
    parser.add_argument(
        "--method",
        choices=["full", *_BASELINES],
        default="full",
        help="the whole model (default), or a baseline of single edits without context",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON array")
    parser.add_argument(
        "--profile", metavar="DIR", type=Path, help="score with what it has learned"
    )
    add_dialect_option(parser, usual=DEFAULT_DIALECT)
    add_model_option(parser)
    add_sentence_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    setup = Setup(*(getattr(arguments, option) for option in Setup._fields))
    setup = setup._replace(dialect=arguments.dialect or DEFAULT_DIALECT)
    with closing(Service(report, Progress("Preparing suggestions"))) as service:
        caller = Caller(service, setup)
        suggest = _suggester(caller.session, arguments.method)
        results = [_score(path, caller, suggest, arguments) for path in arguments.files]
    if arguments.json:
        print(json.dumps(results, indent=2))
    else:
        for result in results:
            print(printable(f"{result['file']}: {_in_words(result)}"))
            if "unseen" in result:
                print(f"  unseen in training: {_in_words(result['unseen'])}")
            for kind, scores in result.get("kinds", {}).items():
                line = _EDITS if "f05" in result else _ERRORS
                print(printable(f"  {kind}: {line.format_map(scores)}"))
    return 0


def _suggester(session: Session, method: str) -> Suggest:
    session.build()
    if method in _BASELINES:
        baseline = _BASELINES[method](session.model, session.dialect)
        return lambda word, left, right: baseline.suggest(word, _SUGGESTIONS)
    return lambda word, left, right: [
        s.text for s in session.suggest(word, left, right, _SUGGESTIONS)
    ]


def _score(
    path: Path, caller: Caller, suggest: Suggest, arguments: argparse.Namespace
) -> dict[str, Any]:
    session, method = caller.session, arguments.method
    result = {"file": str(path), "method": method}

    def in_its_dialect(text: str) -> str:
        """Also for the suggestions that are asked for next."""
        dialect = arguments.dialect or session.dialect_of(text, DEFAULT_DIALECT)
        caller.setup = caller.setup._replace(dialect=dialect)
        caller.service.session(caller.setup)
        return text

    in_its_dialect("")  # for pairs
    with Progress(f"Scoring {path.name}") as progress:
        has_passages = path.suffix.lower() in (".jsonl", ".json", ".ndjson")
        if has_passages and has_references(path):
            if method != "full":
                raise InputError(f"{path} has whole corrections, which {method} cannot make.")
            passages, corrected = read_corrected(path), list[str]()
            for passage in passages:
                progress(len(corrected) / len(passages))
                corrected.append(caller.ask(CorrectText(in_its_dialect(passage.text))))
            return result | asdict(score_edits(passages, corrected))
        if has_passages:
            scores = score_passages(
                read_passages(path),
                lambda text: session.check(in_its_dialect(text), real_words=method == "full"),
                suggest,
                progress,
            )
            return result | asdict(scores)
        pairs = read_pairs(path)
        ranks = rank_pairs(pairs, suggest, progress)
    unseen = [
        rank
        for pair, rank in zip(pairs, ranks, strict=True)
        if fold(pair.intended) not in session.model.listed_corrections(fold(pair.typed))
    ]
    return result | asdict(PairScores.of(ranks)) | {"unseen": asdict(PairScores.of(unseen))}


def _in_words(scores: dict[str, Any]) -> str:
    if "f05" in scores:
        return f"{{words:,}} words, {_EDITS}, F0.5 {{f05}}, wrong {{wrong}}".format_map(scores)
    if "pairs" not in scores:
        return f"{{words:,}} words, {_ERRORS}, alarms {{alarms}}".format_map(scores)
    if not scores["pairs"]:
        return "no pairs"
    return "{pairs:,} pairs, top 1 / 5 / 10: {top1} / {top5} / {top10}".format_map(scores)
