"""Changes by hand: which are corrections of spelling, and what an unmarked word may be meant as.

Between two real words, closeness proves little: *he* → *she* is a change of mind. It counts as
spelling only if the two sound the same, or the new one suits its place clearly better.
"""

from collections.abc import Sequence

from spellgui.engine.corrector import Corrector
from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import LONGEST, UNIT, UNREACHED
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.error_model import ErrorModel
from spellgui.engine.model.model import Channel
from spellgui.engine.model.word_index import channel_costs
from spellgui.engine.results import Suggestion, best_first
from spellgui.text.casing import styled_like
from spellgui.text.tokens import fold

_CLEARLY_BETTER = 1.0  # in the ranking's score
_SOUND_ALIKES_SHARE = 0.2  # of the probability, so that each is shown whatever its context
# Letters and sounds together may cost this much, and this much more for each letter.
_ALLOWANCE = 7 * UNIT
_ALLOWANCE_EACH = 4 * UNIT


def with_sound_alikes(
    word: str, ranked: list[Suggestion], sound_alikes: Sequence[str], count: int
) -> list[Suggestion]:
    alike = styled_like(word, list(sound_alikes))
    rest = 1 - _SOUND_ALIKES_SHARE * bool(alike)
    chances = {
        each.text: rest * each.probability for each in ranked if fold(each.text) != fold(word)
    }
    for text in alike:
        chances[text] = chances.get(text, 0) + _SOUND_ALIKES_SHARE / len(alike)
    return best_first(chances)[:count]


def changed_words(typed: str, corrected: str, left: str, right: str) -> tuple[str, str, str, str]:
    """The same four, with the words that stayed moved into the context."""
    old, new = typed.split(), corrected.split()
    while old and new and old[0] == new[0]:
        left, _ = f"{left}{old.pop(0)} ", new.pop(0)
    while old and new and old[-1] == new[-1]:
        right, _ = f" {old.pop()}{right}", new.pop()
    return " ".join(old), " ".join(new), left, right


def is_mend(
    corrector: Corrector,
    typed: str,
    corrected: str,
    left: str,
    right: str,
    sound_alikes: Sequence[str],
) -> bool:
    """For two spellings that are close. `sound_alikes` are those of the typed one."""
    old, new = fold(typed), fold(corrected)
    if old == new or (new.startswith(old) and not right.strip()):  # they are only typing on
        return False
    if _letters(old) == _letters(new) or new in map(fold, sound_alikes):
        return True
    if not corrector.acceptance.judge(typed).is_right:  # it was mended before it could be marked
        return True
    before, after = corrector.ranker.fits((old, new), left, right)
    return after - before > _CLEARLY_BETTER


def _letters(key: str) -> str:
    return "".join(filter(str.isalpha, key))


def is_same_word(typed: str, corrected: str, dictionary: Dictionary, channel: Channel) -> bool:
    """A correction, not a rewording: *nife* → *knife*, not *blade*. Both are folded."""
    typed, corrected = ("".join(text.replace("-", " ").split()) for text in (typed, corrected))
    spellings = [dictionary.alphabet.encode(text) for text in (typed, corrected)]
    if not all(0 < len(symbols) <= LONGEST for symbols in spellings):
        return False
    letters = sounds = _cost(channel.letters, spellings[0], spellings[1])
    if channel.sounds:
        sounds = min(
            (
                extra + _cost(channel.sounds, heard, meant)
                for heard, extra in dictionary.guess_pronunciations(typed, 3)
                for meant in dictionary.pronunciations(corrected)
            ),
            default=letters,
        )
    return letters + sounds <= _ALLOWANCE + _ALLOWANCE_EACH * min(len(typed), len(corrected))


def _cost(errors: ErrorModel, typed: bytes, meant: bytes) -> int:
    return channel_costs(errors.explain(typed), Strings.pack([meant]), UNREACHED)[0]
