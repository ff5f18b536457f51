"""Compiles the kernel; everything else about the build is in pyproject.toml."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

KERNEL = [str(path) for path in Path("spellgui/engine/kernel").glob("[a-z]*.py")]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}

setup(ext_modules=cythonize(KERNEL, compiler_directives=DIRECTIVES, build_dir="build/cython"))
