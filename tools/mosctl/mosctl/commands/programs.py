"""Commands to the loader: load, programs and remove."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

from ..errors import Failure
from ..files import read_file
from ..loader import MAX_IMAGE_BYTES, BootMark, Listing, Loader, Refused, identify
from ..options import add_target, connect
from . import Command

_JSON_VERSION = 1
_ROW = "{:<12}  {:>7}  {:>8}  {:>10}  {:>10}  {:>6}  {:>5}  {}"


@contextmanager
def _progress_bar(title: str, total: int) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn

    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda sent: None
        return
    columns = TextColumn("{task.description}", markup=False), BarColumn(), DownloadColumn(True)
    with Progress(*columns, console=console) as bar:
        task = bar.add_task(title, total=total)
        yield lambda sent: bar.update(task, completed=sent)


def _add_load(parser: ArgumentParser) -> None:
    add_target(parser)
    parser.add_argument("image", type=Path, metavar="IMAGE", help="an .mpi file")
    marks = parser.add_mutually_exclusive_group()
    for flag, mark, purpose in (
        ("--boot", BootMark.MARK, "start it at every boot"),
        ("--no-boot", BootMark.UNMARK, "do not, even if it or its previous version asks for that"),
    ):
        marks.add_argument(flag, dest="mark", action="store_const", const=mark, help=purpose)
    parser.set_defaults(mark=BootMark.AS_BEFORE)


def _load(args: Namespace) -> int:
    image = read_file(args.image, MAX_IMAGE_BYTES, "a program image")
    try:
        name, version = identify(image)
        with connect(args) as channel, _progress_bar(name, len(image)) as progress:
            Loader(channel).load(image, args.mark, progress)
    except Refused as refusal:
        raise Failure(f"{args.image} is refused: {refusal}") from refusal
    print(f"Loaded {name}, version {version}: {len(image)} bytes.")
    return 0


def _add_programs(parser: ArgumentParser) -> None:
    add_target(parser)
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")


def _row(program: Listing) -> str:
    if program.problem:
        state = f"cannot run: {program.problem}"
    elif program.old:
        state = "old, until its tasks end"
    elif program.failed_at_boot:
        state = "did not start at boot: there was no room for its task"
    else:
        state = "starts at boot" if program.starts_at_boot else "ready"
    return _ROW.format(
        program.name,
        "-" if program.version is None else program.version,
        "-" if program.checksum is None else f"{program.checksum:08x}",
        "-" if program.id is None else program.id,
        f"{program.address:#010x}",
        program.flash_bytes,
        program.instances,
        state,
    )


def _programs(args: Namespace) -> int:
    with connect(args) as channel:
        loader = Loader(channel)
        programs, room = loader.programs(), loader.room()
    if args.json:
        listed = list(map(asdict, programs))
        print(json.dumps({"version": _JSON_VERSION, "programs": listed, **asdict(room)}, indent=2))
        return 0
    heading = _ROW.format("Name", "Version", "Checksum", "Id", "Address", "Flash", "Tasks", "State")
    print("\n".join([heading, *map(_row, programs)]) if programs else "No program is loaded.")
    print(f"{room.free_bytes} of {room.total_bytes} bytes free, {room.largest_bytes} in one piece.")
    return 0


def _add_remove(parser: ArgumentParser) -> None:
    add_target(parser)
    parser.add_argument("name", metavar="NAME", help="as `mosctl programs` shows it")


def _remove(args: Namespace) -> int:
    try:
        with connect(args) as channel:
            Loader(channel).remove(args.name)
    except Refused as refusal:
        raise Failure(f"cannot remove {args.name}: {refusal}") from refusal
    print(f"Removed {args.name}.")
    return 0


COMMANDS = [
    Command("load", "load a program into the target's flash, or update it", _add_load, _load),
    Command("programs", "list the loaded programs and the free flash", _add_programs, _programs),
    Command("remove", "remove a loaded program; its running tasks finish", _add_remove, _remove),
]
