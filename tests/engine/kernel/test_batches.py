"""Work that is done in batches or in vectors, held to the same work done plainly."""

from itertools import pairwise
from random import Random

import numpy as np
import pytest

from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import NO_CONTEXT
from spellgui.engine.model.model import Model
from spellgui.engine.tokenizer import Tokenizer
from spellgui.locations import shipped_model
from spellgui.text.tokens import Role, fold

WIDTH = 64


@pytest.fixture(scope="module")
def model():
    return Model.load(shipped_model())


@pytest.fixture(scope="module")
def around(model):
    lexicon = model.dictionary.lexicon
    words = ["we", "went", "to", "of", "the", "town"]
    return tuple(lexicon.tokens.item(lexicon.words[word]) for word in words)


def context_costs(language_model, tokens, around):
    costs = np.empty(len(tokens), np.int32)
    language_model.context_costs(np.array(tokens, np.int32), around, costs)
    return costs.tolist()


def test_the_network_gives_the_same_on_every_processor(model, around):
    """Each float is rounded once for each product and each sum, in the order written."""
    tables, tokens = model.network, range(2, 3000)
    inputs = tables.inputs.reshape(-1, WIDTH)[list(around)].ravel().astype(np.int32)
    strengths = tables.first.reshape(len(tables.first_bias), -1) @ inputs + tables.first_bias
    vector = tables.second_bias.copy()
    for strength, row in zip(strengths.clip(min=0), tables.second.reshape(-1, WIDTH), strict=True):
        vector += np.float32(strength) * row
    totals = (vector * tables.outputs.reshape(-1, WIDTH)[tokens]).cumsum(axis=1)[:, -1]
    assert context_costs(tables.model(), tokens, around) == (-UNIT * totals).astype(int).tolist()


def plain_step(tables, first, last, token):
    def find(starts, tokens, parent, wanted):
        own = tokens[starts[parent] : starts[parent + 1]].tolist() if parent >= 0 else []
        return starts[parent] + own.index(wanted) if wanted in own else -1

    if min(last, token) < 0:
        return 0
    history = find(tables.word_starts, tables.pair_tokens, first, last)
    if (triple := find(tables.pair_starts, tables.triple_tokens, history, token)) >= 0:
        return 2 * int(tables.triple_costs[triple])
    pair = find(tables.word_starts, tables.pair_tokens, last, token)
    cost = int(tables.pair_costs[pair] if pair >= 0 else tables.word_backoffs[last])
    return 2 * (cost + (int(tables.pair_backoffs[history]) if history >= 0 else 0))


def test_trigrams_in_batches_cost_what_they_do_one_by_one(model, around):
    tokens, trigrams = [NO_CONTEXT, *range(200), *range(200, 30_000, 150)], model.trigrams.model()
    runs = [(*around[1:3], token, *around[3:5]) for token in tokens]
    expected = [
        sum(plain_step(model.trigrams, *run[at : at + 3]) for at in range(3)) for run in runs
    ]
    assert context_costs(trigrams, tokens, around) == expected
    assert [trigrams.chain(list(run)) for run in runs] == expected
    trigrams.chains(np.array(runs, np.int32).ravel(), costs := np.empty(len(runs), np.int32))
    assert costs.tolist() == expected


@pytest.mark.parametrize("count", [1, 255, 256, 257, 512, 3000])
def test_a_long_text_is_scanned_as_its_words_are(model, count):
    lexicon, random = model.dictionary.lexicon, Random(count)
    forms = "some times Some TIMES tImes any one don’t Paris paris iPod teh international ly 𝒶"
    words = random.choices(forms.split(), k=count)
    passage = Tokenizer(model.dictionary, 0).tokenize(" ".join(words) + ".")
    alone = {word: Tokenizer(model.dictionary, 0).tokenize(word).words[0] for word in set(words)}
    joined = [fold(a + b) for a, b in pairwise(words)]
    assert passage.spans(np.arange(len(passage))) == words
    assert passage.words.tolist() == [alone[word] for word in words]
    assert passage.joined.tolist() == [-1, *(lexicon.words.get(key, -1) for key in joined)]
    assert passage.links[1:].tolist() == [*[Role.SPACE] * (count - 1), Role.STOP]


def test_a_subclass_of_str_is_a_text_like_any_other(speller):
    assert speller.check(np.str_("Teh dog")) == speller.check("Teh dog") != []
    assert speller.suggest(np.str_("their")) == speller.suggest("their") != []
