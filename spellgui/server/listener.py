"""Takes the port. Apart from the rest, so that the editor can try one without an HTTP library."""

import errno
import os
import socket

from spellgui.errors import InputError
from spellgui.storage.server_settings import LOOPBACK


def listen(port: int) -> socket.socket:
    """On loopback only. Port 0 is any that is free."""
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use, perhaps by LanguageTool or another spellgui. "
                "Stop that, or choose another port."
            ) from error
        raise InputError(f"Port {port} cannot be used: {os.strerror(error.errno or 0)}.") from error
