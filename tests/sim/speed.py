"""How fast the simulator runs busy 48 MHz images. Usage: speed.py SAM7SIM"""

import json
import resource
import sys
import tempfile
from pathlib import Path

import bare_metal
from harness import run
from harness.cache import Cache

SECONDS = 5
GOAL = 0.7
IMAGES = {
    "ARM in flash": ("-DWHERE=__attribute__((noinline))",),
    "Thumb in flash": ("-DWHERE=__attribute__((noinline))", "-mthumb"),
    "ARM in SRAM": ("-DWHERE=IN_SRAM",),
}


def cpu_seconds():
    """Of finished children. Unlike wall time, it hardly depends on what else the host is doing."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(sam7sim, folder, name):
    image = bare_metal.image(Cache(folder), "speed.c", "busy", IMAGES[name])
    before = cpu_seconds()
    run(sam7sim, "--seconds", SECONDS, "--report", folder / "report", image)
    spent = cpu_seconds() - before
    millions = json.loads((folder / "report").read_text())["instructions"] / 1e6
    print(f"{name:15} {SECONDS / spent:4.1f} x real time, {millions / spent:3.0f} MIPS")
    return SECONDS / spent


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if min(measure(sys.argv[1], Path(scratch), name) for name in IMAGES) < GOAL:
            sys.exit(f"slower than the goal of {GOAL} x real time")
