"""'make option-costs': measures the main options and writes a "Cost:" paragraph into their help.

Bytes come from the smallest build of the whole kernel: Thumb, optimised for size, with protected
calls, which link every call whether or not an application makes it. Cycles come from bench_fast.
"""

import argparse
import re
import textwrap
from dataclasses import dataclass

from bench_run import ROOT, Lab

Settings = tuple[str, ...]

# Kconfig's defaults, by way of a defconfig that is undone where it differs from them.
SIZE_BASE = ("bench_protected", (
    "APP_EMPTY=y", "ISA_THUMB=y", "OPTIMIZE_SIZE=y", "MAX_PRIORITY=31", "RETUNE=n", "FAULTS=y",
    "UPTIME=y", "TIMERS=y", "PERIODIC=y", "HEAP_RECLAIM=y", "HEAP_USAGE=y", "WAIT_ANY=y",
    "SCHED_LOCK=y", "FIQ=y", "STREAM_LENDING=y"))
CYCLE_BASE = ("bench_fast", ())
SWITCHING = ("yield", "preempt", "tick")


@dataclass(frozen=True)
class Option:
    """What to compare. An option that the base has on is measured by turning it off."""

    name: str
    against: str = "N"
    needs: Settings = ()  # set on both sides of the comparison in bytes
    workloads: Settings = ()
    needs_to_run: Settings = ()  # the same for cycles

    @property
    def sides(self) -> tuple[str, str]:
        """The settings with the option and without it."""
        return f"{self.name}=y", f"{self.name}=n" if self.against == "N" else f"{self.against}=y"


OPTIONS = (
    Option("ISA_THUMB", "ISA_ARM", workloads=("yield", "sem", "irq")),
    Option("OPTIMIZE_SIZE", "OPTIMIZE_SPEED", workloads=("yield", "sem", "irq")),
    Option("LTO", workloads=("yield", "sem", "irq")),
    Option("SCHED_ROUND_ROBIN", "SCHED_MULTILEVEL", ("LENDING=n",)),
    Option("SCHED_PRIORITY", "SCHED_MULTILEVEL", workloads=SWITCHING),
    Option("SCHED_EDF", "SCHED_MULTILEVEL", workloads=SWITCHING, needs_to_run=("PERIODIC=y",)),
    Option("LENDING"),
    Option("STREAM_LENDING", workloads=("stream_handoff",)),
    Option("CALLS_PROTECTED", "CALLS_DIRECT", workloads=("yield", "sem", "irq"),
           needs_to_run=("CHECKS=y",)),
    Option("CHECKS", needs=("CALLS_DIRECT=y",), workloads=("sem", "queue", "heap")),
    Option("CONTEXT_TCB", "CONTEXT_STACK", workloads=SWITCHING),
    Option("IRQ_WINDOWS"),
    Option("SPAWN"),
    Option("JOBS"),
    Option("FAULTS"),
    Option("STACK_CHECK", workloads=SWITCHING, needs_to_run=("FAULTS=y",)),
    Option("TIMERS"),
    Option("HEAP_PRIVATE", "HEAP_SHARED"),
    Option("FIT_BEST", "FIT_FIRST", workloads=("heap",)),
    Option("FIT_SEGREGATED", "FIT_FIRST", workloads=("heap",)),
    Option("WAIT_ANY", workloads=("sem", "queue")),
    Option("QUEUE"),
    Option("STREAMS"),
    Option("STATS", workloads=SWITCHING, needs_to_run=("UPTIME=y", "HEAP_USAGE=y")),
)


class Meter:
    """Measures configurations, each only once."""

    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self.known: dict[str, dict[str, int]] = {}

    def measure(self, base: tuple[str, Settings], changes: Settings) -> dict[str, int]:
        defconfig, options = base
        folder = self.lab.configure("costs", defconfig, options, changes)
        config = (folder / ".config").read_text()
        if config not in self.known:
            image = self.lab.compile(folder)
            self.known[config] = (self.lab.cycles(image) if base is CYCLE_BASE
                                  else {"flash": image.flash_bytes})
        return self.known[config]

    def describe(self, option: Option) -> str:
        on, off = (self.measure(SIZE_BASE, (*option.needs, side)) for side in option.sides)
        text = f"Cost against {option.against}: {on['flash'] - off['flash']:+,} bytes of flash."
        if option.workloads:
            on, off = (self.measure(CYCLE_BASE, (*option.needs_to_run, side))
                       for side in option.sides)
            figures = ", ".join(f"{name} {on[name] - off[name]:+}" for name in option.workloads)
            text += f" Simulated cycles: {figures}."
        return text


def write_help(name: str, cost: str) -> None:
    """Makes `cost` the last paragraph of the option's help, in place of any earlier one."""
    entry = re.compile(rf"^(config {name}\n(?:\t.*\n)*?\thelp\n(?:\t  .*\n|\n(?=\t  (?!Cost )))*)"
                       r"(?:\n\t  Cost .*\n(?:\t  .*\n)*)?", re.MULTILINE)
    paragraph = textwrap.indent(textwrap.fill(cost, 68), "\t  ")
    for path in (ROOT / "Kconfig", *ROOT.glob("arch/**/Kconfig"), *ROOT.glob("kernel/**/Kconfig")):
        text, found = entry.subn(lambda match: f"{match[1]}\n{paragraph}\n", path.read_text())
        if found:
            path.write_text(text)
            return
    raise LookupError(f"no option {name} with a help text")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    Lab.add_arguments(parser)
    parser.add_argument("names", nargs="*", help="the options to measure; the default is all")
    args = parser.parse_args()
    by_name = {option.name: option for option in OPTIONS}
    if unknown := set(args.names) - set(by_name):
        parser.error(f"{', '.join(unknown)} is not one of {', '.join(by_name)}")

    meter = Meter(Lab(args.make, args.sim, args.out))
    for option in [by_name[name] for name in args.names] or OPTIONS:
        cost = meter.describe(option)
        print(f"{option.name}: {cost}", flush=True)
        write_help(option.name, cost)


if __name__ == "__main__":
    main()
