"""The benchmark figures beside the peers', as Markdown tables that also read well in a terminal."""

import csv
from dataclasses import dataclass
from statistics import geometric_mean

from bench_run import ROOT

Cycles = dict[str, int]

# A stream is held to the figures of a queue.
STAND_INS = {"stream": "queue", "stream_handoff": "handoff"}
GROWTH_WORKLOADS = ("yield", "preempt", "irq", "tick")


@dataclass(frozen=True)
class Results:
    cycles: dict[str, Cycles]  # by image, then by workload
    bytes: dict[str, int]  # by what was measured


def peers(wait_states: int) -> dict[str, Cycles]:
    with (ROOT / "apps/bench/peers.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if int(row.pop("wait_states")) == wait_states]
    return {row.pop("kernel"): {name: int(n) for name, n in row.items()} for row in rows}


def best_of(others: dict[str, Cycles], workload: str) -> int:
    return min(figure(cycles, workload) for cycles in others.values())


def figure(cycles: Cycles, workload: str) -> int:
    return cycles.get(workload) or cycles[STAND_INS[workload]]


def mean_ratio(ours: Cycles, others: dict[str, Cycles]) -> float:
    """Over the workloads that the peers have run."""
    return geometric_mean(
        [n / best_of(others, name) for name, n in ours.items() if name not in STAND_INS])


def rivals(results: Results) -> dict[str, dict[str, Cycles]]:
    """What each benchmark image is compared with."""
    return {
        "bench_fast": peers(0),
        "bench_flash": peers(1),
        "bench_sram": {"bench_flash": results.cycles["bench_flash"]},
        "bench_protected": {k: v for k, v in peers(0).items() if k.startswith("FreeRTOS")},
    }


def _table(title: str, rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    lines = [
        "| " + " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + " |"
        for row in (rows[0], rule, *rows[1:])
    ]
    return "\n".join([f"### {title}", "", *lines, ""])


def _comparison(name: str, ours: Cycles, others: dict[str, Cycles]) -> str:
    rows = [["Workload", "MOS", *others, "Ratio"]]
    for workload, cycles in ours.items():
        theirs = [str(figure(other, workload)) for other in others.values()]
        rows.append([workload, str(cycles), *theirs, f"{cycles / best_of(others, workload):.2f}"])
    rows.append(["geometric mean", "", *[""] * len(others), f"{mean_ratio(ours, others):.2f}"])
    return _table(f"Cycles: {name}", rows)


def _growth(results: Results) -> str:
    images = ("bench_fast", "40_ready", "40_sleeping")
    rows = [[w, *(str(results.cycles[image][w]) for image in images)] for w in GROWTH_WORKLOADS]
    return _table("Cycles: bench_fast with more tasks",
                  [["Workload", "No more", "40 ready", "40 sleeping"], *rows])


def render(results: Results) -> str:
    tables = [_comparison(name, results.cycles[name], others)
              for name, others in rivals(results).items()]
    sizes = [["What", "MOS"], *([what, str(n)] for what, n in results.bytes.items())]
    return "\n".join([*tables, _growth(results), _table("Bytes", sizes)])
