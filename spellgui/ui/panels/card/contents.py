"""What a word's card says, apart from how it looks."""

from dataclasses import dataclass
from itertools import accumulate

from spellgui.engine.results import Meaning
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import MenuItem, MenuItems, advice_for, message_for
from spellgui.text.casing import styled_like
from spellgui.ui.widgets.announcements import spoken_finding, spoken_item, with_pauses

_FEW = 3
_LIKELY = 0.02


@dataclass(frozen=True, slots=True)
class CardContents:
    """`suggestions` is None, and `meanings` empty, until the worker has answered.

    The suggestions for a word that is not marked are the words that look like it.
    """

    word: LocatedFinding
    is_marked: bool
    in_full: bool
    suggestions: MenuItems | None = None
    meanings: tuple[Meaning, ...] = ()  # the word's own, then its sound-alikes'
    other_words: tuple[Meaning, ...] = ()
    can_suggest: bool = True

    @property
    def title(self) -> str:
        if self.is_marked:
            return message_for(self.word.request.word, self.word.mark.reason, self.suggestions)
        return self.word.request.word

    @property
    def note(self) -> str:
        """What the word means as it is written: the best way to see that it is the wrong one."""
        own = self.meanings[0] if self.meanings else None
        if not self.is_marked:
            if own is None:
                return "Looking it up…"
            return own.definition or "There is no definition of this word."
        if self.suggestions is None:
            return "Looking for suggestions…"
        if own and own.definition and (self.in_full or self._is_another_word):
            return f"You wrote “{self.word.request.word}” — {own.definition}"
        if not (self.rows or self.can_suggest):
            return "Suggestions in this language have yet to be prepared."
        return "" if self.rows else advice_for(self.word.request.word, self.word.mark.reason)

    @property
    def example(self) -> str:
        return self.meanings[0].example if self.meanings and not self.is_marked else ""

    @property
    def rows(self) -> MenuItems:
        if self.in_full:
            return sum(self._groups.values(), ())
        if not self.is_marked:
            alike, others, _ = self._groups.values()
            return alike + others[:_FEW]
        first = self._suggested[:_FEW]
        return first[:1] + tuple(item for item in first[1:] if item.probability >= _LIKELY)

    @property
    def has_more(self) -> bool:
        return len(self.rows) < sum(map(len, self._groups.values()))

    @property
    def captions(self) -> dict[int, str]:
        starts = accumulate(map(len, self._groups.values()), initial=0)
        return {
            start: caption
            for start, (caption, items) in zip(starts, self._groups.items(), strict=False)
            if caption and items and start < len(self.rows)
        }

    @property
    def announcement(self) -> str:
        if self.is_marked:
            return spoken_finding(self.word, self.suggestions)
        groups = (
            f"{caption}: {', '.join(item.text for item in items)}"
            for caption, items in self._groups.items()
            if items
        )
        return with_pauses(self.title, self.note, *groups)

    @property
    def read_aloud(self) -> str:
        captions = self.captions
        rows = (with_pauses(captions.get(n, ""), spoken_item(i)) for n, i in enumerate(self.rows))
        return with_pauses(self.title, self.note, self.example, *rows)

    @property
    def _is_another_word(self) -> bool:
        """A capital or a space is no matter of meaning."""
        reason = self.word.mark.reason
        return reason.is_real_word and reason.teaches

    @property
    def _suggested(self) -> MenuItems:
        return self.suggestions or ()

    @property
    def _groups(self) -> dict[str, MenuItems]:
        """By their captions."""
        alike = tuple(
            MenuItem(text, 0, meaning.definition, meaning.example)
            for meaning in self.meanings[1:]
            for text in styled_like(self.word.request.word, [meaning.word])
        )
        if self.is_marked:
            reason = self.word.mark.reason  # “him” sounds like “I am”, but mends no spare word
            alike = alike if reason.teaches or reason.is_about_the_word else ()
            return {"": self._suggested, "Sounds like": _without(alike, self._suggested)}
        # What may have been meant comes before what else might be said.
        sounds, looks = (
            ("Sounds like", alike),
            ("Looks like", _without(self._suggested, alike)[:_FEW]),
        )
        first, last = (sounds, looks) if alike else (looks, sounds)
        others = tuple(
            MenuItem(each.word, 0, each.definition, is_rewording=True) for each in self.other_words
        )
        return dict([first, ("Other words for it", _without(others, first[1])), last])


def _without(items: MenuItems, others: MenuItems) -> MenuItems:
    return tuple(item for item in items if all(item.text != other.text for other in others))
