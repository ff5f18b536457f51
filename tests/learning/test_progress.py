from spellgui.learning.patterns import stretches
from spellgui.storage.profile.profile import DAY, Lesson, Profile


def corrected(day, count, source="accepted"):
    return [Lesson("teh", "the", source=source, time=day * DAY + 1.0)] * count


def test_errors_are_counted_in_100_typed_words_and_short_days_are_joined():
    log = corrected(1, 20) + corrected(2, 4) + corrected(3, 50) + corrected(4, 1)
    found = stretches(log + corrected(4, 30, "imported"), {1: 180, 2: 45, 4: 50, 5: 10})
    assert [(each.time // DAY, each.errors) for each in found] == [(1, 10), (4, 5)]


def test_the_words_of_a_day_add_up_unless_paused_and_are_forgotten(tmp_path):
    profile = Profile(tmp_path)
    for is_paused in False, False, True:
        profile.paused = is_paused
        profile.count_usage({"the": 3, "cat": 1})
    assert sum(profile.typed_by_day().values()) == 8
    profile.forget_everything()
    assert (profile.typed_by_day(), profile.paused) == ({}, True)
    profile.close()
