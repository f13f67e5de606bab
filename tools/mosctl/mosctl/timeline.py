"""Turns the events of the trace into who ran when."""

import struct
from dataclasses import dataclass, field
from enum import IntEnum

from . import records
from .clock import Clock
from .reports import Collector
from .symbols import Symbols

IDLE = 0
_EVENT = struct.Struct("<IHBB")
_WRAP = 1 << 32
_PID_WRAP = 1 << 16


class EventKind(IntEnum):
    SWITCH = 0
    HANDLER = 1
    HANDLER_DONE = 2
    SENT = 3
    RECEIVED = 4
    MISS = 5


_MARK_NAMES: dict[int, str] = {
    EventKind.SENT: "sent", EventKind.RECEIVED: "received", EventKind.MISS: "missed deadline",
}


@dataclass(frozen=True)
class Span:
    start: float  # in seconds
    end: float
    who: int  # a task's number in the timeline, or the source of an interrupt


@dataclass(frozen=True)
class Mark:
    time: float
    who: int
    name: str


@dataclass
class Stretch:
    """A time in which no event was lost."""

    start: float
    end: float
    lost_before: int
    runs: list[Span] = field(default_factory=list)
    handlers: list[Span] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    _running: tuple[float, int] | None = None
    _in_handlers: list[tuple[float, int]] = field(default_factory=list)

    def add(self, time: float, kind: int, who: int, detail: int) -> None:
        self.end = time
        if kind == EventKind.SWITCH:
            self.close()
            self._running = time, who
        elif kind == EventKind.HANDLER:
            self._in_handlers.append((time, detail))
        elif kind == EventKind.HANDLER_DONE and self._in_handlers:
            start, source = self._in_handlers.pop()
            self.handlers.append(Span(start, time, source))
        elif kind in _MARK_NAMES:
            self.marks.append(Mark(time, who, _MARK_NAMES[kind]))

    def close(self) -> None:
        if self._running and self.end > self._running[0]:
            self.runs.append(Span(self._running[0], self.end, self._running[1]))
        self._running = None


@dataclass
class _Task:
    pid: int  # only the low bits, until its record comes
    programs: dict[int, str]  # the names of its boot, by index
    program: int = -1
    name: str | None = None


class Timeline:
    """Listens to a collector. After a reset of the target, time goes on from the last event.

    It numbers the tasks itself, since a reset gives out the same pids again, and events hold only
    their low bits.
    """

    def __init__(self, collector: Collector, symbols: Symbols) -> None:
        self.stretches: list[Stretch] = []
        self.events = 0
        self._collector = collector
        self._symbols = symbols
        self._clock = Clock(None)
        self._resets = 0
        self._boot_time = 0.0
        self._next_number: int | None = None
        self._ring_lost = 0
        self._lost_at_end = 0
        self._programs: dict[int, str] = {}  # names by index
        self._tasks = [_Task(IDLE, {}, name="idle")]
        self._numbers: dict[int, int] = {}  # of this boot's tasks, by the low bits of the pid
        collector.on_record = self._hear

    @property
    def lost(self) -> int:
        """To a full ring or on the line, since the first event that was received."""
        return sum(stretch.lost_before for stretch in self.stretches) + self._lost_at_end

    @property
    def _end(self) -> float:
        return self.stretches[-1].end if self.stretches else 0.0

    def finish(self) -> None:
        if self.stretches:
            self.stretches[-1].close()

    def pid(self, who: int) -> int:
        return self._tasks[who].pid

    def program_name(self, who: int) -> str:
        task = self._tasks[who]
        return task.name or task.programs.get(task.program) or "task"

    def task_name(self, who: int) -> str:
        return "idle" if who == IDLE else f"{self.program_name(who)} {self.pid(who)}"

    def _number_of(self, pid: int) -> int:
        if pid != IDLE and pid not in self._numbers:
            self._numbers[pid] = len(self._tasks)
            self._tasks.append(_Task(pid, self._programs))
        return self._numbers.get(pid, IDLE)

    def _name(self, record: records.Task | records.Program) -> str:
        return records.text(record.name) or self._symbols.function_at(record.entry) or ""

    def _hear(self, record: records.Record) -> None:
        if isinstance(record, records.System):
            self._clock = Clock(record)
            if self._collector.resets != self._resets:
                self._begin_boot()
        elif isinstance(record, records.Program):
            self._programs[record.index] = self._name(record)
        elif isinstance(record, records.Task) and record.pid % _PID_WRAP != IDLE:
            self._describe(record)
        elif isinstance(record, records.TraceBatch) and self._clock.hz:
            self._add(record, self._clock.hz)

    def _begin_boot(self) -> None:
        self._resets, self._next_number = self._collector.resets, None
        self._boot_time = self._end
        self._programs, self._numbers = {}, {}

    def _describe(self, record: records.Task) -> None:
        low_bits = record.pid % _PID_WRAP
        task = self._tasks[self._number_of(low_bits)]
        if task.name is not None and task.pid != record.pid:
            del self._numbers[low_bits]
            task = self._tasks[self._number_of(low_bits)]
        task.pid, task.name = record.pid, self._name(record)

    def _add(self, batch: records.TraceBatch, hz: float) -> None:
        if self._next_number is None:
            self._ring_lost = batch.lost if batch.first else 0
        self._lost_at_end += (batch.lost - self._ring_lost) % _WRAP
        self._ring_lost = batch.lost

        whole = batch.events[: len(batch.events) // _EVENT.size * _EVENT.size]
        events = _EVENT.iter_unpack(whole)
        for number, (cycles, pid, kind, detail) in enumerate(events, batch.first):
            time = self._boot_time + (batch.before - (batch.before - cycles) % _WRAP) / hz
            time = max(time, self._end)  # or a span would end before it starts
            if number % _WRAP != self._next_number:
                self._begin_stretch(time, number)
            who = self._number_of(pid)
            if kind == EventKind.SWITCH:
                self._tasks[who].program = detail
            self.stretches[-1].add(time, kind, who, detail)
            self._next_number = (number + 1) % _WRAP
            self.events += 1

    def _begin_stretch(self, time: float, number: int) -> None:
        lost = 0 if self._next_number is None else (number - self._next_number) % _WRAP
        self._lost_at_end = max(self._lost_at_end - lost, 0)
        self.finish()
        self.stretches.append(Stretch(time, time, lost))
