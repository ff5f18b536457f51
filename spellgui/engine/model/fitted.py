"""The fitted weights, which every model shares: a set for each decision, by feature.

Each feature is explained where it is computed. `training/fitting.py` writes the file.
"""

import json
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any

from spellgui.errors import ModelError
from spellgui.locations import shipped_weights


@cache
def fitted(name: str) -> Mapping[str, float]:
    try:
        return MappingProxyType(json.loads(shipped_weights().read_bytes())["weights"][name])
    except (OSError, ValueError, KeyError):
        raise ModelError(
            f"{shipped_weights()} is missing or damaged. Reinstall spellgui."
        ) from None


def weighted_sum(name: str, features: Mapping[str, Any]) -> Any:
    """The features are all numbers, or all arrays of one length."""
    weights = fitted(name)
    return sum([weights[feature] * value for feature, value in features.items()])
