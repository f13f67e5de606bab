"""The simulated board of ADAPTER=sim, whose flash lives in a file."""

import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Thread

from flash_diagnosis import Failure
from mosctl.link import Decoder
from mosctl.text import plain_lines


class Board:
    def __init__(self, simulator: str, flash_file: str, arguments: list[str]) -> None:
        self._command = [simulator, "--flash", flash_file, *arguments]

    @contextmanager
    def powered(self, with_console: bool) -> Iterator[int]:
        """Gives the JTAG port. Like silicon, the board puts up with whatever firmware it holds."""
        options = ["--jtag", "0", "--lenient", "--dbgu", "pty" if with_console else "none"]
        try:
            process = subprocess.Popen(
                self._command + options, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE,
                errors="replace", start_new_session=True,
            )
        except OSError as error:
            raise Failure(f"cannot run {self._command[0]}: {error.strerror}") from error
        messages = process.stderr or iter(())
        relay = Thread(target=sys.stderr.writelines, args=(messages,))
        try:
            for line in messages:
                sys.stderr.write(line)
                if listening := re.search(r"JTAG is on 127\.0\.0\.1:(\d+)", line):
                    break
            else:
                raise Failure("the simulator did not start: its message is above")
            relay.start()
            yield int(listening[1])
        finally:
            process.terminate()
            process.wait()
            if relay.is_alive():
                relay.join()

    def show_first_second(self) -> None:
        """Powers the board up afresh, and prints its console without the statistics frames."""
        boot = subprocess.run(
            [*self._command, "--seconds", "1"], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE
        )
        text = "".join(piece for piece in Decoder().feed(boot.stdout) if isinstance(piece, str))
        print(plain_lines(text).rstrip("\n") or "(nothing)", flush=True)
        if boot.returncode:
            raise Failure("the simulator stopped the firmware: its message is above")
