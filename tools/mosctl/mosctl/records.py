"""The records that frames carry, field for field as in the headers under include/mos."""

import struct
from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

from .link import Frame
from .text import plain

NAME_BYTES = 12


class Kind(IntEnum):
    END = 0
    SYSTEM = 1
    PROGRAM = 2
    TASK = 3
    STACK = 4
    ARENA = 5
    FAULT = 6
    PANIC = 7
    LIFE = 8
    OVERHEAD = 9
    REALTIME = 10
    FAIRNESS = 11
    ORDER = 12
    STREAM = 13
    WAKERS = 14
    THROUGHPUT = 15
    DEVICE = 16
    POWER = 17
    TRACE = 32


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
    data_bytes: int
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


@dataclass(frozen=True)
class OfTask(Record):
    """What a group adds to the record of a task."""

    pid: int

    @property
    def key(self) -> int:
        return self.pid


@dataclass(frozen=True)
class Life(OfTask):
    LAYOUT = "<2IQ5I4x"
    switches: int
    started_at: int
    origin: int
    heap_bytes: int
    awaited_pid: int
    awaited_kind: int
    awaited_address: int


@dataclass(frozen=True)
class Overhead(Record):
    LAYOUT = "<112s"
    activities: bytes


@dataclass(frozen=True)
class Realtime(OfTask):
    LAYOUT = "<3Ii4IQ"
    period: int
    deadline: int
    behind: int
    completed: int
    misses: int
    best_response: int
    worst_response: int
    total_response: int


@dataclass(frozen=True)
class Fairness(OfTask):
    LAYOUT = "<2I3Q"
    waits: int
    waited_cycles: int
    longest_wait: int
    cpu_cycles: int


@dataclass(frozen=True)
class Order(Record):
    LAYOUT = "<I128s"
    runs: int
    pids: bytes


@dataclass(frozen=True)
class Stream(Record):
    LAYOUT = "<10I5Q"
    number: int
    address: int
    sender: int
    receiver: int
    state: int
    depth: int
    queued: int
    peak_queued: int
    sent: int
    received: int
    sender_blocked: int
    receiver_blocked: int
    queued_cycles: int
    delivery_cycles: int
    sampled_at: int

    @property
    def key(self) -> int:
        return self.number


@dataclass(frozen=True)
class Wakers(OfTask):
    LAYOUT = "<I48s"
    wakers: bytes


@dataclass(frozen=True)
class Throughput(Record):
    LAYOUT = "<2I3Q"
    started: int
    ended: int
    cpu_cycles: int
    life_cycles: int
    sampled_at: int


@dataclass(frozen=True)
class Device(Record):
    LAYOUT = "<Q12sI2HI"
    active_cycles: int
    name: bytes
    process: int
    handles: int
    active: int
    errors: int


@dataclass(frozen=True)
class Power(Record):
    LAYOUT = "<2QI2H"
    uptime: int
    core_active_cycles: int
    sleeps: int
    level: int
    floor: int


@dataclass(frozen=True)
class TraceBatch(Record):
    LAYOUT = "<Q2I"
    before: int
    first: int
    lost: int
    events: bytes = b""  # the rest of the frame

    @property
    def key(self) -> int:
        return 0  # a snapshot keeps only the latest, for its counts


RECORD_TYPES: dict[int, type[Record]] = {
    Kind.END: End,
    Kind.SYSTEM: System,
    Kind.PROGRAM: Program,
    Kind.TASK: Task,
    Kind.STACK: Stack,
    Kind.ARENA: Arena,
    Kind.FAULT: Fault,
    Kind.PANIC: Panic,
    Kind.LIFE: Life,
    Kind.OVERHEAD: Overhead,
    Kind.REALTIME: Realtime,
    Kind.FAIRNESS: Fairness,
    Kind.ORDER: Order,
    Kind.STREAM: Stream,
    Kind.WAKERS: Wakers,
    Kind.THROUGHPUT: Throughput,
    Kind.DEVICE: Device,
    Kind.POWER: Power,
    Kind.TRACE: TraceBatch,
}

TASK_STATES = ("running", "ready", "waiting", "sleeping", "suspended", "job", "ended")
STACK_NAMES = ("interrupt", "system call")
ARENA_NAMES = ("kernel heap", "task memory", "shared heap")
FAULT_CAUSES = (
    "none", "data access", "instruction fetch", "undefined instruction", "stack overflow",
    "bad system call",
)
ORIGINS = ("ordinary", "root", "source", "mos")
AWAITED_KINDS = (
    "nothing", "object", "semaphore", "mutex", "flags", "queue", "sender", "receiver",
)
ACTIVITIES = ("tasks", "idle", "scheduler", "calls", "interrupts", "measuring", "calibration")
STREAM_STATES = ("requested", "open", "rejected", "closed")
POWER_LEVELS = ("none", "gate clocks", "stop core", "tickless")
HEAP_FIELDS = (
    "size", "used_bytes", "used_chunks", "free_bytes", "free_chunks", "largest_free", "lowest_free"
)


def label(names: tuple[str, ...], number: int, noun: str) -> str:
    return names[number] if number < len(names) else f"{noun} {number}"


def text(name: bytes) -> str:
    return plain(name.partition(b"\0")[0].decode(errors="replace"))


def heap_usage(packed: bytes) -> dict[str, int]:
    """The fields of a struct mos_heap_usage."""
    return dict(zip(HEAP_FIELDS, struct.unpack("<7I", packed)))


def parse(frame: Frame) -> Record | None:
    """The frame's record, or None if it is unknown or too short. Extra bytes are passed over."""
    record_type = RECORD_TYPES.get(frame.kind)
    if record_type is None or len(frame.record) < struct.calcsize(record_type.LAYOUT):
        return None
    fields = struct.unpack_from(record_type.LAYOUT, frame.record)
    if record_type is TraceBatch:
        fields += (frame.record[struct.calcsize(record_type.LAYOUT):],)
    return record_type(frame.index, *fields)
