"""The HTTP server: who is let in, how much they may send, and how they are refused."""

import asyncio
import logging
import re
import socket
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from hmac import compare_digest
from pathlib import Path

from aiohttp import web

from spellgui.errors import InputError
from spellgui.server.api import Api
from spellgui.server.protocol import parameters_of
from spellgui.service.jobs import describe_failure
from spellgui.storage.server_settings import LOOPBACK

MOST_BYTES = 2_000_000
MOST_A_SECOND = 500
MOST_WAITING = 64
SECONDS_TO_SEND = 10
_ADD_ON = re.compile(r"(?:chrome|moz|safari-web)-extension://[\w-]+", re.ASCII)
_PATH = re.compile(r"(?:/+(?P<key>[^/]+))??/+v2/+(?P<rest>.*?)/*")


async def serve(
    listener: socket.socket,
    profile: Path,
    key: str,
    notify: Callable[[str], None],
    until: Callable[[], Awaitable[object]],
) -> None:
    gate = Gate(listener.getsockname()[1], key, Api(profile, notify), Api(None, notify))
    silent = logging.Logger(__name__, logging.CRITICAL + 1)  # aiohttp's would quote a bad request
    server = web.Server(gate.handle, access_log=None, logger=silent, auto_decompress=False)
    runner = web.ServerRunner(server, shutdown_timeout=1)
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        await until()
    finally:
        await runner.cleanup()
        gate.close()


class Pace:
    """Requests beyond the rate wait their turn, so a client that awaits each answer loses none."""

    def __init__(self) -> None:
        self._next, self._waiting = 0.0, 0

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        if self._waiting >= MOST_WAITING:
            message = f"The limit is {MOST_A_SECOND} requests a second, and {MOST_WAITING} at once."
            raise web.HTTPTooManyRequests(text=message, headers={"Retry-After": "1"})
        now = time.monotonic()
        self._next = max(self._next, now - 1) + 1 / MOST_A_SECOND
        self._waiting += 1
        try:
            await asyncio.sleep(self._next - now)
            yield
        finally:
            self._waiting -= 1


class Gate:
    def __init__(self, port: int, key: str, writer: Api, stranger: Api) -> None:
        self._hosts = f"{LOOPBACK}:{port}", f"localhost:{port}"
        self._key = key.encode()
        # Each has its own pace, so that no stranger can use up the writer's.
        self._writer, self._stranger = (writer, Pace()), (stranger, Pace())

    def close(self) -> None:
        for api, _ in (self._writer, self._stranger):
            api.checker.close()

    async def handle(self, request: web.BaseRequest) -> web.StreamResponse:
        try:
            self._admit(request)
            response = await self._answer(request)
        except web.HTTPException as refusal:
            response = _error(refusal.status, refusal.text or "")
            response.headers.update(
                {k: v for k, v in refusal.headers.items() if k == "Retry-After"}
            )
        except Exception as error:
            response = _error(
                400 if isinstance(error, InputError) else 500, describe_failure(error)
            )
        if _ADD_ON.fullmatch(origin := request.headers.get("Origin", "")):
            response.headers["Access-Control-Allow-Origin"] = origin
        response.headers["Cache-Control"] = "no-store"
        return response

    def _admit(self, request: web.BaseRequest) -> None:
        """A page can make its own name lead here, or send a form or load a picture from afar."""
        if request.headers.get("Host", "").lower() not in self._hosts:
            raise web.HTTPForbidden(text=f"The Host must be {' or '.join(self._hosts)}.")
        origin, site = request.headers.get("Origin"), request.headers.get("Sec-Fetch-Site", "none")
        if not (site == "none" if origin is None else _ADD_ON.fullmatch(origin)):
            raise web.HTTPForbidden(text="Web pages may not use this server. Browser add-ons may.")

    async def _answer(self, request: web.BaseRequest) -> web.Response:
        if request.method == "OPTIONS":
            asked = request.headers.get("Access-Control-Request-Headers", "")
            return web.Response(status=204, headers={"Access-Control-Allow-Headers": asked})
        path = _PATH.fullmatch(request.path)
        if path is None:
            raise web.HTTPNotFound(
                text="The address must end in /v2, as 'spellgui serve' shows it."
            )
        if path["key"] and not compare_digest(path["key"].encode(errors="replace"), self._key):
            raise web.HTTPForbidden(text="That is not the key. The preferences show the address.")
        api, pace = self._writer if path["key"] else self._stranger
        body = await _body_of(request)  # before its turn, so that a slow client takes up none
        async with pace.turn():
            parameters = {**request.query, **parameters_of(body)}
            client = request.headers.get("User-Agent", "")
            reply = await api.answer(request.method, path["rest"], parameters, client)
        return web.json_response(reply)


async def _body_of(request: web.BaseRequest) -> bytes:
    body = bytearray()
    try:
        async with asyncio.timeout(SECONDS_TO_SEND):
            while (size := max(request.content_length or 0, len(body))) <= MOST_BYTES:
                if not body and request.headers.get("Expect", "").lower() == "100-continue":
                    await request.writer.write(
                        b"HTTP/1.1 100 Continue\r\n\r\n"
                    )  # curl waits for it
                    request.writer.output_size = 0
                if not (part := await request.content.readany()):
                    return bytes(body)
                body += part
    except TimeoutError:
        raise web.HTTPRequestTimeout(text=f"Send it within {SECONDS_TO_SEND} seconds.") from None
    message = f"The limit for a request is {MOST_BYTES:,} bytes."
    raise web.HTTPRequestEntityTooLarge(MOST_BYTES, size, text=message)


def _error(status: int, message: str) -> web.Response:
    body = f"Error: {message}".encode(errors="backslashreplace")
    return web.Response(status=status, body=body, content_type="text/plain", charset="utf-8")
