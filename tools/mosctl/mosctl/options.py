"""The arguments that several commands share, and the source or target that they describe."""

import math
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import AbstractContextManager
from pathlib import Path

from .capture import Capture
from .channel import Channel, open_channel
from .elf import is_elf
from .errors import Failure
from .port import DEFAULT_BAUD, Port, known_ports
from .session import Session
from .simulator import Simulator
from .sources import Source
from .symbols import Symbols

SIMULATED_SECONDS = 3


def seconds(text: str) -> float:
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


def add_simulator(parser: ArgumentParser) -> None:
    parser.epilog = "Options after -- go to the simulator."
    parser.add_argument(
        "--sim", default="sam7sim", metavar="PATH", help="the simulator (default: from PATH)"
    )


def _add_line(parser: ArgumentParser, metavar: str, kinds: str) -> None:
    parser.add_argument("source", metavar=metavar, help=f"{kinds} or an ELF image to simulate")
    parser.add_argument(
        "--baud", type=_baud, default=DEFAULT_BAUD, help="of a port (default: %(default)s)"
    )
    add_simulator(parser)


def add_source(
    parser: ArgumentParser, on_port: str, on_image: str = f"{SIMULATED_SECONDS} simulated seconds"
) -> None:
    """For a command that listens. The two texts say for how long it does so by default."""
    _add_line(parser, "SOURCE", "a serial port, a capture,")
    parser.add_argument(
        "--seconds",
        type=seconds,
        help=f"how long to listen; 0 is until Ctrl-C (default: {on_port} on a port,"
        f" {on_image} for an image)",
    )


def add_target(parser: ArgumentParser) -> None:
    """For a command that sends requests: see connect()."""
    _add_line(parser, "TARGET", "a serial port,")
    parser.set_defaults(seconds=None)


def add_elf(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--elf", type=Path, metavar="FILE", help="the firmware's image, for names and lines"
    )


def add_output(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help=purpose)


def add_currents(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--currents", type=Path, metavar="FILE", help="your own table for the estimate of energy"
    )


def open_source(args: Namespace, simulated_seconds: float = SIMULATED_SECONDS) -> Source:
    path = Path(args.source)
    if path.is_file() and is_elf(path):
        limit = simulated_seconds if args.seconds is None else args.seconds
        return Simulator(args.sim, path, limit, args.sim_options)
    if args.sim_options:
        raise Failure(f"options after -- are for the simulator, and {path} is not an ELF image")
    if path.is_char_device() or re.fullmatch(r"COM\d+", args.source):
        return Port(args.source, args.baud)
    if not path.exists():
        raise Failure(f"{path}: no such file or serial port ({known_ports()})")
    return Capture(path)


def open_session(args: Namespace, simulated_seconds: float = SIMULATED_SECONDS) -> Session:
    """For a command that has add_source() and add_elf()."""
    source = open_source(args, simulated_seconds)
    image = Path(args.source) if isinstance(source, Simulator) else None
    return Session(source, Symbols(args.elf or image))


def connect(args: Namespace) -> AbstractContextManager[Channel]:
    """For a command that has add_target()."""
    return open_channel(Session(open_source(args, simulated_seconds=0)))
