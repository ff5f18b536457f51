import numpy as np
import pytest

from spellgui.engine.sentence.cloze import Blank, Cloze
from spellgui.engine.sentence.network import END, MASK_SUBWORD, START

SENTENCE = " We took the dog for a long banana in the park before dinner."
ODD = 7


@pytest.fixture
def cloze(network):
    cloze = Cloze(network, network.subwords_of(SENTENCE))
    cloze.read()
    return cloze


@pytest.mark.parametrize("reach", [0, 1])
def test_a_blank_is_filled_from_its_sentence_and_not_from_what_stood_there(network, cloze, reach):
    (answer,) = cloze.fill([Blank(ODD, ODD + 1, reach=reach)])
    assert network.text_of(int(answer.argmax())) == " walk"


def test_a_blank_that_reaches_everywhere_is_plain_masking(network, cloze):
    subwords = list(network.subwords_of(SENTENCE))
    subwords[ODD] = MASK_SUBWORD
    subwords = [START, *subwords, END]
    visible = np.ones((len(subwords), len(subwords)), bool)
    (plain,), _ = network.predict(subwords, range(len(subwords)), visible, [ODD + 1])
    (answer,) = cloze.fill([Blank(ODD, ODD + 1, reach=len(subwords))])
    assert np.exp(answer) == pytest.approx(np.exp(plain), abs=0.03)


def test_blanks_that_are_asked_together_do_not_see_each_other(cloze):
    blanks = [Blank(at, at + 1, reach=2) for at in range(13)] + [
        Blank(3, 4)
    ] * 2  # more than one run holds
    for blank, together in list(zip(blanks, cloze.fill(blanks), strict=True))[::7]:
        (alone,) = cloze.fill([blank])
        assert np.exp(together) == pytest.approx(np.exp(alone), abs=0.08)


def test_a_writer_cannot_type_the_mask(network):
    assert MASK_SUBWORD not in network.subwords_of("a <mask> b")
