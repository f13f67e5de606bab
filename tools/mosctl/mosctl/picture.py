"""Draws timelines. Importing this is slow."""

import io
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .errors import Failure
from .timeline import IDLE, Span, Timeline

_COLOURS = (
    "#3b6fb6", "#e08a1e", "#2f9e73", "#8e63b5", "#3aa6c4", "#a9783f", "#d373a8", "#7d9a2f",
)
_GREY = "#c4c9d0"
_INK = "#23272d"
_MARKS = {
    "sent": {"marker": "^", "color": _INK, "markersize": 3.5},
    "received": {"marker": "v", "color": _INK, "markersize": 3.5},
    "missed deadline": {"marker": "X", "color": "#d62728", "markersize": 7},
}
_STYLE = {
    "font.size": 9, "text.parse_math": False, "svg.hashsalt": "mosctl", "axes.edgecolor": _GREY,
    "axes.spines.top": False, "axes.spines.right": False, "axes.spines.left": False,
}
MAX_ROWS = 200
_ROW_INCHES = 0.24
_INTERRUPTS = "interrupts"


@dataclass(frozen=True)
class Panel:
    title: str
    timeline: Timeline
    start: float
    end: float

    def shows(self, start: float, end: float) -> bool:
        return end >= self.start and start <= self.end

    def rows(self) -> dict[str, list[Span]]:
        """A row for each program, in the order of their pids, and idle last."""
        stretches = self.timeline.stretches
        runs = [run for s in stretches for run in s.runs if self.shows(run.start, run.end)]
        handlers = [h for s in stretches for h in s.handlers if self.shows(h.start, h.end)]
        rows = {_INTERRUPTS: handlers} if handlers else {}
        for run in sorted(runs, key=lambda run: (run.who == IDLE, self.timeline.pid(run.who))):
            rows.setdefault(self.timeline.program_name(run.who), []).append(run)
        return rows


def _draw_marks(axes: Any, panel: Panel, names: list[str]) -> set[str]:
    places: dict[str, list[tuple[float, float]]] = {}
    for mark in (mark for stretch in panel.timeline.stretches for mark in stretch.marks):
        name = panel.timeline.program_name(mark.who)
        if panel.shows(mark.time, mark.time) and name in names:
            places.setdefault(mark.name, []).append((1e3 * mark.time, names.index(name)))
    for kind, points in places.items():
        axes.plot(*zip(*points), linestyle="", markeredgewidth=0, **_MARKS[kind])
    return set(places)


def _draw_gaps(axes: Any, panel: Panel) -> None:
    stretches = panel.timeline.stretches
    for before, after in zip(stretches, stretches[1:]):
        start, end = 1e3 * max(before.end, panel.start), 1e3 * min(after.start, panel.end)
        if start < end:
            axes.axvspan(start, end, facecolor="none", edgecolor=_GREY, hatch="//", linewidth=0)
            axes.text((start + end) / 2, 0, f"{after.lost_before:,} lost", ha="center", va="center")


def _draw_panel(axes: Any, panel: Panel, colours: dict[str, str]) -> set[str]:
    rows = panel.rows()
    for place, (name, colour) in enumerate(colours.items()):
        bars = [(1e3 * span.start, 1e3 * (span.end - span.start)) for span in rows.get(name, [])]
        axes.broken_barh(bars, (place - 0.36, 0.72), color=colour, linewidth=0.3)
    _draw_gaps(axes, panel)
    axes.set_yticks(range(len(colours)), list(colours))
    axes.set_ylim(len(colours) - 0.4, -0.6)
    axes.set_xlim(1e3 * panel.start, 1e3 * panel.end)
    axes.ticklabel_format(axis="x", useOffset=False, style="plain")
    axes.tick_params(length=0)
    axes.grid(axis="x", color="#e8eaed")
    axes.set_axisbelow(True)
    axes.set_title(panel.title, loc="left", fontweight="bold")
    return _draw_marks(axes, panel, list(colours))


def _figure(panels: Sequence[Panel]) -> Any:
    names = list(dict.fromkeys(name for panel in panels for name in panel.rows()))
    if len(names) > MAX_ROWS:
        raise Failure(f"a picture has room for {MAX_ROWS} programs, and the trace has {len(names)}")
    names.sort(key=lambda name: (name != _INTERRUPTS, name == "idle"))
    colours = {name: _COLOURS[place % len(_COLOURS)] for place, name in enumerate(names)}
    colours |= {name: c for name, c in (("idle", _GREY), (_INTERRUPTS, _INK)) if name in names}

    height = len(panels) * (len(names) * _ROW_INCHES + 0.55) + 0.3
    figure = Figure(figsize=(10, height), layout="constrained")
    all_axes = figure.subplots(len(panels), squeeze=False)[:, 0]
    marks = set().union(*(_draw_panel(*pair, colours) for pair in zip(all_axes, panels)))
    all_axes[-1].set_xlabel("milliseconds since boot")
    keys = [
        Line2D([], [], linestyle="", markeredgewidth=0, label=kind, **style)
        for kind, style in _MARKS.items() if kind in marks
    ]
    if keys:
        all_axes[0].legend(
            handles=keys, loc="lower right", bbox_to_anchor=(1, 1), ncols=len(keys),
            frameon=False, borderpad=0, borderaxespad=0.2, handletextpad=0,
        )
    return figure


def render(panels: Sequence[Panel], image_format: str) -> bytes:
    """The panels one below another, as "png" or "svg", with the same rows and colours in each."""
    image = io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # of a name in a script that the font lacks
        metadata = {"Date": None} if image_format == "svg" else None
        _figure(panels).savefig(image, format=image_format, dpi=110, metadata=metadata)
    return image.getvalue()
