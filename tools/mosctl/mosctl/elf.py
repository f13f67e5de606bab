"""Opens an ELF file, and turns whatever is wrong with it into one message."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from elftools.elf.constants import SH_FLAGS
from elftools.elf.elffile import ELFFile

from .errors import Failure
from .files import read_file

MAX_BYTES = 32 << 20  # as in the simulator
MAX_SECTIONS = 4096


def is_elf(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(4) == b"\x7fELF"
    except OSError:
        return False


def read_elf(path: Path) -> bytes:
    return read_file(path, MAX_BYTES, "an ELF file")


@contextmanager
def parsed(contents: bytes, path: Path) -> Iterator[Any]:
    """pyelftools reads lazily, and meets damage with exceptions of every type."""
    try:
        elf = ELFFile(io.BytesIO(contents))
        if elf.num_sections() > MAX_SECTIONS:
            raise ValueError(f"it has more than {MAX_SECTIONS} sections")
        yield elf
    except Exception as error:
        reason = str(error) or "it is damaged"
        raise Failure(f"{path} is not a sound ELF file: {reason:.200}") from error


def check_debug_sizes(elf: Any) -> None:
    """A section that is compressed, or has no contents, can claim any size."""
    sections = [s for s in elf.iter_sections() if not s["sh_flags"] & SH_FLAGS.SHF_ALLOC]
    if any(section.name.startswith(".zdebug") for section in sections):
        raise ValueError("its debug sections are compressed in the obsolete .zdebug form")
    if sum(section.data_size for section in sections) > MAX_BYTES:
        raise ValueError(f"its sections unpack to more than {MAX_BYTES:,} bytes")
