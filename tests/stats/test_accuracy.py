"""The firmware's figures against the simulator's own count, and what measuring costs."""

import json
import re

import pytest
from elftools.elf.elffile import ELFFile
from host_side import mosctl, statistics
from pytest import approx

pytestmark = pytest.mark.xdist_group("accuracy")

SWITCHES_PER_COUNT = {"yield": 1, "preempt": 1.6, "handoff": 2, "stream_handoff": 2, "irq": 2}

# Static tasks have headers with names, by which the simulator's count can be told apart.
LOAD = r"""
#include <mos/mos.h>

static MOS_SEM_DEFINE(baton, 0, 1);

static void work(unsigned int turns) { for (volatile unsigned int i = 0; i < turns; i++); }
static void steady_main(void *p) { for (;;) { work(7000); mos_task_sleep(9); } }
static void giver_main(void *p) { for (;;) { work(300); mos_sem_give(&baton); mos_task_sleep(1); } }
static void taker_main(void *p) { for (;;) { mos_sem_take(&baton, MOS_FOREVER); work(100); } }

MOS_TASK_DEFINE(steady, steady_main, 1, 512);
MOS_TASK_DEFINE(giver, giver_main, 2, 512);
MOS_TASK_DEFINE(taker, taker_main, 3, 512);

void mos_root(void)
{
	mos_task_sleep(1000);
	mos_task_suspend(mos_program_pid(&steady));
	mos_task_suspend(mos_program_pid(&giver));
	mos_printf("stop\n");
	mos_stats_report();
}
""".replace("*p)", "*p __attribute__((unused)))")


@pytest.fixture(scope="module", params=["basic", "overhead"])
def measured(request, build, simulate):
    options = {"STATS_OVERHEAD": True, "TRACE": True} if request.param == "overhead" else {}
    image = build(None, options, source=LOAD)
    profile = ["--profile", "profile", "--profile-by", "kernel", "--profile-to", "stop"]
    folder = simulate(image, seconds=1.8, args=profile).folder
    return image, folder, (folder / "profile").read_text(), statistics(folder / "console")


def test_cpu_shares_agree_with_the_simulators_count(measured):
    image, _, profile, found = measured
    with image.elf.open("rb") as file:
        symbols = ELFFile(file).get_section_by_name(".symtab").iter_symbols()
        names = {symbol["st_value"]: symbol.name for symbol in symbols if symbol["st_size"]}
    values = profile.partition("[values]")[2].partition("[instructions]")[0]
    counted = {
        names.get(int(address, 16)): float(share)
        for share, address in re.findall(r"([\d.]+) +\d+  (0x\w+)", values)
    }
    uptime = found["system"]["uptime_cycles"]
    ours = {f"{task['name']}_header": 100 * task["cpu_cycles"] / uptime for task in found["tasks"]}
    ours["idle_task"] = found["system"]["idle_percent"]
    del ours["root_header"]  # which goes on to send the report
    print({name: (share, counted[name]) for name, share in ours.items()})
    assert len(ours) == 4 and min(ours.values()) > 2
    assert ours == approx({name: counted[name] for name in ours}, abs=0.5)


@pytest.mark.parametrize("measured", ["overhead"], indirect=True)
def test_the_cost_of_measuring_is_what_the_simulator_counts(measured):
    _, _, profile, found = measured
    counted = int(re.search(r"(\d+) +[\d.]+ +\d+  overhead_switch", profile)[1])
    ours = {row["name"]: row["cycles"] for row in found["overhead"]}
    print(ours, counted)
    assert counted < ours["measuring"] < 1.8 * counted  # it also holds the counters of a switch


@pytest.mark.parametrize("measured", ["overhead"], indirect=True)
def test_a_full_ring_loses_events_and_says_so(measured):
    image, folder, _, found = measured
    status, text = mosctl("trace", folder / "console", "-o", folder / "trace.json")
    assert status == 0 and f"lost: {found['trace']['lost']:,}" in text
    assert found["trace"]["lost"] > 4000 and f"Events: {image.config['TRACE_EVENTS']};" in text
    events = json.loads((folder / "trace.json").read_text())["traceEvents"]
    ticks = [event["ts"] for event in events if event["name"] == "interrupt 1"]
    assert sum(b - a == approx(1000, abs=20) for a, b in zip(ticks, ticks[1:])) > 20


def test_counters_cost_at_most_40_cycles_a_switch(build, simulate):
    def cycles(**options):
        image = build("bench_fast_defconfig", {"UPTIME": True, "HEAP_USAGE": True, **options})
        text = simulate(image, seconds=20, until="BENCH done").text
        return {name: int(n) for name, n in re.findall(r"BENCH (\w+) (\d+)", text)}

    off, on = cycles(STATS=False), cycles(STATS=True, STATS_TASKS=True)
    costs = {name: (on[name] - off[name]) / count for name, count in SWITCHES_PER_COUNT.items()}
    assert on["tick"] - off["tick"] <= 55  # which includes keeping the clock, once for each tick
    assert 0 < min(costs.values()) and max(costs.values()) <= 40
