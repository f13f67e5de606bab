"""An image running on sam7sim."""

import json
import math
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from .errors import Failure
from .sources import Pieces, Source

LED_PINS = {"LED1": "PA18", "LED2": "PA17"}
_PIECE_SIZE = 1 << 16
_GRACE_SECONDS = 2


class Simulator(Source):
    def __init__(self, program: str, image: Path, seconds: float, options: Sequence[str]) -> None:
        super().__init__()
        self.keyboard = False  # whether our standard input goes to the target
        self.led_changes: dict[str, int] = {}  # by pin, once the run has ended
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
                    while data := process.stdout.read(_PIECE_SIZE):
                        yield data
                except BaseException:
                    process.kill()
                    raise
            self._read_report(report)
        self._check(process.returncode)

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
        try:
            return subprocess.Popen(
                command,
                bufsize=0,
                stdin=None if self.keyboard else subprocess.DEVNULL,
                stdout=subprocess.PIPE,
            )
        except OSError as error:
            raise Failure(
                f"cannot start the simulator {command[0]}: {error.strerror};"
                " `make sam7sim` builds it and --sim names it"
            ) from error

    def _read_report(self, path: Path) -> None:
        try:
            edges = json.loads(path.read_bytes())["edges"]
        except (OSError, ValueError):
            return  # it failed before it could write one, and _check() says so
        self.led_changes = {pin: edges[pin] for pin in LED_PINS.values()}

    def _check(self, status: int) -> None:
        if self.stopping and status in (-signal.SIGINT, 128 + signal.SIGINT):
            return
        if status < 0:
            raise Failure(f"the simulator was ended by signal {-status}", 128 - status)
        if status:
            raise Failure(f"the simulator failed with status {status}", status)
