import pytest


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("She has an strong voice.", "She has a strong voice."),
        ("We waited for a hour.", "We waited for an hour."),
        ("It is an university town.", "It is a university town."),
        ("A apple fell on him.", "An apple fell on him."),
        ("He saw a elefant there.", "He saw an elephant there."),
        ("She is a FBI agent.", "She is an FBI agent."),
        ("He had a MRI scan.", "He had an MRI scan."),
        ("Type an URL there.", "Type a URL there."),
        ("They built a 8-foot fence.", "They built an 8-foot fence."),
        ("It was a 11% rise.", "It was an 11% rise."),
        ("We paid a $18,000 fine.", "We paid an $18,000 fine."),
        ("She is an 180-pound boxer.", "She is a 180-pound boxer."),
    ],
)
def test_the_article_follows_the_sound(speller, corrected, text, wanted):
    assert corrected(text) == wanted
    assert speller.check(text)[0].reason == "article"


@pytest.mark.parametrize(
    "text",
    [
        "It was an honest mistake by a European firm with a one-way street.",
        "It was an historic day, and a historic one.",
        "She had an MRI at a NATO base.",
        "Vitamin A is good for you.",
        "Choose a or b.",
        "It is an 8 or a 9.",
        "It was a 1,800-mile trip to an 1850 house, for a 110% gain.",
        "Put a SIM in a SCSI disk, for an SQL or a SQL server.",
        "IT WAS AN UGLY DAY.",
        "Play exercise a 8 times.",
    ],
)
def test_a_right_article_is_left_alone(speller, text):
    assert speller.check(text) == []


def test_any_takes_either_number(speller, corrected):
    text = "The board may discuss {} other matter concerning the club."
    assert speller.check(text.format("any")) == []
    assert "many other matters" in corrected(text.format("many"))
