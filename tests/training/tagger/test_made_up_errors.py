from random import Random

import numpy as np
import pytest

from spellgui.engine.model.model import Model
from spellgui.engine.sentence.edits.tagger import Tagger
from spellgui.engine.sentence.edits.tags import ChangeTag, MarkTag
from spellgui.engine.tokenizer import Tokenizer
from spellgui.errors import InputError
from spellgui.locations import shipped_model
from spellgui.training.tagger import grammar, punctuation
from spellgui.training.tagger.draft import Spoilt
from spellgui.training.tagger.prose import Prose
from spellgui.training.tagger.usage import WordFacts

TEXT = (
    "We saw the cows, sheep and goats, but no hens. It was late. But we stayed.\n"
    "However, they can see the hill. We can go to the farm, and did. Did the dogs bark?\n"
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("text")
    (folder / "stories.txt").write_text(TEXT * 30, "utf-8")
    return folder


@pytest.fixture(scope="module")
def spoil(folder):
    model = Model.load(shipped_model())
    usage, tokenizer = WordFacts(model, Prose(folder)), Tokenizer(model.dictionary, 0)

    def spoil(text, error):
        draft = Spoilt(tokenizer.tokenize(text), usage, Random(1))
        draft.chance = lambda probability: probability >= 0.3
        error(draft, 1)
        punctuation.open_sentences(draft, 0)
        tagged = {w.text: w.missing or w.change or w.mark for w in draft.words}
        return draft.text()[0], {text: tag for text, tag in tagged.items() if tag}

    return spoil


@pytest.mark.parametrize(
    ("text", "error", "typed", "tags"),
    [
        ("The dogs bark.", grammar.drop_articles, "Dogs bark.", {"Dogs": "the"}),
        ("We can go.", grammar.spare_prepositions, "We can to go.", {"to": ChangeTag.REMOVE}),
        ("We saw dogs.", grammar.drop_s, "We saw dog.", {"dog": ChangeTag.WITH_S}),
        (
            "It was late. Did we go?",
            punctuation.run_on,
            "It was late did we go",
            {"did": MarkTag.STOP, "": MarkTag.QUESTION},
        ),
    ],
)
def test_an_error_has_the_tag_that_undoes_it(spoil, text, error, typed, tags):
    assert spoil(text, error) == (typed, tags)


def test_what_is_taste_has_no_tag(spoil):
    text = "We saw cows, sheep, and goats, but no hens."
    wanted = text.replace(",", ""), {"sheep": MarkTag.LIST_COMMA}
    assert spoil(text, punctuation.drop_commas) == wanted
    assert spoil("It was late. But we stayed.", punctuation.splice)[1] == {}


def test_a_folder_without_prose_is_refused(tmp_path):
    with pytest.raises(InputError, match="whole sentences"):
        Prose(tmp_path)


def test_the_recipe_goes_on_where_it_stopped_and_its_tagger_runs_as_trained(
    folder, sentence_model, tmp_path, monkeypatch, capsys
):
    torch = pytest.importorskip("torch", reason="training needs the `models` extra")
    from spellgui.training.tagger import __main__ as recipe
    from spellgui.training.tagger import examples, head

    monkeypatch.setattr(examples, "LOT", 300)
    trainings, arrays = [], head.Training.arrays
    monkeypatch.setattr(head.Training, "arrays", lambda it: trainings.append(it) or arrays(it))
    options = {"output": tmp_path / "out", "cache": tmp_path, "lots": 2, "epochs": 2}
    options["sentence-model"] = sentence_model
    monkeypatch.setattr("sys.argv", ["", str(folder), *(f"--{k}={v}" for k, v in options.items())])
    assert recipe.main() == 0 and "Epoch 2" in capsys.readouterr().err
    first = (tmp_path / "out" / "manifest.json").read_bytes()
    monkeypatch.delattr(examples.Examples, "_read")
    assert recipe.main() == 0 and "Epoch" not in capsys.readouterr().err
    assert (tmp_path / "out" / "manifest.json").read_bytes() == first

    states, training = np.load(next(tmp_path.glob("*.npy")))[:12], trainings[-1]
    with torch.no_grad():
        whitening = training._whitening
        white = (torch.tensor(states) - whitening.mean) @ torch.block_diag(*whitening.matrices)
        scores = training.head(white[None])
    tags = Tagger.load(tmp_path / "out").tag(states.astype(np.float32), range(12))
    wanted = scores[0, :, : len(ChangeTag)].log_softmax(1).numpy()
    assert tags.change == pytest.approx(wanted, abs=0.1)
