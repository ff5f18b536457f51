from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.costs import NO_RULE, to_probability
from spellgui.engine.model.error_model import END, MIDDLE, START, join_keys, side_key, split_keys
from spellgui.learning.tuning import PRIOR_STRENGTH, adapt
from spellgui.training.error_model.baselines import church_gale
from spellgui.training.error_model.rules import PairCounts, Smoothing, estimate

ALPHABET = Alphabet("abcdefghijklmnopqrstuvwxyz")
EXACT = Smoothing(discount=0, extra_alphas=0, least_gain=-99)


def evidence(*pairs, window=3):
    words, typed = (ALPHABET.pack(side) for side in zip(*pairs, strict=True))
    return PairCounts.of(words, typed, window=window)


def key(alpha, beta, position):
    sides = (np.array([side_key(ALPHABET.encode(side))]) for side in (alpha, beta))
    return join_keys(*sides, position)


def has_rule(keys, alpha, beta):
    return key(alpha, beta, 0)[0] in keys & ~3


def chance(model, *rule):
    return to_probability(model.cost_of(key(*rule)))[0]


def test_the_papers_example():
    keys = evidence(("actual", "akgsual"), window=2).rules.keys
    for rule in ("c", "k"), ("ac", "ak"), ("c", "kg"), ("ac", "akg"), ("ct", "kgs"):
        assert has_rule(keys, *rule)
    assert not has_rule(keys, "act", "akgs")  # four edits: beyond the window
    assert not has_rule(keys, "ua", "ua")  # no mismatch


def test_a_window_of_zero_gives_single_edits():
    alphas, betas, _ = split_keys(evidence(("physical", "fisikle"), window=0).rules.keys)
    assert max(*alphas, *betas) < 64


def test_equally_short_alignments_share_the_count():
    rules = evidence(("hello", "helo")).rules
    assert rules.get(key("l", "", MIDDLE)) == pytest.approx(1)
    assert rules.get(key("el", "e", MIDDLE)) == pytest.approx(0.5)
    assert rules.get(key("ll", "l", MIDDLE)) == pytest.approx(1)


def alignments(word, typed):
    """Every way to write `typed` for `word`, as lists of single edits."""
    if not (word or typed):
        yield []
    for meant, written in {(word[:1], typed[:1]), (word[:1], ""), ("", typed[:1])} - {("", "")}:
        for rest in alignments(word[len(meant) :], typed[len(written) :]):
            yield [(meant, written), *rest]


def mismatches(edits):
    return sum(meant != written for meant, written in edits)


@given(st.text("abc", min_size=1, max_size=5), st.text("abc", max_size=5), st.integers(0, 4))
def test_counts_are_those_of_widening_every_shortest_alignment(word, typed, window):
    every = list(alignments(word, typed))
    least = min(map(mismatches, every))
    shortest = [edits for edits in every if mismatches(edits) == least]
    expected = Counter()
    for edits in shortest:
        for start in range(len(edits)):
            before = "".join(meant for meant, _ in edits[:start])
            for end in range(start + 1, min(start + window + 1, len(edits)) + 1):
                alpha, beta = map("".join, zip(*edits[start:end], strict=True))
                position = START if not before else END if before + alpha == word else MIDDLE
                if mismatches(edits[start:end]):
                    expected[key(alpha, beta, position)[0]] += 1 / len(shortest)
    rules = evidence((word, typed), window=window).rules
    assert dict(zip(rules.keys, rules.counts, strict=True)) == pytest.approx(dict(expected))


def test_probability_is_count_over_count_by_position():
    pairs = [("reluctant", "reluctent"), ("distant", "distant"), ("antler", "antler")]
    seen = evidence(*pairs, ("cant", "cat"), ("plant", "plant"))
    model = estimate(seen, 26, EXACT)
    assert chance(model, "ant", "ent", END) == pytest.approx(1 / 4, rel=0.04)
    assert model.cost_of(key("ant", "ent", START)) == NO_RULE
    anywhere = estimate(seen.without_position(), 26, EXACT)
    assert chance(anywhere, "tant", "tent", START) == pytest.approx(1 / 2, rel=0.04)


def test_every_single_edit_has_a_floor_and_copying_is_free():
    model = estimate(evidence(("cat", "kat")), 26, Smoothing(floor=1e-4))
    for rule in ("q", "z", MIDDLE), ("", "z", END), ("q", "", START):
        assert chance(model, *rule) == pytest.approx(1e-4, rel=0.04)
    assert chance(model, "q", "q", END) == 1


def test_church_and_gale_keep_only_their_four_matrices():
    pairs = [
        ("them", "tehm"),
        ("back", "bak"),
        ("cot", "coat"),
        ("phone", "fone"),
        ("sick", "sick"),
    ]
    keys = church_gale(evidence(*pairs, window=1), 26, EXACT).keys
    assert all(has_rule(keys, *rule) for rule in [("he", "eh"), ("ac", "a"), ("o", "oa")])
    assert not any(has_rule(keys, *rule) for rule in [("ph", "f"), ("ot", "at"), ("ck", "k")])


def test_adapting_moves_a_rule_from_the_prior_towards_the_writers_counts():
    base = estimate(evidence(("cat", "kat")), 26, Smoothing(floor=1e-3))
    adapted = adapt(base, evidence(*[("do", "bo")] * 30, *[("do", "do")] * 10))
    expected = (30 + PRIOR_STRENGTH * 1e-3) / (40 + PRIOR_STRENGTH)
    assert chance(adapted, "d", "b", START) == pytest.approx(expected, rel=0.05)
    assert chance(adapted, "d", "t", START) == chance(base, "d", "t", START)
    assert chance(adapted, "x", "z", START) == chance(base, "x", "z", START)
    assert chance(adapted, "d", "d", START) == 1
