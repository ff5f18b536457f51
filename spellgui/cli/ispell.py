"""Speak the ispell protocol, so that Emacs and other editors get our suggestions."""

import argparse
import codecs
import sys
from contextlib import ExitStack, closing
from pathlib import Path

from spellgui.cli.conversation import Conversation, WordJudge
from spellgui.cli.options import ISPELL_ACTIONS, add_speller_options, calling
from spellgui.cli.terminal import report
from spellgui.errors import InputError
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.text.dialects import DIALECTS, parse_dialect
from spellgui.version import VERSION

EXAMPLES = """\
  echo '^a fisikle exam' | spellgui -a
  spellgui -l -t -d british < thesis.tex
  spellgui list --mode=markdown --lang=en_GB < notes.md"""
# Clients read the first number as the version of the protocol.
BANNER = f"@(#) International Ispell Version 3.1.20 (but really spellgui {VERSION})"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    flag = parser.add_argument
    flag("words", nargs="*", metavar="pipe|list", help="Aspell's names for -a and -l")
    flag("-a", action="store_true", help="answer each line of standard input")
    flag("-l", action="store_true", help="list the unknown words of standard input")
    flag("-v", "-vv", dest="banner", action="store_true", help="print the protocol's version")
    flag("-d", "--lang", "--master", dest="dictionary", metavar="NAME", help="languages, a model")
    flag("-p", "--personal", metavar="FILE", type=Path, help="a word list to read and save to")
    for name, markup in (("-t", "latex"), ("-H", "html"), ("-n", "plain")):
        flag(name, dest="mode", action="store_const", const=markup, help=f"the input is {markup}")
    flag("--mode", help="the input's markup, such as tex, html, markdown or none")
    flag("-C", "--run-together", action="store_true", help="accept two words run together")
    flag("-B", "--dont-run-together", dest="run_together", action="store_false", help="flag them")
    flag("-W", "--ignore", metavar="N", type=int, default=0, help="accept words up to this long")
    flag("-i", "--encoding", type=_encoding, help="default: UTF-8, or Latin-1 where it is not")
    # These tune other programs' affixes, backups and searches, and have no meaning here.
    flag("-m", dest="may_be_emacs", action="store_true", help=argparse.SUPPRESS)
    flag("-P", "-S", "-b", "-x", "--dont-backup", action="store_true", help=argparse.SUPPRESS)
    flag("-T", "-w", "--sug-mode", help=argparse.SUPPRESS)
    add_speller_options(parser)
    parser.set_defaults(mode="plain", run_together=False)


def run(arguments: argparse.Namespace) -> int:
    if arguments.banner:
        print(BANNER)
        return 0
    if sys.stdin is None:
        raise InputError("Standard input is closed.")
    is_listing = _is_listing(arguments)
    more = _choose_dictionaries(arguments)
    stream = _Stream(arguments.encoding)
    with ExitStack() as stack:
        # An editor reads our standard error as if it were the answer.
        caller = stack.enter_context(calling(arguments, learns=not is_listing, is_quiet=True))
        setups = (
            Setup(None, n, arguments.model) if n in DIALECTS else Setup(language=n) for n in more
        )
        others = [Caller(stack.enter_context(closing(Service(report))), each) for each in setups]
        judge = WordJudge(caller, others, arguments.run_together, arguments.ignore)
        conversation = Conversation(caller, judge, arguments.mode, arguments.personal)
        if is_listing:
            stream.send(conversation.unknown_words(stream.decode(sys.stdin.buffer.read())))
            return 0
        stream.send([BANNER])
        for data in sys.stdin.buffer:
            line = stream.decode(data).rstrip("\r\n")
            # Emacs, which always passes -m, reads Latin-1 unless it is told otherwise. Until we
            # know, an accent in a suggestion could reach the writer's text as two wrong letters.
            is_unsure = arguments.may_be_emacs and stream.encoding is None
            stream.send(conversation.answer(line, "ascii" if is_unsure else stream.encoding))
    return 0


class _Stream:
    """The protocol names no encoding, so the answers follow the questions."""

    def __init__(self, encoding: str | None) -> None:
        self.encoding = encoding
        self._is_fixed = encoding is not None

    def decode(self, data: bytes) -> str:
        if not self._is_fixed and not data.isascii():
            self.encoding = "utf-8" if data.decode(errors="replace").encode() == data else "latin-1"
        return data.decode(self.encoding or "utf-8", errors="replace")

    def send(self, lines: list[str]) -> None:
        text = "".join(f"{line}\n" for line in lines)
        sys.stdout.buffer.write(text.encode(self.encoding or "utf-8", errors="replace"))
        sys.stdout.buffer.flush()


def _is_listing(arguments: argparse.Namespace) -> bool:
    """To ispell, -l asks for a list. To Aspell, -l NAME is a language."""
    words = arguments.words
    others = [word for word in words if word not in ISPELL_ACTIONS]
    if not others:
        return bool(arguments.l or "list" in words)
    if len(others) > 1 or not arguments.l or not (arguments.a or others != words):
        raise InputError(f"-a and -l read standard input, and take no file such as {others[-1]}.")
    arguments.dictionary = arguments.dictionary or others[0]
    return "list" in words


def _choose_dictionaries(arguments: argparse.Namespace) -> list[str]:
    """Sets the dialect, language or model. Returns further ones, whose words are right too."""
    names = arguments.dictionary
    if names in (None, "default"):
        return []
    if not parse_dialect(names) and Path(names).is_dir():
        arguments.model, arguments.language = Path(names), None
        return []
    chosen = []
    for name in filter(None, names.split(",")):
        # Hunspell takes the path of a dictionary, and Aspell a name with an encoding.
        if (dialect := parse_dialect(Path(name).stem)) or arguments.model is None:
            chosen.append(dialect or name)
    first, *more = dict.fromkeys(chosen or [arguments.dialect])
    if first is None or first in DIALECTS:
        arguments.dialect = first
    else:
        arguments.language = first
    return more


def _encoding(name: str) -> str:
    try:
        b"a".decode(name)
    except (LookupError, UnicodeError):
        raise argparse.ArgumentTypeError(f"{name!r} is not an encoding that we can use") from None
    return codecs.lookup(name).name
