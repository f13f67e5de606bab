"""Requests to the target and their replies, on a port or the simulator (Documentation/link.md)."""

import secrets
import struct
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

from . import link
from .errors import Failure
from .session import Session
from .sources import Pieces

MAX_REQUEST_BYTES = 272
TRIES = 5

# The target's numbers, which are newlib's and not always the host's.
ERROR_NAMES = {
    1: "EPERM", 2: "ENOENT", 3: "ESRCH", 5: "EIO", 7: "E2BIG", 8: "ENOEXEC", 11: "EAGAIN",
    12: "ENOMEM", 14: "EFAULT", 16: "EBUSY", 17: "EEXIST", 22: "EINVAL", 28: "ENOSPC",
    45: "EDEADLK", 71: "EPROTO", 77: "EBADMSG", 88: "ENOSYS",
}

_RESULT = struct.Struct("<i")


@dataclass(frozen=True)
class Reply:
    result: int  # a value, or a negative error number
    data: bytes

    @property
    def error(self) -> str | None:
        """The error's name, such as "ENOSYS" for a kind of request that the firmware lacks."""
        if self.result >= 0:
            return None
        return ERROR_NAMES.get(-self.result, f"error {-self.result}")


class Channel:
    """One request at a time. The session goes on hearing the console and the reports meanwhile."""

    def __init__(self, session: Session, pieces: Pieces) -> None:
        self.session = session
        self.repeats = 0
        self._pieces = pieces
        # The target takes an equal number for a repeat, so no run may start where the last did.
        self._number = secrets.randbits(32)
        self._reply: Reply | None = None
        session.on_reply = self._hear

    def request(self, kind: int, data: bytes = b"", work_seconds: float = 0) -> Reply:
        """Repeats the request until it is answered; the target carries it out only once.

        `work_seconds` is how long the target may need for it, if that is more than a moment.
        """
        if len(data) > MAX_REQUEST_BYTES:
            raise ValueError(f"a request holds at most {MAX_REQUEST_BYTES} bytes")
        source = self.session.source
        self._number = (self._number + 1) % (1 << 32)
        self._reply = None
        frame = link.Frame(link.REQUEST, kind, *divmod(self._number, 1 << 16), data)
        for attempt in range(TRIES):
            self.repeats += attempt > 0
            source.write(link.encode(frame))
            if reply := self._await_reply(source.reply_seconds + work_seconds):
                return reply
        raise Failure(f"the target does not answer: {self.session.why_no_reply()}")

    def _await_reply(self, seconds: float) -> Reply | None:
        deadline = time.monotonic() + seconds
        for data in self._pieces:
            self.session.take(data)
            if self._reply or time.monotonic() >= deadline:
                return self._reply
        raise Failure("the target stopped before it answered")

    def _hear(self, frame: link.Frame) -> None:
        ours = (frame.report, frame.sequence) == divmod(self._number, 1 << 16)
        if ours and len(frame.record) >= _RESULT.size:
            self._reply = Reply(_RESULT.unpack_from(frame.record)[0], frame.record[_RESULT.size:])


@contextmanager
def open_channel(session: Session) -> Iterator[Channel]:
    """Afterwards the source is stopped in good order, so a simulator saves its files."""
    session.source.expect_writes()
    with closing(session.source.read()) as pieces:
        session.take(next(pieces, b""))
        try:
            yield Channel(session, pieces)
        finally:
            session.source.stop()
            for data in pieces:
                session.take(data)
