"""No system call, whatever its arguments, brings the protected kernel down: see random_calls.h."""

import re
import struct

import pytest

from harness import ROOT
from harness.calls import SYSTEM_CALLS
from stress import everything

TABLE = (ROOT / "kernel/call/calls.def").read_text()
NAMES = {call.number: call.name for call in SYSTEM_CALLS}

LEFT_OUT = {
    "program_register": "runs an address",
    "irq_attach": "runs an address",
    "fiq_attach": "runs an address",
    "system_reset": "resets",
}
NEVER_SUCCEED = {
    "task_exit": "does not return",
    "fault_last_panic": "there was none",
    "loader_own_image": "no caller is a loaded program",
    **dict.fromkeys(
        ["work_next", "io_serve", "loader_write_page", "loader_install", "loader_version"],
        "is for one task of MOS's",
    ),
}
RARELY_SUCCEEDING = 10  # so many others may not have the luck in one run

NEEDED = dict.fromkeys(["MUTEX_RECURSIVE", "JOBS", "RETUNE", "IDLE_HOOK"], True) | {
    "ROOT_PRIORITY": 20, "IDLE_STACK": 512, "KERNEL_HEAP_SIZE": 12288}
M3_SECONDS_TO_WRAP = 2**32 / 25e6


@pytest.fixture
def check(build, tmp_path):
    """Gives the run, and the calls that the configuration lacks."""
    def run(board, defconfig, options, seed, sweeps, sleep_ms=0):
        image = build(defconfig, options, app="tests/random_calls")
        plan = struct.pack("<3I", seed, sweeps, sleep_ms)
        elf = everything.rewritten(image, tmp_path / "mos.elf", written_plan=plan)
        result = board(elf, seconds=sleep_ms / 1000 + 10 * sweeps, until="[end]", timeout=3600)
        text = result.console.decode("ascii", errors="ignore").replace("\r", "")
        assert "[failed]" not in text and text.count("[boot]") == 1, text[-500:]

        report = text.partition("[served]")[2]
        rows = [(NAMES[int(number)], presence == "present", int(made), int(succeeded))
                for number, presence, made, succeeded
                in re.findall(r"call (\d+) (\w+) (\d+) (\d+)\n", report)]
        print("made", sum(row[2] for row in rows), "succeeded", sum(row[3] for row in rows),
              "rarest", sorted((row[3], row[0]) for row in rows if row[3])[:8], report[-70:])
        assert len(rows) == len(NAMES) == len(re.findall(r"^CALL", TABLE, re.M))
        assert {name for name, _, made, _ in rows if not made} == set(LEFT_OUT)
        failing = {name for name, present, made, good in rows if present and made and not good}
        failing -= set(NEVER_SUCCEED)
        assert len(failing) <= RARELY_SUCCEEDING, failing
        assert re.search(r"unknown [1-9]\d*, beyond [1-9]", report)
        return result, {name for name, present, _, _ in rows if not present}

    return run


@pytest.mark.parametrize("seed, sweeps", [
    (1, 2), *(pytest.param(seed, 10, marks=pytest.mark.long) for seed in (2, 3, 4)),
])
def test_with_every_module(check, simulate, seed, sweeps):
    _, absent = check(simulate, everything.DEFCONFIG, everything.OPTIONS, seed, sweeps)
    assert absent == {"memory_grant", "memory_revoke"}


@pytest.mark.long
@pytest.mark.parametrize("seed", [5, 6])
def test_with_other_policies(check, simulate, seed):
    policies = ["HEAP_PRIVATE", "FIT_SEGREGATED", "SCHED_EDF", "CONTEXT_TCB", "ISA_THUMB",
                "OPTIMIZE_SIZE"]
    check(simulate, "sam7-p256_defconfig", NEEDED | dict.fromkeys(policies, True), seed, 10)


@pytest.mark.long
@pytest.mark.parametrize("seed", [7, 8])
def test_under_the_mpu_across_the_wrap_of_its_cycle_counter(check, emulate, seed):
    options = NEEDED | {"HEAP_PRIVATE": True, "TASK_MEMORY_SIZE": 49152}
    sleep_ms = int(1000 * (M3_SECONDS_TO_WRAP - 1))
    run, absent = check(emulate, "mps2-an385_defconfig", options, seed, 10, sleep_ms)
    assert "memory_grant" not in absent
    cycles = int(re.search(rb"cycles (\d+)\s+\[end", run.console)[1])
    assert 2**32 < cycles == pytest.approx(run.report["cycles"], abs=25e6 / 10)
