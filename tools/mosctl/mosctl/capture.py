"""Captures: the bytes of the line between a first and a last line (Documentation/link.md)."""

import os
import re
import select
from io import FileIO
from pathlib import Path

from .errors import Failure
from .files import reporting, too_large
from .sources import Pieces, Source

VERSION = 1
HEADER = b"#mos-capture %d\n" % VERSION
TRAILER = b"\n#mos-capture end\n"
MAX_BYTES = 1 << 32  # four days of a line that is never idle

# Line ends may have been converted on the way: frames do not suffer from that.
_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?#mos-capture (\d{1,9})\b[^\n]*\n")
_TRAILER = re.compile(rb"\r?\n#mos-capture end\s*\Z")
_PIECE_SIZE = 1 << 16
_HEADER_ROOM = 256
_TRAILER_ROOM = 64
_POLL_SECONDS = 0.1


def _open_at_once(path: str | Path, flags: int) -> int:
    """To open a named pipe would wait for its writer, and Ctrl-C would not end that."""
    return os.open(path, flags | getattr(os, "O_NONBLOCK", 0))


class Capture(Source):
    """A file written by `mosctl record`, or a plain dump of the line."""

    noise_advice = "this is not a capture, or it was made at the wrong baud rate"
    silence_advice = "the capture is empty"

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path

    def read(self) -> Pieces:
        pieces, held = self._pieces(), b""
        for data in pieces:
            held += data
            if len(held) >= _HEADER_ROOM:
                break
        header = _HEADER.match(held, 0, _HEADER_ROOM)
        if header:
            self._check_version(int(header[1]))
            held = held[header.end():]
        self.may_be_cut_off = not header
        for data in pieces:
            held += data
            yield held[:-_TRAILER_ROOM]
            held = held[-_TRAILER_ROOM:]
        held, closed = _TRAILER.subn(b"", held)
        yield held
        if header and not closed and not self.stopping:
            raise Failure(f"{self._path} is cut off: the end of the capture is missing")

    def _pieces(self) -> Pieces:
        """A file that is too large is refused unread, and a pipe once it has brought too much."""
        path, count = self._path, 0
        with reporting("read", path), FileIO(path, opener=_open_at_once) as file:
            size = os.fstat(file.fileno()).st_size
            while not self.stopping:
                if max(size, count) > MAX_BYTES:
                    raise too_large(path, MAX_BYTES, "a capture")
                if not file.seekable() and not select.select([file], [], [], _POLL_SECONDS)[0]:
                    continue
                if not (data := file.read(_PIECE_SIZE)):
                    return
                count += len(data)
                yield data

    def _check_version(self, version: int) -> None:
        if version > VERSION:
            raise Failure(
                f"{self._path} is a capture of version {version}"
                f" and this mosctl reads only version {VERSION}: use a newer mosctl"
            )


class Recorder:
    """Writes a capture. The file is not touched until there is a byte to put in it."""

    def __init__(self, path: Path, replace: bool) -> None:
        if path.exists() and not replace:
            raise Failure(f"{path} exists; --force replaces it")
        self._path = path
        self._mode = "wb" if replace else "xb"
        self._file: FileIO | None = None
        self._room = MAX_BYTES - len(HEADER) - len(TRAILER)

    def write(self, data: bytes) -> None:
        """Fails once the file is as large as one that can still be read."""
        fits = data[: self._room]
        self._room -= len(fits)
        if fits:
            self._put(fits)
        if fits != data:
            raise Failure(f"{self._path} is full: a capture holds {MAX_BYTES:,} bytes")

    def close(self) -> None:
        if self._file is not None:
            with self._file:
                self._put(TRAILER)

    def _put(self, data: bytes) -> None:
        with reporting("write", self._path):
            if self._file is None:
                self._file = FileIO(self._path, self._mode)
                data = HEADER + data
            while data:
                data = data[self._file.write(data):]
