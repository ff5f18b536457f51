"""Where the shipped models and resources lie."""

from functools import cache
from pathlib import Path


@cache
def _shipped(name: str) -> Path:
    # A wheel carries these folders inside the package; a checkout keeps them beside it.
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name


def shipped_model() -> Path:
    return _shipped("models") / "en"


def shipped_languages() -> Path:
    return _shipped("models") / "languages"


def shipped_tagger() -> Path:
    return _shipped("models") / "tagger"


def shipped_thesaurus() -> Path:
    return _shipped("models") / "thesaurus"


def shipped_sentence_model() -> Path:
    """Only a standalone build has one."""
    return _shipped("models") / "sentence-model"


def shipped_weights() -> Path:
    return _shipped("models") / "weights.json"


def resource(name: str) -> Path:
    return _shipped("resources") / name
