"""The names of the English dialects, as people, locales and other spelling checkers write them."""

import locale
import os
import re
import sys

DIALECT_NAMES = {
    "en-US": "American",
    "en-GB": "British",
    "en-CA": "Canadian",
    "en-AU": "Australian",
}
DIALECTS = tuple(DIALECT_NAMES)
DEFAULT_DIALECT = "en-US"
ENGLISH = "en"
# Those that can be told by their words.
LANGUAGE_NAMES = {
    "ar": "Arabic", "bg": "Bulgarian", "bn": "Bengali", "ca": "Catalan", "cs": "Czech",
    "da": "Danish", "de": "German", "el": "Greek", "en": "English", "es": "Spanish",
    "fa": "Persian", "fi": "Finnish", "fil": "Filipino", "fr": "French", "he": "Hebrew",
    "hi": "Hindi", "hu": "Hungarian", "id": "Indonesian", "is": "Icelandic", "it": "Italian",
    "ja": "Japanese", "ko": "Korean", "lt": "Lithuanian", "lv": "Latvian", "mk": "Macedonian",
    "ms": "Malay", "nb": "Norwegian", "nl": "Dutch", "pl": "Polish", "pt": "Portuguese",
    "ro": "Romanian", "ru": "Russian", "sh": "Serbo-Croatian", "sk": "Slovak", "sl": "Slovenian",
    "sv": "Swedish", "ta": "Tamil", "tr": "Turkish", "uk": "Ukrainian", "ur": "Urdu",
    "vi": "Vietnamese", "zh": "Chinese",
}  # fmt: skip

_ISPELL_NAMES = {
    "en": "en-US",
    "english": "en-US",
    "american": "en-US",
    "british": "en-GB",
    "canadian": "en-CA",
    "australian": "en-AU",
}
# Outside these regions, English is mostly spelt the British way.
_REGIONS = {"US": "en-US", "PH": "en-US", "PR": "en-US", "CA": "en-CA", "AU": "en-AU"}
_LOCALE = re.compile(r"en[-_]([a-z]{2})(?:[-_.@].*)?", re.IGNORECASE)


def parse_dialect(name: str) -> str | None:
    """The dialect meant by `en-GB`, `en_NZ.UTF-8` or `british`; None for what is not English."""
    if found := _LOCALE.fullmatch(name):
        return _REGIONS.get(found[1].upper(), "en-GB")
    return _ISPELL_NAMES.get(name.lower())


def language_of(name: str) -> str:
    """What a model's lessons are filed under: `de` for `de_DE` and `de-AT`, else its whole name."""
    if parse_dialect(name):
        return ENGLISH
    tag = re.fullmatch(r"([a-z]{2,3})[-_](?:[A-Za-z]{2}|[A-Z][a-z]{3}|\d{3})(?:[-_].*)?", name)
    return tag[1] if tag else name.lower()


def system_dialect() -> str:
    """The dialect of the system's locale, or American where that is not English."""
    settings = filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG")))
    names = [*os.environ.get("LANGUAGE", "").split(":"), next(settings, "") or _desktop_locale()]
    dialects = (parse_dialect(name) for name in names if _LOCALE.fullmatch(name))
    return next(filter(None, dialects), DEFAULT_DIALECT)


def _desktop_locale() -> str:
    """Windows and macOS start programs without the locale in their environment."""
    language_id = 0
    if sys.platform == "win32":
        import ctypes

        language_id = ctypes.windll.kernel32.GetUserDefaultLCID()
    if sys.platform == "darwin":
        import subprocess

        command = ["/usr/bin/defaults", "read", "-g", "AppleLocale"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()
    return locale.windows_locale.get(language_id, "")
