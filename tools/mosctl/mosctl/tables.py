"""Prints a summary for people."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .summary import Json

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


_WORDS = "{:s}"
_ID = "{:d}"
_ADDRESS = "{:#010x}"
_NAME = _Column("Name", "name", _WORDS)
_PID = _Column("Pid", "pid", _ID)

_PROGRAM = (
    _Column("Id", "id", _ID),
    _NAME,
    _Column("Entry", "entry", _ADDRESS),
    _Column("Data bytes", "data_size"),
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
    _Column("Detail", "detail", _ADDRESS),
    _Column("Tick", "tick"),
)
_LED = (_NAME, _Column("Pin", "pin", _WORDS), _Column("Changes", "changes"))


def _table(columns: tuple[_Column, ...], rows: list[Json]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for column in columns:
        table.add_column(column.heading, justify="left" if column.style == _WORDS else "right")
    for row in rows:
        table.add_row(*(column.cell(row) for column in columns))
    return table


def _parts(tasks: list[Json], key: str) -> list[Json]:
    return [
        {"pid": task["pid"], "name": task["name"], **task[key]}
        for task in tasks
        if task[key] and task[key]["size"]
    ]


def _sections(summary: Json) -> Iterator[tuple[str, tuple[_Column, ...], list[Json]]]:
    tasks = summary["tasks"]
    yield "Programs", _PROGRAM, summary["programs"]
    yield "Tasks", _TASK, tasks
    yield "Saved registers", _CONTEXT, [task for task in tasks if task["context"]]
    yield "Stacks", _STACK, _parts(tasks, "stack") + summary["stacks"]
    yield "Heaps", _HEAP, _parts(tasks, "heap") + summary["arenas"]
    yield "Faults, newest first", _FAULT, summary["faults"]
    yield "The panic that caused the last reset", _FAULT, list(filter(None, [summary["panic"]]))
    yield "LEDs", _LED, summary.get("leds", [])


def _overview(system: Json) -> str:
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


def render(summary: Json) -> str:
    """The tables as text for standard output, with bold headings if that is a terminal."""
    console = Console(width=_NEVER_CROP, height=25)
    with console.capture() as captured:
        if summary["system"]:
            console.print(Text(_overview(summary["system"])))
        for title, columns, rows in _sections(summary):
            if rows:
                console.print(Text(f"\n{title}", style="bold"))
                console.print(_table(columns, rows))
    return captured.get()
