"""The records that frames carry, field for field as in <mos/stats.h> and <mos/fault.h>."""

import struct
from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

from .link import Frame


class Kind(IntEnum):
    END = 0
    SYSTEM = 1
    PROGRAM = 2
    TASK = 3
    STACK = 4
    ARENA = 5
    FAULT = 6
    PANIC = 7


@dataclass(frozen=True)
class Record:
    """A subclass lists its fields in the order of its LAYOUT, a format of the struct module."""

    LAYOUT: ClassVar[str]
    index: int

    @property
    def key(self) -> int:
        """What tells this record from the others of its kind, from one report to the next."""
        return self.index


@dataclass(frozen=True)
class End(Record):
    LAYOUT = "<I"
    kinds_listed: int


@dataclass(frozen=True)
class System(Record):
    LAYOUT = "<3Q4I"
    uptime: int
    idle_cycles: int
    dropped_cycles: int
    dropped_tasks: int
    clock_numerator: int
    clock_denominator: int
    tick_hz: int


@dataclass(frozen=True)
class Program(Record):
    LAYOUT = "<12s3I2H"
    name: bytes
    id: int
    entry: int
    data_size: int
    instances: int
    priority: int


@dataclass(frozen=True)
class Task(Record):
    LAYOUT = "<2Q12s11I28s3Bx"
    sampled_at: int
    cpu_cycles: int
    name: bytes
    program_id: int
    entry: int
    pid: int
    parent: int
    stack_base: int
    stack_end: int
    stack_top: int
    stack_peak: int
    pc: int
    lr: int
    psr: int
    heap: bytes
    state: int
    priority: int
    lent_priority: int

    @property
    def key(self) -> int:
        return self.pid


@dataclass(frozen=True)
class Stack(Record):
    LAYOUT = "<3I"
    base: int
    end: int
    peak: int


@dataclass(frozen=True)
class Arena(Record):
    LAYOUT = "<I28s"
    base: int
    usage: bytes


@dataclass(frozen=True)
class Fault(Record):
    LAYOUT = "<5I12s"
    cause: int
    pid: int
    pc: int
    detail: int
    time: int
    name: bytes


@dataclass(frozen=True)
class Panic(Fault):
    """The fault that caused the last reset."""


RECORD_TYPES: dict[int, type[Record]] = {
    Kind.END: End,
    Kind.SYSTEM: System,
    Kind.PROGRAM: Program,
    Kind.TASK: Task,
    Kind.STACK: Stack,
    Kind.ARENA: Arena,
    Kind.FAULT: Fault,
    Kind.PANIC: Panic,
}

TASK_STATES = ("running", "ready", "waiting", "sleeping", "suspended", "job", "ended")
STACK_NAMES = ("interrupt", "system call")
ARENA_NAMES = ("kernel heap", "task memory", "shared heap")
FAULT_CAUSES = (
    "none", "data access", "instruction fetch", "undefined instruction", "stack overflow",
    "bad system call",
)
HEAP_FIELDS = (
    "size", "used_bytes", "used_chunks", "free_bytes", "free_chunks", "largest_free", "lowest_free"
)


def heap_usage(packed: bytes) -> dict[str, int]:
    """The fields of a struct mos_heap_usage."""
    return dict(zip(HEAP_FIELDS, struct.unpack("<7I", packed)))


def parse(frame: Frame) -> Record | None:
    """The frame's record, or None if it is unknown or too short. Extra bytes are passed over."""
    record_type = RECORD_TYPES.get(frame.kind)
    if record_type is None or len(frame.record) < struct.calcsize(record_type.LAYOUT):
        return None
    return record_type(frame.index, *struct.unpack_from(record_type.LAYOUT, frame.record))
