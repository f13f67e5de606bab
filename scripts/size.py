"""Shows where an image's flash and RAM go, by the folder or file that each byte came from.

Under LTO the link map no longer names the sources, so this asks the debug information. Inlined
code counts for the source file that defines it; code from a header, for the file that uses it.
"""

import argparse
import os
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path, PurePath

from elftools.dwarf.die import DIE
from elftools.elf.constants import SH_FLAGS
from elftools.elf.elffile import ELFFile

DW_OP_ADDR = 0x03
INSTRUCTION_BYTES = 2
LIBRARY_MEMBER = re.compile(r"0x([0-9a-f]+)\s+0x([0-9a-f]+) \S*/(lib\w+)\.a\(")

Span = tuple[int, int, str]  # an address, a size and whom they belong to


def symbols(elf: ELFFile) -> Iterator[tuple[int, int]]:
    for symbol in elf.get_section_by_name(".symtab").iter_symbols():
        if symbol["st_info"]["type"] == "STT_OBJECT":
            yield symbol["st_value"], symbol["st_size"]


def defining_file(variable: DIE) -> str:
    while "DW_AT_abstract_origin" in variable.attributes:
        variable = variable.get_DIE_from_attribute("DW_AT_abstract_origin")
    return str(variable.cu.get_top_DIE().attributes["DW_AT_name"].value.decode())


def variables(elf: ELFFile) -> Iterator[Span]:
    sizes = dict(symbols(elf))
    for unit in elf.get_dwarf_info().iter_CUs():
        for entry in unit.iter_DIEs():
            location = entry.attributes.get("DW_AT_location")
            if entry.tag != "DW_TAG_variable" or not location or location.form != "DW_FORM_exprloc":
                continue
            if len(location.value) == 5 and location.value[0] == DW_OP_ADDR:
                address = int.from_bytes(bytes(location.value[1:]), "little")
                if address in sizes:
                    yield address, sizes[address], defining_file(entry)


def code(elf: ELFFile, path: Path) -> Iterator[Span]:
    """addr2line gives the chain of inlined calls at each instruction, innermost first."""
    addresses = [
        hex(section["sh_addr"] + offset)
        for section in elf.iter_sections() if section["sh_flags"] & SH_FLAGS.SHF_EXECINSTR
        for offset in range(0, section["sh_size"], INSTRUCTION_BYTES)
    ]
    addr2line = os.environ.get("CROSS_COMPILE", "arm-none-eabi-") + "addr2line"
    answer = subprocess.check_output(
        [addr2line, "-a", "-i", "-e", path], input="\n".join(addresses), text=True
    )
    for block in re.split(r"^(?=0x)", answer, flags=re.MULTILINE)[1:]:
        files = re.findall(r"^(.+\.[chS]):\d", block, re.MULTILINE)
        if files:
            source = next((name for name in files if not name.endswith(".h")), files[-1])
            yield int(block.split()[0], 16), INSTRUCTION_BYTES, source


def libraries(link_map: Path) -> Iterator[Span]:
    """Library code is not compiled with the image, so the link map does know it."""
    placed = link_map.read_text().partition("Linker script and memory map")[2]
    loaded = re.split(r"^(?:OUTPUT\(|\.debug_|\.comment)", placed, 1, re.MULTILINE)[0]
    for address, size, library in LIBRARY_MEMBER.findall(loaded):
        # With -g, the C library is linked under the name libg.
        yield int(address, 16), int(size, 16), "(libc)" if library == "libg" else f"({library})"


def owner_name(source: str, by_file: bool) -> str:
    path = PurePath(os.path.normpath(source))
    app = os.environ.get("MOS_APP")
    if app and path.is_relative_to(app):
        path = "APP" / path.relative_to(app)
    return str(path if by_file else path.parent)


def measure(path: Path, by_file: bool) -> tuple[Counter[str], Counter[str]]:
    """The bytes of flash and of RAM that each owner takes. Flash adds up to the .bin file."""
    flash: Counter[str] = Counter()
    ram: Counter[str] = Counter()
    with path.open("rb") as file:
        elf = ELFFile(file)
        found = [*code(elf, path), *variables(elf)]
        names = {source: owner_name(source, by_file) for source in {span[2] for span in found}}
        spans = [(address, size, names[source]) for address, size, source in found]
        spans += libraries(path.with_suffix(".map"))
        owners = {start + i: owner for start, size, owner in spans for i in range(size)}

        for section in elf.iter_sections():
            if not section["sh_flags"] & SH_FLAGS.SHF_ALLOC:
                continue
            start, rest = section["sh_addr"], f"(rest of {section.name})"
            taken = Counter(owners.get(start + i, rest) for i in range(section["sh_size"]))
            if section["sh_type"] != "SHT_NOBITS":
                flash += taken
            if section["sh_type"] == "SHT_NOBITS" or is_copied(elf, start):
                ram += taken
    flash["(gaps)"] = path.with_suffix(".bin").stat().st_size - flash.total()
    return +flash, ram


def is_copied(elf: ELFFile, address: int) -> bool:
    """Whether start-up copies this address's contents from flash to RAM."""
    return any(
        segment["p_paddr"] != segment["p_vaddr"]
        for segment in elf.iter_segments("PT_LOAD")
        if 0 <= address - segment["p_vaddr"] < segment["p_memsz"]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--by", choices=("module", "file"), default="module")
    parser.add_argument("elf", type=Path, help="with its .bin and .map beside it")
    args = parser.parse_args()

    flash, ram = measure(args.elf, args.by == "file")
    owners = sorted(flash | ram, key=lambda name: (name.startswith("("), name))
    width = max(map(len, owners))
    print(f"\n{args.by.capitalize():{width}} {'Flash':>8} {'RAM':>8}")
    for name in owners:
        print(f"{name:{width}} {flash[name]:8} {ram[name]:8}")
    print(f"{'Total':{width}} {flash.total():8} {ram.total():8}")


if __name__ == "__main__":
    main()
