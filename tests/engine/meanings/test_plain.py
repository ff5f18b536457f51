"""The plain definitions that are shipped: which words they cover, and how they are written."""

import re
from collections import Counter, defaultdict

import numpy as np
import pytest

from spellgui import Speller
from spellgui.engine.meanings.glossary import plain_meanings
from spellgui.engine.meanings.inflections import readings
from spellgui.engine.model.lexicon import LOWER, NAME, OFFENSIVE
from spellgui.engine.model.model import Model
from spellgui.locations import resource, shipped_model
from spellgui.service.session import Session
from spellgui.text.tokens import fold

COMMONEST = 2_000
COMMON = 20_000  # a sound-alike is common when both words are among these
HIGHEST_GRADE = 3  # and neither is obscure
MOST_WORDS = 11
AMERICAN_OR_BRITISH = LOWER | LOWER << 1


@pytest.fixture(scope="module")
def model():
    return Model.load(shipped_model())


@pytest.fixture(scope="module")
def words(model):
    """The commonest first, without names and single letters."""
    lexicon = model.dictionary.lexicon
    is_word = (lexicon.flags & (NAME | OFFENSIVE) == 0) & (lexicon.flags & AMERICAN_OR_BRITISH > 0)
    order = np.argsort(lexicon.rarity, kind="stable")
    keys = map(lexicon.words.restore_key, order[is_word[order]][: COMMON + 26].tolist())
    return [key for key in keys if len(key) > 1][:COMMON]


@pytest.fixture(scope="module")
def is_covered():
    """By what the writer is shown: the word's own row, or a sense from that of its base."""
    session, plain = Session(), plain_meanings()

    def is_covered(word):
        bases = (plain[base] for base, _ in readings(word) if base in plain)
        senses = (sense for base in bases for sense in base.definition.split("; "))
        return word in plain or any(s in session.define(word).definition for s in senses)

    yield is_covered
    session.close()


def test_the_commonest_words_are_covered(words, is_covered):
    assert [word for word in words[:COMMONEST] if not is_covered(word)] == []


def test_common_sound_alikes_are_covered(model, words, is_covered):
    lexicon, by_sound = model.dictionary.lexicon, defaultdict(dict)
    for word in words:
        number = lexicon.words[word]
        if lexicon.grades[number] <= HIGHEST_GRADE and not word.endswith("'s"):
            for sounds in model.dictionary.pronunciations(word):
                # The dialects' spellings of one word share a token.
                by_sound[sounds].setdefault(lexicon.tokens[number], word)
    alike = {word for group in by_sound.values() if len(group) > 1 for word in group.values()}
    assert len(alike) > 500
    assert sorted(word for word in alike if not is_covered(word)) == []


def test_each_file_is_credited_and_each_word_has_one_whole_row():
    rows = []
    for path in resource("definitions").glob("*.tsv"):
        lines = path.read_text("utf-8").splitlines()
        assert lines[0].startswith("# Model-written")
        rows += [line.split("\t") for line in lines if not line.startswith("#")]
    assert [row for row in rows if len(row) != 3 or not all(row)] == []
    assert [word for word, n in Counter(fold(row[0]) for row in rows).items() if n > 1] == []


def test_definitions_are_short():
    meanings = plain_meanings().values()
    assert [each for each in meanings if len(each.definition.split()) > MOST_WORDS] == []


def test_each_example_uses_its_word():
    assert [
        meaning
        for key, meaning in plain_meanings().items()
        if key not in re.findall(r"[\w']+", fold(meaning.example))
    ] == []


def test_all_is_spelt_right_in_one_dialect_or_the_other():
    text = "\n".join(f"{each.definition}. {each.example}" for each in plain_meanings().values())
    unknown = []
    for dialect in ("en-US", "en-GB"):
        findings = Speller(dialect=dialect).check(text, real_words=False)
        unknown.append({finding.word for finding in findings if finding.kind == "unknown"})
    assert set.intersection(*unknown) == set()
