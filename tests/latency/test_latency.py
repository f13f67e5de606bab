"""However many tasks there are, the kernel never masks interrupts for more than 500 cycles.

All of these run bench_fast_defconfig's set-up: the multi-level scheduler and no wait state.
"""

import pytest

from harness import long

BOUND = 500

ALL_MODULES = dict.fromkeys([
    "SCHED_LOCK", "FAULTS", "UPTIME", "TIMERS", "PERIODIC", "HEAP_USAGE", "WAIT_ANY", "STATS",
    "MUTEX_RECURSIVE", "STREAM_REQUESTS_BY_PRIORITY", "JOBS", "JOBS_BY_PRIORITY", "WORK",
    "SOURCE_TASKS",
], True)
SETUPS = {
    "lean": {},
    "full": {**ALL_MODULES, "CHECKS": True},
    "protected": {**ALL_MODULES, "CALLS_PROTECTED": True},
}


def longest_masked(build, simulate, setup, tasks, **options):
    options = {
        "TICK_HZ": 1000, "TASK_LIMIT": tasks, "STREAM_REQUESTS": tasks, "KERNEL_HEAP_SIZE": 15360,
        **({} if "HEAP_PRIVATE" in options else {"SHARED_HEAP_SIZE": 4096}),
        **({"HEAP_RECLAIM": True} if setup != "lean" and "HEAP_PRIVATE" not in options else {}),
        "STREAM_LENDING": True, **SETUPS[setup], **options,
    }
    image = build("bench_fast_defconfig", options, app="tests/latency")
    run = simulate(image, seconds=10, until="finished")
    assert f"0 failures with {tasks} tasks" in run.text and "went wrong" not in run.text
    print(run.report["irq_masked"])
    return run.report["irq_masked"]["cycles"]


@pytest.mark.parametrize("setup, tasks, option", [
    ("lean", 40, "FIT_BEST"),
    ("full", 40, "FIT_FIRST"),
    ("protected", 40, "FIT_SEGREGATED"),
    long("lean", 4, "FIT_FIRST"),
    long("lean", 40, "FIT_FIRST"),
    long("lean", 40, "FIT_SEGREGATED"),
    long("full", 4, "FIT_FIRST"),
    long("full", 40, "FIT_BEST"),
    long("full", 40, "FIT_SEGREGATED"),
    long("full", 40, "HEAP_PRIVATE"),
    long("protected", 4, "FIT_FIRST"),
    long("protected", 40, "FIT_FIRST"),
    long("protected", 40, "FIT_BEST"),
    long("protected", 40, "HEAP_PRIVATE"),
])
def test_interrupts_are_masked_briefly(build, simulate, setup, tasks, option):
    assert longest_masked(build, simulate, setup, tasks, **{option: True}) <= BOUND


def test_without_windows_the_stress_breaks_the_bound(build, simulate):
    assert longest_masked(build, simulate, "lean", 40, IRQ_WINDOWS=False) > 10 * BOUND
