"""The editor's languages by the codes that clients use, and the guess for `language=auto`."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from spellgui.errors import InputError
from spellgui.server.checker import Checker
from spellgui.service.language import MOST_UNKNOWN, Setup
from spellgui.service.requests import CountKnown, FindDialect
from spellgui.storage.dictionaries.catalogue import best_match, installed, name_of
from spellgui.storage.settings import Preferences
from spellgui.text.dialects import DIALECTS, ENGLISH, language_of, parse_dialect, system_dialect

_SAMPLE = 2_000  # characters
_WORD = re.compile(r"[^\W\d_]{2,}")


class ServedLanguage(NamedTuple):
    code: str
    setup: Setup
    confidence: float = 1.0


class Languages:
    """A client only ever chooses among these: its words are never taken for a path."""

    def __init__(self, checker: Checker, profile: Path | None, preferences: Preferences) -> None:
        self._checker, self._preferences = checker, preferences
        dialect = parse_dialect(preferences.dialect) or system_dialect()
        self.usual = Setup(profile, dialect, Path(preferences.model) if preferences.model else None)

    async def every(self) -> dict[str, Setup]:
        files = self._preferences.dictionary_files
        setups = {name_of(n): self.usual.in_language(n) for n in (*DIALECTS, *installed(), *files)}
        if self.usual.model:
            names = (await self._checker.open(self.usual)).dialects
            setups |= {name: self.usual for name in names if name not in DIALECTS}
        return {name.replace("_", "-"): setup for name, setup in setups.items()}

    async def named(self, code: str, text: str) -> ServedLanguage:
        if (
            dialect := await self._dialect_of(text)
            if code.lower() == ENGLISH
            else parse_dialect(code)
        ):
            return ServedLanguage(dialect, self.usual.in_language(dialect))
        every = await self.every()
        if name := best_match(code, list(every), any_region=True):
            return ServedLanguage(name, every[name])
        raise InputError(f"There is no language {code[:40]!r}. There are {', '.join(every)}.")

    async def guess(self, text: str, variants: Sequence[str]) -> ServedLanguage:
        """The writer's usual language, unless it lacks many of the words and another has them."""
        words = tuple(_WORD.findall(text[:_SAMPLE]))
        usual = name_of(self._preferences.language) or ENGLISH
        preferred = {language_of(each): each for each in reversed([*variants, usual])}

        async def tried(language: str) -> ServedLanguage:
            found = await self.named(preferred.get(language, language), text)
            known = await self._checker.ask(CountKnown(words), found.setup)
            return found._replace(confidence=known / len(words) if words else 1.0)

        first = await tried(language_of(usual))
        if first.confidence >= 1 - MOST_UNKNOWN:
            return first
        others = sorted(set(map(language_of, await self.every())))
        best = max([await tried(each) for each in others], key=lambda each: each.confidence)
        # One word is no evidence: a slip is often a word of some other language.
        is_ahead = round((best.confidence - first.confidence) * len(words)) > 1
        # Polish knows half of a French text. The check of passages tells such cases apart.
        fits = best.confidence >= 1 - MOST_UNKNOWN or best.setup.model
        return best if is_ahead and fits else first

    async def _dialect_of(self, text: str) -> str:
        if self._preferences.dialect or self.usual.model:
            return self.usual.dialect
        return await self._checker.ask(FindDialect(text[:_SAMPLE], self.usual.dialect), self.usual)
