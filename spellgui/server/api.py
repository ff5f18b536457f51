"""What lies under /v2: once for the writer, and once for strangers, who have no profile."""

from collections.abc import Callable
from pathlib import Path

from aiohttp import web

from spellgui.errors import InputError
from spellgui.server import protocol
from spellgui.server.checker import Checker
from spellgui.server.languages import Languages
from spellgui.server.lessons import Watcher
from spellgui.server.protocol import AnnotatedText, Parameters
from spellgui.service.changes import AddWord, ForgetWords
from spellgui.service.decisions import Mixing
from spellgui.service.profile_requests import ReadWords
from spellgui.storage.settings import Preferences, Settings
from spellgui.text.tokens import is_personal_word

MOST_CHARACTERS = 100_000  # without markup
_WORDS_A_PAGE = "10"


class Api:
    def __init__(self, profile: Path | None, notify: Callable[[str], None]) -> None:
        self._profile, self._notify = profile, notify
        self.checker = Checker(notify)
        self._watcher = Watcher(self.checker)

    async def answer(self, method: str, path: str, parameters: Parameters, client: str) -> object:
        preferences = self._preferences()
        languages = Languages(self.checker, self._profile, preferences)
        match method, path:
            case "GET" | "POST", "check":
                return await self._check(parameters, languages, preferences, client)
            case "GET" | "POST", "languages":
                return list(map(protocol.describe_language, await languages.every()))
            case "GET", "maxtextlength":
                return MOST_CHARACTERS
            case _, "words" | "words/add" | "words/delete" if self._profile is None:
                raise web.HTTPForbidden(text="Personal words need the address that has your key.")
            case ("GET", "words") | ("POST", "words/add" | "words/delete"):
                return await self._words(path, parameters, languages)
            case _, "check" | "languages" | "words" | "words/add" | "words/delete":
                raise InputError(f"/{path} cannot be asked with {method}.")
        raise web.HTTPNotFound(text="There are /v2/check, /v2/languages and /v2/words.")

    def _preferences(self) -> Preferences:
        """As they are now, since the editor may have changed them."""
        if self._profile is None:
            return Preferences()
        settings = Settings(self._profile)
        if settings.notice:
            self._notify(settings.notice)
        return settings.preferences

    async def _check(
        self, parameters: Parameters, languages: Languages, preferences: Preferences, client: str
    ) -> object:
        text = AnnotatedText(parameters)
        if (length := len(text.prose)) > MOST_CHARACTERS:
            message = f"The text has {length:,} characters, and the limit is {MOST_CHARACTERS:,}."
            raise web.HTTPRequestEntityTooLarge(MOST_CHARACTERS, length, text=message)
        unmarked = protocol.unmarked_by(parameters, preferences.unmarked_reasons)
        match parameters.get("language"):
            case "auto":
                variants = protocol.listed_in(parameters, "preferredVariants")
                language = await languages.guess(text.prose, variants)
            case str(code):
                language = await languages.named(code, text.prose)
            case _:
                raise InputError("The parameter 'language' is missing. It may be 'auto'.")
        # The language that a client names is often only that of its computer.
        mixing = Mixing(not language.setup.model, dictionary_files=preferences.dictionary_files)
        sentences, is_complete = await self.checker.check(
            text.prose, language.setup, unmarked, mixing
        )
        reply = protocol.reply_of(text, language, sentences, is_complete)
        if self._profile is not None:
            await self._watcher.follow(client, language.setup, text.prose, sentences)
        return reply

    async def _words(self, path: str, parameters: Parameters, languages: Languages) -> object:
        ask, setup = self.checker.ask, languages.usual
        known, _ = await ask(ReadWords(), setup)
        if path == "words":
            offset, limit = parameters.get("offset", "0"), parameters.get("limit", _WORDS_A_PAGE)
            if not all(each.isdecimal() and len(each) < 20 for each in (offset, limit)):
                raise InputError("'offset' and 'limit' are whole numbers.")
            return {"words": known[int(offset) :][: int(limit)]}
        word = parameters.get("word", "").strip()
        if not is_personal_word(word):
            raise InputError("The parameter 'word' must be one word.")
        if path == "words/add":
            await ask(AddWord(word), setup)
            return {"added": word not in known}
        await ask(ForgetWords((word,)), setup)
        return {"deleted": word in known}
