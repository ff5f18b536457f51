"""Chooses the corrector for a model: the usual one, or that of a Hunspell dictionary."""

import unicodedata
from dataclasses import replace

from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.detector import Checks
from spellgui.engine.hunspell.proposals import HunspellProposer, hunspell_weights
from spellgui.engine.hunspell.verdicts import HunspellAcceptance, LongRepeats, WrongChains
from spellgui.engine.model.model import Model
from spellgui.engine.results import NO_EVIDENCE, Evidence, Suggestion
from spellgui.engine.suggest.candidates import Beam, SearchLimits
from spellgui.text.tokens import fold

# With no search by sounds, that by letters has the time for a wider beam.
_LIMITS = SearchLimits(letters=Beam(10, 30, 12, 22, 300))
_LINKS = (1, 2)  # letters
_SHORTEST_LINKED = 4
_SPARE = 2  # suggestions, in case Hunspell refuses some in the typed word's case


class HunspellCorrector(Corrector):
    """A Hunspell language has no text, and so none of the checks in context."""

    acceptance: HunspellAcceptance
    _acceptance_type = HunspellAcceptance
    _proposer_type = HunspellProposer

    def __init__(self, model: Model) -> None:
        super().__init__(model, 0, hunspell_weights(), _LIMITS)

    def rank(
        self, word: str, left: str, right: str, evidence: Evidence, count: int
    ) -> list[Suggestion]:
        if self._model.unlisted is None:
            return list(evidence.corrections[:count])
        word = word.translate(dict.fromkeys(map(ord, self.acceptance.lookup.ignored))) or word
        found = super().rank(word, left, right, evidence, max(min(count + _SPARE, 10), count))
        taught = self.writer.lessons.corrections_of(fold(word))
        kept: dict[str, Suggestion] = {}
        for each in found:
            if len(kept) == count:
                break
            text = each.text if fold(each.text) in taught else self._recased(each.text)
            if text and text != word:
                kept.setdefault(text, replace(each, text=text))
        ranked = list(kept.values())
        if right.startswith("-") and not taught and (part := self._linked(word, left)):
            rest = (replace(e, probability=e.probability * (1 - part.probability)) for e in ranked)
            return [part, *rest][:count]
        return ranked

    def _linked(self, word: str, left: str) -> Suggestion | None:
        """A form that is right only before a hyphen, so that no list has it: *Forschungs-*."""
        judge = self.acceptance.judge
        for size in _LINKS if len(word) > _SHORTEST_LINKED else ():
            for stem in self.rank(word[:-size], left, "", NO_EVIDENCE, 1):
                text = stem.text + word[-size:]
                if stem.probability > 0.5 and judge(f"{text}-").is_right > judge(text).is_right:
                    return replace(stem, text=text)
        return None

    def _recased(self, text: str) -> str | None:
        """The typed word's capitals do not suit every word: *kHz*, Turkish *İyi*, Dutch *IJs*."""
        text = unicodedata.normalize("NFC", text)
        dotted = text.replace("I", "İ") if text.isupper() else text.replace("I", "İ", 1)
        key, lexicon = fold(text), self._model.dictionary.lexicon
        own = [lexicon.spelling(lexicon.words[key], key)] if key in lexicon.words else []
        for form in text, dotted, text.replace("Ij", "IJ"), *own:
            if all(self.acceptance.judge(part).is_right for part in form.split()):
                return form
        return None

    def _registry(self) -> Checks:
        return Checks([LongRepeats(), WrongChains(self.acceptance), self.term_judge])

    def _may_be_questioned(self, word: str) -> bool:
        return len(word.split()) > 1


def corrector_for(model: Model, dialect: int) -> Corrector:
    if model.hunspell is None:
        return Corrector(model, dialect)
    return HunspellCorrector(model)
