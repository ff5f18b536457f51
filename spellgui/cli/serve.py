"""Check for other programs, such as LibreOffice, by LanguageTool's HTTP protocol.

It listens on this computer only, and prints the address to give them.
"""

import argparse
import asyncio
import signal

from spellgui.cli.options import add_profile_option
from spellgui.cli.terminal import report
from spellgui.server.listener import listen
from spellgui.storage.paths import profile_folder
from spellgui.storage.server_settings import DEFAULT_PORT, PORTS, server_settings

EXAMPLES = """\
  spellgui serve
  spellgui serve --port 8082"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        metavar="N",
        type=_port,
        default=DEFAULT_PORT,
        help=f"0 takes any that is free (default: {DEFAULT_PORT})",
    )
    # What the editor's switch runs, now and at login.
    parser.add_argument("--tray", action="store_true", help=argparse.SUPPRESS)
    add_profile_option(parser)


def run(arguments: argparse.Namespace) -> int:
    profile = profile_folder(arguments.profile)
    if arguments.tray:
        from spellgui.cli.edit import start_qt

        start_qt()
        from spellgui.ui.serving.tray import run_tray

        return run_tray(profile)
    with listen(arguments.port) as listener:
        settings = server_settings(profile)._replace(port=listener.getsockname()[1])
        print(settings.address, flush=True)
        from spellgui.server.gate import serve  # a client that comes meanwhile waits

        asyncio.run(serve(listener, profile, settings.key, report, _terminated))
    return 0


async def _terminated() -> None:
    ended, loop = asyncio.Event(), asyncio.get_running_loop()
    signal.signal(signal.SIGTERM, lambda *_: loop.call_soon_threadsafe(ended.set))
    await ended.wait()


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) not in PORTS:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to {PORTS[-1]}")
    return int(text)
