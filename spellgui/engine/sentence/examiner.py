"""Puts questions to the model about one wording of a sentence.

To examine is to mask the word and compute its neighbours anew, to take the model's own guesses as
further alternatives, and to score the likeliest alternatives of several subwords.
"""

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.engine.sentence.alternatives import Alternative, Alternatives
from spellgui.engine.sentence.candidates import Candidate, CandidateSet
from spellgui.engine.sentence.cloze import Blank, Cloze, likeliest
from spellgui.engine.sentence.edits.tagger import Tagger, states_of
from spellgui.engine.sentence.features import scores
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.sentences import SubwordTable
from spellgui.engine.tokenizer import Passage
from spellgui.text.casing import styled_like
from spellgui.text.small_words import SMALL_WORDS, are_opposites
from spellgui.text.tokens import fold

_REACH = 2  # subwords on each side of a mask that are computed anew
_WORTH_ASKING = 4.0  # nats behind the best, for an alternative of several subwords
_MOST_ASKED = 3
_LONGEST_ASKED = 4  # subwords
_GUESSES, _GUESSES_FOR_MISSPELT = 20, 200


class Examiner:
    def __init__(
        self,
        model: MaskedLanguageModel,
        tagger: Tagger,
        table: SubwordTable,
        passage: Passage,
        alternatives: Alternatives,
    ) -> None:
        self._model, self.table, self._passage = model, table, passage
        self._alternatives = alternatives
        self._cloze = Cloze(model, table.subwords)
        places = np.array([*table.starts, len(table.subwords)]) + 1
        self.tags = tagger.tag(states_of(self._cloze.read()), places.tolist())
        self._answers: dict[Blank, Array] = {}

    def small_words(self, gaps: list[int], words: list[int]) -> list[Array]:
        """The fit of each small word before the words of `gaps`, and then in place of `words`."""
        starts = self.table.starts
        blanks = [Blank(starts[at], starts[at], reach=_REACH) for at in gaps]
        # A word is judged by its first subword, so the *'t* of *isn't* has to stay.
        blanks += [Blank(starts[at], starts[at] + 1, reach=_REACH) for at in words]
        fits = []
        for at, answer in zip([*gaps, *words], self._fill(blanks), strict=True):
            opens = self._passage.may_open_sentence[at] and self.table.words[at][0].isupper()
            texts = (each.capitalize() if opens or each == "i" else each for each in SMALL_WORDS)
            fits.append(answer[[self.table.subwords_at(at, text)[0] for text in texts]])
        return fits

    def _fill(self, blanks: list[Blank]) -> list[Array]:
        new = [blank for blank in blanks if blank not in self._answers]
        self._answers.update(zip(new, self._cloze.fill(new), strict=True))
        return [self._answers[blank] for blank in blanks]

    def add(self, span: CandidateSet, alternatives: list[Alternative]) -> None:
        # A first word may have been read with the capital that it lacks.
        is_as_read = self._passage.may_open_sentence[span.first] and not span.is_misspelt
        model = span.current.text if is_as_read else self._passage.span(span.first, span.last)
        if model == "I" and span.first:  # Its capital is its own.
            model = "i"
        texts = styled_like(model, [each.text for each in alternatives], self._passage.text)
        known = {span.typed, *(fold(each.text) for each in span.candidates)}
        if not span.is_misspelt:
            known.add(fold(span.current.text))
        for text, alternative in zip(texts, alternatives, strict=True):
            if fold(text) not in known and not are_opposites(span.typed, fold(text)):
                subwords = self.table.subwords_at(span.first, text)
                span.candidates.append(Candidate(text, subwords, alternative))

    def _blank(self, span: CandidateSet, reach: int) -> Blank:
        return Blank(self.table.starts[span.first], self.table.ends[span.last], reach=reach)

    def examine(self, spans: list[CandidateSet]) -> None:
        answers = self._fill([self._blank(span, _REACH) for span in spans])
        for span, answer in zip(spans, answers, strict=True):
            if span.first == span.last:
                self.add(span, self._guesses(span, answer))
            _note_single_subwords(span, answer)
        asked: dict[Blank, list[tuple[Candidate, int]]] = {}
        for span in spans:
            for candidate in self._worth_asking(span):
                candidate.masked = 0
                for known, subword in enumerate(candidate.subwords):
                    blank = self._blank(span, 0 if known else _REACH)._replace(
                        known=candidate.subwords[:known], masks=len(candidate.subwords) - known
                    )
                    asked.setdefault(blank, []).append((candidate, subword))
        for answer, waiting in zip(self._cloze.fill(list(asked)), asked.values(), strict=True):
            for candidate, subword in waiting:
                candidate.masked = (candidate.masked or 0) + answer.item(subword)

    def _guesses(self, span: CandidateSet, answer: Array) -> list[Alternative]:
        count = _GUESSES_FOR_MISSPELT if span.is_misspelt else _GUESSES
        guesses = {
            self._model.text_of(subword).strip().lower(): answer.item(subword)
            for subword in reversed(likeliest(answer, count))
        }
        known = {span.typed, *(fold(each.text) for each in span.candidates)}
        new = {word: fit for word, fit in guesses.items() if word.isalpha() and word not in known}
        return self._alternatives.proposed(span.typed, new)

    def _worth_asking(self, span: CandidateSet) -> list[Candidate]:
        own = scores(span)[:-1]
        least = own.max(initial=-np.inf) - _WORTH_ASKING
        worthy = [
            at for at in np.argsort(-own).tolist() if own[at] > least or span.keeps_negation(at)
        ]
        ranked = [span.candidates[at] for at in worthy]
        asked = [each for each in ranked if 1 < len(each.subwords) <= _LONGEST_ASKED][:_MOST_ASKED]
        if not span.is_misspelt and 1 < len(span.current.subwords) <= _LONGEST_ASKED:
            asked.append(span.current)
        return asked


def _note_single_subwords(span: CandidateSet, answer: Array) -> None:
    for candidate in span.current, *span.candidates:
        if len(candidate.subwords) == 1:
            candidate.masked = answer.item(candidate.subwords[0])
