import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from urllib.request import ProxyHandler, build_opener

import pytest

from spellgui.cli.main import main, parse_command_line
from spellgui.server import gate
from spellgui.server.api import MOST_CHARACTERS
from spellgui.server.listener import listen
from spellgui.service.requests import CheckParagraphs
from spellgui.storage.profile.profile import Profile

FORM = "language=en-US&text=Hello"


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org:PORT"},
        {"Host": "localhost.example.org:PORT"},
        {"Host": "localhost:1"},
        {"Origin": "https://example.org"},
        {"Origin": "http://localhost:PORT"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_web_pages_are_refused_also_with_the_key(server, headers):
    headers = {name: value.replace("PORT", str(server.port)) for name, value in headers.items()}
    response = server.send("/KEY/v2/words/add", "word=zorbling", headers)
    assert (response.status, response.getheader("Access-Control-Allow-Origin")) == (403, None)
    assert server.stored(Profile.words) == []


@pytest.mark.parametrize("origin", ["moz-extension://1b2c-3d", "chrome-extension://abcdef"])
def test_add_ons_are_let_in(server, origin):
    headers = {"Origin": origin, "Host": f"localhost:{server.port}", "Sec-Fetch-Site": "cross-site"}
    for method, status in (("OPTIONS", 204), ("POST", 200)):
        response = server.send("/v2/check", FORM, headers, method)
        assert response.status == status
        assert response.getheader("Access-Control-Allow-Origin") == origin


@pytest.mark.parametrize(
    "path", ["/v2/words", "/v2/words/add", "/KEY0/v2/words/add", "/%C3%A9/v2/check"]
)
def test_the_profile_needs_the_key(server, path):
    assert server.send(path, f"word=zorbling&{FORM}").status == 403
    assert server.stored(Profile.words) == []


def test_what_is_too_large_is_refused(server):
    long = server.send("/v2/check", FORM + "a" * MOST_CHARACTERS)
    unsent = server.send("/v2/check", "", {"Content-Length": str(gate.MOST_BYTES + 1)})
    assert (long.status, f"{MOST_CHARACTERS:,}" in long.text) == (413, True)
    assert (unsent.status, f"{gate.MOST_BYTES:,}" in unsent.text) == (413, True)


def test_too_many_are_refused_but_not_the_writer(server, monkeypatch):
    may_go_on, check = threading.Event(), CheckParagraphs.run

    def held(request, job):
        assert job.setup.profile or may_go_on.wait(50)
        return check(request, job)

    monkeypatch.setattr(CheckParagraphs, "run", held)
    with ThreadPoolExecutor(count := gate.MOST_WAITING + 1) as pool:
        sent = [pool.submit(server.send, "/v2/check", FORM) for _ in range(count)]
        first = next(as_completed(sent)).result()
        own = server.send("/KEY/v2/check", FORM)
        may_go_on.set()
    assert (first.status, first.getheader("Retry-After"), own.status) == (429, "1", 200)
    assert [each.result().status for each in sent].count(200) == gate.MOST_WAITING


def test_a_slow_client_holds_up_no_other(server, monkeypatch):
    head = f"POST /v2/check HTTP/1.1\r\nHost: localhost:{server.port}\r\nContent-Length: 99\r\n\r\n"
    monkeypatch.setattr(gate, "MOST_WAITING", 1)
    monkeypatch.setattr(gate, "SECONDS_TO_SEND", 1)
    with socket.create_connection(("127.0.0.1", server.port)) as slow:
        slow.sendall(f"{head}text=".encode())
        assert server.send("/v2/check", FORM).status == 200
        assert slow.recv(12) == b"HTTP/1.1 408"


def test_the_command_serves_until_it_is_ended(scratch_profile):
    command = [sys.executable, "-m", "spellgui", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            with build_opener(ProxyHandler({})).open(f"{address}/words") as response:
                assert response.read() == b'{"words": []}'
        finally:
            process.terminate()
    if sys.platform != "win32":  # where terminating is killing, and files have no modes
        assert process.returncode == 0
        assert (scratch_profile / "server.json").stat().st_mode & 0o077 == 0
    assert parse_command_line(["serve"])[1].port == 8081


def test_it_listens_on_loopback_and_names_a_port_in_use(capsys):
    with listen(0) as taken:
        host, port = taken.getsockname()
        assert (host, main(["serve", "--port", str(port)])) == ("127.0.0.1", 2)
    assert f"Port {port} is in use" in capsys.readouterr().err
