"""Loads the sentence model at its first use, and gives up on one that cannot be used."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.model import Model
from spellgui.engine.sentence.edits.tagger import Tagger
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.second_pass import SecondPass
from spellgui.errors import ModelError
from spellgui.locations import shipped_tagger


class SecondPassLoader:
    def __init__(self, folder: Path, model: Model, notify: Callable[[str], None]) -> None:
        """`notify` is told once why the sentence model is not used."""
        self._folder, self._model, self._notify = folder, model, notify
        self._second_pass: SecondPass | None = None

    def load(self, corrector: Corrector) -> SecondPass | None:
        if self._networks and not (self._second_pass and self._second_pass.serves(corrector)):
            self._second_pass = SecondPass(self._model, corrector, *self._networks)
        return self._second_pass

    @cached_property
    def _networks(self) -> tuple[MaskedLanguageModel, Tagger] | None:
        try:
            if self._model.is_english:
                return MaskedLanguageModel(self._folder), Tagger.load(shipped_tagger())
            self._notify("The sentence model reads only English, so it is not used.")
        except ModelError as error:
            self._notify(f"{error} The built-in models carry on.")
        return None
