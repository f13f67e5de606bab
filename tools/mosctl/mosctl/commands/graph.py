"""The graphs of programs and of processes."""

import subprocess
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import Failure
from ..files import check_outputs, write_file
from ..graphs import Graph
from ..options import add_elf, add_output, add_source, open_session
from ..output import conclude
from ..summary import summarise
from . import Command

_SUFFIXES = (".dot", ".svg", ".png", ".pdf")


def _add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, "until the first report")
    add_elf(parser)
    parser.add_argument(
        "--of", choices=("processes", "programs"), default="processes", help="default: %(default)s"
    )
    add_output(parser, f"one of {', '.join(_SUFFIXES)} (default: DOT on standard output)")


def _lay_out(dot: str, path: Path) -> bytes:
    command = ["dot", f"-T{path.suffix[1:].lower()}"]
    try:
        return subprocess.run(command, input=dot.encode(), capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        sys.stdout.write(dot)
        raise Failure(f"Graphviz drew nothing, so the graph is printed as DOT: {error}") from error


def _graph(args: Namespace) -> int:
    if args.output and args.output.suffix.lower() not in _SUFFIXES:
        raise Failure(f"{args.output}: the name must end in one of {', '.join(_SUFFIXES)}", 2)
    check_outputs([args.output], [args.source, args.elf])
    session = open_session(args)
    graphs: dict[int, Graph] = {}  # by boot, since each gives out the same pids

    def add_report() -> None:
        graphs.setdefault(session.collector.resets, Graph()).add(summarise(session))

    session.collector.on_report = add_report
    session.listen_as_asked(args.seconds)
    if not graphs:
        add_report()

    graph = graphs[max(graphs)]
    dot = graph.programs() if args.of == "programs" else graph.processes()
    if graph.tasks and args.output:
        as_it_is = args.output.suffix.lower() == ".dot"
        write_file(args.output, dot if as_it_is else _lay_out(dot, args.output))
    elif graph.tasks:
        sys.stdout.write(dot)
    conclude(session)
    return 0 if graph.tasks else 1


COMMANDS = [Command("graph", "draw who spawns, feeds and wakes whom", _add_arguments, _graph)]
