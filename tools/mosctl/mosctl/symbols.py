"""Names for addresses, from the firmware's ELF file."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from .elf import check_debug_sizes, parsed, read_elf
from .errors import Failure
from .text import plain

_THUMB_BIT = 1


@dataclass(frozen=True)
class _Symbol:
    start: int
    size: int
    name: str


def _name_at(symbols: list[_Symbol], address: int) -> str | None:
    for symbol in symbols:
        if symbol.start <= address < symbol.start + max(symbol.size, 1):
            # The compiler's own copies have suffixes such as ".lto_priv.0".
            return plain(symbol.name.partition(".")[0])
    return None


def _file_name(program: Any, number: int) -> str:
    first = 0 if program.header.version >= 5 else 1
    entry = program["file_entry"][number - first]
    folder = program["include_directory"][entry.dir_index - first] if entry.dir_index else b""
    return str(PurePosixPath(*(part.decode(errors="replace") for part in (folder, entry.name))))


def _lines_of(program: Any) -> Iterator[_Symbol]:
    rows = [entry.state for entry in program.get_entries() if entry.state]
    discarded = None  # the linker leaves the lines of a function that it dropped at address 0
    for row, after in zip(rows, rows[1:]):
        discarded = row.address == 0 if discarded is None else discarded
        if row.end_sequence:
            discarded = None
        elif not discarded and after.address > row.address:
            place = f"{_file_name(program, row.file)}:{row.line}"
            yield _Symbol(row.address, after.address - row.address, place)


def _read_lines(elf: Any) -> list[_Symbol]:
    if not elf.has_dwarf_info():
        return []
    check_debug_sizes(elf)
    dwarf = elf.get_dwarf_info(relocate_dwarf_sections=False)
    programs = dict.fromkeys(dwarf.line_program_for_CU(unit) for unit in dwarf.iter_CUs())
    return [line for program in programs if program for line in _lines_of(program)]


class Symbols:
    """The functions, variables and source lines of an image. Without an image it knows none."""

    def __init__(self, path: Path | None = None) -> None:
        self.notices: list[str] = []
        self._path = path
        self._functions: list[_Symbol] = []
        self._objects: list[_Symbol] = []
        if path is None:
            return
        self._contents = read_elf(path)
        with parsed(self._contents, path) as elf:
            table = elf.get_section_by_name(".symtab")
            for symbol in table.iter_symbols() if table else ():
                kind, start, size = symbol["st_info"]["type"], symbol["st_value"], symbol["st_size"]
                if kind == "STT_FUNC":
                    self._functions.append(_Symbol(start & ~_THUMB_BIT, size, symbol.name))
                elif kind == "STT_OBJECT":
                    self._objects.append(_Symbol(start, size, symbol.name))

    def function_at(self, address: int) -> str | None:
        return _name_at(self._functions, address & ~_THUMB_BIT)

    def object_at(self, address: int) -> str | None:
        return _name_at(self._objects, address)

    def line_at(self, address: int) -> str | None:
        """As "file:line"."""
        address &= ~_THUMB_BIT
        found = (line for line in self._lines if 0 <= address - line.start < line.size)
        return next((plain(line.name) for line in found), None)

    @cached_property
    def _lines(self) -> list[_Symbol]:
        """Slow to read, and needed only after a fault. By then, damage must not cost the data."""
        if self._path is None:
            return []
        try:
            with parsed(self._contents, self._path) as elf:
                return _read_lines(elf)
        except Failure as failure:
            self.notices.append(f"no source lines: {failure}")
            return []
