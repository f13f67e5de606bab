"""Captures: the bytes of the line between a first and a last line (Documentation/link.md)."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import FileIO
from pathlib import Path

from .errors import Failure
from .sources import Pieces, Source

VERSION = 1
HEADER = b"#mos-capture %d\n" % VERSION
TRAILER = b"\n#mos-capture end\n"

# Line ends may have been converted on the way: frames do not suffer from that.
_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?#mos-capture (\d{1,9})\b[^\n]*\n")
_TRAILER = re.compile(rb"\r?\n#mos-capture end\s*\Z")
_PIECE_SIZE = 1 << 16
_TRAILER_ROOM = 64


@contextmanager
def _reporting(action: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Failure(f"cannot {action} {path}: {error.strerror}") from error


class Capture(Source):
    """A file written by `mosctl record`, or a plain dump of the line."""

    noise_advice = "this is not a capture, or it was made at the wrong baud rate"
    silence_advice = "the capture is empty"

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path

    def read(self) -> Pieces:
        with _reporting("read", self._path), self._path.open("rb") as file:
            held = file.read(_PIECE_SIZE)
            header = _HEADER.match(held)
            if header:
                self._check_version(int(header[1]))
                held = held[header.end():]
            self.may_be_cut_off = not header
            while not self.stopping and (data := file.read(_PIECE_SIZE)):
                held += data
                yield held[:-_TRAILER_ROOM]
                held = held[-_TRAILER_ROOM:]
        held, closed = _TRAILER.subn(b"", held)
        yield held
        if header and not closed and not self.stopping:
            raise Failure(f"{self._path} is cut off: the end of the capture is missing")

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

    def write(self, data: bytes) -> None:
        if not data:
            return
        with _reporting("write", self._path):
            if self._file is None:
                self._file = FileIO(self._path, self._mode)
                data = HEADER + data
            while data:
                data = data[self._file.write(data):]

    def close(self) -> None:
        if self._file is not None:
            with self._file:
                self.write(TRAILER)
