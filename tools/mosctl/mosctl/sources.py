"""Where the bytes of the line come from."""

from abc import ABC, abstractmethod
from collections.abc import Generator

from .errors import Failure

Pieces = Generator[bytes, None, None]


class Source(ABC):
    noise_advice = "check that the firmware's console runs at 115200 baud, 8N1"
    silence_advice = ""
    may_be_cut_off = False  # nothing marks its proper end
    endless = False
    reply_seconds = 1.0  # how long to wait before a request is repeated

    def __init__(self) -> None:
        self.stopping = False

    @abstractmethod
    def read(self) -> Pieces:
        """Yields bytes as they come, perhaps none at a time. Raises Failure if it ends badly."""

    def expect_writes(self) -> None:
        """Call this before read(), which then yields at once and never waits long."""
        raise Failure("only a serial port or an ELF image can take requests")

    def write(self, data: bytes) -> None:
        """Sends bytes to the target, while read() is under way."""
        raise NotImplementedError

    def stop(self) -> None:
        """Makes read() end soon. A signal handler may call it."""
        self.stopping = True
