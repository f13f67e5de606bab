"""The arithmetic: turns raw counters into the document that is printed as JSON or as tables."""

from dataclasses import asdict

from . import records
from .clock import Clock, Json, percent
from .currents import Currents
from .energy import describe_devices
from .groups import Groups
from .records import label, text
from .session import Session
from .symbols import Symbols

VERSION = 1


class _Describer:
    def __init__(self, clock: Clock, symbols: Symbols) -> None:
        self._symbols = symbols
        self._clock = clock

    def _name(self, name: bytes, entry: int, program_id: int) -> str:
        return text(name) or self._symbols.function_at(entry) or f"program{program_id}"

    def system(self, system: records.System) -> Json:
        return {
            "uptime_cycles": system.uptime,
            "uptime_seconds": self._clock.seconds(system.uptime),
            "clock_hz": round(self._clock.hz, 3) if self._clock.hz else None,
            "tick_hz": system.tick_hz,
            "idle_cycles": system.idle_cycles,
            "idle_percent": percent(system.idle_cycles, system.uptime),
            "dropped_tasks": system.dropped_tasks,
            "dropped_cycles": system.dropped_cycles,
            "dropped_percent": percent(system.dropped_cycles, system.uptime),
        }

    def program(self, program: records.Program) -> Json:
        return {
            "id": program.id,
            "name": self._name(program.name, program.entry, program.id),
            "entry": program.entry,
            "data_bytes": program.data_bytes,
            "instances": program.instances,
            "priority": program.priority,
        }

    def task(self, task: records.Task) -> Json:
        heap = records.heap_usage(task.heap)
        state = label(records.TASK_STATES, task.state, "state")
        # An ended task was sampled as it ended, but its share too is of all time since boot.
        since_boot = max(task.sampled_at, self._clock.uptime if state == "ended" else 0)
        return {
            "pid": task.pid,
            "parent": task.parent,
            "name": self._name(task.name, task.entry, task.program_id),
            "program_id": task.program_id,
            "entry": task.entry,
            "state": state,
            "priority": task.priority,
            "lent_priority": task.lent_priority,
            "cpu_percent": percent(task.cpu_cycles, since_boot),
            "cpu_seconds": self._clock.seconds(task.cpu_cycles),
            "cpu_cycles": task.cpu_cycles,
            "sampled_at_cycles": task.sampled_at,
            "stack": _stack(task.stack_base, task.stack_end, task.stack_peak)
            | {"top": task.stack_top or None},
            "heap": heap if heap["size"] else None,
            "context": {"pc": task.pc, "lr": task.lr, "cpsr": task.psr} if task.psr else None,
        }

    def fault(self, fault: records.Fault) -> Json:
        return {
            "pid": fault.pid,
            "name": text(fault.name),
            "cause": label(records.FAULT_CAUSES, fault.cause, "cause"),
            "pc": fault.pc,
            "function": self._symbols.function_at(fault.pc),
            "line": self._symbols.line_at(fault.pc),
            "detail": fault.detail,
            "tick": fault.time,
        }


def _stack(base: int, end: int, peak: int) -> Json:
    return {"base": base, "end": end, "size": end - base, "peak": peak or None}


def _kernel_stack(stack: records.Stack) -> Json:
    name = label(records.STACK_NAMES, stack.index, "stack")
    return {"name": name, **_stack(stack.base, stack.end, stack.peak)}


def _arena(arena: records.Arena) -> Json:
    name = label(records.ARENA_NAMES, arena.index, "arena")
    return {"name": name, "base": arena.base, **records.heap_usage(arena.usage)}


def summarise(session: Session, currents: Currents | None = None) -> Json:
    """Documentation/statistics.md describes the result."""
    collector = session.collector
    snapshot = collector.snapshot
    clock = Clock(snapshot.system)
    describe = _Describer(clock, session.symbols)
    groups = Groups(snapshot, clock, session.symbols)
    tasks = [describe.task(task) | groups.task(task) for task in snapshot.all(records.Task)]
    return {
        "version": VERSION,
        "system": describe.system(snapshot.system) if snapshot.system else None,
        "programs": [
            describe.program(program) | groups.program(program)
            for program in snapshot.all(records.Program)
        ],
        "tasks": tasks,
        "stacks": [_kernel_stack(stack) for stack in snapshot.all(records.Stack)],
        "arenas": [_arena(arena) for arena in snapshot.all(records.Arena)],
        "faults": [describe.fault(fault) for fault in snapshot.all(records.Fault)],
        "panic": next(map(describe.fault, snapshot.all(records.Panic)), None),
        **groups.whole(tasks),
        **describe_devices(snapshot, clock, currents),
        "link": asdict(session.decoder.counts)
        | {
            "reports": collector.reports,
            "damaged_reports": collector.damaged_reports,
            "resets": collector.resets,
        },
        "notices": session.notices(),
        "error": str(session.failure) if session.failure else None,
    }
