"""Rank the corrections of each word, best first, with the chance that each is the one meant."""

import argparse
import json

from spellgui.cli.options import add_sentence_model_option, add_speller_options, calling, count
from spellgui.cli.terminal import printable
from spellgui.engine.results import Suggestion, worth_showing
from spellgui.service.requests import Suggest

EXAMPLES = """\
  spellgui suggest fisikle
  spellgui suggest acress --left "we walked" --right "the road" -n 3 --json"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", metavar="WORD", nargs="+")
    parser.add_argument("-n", type=count, default=10, help="how many to give (default: 10)")
    parser.add_argument("--left", metavar="TEXT", default="", help="the text before the word")
    parser.add_argument("--right", metavar="TEXT", default="", help="the text after the word")
    parser.add_argument("--json", action="store_true", help="print one JSON array")
    add_speller_options(parser)
    add_sentence_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    # On a command line nobody types the spaces that part the word from its neighbours.
    left, right = f"{arguments.left} ", f" {arguments.right}"
    with calling(arguments) as caller:
        ranked = [
            (word, caller.ask(Suggest(word, left, right, arguments.n))) for word in arguments.words
        ]
    if arguments.json:
        records = [{"word": word, "suggestions": list(map(_record, best))} for word, best in ranked]
        print(json.dumps(records, indent=2))
        return 0
    for word, best in ranked:
        shown = worth_showing(best, other=0)  # each stands with its chance, as many as were asked
        listed = ", ".join(f"{each.text} ({_percent(each.probability)})" for each in shown)
        print(printable(f"{word} -> {listed or '(no suggestions)'}"))
    return 0


def _record(suggestion: Suggestion) -> dict[str, object]:
    return {"text": suggestion.text, "probability": suggestion.probability}


def _percent(probability: float) -> str:
    return {"0%": "<1%", "100%": ">99%"}.get(shown := f"{probability:.0%}", shown)
