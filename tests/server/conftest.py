"""A server on a free port of this computer, and a client of it."""

import asyncio
import json
import time
from concurrent.futures import Future
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from threading import Thread
from urllib.parse import urlencode

import pytest

from spellgui.server.gate import serve
from spellgui.server.listener import listen
from spellgui.storage.profile.profile import Profile
from spellgui.storage.server_settings import server_settings


class Served:
    def __init__(self, port, profile):
        self.port, self.profile, self.key = port, profile, server_settings(profile).key
        self.notices = []

    def send(self, path, body=None, headers=None, method=None):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=50)) as connection:
            method = method or ("GET" if body is None else "POST")
            connection.request(method, path.replace("KEY", self.key), body, headers or {})
            response = connection.getresponse()
            response.text = response.read().decode()
            return response

    def ask(self, path, **parameters):
        response = self.send(path, urlencode(parameters) or None)
        assert response.status == 200, response.text
        return json.loads(response.text)

    def check(self, text=None, under="/KEY/v2", **parameters):
        given = {} if text is None else {"text": text}
        return self.ask(f"{under}/check", **{"language": "en-US"} | given | parameters)

    def marked(self, text, **parameters):
        """Each marked stretch, cut as a client would cut it, with its first suggestion."""
        matches, units = self.check(text, **parameters)["matches"], text.encode("utf-16-le")
        return {
            units[2 * m["offset"] :][: 2 * m["length"]].decode("utf-16-le"): next(
                (each["value"] for each in m["replacements"]), None
            )
            for m in matches
        }

    def wait_until(self, condition):
        deadline = time.monotonic() + 50
        while not condition():
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.1)

    def stored(self, read):
        with closing(Profile(self.profile)) as profile:
            return read(profile)

    def pairs(self):
        return [(lesson.typed, lesson.intended) for lesson in self.stored(Profile.lessons)]


@pytest.fixture
def server(scratch_profile, monkeypatch):
    monkeypatch.setattr("spellgui.server.checker.PATIENCE_SECONDS", 50)
    with listen(0) as listener:
        served, ended = Served(listener.getsockname()[1], scratch_profile), Future()
        until = partial(asyncio.wrap_future, ended)
        serving = serve(listener, scratch_profile, served.key, served.notices.append, until)
        thread = Thread(target=asyncio.run, args=[serving])
        thread.start()
        yield served
        ended.set_result(None)
        thread.join()
    assert served.notices == []
