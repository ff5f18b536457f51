"""The compiled search and scorer, held to a plain scorer that tries every word."""

import functools
import math
import sys
import threading
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.costs import BARRED, UNREACHED
from spellgui.engine.model.error_model import END, MIDDLE, START, ErrorModel, join_keys, side_key
from spellgui.engine.model.word_index import WordIndex
from spellgui.training.error_model.baselines import damerau_levenshtein
from spellgui.training.error_model.rules import cheapest, single_edits

LETTERS = "abcd"
ALPHABET = Alphabet(LETTERS)
FLOOR = 150
WIDE = 5000

words = st.lists(st.text(LETTERS, min_size=1, max_size=6), min_size=1, max_size=25, unique=True)
typed_words = st.text(LETTERS, min_size=1, max_size=7)
sides = st.text(LETTERS, max_size=3)
rule_sets = st.dictionaries(
    st.tuples(sides, sides, st.sampled_from([START, MIDDLE, END])).filter(lambda r: r[0] != r[1]),
    st.integers(1, FLOOR),
    max_size=25,
)


def plain_cost(word, typed, rules):
    """Brill and Moore's best partition, straight from its definition."""

    def rule_cost(alpha, beta, position):
        if alpha == beta:
            return 0 if len(alpha) == 1 else math.inf
        is_single = len(alpha) <= 1 and len(beta) <= 1
        return rules.get((alpha, beta, position), FLOOR if is_single else math.inf)

    @functools.cache
    def rest(i, j):
        if (i, j) == (len(word), len(typed)):
            return 0
        return min(
            cost + rest(end, stop)
            for end in range(i, len(word) + 1)
            for stop in range(j, len(typed) + 1)
            for position in [START if i == 0 else END if end == len(word) else MIDDLE]
            if (cost := rule_cost(word[i:end], typed[j:stop], position)) < math.inf
        )

    return rest(0, 0)


def error_model(rules):
    def sides_of(which):
        return np.array([side_key(ALPHABET.encode(rule[which])) for rule in rules], np.int64)

    keys = join_keys(sides_of(0), sides_of(1), np.array([rule[2] for rule in rules], np.int64))
    own = keys, np.array(list(rules.values()), np.int64)
    return ErrorModel.from_rules(*cheapest([own, single_edits(len(LETTERS), FLOOR)]))


def indexed(dictionary, priors=None):
    costs = np.array(priors or [0] * len(dictionary), np.uint16)
    return WordIndex.build(ALPHABET.pack(dictionary), np.arange(len(dictionary)), costs), costs


@given(words, typed_words, rule_sets, st.integers(1, 6), st.randoms())
def test_the_search_finds_the_n_best_of_the_plain_scorer(dictionary, typed, rules, n, random):
    priors = [random.randrange(200) for _ in dictionary]
    index, costs = indexed(dictionary, priors)
    explained = error_model(rules).explain(ALPHABET.encode(typed))
    found = index.search(costs).best(explained, n, WIDE, UNREACHED)
    expected = [plain_cost(word, typed, rules) for word in dictionary]
    assert found == {word: expected[word] for word in found}
    best = sorted(cost + prior for cost, prior in zip(expected, priors, strict=True))[:n]
    assert sorted(cost + priors[word] for word, cost in found.items())[:n] == best


@given(words, typed_words, rule_sets)
def test_the_scorer_agrees_with_the_plain_one(dictionary, typed, rules):
    index, _ = indexed(dictionary)
    costs = np.full(len(dictionary), UNREACHED, np.int32)
    explained = error_model(rules).explain(ALPHABET.encode(typed))
    index.scorer().lower(explained, np.arange(len(costs), dtype=np.int32), 0, costs)
    assert costs.tolist() == [plain_cost(word, typed, rules) for word in dictionary]


def random_words(count, longest, letters=LETTERS):
    random = Random(0)
    return sorted(
        {"".join(random.choices(letters, k=random.randint(1, longest))) for _ in range(count)}
    )


def test_the_scorer_agrees_with_the_plain_one_when_its_lists_of_rules_overflow():
    sides, random = random_words(3000, 5), Random(0)
    typed, dictionary = "abcdabdcacbdadcb", random_words(400, 12)
    rules = {(alpha, beta, MIDDLE): random.randint(1, 99) for alpha in sides for beta in "abcd"}
    index, _ = indexed(dictionary)
    costs = np.full(len(dictionary), UNREACHED, np.int32)
    explained = error_model(rules).explain(ALPHABET.encode(typed))
    index.scorer().lower(explained, np.arange(len(costs), dtype=np.int32), 0, costs)
    assert costs[::20].tolist() == [plain_cost(word, typed, rules) for word in dictionary[::20]]


def common_symbols(word, typed):
    row = [0] * (len(typed) + 1)
    for letter in word:
        above, row = row, [0]
        for place, other in enumerate(typed):
            row.append(max(row[-1], above[place + 1], above[place] + (letter == other)))
    return row[-1]


@pytest.mark.parametrize("typed", ["a", "dcab", "abcdabdc", "cabdadcbbad", "abcd" * 5])
def test_the_vector_loops_let_through_the_words_of_a_plain_comparison(typed):
    dictionary = random_words(6000, 18)
    priors = [8 * (place * 7 % 25) for place in range(len(dictionary))]
    index, costs = indexed(dictionary, priors)
    explained = error_model({}).explain(ALPHABET.encode(typed))
    found = index.subsequence_filter(costs, index.common).best(explained, 4000, 40)
    scores = [
        (prior * 9 // 8 + 32 * len(word) + 32 * (word[0] != typed[0])) // 4
        - 22 * common_symbols(word[:16], typed)
        for word, prior in zip(dictionary, priors, strict=True)
    ]
    last = sorted(scores)[39]
    assert set(found) == {word for word, score in enumerate(scores) if score <= last}


@given(words, typed_words)
def test_the_subsequence_filter_keeps_a_word_with_the_fewest_single_edits(dictionary, typed):
    index, costs = indexed(dictionary)
    found = index.subsequence_filter(costs, index.common).best(
        error_model({}).explain(ALPHABET.encode(typed)), 1, 99
    )
    fewest = min(plain_cost(word, typed, {}) for word in dictionary)
    assert {plain_cost(dictionary[word], typed, {}) for word in found} == {fewest}


@given(words, typed_words)
def test_one_edit_finds_exactly_the_near_words(dictionary, typed):
    cuts = [(typed[:i], typed[i:]) for i in range(len(typed) + 1)]
    near = {a + letter + b[skip:] for a, b in cuts for letter in ["", *LETTERS] for skip in (0, 1)}
    near |= {a + b[1::-1] + b[2:] for a, b in cuts}
    found = one_edit_from(ALPHABET.encode(typed), indexed(dictionary)[0].nodes)
    assert {dictionary[word] for word in found} == near.intersection(dictionary)


def test_no_number_of_edits_is_too_many():
    index, costs = indexed(["aaaaaaaa"])
    explained = error_model({}).explain(ALPHABET.encode("bbbbbbbb"))
    assert index.search(costs).best(explained, 1, 50, UNREACHED) == {0: 8 * FLOOR}


def test_a_barred_word_is_never_found():
    index, _ = indexed(["abc", "abd"])
    costs = np.array([BARRED, 0], np.uint16)
    explained = error_model({}).explain(ALPHABET.encode("abc"))
    assert list(index.search(costs).best(explained, 5, 50, UNREACHED)) == [1]
    assert index.subsequence_filter(costs, index.common).best(explained, 5, 50) == [1]


def test_other_threads_run_during_a_search():
    random = np.random.default_rng(0)
    index, costs = indexed(sorted({"".join(random.choice(list(LETTERS), 12)) for _ in range(3000)}))
    search = index.search(costs)
    explained = damerau_levenshtein(len(LETTERS)).explain(ALPHABET.encode("abcd" * 3))
    has_run, may_run = [], threading.Event()
    other = threading.Thread(target=lambda: has_run.append(may_run.wait()))
    other.start()
    # With this interval, only code that lets go of the GIL ever gives the other thread a turn.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        may_run.set()
        for _ in range(2000):
            search.best(explained, 10, WIDE, UNREACHED)
            if has_run:
                break
        assert has_run
    finally:
        sys.setswitchinterval(interval)
        other.join()
