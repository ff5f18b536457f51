import pytest


@pytest.mark.parametrize(
    "text",
    [
        "“He was talkin’ about nothin’ at all.”",
        "'Tis true, and 'twas ever so.",
        "“Dad’ll drive us, and the dog'll come. Sarah’d like that, and I’d’ve asked.”",
        "Aww, that is sooo sweet. Pleeease, nooooo!",
        "“W-w-what is th-the matter?”",
        "“I was only tryi—” she began.",
        "“That is imposs-” He stopped.",
        "“It’s in the ’ouse, jus’ there.”",
    ],
)
def test_written_speech_is_left_alone(speller, text):
    assert speller.check(text, real_words=False) == []


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("He was talkin about it.", "talkin"),
        ("She said 'recieve' again.", "recieve"),
        ("It went welll today.", "welll"),
        ("She walk'd home.", "walk'd"),
        ("The hosue'll fall.", "hosue'll"),
        ("I left becaus—and this is true—it rained.", "becaus"),
        ("“It was beutiful—” she began.", "beutiful"),
    ],
)
def test_slips_that_look_like_speech(speller, text, word):
    assert [finding.word for finding in speller.check(text, real_words=False)] == [word]
