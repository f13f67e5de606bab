"""Lists the cases of the application in suite/, and runs them. suite/suite.h describes a case."""

import functools
import os
import re
import struct
from dataclasses import dataclass
from unittest import mock

import kconfiglib

from harness import ROOT, run

APP = ROOT / "tests/kernel/suite"
SECONDS = 30  # simulated; only a case that hangs with interrupts masked uses them up
FIRST_CASE_MARK = b"first case:\0"


@dataclass(frozen=True)
class Outcome:
    verdict: str  # "ok", or what went wrong
    output: str  # what the case sent to the console

    @property
    def shown(self):
        """The values that the case passed to show()."""
        return {name: int(value) for name, value in re.findall(r"(\w+)=(-?\d+)\n", self.output)}


@functools.cache
def _option_tree():
    with mock.patch.dict(os.environ, srctree=str(ROOT), MOS_APP=str(APP)):
        return kconfiglib.Kconfig("scripts/Kconfig.app", warn=False)


@functools.cache
def _outline():
    """The suite's conditions and the first line of each case, as input for the preprocessor."""
    lines = []
    for path in (APP / "suite.h", *sorted(APP.glob("cases/*.c"))):
        for line in path.read_text().replace("\\\n", " ").splitlines():
            if re.match(r"#(if|el|endif|define \w+ )", line):
                lines.append(line)
            elif case := re.match(r"CASE\((\w+)\)", line):
                lines.append(f'"{path.stem} {case[1]}"')
    return "\n".join(lines) + "\n"


def _configured(options):
    tree = _option_tree()
    tree.unset_values()
    for name, value in options.items():
        tree.syms[name].set_value("ny"[value] if isinstance(value, bool) else str(value))
    return tree


def least(options, name):
    """The lowest value that Kconfig allows for a number, given these options."""
    ranges = _configured(options).syms[name].ranges
    return next(int(low.str_value) for low, _, holds in ranges if kconfiglib.expr_value(holds))


def listed(options):
    """The (file, case) pairs that these options select, found without a build."""
    tree = _configured(options)
    defines = "".join(
        f"#define CONFIG_{symbol.name} {1 if symbol.str_value == 'y' else symbol.str_value}\n"
        for symbol in tree.unique_defined_syms if symbol.str_value not in ("", "n")
    )
    return re.findall(r'"(\w+) (\w+)"', run("cpp", "-P", "-w", input=defines + _outline()).stdout)


def symbols(image):
    """(address, kind, name) for each symbol, in order of address."""
    rows = (line.split() for line in run("arm-none-eabi-nm", "-n", image.elf).stdout.splitlines())
    return [(int(row[0], 16), row[1], row[2]) for row in rows if len(row) == 3]


def built(image):
    """The names of the cases in an image, in the order in which they run."""
    return [name[5:] for _, kind, name in symbols(image) if kind == "R" and name[:5] == "case_"]


def _starting_at(image, index, folder):
    before, after = image.elf.read_bytes().split(FIRST_CASE_MARK)
    elf = folder / f"from-{index}.elf"
    elf.write_bytes(before + FIRST_CASE_MARK + struct.pack("<I", index) + after[4:])
    return elf


def _with_source(verdict):
    if place := re.match(r"app/(\S+):(\d+): ", verdict):
        line = (APP / place[1]).read_text().splitlines()[int(place[2]) - 1]
        return f"{APP.relative_to(ROOT)}{verdict.removeprefix('app')}\n{line}"
    return verdict


def run_all(image, simulate):
    """The Outcome of each case. It takes one run, and one more for each case that stops a run."""
    names, outcomes, elf = built(image), {}, image.elf
    while len(outcomes) < len(names):
        result = simulate(elf, seconds=SECONDS, until="[end]", check=False)
        *parts, rest = re.split(r"\n\[(\d+) (.*)\]\n", result.text)
        for output, index, verdict in zip(parts[::3], parts[1::3], parts[2::3]):
            if int(index) == len(outcomes):
                outcomes[names[int(index)]] = Outcome(_with_source(verdict), output)
        if len(outcomes) < len(names):
            outcomes[names[len(outcomes)]] = Outcome(f"no verdict\n{result.messages}", rest)
            elf = _starting_at(image, len(outcomes), result.folder)
    return outcomes
