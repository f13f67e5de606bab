"""The kernel names no port, and the guide names all that a port provides."""

import re

from harness import ROOT

PORTS = re.compile(r"CONFIG_(CPU|CHIP|BOARD|ISA)_|\b(CPU_ARM|CHIP_AT|CHIP_MPS|ISA_)|<chip/|"
                   r"(?i:armv\d|arm7|cortex|at91|mps2)|__arm__|__thumb__")


def test_the_kernel_names_no_core_chip_or_board():
    files = [path for path in (ROOT / "kernel").rglob("*") if path.is_file()]
    assert files and [path for path in files if PORTS.search(path.read_text())] == []


def test_the_guide_lists_the_whole_interface():
    name = r"\b(?:arch_\w+|kernel_\w+)(?=\()|\bARCH_[A-Z_]+"
    wanted = set(re.findall(name, (ROOT / "kernel/port.h").read_text()))
    guide = (ROOT / "Documentation/porting.md").read_text()
    assert len(wanted) > 30 and {word for word in wanted if word not in guide} == set()
