"""What the window calls things."""

from PySide6.QtCore import QDateTime, QLocale

from spellgui.text.dialects import DIALECT_NAMES, language_of


def dialect_name(dialect: str) -> str:
    if dialect in DIALECT_NAMES:
        return f"{DIALECT_NAMES[dialect]} English"
    return language_name(dialect)


def language_name(tag: str) -> str:
    """German for `de`, German (Austria) for `de_AT`, German (Germany, frami) for `de_DE_frami`."""
    code, *details = tag.replace("-", "_").split("_")
    language = QLocale.codeToLanguage(code)
    if language in (QLocale.Language.AnyLanguage, QLocale.Language.C):
        return tag
    for place, detail in enumerate(details):
        territory = QLocale.codeToTerritory(detail)
        if detail.isupper() and territory != QLocale.Country.AnyTerritory:
            details[place] = QLocale.territoryToString(territory)
    return QLocale.languageToString(language) + f" ({', '.join(details)})" * bool(details)


def lacking_checks(tag: str) -> str:
    return (
        f"In {language_name(language_of(tag))}, spelling and longer words typed twice are checked. "
        "Only English has the checks for real words in the wrong place, sentence capitals, "
        "spacing and names, and has definitions."
    )


def day_name(seconds: float) -> str:
    return QLocale().toString(QDateTime.fromSecsSinceEpoch(int(seconds)).date(), "d MMM yyyy")
