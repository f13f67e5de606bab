"""No system call, whatever its arguments, brings the protected kernel down."""

import re

import pytest

OPTIONS = {"MUTEX_RECURSIVE": True, "WORK": True, "SOURCE_TASKS": True, "JOBS": True,
           "RETUNE": True, "FAULT_CONSOLE": False, "KERNEL_HEAP_SIZE": 24576,
           "OPTIMIZE_SIZE": True}


@pytest.mark.parametrize("changes", [
    {},
    pytest.param({"HEAP_PRIVATE": True, "FIT_SEGREGATED": True, "SCHED_EDF": True},
                 marks=pytest.mark.long),
], ids=["shared", "private"])
def test_random_calls(build, simulate, changes):
    image = build(None, {**OPTIONS, **changes}, app="tests/random_calls")
    text = simulate(image, seconds=20, until="[end]").text
    counts = re.fullmatch(r"made (\d+), succeeded (\d+), serves 1\n\[end\]", text)
    assert counts, text
    assert int(counts[1]) > 10_000 and int(counts[2]) > 1_000
