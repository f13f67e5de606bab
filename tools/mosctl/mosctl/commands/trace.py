"""The trace, as a file for Perfetto and as a picture."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from .. import perfetto
from ..errors import Failure
from ..files import check_outputs, write_file
from ..options import add_elf, add_output, add_source, open_session, seconds
from ..output import conclude
from ..timeline import Timeline
from . import Command

_PICTURE_SUFFIXES = (".png", ".svg")


def _add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, "until the first report")
    add_elf(parser)
    add_output(parser, "JSON for Perfetto")
    parser.add_argument("--picture", type=Path, metavar="FILE", help="a timeline, .png or .svg")
    parser.add_argument(
        "--start", type=seconds, metavar="SECONDS",
        help="of the picture, since boot (default: that of the longest unbroken stretch)",
    )
    parser.add_argument(
        "--length", type=seconds, metavar="SECONDS", help="of the picture (default: the stretch's)"
    )


def _draw(args: Namespace, timeline: Timeline) -> None:
    from .. import picture

    stretch = max(timeline.stretches, key=lambda stretch: stretch.end - stretch.start)
    if args.start is not None:
        stretch = next((s for s in timeline.stretches if s.end > args.start), stretch)
    start = stretch.start if args.start is None else args.start
    panel = picture.Panel("", timeline, start, start + args.length if args.length else stretch.end)
    if panel.end <= start or not panel.rows():
        raise Failure(
            f"nothing to draw from {start:.6f} s on;"
            f" there are events from {stretch.start:.6f} s to {stretch.end:.6f} s"
        )
    write_file(args.picture, picture.render([panel], args.picture.suffix[1:].lower()))


def _trace(args: Namespace) -> int:
    if not args.output and not args.picture:
        raise Failure("say what to write, with --output, --picture or both", status=2)
    if args.picture and args.picture.suffix.lower() not in _PICTURE_SUFFIXES:
        raise Failure(f"{args.picture}: the name of a picture ends in .png or .svg", status=2)
    if not args.picture and (args.start, args.length) != (None, None):
        raise Failure("--start and --length are for --picture", status=2)
    check_outputs([args.output, args.picture], [args.source, args.elf])
    session = open_session(args)
    timeline = Timeline(session.collector, session.symbols)
    session.listen_as_asked(args.seconds)
    timeline.finish()

    if timeline.events:
        print(
            f"Events: {timeline.events:,}; lost: {timeline.lost:,};"
            f" unbroken stretches: {len(timeline.stretches):,}"
        )
        if args.output:
            write_file(args.output, perfetto.render(timeline))
        if args.picture:
            _draw(args, timeline)
    conclude(session)
    if session.collector.reports and not timeline.events:
        raise Failure("the firmware sent no trace; for that it needs CONFIG_TRACE")
    return 0 if timeline.events else 1


COMMANDS = [Command("trace", "write the trace for Perfetto, or draw it", _add_arguments, _trace)]
