"""The loader's requests, and a first check of an image (Documentation/loader-formats.md)."""

import struct
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from .channel import Channel, Reply
from .errors import Failure
from .records import NAME_BYTES, text

PAGE, COMMIT, REMOVE, LIST, ROOM = range(16, 21)
PAGE_BYTES = 256
MAX_IMAGE_BYTES = 1 << 20
LOAD_TRIES = 3

_MAGIC = b"MOSP"
_FORMAT = 1
_HEADER = struct.Struct("<4sH6xI12sI32x")
_TRAILER = struct.Struct("<I32x")
_LISTING = struct.Struct("<I12s5IHBB")
_ROOM = struct.Struct("<3I")
_HAS_ID, _STARTS_AT_BOOT, _OLD, _FAILED_AT_BOOT = 1, 2, 4, 8
_MAX_LISTED = 256  # more than any kernel holds
_CHECK_SECONDS = 2  # for the target to check the largest image

# In the order of enum verdict.
REASONS = {
    "accepted": "",
    "request": "the target does not understand the request",
    "not an image": "it is not a program image; `make program` builds one",
    "format": "its format has a version that this release does not know",
    "chip": "it was built for another chip",
    "call version": "it needs another version of the system calls than the kernel has",
    "tick rate": "it was built for another tick rate",
    "offsets": "its offsets point outside it",
    "settings": "its name, priority, data size or fault policy is not one that the kernel allows",
    "cut short": "it is cut short",
    "corrupt": "it is corrupt: its length or its checksum is wrong",
    "unauthenticated": "it is not authenticated with the kernel's key",
    "too large": "it is too large for the free flash, which `mosctl programs` shows",
    "too much RAM": "its tasks would be too large for the task memory",
    "id taken": "another program has its id",
    "too many programs": "the target holds as many programs as it can",
    "too many versions": "too many old versions are still running: end their tasks",
    "no such program": "the target has no loaded program of that name",
    "out of order": "the target lost track of the load: was it reset?",
    "flash": "a page of flash did not take its data: it is locked or worn out",
    "layout": "the flash was laid out by a newer release",
    "outside store": "it lies outside this kernel's program memory",
    "name taken": "a built-in program has its name",
}


class BootMark(IntEnum):
    AS_BEFORE = 0
    MARK = 1
    UNMARK = 2


class Refused(Failure):
    """`verdict` is a key of REASONS, unless the target is of a newer release."""

    def __init__(self, verdict: str) -> None:
        super().__init__(REASONS.get(verdict, verdict))
        self.verdict = verdict


def verdict_name(number: int) -> str:
    return list(REASONS)[number] if number < len(REASONS) else f"reason {number}"


@dataclass(frozen=True)
class Listing:
    name: str
    version: int | None  # this and the checksum are None for a program that cannot run
    checksum: int | None
    id: int | None
    address: int
    flash_bytes: int
    instances: int
    starts_at_boot: bool
    failed_at_boot: bool  # there was no room for its task
    old: bool  # replaced or removed, and kept for the tasks that still run it
    problem: str | None


@dataclass(frozen=True)
class Room:
    total_bytes: int
    free_bytes: int
    largest_bytes: int


def _unpack(layout: struct.Struct, data: bytes) -> tuple[Any, ...]:
    if len(data) < layout.size:
        raise Failure("the loader's reply is too short")
    return layout.unpack_from(data)


def read_listing(data: bytes) -> tuple[int, Listing]:
    """The index to ask for next, and the program."""
    index, name, version, number, crc, address, size, instances, flags, verdict = (
        _unpack(_LISTING, data)
    )
    return index, Listing(
        name=text(name),
        version=None if verdict else version,
        checksum=None if verdict else crc,
        id=number if flags & _HAS_ID else None,
        address=address,
        flash_bytes=size,
        instances=instances,
        starts_at_boot=bool(flags & _STARTS_AT_BOOT),
        failed_at_boot=bool(flags & _FAILED_AT_BOOT),
        old=bool(flags & _OLD),
        problem=str(Refused(verdict_name(verdict))) if verdict else None,
    )


def read_room(data: bytes) -> Room:
    return Room(*_unpack(_ROOM, data))


def identify(image: bytes) -> tuple[str, int]:
    """Its name and version. The target checks all this too, but only after writing the image."""
    if not image or not _MAGIC.startswith(image[: len(_MAGIC)]):
        raise Refused("not an image")
    if len(image) < _HEADER.size + _TRAILER.size:
        raise Refused("cut short")
    _, form, size, name, version = _HEADER.unpack_from(image)
    if form != _FORMAT:
        raise Refused("format")
    if len(image) < size:
        raise Refused("cut short")
    body, trailer = image[: -_TRAILER.size], image[-_TRAILER.size:]
    if len(image) > size or _TRAILER.unpack(trailer) != (zlib.crc32(body),):
        raise Refused("corrupt")
    return text(name), version


def load_requests(image: bytes, mark: BootMark) -> Iterator[tuple[int, bytes]]:
    for offset in range(0, len(image), PAGE_BYTES):
        yield PAGE, struct.pack("<I", offset) + image[offset: offset + PAGE_BYTES]
    yield COMMIT, struct.pack("<I", mark)


def name_request(name: str) -> bytes:
    encoded = name.encode(errors="replace")
    if len(encoded) > NAME_BYTES:
        raise Refused("no such program")
    return encoded.ljust(NAME_BYTES, b"\0")


class Loader:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel

    def _ask(self, kind: int, data: bytes = b"") -> Reply:
        reply = self._channel.request(kind, data, _CHECK_SECONDS if kind == COMMIT else 0)
        if reply.error == "ENOSYS":
            raise Failure("the firmware has no loader; for that it needs CONFIG_LOADER")
        if reply.error:
            raise Failure(f"the target failed with {reply.error}")
        if reply.result:
            raise Refused(verdict_name(reply.result))
        return reply

    def load(self, image: bytes, mark: BootMark, progress: Callable[[int], None]) -> None:
        """Starts again if the target was reset or a page is worn: it then takes other pages."""
        for tries_left in reversed(range(LOAD_TRIES)):
            try:
                for pages, request in enumerate(load_requests(image, mark)):
                    progress(min(pages * PAGE_BYTES, len(image)))
                    self._ask(*request)
                return
            except Refused as refusal:
                if not tries_left or refusal.verdict not in ("out of order", "flash"):
                    raise

    def remove(self, name: str) -> None:
        self._ask(REMOVE, name_request(name))

    def programs(self) -> list[Listing]:
        found: list[Listing] = []
        index = 0
        while len(found) < _MAX_LISTED:
            try:
                index, listing = read_listing(self._ask(LIST, struct.pack("<I", index)).data)
            except Refused as refusal:
                if refusal.verdict != "no such program":
                    raise
                return found
            found.append(listing)
        raise Failure("the loader's list of programs does not end")

    def room(self) -> Room:
        return read_room(self._ask(ROOM).data)
