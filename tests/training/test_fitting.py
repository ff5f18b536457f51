import json
from math import log

import numpy as np
import pytest

from spellgui.locations import shipped_weights
from spellgui.training.fitting import OFFSET, Choice, fit, store


def test_the_weights_that_made_the_choices_are_found_again():
    random, weights, choices = np.random.default_rng(0), np.array([1.5, -0.02]), []
    for count in random.integers(2, 6, 4000):
        features, offsets = random.normal(size=(count, 2)) * [1, 50], random.normal(size=count)
        chosen = np.argmax(features @ weights + offsets + random.gumbel(size=count))
        rows = [{"a": a, "b": b, OFFSET: c} for (a, b), c in zip(features, offsets, strict=True)]
        choices.append(Choice(rows, int(chosen)))
    assert fit(choices, 0.1) == pytest.approx({"a": 1.5, "b": -0.02}, rel=0.1)


def test_a_mass_counts_as_so_many_choices_and_a_bias_is_not_held_back():
    options = [{"bias": 1}, {}]
    weights = fit([Choice(options, 0, 300), Choice(options, 1, 100)], 50)
    assert weights["bias"] == pytest.approx(log(3), abs=0.002)


def test_a_weight_that_the_choices_say_nothing_of_stays_at_its_prior():
    assert fit([Choice([{"same": 1}, {"same": 1}], 0)], 1, {"same": 0.7}) == {"same": 0.7}


def test_storing_changes_only_the_given_weights(tmp_path):
    path = tmp_path / "weights.json"
    path.write_bytes(shipped_weights().read_bytes())
    wanted = json.loads(path.read_bytes())
    wanted["weights"]["name"]["bias"] = 9.0
    store(path, "name", {"bias": 9.0})
    assert json.loads(path.read_bytes()) == wanted
