"""Commands to the target: ping, spawn, kill and power."""

import struct
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from ..errors import Failure
from ..options import add_target, connect
from ..records import NAME_BYTES
from . import Command

PING, SPAWN, KILL, POWER_FLOOR = range(4)
_NO_COMMANDS = "the firmware takes no commands; for that it needs CONFIG_HOST_COMMANDS"


def _word(text: str) -> int:
    try:
        if 0 <= int(text, 0) < 1 << 32:
            return int(text, 0)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a whole number from 0 to {(1 << 32) - 1}")


def _ask(args: Namespace, kind: int, data: bytes, meanings: dict[str, str]) -> int:
    with connect(args) as channel:
        reply = channel.request(kind, data)
    if reply.error:
        meanings = {
            "ENOSYS": _NO_COMMANDS,
            "EPROTO": "the firmware speaks another version of the link: use its release's mosctl",
            **meanings,
        }
        raise Failure(meanings.get(reply.error, f"the target refused with {reply.error}"))
    return reply.result


def _ping(args: Namespace) -> int:
    _ask(args, PING, b"", {})
    print("The target answers.")
    return 0


def _add_spawn(parser: ArgumentParser) -> None:
    add_target(parser)
    parser.add_argument("program", metavar="PROGRAM", help="its name, or its id")
    parser.add_argument("--argument", type=_word, default=0, help="a number for the task")


def _spawn(args: Namespace) -> int:
    by_id = args.program.isdecimal() and int(args.program) < 1 << 32
    name = b"" if by_id else args.program.encode(errors="replace")
    if not args.program:
        raise Failure("the name of the program is empty")
    data = struct.pack(f"<{NAME_BYTES}sII", name, int(args.program) if by_id else 0, args.argument)
    pid = _ask(args, SPAWN, data, {
        "ENOENT": f"the target has no program {args.program}; `mosctl stats` lists them",
        "EBUSY": f"{args.program} is a static task, and it is still running",
        "EAGAIN": "the target has reached its limit of tasks",
        "ENOMEM": "the target has no memory left for the task",
        "E2BIG": f"{args.program} is larger than all of the target's task memory",
    })
    print(pid)
    return 0


def _add_kill(parser: ArgumentParser) -> None:
    add_target(parser)
    parser.add_argument("pid", type=_word, metavar="PID")


def _kill(args: Namespace) -> int:
    _ask(args, KILL, struct.pack("<I", args.pid), {
        "ESRCH": f"the target has no live task {args.pid}",
        "EPERM": f"task {args.pid} is the one that answers the host",
    })
    return 0


def _add_power(parser: ArgumentParser) -> None:
    add_target(parser)
    parser.add_argument("floor", type=_word, metavar="PRIORITY", help="0 lets every task run")


def _power(args: Namespace) -> int:
    too_high = f"priority {args.floor} is above that of the task that answers the host"
    _ask(args, POWER_FLOOR, struct.pack("<I", args.floor), {
        "ENOSYS": f"{_NO_COMMANDS} and CONFIG_POWER_FLOOR",
        "EDEADLK": too_high,
        "EINVAL": too_high,
    })
    return 0


COMMANDS = [
    Command("ping", "check that the target answers requests", add_target, _ping),
    Command("spawn", "start a task on the target, and print its pid", _add_spawn, _spawn),
    Command("kill", "end a task on the target", _add_kill, _kill),
    Command("power", "hold back the target's tasks below a priority", _add_power, _power),
]
