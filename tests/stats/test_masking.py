"""How long the groups mask interrupts, under the stress of tests/latency."""

import pytest

pytestmark = pytest.mark.long

STRESSED = {
    "TICK_HZ": 1000, "TASK_LIMIT": 20, "STREAM_REQUESTS": 20, "KERNEL_HEAP_SIZE": 15360,
    "SHARED_HEAP_SIZE": 4096,
    **dict.fromkeys([
        "HEAP_RECLAIM", "STREAM_LENDING", "SCHED_LOCK", "FAULTS", "UPTIME", "TIMERS", "PERIODIC",
        "HEAP_USAGE", "WAIT_ANY", "STATS", "MUTEX_RECURSIVE", "STREAM_REQUESTS_BY_PRIORITY", "JOBS",
        "JOBS_BY_PRIORITY", "WORK", "SOURCE_TASKS", "CHECKS",
    ], True),
}
GROUPS = [
    "STATS_TASKS", "STATS_REALTIME", "STATS_THROUGHPUT", "STATS_FAIRNESS", "STATS_STREAMS",
    "STATS_WAKERS", "TRACE",
]


@pytest.mark.parametrize("groups, bound", [
    (GROUPS, 520), ([*GROUPS, "STATS_OVERHEAD"], 1000),
], ids=["without_overhead", "with_overhead"])
def test_the_longest_masked_stretch(build, simulate, groups, bound):
    options = {**STRESSED, **dict.fromkeys(groups, True)}
    image = build("bench_fast_defconfig", options, app="tests/latency")
    run = simulate(image, seconds=10, until="finished")
    assert "0 failures with 20 tasks" in run.text
    assert run.report["irq_masked"]["cycles"] <= bound
