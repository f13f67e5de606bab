"""Builds the firmware in firmware/, which tests the simulator without any part of MOS."""

import re
from pathlib import Path

from harness import run

FIRMWARE = Path(__file__).parent / "firmware"
COMPILER = (
    "arm-none-eabi-gcc", "-mcpu=arm7tdmi", "-O2", "-g", "-ffreestanding", "-nostdlib", "-Wall",
    "-Werror", "-Wno-array-bounds", f"-I{FIRMWARE}",
)
DONE = " checks done\n"
SCRIPT = "sam7sim-script 1\n"


def cases(source):
    return re.findall(r"\bCASE\((\w+)\)", (FIRMWARE / source).read_text())


def compiled(cache, source, flags=()):
    def produce(folder):
        run(*COMPILER, *flags, "-c", FIRMWARE / source, "-o", folder / "object.o")

    return cache.once("bare-object", (source, flags), produce) / "object.o"


def image(cache, source, case, flags=()):
    """The ELF file that runs one function of a source file."""
    objects = compiled(cache, "start.S"), compiled(cache, "board.c"), compiled(cache, source, flags)

    def produce(folder):
        run(*COMPILER, "-T", FIRMWARE / "link.ld", f"-Wl,--defsym=chosen_case={case}", *objects,
            "-lgcc", "-o", folder / "image.elf")

    return cache.once("bare-image", objects + (case,), produce) / "image.elf"


def profile_section(path, title):
    """The rows of one table of a profile, each as a list of words."""
    table = path.read_text().split(f"[{title}]\n")[1].split("\n\n")[0]
    return [line.split() for line in table.splitlines()[1:]]
