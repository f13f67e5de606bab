"""A serial port."""

import errno
import os

import serial
from serial.tools.list_ports import comports

from .errors import Failure
from .sources import Pieces, Source

DEFAULT_BAUD = 115200
_POLL_SECONDS = 0.1
_LONGEST_EXCHANGE_BITS = 10_000  # a request, a frame of a report that is in the way, and the reply


def known_ports() -> str:
    names = sorted(str(port.device) for port in comports())
    return f"serial ports here: {', '.join(names) or 'none'}"


def _explain(error: Exception) -> str:
    number = getattr(error, "errno", None)
    if number == errno.ENOENT:
        return f"no such port; is it plugged in? ({known_ports()})"
    if number == errno.EACCES:
        return "permission denied; on Debian, members of the group dialout may use serial ports"
    if number in (errno.EBUSY, errno.EAGAIN):
        return "another program is using it"
    return os.strerror(number) if number else f"not a serial port with these settings ({error})"


class Port(Source):
    endless = True
    silence_advice = "check the cable, that it is on the DBGU's connector, and the board's power"

    def __init__(self, device: str, baud: int) -> None:
        super().__init__()
        self.noise_advice = f"the baud rate is probably not {baud} (see --baud)"
        self._device = device
        self._baud = baud
        self._port: serial.Serial | None = None

    def _lost(self) -> Failure:
        return Failure(f"lost {self._device}: was it unplugged?")

    def expect_writes(self) -> None:
        self.reply_seconds += _LONGEST_EXCHANGE_BITS / self._baud

    def write(self, data: bytes) -> None:
        assert self._port
        try:
            self._port.write_timeout = self.reply_seconds
            self._port.write(data)
        except serial.SerialTimeoutException:
            pass  # as good as lost on the line: the request is repeated
        except OSError as error:
            raise self._lost() from error

    def read(self) -> Pieces:
        try:
            port = serial.Serial(self._device, self._baud, timeout=_POLL_SECONDS, exclusive=True)
        except (OSError, ValueError, OverflowError) as error:
            raise Failure(f"cannot open {self._device}: {_explain(error)}") from error
        with port:
            self._port = port
            yield b""
            while not self.stopping:
                try:
                    data = port.read(port.in_waiting or 1)
                except OSError as error:
                    raise self._lost() from error
                yield data
