"""What each command does."""

import json
import re
import sys
from argparse import Namespace
from contextlib import closing
from pathlib import Path

from . import tables
from .capture import Capture, Recorder
from .errors import Failure
from .port import Port, known_ports
from .session import Session
from .simulator import LED_PINS, Simulator
from .sources import Source
from .summary import Json, summarise
from .symbols import Symbols, is_elf
from .text import plain, plain_lines

SIMULATED_SECONDS = 3
PORT_PATIENCE_SECONDS = 10


def tell(message: str) -> None:
    sys.stdout.flush()
    print(f"mosctl: {plain(message)}", file=sys.stderr)


class _ConsoleEcho:
    """Shows the target's console as it comes. If the reader goes away, the listening ends."""

    def __init__(self, session: Session) -> None:
        self._source = session.source
        self._ending = ""
        session.on_text = self._write

    def _write(self, text: str) -> None:
        text = plain_lines(text)
        if text:
            self._ending = "\n" if text.endswith("\n") else "\n\n"
        try:
            print(text, end="", flush=True)
        except BrokenPipeError:
            if not self._source.stopping:
                self._source.stop()

    def finish(self) -> None:
        """Leaves an empty line below the console's text."""
        print(self._ending, end="")


def _open_source(args: Namespace, simulated_seconds: float) -> Source:
    path = Path(args.source)
    if path.is_file() and is_elf(path):
        seconds = simulated_seconds if args.seconds is None else args.seconds
        return Simulator(args.sim, path, seconds, args.sim_options)
    if args.sim_options:
        raise Failure(f"options after -- are for the simulator, and {path} is not an ELF image")
    if path.is_char_device() or re.fullmatch(r"COM\d+", args.source):
        return Port(args.source, args.baud)
    if not path.exists():
        raise Failure(f"{path}: no such file or serial port ({known_ports()})")
    return Capture(path)


def _as_json(summary: Json) -> str:
    return json.dumps(summary, indent=2) + "\n"


def _conclude(session: Session) -> None:
    for notice in session.notices():
        tell(notice)
    if session.failure:
        raise session.failure


def stats(args: Namespace) -> int:
    source = _open_source(args, SIMULATED_SECONDS)
    symbols = Symbols(args.elf or (Path(args.source) if isinstance(source, Simulator) else None))
    session = Session(source)
    if not isinstance(source, Port):
        session.listen()
    elif args.seconds is None:
        session.listen(PORT_PATIENCE_SECONDS, until_reported=True)
    else:
        session.listen(args.seconds)

    summary = summarise(session, symbols)
    sys.stdout.write(_as_json(summary) if args.format == "json" else tables.render(summary))
    _conclude(session)
    return 0 if session.collector.snapshot else 1


def record(args: Namespace) -> int:
    source = _open_source(args, SIMULATED_SECONDS)
    if args.capture.exists() and Path(args.source).exists() and args.capture.samefile(args.source):
        raise Failure(f"{args.capture} is the source itself")
    session = Session(source)
    echo = _ConsoleEcho(session)
    with closing(Recorder(args.capture, args.force)) as recorder:
        session.on_bytes = recorder.write
        session.listen((args.seconds or 0) if isinstance(source, Port) else 0)
    echo.finish()

    received = session.decoder.counts.bytes
    if received:
        print(f"{args.capture}: {received:,} bytes; whole reports: {session.collector.reports:,}")
    _conclude(session)
    return 0 if received else 1


def run(args: Namespace) -> int:
    simulator = Simulator(args.sim, args.image, args.seconds, args.sim_options)
    simulator.keyboard = True
    session = Session(simulator)
    echo = _ConsoleEcho(session)
    try:
        symbols = Symbols(args.image)
    except Failure as failure:
        symbols, session.failure = Symbols(), failure
    else:
        session.listen()

    summary = summarise(session, symbols)
    summary["leds"] = [
        {"name": name, "pin": pin, "changes": simulator.led_changes[pin]}
        for name, pin in LED_PINS.items()
        if simulator.led_changes
    ]
    try:
        if args.json:
            args.json.write_text(_as_json(summary))
    except OSError as error:
        raise Failure(f"cannot write {args.json}: {error.strerror}") from error
    finally:
        echo.finish()
        sys.stdout.write(tables.render(summary).lstrip("\n"))
        _conclude(session)
    return 0
