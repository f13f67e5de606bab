"""The C library's functions, called by firmware."""

import re

import pytest

from harness import long, run

BUILDS = {
    "lto": {},
    "no_lto": {"LTO": False, "PRINTF_FLOAT": True},
    "thumb_direct": {"ISA_THUMB": True, "OPTIMIZE_SIZE": True, "CALLS_DIRECT": True},
    "private_heap": {"HEAP_PRIVATE": True, "PRINTF_FLOAT": True},
    "no_heap": {"HEAP_NONE": True},
}

# What newlib's own stdio and malloc would bring along.
NEWLIB_INTERNALS = {"_sbrk", "_sbrk_r", "__smakebuf_r", "_vfprintf_r", "_svfprintf_r", "__sinit"}


def symbols(image):
    return set(run("arm-none-eabi-nm", "-j", image.elf).stdout.split())


@pytest.mark.parametrize("setup", [
    "lto", "no_lto", "no_heap", long("thumb_direct"), long("private_heap"),
])
def test_stdio_malloc_exit_and_assert(build, simulate, setup):
    options = BUILDS[setup]
    image = build(app="tests/libc/calls", options=options)
    text = simulate(image, until="done\n").text
    assert text.splitlines()[:9] == [
        "plain",
        "word",
        "wxywordz",
        "-1 18446744073709551615 ffffffff 24",
        " word|-56",
        "8 wor",
        "1 0.333 2" if "PRINTF_FLOAT" in options else "1 ? 2",
        "no heap" if "HEAP_NONE" in options else "d word 0 1 1",
        "streams 1 2",
    ]
    assert "failed: " not in text.replace("assertion failed: ", "")
    assert re.search(r"main\.c:\d+: asserts: assertion failed: huge == 0\n", text)
    assert text.endswith("faults 1\ndone\n")
    assert not symbols(image) & NEWLIB_INTERNALS


@pytest.mark.parametrize("calls", ["CALLS_PROTECTED", long("CALLS_DIRECT")])
def test_hazard_14_printf_while_another_task_is_preempted_in_malloc(build, simulate, calls):
    """The first printf and all later ones leave the heap, the blocks and the text intact."""
    image = build(app="tests/libc/contention", options={calls: True, "HEAP_SHARED": True})
    lines = simulate(image, seconds=3, until="done\n").text.splitlines()
    assert lines == [*(f"line {n}" for n in range(100)), "busy 1 damaged 0 unchanged 1", "done"]
    assert not symbols(image) & NEWLIB_INTERNALS


def test_nothing_is_linked_that_is_not_called(build):
    image = build("ref_rr_stack_defconfig")
    assert image.config["LIBC"]
    assert not symbols(image) & {"printf", "format_print", "malloc", "exit", "_impure_ptr"}
    assert not re.search(rb"assertion|\(null\)", image.bin.read_bytes())


@pytest.mark.long
def test_it_links_without_a_console(build):
    image = build(None, app="tests/libc/contention", options={"CONSOLE": False})
    assert "printf" in symbols(image) and "format_print" not in symbols(image)
