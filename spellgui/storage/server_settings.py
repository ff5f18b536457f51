"""The profile's server.json: the secret key, and whether the server is kept running."""

import secrets
from pathlib import Path
from typing import NamedTuple

from spellgui.storage.json_files import DamagedFileError, read_json, write_json

FORMAT_VERSION = 1
LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8081
PORTS = range(65536)
_NAME = "server.json"


class ServerSettings(NamedTuple):
    key: str
    port: int = DEFAULT_PORT
    is_on: bool = False

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.port}/{self.key}/v2"

    def store(self, profile: Path) -> None:
        write_json(profile / _NAME, FORMAT_VERSION, self._asdict())


def server_settings(profile: Path) -> ServerSettings:
    """The first call makes the key. A damaged file is refused: other programs hold its key."""
    try:
        stored = read_json(profile / _NAME, FORMAT_VERSION)
        if stored is None:
            (new := ServerSettings(secrets.token_hex(16))).store(profile)
            return new
        match stored:
            case {"key": str(key), "port": int(port), "is_on": bool(is_on)}:
                if key.isascii() and key.isalnum() and port in PORTS:
                    return ServerSettings(key, port, is_on)
    except DamagedFileError:
        pass
    raise DamagedFileError(f"{profile / _NAME} is damaged. Delete it to get a new address.")
