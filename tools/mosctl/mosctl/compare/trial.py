"""Builds one configuration and runs it on the simulator."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from elftools.elf.constants import SH_FLAGS

from ..clock import Json
from ..elf import parsed, read_elf
from ..errors import Failure
from ..session import Session
from ..simulator import Simulator
from ..summary import summarise
from ..symbols import Symbols
from ..text import plain
from ..timeline import Timeline
from .roll import Roll

_SETTING = re.compile(r"^(?:CONFIG_(\w+)=(.*)|# CONFIG_(\w+) is not set)$", re.MULTILINE)
_HINT = "COMPARE_WITH=measure.config turns the statistics on"


@dataclass
class Trial:
    name: str
    given: bytes  # the file that the user named
    error: str | None = "it was not run"
    notices: list[str] = field(default_factory=list)
    version: str = ""
    compiler: str = ""
    defconfig: str = ""
    options: dict[str, str] = field(default_factory=dict)
    seconds: float | None = None
    flash: int | None = None
    ram: int | None = None
    asleep_percent: float | None = None
    summary: Json = field(default_factory=dict)
    tasks: list[Json] = field(default_factory=list)  # with those that have left the history
    timeline: Timeline | None = None

    @property
    def remarks(self) -> list[str]:
        return [*filter(None, [self.error]), *self.notices]


class _Progress:
    """On a terminal, one line that changes. In a log, a line now and then."""

    def __init__(self, title: str) -> None:
        self._title = plain(title)
        self._on_terminal = sys.stdout.isatty()
        self._started = self._shown_at = time.monotonic()

    def show(self, text: str, last: bool = False) -> None:
        self._shown_at = time.monotonic()
        start, end = ("\r\x1b[K", "\n" * last) if self._on_terminal else ("", "\n")
        print(f"{start}{self._title}: {text}", end=end, flush=True)

    def update(self, text: str) -> None:
        if time.monotonic() - self._shown_at >= (0.25 if self._on_terminal else 5):
            self.show(f"{text}, {time.monotonic() - self._started:.0f} s so far")


def _static_ram(image: Path) -> int:
    """Sections without contents, and those that start-up copies from flash."""
    with parsed(read_elf(image), image) as elf:
        copied = [s for s in elf.iter_segments("PT_LOAD") if s["p_paddr"] != s["p_vaddr"]]
        return sum(
            section["sh_size"]
            for section in elf.iter_sections()
            if section["sh_flags"] & SH_FLAGS.SHF_ALLOC
            and (
                section["sh_type"] == "SHT_NOBITS"
                or any(segment.section_in_segment(section) for segment in copied)
            )
        )


def caveats(summary: Json) -> Iterator[str]:
    """What would make the figures of a run mislead."""
    if faults := summary["faults"]:
        yield f"{faults[0]['name']} had a fault: {faults[0]['cause']}"
    numbers = [stream["number"] for stream in summary["streams"]]  # given out from 1
    if max(numbers, default=0) > len(numbers):
        yield (
            f"the figures for messages cover only {len(numbers):,} of {max(numbers):,} streams;"
            " CONFIG_STATS_HISTORY sets how many closed ones are kept"
        )


@dataclass
class Bench:
    make: str
    sim: str
    seconds: float
    fragments: list[bytes]
    interrupted: bool = False

    def measure(self, trial: Trial, folder: Path, title: str) -> None:
        """A failure goes into the trial, so that the others are still compared."""
        progress = _Progress(title)
        trial.error = None
        try:
            progress.show("building")
            self._build(trial, folder)
            progress.show("running")
            self._run(trial, folder / "mos.elf", progress)
        except Failure as failure:
            trial.error = str(failure)
        except KeyboardInterrupt:
            self.interrupted = True
        if self.interrupted:
            trial.error = "it was interrupted"
        progress.show("failed" if trial.error else "done", last=True)

    def _make(self, folder: Path, *goals: str) -> list[str]:
        """Gives the warnings. The user's own configuration is out of its reach."""
        command = [self.make, f"O={folder}", f"KCONFIG_CONFIG={folder}/.config", *goals]
        result = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, errors="replace",
            close_fds=False,  # make passes on its job server that way
        )
        if result.returncode:
            print(f"\n{result.stderr}", file=sys.stderr)
            reason = next((line for line in result.stderr.splitlines() if "error" in line), "")
            raise Failure(plain(f"it does not build. {reason.replace(f'{folder}/', '')}".strip()))
        return [plain(line.replace(f"{folder}/", "")) for line in result.stderr.splitlines()]

    def _build(self, trial: Trial, folder: Path) -> None:
        trial.version = Path("VERSION").read_text().strip()
        copies = [folder / "given_defconfig"]
        copies += [folder / f"given{n}.config" for n, _ in enumerate(self.fragments, 1)]
        try:
            # Under these names make takes any file, whatever it was called.
            folder.mkdir(parents=True, exist_ok=True)
            for contents, copy in zip([trial.given, *self.fragments], copies):
                copy.write_bytes(contents)
        except OSError as error:
            raise Failure(f"cannot copy it: {error}") from error
        trial.notices += self._make(folder, *map(str, copies), "savedefconfig", "all")
        trial.defconfig = (folder / "defconfig").read_text()
        trial.options = {
            name or unset: value if name else "n"
            for name, value, unset in _SETTING.findall((folder / ".config").read_text())
        }
        compiler = os.environ.get("CROSS_COMPILE", "") + "gcc"
        version = subprocess.check_output(f"{compiler} --version".split(), text=True)
        trial.compiler = version.partition("\n")[0]
        trial.flash = (folder / "mos.bin").stat().st_size
        trial.ram = _static_ram(folder / "mos.elf")

    def _run(self, trial: Trial, image: Path, progress: _Progress) -> None:
        simulator = Simulator(self.sim, image, self.seconds, [])
        session = Session(simulator, Symbols(image))
        trial.timeline = Timeline(session.collector, session.symbols)
        roll = Roll()
        session.collector.on_report = lambda: roll.add(summarise(session))
        session.on_bytes = lambda _: progress.update(
            f"simulating {self.seconds:g} s, reports: {session.collector.reports}"
        )
        session.listen()
        self.interrupted = simulator.stopping
        trial.timeline.finish()
        trial.seconds, trial.asleep_percent = self.seconds, simulator.asleep_percent
        trial.summary = summarise(session)
        roll.add(trial.summary)
        trial.tasks = roll.tasks
        trial.notices += [*session.notices(), *caveats(trial.summary), *roll.caveats()]
        if trial.options.get("CONSOLE") != "y":
            trial.notices.append("statistics also need CONFIG_CONSOLE, which is off")
        elif not session.collector.reports:
            trial.notices.append(f"{_HINT}, and COMPARE_SECONDS gives them more time")
        elif not trial.summary["overhead"] and not self.fragments:
            trial.notices.append(f"some figures are not measured; {_HINT}")
        if session.failure:
            raise session.failure
