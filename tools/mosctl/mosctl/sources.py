"""Where the bytes of the line come from."""

from abc import ABC, abstractmethod
from collections.abc import Generator

Pieces = Generator[bytes, None, None]


class Source(ABC):
    noise_advice = "check that the firmware's console runs at 115200 baud, 8N1"
    silence_advice = ""
    may_be_cut_off = False  # nothing marks its proper end

    def __init__(self) -> None:
        self.stopping = False

    @abstractmethod
    def read(self) -> Pieces:
        """Yields bytes as they come, perhaps none at a time. Raises Failure if it ends badly."""

    def stop(self) -> None:
        """Makes read() end soon. A signal handler may call it."""
        self.stopping = True
