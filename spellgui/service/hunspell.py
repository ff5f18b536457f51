"""A Hunspell dictionary at work: its verdicts at once, and our suggestions once they are built."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from spellgui.engine.model.hunspell import HunspellLanguage, HunspellLookup
from spellgui.engine.model.model import Model
from spellgui.errors import SpellguiError
from spellgui.storage.dictionaries.cache import discard, drafting, entry_for
from spellgui.storage.dictionaries.catalogue import find
from spellgui.storage.dictionaries.files import DictionaryFiles
from spellgui.text.dialects import language_of
from spellgui.training.assembly import write_model
from spellgui.training.hunspell.build import build_model, stand_in

Progress = Callable[[float, str], None]

_RECIPE = 1  # raise it when training/hunspell would build another model from the same files
_MODEL = "model"
_SUGGESTIBLE = "suggestible.dic"


class Language:
    def __init__(self, name_or_path: str) -> None:
        self._files = files = DictionaryFiles.read(find(name_or_path))
        self.name = files.dic.stem
        content = f"{_RECIPE} {language_of(self.name)} {files.digest}"
        self._entry = entry_for("languages", files.dic, content)
        characters = files.text_of("WORDCHARS")
        has_apostrophes = not {"'", "’"}.isdisjoint(characters + files.text_of("TRY"))
        self._verdicts = HunspellLookup(
            files.dic,
            files.codec,
            frozenset(characters),
            has_apostrophes,
            "'" not in characters and files.has_apostrophe("SFX") > files.has_apostrophe("PFX"),
            files.text_of("IGNORE"),
        )

    def open(self) -> Model:
        """The model in the cache; else a stand-in, which checks but cannot suggest."""
        if model := self._cached():
            return model
        self._files.check()
        return self._with_hunspell(stand_in(self.name), self._verdicts)

    def build(self, progress: Progress) -> Model:
        """Unless another process has done so meanwhile."""
        if model := self._cached():
            return model
        self._files.check()
        with drafting(self._entry) as draft:
            built = build_model(self._files, draft / _SUGGESTIBLE, progress)
            sources = [{"name": self._files.dic.name, "sha256": self._files.digest}]
            write_model(draft / _MODEL, built, sources)
        progress(1, "Done")
        return self._loaded()

    def _cached(self) -> Model | None:
        if self._entry.exists():
            with suppress(SpellguiError):
                return self._loaded()
            discard(self._entry)
        return None

    def _loaded(self) -> Model:
        model, suggestible = Model.load(self._entry / _MODEL), self._entry / _SUGGESTIBLE
        if not (suggestible.exists() or (model.unlisted and len(model.unlisted.withheld))):
            return self._with_hunspell(model, self._verdicts)
        DictionaryFiles.read(suggestible)  # which fails if a cleaner of caches has taken it
        return self._with_hunspell(model, replace(self._verdicts, dic=suggestible))

    def _with_hunspell(self, model: Model, suggestible: HunspellLookup) -> Model:
        hunspell = HunspellLanguage(self._verdicts, suggestible, self._files.has_compounds)
        return replace(model, dialects=(self.name,), hunspell=hunspell)
