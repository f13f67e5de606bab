"""The report: one HTML file that needs no other, and runs no script."""

import base64
import html
from collections.abc import Callable, Iterator
from pathlib import Path

from .. import picture
from ..text import plain
from .metrics import SECTIONS, Metric, differing_options
from .trial import Trial

_TIMELINE_SECONDS = 0.1
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def _text(text: str) -> str:
    return html.escape(plain(text))


def _table(trials: list[Trial], rows: list[str]) -> str:
    names = "".join(f"<th>{_text(trial.name)}</th>" for trial in trials)
    head = f"<thead><tr><th></th>{names}</tr></thead>"
    body = "\n".join(rows)
    return f'<div class="scroll"><table>{head}<tbody>\n{body}\n</tbody></table></div>'


def _section_row(title: str, trials: list[Trial]) -> str:
    return f'<tr class="section"><th colspan="{len(trials) + 1}">{_text(title)}</th></tr>'


def _metric_row(metric: Metric, trials: list[Trial]) -> str:
    values = [metric.value(trial) for trial in trials]
    known = [value for value in values if value is not None]
    best = metric.best(known) if metric.best and len(set(known)) > 1 else None
    cells = ""
    for trial, value in zip(trials, values):
        width = 100 * value / max(known) if value and best is not None else 0
        style = ' class="best"' if value is not None and value == best else ""
        bar = f'<div class="bar" style="width:{width:.0f}%"></div>'
        cells += f"<td{style}>{metric.text(trial)}{bar}</td>"
    return f"<tr><th>{_text(metric.title)} <small>{metric.unit}</small></th>{cells}</tr>"


def _figures(trials: list[Trial]) -> Iterator[str]:
    for title, metrics in SECTIONS.items():
        yield _section_row(title, trials)
        yield from (_metric_row(metric, trials) for metric in metrics)


def _per_program(
    key: str, combine: Callable[[list[float]], float], name: str
) -> Callable[[Trial], float | None]:
    def read(trial: Trial) -> float | None:
        values = [t["realtime"][key] for t in trial.tasks if t["name"] == name and t["realtime"]]
        known = [value for value in values if value is not None]
        return combine(known) if known else None

    return read


def _periodic_tasks(trials: list[Trial]) -> Iterator[str]:
    tasks = [task for trial in trials for task in trial.tasks]
    for name in dict.fromkeys(task["name"] for task in tasks if task["realtime"]):
        yield _section_row(name, trials)
        for metric in (
            Metric("", "Deadline misses", "", 0, _per_program("misses", sum, name)),
            Metric("", "Worst response", "µs", 0, _per_program("worst_response_us", max, name)),
            Metric("", "Jitter", "µs", 0, _per_program("jitter_us", max, name)),
        ):
            yield _metric_row(metric, trials)


def _options(trials: list[Trial]) -> str:
    rows = [
        f"<tr><th><code>{_text(name)}</code></th>"
        + "".join(f"<td>{'<small>n</small>' if v == 'n' else _text(v)}</td>" for v in values)
        + "</tr>"
        for name, values in differing_options(trials).items()
    ]
    return _table(trials, rows) if rows else "<p>None.</p>"


def _timelines(trials: list[Trial]) -> str:
    """From boot on, so that every configuration is seen in the same situation."""
    traced = [(t.name, t.timeline) for t in trials if t.timeline and t.timeline.stretches]
    end = min([_TIMELINE_SECONDS, *(timeline.stretches[0].end for _, timeline in traced)])
    panels = [picture.Panel(plain(name), timeline, 0, end) for name, timeline in traced]
    panels = [panel for panel in panels if end > 0 and panel.rows()]
    if not panels:
        return "<p>No configuration sent a trace (<code>CONFIG_TRACE</code>).</p>"
    image = base64.b64encode(picture.render(panels, "svg")).decode()
    lost = ", ".join(f"{_text(panel.title)} {panel.timeline.lost:,}" for panel in panels)
    return (
        f'<img alt="Which task ran when" src="data:image/svg+xml;base64,{image}">\n'
        f"<p>No event is missing here. Later, full rings lost this many: {lost}.</p>"
    )


def _provenance(trial: Trial) -> str:
    return (
        f"<details><summary><b>{_text(trial.name)}</b>: MOS {_text(trial.version)},"
        f" {_text(trial.compiler)}</summary><pre>{html.escape(trial.defconfig)}</pre></details>"
    )


def _body(trials: list[Trial]) -> Iterator[str]:
    yield "<h1>MOS configurations compared</h1>"
    yield "<p>Each ran on the simulated board. The best of a row is green; a dash means that the"
    yield "firmware does not measure it.</p>"
    for trial in trials:
        for remark in trial.remarks:
            yield f'<p class="remark"><b>{_text(trial.name)}</b>: {_text(remark)}</p>'
    yield f"<h2>Options that differ</h2>\n{_options(trials)}"
    yield f"<h2>Figures</h2>\n{_table(trials, list(_figures(trials)))}"
    yield f"<h2>Timeline</h2>\n{_timelines(trials)}"
    if rows := list(_periodic_tasks(trials)):
        yield f"<h2>Each periodic program</h2>\n{_table(trials, rows)}"
    yield "<h2>To repeat this</h2>"
    yield "<p>Save a defconfig from here, and give it to <code>make compare</code>.</p>"
    yield from (_provenance(trial) for trial in trials if trial.defconfig)


def render(trials: list[Trial]) -> str:
    style = Path(__file__).with_name("report.css").read_text()
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>MOS configurations compared</title>\n<style>\n{style}</style>\n</head>\n<body>\n"
        + "\n".join(_body(trials))
        + "\n</body>\n</html>\n"
    )
