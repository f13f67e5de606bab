"""Which lines of kernel/ an ELF file has code for, and which of them its runs have executed."""

import os
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from coverage_witness import witnesses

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
    begun: set[Line] = field(default_factory=set)  # the statement that the compiler marks there ran
    touched: set[Line] = field(default_factory=set)  # one of its instructions ran
    witnessed: set[Line] = field(default_factory=set)  # one ran that cannot have been moved ahead
    past_tests: set[Line] = field(default_factory=set)  # one ran that no later test can overrule

    def join(self, other: "Lines") -> None:
        for name, found in vars(other).items():
            vars(self)[name] |= found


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


def _output(tool: str, *arguments: str | Path) -> str:
    command = os.environ.get("CROSS_COMPILE", "arm-none-eabi-") + tool
    return subprocess.run([command, *arguments], capture_output=True, errors="replace").stdout


def read(elf: Path, executed: set[int]) -> Lines:
    found, with_instructions = Lines(), set()
    disassembly = _output("objdump", "-d", "--no-show-raw-insn", elf) if executed else ""
    in_place, past_tests = (executed & kind for kind in witnesses(disassembly))
    evidence = [
        (executed, found.touched), (in_place, found.witnessed), (past_tests, found.past_tests),
    ]
    for unit in _output("readelf", "--wide", "--debug-dump=rawline", elf).split("\n  Offset: ")[1:]:
        header, _, program = unit.partition("Line Number Statements:")
        files = _file_names(header)
        if not (in_kernel := [name for name in files.values() if name.startswith("kernel/")]):
            continue
        found.sources.update(name for name in in_kernel if name.endswith(".c"))
        for rows in _sequences(program, files):
            linked = rows[0][0] != 0  # the linker puts there what it discards
            for (start, line, begins), (end, _, _) in zip(rows, rows[1:]):
                found.with_code.add(line)
                if begins and linked and start in executed and start < rows[-1][0]:
                    found.begun.add(line)
                if start < end:
                    with_instructions.add(line)
                    for addresses, lines in evidence:
                        if linked and not addresses.isdisjoint(range(start, end, 2)):
                            lines.add(line)
    # A statement whose code went elsewhere begins at an address that other paths may pass too.
    found.begun -= with_instructions - found.touched
    return found
