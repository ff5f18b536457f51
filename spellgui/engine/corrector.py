"""Wires the engine's parts together for one model, one dialect and one writer."""

from collections.abc import Iterable, Mapping

from spellgui.engine.acceptance import Acceptance
from spellgui.engine.candidates import Breadth, CandidateFinder
from spellgui.engine.detection import Detector
from spellgui.engine.fitting import Fitting
from spellgui.engine.habits import Dismissals, Lessons
from spellgui.engine.model import Channel, Model
from spellgui.engine.passage import Reader
from spellgui.engine.personal_words import PersonalWords
from spellgui.engine.proposals import Proposer
from spellgui.engine.ranking import Ranker
from spellgui.engine.real_words import RealWords, Suspicion
from spellgui.engine.weights import Weights


class Corrector:
    """Starts as a stranger's. Each `use_` method replaces one thing that is known of the writer."""

    def __init__(
        self,
        model: Model,
        dialect: int = 0,
        weights: Weights | None = None,
        breadth: Breadth | None = None,
    ) -> None:
        self._model, self._dialect = model, dialect
        self._weights, self._breadth = weights or Weights(), breadth or Breadth()
        dictionary = model.dictionary
        self.reader = Reader(dictionary, dialect)
        self._finder = CandidateFinder(dictionary, dictionary.lexicon.search_costs(dialect))
        self._real_words = RealWords(model, Suspicion(), self._finder.may_offer)
        self._fitting = Fitting(model, self._weights)
        self._channel = model.channel
        self._lessons, self._dismissals = Lessons(), Dismissals([])
        self._usage: Mapping[str, int] = {}
        self.use_words([])

    def use_words(self, words: Iterable[str]) -> None:
        self._personal = PersonalWords(words, self._model.dictionary)
        self.acceptance = Acceptance(self._model, self._dialect, self._personal)
        self.use_channel(self._channel)

    def use_channel(self, channel: Channel) -> None:
        self._channel = channel
        self.proposer = Proposer(
            self._model, self._finder, channel, self._personal, self._weights, self._breadth
        )
        self.use_habits(self._lessons, self._usage, self._dismissals)

    def use_habits(
        self, lessons: Lessons, usage: Mapping[str, int], dismissals: Dismissals
    ) -> None:
        self._lessons, self._usage, self._dismissals = lessons, usage, dismissals
        self.ranker = Ranker(self.proposer, self.reader, self._fitting, lessons, usage)
        self.detector = Detector(
            self.reader, self.acceptance, self.ranker.token_of, self._real_words, dismissals
        )
