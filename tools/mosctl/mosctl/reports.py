"""Puts frames together into reports, and reports into the latest state of the target."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from .link import Frame
from .records import RECORD_TYPES, End, Kind, Record, System, parse

R = TypeVar("R", bound=Record)

_FULL_REPORT = sum(1 << kind for kind in (Kind.PROGRAM, Kind.TASK, Kind.STACK, Kind.ARENA))
_MAX_OPEN_REPORTS = 16  # several tasks may be sending at once


class Snapshot:
    """The latest record of everything that the target has described."""

    def __init__(self) -> None:
        self._records: dict[type[Record], dict[int, Record]] = {}

    def __bool__(self) -> bool:
        return bool(self._records)

    def all(self, record_type: type[R]) -> list[R]:
        found = sorted(self._records.get(record_type, {}).items())
        return [record for _, record in found if isinstance(record, record_type)]

    def get(self, record_type: type[R], key: int = 0) -> R | None:
        record = self._records.get(record_type, {}).get(key)
        return record if isinstance(record, record_type) else None

    @property
    def system(self) -> System | None:
        return self.get(System)

    def update(self, records: Iterable[Record], kinds_listed: int = 0) -> None:
        """Of a kind that was listed in full, whatever is not in `records` is gone."""
        for kind, record_type in RECORD_TYPES.items():
            if kinds_listed >> kind & 1:
                self._records.pop(record_type, None)
        for record in records:
            self._records.setdefault(type(record), {})[record.key] = record


@dataclass
class _OpenReport:
    records: list[Record] = field(default_factory=list)
    frames: int = 0


class Collector:
    """Follows the frames of one target, across lost frames and resets."""

    def __init__(self) -> None:
        self.reports = 0
        self.damaged_reports = 0
        self.resets = 0
        self.unknown_records = 0
        self.seen_everything = False  # further reports would only bring newer figures
        self.predates_reset = False
        self.on_record: Callable[[Record], object] = lambda record: None  # as soon as it comes
        self.on_report: Callable[[], object] = lambda: None  # once the snapshot has it
        self._whole = Snapshot()
        self._pieces = Snapshot()
        self._open: dict[int, _OpenReport] = {}
        self._uptime = -1
        self._subjects: set[object] = set()

    @property
    def snapshot(self) -> Snapshot:
        """What the complete reports say, or failing those, whatever records came through."""
        return self._whole or self._pieces

    def add(self, frame: Frame) -> None:
        record = parse(frame)
        if isinstance(record, System):
            self._begin(frame.report, record)
        if record is None:
            self.unknown_records += 1
        elif not self._whole and not isinstance(record, End):
            self._pieces.update([record])
        if record:
            self.on_record(record)

        report = self._open.get(frame.report)
        if report is None:
            return
        if frame.sequence != report.frames:  # it has 16 bits, which bounds a report
            self._abandon(frame.report)
        elif isinstance(record, End):
            self._finish(self._open.pop(frame.report).records, record.kinds_listed)
        else:
            report.frames += 1
            report.records += [record] if record else []

    def _begin(self, number: int, system: System) -> None:
        if system.uptime <= self._uptime:
            self.resets += 1
            self.predates_reset = bool(self._whole)
            self._pieces = Snapshot()
            self._open.clear()
        self._uptime = system.uptime
        if number in self._open:
            self._abandon(number)
        if len(self._open) == _MAX_OPEN_REPORTS:
            self._abandon(next(iter(self._open)))
        self._open[number] = _OpenReport()

    def _abandon(self, number: int) -> None:
        del self._open[number]
        self.damaged_reports += 1

    def _finish(self, records: list[Record], kinds_listed: int) -> None:
        if self.predates_reset:
            self._whole, self.predates_reset = Snapshot(), False
        self._whole.update(records, kinds_listed)
        self.reports += 1
        if not self.seen_everything:
            # Firmware that sends a part at a time has come full circle when a part comes again.
            subject = kinds_listed or tuple((type(record), record.key) for record in records)
            full = kinds_listed & _FULL_REPORT == _FULL_REPORT
            self.seen_everything = full or subject in self._subjects
            self._subjects.add(subject)
        self.on_report()
