"""Each number at both ends of its range: it runs, or the build stops and says why."""

import re

import kconfiglib
import pytest

import menu
from harness import ROOT, CommandFailed
from harness.images import SMALL_DEFCONFIG

# Words as in menu.parse(). A value may be `low` or `high`, and * stands for every other number.
# The words that come later win. FULL is the configuration with every module.
FULL = " ".join(
    re.findall(r"^CONFIG_(\w+)=y", (ROOT / "defconfigs/sam7-p256_full_defconfig").read_text(), re.M)
)
SAM7_ONLY = "HOT_CODE_IN_SRAM WATCHDOG RESET_CAUSE LOADER".split()
FULL_M3 = " ".join(word for word in FULL.split() if word not in SAM7_ONLY) + " BOARD_MPS2_AN385"
BARE = "-SPAWN -STREAMS -STATS -TASK_CONTROL -WAIT_ANY CALLS_DIRECT"
BENCH = "RETUNE APP_BENCH BOARD_MPS2_AN385"

RUNNING = {
    "low": f"{FULL} *=low TASK_LIMIT=12 ROOT_PERIODIC FIT_SEGREGATED",
    "low_private_direct": f"""{FULL.replace("LOADER", "")} *=low TASK_LIMIT=12 CALLS_DIRECT
        HEAP_PRIVATE CLOCK_24MHZ SCHED_FOLD ISA_THUMB""",
    "low_without_lto": f"{FULL} *=low TASK_LIMIT=12 -LTO -MONITOR MAX_PRIORITY=2 SCHED_PRIORITY",
    "low_m3_polled": """BOARD_MPS2_AN385 *=low TASK_LIMIT=8 MONITOR MONITOR_PRIORITY=high
        SCHED_PRIORITY HEAP_PRIVATE PRIVATE_HEAP_PERCENT=high WORK ROOT_PERIODIC""",
    "low_polled": "*=low TASK_LIMIT=8 MONITOR MONITOR_PRIORITY=high CONSOLE_BAUD=9600",
    "low_bare": f"{BARE} *=low ROOT_DATA_BYTES=1024",
    "high_m3": f"{FULL_M3} *=high ROOT_PERIODIC SCHED_PRIORITY TASK_MEMORY_SIZE=0",
    "high_m3_private_direct": f"""{FULL_M3} *=high CALLS_DIRECT HEAP_PRIVATE SCHED_FOLD -LTO
        FIT_SEGREGATED TASK_MEMORY_SIZE=0""",
    "high_m3_few_tasks": "BOARD_MPS2_AN385 *=high TASK_LIMIT=6 -LTO",
    "high_counts": f"""{FULL} ISA_THUMB OPTIMIZE_SIZE TICK_HZ=high FLASH_WAIT_STATES=high
        FIQ_STACK=high WATCHDOG_MS=high LOADER_STORE_KIB=high LOADER_OLD_VERSIONS=high
        HOST_STACK=high TASK_LIMIT=high JOB_LIMIT=high APP_EMPTY""",
    "high_slow_clock": "CLOCK_24MHZ FLASH_WAIT_STATES=high TICK_HZ=high SLICE_TICKS=low APP_BLINK",
    "bench_high": f"{BENCH} BENCH_EXTRA_TASKS=high TASK_LIMIT=high KERNEL_HEAP_SIZE=high",
}

REFUSED = {
    "all_high": (f"{BARE} *=high", "RAM is full: lower CONFIG_SHARED_HEAP_SIZE"),
    "store": (f"{FULL} LOADER_STORE_KIB=high", "lower CONFIG_LOADER_STORE_KIB"),
    "task_memory": ("TASK_MEMORY_SIZE=100", "raise CONFIG_TASK_MEMORY_SIZE"),
    "system_tasks": (f"{BARE} WORK TASK_LIMIT=low", "than CONFIG_TASK_LIMIT"),
    "stream": ("STREAM_DEPTH=high KERNEL_HEAP_SIZE=low", "lower CONFIG_STREAM_DEPTH"),
    "baud": (f"{BARE} CONSOLE_BAUD=113000 CLOCK_24MHZ", "cannot make CONFIG_CONSOLE_BAUD"),
}


def limits(symbol):
    return next((low, high) for low, high, when in symbol.ranges if kconfiglib.expr_value(when))


def numbers(kconf):
    return [symbol for symbol in kconf.unique_defined_syms if symbol.ranges]


def resolve(kconf, words):
    """Configures the tree, and gives the values. A range depends only on what is above it."""
    values = menu.parse(words)
    others = values.pop("*", None)
    kconf.unset_values()
    for name, value in values.items():
        if value in "yn":
            kconf.syms[name].set_value(value)
    for symbol in numbers(kconf):
        if symbol.visibility and (value := values.get(symbol.name, others)):
            ends = dict(zip(("low", "high"), (end.str_value for end in limits(symbol))))
            values[symbol.name] = ends.get(value, value)
            symbol.set_value(values[symbol.name])
    return values


@pytest.fixture(scope="module")
def kconf():
    return menu.load_tree().kconf


@pytest.mark.long
@pytest.mark.parametrize("name", RUNNING)
def test_ends_of_ranges_run(trial, kconf, tmp_path, name):
    trial.passes(menu.write_defconfig(tmp_path, resolve(kconf, RUNNING[name])))


@pytest.mark.long
@pytest.mark.parametrize("name", REFUSED)
def test_sizes_that_cannot_work_stop_the_build(trial, kconf, tmp_path, name):
    words, advice = REFUSED[name]
    with pytest.raises(CommandFailed, match=advice):
        trial.make(menu.write_defconfig(tmp_path, resolve(kconf, words)), "all")
    assert not trial.image.bin.exists()


def test_both_ends_of_every_number_are_run(kconf):
    reached = set()
    for words in (*RUNNING.values(), BENCH):  # the benchmarks are among the pairs too
        resolve(kconf, words)
        reached |= {
            (symbol.name, end) for symbol in numbers(kconf) if symbol.visibility
            for end, limit in enumerate(limits(symbol)) if symbol.str_value == limit.str_value
        }
    assert reached == {(symbol.name, end) for symbol in numbers(kconf) for end in (0, 1)}
    assert all(
        symbol.ranges for symbol in kconf.unique_defined_syms
        if symbol.orig_type in (kconfiglib.INT, kconfiglib.HEX) and symbol.nodes[0].prompt
    )


@pytest.mark.parametrize("source, advice", [
    ("void mos_main(void) {}", r"must define the root task, void mos_root\(void\)"),
    ("char big[65536]; void mos_root(void) { __asm__(\"\" :: \"r\"(big)); }", "RAM is full"),
    ("const char big[262144] = {1}; void mos_root(void) { __asm__(\"\" :: \"r\"(big)); }",
     "flash is full"),
], ids=["no_root", "ram", "flash"])
def test_application_that_cannot_work_stops_the_link(build, source, advice):
    with pytest.raises(CommandFailed, match=advice):
        build(SMALL_DEFCONFIG, source=source)
