"""Which lines of kernel/ an ELF file has code for, and which of them its runs have executed."""

import os
import re
import subprocess
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

FORMAT = "sam7sim-coverage 1"

Line = tuple[str, int]  # a file, named from the top of the tree, and a line number

_FOLDER = re.compile(r"^  (\d+)\t(.*)", re.MULTILINE)
_FILE = re.compile(r"^  (\d+)\t(\d+)\t(?:\d+\t\d+\t)?(.*)", re.MULTILINE)
_FORMS = re.compile(r"\((udata|line_strp|string)\)\t|\(offset: \w+\): ")  # of DWARF 5
_STEP = re.compile(
    r"\]  (?:Special opcode .* to (\w+) and Line by \S+ to (\d+)|(Copy)|Advance Line .* to (\d+)"
    r"|Set is_stmt to (\d)|Set File Name to entry (\d+)|(?:Advance PC|.* set Address) .*to (\w+)"
    r"|.*(End of Sequence))"
)

_Row = tuple[int, Line, bool]  # an address, its line, and whether a statement begins there


@dataclass
class Lines:
    """What the line tables say of one image or, joined, of many."""

    sources: set[str] = field(default_factory=set)  # the C files that were compiled
    with_code: set[Line] = field(default_factory=set)
    statements: set[Line] = field(default_factory=set)  # the others only continue one
    statements_run: set[Line] = field(default_factory=set)
    instructions_run: set[Line] = field(default_factory=set)

    def join(self, other: "Lines") -> None:
        for name, found in vars(other).items():
            vars(self)[name] |= found

    @property
    def run(self) -> set[Line]:
        """An instruction does not vouch for its statement: it may have been moved out of an if."""
        return self.statements_run | (self.instructions_run - self.statements)


def executed_addresses(path: Path) -> set[int]:
    """A simulator that was killed, or refused its arguments, leaves an empty file."""
    heading, _, addresses = path.read_text().partition("\n")
    if heading and heading != FORMAT:
        raise SystemExit(f"{path}: does not start with '{FORMAT}'")
    return {int(word, 16) for word in addresses.split()}


def _file_names(header: str) -> dict[int, str]:
    folder_table, _, file_table = _FORMS.sub("", header).partition("The File Name Table")
    folders = dict(_FOLDER.findall(folder_table))
    return {
        int(number): os.path.normpath(os.path.join(folders.get(folder, ""), name))
        for number, folder, name in _FILE.findall(file_table)
    }


def _sequences(program: str, files: dict[int, str]) -> Iterator[list[_Row]]:
    """Replays a unit's line program. The last row of a sequence only says where it ends."""
    rows: list[_Row] = []
    address, file, line, begins = 0, 1, 1, True
    for at, number, copy, new_line, mark, new_file, new_address, end in _STEP.findall(program):
        if at:
            address, line = int(at, 16), int(number)
        if at or copy or end:
            rows.append((address, (files[file], line), begins))
        elif new_line:
            line = int(new_line)
        elif mark:
            begins = mark == "1"
        elif new_file:
            file = int(new_file)
        else:
            address = int(new_address, 16)
        if end:
            yield rows
            rows, address, file, line, begins = [], 0, 1, 1, True


def read(elf: Path, executed: set[int]) -> Lines:
    readelf = os.environ.get("CROSS_COMPILE", "arm-none-eabi-") + "readelf"
    dump = subprocess.run(
        [readelf, "--wide", "--debug-dump=rawline", elf], capture_output=True, errors="replace"
    ).stdout
    found, ordered = Lines(), sorted(executed)
    with_instructions, reached = set(), set()
    for unit in dump.split("\n  Offset: ")[1:]:
        header, _, program = unit.partition("Line Number Statements:")
        files = _file_names(header)
        if not (in_kernel := [name for name in files.values() if name.startswith("kernel/")]):
            continue
        found.sources.update(name for name in in_kernel if name.endswith(".c"))
        for rows in _sequences(program, files):
            linked = rows[0][0] != 0  # the linker puts there what it discards
            for (start, line, begins), (end, _, _) in zip(rows, rows[1:]):
                if begins:
                    found.statements.add(line)
                    if linked and start in executed and start < rows[-1][0]:
                        reached.add(line)
                if start < end:
                    with_instructions.add(line)
                    if linked and bisect_left(ordered, start) < bisect_left(ordered, end):
                        found.instructions_run.add(line)
    found.with_code = found.statements | with_instructions
    # A statement whose code went elsewhere begins at an address that other paths may pass too.
    found.statements_run = reached - (with_instructions - found.instructions_run)
    return found
