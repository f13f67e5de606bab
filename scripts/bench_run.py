"""Builds images and takes figures from them, for the benchmarks and the option costs."""

import argparse
import re
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from elftools.elf.elffile import ELFFile

ROOT = Path(__file__).resolve().parent.parent
TIME_LIMIT_SECONDS = 20


@dataclass(frozen=True)
class Image:
    folder: Path

    @property
    def flash_bytes(self) -> int:
        return (self.folder / "mos.bin").stat().st_size

    def section_bytes(self, name: str) -> int:
        with (self.folder / "mos.elf").open("rb") as file:
            return int(ELFFile(file).get_section_by_name(name)["sh_size"])

    def symbol_bytes(self, name: str) -> int:
        with (self.folder / "mos.elf").open("rb") as file:
            symbols = ELFFile(file).get_section_by_name(".symtab")
            return int(symbols.get_symbol_by_name(name)[0]["st_size"])


@dataclass(frozen=True)
class Lab:
    """Where the images go, and the tools that make and run them."""

    make: str
    sim: Path
    out: Path

    @staticmethod
    def add_arguments(parser: argparse.ArgumentParser) -> None:
        parser.add_argument("--make", default="make")
        parser.add_argument("--sim", type=Path, required=True)
        parser.add_argument("--out", type=Path, required=True)

    def _make(self, folder: Path, *goals: str) -> None:
        # The caller's own application and configuration must play no part.
        _run(self.make, "-C", str(ROOT), f"O={folder}", "APP=", "KCONFIG_CONFIG=", *goals)

    def configure(self, name: str, defconfig: str, *layers: Sequence[str]) -> Path:
        """Sets a folder up for `defconfig`, changed by each layer of options such as "LTO=n"."""
        folder = self.out / name
        folder.mkdir(parents=True, exist_ok=True)
        fragments = {folder / f"layer{n}.config": lines for n, lines in enumerate(layers) if lines}
        for fragment, options in fragments.items():
            fragment.write_text("".join(f"CONFIG_{option}\n" for option in options))
        self._make(folder, f"{defconfig}_defconfig", *map(str, fragments))
        return folder

    def compile(self, folder: Path) -> Image:
        self._make(folder, "all")
        return Image(folder)

    def build(self, name: str, defconfig: str, options: Sequence[str] = ()) -> Image:
        print(f"  BENCH   {name}", file=sys.stderr, flush=True)
        return self.compile(self.configure(name, defconfig, options))

    def cycles(self, image: Image) -> dict[str, int]:
        """Runs an image of apps/bench, and gives the cycles of each workload."""
        console = _run(str(self.sim), "--seconds", str(TIME_LIMIT_SECONDS), "--until",
                       "BENCH done", str(image.folder / "mos.elf"))
        return {name: int(n) for name, n in re.findall(r"^BENCH (\w+) (\d+)$", console, re.M)}


def _run(*command: str) -> str:
    result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, errors="replace",
                            close_fds=False)  # make's job slots are inherited descriptors
    if result.returncode:
        sys.exit(f"{result.stdout}\n{' '.join(command)}: status {result.returncode}")
    return result.stdout
