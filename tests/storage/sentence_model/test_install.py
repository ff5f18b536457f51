import json
import os
import re
import shutil
import ssl
import subprocess
import sys

import pytest

from spellgui.engine.sentence.files import FILES, MANIFEST, WEIGHTS, verify
from spellgui.errors import ModelError, SpellguiError
from spellgui.storage.sentence_model.install import install_sentence_model, is_installed


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "model"


@pytest.fixture
def installed(folder, published, published_files):
    install_sentence_model(folder, published_files, published=published)
    return folder


def test_a_download_fetches_the_pinned_revision_and_keeps_only_the_model(hub, folder, published):
    shares = []
    assert install_sentence_model(folder, progress=shares.append, published=published)
    verify(folder)
    assert all(
        path.startswith(f"/tiny/roberta/resolve/{published.revision}/") for path in hub.asked
    )
    assert {path.name for path in folder.iterdir()} == {*FILES, MANIFEST}
    assert shares == sorted(shares) and shares[0] < 0.1 and shares[-1] == 1


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("missing", "404"), ("cut", "closed connection"), ("altered", "checksum differs")],
)
def test_a_failed_download_names_its_cause_and_leaves_nothing(hub, folder, published, fault, cause):
    hub.fault = fault
    with pytest.raises(ModelError, match=cause):
        install_sentence_model(folder, published=published)
    assert not folder.exists()


@pytest.mark.parametrize("fault", ["busy", "cut once"])
def test_a_passing_fault_is_tried_again(hub, folder, published, fault):
    hub.fault = fault
    assert install_sentence_model(folder, published=published)
    verify(folder)
    assert any("Range" in headers for headers in hub.headers) == (fault == "cut once")


def test_the_server_is_told_nothing_of_the_writer(hub, folder, published, monkeypatch):
    monkeypatch.setenv("HF_TOKEN", "made-up")
    install_sentence_model(folder, published=published)
    assert not any("Authorization" in headers for headers in hub.headers)
    (agent,) = {headers["User-Agent"] for headers in hub.headers}
    assert re.findall(r"(\w+)/", agent) == ["unknown", "hf_hub", "python"]
    assert sys.modules["huggingface_hub.constants"].HF_HUB_DISABLE_TELEMETRY


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_a_certificate_that_nobody_vouches_for_is_refused(hub, folder, published, monkeypatch):
    pem = folder.with_name("server.pem")
    make = "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=127.0.0.1"
    subprocess.run([*make.split(), "-keyout", pem, "-out", pem], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    hub.socket = context.wrap_socket(hub.socket, server_side=True)
    monkeypatch.setenv("HF_ENDPOINT", f"https://127.0.0.1:{hub.server_port}")
    with pytest.raises(ModelError, match="certificate"):
        install_sentence_model(folder, published=published)
    assert hub.asked == []


def test_an_address_that_is_none_is_a_message(monkeypatch, folder, published):
    monkeypatch.setenv("HF_ENDPOINT", "no-scheme")
    with pytest.raises(ModelError, match="cannot be downloaded from no-scheme"):
        install_sentence_model(folder, published=published)


@pytest.mark.parametrize("share", [0.3, 0.91])
def test_cancelling_the_download_or_the_conversion_leaves_nothing(hub, folder, published, share):
    shares, hub.delay = [0], 0.03
    assert not install_sentence_model(
        folder, None, shares.append, lambda: shares[-1] > share, published
    )
    assert not folder.exists()


@pytest.mark.xfail(
    os.name == "nt", strict=True, reason="the file is still open, and stays until the next download"
)
def test_cancelling_does_not_wait_for_a_silent_server(hub, folder, published):
    hub.fault = "stalled"
    assert not install_sentence_model(folder, cancelled=hub.has_stalled.is_set, published=published)
    assert not folder.exists()


def test_a_failure_keeps_the_model_and_other_files_that_were_there(hub, installed, published):
    (installed / "notes.txt").write_text("mine")
    hub.fault = "cut"
    with pytest.raises(ModelError):
        install_sentence_model(installed, published=published)
    verify(installed)
    assert (installed / "notes.txt").read_text() == "mine"


def test_an_installed_copy_serves_as_a_source(hub, installed, tmp_path):
    assert install_sentence_model(tmp_path / "copy", installed)
    verify(tmp_path / "copy")
    assert hub.asked == []


def test_other_files_than_the_pinned_ones_are_refused(folder, published_files, tmp_path):
    with pytest.raises(SpellguiError, match="checksum differs"):
        install_sentence_model(folder, published_files)
    with pytest.raises(SpellguiError, match=r"must hold .* model\.safetensors"):
        install_sentence_model(folder, tmp_path / "nowhere")
    assert not is_installed(folder)


def test_a_file_in_the_way_is_named(folder, published, published_files):
    folder.write_text("mine")
    with pytest.raises(SpellguiError, match="a file is in the way"):
        install_sentence_model(folder, published_files, published=published)
    assert folder.read_text() == "mine"


def test_what_a_crash_left_is_cleared_away(folder, published, published_files):
    old, running = folder / ".spellgui-download-old", folder / ".spellgui-download-running"
    old.mkdir(parents=True)
    running.mkdir()
    os.utime(old, (0, 0))
    install_sentence_model(folder, published_files, published=published)
    assert running.exists() and not old.exists()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (WEIGHTS, "?", "does not match its checksum"),
        (MANIFEST, "[", "not as it was written"),
        (MANIFEST, json.dumps({"version": 99}), "format version 99"),
    ],
)
def test_damage_is_named(installed, name, content, message):
    (installed / name).write_text(content)
    with pytest.raises(ModelError, match=message):
        verify(installed)


def test_asking_for_the_model_imports_nothing_heavy():
    code = "import sys, spellgui.storage.sentence_model.install; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "onnxruntime", "huggingface_hub"} & set(loaded)
