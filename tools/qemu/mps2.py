#!/usr/bin/env python3
"""Runs an image on QEMU's MPS2, with the same options and report as the simulated SAM7-P256.

QEMU cannot be told to stop at a simulated time. But it can trace the firmware's reads of the
board's cycle counter, and it writes those lines and the console's bytes to one pipe, in order.
So a run ends at the first reading past the limit, and repeats exactly.
"""

import argparse
import json
import math
import os
import re
import select
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

CLOCK_HZ = 25_000_000
LEDS = ("USERLED0", "USERLED1")
PATIENCE_SECONDS = 20  # of the host's, in which any firmware that lives reads its clock
PIECE_SIZE = 1 << 20  # more than a pipe holds, so that no read ends within a line

# An instruction takes 64 ns, and idle time is skipped. The board's Ethernet chip gets no network.
MACHINE = (
    "-M", "mps2-an385", "-icount", "shift=6,sleep=off", "-nodefaults", "-nic", "none",
    "-display", "none",
)
TRACED = ("cmsdk_apb_dualtimer_read", "cmsdk_apb_dualtimer_reset", "mps2_fpgaio_write")
TRACE_LINE = re.compile(
    rb"(?:\d+@[\d.]+:)?(%s) [^\n]*?(?:offset 0x(\w+) data 0x(\w+) size \d)?\n"
    % "|".join(TRACED).encode()
)
COUNTER_OFFSET, LEDS_OFFSET = 4, 0
EXPECTED_NOISE = re.compile(rb"qemu.*(has no peer|terminating on signal|no active timers).*\n")
NOT_TEXT = re.compile(rb"[\x80-\xff]")  # the frames of the statistics
LISTING = re.compile(rb"-{16}\nIN: \n((?:0x.*\n)*)\n")
LISTING_BEGUN = re.compile(rb"-{16}\n(IN: \n(0x.*\n)*.*)?\Z")
INSTRUCTION = re.compile(rb"^(\w+):(?:  ?[\da-f]{4})+ +(\w+)", re.MULTILINE)
CONDITIONAL_BRANCH = re.compile(rb"cbn?z|b(eq|ne|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)")


class Failure(Exception):
    """Its text is for the user."""


class Board:
    """What the trace has shown so far."""

    def __init__(self) -> None:
        self.cycles = 0
        self.led_changes = [0] * len(LEDS)
        self._counter = 0
        self._leds = 0

    def observe(self, line: re.Match[bytes]) -> None:
        if line[1].endswith(b"reset"):
            self._counter = self._leds = 0
            return
        offset, data = int(line[2], 16), int(line[3], 16)
        if line[1].endswith(b"read") and offset == COUNTER_OFFSET:
            self.cycles += (~data - self._counter) % (1 << 32)
            self._counter = ~data
        elif line[1].endswith(b"write") and offset == LEDS_OFFSET:
            for led in range(len(LEDS)):
                self.led_changes[led] += (data ^ self._leds) >> led & 1
            self._leds = data

    def report(self) -> str:
        leds = {
            f"LED{led + 1}": {"pin": pin, "changes": self.led_changes[led]}
            for led, pin in enumerate(LEDS)
        }
        times = {"cycles": self.cycles, "seconds": self.cycles / CLOCK_HZ}
        return json.dumps({"version": 1, **times, "leds": leds}, indent=2) + "\n"


class Coverage:
    """QEMU lists a block of code when it first gets there, and not which conditions held."""

    def __init__(self) -> None:
        self._addresses: set[int] = set()

    def _note(self, listing: bytes) -> None:
        conditional = 0
        for address, mnemonic in INSTRUCTION.findall(listing):
            if conditional:
                conditional -= 1
            elif not CONDITIONAL_BRANCH.fullmatch(mnemonic):
                self._addresses.add(int(address, 16))
                conditional = len(mnemonic) - 1 if mnemonic.startswith(b"it") else 0

    def sift(self, log: Iterator[bytes]) -> Iterator[bytes]:
        """Takes the listings out of the log."""
        held = b""
        for piece in log:
            parts = LISTING.split(held + piece)
            for listing in parts[1::2]:
                self._note(listing)
            rest = b"".join(parts[::2])
            begun = LISTING_BEGUN.search(rest)
            held = begun[0] if begun else b""
            yield rest.removesuffix(held)

    def report(self) -> str:
        return "sam7sim-coverage 1\n" + "".join(f"{at:#010x}\n" for at in sorted(self._addresses))


@contextmanager
def qemu_command(args: argparse.Namespace) -> Iterator[list[str]]:
    """Given the ELF file itself, QEMU would clear at each reset the RAM that must survive one."""
    objcopy = os.environ.get("CROSS_COMPILE", "arm-none-eabi-") + "objcopy"
    with tempfile.TemporaryDirectory(prefix="mos-") as folder:
        flash = f"{folder}/mos.bin"
        if subprocess.call([objcopy, "-O", "binary", args.image, flash]):
            raise Failure(f"{args.image} is not an image that can be run")
        yield [os.environ.get("QEMU") or "qemu-system-arm", *MACHINE, "-kernel", flash]


def pieces(pipe: int) -> Iterator[bytes]:
    while select.select([pipe], [], [], PATIENCE_SECONDS)[0]:
        if not (piece := os.read(pipe, PIECE_SIZE)):
            raise Failure("QEMU ended by itself")
        yield piece
    raise Failure("the firmware has stopped: it no longer reads its clock")


def follow(
    log: Iterator[bytes], board: Board, console: BinaryIO, seconds: float, until: bytes
) -> None:
    """Passes the console on, until the time is up or the text `until` has appeared."""
    limit = seconds * CLOCK_HZ or math.inf
    recent = b""
    for piece in log:
        position = 0
        for line in (*TRACE_LINE.finditer(piece), None):
            text = piece[position:line.start() if line else None]
            if until and text:
                recent = recent[-len(until):] + text
                if until in recent:
                    console.write(text[:len(text) - len(recent.partition(until)[2])])
                    return
            console.write(text)
            if line:
                position = line.end()
                board.observe(line)
                if board.cycles >= limit:
                    return
        console.flush()


def run(command: list[str], args: argparse.Namespace, board: Board, coverage: Coverage) -> None:
    """The console goes by a character device's log, which never keeps the firmware waiting."""
    reader, writer = os.pipe()
    pipe = f"/dev/fd/{writer}"
    command += ["-chardev", f"stdio,id=console,logfile={pipe}", "-serial", "chardev:console"]
    command += ["-D", pipe, *(word for event in TRACED for word in ("-trace", event))]
    log = pieces(reader)
    if args.coverage:
        command += ["-d", "in_asm"]
        log = coverage.sift(log)
    with ExitStack() as stack:
        console = sys.stdout.buffer
        if args.dbgu != "stdio":
            console = stack.enter_context(open(args.dbgu.removeprefix("file:"), "wb"))
        messages = stack.enter_context(tempfile.TemporaryFile())
        qemu = subprocess.Popen(
            command + args.qemu_args, stdout=subprocess.DEVNULL, stderr=messages, pass_fds=[writer]
        )
        os.close(writer)
        try:
            follow(log, board, console, args.seconds, args.until.encode())
        except KeyboardInterrupt:
            pass
        finally:
            os.close(reader)
            qemu.terminate()
            qemu.wait()
            messages.seek(0)
            sys.stderr.buffer.write(EXPECTED_NOISE.sub(b"", messages.read()))


def serve_gdb(command: list[str], args: argparse.Namespace) -> int:
    """Standard I/O belongs to GDB, which shows what it gets on standard error."""
    command += ["-chardev", "null,id=console,logfile=/dev/fd/2", "-serial", "chardev:console"]
    command += ["-S", "-gdb", "stdio", *args.qemu_args]
    with subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0) as qemu:
        assert qemu.stderr
        try:
            while piece := qemu.stderr.read(PIECE_SIZE):
                sys.stderr.buffer.write(EXPECTED_NOISE.sub(b"", NOT_TEXT.sub(b"", piece)))
                sys.stderr.buffer.flush()
        finally:
            qemu.terminate()
    return qemu.returncode


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("image", help="the firmware's ELF file")
    parser.add_argument("--seconds", type=float, default=0, help="simulated; 0 is until Ctrl-C")
    parser.add_argument("--dbgu", default="stdio", help="the console: stdio or file:PATH")
    parser.add_argument("--until", default="", help="stop once the console has shown this text")
    parser.add_argument("--report", type=Path, help="write the time and the LEDs here, as JSON")
    parser.add_argument("--coverage", type=Path, help="list the executed instructions here")
    parser.add_argument(
        "--qemu", dest="qemu_args", action="append", default=[], metavar="WORD",
        help="one more word for QEMU's command line, as in --qemu=-d --qemu=guest_errors",
    )
    parser.add_argument(
        "--gdb", action="store_true",
        help="wait at reset for a GDB on standard I/O; the console goes to standard error",
    )
    args = parser.parse_args()
    if not 0 <= args.seconds < math.inf:
        parser.error("--seconds takes a number of seconds, such as 0.5 or 10")
    if args.dbgu != "stdio" and not args.dbgu.startswith("file:"):
        parser.error("--dbgu takes stdio or file:PATH")
    return args


def main() -> int:
    args, board, coverage = arguments(), Board(), Coverage()
    for number in (signal.SIGTERM, signal.SIGHUP):  # so that QEMU is stopped too
        signal.signal(number, signal.default_int_handler)
    try:
        with qemu_command(args) as command:
            if args.gdb:
                return serve_gdb(command, args)
            run(command, args, board, coverage)
        if args.report:
            args.report.write_text(board.report())
        if args.coverage:
            args.coverage.write_text(coverage.report())
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (Failure, OSError) as failure:
        print(f"mps2: {failure}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
