"""Splits the bytes of the serial line into console text and frames (Documentation/link.md)."""

import math
import re
import struct
import zlib
from dataclasses import dataclass

VERSION = 1
OPEN = 0xFD
CLOSE = 0xFE
MAX_RECORD_BYTES = 1024
REQUEST = 64
REPLY = 65

_HEADER = struct.Struct("<BBHHH")
_CRC_SIZE = 4
MAX_DIGITS = math.ceil((_HEADER.size + MAX_RECORD_BYTES + _CRC_SIZE) * 8 / 6)
_NOT_TEXT = "\N{REPLACEMENT CHARACTER}"
_TOKEN = re.compile(
    rb"""(?P<text>[\x00-\x7f]+
                 | [\xc2-\xdf][\x80-\xbf] | [\xe0-\xef][\x80-\xbf]{2} | [\xf0-\xf4][\x80-\xbf]{3})
       | (?P<digits>[\x80-\xbf]+)
       | (?P<unfinished>[\xc2-\xf4][\x80-\xbf]{0,2}\Z)
       | .""",
    re.VERBOSE | re.DOTALL,
)


@dataclass(frozen=True)
class Frame:
    kind: int
    index: int
    report: int
    sequence: int
    record: bytes


@dataclass
class LineCounts:
    bytes: int = 0
    frames: int = 0
    bad_frames: int = 0
    text_bytes: int = 0


def encode(frame: Frame) -> bytes:
    data = _HEADER.pack(VERSION, frame.kind, frame.index, frame.report, frame.sequence)
    data += frame.record
    data += zlib.crc32(data).to_bytes(_CRC_SIZE, "little")
    bits = int.from_bytes(data, "little")
    return bytes([OPEN, *(0x80 | bits >> at & 0x3F for at in range(0, 8 * len(data), 6)), CLOSE])


def _checked_contents(digits: bytes) -> bytes | None:
    """The bytes that the digits stand for, less the CRC, or None if they are damaged."""
    size = len(digits) * 6 // 8
    if size <= _CRC_SIZE or len(digits) > MAX_DIGITS:
        return None
    bits = 0
    for digit in reversed(digits):
        bits = bits << 6 | digit & 0x3F
    if bits >> 8 * size:
        return None
    data = bits.to_bytes(size, "little")
    contents, crc = data[:-_CRC_SIZE], data[-_CRC_SIZE:]
    return contents if zlib.crc32(contents) == int.from_bytes(crc, "little") else None


class Decoder:
    """Takes the line's bytes in pieces of any size, starting anywhere."""

    def __init__(self) -> None:
        self.counts = LineCounts()
        self.newer_version: int | None = None
        self._unfinished = b""
        self._digits = b""
        self._opened = False

    @property
    def inside_frame(self) -> bool:
        return self._opened

    def feed(self, data: bytes) -> list[str | Frame]:
        """The text and the good frames that `data` completes, in order."""
        self.counts.bytes += len(data)
        data, self._unfinished = self._unfinished + data, b""
        events: list[str | Frame | None] = []
        for token in _TOKEN.finditer(data):
            if token.lastgroup == "digits":
                self._digits = (self._digits + token[0])[: MAX_DIGITS + 1]
            elif token.lastgroup == "unfinished":
                self._unfinished = token[0]
            elif token[0][0] == OPEN:
                self.counts.bad_frames += self._opened
                self._digits, self._opened = b"", True
            elif token[0][0] == CLOSE:
                events.append(self._close())
            else:
                events.append(self._text(token[0]))
        return [event for event in events if event is not None]

    def _text(self, data: bytes) -> str:
        text = data.decode(errors="replace")
        legible = "".join(c for c in text if c.isprintable() or c.isspace()).replace(_NOT_TEXT, "")
        self.counts.text_bytes += len(legible.encode())
        if self._digits and not self._opened:
            # No frame claimed these, so they were text in some other encoding.
            self._digits = b""
            return _NOT_TEXT + text
        return text

    def _close(self) -> Frame | None:
        contents = _checked_contents(self._digits)
        # The tail of the frame that was passing when we began to listen is no fault of the line.
        expected = self._opened or self.counts.frames > 0
        self._digits, self._opened = b"", False
        if contents and contents[0] > VERSION:
            self.newer_version = contents[0]
            return None
        if not contents or contents[0] != VERSION or len(contents) < _HEADER.size:
            self.counts.bad_frames += expected
            return None
        self.counts.frames += 1
        _, kind, index, report, sequence = _HEADER.unpack_from(contents)
        return Frame(kind, index, report, sequence, contents[_HEADER.size:])
