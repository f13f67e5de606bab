"""GDB commands that know the tasks of MOS. 'make debug' loads them; so does 'source' in GDB."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import gdb

sys.path.append(str(Path(__file__).resolve().parent))  # GDB does not look beside a script

from gdb_context import saved_registers  # noqa: E402
from gdb_kernel import (  # noqa: E402
    ENDED, UNSTARTED, address_of, all_tasks, has, is_running, label_of, name_of, state_of,
    symbol_at,
)


def set_registers(registers: dict[str, int]) -> None:
    for name, value in registers.items():
        gdb.newest_frame().select()
        gdb.execute(f"set var ${name} = {value}", to_string=True)


@contextmanager
def registers_of(task: gdb.Value) -> Iterator[None]:
    """Lends the halted core the registers of a task that is switched out."""
    if int(task["blocked"]) & (ENDED | UNSTARTED):
        raise gdb.GdbError(f"task {label_of(task)} has no stack: it has ended or not yet started")
    borrowed = {} if is_running(task) else saved_registers(task)
    own = {name: int(gdb.newest_frame().read_register(name)) % (1 << 32) for name in borrowed}
    try:
        set_registers(borrowed)
        gdb.newest_frame().select()
        yield
    finally:
        set_registers(own)


def tasks_named(word: str) -> list[gdb.Value]:
    if word == "all":
        return [task for task in all_tasks() if not int(task["blocked"]) & (ENDED | UNSTARTED)]
    found = [task for task in all_tasks() if word in (str(int(task["pid"])), name_of(task))]
    if not found:
        raise gdb.GdbError(f"no task has the pid or name '{word}': see 'mos tasks'")
    return found


def visit(word: str, action: Callable[[gdb.Value], object]) -> None:
    for task in tasks_named(word):
        print(f"Task {label_of(task)}:")
        with registers_of(task):
            action(task)


def depth_of(task: gdb.Value) -> int:
    """The frames down to the task's entry. GDB would go on into what is not a frame."""
    program = task["program"] if has(task, "program") else 0
    entry = symbol_at(int(program["config"]["entry"]) & ~1) if int(program) else "idle_loop"
    frame, depth = gdb.newest_frame(), 1
    while frame.type() == gdb.INLINE_FRAME or frame.name() != entry:
        frame = frame.older()
        if not frame or frame.pc() == address_of("mos_task_exit") or not frame.name():
            break
        depth += 1
    return depth


class Command(gdb.Command):  # type: ignore[misc]
    def __init__(self, name: str, prefix: bool = False) -> None:
        super().__init__(name, gdb.COMMAND_STACK, gdb.COMPLETE_NONE, prefix)

    def invoke(self, arguments: str, from_tty: bool) -> None:
        try:
            self.run(arguments)
        except gdb.error as error:
            raise gdb.GdbError(str(error)) from error

    def run(self, arguments: str) -> None:
        gdb.execute("help mos")


class Mos(Command):
    """Look at the tasks of MOS."""


class Start(Command):
    """Boot the board afresh and stop in the root task."""

    def run(self, arguments: str) -> None:
        if gdb.newest_frame().pc():
            on_qemu = gdb.newest_frame().architecture().registers().find("xpsr")
            gdb.execute(f"monitor {'system_reset' if on_qemu else 'mos_restart'}", to_string=True)
            gdb.execute("maintenance flush register-cache", to_string=True)
        try:
            gdb.decode_line("mos_root")
            gdb.execute("thbreak mos_root")
        except gdb.error:  # the compiler has left nothing of it
            gdb.execute("thbreak root_main")
        gdb.execute("continue")


class Tasks(Command):
    """List the tasks, and what each waits for."""

    def run(self, arguments: str) -> None:
        rows = [("pid", "name", "priority", "state", "waits for")] + [
            (str(int(task["pid"])), name_of(task), str(int(task["urgency"]["priority"])),
             *state_of(task))
            for task in all_tasks()
        ]
        for row in rows:
            print("{:>6}  {:16} {:>8}  {:10} {}".format(*row).rstrip())


class Backtrace(Command):
    """Print the backtrace of a task, or of all.
    Usage: mos backtrace [PID | NAME | all] [full]"""

    def run(self, arguments: str) -> None:
        word, _, options = arguments.partition(" ")
        visit(word or "all", lambda task: gdb.execute(f"backtrace {options} {depth_of(task)}"))


class Apply(Command):
    """Run a command that does not resume the core, with the registers of a task.
    Usage: mos apply PID | NAME | all COMMAND"""

    def run(self, arguments: str) -> None:
        word, _, command = arguments.partition(" ")
        if not command:
            raise gdb.GdbError("usage: mos apply PID | NAME | all COMMAND")
        visit(word, lambda _: gdb.execute(command))


# Written one at a time, sp and lr never reach the core through OpenOCD 0.12.
gdb.execute("set remote set-register-packet off")

Mos("mos", prefix=True)
Start("mos start")
Tasks("mos tasks")
Backtrace("mos backtrace")
Apply("mos apply")
