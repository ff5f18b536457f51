import pytest

from spellgui.engine.model.model import Model
from spellgui.engine.sentence.cloze import Blank, Cloze
from spellgui.engine.sentence.network import MASK_SUBWORD
from spellgui.engine.sentence.sentences import MOST_WORDS, SubwordTable, sentence_spans
from spellgui.engine.tokenizer import Tokenizer
from spellgui.locations import shipped_model
from spellgui.text.masks import mask


@pytest.fixture(scope="module")
def tokenize():
    return Tokenizer(Model.load(shipped_model()).dictionary, 0).tokenize


@pytest.mark.parametrize(
    "sentences",
    [
        ["We left.", "“Why?”", "Nobody knew, e.g. the cook."],
        ["A heading", "(It is\nwrapped.)"],
        [],
    ],
)
def test_a_sentence_keeps_its_punctuation(tokenize, sentences):
    text = ("\n\n" if "A heading" in sentences else " ").join(sentences)
    assert [text[start:end] for start, end, _ in sentence_spans(tokenize(text))] == sentences


def test_a_long_sentence_is_read_in_parts_that_leave_out_no_word(tokenize):
    parts = [words for _, _, words in sentence_spans(tokenize("and on " * 100))]
    assert [at for words in parts for at in words] == list(range(200))
    assert max(map(len, parts)) <= MOST_WORDS


def test_the_first_word_is_as_likely_as_it_should_be(tokenize, network):
    table = SubwordTable(network, tokenize("They were many reasons for the war."), {})
    cloze = Cloze(network, table.subwords)
    cloze.read()
    (answer,) = cloze.fill([Blank(table.starts[0], table.ends[0], reach=1)])
    assert answer[table.subwords_at(0, "There")] > -1


def test_the_model_reads_replaced_words_plain_quotes_and_one_mask_for_code(tokenize, network):
    passage = tokenize(mask("Teh “dog’s”\n`some code` bone.", "markdown"))
    table = SubwordTable(network, passage, {0: "The"})
    read = "".join(
        "?" if each == MASK_SUBWORD else network.text_of(each) for each in table.subwords
    )
    assert read == '. The "dog\'s"? bone.'
    assert table.subwords[table.starts[2] : table.ends[2]] == list(network.subwords_of(" bone"))
