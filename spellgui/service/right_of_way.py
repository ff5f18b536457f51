"""Lets the window have the GIL to itself from a key until its paint.

Two busy threads take turns with the GIL, which makes a key several times as slow. Python cannot
suspend a thread, but it can call a profile function at each call that the thread makes, and that
function can wait. It also slows the thread, so it is set only while somebody is typing.
"""

import sys
import time
from threading import Event

_LONGEST_WAIT = 0.03  # seconds: the window may itself be waiting for a lock that the thread holds
_SECONDS_OF_TYPING = 10  # after a key, in which another is expected


class RightOfWay:
    def __init__(self) -> None:
        self._is_taken, self._given_back = False, Event()
        self._expected_until = 0.0

    def take(self) -> None:
        self._given_back.clear()
        self._is_taken, self._expected_until = True, time.monotonic() + _SECONDS_OF_TYPING

    def give_back(self) -> None:
        self._is_taken = False
        self._given_back.set()

    def observe(self) -> None:
        """For another thread to call before each piece of work."""
        wanted = self._wait if time.monotonic() < self._expected_until else None
        if sys.getprofile() != wanted:  # from Python 3.12 on, each change slows every thread
            sys.setprofile(wanted)

    def _wait(self, _frame: object, _event: str, _argument: object) -> None:
        if self._is_taken and not self._given_back.wait(_LONGEST_WAIT):
            self._is_taken = False
