"""The personal error model as the bytes that a profile stores: a zip of numpy arrays.

It is only ever a cache of the log, so one that cannot be used is rebuilt rather than migrated.
"""

import hashlib
import json
from dataclasses import dataclass, field
from io import BytesIO

import numpy as np

from spellgui.engine.model.model import Channel, Model
from spellgui.text.dialects import language_of

VERSION = 2  # 1 had no `tuning`


@dataclass(frozen=True)
class PersonalModel:
    language: str
    base: str  # the fingerprint of the model that it adapts
    seen_id: int = 0  # the last lesson at the last retraining
    seen_count: int = 0
    taught_id: int = 0  # the last lesson that `channel` has learnt from
    channel: Channel | None = None  # until a retraining has done as well as the base
    tuning: dict[str, float] = field(default_factory=dict)  # factors on the ranking's weights

    @classmethod
    def untaught(cls, base: Model) -> "PersonalModel":
        return cls(language_of(base.dialects[0]), base.fingerprint)

    def digest(self) -> bytes:
        """The same for two that correct alike, whichever lessons they have seen."""
        digest = hashlib.sha256(json.dumps(self.tuning, sort_keys=True).encode())
        for array in self.channel.arrays().values() if self.channel else ():
            digest.update(array.data)
        return digest.digest()

    def to_bytes(self) -> bytes:
        facts = {"version": VERSION, **vars(self), "channel": self.channel is not None}
        arrays = self.channel.arrays() if self.channel else {}
        arrays["facts"] = np.frombuffer(json.dumps(facts).encode(), np.uint8)
        packed = BytesIO()
        np.savez(packed, allow_pickle=False, **arrays)
        return packed.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> "PersonalModel | None":
        """None if the bytes are damaged, or of a version that this one does not read."""
        try:
            with np.load(BytesIO(data), allow_pickle=False) as archive:
                arrays = dict(archive)  # reading an entry checks its CRC
            facts = json.loads(arrays["facts"].tobytes())
            if facts.pop("version") not in (1, VERSION):
                return None
            facts["channel"] = Channel.from_arrays(arrays) if facts["channel"] else None
            return cls(**facts)
        # What a flipped bit makes zipfile and numpy raise is anyone's guess.
        except Exception:
            return None
