"""The real process: a request gives there what it gives in place."""

import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from spellgui.errors import SpellguiError
from spellgui.service.decisions import OwnWords
from spellgui.service.helper import RESTARTED, Helper, helper_command
from spellgui.service.jobs import Job, Service
from spellgui.service.language import Setup
from spellgui.service.masking import RemaskApart
from spellgui.service.requests import CheckParagraphs, CheckText, LookUp, Propose
from spellgui.service.tasks import ReadDocuments, Retrain
from spellgui.text.terms import DocumentTerms

TEXT = "I went their with Kealith 😀 \udcff,\na florbix and a freind."


@pytest.fixture
def helper():
    notices = []
    with closing(Helper(notices.append)) as helper:
        helper.notices = notices
        yield helper


def test_replies_cross_the_pipe_unchanged(helper, tmp_path):
    (path := tmp_path / "ältere.txt").write_text("We met Kaelith. " * 9 + "And Kealith.")
    own = OwnWords(frozenset({"florbix"}), terms=DocumentTerms({"Kaelith": 9}))
    requests = (
        CheckText(TEXT),
        CheckParagraphs(TEXT, (0, len(TEXT) + 1), frozenset({"capital"})),
        Propose("florbx", "a ", ""),
        LookUp("their"),
        ReadDocuments((path,)),
        Retrain(),
        RemaskApart(("a `b", "c` \udcff 😀", "d"), b"\0\1\0", ("", "", "d"), ((),) * 3, "markdown"),
        RemaskApart(("<p lang=de>a b c", "d e f</p>"), b"\0\0", ("", ""), ((), ()), "html"),
    )
    with closing(Service(pytest.fail)) as service:
        for request in requests:
            there, here = (each.run(Job(request, Setup(), own)) for each in (helper, service))
            assert there == here
            assert type(there) is type(here)
            if isinstance(request, CheckText):
                assert [each.evidence for each in there] == [each.evidence for each in here]


def test_a_failure_keeps_its_message_and_the_process(helper):
    with pytest.raises(SpellguiError, match="xx-XX"):
        helper.run(Job(CheckText(""), Setup(dialect="xx-XX")))
    process = helper.process
    assert helper.run(Job(CheckText("freind"), Setup()))
    assert helper.process is process


def test_a_new_process_gets_the_documents_words_again(helper):
    job = Job(CheckText("a florbix"), Setup(), OwnWords(frozenset({"florbix"})))
    for _ in range(3):
        assert helper.run(job) == []
        helper.process.kill()
    assert helper.notices == [RESTARTED]


def test_it_ends_when_its_editor_does():
    assert subprocess.run(helper_command(), input=b"", timeout=60).returncode == 0


def test_a_standalone_build_starts_its_program_that_has_a_console(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", "/opt/x/spellgui-editor.exe")
    assert helper_command() == [str(Path("/opt/x/spellgui.exe")), "--helper"]


@pytest.mark.skipif(sys.platform != "linux", reason="asks Linux's scheduler")
@pytest.mark.parametrize("can_wait", [False, True])
def test_work_that_can_wait_gets_only_idle_time(helper, monkeypatch, can_wait):
    changed = []
    monkeypatch.setattr(os, "sched_setscheduler", lambda *call: changed.append(call[:2]))
    monkeypatch.setattr(Retrain, "can_wait", can_wait)
    helper.run(Job(Retrain(), Setup()))
    assert changed == [(helper.process.pid, os.SCHED_IDLE)] * can_wait
