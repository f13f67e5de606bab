"""'make debug' with the real GDB and OpenOCD, and 'make monitor'."""

import re
import shlex
import subprocess

import pytest

from harness import ROOT, long
from harness.images import SMALL_DEFCONFIG

CONFIGURATIONS = {
    "protected-stack": {},
    "protected-tcb-thumb": {"CONTEXT_TCB": True, "ISA_THUMB": True},
    "direct-stack": {"CALLS_DIRECT": True},
    "direct-tcb": {"CALLS_DIRECT": True, "CONTEXT_TCB": True},
}


def session(board, *commands):
    """What GDB printed on starting, and then for each command."""
    words = [word for each in commands for word in ("-ex", r"echo @@\n", "-ex", each)]
    output = board.make("debug", "ADAPTER=sim", f"GDB_ARGS=-batch -nx {shlex.join(words)}").stdout
    return output.split("@@\n")


def functions(backtrace):
    return re.findall(r"^#\d+ +(?:0x\w+ in )?(\S+) \(", backtrace, re.MULTILINE)


@pytest.mark.parametrize("configuration", [
    "protected-stack", "direct-tcb", long("protected-tcb-thumb"), long("direct-stack"),
])
def test_gdb_breaks_steps_and_shows_every_task(bench, configuration):
    start, _, stop, tasks, taker, spinner, token, *_, stepped, _, trap, watched = session(
        bench(CONFIGURATIONS[configuration]),
        "break all_are_waiting", "continue", "mos tasks", "mos backtrace taker",
        "mos backtrace spinner", "mos apply taker frame function on_the_way", "delete",
        "next", "next", "next", "print progress", "watch progress", "continue", "print progress",
    )
    assert re.search(r"Temporary breakpoint 1, .*mos_root \(\)", start)
    assert re.search(r"Breakpoint 2, all_are_waiting \(\) at .*waiters\.c", stop)
    for row in (
        r"0 +idle +0 +ready\n",
        r"1000 +root +\d+ +running\n",
        r"locker +3 +waiting +mutex held_by_root, owned by 1000 \(root\), at most 99\d+ more ticks",
        r"maker +3 +waiting +sem 0x20\w+\n",
        r"sleeper +3 +sleeping +99\d+ more ticks",
        r"spinner +1 +ready\n",
        r"taker +3 +waiting +sem never_given\n",
    ):
        assert re.search(row, tasks), tasks
    assert functions(taker)[-3:] == ["take_for_ever", "on_the_way", "taker_main"]
    assert functions(spinner) == ["spin", "spinner_main"]
    assert re.search(r"on_the_way \(token=(token@entry=)?41\)", token)
    assert stepped == "$1 = 2\n"
    assert "all_are_waiting" in trap and watched.startswith("$2 = 3\n")


def test_backtrace_in_the_kernel_goes_on_into_the_task(bench):
    *_, backtrace, restart = session(
        bench(), "tbreak sys_mutex_lock", "continue", "backtrace", "mos start"
    )
    assert re.search(r"#0 +sys_mutex_lock .* mos_root \(\)", backtrace, re.DOTALL)
    assert re.search(r"Temporary breakpoint 3, .*mos_root \(\)", restart)


def test_tasks_of_the_smallest_image(bench):
    """The linker has dropped the kernel's table of tasks from it."""
    *_, tasks, backtrace = session(
        bench(defconfig=SMALL_DEFCONFIG, app=None), "mos tasks", "mos backtrace quick"
    )
    assert re.search(r"0 +idle .*1000 +root +1 +running\n +1001 +quick ", tasks, re.DOTALL), tasks
    assert functions(backtrace), backtrace


def test_gdb_script_knows_every_kind_of_object():
    """Its list is a copy, as the image need not hold the enumeration."""
    header = (ROOT / "include/mos/private/object.h").read_text()
    copy = re.search(r"^SEAL_KINDS = \((.*?)\)", (ROOT / "scripts/gdb_kernel.py").read_text(),
                     re.MULTILINE | re.DOTALL)
    assert re.findall(r"\w+", copy[1].upper()) == re.findall(r"\tMOS_KIND_(\w+)", header)


def test_chip_that_is_lost_after_flashing_ends_gdb(bench):
    """GDB does not wait, nor go on to its further arguments, and the log is diagnosed."""
    board = bench()
    stand_in = board.openocd_that(
        '[[ $* = *mos_flash* ]] && exec echo verified 4 bytes; exec openocd "$@"'
    )
    result = board.make("debug", "ADAPTER=dummy", stand_in, "GDB_ARGS=-nx -ex 'echo went on'",
                        check=False)
    assert result.returncode and "make debug: no answer from the chip" in result.stdout
    assert "went on" not in result.stdout


def test_monitor_shows_the_console_and_the_statistics(bench, sam7sim):
    board = bench()
    command = [sam7sim, "--dbgu", "pty", board.folder / "mos.elf"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as simulator:
        try:
            port = simulator.stderr.readline().split()[-1]
            output = board.make("monitor", f"PORT={port}", "MONITOR_SECONDS=4").stdout
        finally:
            simulator.terminate()
    assert "booted\n" in output and re.search(r"\b1000\b.*\broot\b", output)


def test_monitor_needs_a_port(bench):
    result = bench().make("monitor", check=False)
    assert result.returncode and "PORT=/dev/" in result.stdout
