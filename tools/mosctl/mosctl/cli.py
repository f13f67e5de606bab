"""The command line."""

import io
import math
import os
import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError
from importlib import metadata
from pathlib import Path

from . import commands
from .errors import Failure
from .port import DEFAULT_BAUD

_DESCRIPTION = "Read the console and the statistics of a system that runs MOS."
_SIM_OPTIONS = "Options after -- go to the simulator."


def _version() -> str:
    try:
        return Path(__file__).resolve().parents[3].joinpath("VERSION").read_text().strip()
    except (OSError, IndexError):
        return metadata.version("mosctl")


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds, such as 0.5 or 10")


def _baud(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError(f"{text!r} is not a baud rate, such as {DEFAULT_BAUD}")
    return int(text)


def _add_simulator(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--sim", default="sam7sim", metavar="PATH", help="the simulator (default: from PATH)"
    )


def _add_source(parser: ArgumentParser, port_default: str) -> None:
    parser.add_argument(
        "source", metavar="SOURCE", help="a serial port, a capture, or an ELF image to simulate"
    )
    parser.add_argument(
        "--baud", type=_baud, default=DEFAULT_BAUD, help="of a port (default: %(default)s)"
    )
    parser.add_argument(
        "--seconds",
        type=_seconds,
        help=f"how long to listen; 0 is until Ctrl-C (default: {port_default} on a port,"
        f" {commands.SIMULATED_SECONDS} simulated seconds for an image)",
    )
    _add_simulator(parser)


def _add_stats(parser: ArgumentParser) -> None:
    _add_source(parser, "until the first report")
    parser.add_argument("--elf", type=Path, help="the firmware's image, for names of functions")
    parser.add_argument("--format", choices=("table", "json"), default="table")
    parser.add_argument(
        "--json", dest="format", action="store_const", const="json", help="--format json"
    )
    parser.set_defaults(command=commands.stats)


def _add_record(parser: ArgumentParser) -> None:
    _add_source(parser, "until Ctrl-C")
    parser.add_argument("capture", type=Path, metavar="CAPTURE", help="the file to write")
    parser.add_argument("--force", action="store_true", help="replace CAPTURE if it exists")
    parser.set_defaults(command=commands.record)


def _add_run(parser: ArgumentParser) -> None:
    parser.add_argument("image", type=Path, metavar="IMAGE", help="the firmware's ELF file")
    parser.add_argument(
        "--seconds",
        type=_seconds,
        default=commands.SIMULATED_SECONDS,
        help="simulated seconds; 0 is until Ctrl-C (default: %(default)s)",
    )
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the statistics here")
    _add_simulator(parser)
    parser.set_defaults(command=commands.run)


def _parser() -> ArgumentParser:
    # Without abbreviations, a later option cannot change what an existing script means.
    parser = ArgumentParser(prog="mosctl", description=_DESCRIPTION, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"mosctl {_version()}")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, add, purpose in (
        ("stats", _add_stats, "print the latest statistics"),
        ("record", _add_record, "show the console and save the line as a capture"),
        ("run", _add_run, "simulate an image: its console, then its statistics and LEDs"),
    ):
        add(
            subparsers.add_parser(
                name, help=purpose, description=purpose, epilog=_SIM_OPTIONS, allow_abbrev=False
            )
        )
    return parser


def main() -> int:
    words = sys.argv[1:]
    ours = words[: words.index("--")] if "--" in words else words
    args = _parser().parse_args(ours)
    args.sim_options = words[len(ours) + 1:]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            return int(args.command(args))
        except Failure as failure:
            commands.tell(str(failure))
            return failure.status
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        # Keeps the interpreter from complaining when it flushes once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        print(f"mosctl: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
