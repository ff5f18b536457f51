"""The weights that combine the models' evidence, in nats. benchmarks/fit_weights.py chose them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Weights:
    """A correction's score is the sum of each weight times what it names."""

    letters: float = -0.2  # -log P(typed | word) by letters
    letters_each: float = -1.0  # the same for each letter: a long word can lose more
    sounds: float = -0.26  # -log P(typed | word) by sounds
    sounds_alike: float = 0.3  # said just as the typed word would be
    rarity: float = -0.5  # -log P(word)
    grade: float = -0.3
    stray_letters: float = -0.4  # typed letters that the word does not have
    listed: float = 1.7  # a pair that training saw
    name_in_lower_case: float = -2.2
    name_with_capital: float = 0.5  # inside a sentence
    same_letters: float = 0.0  # only capitals or spaces differ
    possessive: float = -1.0
    made_possessive: float = -4.0  # Joyces → Joyce's, which the dictionary does not list
    two_words: float = -2.0  # thisidea → this idea
    hyphenated: float = 3.0  # and the dictionary knows them with a hyphen
    trigrams: float = -0.4  # what the neighbours add to -log P(word)
    network: float = -0.3  # the same
    rarity_in_context: float = -0.1
    nothing: float = -14.0  # the score of a correction that we have not found
    nothing_each: float = 0.0  # for each typed letter
    nothing_with_capital: float = 0.0  # inside a sentence, where it may be a name
    nothing_in_context: float = -1.0

    used: float = 0.5  # times the log of how much more often this writer uses the word
    taught: float = 4.0  # by which the writer's own correction leads, before context
