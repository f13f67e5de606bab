"""A built image and a simulated board, worked through make as a user would."""

import struct

from harness import ROOT, make

FLASH_BYTES = 256 * 1024
REGION_BYTES = 16 * 1024
SECURITY_BIT = 1 << 4


class Bench:
    APP = ROOT / "tests/flash/waiters"

    def __init__(self, folder, sam7sim):
        self.folder = folder
        self._flash_file = folder / "sim-flash.img"
        self._sam7sim = sam7sim

    def make(self, goal, *variables, check=True):
        """The image is built already, which -o tells make."""
        return make("-o", "all", f"O={self.folder}", f"SAM7SIM={self._sam7sim}", goal, *variables,
                    check=check, timeout=120)

    @property
    def image(self):
        return (self.folder / "mos.bin").read_bytes()

    def pad_image(self, size):
        (self.folder / "mos.bin").write_bytes(self.image.ljust(size, b"\x5a"))

    def fit_chip(self, contents=b"", locks=0, bits=0):
        trailer = struct.pack("<8sII", b"SAM7NVM", 1, locks << 16 | bits)
        self._flash_file.write_bytes(contents.ljust(FLASH_BYTES, b"\xff") + trailer)

    @property
    def flash(self):
        return self._flash_file.read_bytes()[:FLASH_BYTES]

    @property
    def bits(self):
        return int.from_bytes(self._flash_file.read_bytes()[-4:], "little")

    def openocd_that(self, shell):
        """The variable that makes make run a script in place of OpenOCD."""
        script = self.folder / "openocd"
        script.write_text(f"#!/bin/bash\n{shell}\n")
        script.chmod(0o755)
        return f"OPENOCD={script}"
