from contextlib import closing

import pytest

from spellgui.engine.model.model import Model
from spellgui.locations import shipped_model
from spellgui.service.session import Session


@pytest.fixture
def session(tmp_path):
    with closing(Session(tmp_path / "profile")) as opened:
        yield opened


@pytest.fixture(scope="package")
def model():
    return Model.load(shipped_model())
