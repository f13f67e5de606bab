"""Turns a linked program into an image for the loader (Documentation/loader-formats.md)."""

import argparse
import hmac
import struct
import sys
import zlib
from pathlib import Path
from typing import NamedTuple

from elftools.elf.elffile import ELFFile

import loader_key

MAGIC = b"MOSP"
FORMAT = 1
HEADER = struct.Struct("<4sHHII12s8I4B")
TAG_BYTES = 32
HAS_ID, STARTS_AT_BOOT = 1, 2
TO_DATA = 1

DATA_BASE = 0x10000000  # as in the port's loadable.lds
DESCRIPTION_BASE = 0x20000000
DATA_ALIGNMENT = 8
R_ARM_NONE, R_ARM_RELATIVE = 0, 23

# The C library was not built to keep the register by which a callback finds its static data.
CALLING_BACK = ("qsort", "qsort_r", "bsearch")


class Refusal(Exception):
    pass


class Description(NamedTuple):
    """struct mos_loadable"""

    unused_name: int
    entry: int
    data_bytes: int
    id: int
    priority: int
    on_fault: int
    restart_limit: int
    has_id: int
    name: bytes
    starts_at_boot: int
    call_version: int
    chip: int
    tick_hz: int


DESCRIPTION = struct.Struct("<4I4B12s4I")


class Program:
    def __init__(self, elf: ELFFile) -> None:
        self._sections = {section.name: section for section in elf.iter_sections()}
        self._symbols = [
            symbol
            for symbol in self._sections[".symtab"].iter_symbols()
            if symbol["st_info"]["type"] in ("STT_FUNC", "STT_OBJECT")
        ]

    def contents(self, name: str) -> bytes:
        return bytes(self._sections[name].data()) if name in self._sections else b""

    def gather(self, base: int, *names: str) -> bytearray:
        """The sections as they lie in memory from `base` on."""
        memory = bytearray()
        for name in filter(self.contents, names):
            memory += bytes(self._sections[name]["sh_addr"] - base - len(memory))
            memory += self.contents(name)
        return memory

    def names_in(self, start: int, end: int) -> str:
        return ", ".join(sorted({
            symbol.name
            for symbol in self._symbols
            if symbol["st_value"] & ~1 < end and start < symbol["st_value"] + symbol["st_size"]
        }))

    def check(self) -> None:
        if size := len(self.contents(".kernel_objects")):
            start = self._sections[".kernel_objects"]["sh_addr"]
            raise Refusal(
                f"a loadable program cannot define kernel objects"
                f" ({self.names_in(start, start + size)}): make them with mos_*_create()"
            )
        if self.contents(".constructors"):
            raise Refusal("MOS runs no constructors: call them from the program's entry")
        for symbol in self._symbols:
            if symbol.name in CALLING_BACK:
                raise Refusal(f"a loadable program cannot use {symbol.name}() of the C library")
        for name in filter(self.contents, (".data", ".bss")):
            if self._sections[name]["sh_addralign"] > DATA_ALIGNMENT:
                raise Refusal(f"static data can be aligned to {DATA_ALIGNMENT} bytes at most")

    def description(self) -> Description:
        contents = self.contents(".description")
        if len(contents) != DESCRIPTION.size:
            raise Refusal(
                "a loadable program needs exactly one MOS_PROGRAM_DEFINE or MOS_TASK_DEFINE,"
                f" and this has {len(contents) // DESCRIPTION.size}"
            )
        return Description(*DESCRIPTION.unpack(contents))

    def pointers(self) -> list[int]:
        """The offsets of the words in the data that hold an address."""
        offsets = []
        for address, info in struct.iter_unpack("<II", self.contents(".rel.dyn")):
            if info == R_ARM_NONE or address >= DESCRIPTION_BASE:
                continue
            if address < DATA_BASE:
                raise Refusal(
                    f"{self.names_in(address, address + 1) or hex(address)} is not"
                    " position-independent, so a loadable program cannot use it"
                )
            if info != R_ARM_RELATIVE or address % 4:
                name = self.names_in(address, address + 1) or "a weak reference"
                raise Refusal(f"{name} holds a pointer that is misaligned or names nothing")
            offsets.append(address - DATA_BASE)
        return sorted(offsets)


def relocate(data: bytearray, offsets: list[int], code_size: int, static_size: int) -> bytes:
    """Makes each pointer an offset into the code or the data, and returns the list of them."""
    relocations = bytearray()
    for offset in offsets:
        (target,) = struct.unpack_from("<I", data, offset)
        if DATA_BASE <= target <= DATA_BASE + static_size:
            struct.pack_into("<I", data, offset, target - DATA_BASE)
            offset |= TO_DATA
        elif target > code_size:
            raise Refusal("a static pointer is initialised to an address outside the program")
        relocations += struct.pack("<I", offset)
    return bytes(relocations)


def pack(program: Program, version: int, key: bytes | None) -> bytes:
    about = program.description()
    program.check()
    code = program.gather(0, ".text")
    data = program.gather(DATA_BASE, ".got", ".data")
    static_size = len(program.gather(DATA_BASE, ".got", ".data", ".bss"))
    relocations = relocate(data, program.pointers(), len(code), static_size)

    image = code + data + relocations
    HEADER.pack_into(
        image, 0, MAGIC, FORMAT, about.call_version, about.chip, len(image) + 4 + TAG_BYTES,
        about.name, version, about.id, about.data_bytes, about.entry, len(code),
        len(code) + len(data), static_size - len(data), about.tick_hz,
        about.priority, about.on_fault, about.restart_limit,
        HAS_ID * bool(about.has_id) | STARTS_AT_BOOT * about.starts_at_boot,
    )
    image += struct.pack("<I", zlib.crc32(image))
    return bytes(image) + (hmac.digest(key, image, "sha256") if key else bytes(TAG_BYTES))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--version", default="0", help="the author's number for this version")
    parser.add_argument("--key", type=Path, help="without one, the image is not authenticated")
    parser.add_argument("elf", type=Path)
    parser.add_argument("image", type=Path)
    args = parser.parse_args()

    key = args.key and loader_key.read(args.key.expanduser())
    try:
        if not args.version.isdecimal() or int(args.version) >> 32:
            raise Refusal(f"program-version must be a 32-bit whole number, not '{args.version}'")
        with args.elf.open("rb") as file:
            args.image.write_bytes(pack(Program(ELFFile(file)), int(args.version), key))
    except Refusal as refusal:
        sys.exit(f"{args.elf.stem}: {refusal}")


if __name__ == "__main__":
    main()
