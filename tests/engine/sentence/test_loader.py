import pytest

from spellgui.engine.sentence.files import FILES, WEIGHTS, write_manifest
from spellgui.service.session import Session

TEXT = "I went their yesterday with my frend."


@pytest.mark.parametrize(
    ("state", "message"),
    [("missing", "no sentence model in"), ("damaged", "damaged"), ("alien", "cannot be run")],
)
def test_a_bad_model_gives_one_notice_and_the_built_in_models_carry_on(tmp_path, state, message):
    if state != "missing":
        for name in FILES:
            (tmp_path / name).write_text("?")
        write_manifest(tmp_path, "made up")
    if state == "damaged":
        (tmp_path / WEIGHTS).unlink()
    session, built_in = Session(sentence_model=tmp_path), Session()
    assert session.check(TEXT) == built_in.check(TEXT)
    assert session.suggest("frend", "my ", ".") == built_in.suggest("frend", "my ", ".")
    (notice,) = session.take_notices()
    assert message in notice
    assert not session.reads_sentences
    assert session.take_notices() == []


def test_another_language_is_not_read_as_english(greek_model, tmp_path):
    session = Session(model=greek_model, sentence_model=tmp_path)
    assert not session.reads_sentences
    assert "only English" in session.take_notices()[0]
