"""An interrupt at every point of the kernel's operations: see sweep.h and scene.h."""

import re

import pytest

from harness import ROOT, copy_tree, long, make
from harness.calls import SYSTEM_CALLS
from harness.images import fragment

APP = ROOT / "tests/races"
SCENARIOS = {name for file in APP.glob("*.c")
             for name in re.findall(r"^SCENARIO\((\w+)", file.read_text(), re.MULTILINE)}
CALLS = {call.name for call in SYSTEM_CALLS}
ROWS = set(re.findall(r"^CALL\((\w+)", (APP / "calls.def").read_text(), re.MULTILINE))

SWEPT_WITHIN = {
    "sched_unlock": "sched_lock",
    "work_next": "work_submit",
    "source_serve": "source_spawn",
    "io_serve": "io_try_write",
    "power_sleep": "task_sleep",
}
NOT_SWEPT = {
    "system_reset": "it ends the sweep",
    "memory_grant memory_revoke": "they need an MPU, and QEMU is not exact",
    "program_find_name loader_write_page loader_install loader_version loader_own_image"
    " loader_console_mutex": "they need a host and a loaded program, which the scene lacks",
}


def switches(words):
    return {word.lstrip("-"): not word.startswith("-") for word in words.split()}


# Without wait states every instruction boundary is some whole number of cycles before the tick.
COMMON = {"CLOCK_24MHZ": True, "TICK_HZ": 2000, "TIME_SLICING": False, "STATS": False}
EVERY_CALL = {"TICK_HZ": 1000, "SLICE_TICKS": 100, **switches("""
    SWEEP_EVERY_CALL WORK SOURCE_TASKS RETUNE TIME_SLICING IO IO_PROCESSES UART -CONSOLE_UART
    -UART1 ALARM -ALARM_PROCESS POWER_FLOOR POWER_STATS WATCHDOG RESET_CAUSE""")}
EVERY_GROUP = switches("""STATS STATS_TASKS STATS_OVERHEAD STATS_REALTIME STATS_FAIRNESS
    STATS_STREAMS STATS_WAKERS STATS_THROUGHPUT TRACE""")

QUICK = {
    "direct": switches("CALLS_DIRECT -CHECKS -FAULTS -WAIT_ANY -STREAM_LENDING"),
    "every_call_sampled": {**EVERY_CALL, "SWEEP_STEP": 29},
}
LONG = {
    "every_call": {**EVERY_CALL, "FIT_SEGREGATED": True},
    "every_call_direct": {**EVERY_CALL, **switches("CALLS_DIRECT CONTEXT_TCB SCHED_EDF FIT_BEST")},
    "statistics": {**EVERY_CALL, **EVERY_GROUP},
}


@pytest.mark.parametrize("setup", [*QUICK, *map(long, LONG)])
def test_races(build, simulate, setup):
    image = build(None, {**COMMON, **{**QUICK, **LONG}[setup]}, app=APP)
    text = simulate(image, seconds=100_000, until="[end]", timeout=7200).text
    assert "FAILED" not in text, text[-200:]

    sweeps = re.findall(r"swept (\w+) (\d+) (\d+)\n", text)
    expected = SCENARIOS - (set() if image.config["WAIT_ANY"] else {"wait_any"})
    if image.config["SWEEP_EVERY_CALL"]:
        expected |= {f"mos_{row}" for row in ROWS
                     if row.startswith(("stats_", "trace_")) == image.config["STATS"]}
    assert {name for name, hits, _ in sweeps if int(hits)} == expected

    after_masking = {name: int(count) for name, _, count in sweeps}
    if image.config["CALLS_DIRECT"]:  # each call then begins with an instruction that masks
        assert all(after_masking.values())
    print(f"{sum(int(hits) for _, hits, _ in sweeps)} interrupts in {len(sweeps)} sweeps,",
          f"{sum(int(count) for _, _, count in sweeps)} of them just after masking")


def test_every_system_call_has_its_row():
    assert set(SWEPT_WITHIN.values()) <= ROWS
    assert CALLS - ROWS == {*SWEPT_WITHIN, *" ".join(NOT_SWEPT).split()}


@pytest.mark.parametrize("setup, file, line, unmasking, scenario", [
    ("direct", "sync/sem.c", "sem->state = state + ONE_UNIT;", "arch_irq_unmask();",
     "sem_give_alone"),
    long("every_call_sampled", "mm/pool.c", "pool->touched += pool->slot_bytes;",
         "arch_irq_window();", "mos_pool_alloc"),
], ids=["semaphore", "pool"])
def test_the_sweep_finds_a_missing_critical_section(simulate, tmp_path, setup, file, line,
                                                    unmasking, scenario):
    tree, out = copy_tree(tmp_path / "tree"), tmp_path / "out"
    source = tree / "kernel" / file
    assert source.read_text().count(line) == 1
    source.write_text(source.read_text().replace(line, unmasking + line))
    (tmp_path / "racy_defconfig").write_text(fragment({**COMMON, **QUICK[setup]}))
    make("-j2", f"O={out}", f"APP={APP}", tmp_path / "racy_defconfig", "all", tree=tree)
    assert f"FAILED {scenario}" in simulate(out / "mos.elf", seconds=1000, until="[end]").text
