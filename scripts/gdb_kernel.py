"""Reads the kernel's tasks, and what each waits for, from the target of GDB."""

import re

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


def has(value: gdb.Value, member: str) -> bool:
    return any(field.name == member for field in value.type.strip_typedefs().fields())


def word_at(address: int) -> int:
    return int.from_bytes(gdb.selected_inferior().read_memory(address, 4).tobytes(), "little")


def symbol_at(address: int) -> str | None:
    """The variable or function that holds the address, without the suffix that LTO may add."""
    answer = gdb.execute(f"info symbol {address}", to_string=True)
    found = re.match(r"(\w+)\S* (\+ \d+ )?in section", answer)
    return found[1] if found else None


def address_of(function: str) -> int:
    return int(gdb.parse_and_eval(f"(unsigned) &{function}")) & ~1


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
    if symbol and symbol.type.tag == "device":
        return f"device {symbol.name.removesuffix('_device')}"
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
