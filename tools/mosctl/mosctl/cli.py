"""The command line."""

import io
import os
import signal
import sys
from argparse import ArgumentParser
from importlib import metadata
from pathlib import Path

from . import commands
from .errors import Failure
from .output import tell

_DESCRIPTION = "Watch, measure and command a system that runs MOS."


def _version() -> str:
    try:
        return Path(__file__).resolve().parents[3].joinpath("VERSION").read_text().strip()
    except (OSError, IndexError):
        return metadata.version("mosctl")


def _parser() -> ArgumentParser:
    # Without abbreviations, a later option cannot change what an existing script means.
    parser = ArgumentParser(prog="mosctl", description=_DESCRIPTION, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"mosctl {_version()}")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for command in commands.find_all():
        subparser = subparsers.add_parser(
            command.name, help=command.purpose, description=command.purpose, allow_abbrev=False
        )
        subparser.set_defaults(command=command.run)
        command.add_arguments(subparser)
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
            tell(str(failure))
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
