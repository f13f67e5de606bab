"""The commands that listen and print: stats, faults, record and run."""

import json
import sys
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from .. import sheets, tables
from ..capture import Recorder
from ..clock import Json
from ..currents import Currents
from ..errors import Failure
from ..files import check_outputs, write_file
from ..options import (
    SIMULATED_SECONDS, add_currents, add_elf, add_output, add_simulator, add_source, open_session,
    open_source, seconds,
)
from ..output import conclude, tell
from ..session import Session
from ..simulator import Simulator
from ..summary import summarise
from ..symbols import Symbols
from ..text import plain_lines
from . import Command

_CSV_TABLES = ("tasks", "programs", "stacks", "arenas", "faults", "overhead", "streams", "devices")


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


def _as_json(summary: Json) -> str:
    return json.dumps(summary, indent=2) + "\n"


def _listen(args: Namespace, currents: Currents | None = None) -> tuple[Session, Json]:
    session = open_session(args)
    session.listen_as_asked(args.seconds)
    return session, summarise(session, currents)


def _stats(args: Namespace) -> int:
    if args.table and args.format != "csv":
        raise Failure("--table is for --format csv", status=2)
    session, summary = _listen(args, Currents.read(args.currents))
    if args.format == "csv":
        sys.stdout.write(sheets.render(summary[args.table or "tasks"]))
    else:
        sys.stdout.write(_as_json(summary) if args.format == "json" else tables.render(summary))
    conclude(session)
    return 0 if session.collector.snapshot else 1


def _faults(args: Namespace) -> int:
    session, summary = _listen(args)
    found = [fault for fault in (*summary["faults"], summary["panic"]) if fault]
    sys.stdout.write(tables.render_faults(summary))
    if session.collector.reports and not found:
        print("No fault was reported.")
    if found and not any(fault["function"] for fault in found) and not args.elf:
        tell("--elf names the firmware's image, which gives the function and the line")
    conclude(session)
    return 0 if session.collector.snapshot else 1


def _record(args: Namespace) -> int:
    source = open_source(args)
    check_outputs([args.capture], [args.source])
    session = Session(source)
    echo = _ConsoleEcho(session)
    with closing(Recorder(args.capture, args.force)) as recorder:
        session.on_bytes = recorder.write
        session.listen_as_asked(args.seconds, until_reported=False)
    echo.finish()

    received = session.decoder.counts.bytes
    if received:
        print(f"{args.capture}: {received:,} bytes; whole reports: {session.collector.reports:,}")
    conclude(session)
    return 0 if received else 1


def _run(args: Namespace) -> int:
    check_outputs([args.output], [args.image, args.currents])
    currents = Currents.read(args.currents)
    simulator = Simulator(args.sim, args.image, args.seconds, args.sim_options)
    simulator.keyboard = True
    session = Session(simulator)
    echo = _ConsoleEcho(session)
    try:
        session.symbols = Symbols(args.image)
    except Failure as failure:
        session.failure = failure
    else:
        session.listen()

    summary = summarise(session, currents)
    summary["leds"] = simulator.leds
    try:
        if args.output:
            write_file(args.output, _as_json(summary))
    finally:
        echo.finish()
        sys.stdout.write(tables.render(summary).lstrip("\n"))
        conclude(session)
    return 0


def _add_stats(parser: ArgumentParser) -> None:
    add_source(parser, "until the first report")
    add_elf(parser)
    parser.add_argument("--format", choices=("table", "json", "csv"), default="table")
    parser.add_argument("--table", choices=_CSV_TABLES, help="of CSV (default: tasks)")
    add_currents(parser)
    parser.add_argument(
        "--json", dest="format", action="store_const", const="json", help="--format json"
    )


def _add_faults(parser: ArgumentParser) -> None:
    add_source(parser, "until the first report")
    add_elf(parser)


def _add_record(parser: ArgumentParser) -> None:
    add_source(parser, "until Ctrl-C")
    parser.add_argument("capture", type=Path, metavar="CAPTURE", help="the file to write")
    parser.add_argument("--force", action="store_true", help="replace CAPTURE if it exists")


def _add_run(parser: ArgumentParser) -> None:
    parser.add_argument("image", type=Path, metavar="IMAGE", help="the firmware's ELF file")
    parser.add_argument(
        "--seconds",
        type=seconds,
        default=SIMULATED_SECONDS,
        help="simulated seconds; 0 is until Ctrl-C (default: %(default)s)",
    )
    add_output(parser, "also write the statistics here, as JSON")
    add_currents(parser)
    add_simulator(parser)


COMMANDS = [
    Command("stats", "print the latest statistics", _add_stats, _stats),
    Command("faults", "print the faults, with function and line", _add_faults, _faults),
    Command("record", "show the console and save the line as a capture", _add_record, _record),
    Command("run", "simulate an image: its console, then its statistics and LEDs", _add_run, _run),
]
