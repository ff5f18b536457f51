import pytest

from spellgui import Speller


@pytest.fixture(scope="package")
def speller():
    """Shared, so no test may teach it anything."""
    return Speller()
