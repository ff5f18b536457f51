"""Puts conda-forge's Python for Windows, of this one's version, into the folder that is named."""

import asyncio
import os
import sys

from rattler import Subdir, install, solve


async def fetch(folder: str) -> None:
    wanted = f"python {sys.version_info.major}.{sys.version_info.minor}.* *_cpython"
    packages = await solve(["conda-forge"], [wanted], platforms=["win-64", "noarch"])
    await install(packages, folder, platform=Subdir("win-64"), show_progress=False)


asyncio.run(fetch(sys.argv[1]))
os._exit(0)  # rattler's threads outlive the call, and can crash a Python that is shutting down
