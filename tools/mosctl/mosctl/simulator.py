"""An image running on sam7sim."""

import json
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .errors import Failure
from .sources import Pieces, Source

LED_PINS = {"LED1": "PA18", "LED2": "PA17"}
_PIECE_SIZE = 1 << 16


class Simulator(Source):
    def __init__(self, program: str, image: Path, seconds: float, options: Sequence[str]) -> None:
        super().__init__()
        self.keyboard = False  # whether our standard input goes to the target
        self.led_changes: dict[str, int] = {}  # by pin, once the run has ended
        self._command = [program, "--seconds", f"{seconds:.9f}", "--dbgu", "stdio", *options]
        self._options = list(options)
        self._image = image
        self._process: subprocess.Popen[bytes] | None = None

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
        if self._process and not self.stopping:
            self._process.send_signal(signal.SIGINT)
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
            # In a session of its own it hears of Ctrl-C once, from stop().
            return subprocess.Popen(
                command,
                bufsize=0,
                stdin=None if self.keyboard else subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                start_new_session=True,
            )
        except OSError as error:
            raise Failure(
                f"cannot start the simulator {command[0]}: {error.strerror};"
                " `make sam7sim` builds it and --sim names it"
            ) from error

    def _read_report(self, path: Path) -> None:
        try:
            pins = json.loads(path.read_bytes())["pins"]
        except (OSError, ValueError):
            return  # it failed before it could write one, and _check() says so
        self.led_changes = {pin: pins.get(pin, {}).get("edges", 0) for pin in LED_PINS.values()}

    def _check(self, status: int) -> None:
        if self.stopping and status in (-signal.SIGINT, 128 + signal.SIGINT):
            return
        if status < 0:
            raise Failure(f"the simulator was ended by signal {-status}", 128 - status)
        if status:
            raise Failure(f"the simulator failed with status {status}", status)
