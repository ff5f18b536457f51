from random import Random

import pytest

from spellgui.training.english import misspellings
from spellgui.training.error_model import slips


@pytest.mark.parametrize(
    ("misspell", "word", "typical"),
    [
        (slips.omit, "because", "becuse"),
        (slips.swap, "the", "teh"),
        (slips.double, "really", "realy"),
        (slips.echo, "remember", "remembmer"),
        (misspellings.hit_next_key, "cat", "cst"),
        (misspellings.mix_up_shapes, "dog", "bog"),
        (misspellings.guess_vowel, "separate", "seperate"),
        (misspellings.change_ending, "stopped", "stop"),
        (misspellings.misplace_apostrophe, "didn't", "did'nt"),
        (misspellings.misplace_apostrophe, "apples", "apple's"),
    ],
)
def test_each_kind_makes_its_typical_error_and_copes_with_tiny_words(misspell, word, typical):
    random = Random(0)
    assert typical in {misspell(word, random) for _ in range(2000)}
    assert all(len(misspell(tiny, random)) <= 3 for tiny in ("a", "by") for _ in range(50))
