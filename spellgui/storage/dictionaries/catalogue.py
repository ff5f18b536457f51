"""Finds the dictionaries that DICPATH, the system and LibreOffice have, and one by its name."""

import os
import re
import sys
from collections.abc import Iterator
from glob import escape, glob
from pathlib import Path

from spellgui.errors import InputError
from spellgui.storage.dictionaries.extensions import unpack
from spellgui.text.dialects import DIALECTS, language_of, parse_dialect

EXTENSIONS = (".oxt", ".xpi")
HOW_TO_GET_MORE = (
    "To get a language, install its package (hunspell-de-de is German), or download it from "
    "extensions.libreoffice.org and open its .oxt file. DICPATH names more folders to look in."
)
# A language's own region, where that has another code and the language has several.
_HOMES = {"sv": "se", "ca": "es", "el": "gr", "sr": "rs", "bn": "bd", "ko": "kr", "da": "dk"}
_USER_EXTENSIONS = "4/user/uno_packages/cache/uno_packages/*/*"


def installed() -> dict[str, Path]:
    """Each .dic by its name, in the order of the names. English is left to the shipped model."""
    found: dict[str, Path] = {}
    for folder in _folders():
        for dic in map(Path, sorted(glob(os.path.join(folder, "*.dic")))):  # noqa: PTH118, PTH207
            if os.path.isfile(dic.with_suffix(".aff")) and not parse_dialect(dic.stem):  # noqa: PTH113
                found.setdefault(dic.stem, dic.absolute())
    return dict(sorted(found.items()))


def is_path(language: str) -> bool:
    return Path(language).name != language or _ending(language) in (".dic", ".aff", *EXTENSIONS)


def name_of(language: str) -> str:
    """`de_DE` for itself, for `/x/de_DE.dic` and for `/x/german.oxt/de_DE`."""
    path = Path(language)
    return path.stem if _ending(language) in (".dic", ".aff", *EXTENSIONS) else path.name


def english_dialect(language: str) -> str | None:
    return parse_dialect(name_of(language))


def find(language: str) -> Path:
    """The .dic file that a name or a path stands for."""
    path = Path(language).absolute()
    if _ending(language) in EXTENSIONS:
        return unpack(path)
    if path.parent.suffix.lower() in EXTENSIONS and not os.path.isdir(path.parent):  # noqa: PTH112
        return unpack(path.parent, path.name)
    beside = path.parent / f"{name_of(language)}.dic"
    if is_path(language):
        return beside
    choices = installed()
    if name := best_match(language, list(choices)):
        return choices[name]
    # One that lacks its .aff is not listed, and deserves a better message than "there is none".
    for folder in [*_folders(), escape(str(path.parent))]:
        for lone in glob(os.path.join(folder, escape(beside.name))):  # noqa: PTH118, PTH207
            return Path(lone).absolute()
    raise InputError(
        f"There is no dictionary {language!r}. There are {', '.join([*DIALECTS, *choices])}. "
        + HOW_TO_GET_MORE
    )


def dictionary_for(tag: str) -> str | None:
    """For a document's own language, another region's dictionary is better than none."""
    return best_match(tag, list(installed()), any_region=True)


def best_match(tag: str, names: list[str], *, any_region: bool = False) -> str | None:
    """`de-DE` finds `de_DE` or `de_DE_frami`, `de` finds `de_DE`, and `fr-CA` finds `fr`."""
    keys = {name.lower().replace("-", "_"): name for name in reversed(names)}
    wanted = re.sub(r"\..*", "", tag).lower().replace("-", "_")
    language = language_of(wanted)
    regions = [wanted] if wanted != language else []
    if script := re.fullmatch(r"(\w+?_[a-z]{4})_(\w+)", wanted):  # sr-Latn-RS is also sr-Latn
        regions.append(script[1])
    if any_region or not regions:
        regions += [f"{language}_{_HOMES.get(language, language)}", language]
    if wanted in keys:
        return keys[wanted]
    for start in regions:
        if longer := [key for key in keys if f"{key}_".startswith(f"{start}_")]:
            return keys[min(longer)]
    return keys.get(language)


def _ending(language: str) -> str:
    return Path(language).suffix.lower()


def _folders() -> Iterator[str]:
    """As patterns, the first to be believed first."""
    yield from map(escape, _listed("DICPATH"))
    home = escape(os.path.expanduser("~"))  # noqa: PTH111
    if sys.platform == "win32":
        programs = [escape(each) for each in _listed("PROGRAMFILES") + _listed("PROGRAMFILES(X86)")]
        extensions = [f"{each}/LibreOffice*/share/extensions/*" for each in programs]
        settings = [f"{escape(each)}/LibreOffice" for each in _listed("APPDATA")]
    elif sys.platform == "darwin":
        yield from (f"{home}/Library/Spelling", "/Library/Spelling")
        yield from ("/opt/homebrew/share/hunspell", "/usr/local/share/hunspell")
        extensions = ["/Applications/LibreOffice.app/Contents/Resources/extensions/*"]
        settings = [f"{home}/Library/Application Support/LibreOffice"]
    else:
        own = [escape(each) for each in _listed("XDG_DATA_HOME")] or [f"{home}/.local/share"]
        shared = [*map(escape, _listed("XDG_DATA_DIRS")), "/usr/local/share", "/usr/share"]
        for data in dict.fromkeys(own + shared):
            yield from (f"{data}/hunspell", f"{data}/myspell", f"{data}/myspell/dicts")
        extensions = [f"{top}/libreoffice*/share/extensions/*" for top in ("/usr/lib*", "/opt")]
        configs = [escape(each) for each in _listed("XDG_CONFIG_HOME")] or [f"{home}/.config"]
        configs += [f"{home}/.var/app/org.libreoffice.LibreOffice/config"]
        configs += [f"{home}/snap/libreoffice/current/.config"]
        settings = [f"{each}/libreoffice" for each in configs]
    for extension in [f"{each}/{_USER_EXTENSIONS}" for each in settings] + extensions:
        yield from (extension, f"{extension}/*")


def _listed(variable: str) -> list[str]:
    return list(filter(None, os.environ.get(variable, "").split(os.pathsep)))
