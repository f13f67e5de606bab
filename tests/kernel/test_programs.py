"""Whole programs, judged from outside the board."""

import re

import pytest

from harness import long, make
from harness.images import write_app
from mosctl.link import Decoder, Frame

UPTIME = r"""
#include <mos/mos.h>

void mos_root(void)
{
	for (int i = 0; i < 2; i++) {
		mos_task_sleep(MOS_MS(1000 + i * 99000));

		uint64_t cycles = mos_time_uptime_cycles(), us = mos_time_uptime_us();

		mos_printf("%020llu %020llu mark%d", cycles, us, i);
	}
}
"""


@pytest.mark.parametrize("defconfig", [
    "sam7-p256_defconfig", "ref_rr_stack_defconfig", long("ref_rr_tcb_defconfig"),
    long("ref_prio_stack_defconfig"),
])
def test_a_classic_program_runs(build, simulate, defconfig):
    run = simulate(build(defconfig, app="tests/kernel/classic"), until="finished")
    assert re.search(r"task 10\d\d: the sum is 55", run.text)
    frames = [piece for piece in Decoder().feed(run.console) if isinstance(piece, Frame)]
    # The system, a program, a task, a stack and an arena.
    assert len({frame.kind for frame in frames}) >= 5


@pytest.mark.long
def test_uptime_agrees_with_the_board_past_the_wrap_of_the_cycle_count(build, simulate):
    image = build(None, options={"TICK_HZ": 300}, source=UPTIME)
    first, second = (simulate(image, seconds=102, until=f"mark{i}") for i in range(2))
    (cycles0, us0), (cycles1, us1) = (
        map(int, pair) for pair in re.findall(r"(\d{20}) (\d{20})", second.text)
    )
    cycles = second.report["cycles"] - first.report["cycles"]
    microseconds = (second.report["seconds"] - first.report["seconds"]) * 1e6
    # Printing takes a little longer for the larger numbers.
    assert cycles > 2**32 and cycles1 - cycles0 == pytest.approx(cycles, abs=10000)
    assert us1 - us0 == pytest.approx(microseconds, abs=200)


HABITS = r"""
#include <mos/classic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct letter { void *slot; char text[32]; };

void receiver(void)
{
	T_IPCHandle h; struct letter *letter; T_Char bytes[4] = "xyz";

	while (!(h = receiverConnect())); receive(&bytes[1], h);
	receive(&letter, h);
	printf("%s\n", letter->text);
	printf("%s\n", bytes);
	while (unSuspendItem(&letter->slot));
}

void MOS_ROOT(void)
{
	T_PCB *unused = newProgram(1, receiver, 7, 1024);
	T_IPCHandle h = senderConnect(spawn(1));
	struct letter *letter = malloc(sizeof(*letter));

	letter->slot = letter;
	strcpy(letter->text, "from the heap of another task");
	send('!', h);
	send(letter, h);
	printf("woken %u\n", suspendItem(&letter->slot));
}
"""


def test_classic_habits_build_and_run(simulate, tmp_path):
    """Warnings, a narrow message, and text and an uninitialised slot in the sender's own heap."""
    app = write_app(tmp_path / "app", HABITS)
    log = make("-j2", f"O={tmp_path}", f"APP={app}", "ref_rr_stack_defconfig", "all").stdout
    assert "warning: unused variable" in log
    text = simulate(tmp_path / "mos.elf", until="woken 0").text
    assert text == "from the heap of another task\nx!z\nwoken 0"
