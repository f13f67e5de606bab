"""'make bench': measures cycles and bytes, prints them, and keeps them as bench.json."""

import argparse
import dataclasses
import json
import re
from pathlib import Path

import bench_chart
from bench_run import Lab
from bench_tables import Results, render

TIMED = ("bench_fast", "bench_flash", "bench_sram", "bench_protected")
SIZED = ("bench_size", "sam7-p256_min", "ref_rr_stack", "ref_rr_tcb", "ref_prio_stack")
CROWD = ("BENCH_EXTRA_TASKS=40", "TASK_LIMIT=48")
CROWDED = {"40_ready": CROWD, "40_sleeping": (*CROWD, "BENCH_EXTRA_SLEEP=y")}

FIGURES = re.compile(r"(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)", re.DOTALL)


def measure(lab: Lab) -> Results:
    images = {name: lab.build(name, name) for name in TIMED + SIZED}
    images |= {name: lab.build(name, "bench_fast", crowd) for name, crowd in CROWDED.items()}
    small, checked = images["bench_size"], images["bench_protected"]
    return Results(
        cycles={name: lab.cycles(images[name]) for name in (*TIMED, *CROWDED)},
        bytes={
            **{f"flash of {name}": images[name].flash_bytes for name in SIZED},
            "code in SRAM of bench_sram": images["bench_sram"].section_bytes(".hot"),
            "task header of sam7-p256_min": images["sam7-p256_min"].symbol_bytes("root_header"),
            "task header of bench_size": small.symbol_bytes("root_header"),
            "semaphore": small.symbol_bytes("added"),
            "semaphore with checks": checked.symbol_bytes("sem"),
            "mutex": small.symbol_bytes("total_lock"),
            "mutex with checks": checked.symbol_bytes("mutex"),
            "queue, without its items": small.symbol_bytes("numbers"),
        },
    )


def write_page(page: Path, results: Results) -> None:
    page.write_text(FIGURES.sub(lambda _: f"\n{render(results)}\n", page.read_text()))
    chart = page.parent / "images/benchmarks.svg"
    chart.parent.mkdir(exist_ok=True)
    chart.write_text(bench_chart.draw(results.cycles["bench_flash"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    Lab.add_arguments(parser)
    parser.add_argument("--page", type=Path, help="the page whose figures to rewrite")
    args = parser.parse_args()

    results = measure(Lab(args.make, args.sim, args.out))
    (args.out / "bench.json").write_text(json.dumps(dataclasses.asdict(results), indent=2) + "\n")
    print("\nThese cycles are simulated. A ratio is to the best of the others.\n")
    print(render(results))
    if args.page:
        write_page(args.page, results)


if __name__ == "__main__":
    main()
