"""An image running on sam7sim, or on any program that takes its options."""

import json
import math
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

from .errors import Failure
from .sources import Pieces, Source

_PIECE_SIZE = 1 << 16
_GRACE_SECONDS = 2
_POLL_SECONDS = 0.1


class Simulator(Source):
    reply_seconds = 3.0  # a busy host may run it slower than a board

    def __init__(self, program: str, image: Path, seconds: float, options: Sequence[str]) -> None:
        super().__init__()
        self.keyboard = False  # whether our standard input goes to the target
        self.leds: list[dict[str, object]] = []  # once the run has ended
        self.asleep_percent: float | None = None  # likewise, and by its own count
        self._written_to = False
        self._command = [program, "--seconds", f"{seconds:.9f}", "--dbgu", "stdio", *options]
        self._options = list(options)
        self._image = image
        self._process: subprocess.Popen[bytes] | None = None
        self._kill_from = math.inf

    def read(self) -> Pieces:
        with tempfile.TemporaryDirectory(prefix="mosctl-") as folder:
            command, report = self._with_report(Path(folder, "report.json"))
            with self._start([*command, str(self._image.absolute())]) as process:
                self._process = process
                assert process.stdout
                try:
                    if self.stopping:
                        process.send_signal(signal.SIGINT)
                    yield from self._pieces(process.stdout)
                except BaseException:
                    process.kill()
                    raise
            self._read_report(report)
        self._check(process.returncode)

    def _pieces(self, line: IO[bytes]) -> Pieces:
        yield b""
        while True:
            if not select.select([line], [], [], _POLL_SECONDS)[0]:
                yield b""
            elif data := line.read(_PIECE_SIZE):
                yield data
            else:
                return

    def expect_writes(self) -> None:
        self._written_to = True

    def write(self, data: bytes) -> None:
        assert self._process and self._process.stdin
        with suppress(BrokenPipeError):  # it has ended, and read() tells why
            self._process.stdin.write(data)

    def stop(self) -> None:
        """A simulator that has long ignored the first request is killed by the next."""
        self._kill_from = min(self._kill_from, time.monotonic() + _GRACE_SECONDS)
        if self._process:
            overdue = time.monotonic() > self._kill_from
            self._process.send_signal(signal.SIGKILL if overdue else signal.SIGINT)
        super().stop()

    def _with_report(self, ours: Path) -> tuple[list[str], Path]:
        """The simulator writes one report, so one that the user asked for serves us too."""
        for option, value in zip(self._options, [*self._options[1:], ""]):
            if option == "--report":
                return self._command, Path(value)
            if option.startswith("--report="):
                return self._command, Path(option.partition("=")[2])
        return [*self._command, "--report", str(ours)], ours

    def _start(self, command: list[str]) -> subprocess.Popen[bytes]:
        unless_written_to = None if self.keyboard else subprocess.DEVNULL
        try:
            return subprocess.Popen(
                command,
                bufsize=0,
                stdin=subprocess.PIPE if self._written_to else unless_written_to,
                stdout=subprocess.PIPE,
            )
        except OSError as error:
            raise Failure(
                f"cannot start the simulator {command[0]}: {error.strerror};"
                " `make sam7sim` builds it and --sim names it"
            ) from error

    def _read_report(self, path: Path) -> None:
        try:
            report = json.loads(path.read_bytes())
        except (OSError, ValueError):
            return  # it failed before it could write one, and _check() says so
        self.leds = [{"name": name, **led} for name, led in report.get("leds", {}).items()]
        if report["cycles"] and "idle_cycles" in report:
            self.asleep_percent = 100 * report["idle_cycles"] / report["cycles"]

    def _check(self, status: int) -> None:
        if self.stopping and status in (-signal.SIGINT, 128 + signal.SIGINT):
            return
        if status < 0:
            raise Failure(f"the simulator was ended by signal {-status}", 128 - status)
        if status:
            raise Failure(f"the simulator failed with status {status}", status)
