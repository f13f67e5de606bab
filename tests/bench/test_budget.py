"""The cycle and byte budget. The counts are exact, so nothing here depends on the host's speed."""

import json
import math
import re

import pytest

import bench_tables
import option_costs
from harness import ROOT, make

pytestmark = pytest.mark.xdist_group("bench")

WORKLOADS = {"yield", "preempt", "sem", "mutex", "queue", "handoff", "irq", "pool", "heap", "tick",
             "stream", "stream_handoff"}
MEAN_TARGETS = {"bench_fast": 0.80, "bench_flash": 0.80, "bench_sram": 0.75,
                "bench_protected": 0.50}
BYTE_TARGETS = {
    "flash of bench_size": 2471,
    "flash of sam7-p256_min": 1500,
    "flash of ref_rr_stack": 9500,
    "flash of ref_rr_tcb": 9500,
    "flash of ref_prio_stack": 9500,
    "code in SRAM of bench_sram": 4096,
    "task header of sam7-p256_min": 36,
    "semaphore": 12,
    "semaphore with checks": 12,
    "mutex": 16,
    "mutex with checks": 16,
}


@pytest.fixture(scope="module")
def bench(sam7sim, tmp_path_factory):
    out = tmp_path_factory.mktemp("bench")
    printed = make("-j2", f"O={out}", f"SAM7SIM={sam7sim}", "bench").stdout
    return printed, bench_tables.Results(**json.loads((out / "bench/bench.json").read_text()))


@pytest.fixture(scope="module")
def results(bench):
    return bench[1]


def our_figures(text):
    """The first number of each row of each table, by the table's title and the row's name."""
    return {
        (title, row): int(number)
        for title, table in re.findall(r"^### (.*)\n\n((?:\|.*\n)+)", text, re.MULTILINE)
        for row, number in re.findall(r"^\| (\S.*?) +\| +(\d+) \|", table, re.MULTILINE)
    }


@pytest.mark.parametrize("image", MEAN_TARGETS)
def test_no_workload_is_slower_than_its_rivals(results, image):
    ours, others = results.cycles[image], bench_tables.rivals(results)[image]
    must_win_by = image == "bench_protected"
    assert set(ours) == WORKLOADS
    assert not {name: cycles for name, cycles in ours.items()
                if cycles + must_win_by > bench_tables.best_of(others, name)}


@pytest.mark.parametrize("image, target", MEAN_TARGETS.items())
def test_mean_ratio(results, image, target):
    others = bench_tables.rivals(results)[image]
    assert bench_tables.mean_ratio(results.cycles[image], others) <= target


@pytest.mark.parametrize("crowd", ["40_ready", "40_sleeping"])
@pytest.mark.parametrize("workload", bench_tables.GROWTH_WORKLOADS)
def test_growth(results, crowd, workload):
    assert results.cycles[crowd][workload] <= 1.05 * results.cycles["bench_fast"][workload]


@pytest.mark.parametrize("what, target", BYTE_TARGETS.items())
def test_bytes(results, what, target):
    assert results.bytes[what] <= target


def test_the_printed_figures_are_those_on_the_page(bench):
    measured = our_figures(bench[0])
    page = our_figures((ROOT / "Documentation/benchmarks.md").read_text())
    assert measured.keys() == page.keys() and len(page) > 4 * len(WORKLOADS)
    changed = {key: f"{page[key]} became {figure}" for key, figure in measured.items()
               if not math.isclose(figure, page[key], rel_tol=0.01)}
    assert not changed, "if this is meant, run 'make bench-page'"


def test_a_mean_is_taken_against_the_best_rival_and_without_streams():
    others = {"a": {"sem": 10, "queue": 80}, "b": {"sem": 40, "queue": 20}}
    ours = {"sem": 5, "queue": 160, "stream": 1}
    assert bench_tables.mean_ratio(ours, others) == pytest.approx(2)


def test_each_main_option_states_its_cost():
    reference = (ROOT / "Documentation/options.md").read_text()
    assert reference.count("Cost against ") == len(option_costs.OPTIONS)
