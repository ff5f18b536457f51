import subprocess
import sys

import pytest

from spellgui.storage.profile.profile import Lesson, Profile

WORDS = """water window winter wonder woman world would write wrong always answer between flower
power tower twelve twenty sweet sweater swimming weather welcome wedding weekend western whisper
wisdom witness worker worry wallet warning reward toward forward network software highway"""

# Stops for good at a chosen point of `spellgui retrain`, so that the kill lands exactly there.
STALLING_RETRAIN = """
import sys, time
from spellgui.cli.main import main
from spellgui.cli.terminal import Progress
from spellgui.storage.profile import profile

def stall(*_):
    print("stalled", flush=True)
    time.sleep(600)

if sys.argv[1] == "while training":
    Progress.__call__ = stall
else:
    profile.move_counters = stall
main(["retrain"])
"""


@pytest.fixture
def profile(scratch_profile):
    profile = Profile(scratch_profile)
    profile.add_lessons([Lesson(word.replace("w", "v"), word) for word in WORDS.split()])
    return profile


def test_an_empty_profile_is_no_error(spellgui):
    outcome = spellgui("retrain")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out.strip()


def test_it_says_what_it_learned_from(spellgui, profile):
    assert str(len(profile.lessons())) in spellgui("retrain").out
    assert profile.load_personal_model()


@pytest.mark.parametrize("moment", ["while training", "while saving"])
def test_a_kill_loses_nothing(spellgui, profile, moment):
    profile.add_words(["Zorblax"])
    before = profile.lessons(), profile.words(), profile.load_personal_model()
    command = [sys.executable, "-c", STALLING_RETRAIN, moment]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        said = process.stdout.readline()
        process.kill()
    assert said == "stalled\n"
    assert (profile.lessons(), profile.words(), profile.load_personal_model()) == before
    assert (spellgui("retrain").status, profile.take_notices()) == (0, [])
    assert profile.load_personal_model()
