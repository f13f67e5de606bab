"""GDB commands that know the tasks of MOS. 'make debug' loads them; so does 'source' in GDB."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import gdb

# The bits of mos_task.blocked, from kernel/sched/sched.h.
WAITING, CLAIMING, SUSPENDED, UNSTARTED, ENDED = (1 << bit for bit in range(5))
HELD = 1 << 7

# From include/mos/private/object.h.
SEAL_KIND_SHIFT = 26
SEAL_KINDS = ("program", "sem", "mutex", "flags", "queue", "stream", "pool", "timer", "work", "io")
SEAL_REACH = 64  # no wait queue lies farther into its object

# The kernel's own wait queues.
PURPOSES = {
    "joiners": "the end of task {word}",
    "listeners": "a stream request",
    "idle_worker": "work",
    "wait_any_waiters": "any of several objects",
}

# What a switch saves on the stack, from arch/arm/context_stack.inc and syscall.S.
Layout = tuple[str, ...]
FULL_FRAME: Layout = ("psr", "pc", *(f"r{n}" for n in range(13)), "lr")
CALL_FRAME: Layout = ("psr", "pc", *(f"r{n}" for n in range(4, 12)), "lr")
ARMV7M_FRAME: Layout = ("r0", "r1", "r2", "r3", "r12", "lr", "pc", "psr")
ARMV7M_PADDED = 1 << 9


def has(value: gdb.Value, member: str) -> bool:
    return any(field.name == member for field in value.type.strip_typedefs().fields())


def word_at(address: int) -> int:
    return int.from_bytes(gdb.selected_inferior().read_memory(address, 4).tobytes(), "little")


def symbol_at(address: int) -> str | None:
    """The variable or function that holds the address, without the suffix that LTO may add."""
    answer = gdb.execute(f"info symbol {address}", to_string=True)
    found = re.match(r"(\w+)\S* (\+ \d+ )?in section", answer)
    return found[1] if found else None


def kernel(member: str) -> gdb.Value:
    return gdb.parse_and_eval("kernel")[member]


def static_tasks() -> list[gdb.Value]:
    program = gdb.lookup_type("struct mos_program")
    table = range(address_of("mos_programs_start"), address_of("mos_programs_end"), program.sizeof)
    return [gdb.Value(address).cast(program.pointer())["own_task"] for address in table]


def all_tasks() -> list[gdb.Value]:
    try:
        slots = gdb.parse_and_eval("task_slots")
        pointers = [slots[slot] for slot in range(slots.type.range()[1] + 1)]
        tasks = [pointer.dereference() for pointer in pointers if int(pointer)]
    except gdb.error:  # the linker drops the slots when all tasks are static and none is looked up
        tasks = [pointer.dereference() for pointer in static_tasks() if int(pointer)]
    return sorted([*tasks, gdb.parse_and_eval("idle_task")], key=lambda task: int(task["pid"]))


def is_running(task: gdb.Value) -> bool:
    return int(task.address) == int(kernel("current"))


def name_of(task: gdb.Value) -> str:
    if not int(task["pid"]):
        return "idle"
    if not has(task, "program"):
        return (symbol_at(int(task.address)) or "?").removesuffix("_header")
    config = task["program"]["config"]
    if not int(config["name"]):
        return symbol_at(int(config["entry"]) & ~1) or "?"
    name: str = config["name"].string(errors="replace")
    return "".join(c if c.isprintable() else "?" for c in name)


def label_of(task: gdb.Value) -> str:
    return f"{int(task['pid'])} ({name_of(task)})"


def sealed_object(queue: int) -> str | None:
    """With checks on, an object begins with a word made of its own address and its kind."""
    for start in range(queue, queue - SEAL_REACH, -4):
        kind, rest = divmod(word_at(start) - start, 1 << SEAL_KIND_SHIFT)
        if not rest and 0 < kind <= len(SEAL_KINDS):
            name = symbol_at(start)
            named = symbol_at(start - 1) != name
            return f"{SEAL_KINDS[kind - 1]} {name if name and named else hex(start)}"
    return None


def object_of(task: gdb.Value) -> str:
    queue = int(task["queue"])
    name = symbol_at(queue)
    if name in PURPOSES:
        return PURPOSES[name].format(word=int(task["wait"]["word"]))
    symbol = name and (gdb.lookup_global_symbol(name) or gdb.lookup_static_symbol(name))
    if symbol and (symbol.type.tag or "").removeprefix("mos_") in SEAL_KINDS:
        return f"{symbol.type.tag.removeprefix('mos_')} {name}"
    return sealed_object(queue) or f"the object at {queue:#x}"


def wait_of(task: gdb.Value) -> str:
    parts = []
    if has(task, "queue") and int(task["queue"]):
        parts.append(object_of(task))
        if int(task["blocked"]) & CLAIMING:
            owner = task["queue"].cast(gdb.lookup_type("struct mos_claim").pointer())["owner"]
            parts += [f"owned by {label_of(owner.dereference())}"] if int(owner) else []
    if int(task["timeout"]["link"]["next"]):
        ticks = (int(task["timeout"]["due"]) - int(kernel("ticks"))) % (1 << 32)
        parts.append(f"{'at most ' if parts else ''}{ticks} more ticks")
    return ", ".join(parts) or "ever"


def state_of(task: gdb.Value) -> tuple[str, str]:
    """The state, and what the task waits for."""
    blocked = int(task["blocked"])
    wait = wait_of(task) if blocked & WAITING else ""
    if blocked & ENDED:
        return "ended", ""
    if blocked & UNSTARTED:
        return "job", "memory or a place"
    if blocked & SUSPENDED:
        return "suspended", wait
    if blocked & HELD:
        return "held", wait or "the power floor to drop"
    if blocked & WAITING:
        return "waiting" if has(task, "queue") and int(task["queue"]) else "sleeping", wait
    return "running" if is_running(task) else "ready", ""


def address_of(function: str) -> int:
    return int(gdb.parse_and_eval(f"(unsigned) &{function}")) & ~1


def stack_layout(resume: int) -> Layout:
    """A direct call that switches stacks saves nothing more: the compiler has done the rest."""
    if resume == address_of("arm_resume_interrupted"):
        return FULL_FRAME
    return CALL_FRAME if symbol_at(resume) == "arm_syscall_return" else ()


def saved_on_armv7m(context: gdb.Value) -> dict[str, int]:
    """The core's own frame is on the stack, and r4 to r11 are below it or in the header."""
    frame = int(context["frame"])
    rest = int(context["r4_to_r11"].address) if has(context, "r4_to_r11") else frame - 32
    registers = {name: word_at(frame + 4 * n) for n, name in enumerate(ARMV7M_FRAME)}
    registers.update((f"r{4 + n}", word_at(rest + 4 * n)) for n in range(8))
    padding = 4 if registers.pop("psr") & ARMV7M_PADDED else 0
    return {**registers, "sp": frame + 4 * len(ARMV7M_FRAME) + padding}


def saved_registers(task: gdb.Value) -> dict[str, int]:
    context = task["context"]
    if not has(context, "resume"):
        return saved_on_armv7m(context)
    sp, resume = int(context["sp"]), int(context["resume"])
    if has(context, "frame"):
        layout, start = FULL_FRAME, int(context["frame"].address)
    else:
        layout, start = stack_layout(resume), sp
        sp += 4 * len(layout)
    registers = {"sp": sp, "pc": resume}
    if has(context, "r4"):
        registers["r4"] = int(context["r4"])
    registers.update((name, word_at(start + 4 * n)) for n, name in enumerate(layout))
    registers.pop("psr", None)
    registers["pc"] &= ~1
    return registers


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
