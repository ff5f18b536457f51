"""A .docx or .odt is checked in its own language, unless the command line names another."""

import argparse
from contextlib import ExitStack

from spellgui.cli.sessions import open_session
from spellgui.cli.terminal import report
from spellgui.documents.file_format import Contents
from spellgui.errors import InputError, SpellguiError
from spellgui.service.language import reads_as_english
from spellgui.service.session import Session
from spellgui.text.dialects import parse_dialect


class Sessions(ExitStack):
    def __init__(self, arguments: argparse.Namespace) -> None:
        super().__init__()
        self._arguments = arguments
        self._usual = self.enter_context(open_session(arguments))
        self._others: dict[str, Session] = {}

    def session_for(self, contents: Contents, name: str) -> Session:
        tag, arguments = contents.format.language, self._arguments
        if not tag or arguments.language or arguments.model or arguments.dialect:
            return self._usual
        language = parse_dialect(tag)
        if language is None and not reads_as_english(contents.text):
            from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, dictionary_for

            if not (language := dictionary_for(tag)):
                report(f"{name} is marked as {tag}, which has no dictionary. {HOW_TO_GET_MORE}")
        if language in (None, self._usual.dialects[self._usual.dialect]):
            return self._usual
        return self._opened(str(language))

    def _opened(self, language: str) -> Session:
        if language not in self._others:
            options = vars(self._arguments) | {"language": language}
            if not parse_dialect(language):
                options["sentence_model"] = None
            try:
                session = self.enter_context(open_session(argparse.Namespace(**options)))
            except SpellguiError as error:  # the other files can still be checked
                raise InputError(str(error)) from None
            self._others[language] = session
        return self._others[language]
