"""Compiles the kernel and packs the data; the rest of the build is in pyproject.toml."""

import os
import platform
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup
from setuptools.command.build_py import build_py

KERNEL = [str(path) for path in Path("spellgui/engine/kernel").glob("[a-z]*.py")]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}


class BuildWithData(build_py):
    """A wheel carries models/ and resources/ inside the package, as files that can be mapped."""

    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            for folder in ("models", "resources"):
                target = Path(self.build_lib, "spellgui", folder)
                shutil.rmtree(target, ignore_errors=True)
                shutil.copytree(folder, target)


extensions = cythonize(KERNEL, compiler_directives=DIRECTIVES, build_dir="build/cython")
if os.name == "posix":
    # Debugging tables would take much of the build's time and most of the kernel's size.
    # A fused multiply and add, which only some processors have, would round differently.
    flags = ["-O3", "-g0", "-ffp-contract=off"]
    if platform.machine() == "x86_64":
        flags.append("-mpopcnt")  # Current numpy needs this instruction too.
    for extension in extensions:
        extension.extra_compile_args = flags

setup(
    ext_modules=extensions,
    cmdclass={"build_py": BuildWithData},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
