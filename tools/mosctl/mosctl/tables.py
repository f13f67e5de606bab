"""Prints a summary for people."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .clock import Json

_LINE_WIDTH = 100
_NEVER_CROP = 1000  # columns; a narrow terminal folds a line rather than lose a figure


@dataclass(frozen=True)
class _Column:
    heading: str
    path: str  # keys into a row, with dots between them
    style: str = "{:,}"

    def value(self, row: Json) -> object:
        value: object = row
        for key in self.path.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def cell(self, row: Json) -> Text:
        """Text, unlike a string, is never read as markup."""
        value = self.value(row)
        return Text("-" if value is None else self.style.format(value))


_Section = tuple[str, tuple[_Column, ...], list[Json]]

_WORDS = "{:s}"
_ID = "{:d}"
_SHARE = "{:.2f}"
_MICROSECONDS = "{:,.0f}"
_ADDRESS = "{:#010x}"
_NAME = _Column("Name", "name", _WORDS)
_PID = _Column("Pid", "pid", _ID)

_PROGRAM = (
    _Column("Id", "id", _ID),
    _NAME,
    _Column("Entry", "entry", _ADDRESS),
    _Column("Data bytes", "data_bytes"),
    _Column("Instances", "instances"),
    _Column("Priority", "priority"),
)
_TASK = (
    _PID,
    _NAME,
    _Column("Parent", "parent", _ID),
    _Column("State", "state", _WORDS),
    _Column("Priority", "priority"),
    _Column("Lent", "lent_priority"),
    _Column("CPU seconds", "cpu_seconds", "{:.6f}"),
    _Column("CPU %", "cpu_percent", "{:.2f}"),
)
_CONTEXT = (
    _PID,
    _NAME,
    _Column("PC", "context.pc", _ADDRESS),
    _Column("LR", "context.lr", _ADDRESS),
    _Column("CPSR", "context.cpsr", _ADDRESS),
)
_STACK = (
    _PID,
    _NAME,
    _Column("Base", "base", _ADDRESS),
    _Column("End", "end", _ADDRESS),
    _Column("Top", "top", _ADDRESS),
    _Column("Bytes", "size"),
    _Column("Peak", "peak"),
)
_HEAP = (
    _PID,
    _NAME,
    _Column("Bytes", "size"),
    _Column("Used", "used_bytes"),
    _Column("Used\nchunks", "used_chunks"),
    _Column("Free", "free_bytes"),
    _Column("Free\nchunks", "free_chunks"),
    _Column("Largest\nfree", "largest_free"),
    _Column("Lowest\nfree", "lowest_free"),
)
_FAULT = (
    _PID,
    _NAME,
    _Column("Cause", "cause", _WORDS),
    _Column("PC", "pc", _ADDRESS),
    _Column("Function", "function", _WORDS),
    _Column("Line", "line", _WORDS),
    _Column("Detail", "detail", _ADDRESS),
    _Column("Tick", "tick"),
)
_LIFE = (
    _PID,
    _NAME,
    _Column("Origin", "origin", _WORDS),
    _Column("Life\nseconds", "lifetime_seconds", "{:.3f}"),
    _Column("Switches", "switches"),
    _Column("Shared\nheap", "shared_heap_bytes"),
    _Column("Waits for", "waits_for.text", _WORDS),
)
_OVERHEAD = (
    _Column("Activity", "name", _WORDS),
    _Column("%", "percent", _SHARE),
    _Column("Cycles", "cycles"),
)
_REALTIME = (
    _PID,
    _NAME,
    _Column("Period\nticks", "period_ticks"),
    _Column("Deadline\nticks", "deadline_ticks"),
    _Column("Releases", "releases"),
    _Column("Misses", "misses"),
    _Column("Mean\nµs", "mean_response_us", _MICROSECONDS),
    _Column("Worst\nµs", "worst_response_us", _MICROSECONDS),
    _Column("Jitter\nµs", "jitter_us", _MICROSECONDS),
)
_FAIRNESS = (
    _PID,
    _NAME,
    _Column("Waited\nseconds", "waited_seconds", "{:.6f}"),
    _Column("Mean\nwait µs", "mean_wait_us", _MICROSECONDS),
    _Column("Longest\nwait µs", "longest_wait_us", _MICROSECONDS),
    _Column("Served %", "served_percent", _SHARE),
)
_STREAM = (
    _Column("No.", "number", _ID),
    _Column("From", "sender", _ID),
    _Column("To", "receiver", _ID),
    _Column("State", "state", _WORDS),
    _Column("Received", "received"),
    _Column("Queued", "queued"),
    _Column("Peak", "peak_queued"),
    _Column("Depth", "depth"),
    _Column("Latency\nµs", "mean_latency_us", _MICROSECONDS),
    _Column("Sender\nblocked s", "sender_blocked_seconds", "{:.3f}"),
    _Column("Receiver\nblocked s", "receiver_blocked_seconds", "{:.3f}"),
)
_THROUGHPUT = (
    _NAME,
    _Column("Started", "started"),
    _Column("Ended", "ended"),
    _Column("Started\na second", "started_per_second", _SHARE),
    _Column("Ended\na second", "ended_per_second", _SHARE),
    _Column("Mean\nCPU µs", "mean_cpu_us", _MICROSECONDS),
    _Column("Mean\nlife µs", "mean_lifetime_us", _MICROSECONDS),
)
_DEVICE = (
    _NAME,
    _Column("Now", "state", _WORDS),
    _Column("Active\nseconds", "active_seconds", "{:.3f}"),
    _Column("Active %", "active_percent", _SHARE),
    _Column("Handles", "handles"),
    _Column("Errors", "errors"),
    _Column("Process", "process", _ID),
)
_LED = (_NAME, _Column("Pin", "pin", _WORDS), _Column("Changes", "changes"))


def empty_table() -> Table:
    return Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))


def _table(columns: tuple[_Column, ...], rows: list[Json]) -> Table:
    table = empty_table()
    for column in columns:
        table.add_column(column.heading, justify="left" if column.style == _WORDS else "right")
    for row in rows:
        table.add_row(*(column.cell(row) for column in columns))
    return table


def _parts(tasks: list[Json], key: str) -> list[Json]:
    return [
        {"pid": task.get("pid"), "name": task["name"], **task[key]}
        for task in tasks
        if task[key] and task[key].get("size") != 0
    ]


def _fault_sections(summary: Json) -> Iterator[_Section]:
    yield "Faults, newest first", _FAULT, summary["faults"]
    yield "The panic that caused the last reset", _FAULT, list(filter(None, [summary["panic"]]))


def _sections(summary: Json) -> Iterator[_Section]:
    tasks = summary["tasks"]
    yield "Programs", _PROGRAM, summary["programs"]
    yield "Tasks", _TASK, tasks
    yield "Saved registers", _CONTEXT, [task for task in tasks if task["context"]]
    yield "Stacks", _STACK, _parts(tasks, "stack") + summary["stacks"]
    yield "Heaps", _HEAP, _parts(tasks, "heap") + summary["arenas"]
    yield "Lives of tasks", _LIFE, [task for task in tasks if task["origin"]]
    yield "Where the time goes", _OVERHEAD, summary["overhead"]
    yield "Periodic tasks and their response", _REALTIME, _parts(tasks, "realtime")
    yield "Waiting while ready", _FAIRNESS, _parts(tasks, "fairness")
    yield "Streams", _STREAM, summary["streams"]
    yield "Throughput", _THROUGHPUT, _parts(summary["programs"], "throughput")
    yield "Devices", _DEVICE, summary["devices"]
    yield from _fault_sections(summary)
    yield "LEDs", _LED, summary.get("leds", [])


def overview(system: Json) -> str:
    line = f"Up {system['uptime_cycles']:,} cycles"
    if system["clock_hz"]:
        line = f"Up {system['uptime_seconds']:.3f} s at {system['clock_hz'] / 1e6:.3f} MHz"
    line += f", tick {system['tick_hz']:,} Hz, idle {system['idle_percent']:.2f} %"
    if system["dropped_tasks"]:
        line += (
            f"\nEnded tasks no longer listed: {system['dropped_tasks']:,},"
            f" with {system['dropped_percent']:.2f} % of the CPU"
        )
    return line


def remarks(summary: Json) -> Iterator[str]:
    """The figures that describe the whole system, a line each."""
    fairness, power, energy = summary["fairness"], summary["power"], summary["energy_estimate"]
    if fairness and fairness["jain_index"] is not None:
        yield f"Fairness: Jain's index {fairness['jain_index']:.3f}"
    if power:
        yield (
            f"Core asleep {power['asleep_percent']:.2f} %;"
            f" {power['active_devices']} of {len(summary['devices'])} devices active"
        )
    if energy:
        yield (
            f"Energy, an estimate: {energy['millijoules']:,.1f} mJ,"
            f" {energy['mean_milliamps']:.1f} mA on average ({energy['table']})"
        )
    if trace := summary["trace"]:
        yield f"Trace: {trace['lost']:,} events lost to a full ring"


def _render(head: list[str], sections: Iterator[_Section], foot: list[str]) -> str:
    console = Console(width=_NEVER_CROP, height=25)
    with console.capture() as captured:
        for line in head:
            console.print(Text(line))
        for title, columns, rows in sections:
            if rows:
                console.print(Text(f"\n{title}", style="bold"))
                console.print(_table(columns, rows))
        if foot:
            console.print(Text("\n" + "\n".join(foot)))
    return captured.get()


def render(summary: Json) -> str:
    """The tables as text for standard output, with bold headings if that is a terminal."""
    foot = list(remarks(summary))
    if summary["fairness"] and summary["fairness"]["order"]:
        order = " ".join(map(str, summary["fairness"]["order"]))
        foot += textwrap.wrap(f"The latest runs, oldest first: {order}", _LINE_WIDTH)
    head = [overview(summary["system"])] if summary["system"] else []
    return _render(head, _sections(summary), foot)


def render_faults(summary: Json) -> str:
    return _render([], _fault_sections(summary), []).lstrip("\n")
