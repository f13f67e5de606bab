"""The arithmetic: turns raw counters into the document that is printed as JSON or as tables."""

from dataclasses import asdict
from typing import Any

from . import records
from .session import Session
from .symbols import Symbols
from .text import plain

VERSION = 1

Json = dict[str, Any]


def _label(names: tuple[str, ...], number: int, noun: str) -> str:
    return names[number] if number < len(names) else f"{noun} {number}"


def _text(name: bytes) -> str:
    return plain(name.partition(b"\0")[0].decode(errors="replace"))


def _percent(cycles: int, uptime: int) -> float:
    return round(100 * cycles / uptime, 4) if uptime else 0.0


class _Describer:
    def __init__(self, system: records.System | None, symbols: Symbols) -> None:
        self._symbols = symbols
        self._hz = None
        if system and system.clock_numerator and system.clock_denominator:
            self._hz = system.clock_numerator / system.clock_denominator

    def _seconds(self, cycles: int) -> float | None:
        return round(cycles / self._hz, 9) if self._hz else None

    def _name(self, name: bytes, entry: int, program_id: int) -> str:
        return _text(name) or self._symbols.function_at(entry) or f"program{program_id}"

    def system(self, system: records.System) -> Json:
        return {
            "uptime_cycles": system.uptime,
            "uptime_seconds": self._seconds(system.uptime),
            "clock_hz": round(self._hz, 3) if self._hz else None,
            "tick_hz": system.tick_hz,
            "idle_cycles": system.idle_cycles,
            "idle_percent": _percent(system.idle_cycles, system.uptime),
            "dropped_tasks": system.dropped_tasks,
            "dropped_cycles": system.dropped_cycles,
            "dropped_percent": _percent(system.dropped_cycles, system.uptime),
        }

    def program(self, program: records.Program) -> Json:
        return {
            "id": program.id,
            "name": self._name(program.name, program.entry, program.id),
            "entry": program.entry,
            "data_size": program.data_size,
            "instances": program.instances,
            "priority": program.priority,
        }

    def task(self, task: records.Task) -> Json:
        heap = records.heap_usage(task.heap)
        return {
            "pid": task.pid,
            "parent": task.parent,
            "name": self._name(task.name, task.entry, task.program_id),
            "program_id": task.program_id,
            "entry": task.entry,
            "state": _label(records.TASK_STATES, task.state, "state"),
            "priority": task.priority,
            "lent_priority": task.lent_priority,
            "cpu_percent": _percent(task.cpu_cycles, task.sampled_at),
            "cpu_seconds": self._seconds(task.cpu_cycles),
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
            "name": _text(fault.name),
            "cause": _label(records.FAULT_CAUSES, fault.cause, "cause"),
            "pc": fault.pc,
            "function": self._symbols.function_at(fault.pc),
            "detail": fault.detail,
            "tick": fault.time,
        }


def _stack(base: int, end: int, peak: int) -> Json:
    return {"base": base, "end": end, "size": end - base, "peak": peak or None}


def _kernel_stack(stack: records.Stack) -> Json:
    name = _label(records.STACK_NAMES, stack.index, "stack")
    return {"name": name, **_stack(stack.base, stack.end, stack.peak)}


def _arena(arena: records.Arena) -> Json:
    name = _label(records.ARENA_NAMES, arena.index, "arena")
    return {"name": name, "base": arena.base, **records.heap_usage(arena.usage)}


def summarise(session: Session, symbols: Symbols) -> Json:
    """Documentation/statistics.md describes the result."""
    collector = session.collector
    snapshot = collector.snapshot
    describe = _Describer(snapshot.system, symbols)
    return {
        "version": VERSION,
        "system": describe.system(snapshot.system) if snapshot.system else None,
        "programs": [describe.program(program) for program in snapshot.all(records.Program)],
        "tasks": [describe.task(task) for task in snapshot.all(records.Task)],
        "stacks": [_kernel_stack(stack) for stack in snapshot.all(records.Stack)],
        "arenas": [_arena(arena) for arena in snapshot.all(records.Arena)],
        "faults": [describe.fault(fault) for fault in snapshot.all(records.Fault)],
        "panic": next(map(describe.fault, snapshot.all(records.Panic)), None),
        "link": asdict(session.decoder.counts)
        | {
            "reports": collector.reports,
            "damaged_reports": collector.damaged_reports,
            "resets": collector.resets,
        },
        "notices": session.notices(),
        "error": str(session.failure) if session.failure else None,
    }
