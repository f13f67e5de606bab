"""What `mosctl top` shows: the latest report, with rates over the interval since the one before."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from . import tables
from .clock import Json

_BAR_WIDTH = 10
_EIGHTHS = " ▏▎▍▌▋▊▉"
_WIDE = 100  # columns from which there is room for all
_STATE_STYLES = {"running": "green", "ready": "yellow", "suspended": "magenta"}


def _bar(percent: float, width: int = _BAR_WIDTH) -> Text:
    whole, part = divmod(round(min(max(percent, 0), 100) * width * 8 / 100), 8)
    return Text(("█" * whole + _EIGHTHS[part])[:width].ljust(width), style="cyan")


def _gain(now: Json, before: Json | None, key: str) -> float:
    return float((now[key] or 0) - (before[key] or 0 if before else 0))


class View:
    def __init__(self, now: Json, before: Json | None) -> None:
        """`before` is None for the first report after a boot, whose interval began at boot."""
        self._now = now
        self._before = before
        self._cycles = self._system_gain("uptime_cycles") or 1
        self._seconds = self._system_gain("uptime_seconds") or 1

    def _system_gain(self, key: str) -> float:
        """What is left of a damaged report may lack the system's record."""
        system = self._now["system"]
        return _gain(system, self._before and self._before["system"], key) if system else 0

    def _earlier(self, table: str, key: str, row: Json) -> Json | None:
        rows = self._before[table] if self._before else []
        return next((old for old in rows if old[key] == row[key]), None)

    def _rate(self, row: Json, before: Json | None, count: str, time: str) -> float:
        """A report takes a while, so a record that was there last time brings its own interval."""
        seconds = _gain(row, before, time) if before or not self._before else self._seconds
        return _gain(row, before, count) / seconds if seconds > 0 else 0.0

    def load(self, task: Json) -> float:
        if not self._before:
            return float(task["cpu_percent"])
        before = self._earlier("tasks", "pid", task)
        cycles = _gain(task, before, "sampled_at_cycles") if before else self._cycles
        return 100 * _gain(task, before, "cpu_cycles") / cycles if cycles > 0 else 0.0

    def _head(self) -> Iterator[Text]:
        if system := self._now["system"]:
            busy = max(100 - 100 * self._system_gain("idle_cycles") / self._cycles, 0)
            yield Text(tables.overview(system).partition("\n")[0], style="bold")
            figure = f"{busy:.1f} % over the last {self._seconds:.2f} s"
            yield Text.assemble("Load [", _bar(busy, 2 * _BAR_WIDTH), "] ", figure)
        gains = {
            row["name"]: max(_gain(row, self._earlier("overhead", "name", row), "cycles"), 0)
            for row in self._now["overhead"]
        }
        if total := sum(gains.values()):
            shares = (f"{name} {100 * gain / total:.1f}" for name, gain in gains.items())
            yield Text(f"% {'  '.join(shares)}")
        for remark in tables.remarks(self._now):
            yield Text(remark, style="dim")
        for fault in self._now["faults"][:1]:
            place = " ".join(filter(None, [fault["function"], fault["line"]])) or hex(fault["pc"])
            yield Text(f"Last fault: {fault['name']}, {fault['cause']} at {place}", style="red")

    def _cells(self, task: Json) -> dict[str, Text | None]:
        before = self._earlier("tasks", "pid", task)
        lent = task["lent_priority"] != task["priority"]
        stack, awaited = task["stack"], task["waits_for"]
        misses = task["realtime"] and task["realtime"]["misses"]
        nearly_full = (stack["peak"] or 0) > 0.9 * stack["size"]
        switches = self._rate(task, before, "switches", "lifetime_seconds")
        heap = task["heap"]["used_bytes"] if task["heap"] else task["shared_heap_bytes"]
        return {
            "Pid": Text(str(task["pid"])),
            "Name": Text(task["name"], style="dim" if task["origin"] == "mos" else "bold"),
            "State": Text(task["state"], style=_STATE_STYLES.get(task["state"], "")),
            "Prio": Text(f"{task['priority']}" + (f">{task['lent_priority']}" if lent else "")),
            "Load %": Text(f"{self.load(task):.1f}"),
            "": _bar(self.load(task)),
            "Total %": Text(f"{task['cpu_percent']:.1f}"),
            "Runs/s": None if task["switches"] is None else Text(f"{switches:,.0f}"),
            "Stack": Text(f"{stack['peak'] or 0}/{stack['size']}", "red" if nearly_full else ""),
            "Heap": Text(f"{heap:,}") if heap else None,
            "Misses": None if misses is None else Text(f"{misses:,}", "red" if misses else ""),
            "Waits for": awaited and Text(awaited["text"]),
        }

    def _tasks(self, width: int) -> Table:
        live = [task for task in self._now["tasks"] if task["state"] != "ended"]
        rows = [self._cells(task) for task in sorted(live, key=lambda task: -self.load(task))]
        dropped = ("", "Total %", "Heap") if width < _WIDE else ()
        names = [
            name for name in (rows[0] if rows else ())
            if name not in dropped and any(row[name] is not None for row in rows)
        ]
        table = tables.empty_table()
        for name in names:
            words, may_shrink = name in ("Name", "State", "", "Waits for"), name == "Waits for"
            table.add_column(name, justify="left" if words else "right", no_wrap=not may_shrink)
        for row in rows:
            cells = [row[name] or Text() for name in names]
            for cell in cells:
                cell.no_wrap, cell.overflow = True, "ellipsis"
            table.add_row(*cells)
        return table

    def _foot(self) -> Iterator[Text]:
        def ended(summary: Json | None) -> int:
            return sum(task["state"] == "ended" for task in summary["tasks"]) if summary else 0

        if count := ended(self._now) - ended(self._before) + self._system_gain("dropped_tasks"):
            yield Text(f"Tasks that ended in this interval: {count:,.0f}")
        names = {task["pid"]: task["name"] for task in self._now["tasks"]}
        for stream in self._now["streams"]:
            if stream["state"] == "open":
                before = self._earlier("streams", "number", stream)
                rate = self._rate(stream, before, "received", "sampled_at_seconds")
                ends = (names.get(stream[end], str(stream[end])) for end in ("sender", "receiver"))
                yield Text(
                    f"Stream {' > '.join(ends)}: {rate:,.0f} messages/s,"
                    f" {stream['queued']} of {stream['depth']} queued, peak {stream['peak_queued']}"
                )

    def render(self, width: int) -> RenderableType:
        return Group(*self._head(), Text(), self._tasks(width), Text(), *self._foot())
